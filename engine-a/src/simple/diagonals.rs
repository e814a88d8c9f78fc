//! The subgroups that meet Tᵐ in a product of diagonals.
//!
//! A product D of diagonals is its own normaliser in Tᵐ. So a supplement that meets Tᵐ in D is the normaliser of D,
//! and it exists just if the root keeps the Tᵐ-class of D. The root and Out(T) both act on the pairs (block, outer
//! class), and the classes kept are the block systems of that action that never join two pairs over one block.

use algebra::{BlockSystem, Group, Perm, PointSet};

use crate::blocks::Blocks;
use crate::homomorphism::conjugator;
use crate::known_order::group_of_order;
use crate::local::{GeneratingPair, SimpleLayer};

/// How one block lies in its diagonal, which is a strip in Scott's lemma.
#[derive(Clone, Copy, Default)]
struct StripEntry {
    /// The first block of the diagonal.
    leader: usize,
    /// The outer automorphism that takes the entry on the leader to the entry on this block.
    twist: usize,
}

/// One group for each Tᵐ-class of proper products of diagonals that `root` keeps. Each contains `below`.
pub(super) fn diagonal_groups(layer: &SimpleLayer, blocks: Blocks, root: &Group, below: &[Perm]) -> Vec<Group> {
    assert_strips_join_whole_layers(layer, blocks);
    let pairs = Blocks { size: layer.outer.len(), count: blocks.count };
    let action = action_on_pairs(layer, blocks, pairs, root);
    let normaliser = |block: PointSet| {
        let strips = strips(pairs, &BlockSystem::from_block(&action, block));
        let mut generators: Vec<_> = root.generators().iter().map(|g| normalising(layer, blocks, &strips, g)).collect();
        generators.retain(|generator| !generator.is_identity());
        // The top group is transitive, so the conjugates of one diagonal are all of them.
        generators.extend(first_diagonal(layer, blocks, &strips));
        generators.extend(below);
        // The group keeps one copy of T for each diagonal, where the root has one for each block.
        let diagonal_count = blocks.count / block.len();
        let index = layer.group.order().pow(blocks.count - diagonal_count);
        group_of_order(blocks.degree(), &generators, root.order() / index)
    };
    transverse_blocks(&action, PointSet::below(pairs.size)).into_iter().map(normaliser).collect()
}

/// Scott's lemma gives strips of simple factors. If T has several, the strips must still make up diagonals of T.
///
/// The group permutes the strips transitively, and none has two factors on one block. So on two blocks either each
/// strip is one factor, or the strips match all factors of one block with those of the other.
fn assert_strips_join_whole_layers(layer: &SimpleLayer, blocks: Blocks) {
    assert!(
        layer.factor_order == layer.group.order() || blocks.count == 2,
        "on {} blocks, groups that join the simple factors of a layer to different blocks would be missed",
        blocks.count
    );
}

/// Generators of the diagonal through the first block.
fn first_diagonal(layer: &SimpleLayer, blocks: Blocks, strips: &[StripEntry]) -> GeneratingPair {
    [0, 1].map(|i| {
        blocks.assemble(|block| {
            let StripEntry { leader, twist } = strips[block];
            (block, if leader == 0 { layer.lift(&layer.outer[twist].pair[i]) } else { Perm::IDENTITY })
        })
    })
}

/// The root multiplies a pair's outer class on the right, by that of its component. Out(T) multiplies it on the left.
fn action_on_pairs(layer: &SimpleLayer, blocks: Blocks, pairs: Blocks, root: &Group) -> Group {
    let of_root = root.generators().iter().map(|generator| {
        pairs.assemble(|block| {
            let component = blocks.component(generator, block);
            let class = layer.class_of(&layer.conjugate(&layer.outer[0].pair, &component));
            (blocks.target(generator, block), Perm::from_fn(pairs.size, |twist| layer.precomposed[twist][class]))
        })
    });
    let of_outer = layer
        .precomposed
        .iter()
        .map(|row| pairs.assemble(|block| (block, Perm::from_fn(pairs.size, |twist| row[twist]))));
    Group::new(pairs.degree(), &of_root.chain(of_outer).collect::<Vec<_>>())
}

/// The blocks of a transitive group that hold 0 and more, but no other point of `fibre`.
///
/// Each is reached from a smaller one by adding a point. There is one for each of some overgroups of the point
/// stabiliser, so their number need not be polynomial in the degree.
fn transverse_blocks(group: &Group, fibre: PointSet) -> Vec<PointSet> {
    let rebased = group.with_base(&[0]);
    let level = rebased.levels().next().expect("the group is transitive on two points or more");
    let stabiliser = rebased.stabiliser(0);
    let origin = PointSet::single(0);
    let mut found = vec![origin];
    let mut next = 0;
    while let Some(&block) = found.get(next) {
        for point in level.orbit() - fibre - block {
            // The least block with these points: the orbit of 0 under its stabiliser and elements taking 0 to them.
            let mut generators = stabiliser.generators().to_vec();
            generators.extend((block | PointSet::single(point)).iter().map(|image| level.coset(image).forward));
            let larger = origin.closure(&generators);
            if larger & fibre == origin && !found.contains(&larger) {
                found.push(larger);
            }
        }
        next += 1;
    }
    found.split_off(1)
}

fn strips(pairs: Blocks, system: &BlockSystem) -> Vec<StripEntry> {
    let mut strips = vec![StripEntry::default(); pairs.count];
    // Going backwards, the first block of each diagonal has the last word.
    for leader in (0..pairs.count).rev() {
        for pair in system.blocks()[system.block_of(leader * pairs.size)] {
            strips[pair / pairs.size] = StripEntry { leader, twist: pair % pairs.size };
        }
    }
    strips
}

/// The product of `element` with an element of Tᵐ that normalises the diagonals.
fn normalising(layer: &SimpleLayer, blocks: Blocks, strips: &[StripEntry], element: &Perm) -> Perm {
    // What `element` makes of the generators of each diagonal, block by block.
    let mut moved: Vec<GeneratingPair> = vec![GeneratingPair::default(); blocks.count];
    for (block, strip) in strips.iter().enumerate() {
        moved[blocks.target(element, block)] =
            layer.conjugate(&layer.outer[strip.twist].pair, &blocks.component(element, block));
    }
    // An inner automorphism on each block restores its twist against the leader.
    let correction = blocks.assemble(|block| {
        let StripEntry { leader, twist } = strips[block];
        let wanted = layer.outer[twist].apply(&moved[leader]);
        let inner = conjugator(&layer.group, &moved[block], &wanted);
        (block, layer.lift(&inner.expect("the root keeps the class of the diagonals")))
    });
    *element * correction
}
