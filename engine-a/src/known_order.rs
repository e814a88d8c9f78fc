//! Groups whose order a theorem gives in advance, and the checks on that order.
//!
//! [`Group::with_order`] takes its order as an upper bound, and stops as soon as the chain reaches it. So it exposes a
//! group that is too small, but can return a partial chain of just that order for one that is too large. Only a full
//! run of Schreier–Sims sees both, and the engine makes it only under debug assertions or with its shortcuts off.
//! Otherwise the guard is the cross-check, which rebuilds every listed group without trusting its order.

use algebra::{Group, Order, Perm};

/// The group that `generators` generate, which must have this order.
///
/// Panics if it is smaller, and under debug assertions if it is larger.
pub(crate) fn group_of_order(degree: usize, generators: &[Perm], order: Order) -> Group {
    debug_assert_order(degree, generators, order);
    let group = Group::with_order(degree, generators, order);
    assert!(group.order() == order, "{WRONG_ORDER}: {} in place of {order}", group.order());
    group
}

/// The same group on a short generating set.
pub(crate) fn with_few_generators(group: &Group) -> Group {
    group_of_order(group.degree(), &group.few_generators(), group.order())
}

/// Computes the order from the generators alone, and compares it.
pub(crate) fn assert_order(degree: usize, generators: &[Perm], order: Order) {
    assert_eq!(Group::new(degree, generators).order(), order, "{WRONG_ORDER}");
}

pub(crate) fn debug_assert_order(degree: usize, generators: &[Perm], order: Order) {
    if cfg!(debug_assertions) {
        assert_order(degree, generators, order);
    }
}

const WRONG_ORDER: &str = "the generators do not give the predicted order";

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[should_panic(expected = "do not give the predicted order")]
    fn a_group_that_is_too_small_is_refused() {
        group_of_order(4, Group::symmetric(4).generators(), Order::of(48));
    }

    /// The chain of S4 passes through the order 12, where a run that trusts the order stops.
    #[test]
    #[cfg(debug_assertions)]
    #[should_panic(expected = "do not give the predicted order")]
    fn a_group_that_is_too_large_is_refused() {
        let symmetric = Group::symmetric(4);
        assert_eq!(Group::with_order(4, symmetric.generators(), Order::of(12)).order(), Order::of(12));
        group_of_order(4, symmetric.generators(), Order::of(12));
    }
}
