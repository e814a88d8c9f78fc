//! Permutations of the standard blocks, taken apart into a top and one component for each block, and put together.

use algebra::{MAX_DEGREE, Perm};

/// `count` blocks of `size` consecutive points.
#[derive(Clone, Copy)]
pub(crate) struct Blocks {
    pub(crate) size: usize,
    pub(crate) count: usize,
}

impl Blocks {
    pub(crate) fn degree(self) -> usize {
        self.size * self.count
    }

    /// The block to which `perm` sends `block`.
    #[inline]
    pub(crate) fn target(self, perm: &Perm, block: usize) -> usize {
        usize::from(perm.images()[block * self.size] / self.size as u8)
    }

    /// The map from `block` to its target, with the points of both numbered from 0.
    pub(crate) fn component(self, perm: &Perm, block: usize) -> Perm {
        let start = self.target(perm, block) * self.size;
        Perm::from_fn(self.size, |point| perm.apply(block * self.size + point) - start)
    }

    /// The permutation with the given target and component for each block.
    #[inline]
    pub(crate) fn assemble<P: std::borrow::Borrow<Perm>>(self, mut piece: impl FnMut(usize) -> (usize, P)) -> Perm {
        assert!(self.degree() <= MAX_DEGREE, "{} blocks of {} points exceed a permutation", self.count, self.size);
        let mut images = *Perm::IDENTITY.bytes();
        for (block, points) in images.0.chunks_exact_mut(self.size).take(self.count).enumerate() {
            let (target, component) = piece(block);
            for (image, local) in points.iter_mut().zip(component.borrow().images()) {
                *image = (target * self.size) as u8 + local;
            }
        }
        Perm::from_bytes(images)
    }
}
