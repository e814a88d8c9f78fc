//! Block systems of transitive groups, and the actions on and within their blocks.
//!
//! The blocks that hold a point are the orbits of that point under the overgroups of its stabiliser.

use crate::chain::orbit_labels;
use crate::simd::{Bytes, Simd};
use crate::{Group, Order, Perm, PointSet, with_simd};

/// A partition of the points into blocks of one size, numbered in order of their least points.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BlockSystem {
    blocks: Vec<PointSet>,
    block_of: [u8; 64],
}

impl BlockSystem {
    /// The system whose block `i` is the points `i*block_size..(i+1)*block_size`.
    pub fn standard(degree: usize, block_size: usize) -> Self {
        let block = |i| PointSet(PointSet::below(block_size).0 << (i * block_size));
        Self::from_blocks((0..degree / block_size).map(block).collect())
    }

    /// The images of `block`, which must be a block of the transitive `group`.
    pub fn from_block(group: &Group, block: PointSet) -> Self {
        let mut blocks = Vec::with_capacity(group.degree() / block.len());
        blocks.push(block);
        let mut covered = block;
        let mut next = 0;
        with_simd!(simd => while let Some(&known) = blocks.get(next) {
            for generator in group.generators() {
                let image = simd.preimage(known, generator);
                if !image.is_subset(covered) {
                    covered |= image;
                    blocks.push(image);
                }
            }
            next += 1;
        });
        blocks.sort_unstable_by_key(|block| block.first());
        Self::from_blocks(blocks)
    }

    fn from_blocks(blocks: Vec<PointSet>) -> Self {
        let mut block_of = [0; 64];
        for (number, &block) in blocks.iter().enumerate() {
            for point in block {
                block_of[point] = number as u8;
            }
        }
        Self { blocks, block_of }
    }

    /// The number of points in a block.
    pub fn block_size(&self) -> usize {
        self.blocks[0].len()
    }

    /// The blocks.
    pub fn blocks(&self) -> &[PointSet] {
        &self.blocks
    }

    /// The number of the block that holds `point`.
    pub fn block_of(&self, point: usize) -> usize {
        usize::from(self.block_of[point])
    }

    /// How `perm`, which must preserve the system, permutes the blocks.
    pub fn action(&self, perm: &Perm) -> Perm {
        Perm::from_fn(self.blocks.len(), |i| self.block_of(perm.apply(self.blocks[i].0.trailing_zeros() as usize)))
    }

    /// A relabelling that carries block `i` to the standard block `i`.
    pub fn standardiser(&self) -> Perm {
        let size = self.block_size();
        Perm::from_fn(size * self.blocks.len(), |x| self.block_of(x) * size + self.blocks[self.block_of(x)].rank(x))
    }

    /// The action of `group` on the blocks.
    pub fn top_group(&self, group: &Group) -> Group {
        let generators: Vec<_> = group.generators().iter().map(|perm| self.action(perm)).collect();
        Group::new(self.blocks.len(), &generators)
    }

    /// The subgroup of `group` that maps block number `block` to itself.
    pub fn block_stabiliser(&self, group: &Group, block: usize) -> Group {
        let block = self.blocks[block];
        let point = block.0.trailing_zeros() as usize;
        let rebased = group.with_base(&[point]);
        let Some(level) = rebased.levels().next().filter(|level| level.base_point() == point) else { return rebased };
        let stabiliser = rebased.stabiliser(point);
        let within = level.orbit() & block;
        let mut generators = stabiliser.generators().to_vec();
        generators.extend((within - PointSet::single(point)).iter().map(|image| level.coset(image).forward));
        Group::with_order(group.degree(), &generators, stabiliser.order() * Order::of(within.len()))
    }

    /// The action of the first block's stabiliser on that block.
    pub fn local_group(&self, group: &Group) -> Group {
        self.block_stabiliser(group, 0).restricted_to(self.blocks[0])
    }

    /// The subgroup of `group` that maps every block to itself.
    pub fn kernel(&self, group: &Group) -> Group {
        let mut kernel = group.clone();
        while let Some(moved) = kernel.generators().iter().find_map(|perm| self.action(perm).support().first()) {
            kernel = self.block_stabiliser(&kernel, moved);
        }
        kernel
    }
}

impl Group {
    /// The minimal block systems, smallest blocks first. Empty if the group is primitive or intransitive.
    pub fn minimal_block_systems(&self) -> Vec<BlockSystem> {
        let mut systems: Vec<_> = self.minimal_blocks().into_iter().map(|b| BlockSystem::from_block(self, b)).collect();
        systems.sort_by_key(|system| (system.block_size(), system.blocks[0]));
        systems
    }

    /// Whether the group is transitive and preserves no proper partition.
    pub fn is_primitive(&self) -> bool {
        self.is_transitive() && self.minimal_blocks().is_empty()
    }

    /// One block of each minimal system, smallest first: the one that holds the first base point.
    pub fn minimal_blocks(&self) -> Vec<PointSet> {
        let Some(level) = self.levels().next().filter(|_| self.is_transitive()) else { return Vec::new() };
        let base = PointSet::single(level.base_point());
        let mut blocks = Vec::new();
        with_simd!(simd => {
            let suborbit_of = orbit_labels(simd, &self.chain.levels[1..], &self.chain.cosets);
            // The least block that holds the base point and another depends only on the other's suborbit.
            let least_of_each_suborbit = simd.equal(&suborbit_of, Perm::IDENTITY.bytes());
            for point in least_of_each_suborbit & (level.orbit() - base) {
                blocks.push(close_block(simd, base, &level.coset(point).inverse, &suborbit_of));
            }
        });
        blocks.sort_unstable_by_key(|block| (block.len(), *block));
        let mut minimal: Vec<PointSet> = Vec::new();
        for block in blocks.into_iter().filter(|block| block.len() < self.degree()) {
            if !minimal.iter().any(|smaller| smaller.is_subset(block)) {
                minimal.push(block);
            }
        }
        minimal
    }
}

/// The least union of suborbits that holds `block` and is invariant under `perm`.
#[inline(always)]
fn close_block(simd: impl Simd, mut block: PointSet, perm: &Perm, suborbit_of: &Bytes) -> PointSet {
    loop {
        let mut labels = PointSet::EMPTY;
        for point in simd.preimage(block, perm) - block {
            labels.insert(usize::from(suborbit_of.0[point]));
        }
        if labels.is_empty() {
            return block;
        }
        block |= simd.lanes_in(labels, suborbit_of);
    }
}
