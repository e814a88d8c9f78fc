//! A quick proof that an imprimitive group is not 2-closed, from the order of its kernel on the blocks.
//!
//! Two blocks are *linked* unless all pairs from the one to the other lie in one orbital. What an element of the kernel
//! does to one component of the links, with the other points fixed, therefore lies in the 2-closure. So the kernel
//! of a 2-closed group is a direct product with one factor for each of the c components. The group permutes those
//! transitively, so c divides the number of blocks, and the kernel's order is a c-th power.

use algebra::{Order, Perm, PointSet};

use crate::elements::Elements;

/// Too few leave an orbit of the point stabiliser in pieces, which only makes the proof fail.
const STABILISER_ELEMENTS: usize = 12;

/// Whether the kernel cannot be that of a 2-closed group. It needs no stabiliser chain, and `false` proves nothing.
///
/// The group must be transitive, and the standard blocks of this size a minimal system with a kernel of this order.
pub fn is_clearly_not_two_closed(degree: usize, generators: &[Perm], block_size: usize, kernel: Order) -> bool {
    let blocks = degree / block_size;
    let may_be_components = |count: &usize| {
        blocks.is_multiple_of(*count) && kernel.factors().all(|(_, exponent)| exponent.is_multiple_of(*count))
    };
    let most_components = (1..=blocks).rfind(may_be_components).unwrap_or(1);
    most_components < blocks && around_first_component(degree, generators, block_size).len() * most_components < degree
}

/// A union of blocks that holds the component of the first. The kernel must not be trivial.
fn around_first_component(degree: usize, generators: &[Perm], block_size: usize) -> PointSet {
    let transversal = transversal(degree, generators);
    let mut elements = Elements::new(generators);
    let fixing_first_point = |element: Perm| element * transversal[element.apply(0)].inverse();
    let stabilising = [(); STABILISER_ELEMENTS].map(|()| elements.draw()).map(fixing_first_point);

    // The kernel is transitive on the first block, which is minimal. So a block within one orbit of the stabiliser is
    // not linked to it.
    let (mut neighbours, mut orbit) = (PointSet::default(), PointSet::default());
    for first in (0..degree).step_by(block_size) {
        if !orbit.contains(first) {
            orbit = PointSet::single(first).closure(&stabilising);
        }
        let block = PointSet::from_iter(first..first + block_size);
        if !block.is_subset(orbit) {
            neighbours |= block;
        }
    }

    let (mut reached, mut done) = (neighbours, PointSet::default());
    while let Some(first) = (reached - done).first() {
        reached |= transversal[first].image_of(neighbours);
        done |= PointSet::from_iter(first..first + block_size);
    }
    reached
}

/// For each point, an element that takes the first point there.
fn transversal(degree: usize, generators: &[Perm]) -> Vec<Perm> {
    let mut transversal = vec![Perm::IDENTITY; degree];
    let (mut reached, mut done) = (PointSet::single(0), PointSet::default());
    while let Some(point) = (reached - done).first().filter(|_| reached.len() < degree) {
        for &generator in generators {
            let image = generator.apply(point);
            if !reached.contains(image) {
                reached.insert(image);
                transversal[image] = transversal[point] * generator;
            }
        }
        done.insert(point);
    }
    transversal
}

#[cfg(test)]
mod tests {
    use algebra::{Group, wreath_product};

    use super::*;
    use crate::tests::small_groups;
    use crate::{is_two_closed, two_closure_element_outside};

    fn is_ruled_out(group: &Group) -> bool {
        group.minimal_block_systems().iter().any(|system| {
            let kernel = group.order() / system.top_group(group).order();
            let standard = group.conjugated_by(&system.standardiser());
            is_clearly_not_two_closed(group.degree(), standard.generators(), system.block_size(), kernel)
        })
    }

    #[test]
    fn it_rules_out_many_groups_but_no_closure() {
        let mut ruled_out = 0;
        for mut group in small_groups(3_000, u64::MAX).filter(Group::is_transitive) {
            ruled_out += usize::from(is_ruled_out(&group));
            while let Some(outside) = two_closure_element_outside(&group) {
                group = Group::new(group.degree(), &[group.generators(), &[outside]].concat());
            }
            assert!(!is_ruled_out(&group), "{group:?}");
        }
        assert!(ruled_out > 50, "{ruled_out}");
    }

    #[test]
    fn the_even_half_of_a_wreath_product_is_ruled_out() {
        let whole = wreath_product(&Group::symmetric(2), &Group::symmetric(5));
        let half = whole.derived_subgroup();
        assert!(is_two_closed(&whole) && !is_ruled_out(&whole) && is_ruled_out(&half));
    }
}
