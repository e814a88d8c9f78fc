//! How the normaliser of a vertex's group permutes the arcs at that vertex.
//!
//! The action is a direct product: the symmetric group on the arcs that carry a fixed point, and a group on the few
//! other arcs. The second factor is tabulated with the pointwise stabiliser of every set of arcs.

use rustc_hash::FxHashSet;

use crate::subgroups::{MAX_DEGREE, SubgroupClass};

/// The most orbits with more than one point that a listed group has.
const MAX_LONG: usize = 8;
const _: () = assert!(MAX_DEGREE <= 2 * MAX_LONG && MAX_DEGREE <= ArcSet::BITS as usize);

/// A set of arcs at one vertex.
pub(super) type ArcSet = u16;

/// A permutation of the arcs whose orbits have more than one point.
pub(super) type ArcMap = [u8; MAX_LONG];

pub(super) const IDENTITY: ArcMap = [0, 1, 2, 3, 4, 5, 6, 7];

pub(super) fn product(first: &ArcMap, second: &ArcMap) -> ArcMap {
    first.map(|arc| second[usize::from(arc) % MAX_LONG])
}

/// The arcs are numbered as the group's orbits are, so those with more than one point come first.
pub(super) struct Symmetry {
    pub arcs: usize,
    pub long_arcs: usize,
    /// At `pinned * long_arcs + arc`: an element that fixes `pinned` and gives `arc` the least image.
    lowering: Vec<ArcMap>,
}

impl Symmetry {
    pub fn new(class: &SubgroupClass) -> Symmetry {
        let orbits = class.group().orbits();
        let long_arcs = orbits.iter().take_while(|orbit| orbit.len() > 1).count();
        let mut lowering = vec![IDENTITY; long_arcs << long_arcs];
        for element in elements(class, long_arcs) {
            let moved: usize = (0..long_arcs).filter(|&arc| element[arc] != IDENTITY[arc]).map(|arc| 1 << arc).sum();
            for pinned in (0..1 << long_arcs).filter(|pinned| pinned & moved == 0) {
                for (arc, best) in lowering[pinned * long_arcs..][..long_arcs].iter_mut().enumerate() {
                    if element[arc] < best[arc] {
                        *best = element;
                    }
                }
            }
        }
        Symmetry { arcs: orbits.len(), long_arcs, lowering }
    }

    /// An element that fixes every arc of `pinned` and takes the long arc `arc` to [`Self::least`].
    pub fn lowering(&self, pinned: ArcSet, arc: usize) -> &ArcMap {
        let pinned = usize::from(pinned) & ((1 << self.long_arcs) - 1);
        &self.lowering[pinned * self.long_arcs + arc]
    }

    /// The least image of `arc`, which is not pinned, under the elements that fix every arc of `pinned`.
    pub fn least(&self, pinned: ArcSet, arc: usize) -> usize {
        if arc < self.long_arcs {
            usize::from(self.lowering(pinned, arc)[arc])
        } else {
            self.long_arcs + (pinned >> self.long_arcs).trailing_ones() as usize
        }
    }

    /// The arcs outside `taken`, in ascending order.
    pub fn arcs_outside(&self, taken: ArcSet) -> impl Iterator<Item = usize> + use<> {
        let mut left = !u32::from(taken) & ((1 << self.arcs) - 1);
        std::iter::from_fn(move || {
            let arc = (left != 0).then(|| left.trailing_zeros() as usize)?;
            left &= left - 1;
            Some(arc)
        })
    }
}

/// All the permutations that the normaliser induces on the first `long_arcs` orbits.
fn elements(class: &SubgroupClass, long_arcs: usize) -> Vec<ArcMap> {
    let group = class.group();
    let induced = |generator: &algebra::Perm| {
        let mut map = IDENTITY;
        for (image, orbit) in map.iter_mut().zip(&group.orbits()[..long_arcs]) {
            *image = group.orbit_of(generator.apply(crate::local_group::least_point(*orbit))) as u8;
        }
        map
    };
    let generators: Vec<ArcMap> = class.normaliser().iter().map(induced).filter(|map| *map != IDENTITY).collect();
    let mut elements = vec![IDENTITY];
    let mut seen = FxHashSet::from_iter([IDENTITY]);
    let mut next = 0;
    while let Some(&element) = elements.get(next) {
        elements.extend(generators.iter().map(|g| product(&element, g)).filter(|&found| seen.insert(found)));
        next += 1;
    }
    elements
}
