//! What an engine is to its caller: a pure function from a part to its groups.

use std::collections::BTreeMap;

use crate::{Cancelled, Monitor, Order, Perm, Signature};

/// The last degree of the census. An engine must be complete up to it.
pub const MAX_CENSUS_DEGREE: usize = 63;

/// Takes the generators and the order of each group, from any thread and in any order.
pub type Sink<'a> = &'a (dyn Fn(&[Perm], Order) + Sync);

/// Says whether the groups of an order are wanted.
pub type WantedOrders<'a> = &'a (dyn Fn(Order) -> bool + Sync);

/// Which groups of a part a caller needs.
#[derive(Clone, Copy)]
pub struct Wanted<'a> {
    /// No group of another order is given.
    pub orders: WantedOrders<'a>,
    /// Any group with a proper transitive subgroup may be left out. The caller tests those that are given.
    pub only_minimal: bool,
}

/// For each order, how many classes of a group with a minimal block system of its signature have a stabiliser of that
/// order in the symmetric group. Empty if the engine does not compute them.
pub type StabiliserOrders = BTreeMap<Order, u64>;

/// A construction of the transitive groups up to conjugacy, one part at a time, up to [`MAX_CENSUS_DEGREE`].
///
/// The generators given to the sink depend on nothing but the part. An engine advances the monitor by one for each
/// group.
pub trait Engine: Sync {
    /// One primitive group of each class of this degree.
    fn primitive_groups(&self, degree: usize, sink: Sink, monitor: &dyn Monitor) -> Result<(), Cancelled>;

    /// One group of each class with this signature. Each preserves the standard blocks and acts on them as the
    /// canonical top group does.
    fn imprimitive_groups(
        &self,
        signature: &Signature,
        sink: Sink,
        monitor: &dyn Monitor,
    ) -> Result<StabiliserOrders, Cancelled>;

    /// One group of each wanted class with this signature, in the form that [`Engine::imprimitive_groups`] has. An
    /// engine spares the work that only the other classes need.
    ///
    /// The generators depend on nothing but the part and what is wanted. In a pool of one thread, so does the sequence.
    fn wanted_groups(
        &self,
        signature: &Signature,
        wanted: Wanted,
        sink: Sink,
        monitor: &dyn Monitor,
    ) -> Result<(), Cancelled> {
        let if_wanted = |generators: &[Perm], order: Order| {
            if (wanted.orders)(order) {
                sink(generators, order);
            }
        };
        self.imprimitive_groups(signature, &if_wanted, monitor).map(drop)
    }
}
