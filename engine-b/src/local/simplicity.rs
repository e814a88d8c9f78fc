//! Proves that a group is simple and not abelian.
//!
//! A simple group is faithful in each primitive action that it has. Given one faithful primitive action, let N be a
//! minimal normal subgroup. If its order is odd, it is solvable (Feit and Thompson), and so is a regular group of
//! translations. If its order is even, it is the normal closure of an involution.

use algebra::{Group, Perm};
use rustc_hash::FxHashSet;

use super::translations::translation_subgroup;

/// Whether a non-trivial group is simple and not abelian, given its [`involutions`](super::involutions::involutions).
pub(super) fn is_simple(group: &Group, involutions: &[Perm]) -> bool {
    let action = primitive_action(group);
    action.order() == group.order()
        && translation_subgroup(&action).is_none()
        && class_representatives(group, involutions)
            .iter()
            .all(|&involution| group.normal_closure(&[involution]).order() == group.order())
}

/// The action on the blocks of a maximal system in the first basic orbit.
fn primitive_action(group: &Group) -> Group {
    let mut action = group.restricted_to(group.levels().next().expect("a non-trivial group").orbit());
    while let Some(system) = action.minimal_block_systems().first() {
        action = system.top_group(&action);
    }
    action
}

/// One element of each conjugacy class that the list meets.
fn class_representatives(group: &Group, elements: &[Perm]) -> Vec<Perm> {
    let mut unclassified: FxHashSet<Perm> = elements.iter().copied().collect();
    let mut representatives = Vec::new();
    for &element in elements {
        if unclassified.remove(&element) {
            representatives.push(element);
            let mut pending = vec![element];
            while let Some(member) = pending.pop() {
                let conjugates = group.generators().iter().map(|generator| member.conjugated_by(generator));
                pending.extend(conjugates.filter(|conjugate| unclassified.remove(conjugate)));
            }
        }
    }
    representatives
}

#[cfg(test)]
mod tests {
    use algebra::Order;

    use super::*;
    use crate::local::involutions::involutions;
    use crate::primitive::primitive_groups;

    /// The perfect residual of this order among those of the primitive groups of a degree.
    fn residual(degree: usize, order: usize) -> Group {
        let mut residuals = primitive_groups(degree).iter().map(Group::perfect_residual);
        residuals.find(|group| group.order() == Order::of(order)).unwrap()
    }

    fn passes(group: &Group) -> bool {
        is_simple(group, &involutions(group))
    }

    #[test]
    fn simple_groups_pass_in_primitive_and_imprimitive_actions() {
        assert!(passes(&residual(8, 168)), "L2(7) on the projective line");
        assert!(passes(&residual(21, 168)), "L2(7) on 7 blocks of 3");
        assert!(passes(&residual(27, 25920)), "PSp4(3)");
    }

    #[test]
    fn other_perfect_groups_fail() {
        assert!(!passes(&residual(25, 3600)), "A5 × A5");
        assert!(!passes(&residual(25, 3000).stabiliser(0)), "SL(2,5)");
        assert!(!passes(&residual(8, 1344)), "AGL(3,2)");
        // Only its translations give this one away: each involution's normal closure is the whole group.
        assert!(!passes(&residual(27, 27 * 5616)), "ASL(3,3)");
    }

    #[test]
    fn a_normal_subgroup_of_even_order_is_found_in_a_primitive_group() {
        // Sym(5) is primitive and not affine, so only an involution can give it away.
        assert!(!passes(&Group::symmetric(5)));
    }
}
