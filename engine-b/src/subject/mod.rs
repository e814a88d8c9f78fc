//! A group that is being looked up, on its way down the layers.

mod chain;
mod passed;

use algebra::{Order, Perm};

pub(crate) use chain::Chain;
pub(crate) use passed::PassedLayers;

/// The kernel of an earlier subject with the same chain, which the next is likely to share.
#[derive(Clone, Copy)]
pub(crate) struct Guess {
    /// The number of its class, among those of its dimension.
    pub(crate) class: usize,
    /// Carries it to the representative of the class.
    pub(crate) route: Perm,
    pub(crate) route_inverse: Perm,
}

/// A subgroup X of L wr H with top group H and local group L.
pub(crate) struct Subject<'a> {
    /// A chain for X modulo the next layer.
    pub(crate) chain: Chain<'a>,
    /// The order that the question states.
    pub(crate) order: Order,
    /// Carries the group of the question to X, unless nobody asks for that.
    pub(crate) conjugator: &'a mut Option<Perm>,
    /// By dimension. It is empty after the first layer.
    pub(crate) guesses: &'a mut [Option<Guess>],
}
