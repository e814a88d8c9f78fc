//! The groups that act faithfully on their blocks.
//!
//! Such a group is the top group itself, in the action induced from a map of its point stabiliser onto the local group.

use algebra::{Group, Order, Perm};

use crate::blocks::Blocks;
use crate::homomorphism::{Homomorphism, epimorphisms};
use crate::known_order::group_of_order;
use crate::known_order::with_few_generators;

/// One group for each class of epimorphisms from the point stabiliser of `top` to `local`, which is insoluble.
///
/// The cost is that of [`epimorphisms`]: exponential in the number of generators of the point stabiliser.
pub(super) fn faithful_groups(local: &Group, top: &Group) -> Vec<Group> {
    let blocks = Blocks { size: local.degree(), count: top.degree() };
    let rebased = top.with_base(&[0]);
    let stabiliser = rebased.stabiliser(0);
    if !local.order().divides(stabiliser.order()) || stabiliser.is_solvable() {
        return Vec::new();
    }
    let stabiliser = with_few_generators(&stabiliser);
    let level = rebased.levels().next().expect("the top group is transitive on two points or more");
    let induced = |images: &Vec<Perm>| {
        let map = Homomorphism::new(&stabiliser, images, blocks.size).expect("an epimorphism is a homomorphism");
        let lift = |element: &Perm| {
            blocks.assemble(|block| {
                let target = element.apply(block);
                let schreier_generator = level.coset(block).forward * *element * level.coset(target).inverse;
                (target, map.apply(&schreier_generator))
            })
        };
        group_of_order(blocks.degree(), &top.generators().iter().map(lift).collect::<Vec<_>>(), top.order())
    };
    epimorphisms(&stabiliser, local).iter().map(induced).collect()
}

/// Asserts that a composition factor T of the local group is one of the kernel too, in every group whose top
/// has a point stabiliser of this order.
///
/// A block's stabiliser maps onto the local group, and modulo the kernel it is that point stabiliser. So T is a
/// composition factor of the kernel or of that point stabiliser, and Lagrange's theorem can rule out the second.
///
/// For an affine local group it always does up to degree 63. The insoluble ones have 8, 16, 25 or 27 points. AGL(3, 2)
/// has at most seven blocks, and 168 does not divide 6!. The others have at most three blocks.
pub(super) fn assert_kernels_involve(simple_order: Order, stabiliser_order: Order) {
    assert!(
        !simple_order.divides(stabiliser_order),
        "the top group's point stabiliser, of order {stabiliser_order}, may have the simple factor of order \
         {simple_order} of an affine local group: groups whose kernel lacks that factor would be missed"
    );
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::primitive::primitive_groups;

    fn affine_group_of_degree_8() -> &'static Group {
        primitive_groups(8).iter().find(|group| group.order() == Order::of(8 * 168)).unwrap()
    }

    /// AGL(3, 2) wr AGL(3, 2) has a transitive subgroup with both actions whole whose kernel is the translations.
    #[test]
    #[should_panic(expected = "of order 168, may have the simple factor of order 168")]
    fn a_top_whose_stabiliser_has_the_simple_factor_is_refused() {
        let affine = affine_group_of_degree_8();
        assert_kernels_involve(affine.stabiliser(0).order(), affine.order() / Order::of(8));
    }

    /// Every top group lies in the symmetric group, so that is the worst case.
    #[test]
    fn eight_is_the_least_number_of_blocks_refused_for_the_affine_group_of_degree_8() {
        let linear = affine_group_of_degree_8().stabiliser(0);
        let is_refused = |&count: &usize| {
            std::panic::catch_unwind(|| assert_kernels_involve(linear.order(), Order::factorial(count - 1))).is_err()
        };
        assert_eq!((2..=8).find(is_refused), Some(8));
    }
}
