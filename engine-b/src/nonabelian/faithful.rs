//! The groups that do not meet the m-th power of T^r, the non-abelian layer of the local group L.
//!
//! The kernel on the blocks of such a group is solvable. So T is a composition factor of a block's stabiliser in the top
//! group H.
//!
//! If L is not affine, it has no solvable normal subgroup but 1, so that kernel is trivial. The group is then H,
//! acting as induced from a homomorphism of a block's stabiliser onto L. Two of them are conjugate just if the
//! normalisers of L and of H carry one homomorphism to the other.
//!
//! If L is affine, the kernel may hold translations. Those groups are not constructed: each top group is tested, and
//! the engine panics if it might have one. AGL(3,2) under itself would, in degree 64.

use std::collections::BTreeSet;

use algebra::{Cancelled, Group, Order, Perm};

use crate::local::{Homomorphism, LocalGroup};
use crate::stage::{Meeting, Onward, Stage};
use crate::wreath::{Blocks, Top};

/// Passes on one group of each class. There are none if L is solvable.
pub(crate) fn missing_the_nonabelian_layer(
    blocks: Blocks,
    top: &Top,
    local: &LocalGroup,
    onward: Onward,
) -> Result<(), Cancelled> {
    let Some(section) = local.semisimple_section() else { return Ok(()) };
    if !local.is_affine() {
        return faithful_on_blocks(blocks, top, local, onward);
    }
    assert!(
        !may_be_factor_of_stabiliser(section.simple.order(), &top.group),
        "a group on {} blocks of {} points may miss the non-abelian layer of its affine local group, which is not supported",
        blocks.count,
        blocks.size
    );
    Ok(())
}

/// Whether the orders allow a non-abelian simple group to be a composition factor of a point's stabiliser.
fn may_be_factor_of_stabiliser(simple_order: Order, top: &Group) -> bool {
    simple_order.divides(top.stabiliser(0).perfect_residual().order())
}

/// Passes on one group of each class, for a local group that is not affine.
fn faithful_on_blocks(blocks: Blocks, top: &Top, local: &LocalGroup, onward: Onward) -> Result<(), Cancelled> {
    if !local.group.order().divides(top.group.order() / Order::of(blocks.count)) {
        return Ok(());
    }
    let stabiliser = top.group.stabiliser(0);
    let source = Group::with_order(blocks.count, &stabiliser.few_generators(), stabiliser.order());
    let homomorphism = |images: &[Perm]| Homomorphism::new(&source, blocks.size, images).expect("a homomorphism");
    let symmetries = top.normaliser.stabiliser(0);
    let mut remaining = epimorphisms(&source, local);
    while let Some(images) = remaining.pop_first() {
        // Take its orbit under the top group's normaliser out of the remaining ones.
        let mut pending = vec![images.clone()];
        let mut length = 1;
        while let Some(images) = pending.pop() {
            let map = homomorphism(&images);
            for symmetry in symmetries.generators() {
                let twisted: Vec<_> =
                    source.generators().iter().map(|h| map.apply(&h.conjugated_by(symmetry))).collect();
                if let Some(new) = remaining.take(&least_conjugate(&twisted, local)) {
                    pending.push(new);
                    length += 1;
                }
            }
        }
        (onward.visit)(&Stage {
            generators: &induced(blocks, top, &homomorphism(&images)),
            order: top.group.order(),
            symmetries: &Vec::new,
            index: top.index() / Order::of(length),
            meeting: Meeting { summand: None, linked_blocks: blocks.others() },
            slot: None,
        })?;
    }
    Ok(())
}

/// The images of the generators under the homomorphisms onto the local group, up to its normaliser.
///
/// It extends them by one generator at a time and tries every element of L, so for r generators it can take |L|^r steps.
fn epimorphisms(source: &Group, local: &LocalGroup) -> BTreeSet<Vec<Perm>> {
    let degree = local.group.degree();
    let generators = source.generators();
    let mut partial = BTreeSet::from([Vec::new()]);
    for (count, &next) in generators.iter().enumerate() {
        let subgroup = Group::new(source.degree(), &generators[..=count]);
        for images in std::mem::take(&mut partial) {
            local.group.for_each_element(|&image| {
                let orders_fit = |a: Perm, b: Perm| a.order().is_multiple_of(b.order());
                if orders_fit(next, image)
                    && generators.iter().zip(&images).all(|(&a, &b)| orders_fit(a * next, b * image))
                {
                    let longer = [&images[..], &[image]].concat();
                    if Homomorphism::new(&subgroup, degree, &longer).is_some() {
                        partial.insert(least_conjugate(&longer, local));
                    }
                }
            });
        }
    }
    partial.retain(|images| Group::new(degree, images).order() == local.group.order());
    partial
}

/// The least conjugate of a list under the normaliser of L, all of whose elements it tries.
fn least_conjugate(images: &[Perm], local: &LocalGroup) -> Vec<Perm> {
    let mut least = images.to_vec();
    local.normaliser.for_each_element(|conjugator| {
        let conjugate = || images.iter().map(|image| image.conjugated_by(conjugator));
        if conjugate().lt(least.iter().copied()) {
            least = conjugate().collect();
        }
    });
    least
}

/// The generators of the top group in the action induced from that of the first block's stabiliser.
fn induced(blocks: Blocks, top: &Top, action: &Homomorphism) -> Vec<Perm> {
    let rebased = top.group.with_base(&[0]);
    let level = rebased.levels().next().expect("a transitive group");
    let component = |perm: &Perm, block| level.coset(block).forward * *perm * level.coset(perm.apply(block)).inverse;
    top.generators.iter().map(|perm| blocks.assemble(perm, |block| action.apply(&component(perm, block)))).collect()
}

#[cfg(test)]
mod tests {
    use algebra::Unwatched;

    use super::*;

    #[test]
    #[should_panic(expected = "may miss the non-abelian layer of its affine local group")]
    fn an_affine_local_group_is_refused_under_a_top_that_covers_its_simple_layer() {
        // AGL(3,2) as both the local and the top group: a block's stabiliser is GL(3,2).
        let local = LocalGroup::all(8).iter().find(|local| local.group.order() == Order::of(1344)).unwrap();
        let onward = Onward { visit: &|_| Ok(()), monitor: &Unwatched };
        _ = missing_the_nonabelian_layer(Blocks::new(8, 8), &Top::new(local.group.clone()), local, onward);
    }
}
