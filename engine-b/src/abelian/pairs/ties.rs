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

/// How the name of a group's standard system compares with those of its tied rivals.
pub(super) enum Precedence {
    /// No name is less. So many `systems` have this one, and they are an orbit of the group's normaliser.
    First { systems: u32 },
    /// The group is taken with another system. The relabelling makes one of lesser name the standard system.
    Repeated { relabelling: Perm },
}

impl Supplements<'_, Binary> {
    /// Compares the names of the systems of a point's group.
    pub(super) fn precedence(&self, point: u32, ties: &[Tie]) -> Precedence {
        let Setting { symmetries, place_of, .. } = self.setting;
        let mut relabellings = Vec::new();
        for tie in ties {
            let place = place_of(&tie.submodule).expect("the walk reaches each submodule that has a complement");
            match place.class().cmp(&self.class.number) {
                Ordering::Less => return Precedence::Repeated { relabelling: tie.relabelling },
                Ordering::Equal => {
                    // Go on to the representative of the class, so that both systems are points of one cohomology.
                    let to_representative = self.class.orbit.route_to(place.position(), symmetries).inverse();
                    relabellings.push(tie.relabelling * to_representative);
                }
                Ordering::Greater => {}
            }
        }
        let mut systems = 1;
        for relabelling in relabellings {
            let inverse = relabelling.inverse();
            let relabelled = |generator: &Perm| inverse * *generator * relabelling;
            let generators: Vec<_> = self.table.writer().generators(point).iter().map(relabelled).collect();
            match self.least_point(&generators).cmp(&point) {
                Ordering::Less => return Precedence::Repeated { relabelling },
                Ordering::Equal => systems += 1,
                Ordering::Greater => {}
            }
        }
        Precedence::First { systems }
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
