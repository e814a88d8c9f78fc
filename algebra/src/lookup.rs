//! What the match by lookup asks of the engines: one states its normalisers, and the other finds a group in its list.
//!
//! Both questions are about one imprimitive part. The caller trusts no answer, so a wrong one costs a failed check.

use std::collections::BTreeMap;

use crate::{Cancelled, Monitor, Order, Perm, Signature, WantedOrders};

/// The order of a group, and that of its whole normaliser in the symmetric group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Orders {
    /// |G|.
    pub group: Order,
    /// |N(G)|, with the elements that move the standard blocks to another system.
    pub normaliser: Order,
}

/// Takes the generators and the orders of each group, from any thread and in any order.
pub type NormaliserSink<'a> = &'a (dyn Fn(&[Perm], Orders) + Sync);

/// An engine that knows the order of each group's normaliser from its own orbits.
pub trait NormaliserEngine: Sync {
    /// Those groups of [`Engine::imprimitive_groups`](crate::Engine::imprimitive_groups) whose order is wanted, on the
    /// same generators. It spares the work that only the others need, and advances the monitor by one for each group.
    fn groups_with_normalisers(
        &self,
        signature: &Signature,
        wanted: WantedOrders,
        sink: NormaliserSink,
        monitor: &dyn Monitor,
    ) -> Result<(), Cancelled>;
}

/// An engine that can say which of its groups a given one is.
pub trait LookupEngine: Sync {
    /// Classifies a part, and lends the result to `work`, once. It advances the monitor by one for each group.
    fn with_index(
        &self,
        signature: &Signature,
        monitor: &dyn Monitor,
        work: &mut (dyn FnMut(&dyn PartIndex) + Send),
    ) -> Result<(), Cancelled>;
}

/// The groups of [`Engine::imprimitive_groups`](crate::Engine::imprimitive_groups) for one part, on the same
/// generators, numbered from 0 without gaps. The numbers depend on nothing but the part.
pub trait PartIndex: Sync {
    /// How many groups have each order.
    fn order_counts(&self) -> BTreeMap<Order, u64>;

    /// One thread's way into the index. It is kept for many questions, so it may remember what they share.
    fn finder(&self) -> Box<dyn Finder + Send + '_>;
}

/// Answers questions about a [`PartIndex`], on the calling thread.
pub trait Finder {
    /// The generators and the orders of the group with this number, which must be in the index.
    fn group(&mut self, number: usize) -> (&[Perm], Orders);

    /// Which group of the index is conjugate to the one with these generators and this order.
    ///
    /// It must find any group of the part that keeps the standard blocks and acts on them as the part's top group,
    /// on any generators. For all else it gives `None` or a wrong answer, and never panics.
    fn find(&mut self, generators: &[Perm], order: Order) -> Option<Found>;

    /// The number that [`Finder::find`] gives, without the cost of a conjugator.
    fn number_of(&mut self, generators: &[Perm], order: Order) -> Option<usize> {
        self.find(generators, order).map(|found| found.number)
    }
}

/// A group of an index, and the way to it.
#[derive(Clone, Copy, Debug)]
pub struct Found {
    /// Its number.
    pub number: usize,
    /// Renaming each point x as `conjugator(x)` turns the given group into that one.
    pub conjugator: Perm,
}
