//! Elements of Sym(k) wr Sym(m) on the standard blocks, taken apart and put together.

use algebra::simd::{Bytes, Simd};
use algebra::{Perm, PointSet};

use crate::limits::MAX_DEGREE;

/// The most blocks there can be, and the most points in one.
pub(crate) const MAX_SIDE: usize = MAX_DEGREE / 2;

/// `count` standard blocks of `size` points.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Blocks {
    pub(crate) size: usize,
    pub(crate) count: usize,
    block_of: [u8; 64],
    /// The first point of each point's block.
    leaders: Bytes,
}

impl Blocks {
    pub(crate) fn new(size: usize, count: usize) -> Self {
        assert!(
            size.max(count) <= MAX_SIDE && size * count <= algebra::MAX_DEGREE,
            "{count} blocks of {size} are too many points"
        );
        let block_of = std::array::from_fn(|point| (point / size) as u8);
        Self { size, count, block_of, leaders: Bytes(block_of.map(|block| block * size as u8)) }
    }

    pub(crate) fn degree(&self) -> usize {
        self.size * self.count
    }

    /// The numbers of all blocks but the first.
    pub(crate) fn others(&self) -> PointSet {
        PointSet::below(self.count) - PointSet::single(0)
    }

    /// The block that holds a point.
    #[inline]
    pub(crate) fn block_of(&self, point: usize) -> usize {
        self.block_of[point].into()
    }

    /// The block to which `perm` sends `block`.
    #[inline]
    pub(crate) fn image(&self, perm: &Perm, block: usize) -> usize {
        self.block_of(perm.apply(block * self.size))
    }

    /// For each point, the first point of the block to which `perm` sends it. `None` if `perm` breaks a block or moves
    /// a point outside them.
    #[inline(always)]
    pub(crate) fn targets(&self, simd: impl Simd, perm: &Perm) -> Option<Bytes> {
        let targets = simd.lookup(&self.leaders, perm.bytes());
        let keeps_blocks = simd.equal(&targets, &simd.lookup(&targets, &self.leaders)) == !PointSet::EMPTY;
        (keeps_blocks && simd.support(perm).is_subset(PointSet::below(self.degree()))).then_some(targets)
    }

    /// The [`Self::targets`] of an element that fixes each block.
    #[inline(always)]
    pub(crate) fn leaders(&self) -> &Bytes {
        &self.leaders
    }

    /// Whether `perm` sends the first point of each block to the first point of a block.
    pub(crate) fn keeps_first_points(&self, perm: &Perm) -> bool {
        (0..self.count).all(|block| perm.apply(block * self.size).is_multiple_of(self.size))
    }

    /// How `perm` maps the points of `block` to those of its image.
    pub(crate) fn component(&self, perm: &Perm, block: usize) -> Perm {
        let target = self.image(perm, block) * self.size;
        Perm::from_fn(self.size, |point| perm.apply(block * self.size + point) - target)
    }

    /// The element that permutes the blocks by `top`, with these components.
    pub(crate) fn assemble(&self, top: &Perm, mut component: impl FnMut(usize) -> Perm) -> Perm {
        let mut local = Perm::IDENTITY;
        Perm::from_fn(self.degree(), |point| {
            let block = self.block_of(point);
            let within = point - block * self.size;
            if within == 0 {
                local = component(block);
            }
            top.apply(block) * self.size + local.apply(within)
        })
    }

    /// The element that acts as `local` on one block and fixes the other points.
    pub(crate) fn embed(&self, local: &Perm, block: usize) -> Perm {
        self.assemble(&Perm::IDENTITY, |other| if other == block { *local } else { Perm::IDENTITY })
    }

    /// Schreier generators of the local group at the first block, for a group that is transitive on the blocks.
    pub(crate) fn local_generators(&self, generators: &[Perm]) -> Vec<Perm> {
        let mut routes: Vec<Option<Perm>> = vec![None; self.count];
        routes[0] = Some(Perm::IDENTITY);
        let mut pending = vec![(0, Perm::IDENTITY)];
        let mut found = Vec::new();
        while let Some((block, route)) = pending.pop() {
            for generator in generators {
                let (target, onward) = (self.image(generator, block), route * self.component(generator, block));
                match routes[target] {
                    Some(known) if known == onward => {}
                    Some(known) => found.push(onward * known.inverse()),
                    None => {
                        routes[target] = Some(onward);
                        pending.push((target, onward));
                    }
                }
            }
        }
        found
    }
}
