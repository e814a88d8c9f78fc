//! What an engine is to its caller: a pure function from a part to its groups.

use std::collections::BTreeMap;

use crate::{Order, Perm, Signature};

/// How a long computation reports progress and learns that it should stop.
pub trait Monitor: Sync {
    /// `items` more results exist.
    fn advance(&self, items: u64);

    /// Whether the computation should stop.
    fn is_cancelled(&self) -> bool;

    /// Fails if the computation should stop.
    fn check(&self) -> Result<(), Cancelled> {
        if self.is_cancelled() { Err(Cancelled) } else { Ok(()) }
    }
}

/// The monitor that shows nothing and never cancels.
#[derive(Clone, Copy, Debug, Default)]
pub struct Unwatched;

impl Monitor for Unwatched {
    fn advance(&self, _items: u64) {}

    fn is_cancelled(&self) -> bool {
        false
    }
}

/// A computation stopped because its monitor asked for that.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("interrupted")]
pub struct Cancelled;

/// Takes the generators and the order of each group, from any thread and in any order.
pub type Sink<'a> = &'a (dyn Fn(&[Perm], Order) + Sync);

/// For each order, how many classes of a group with a minimal block system of its signature have a stabiliser of that
/// order in the symmetric group. Empty if the engine does not compute them.
pub type StabiliserOrders = BTreeMap<Order, u64>;

/// A construction of the transitive groups up to conjugacy, one part at a time, for degrees up to 48.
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
}
