//! Groups with several systems that give the part's signature.
//!
//! The construction names each class of a group with a system: by the class of its submodule, then by the least point
//! of its orbit on cohomology. A tied rival is relabelled as the standard system and its name is looked up. The group
//! is taken with the system of least name.

use std::cmp::Ordering;

use algebra::Perm;

use crate::abelian::orbits;
use crate::abelian::supplements::{Setting, Supplements};
use crate::linear::{Binary, Subspace};
use crate::quotient::Presentation;

/// A rival whose top is conjugate to the standard one.
pub(super) struct Tie {
    /// Carries the rival to the standard blocks, and its top to the standard top.
    pub(super) relabelling: Perm,
    /// The rival's kernel after that.
    pub(super) submodule: Subspace<Binary>,
}

impl Supplements<'_, Binary> {
    /// Whether a tied rival of a point's group has a lesser name.
    pub(super) fn is_repeated(&self, point: u32, ties: &[Tie]) -> bool {
        let Setting { step, symmetries, directory, .. } = self.setting;
        let mut relabellings = Vec::new();
        for tie in ties {
            let place = directory.find(&tie.submodule.annihilator(step.space.dimension));
            match place.class().cmp(&self.class.number) {
                Ordering::Less => return true,
                Ordering::Equal => {
                    // Go on to the representative of the class, so that both systems are points of one cohomology.
                    let to_representative = self.class.orbit.route_to(place.position(), symmetries).inverse();
                    relabellings.push(tie.relabelling * to_representative);
                }
                Ordering::Greater => {}
            }
        }
        relabellings.iter().any(|relabelling| {
            let inverse = relabelling.inverse();
            let relabelled = |generator: &Perm| inverse * *generator * *relabelling;
            self.least_point(&self.writer().generators(point).iter().map(relabelled).collect::<Vec<_>>()) < point
        })
    }

    /// The least point in the orbit of the supplement that these elements generate. It lists the whole orbit.
    fn least_point(&self, generators: &[Perm]) -> u32 {
        let Setting { step, extension, .. } = self.setting;
        let supplement = Presentation::new(step.base, generators);
        let shift = |above: &Perm| step.space.coordinates(&(above.inverse() * supplement.element_above(above)));
        let shifts = extension.presentation.generators().iter().map(shift).collect();
        let point = extension.locate(&self.class.cohomology, shifts).point;
        let (_, members) = orbits::orbit_of(Binary, point, &self.maps);
        members.into_iter().fold(point, u32::min)
    }
}
