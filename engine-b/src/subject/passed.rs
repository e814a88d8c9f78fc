//! The intersections of a group X with the layers that it has passed, each by elements of X in echelon form.

use algebra::Perm;
use algebra::simd::Simd;

use crate::local::AbelianSection;
use crate::wreath::{Blocks, MAX_SIDE};

/// Elements of X whose coordinates in one layer are a basis of the intersection.
pub(super) struct Intersection {
    pub(super) section: &'static AbelianSection,
    pub(super) basis: Vec<Perm>,
    /// For each coordinate, the element of the basis that is first not zero there. A layer has at most half as many
    /// coordinates as there are points.
    pivots: [Option<u8>; MAX_SIDE],
}

impl Intersection {
    /// The trivial one, which takes over a list's room.
    pub(super) fn trivial(section: &'static AbelianSection, mut basis: Vec<Perm>) -> Self {
        basis.clear();
        Self { section, basis, pivots: [None; MAX_SIDE] }
    }

    /// Multiplies an element of the layer by those of the basis until its coordinates are zero. If that fails, it
    /// returns the first coordinate that is left.
    #[inline(always)]
    pub(super) fn sift(&self, simd: impl Simd, blocks: &Blocks, element: &mut Perm) -> Option<usize> {
        let rank = self.section.basis.len();
        for block in 0..blocks.count {
            // Each coordinate takes fewer than p products. The bound ends the loop for an element outside the layer.
            for _ in 0..rank * usize::from(self.section.prime) {
                let number = self.section.number_modulo_translations(element, block * blocks.size);
                let Some(within) = self.section.leading_coordinate(number) else { break };
                let coordinate = block * rank + within;
                let Some(pivot) = self.pivots[coordinate] else { return Some(coordinate) };
                *element = simd.product(element, &self.basis[usize::from(pivot)]);
            }
        }
        None
    }

    /// Enlarges the intersection by an element of X that lies in the layer.
    #[inline(always)]
    pub(super) fn insert(&mut self, simd: impl Simd, blocks: &Blocks, mut element: Perm) {
        if let Some(coordinate) = self.sift(simd, blocks, &mut element) {
            self.pivots[coordinate] = Some(self.basis.len() as u8);
            self.basis.push(element);
        }
    }
}

/// What a chain holds below the top group. It is kept from one question to the next, so that few allocate.
#[derive(Default)]
pub(crate) struct PassedLayers {
    /// From the top down.
    pub(super) intersections: Vec<Intersection>,
    /// The inverses of the generators of X.
    pub(super) inverses: Vec<Perm>,
    /// Carries X as it was at the first layer to X as it is now, if a layer has been passed.
    pub(super) relabelling: Perm,
    pub(super) relabelling_inverse: Perm,
    pub(super) spare_lists: Vec<Vec<Perm>>,
}

impl PassedLayers {
    #[inline(always)]
    pub(super) fn clear(&mut self) {
        while let Some(intersection) = self.intersections.pop() {
            self.spare_lists.push(intersection.basis);
        }
    }
}
