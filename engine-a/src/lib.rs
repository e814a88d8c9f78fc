//! Engine A: the transitive groups of degree up to 63, by descent through maximal subgroups.
//!
//! A part starts from the wreath products of its primitive local groups with its top group, as in section 2 of Holt
//! and Royle, *A census of small transitive groups and vertex-transitive graphs*. Only maximal subgroups that keep the
//! top group and the local group are built, one layer of the kernel at a time, and one is taken from each orbit of a
//! normaliser. `docs/engine-a.md` has the mathematics and the argument that nothing is missed.

mod abelian;
mod blocks;
mod cache;
mod classes;
mod descent;
mod homomorphism;
mod known_order;
mod limits;
mod linear;
mod local;
mod member;
mod orbit;
mod orders;
mod part;
mod pcgs;
mod primitive;
mod quotient;
mod simple;
mod systems;

use algebra::{
    Cancelled, Engine, Monitor, NormaliserEngine, NormaliserSink, Orders, Signature, Sink, StabiliserOrders, Wanted,
    WantedOrders,
};

use limits::assert_supported;
use member::Member;
use part::{Purpose, Request};

/// The engine that descends through maximal subgroups. It leaves the stabiliser orders of a part empty.
///
/// ```
/// use algebra::{Engine, Group, Signature, Unwatched, canonical_form};
/// use std::sync::Mutex;
///
/// // The groups of degree 4 with two blocks of size 2 are C4, C2 × C2 and D8.
/// let signature = Signature { block_size: 2, top: canonical_form(&Group::symmetric(2)).canonical };
/// let orders = Mutex::new(Vec::new());
/// let sink = |_: &[_], order: algebra::Order| orders.lock().unwrap().push(order.to_string());
/// engine_a::Descent.imprimitive_groups(&signature, &sink, &Unwatched)?;
/// assert_eq!(*orders.lock().unwrap(), ["8", "4", "4"]);
/// # Ok::<(), algebra::Cancelled>(())
/// ```
///
/// # Panics
///
/// Its methods panic on a degree outside `1..=63`, and on a signature that no imprimitive group can have: one with a
/// single block, blocks of one point, or an intransitive top group.
#[derive(Clone, Copy, Debug, Default)]
pub struct Descent;

/// [`Descent`] with its mathematical shortcuts off, for tests of those. It is many times slower.
///
/// It gives the same classes and orders, mostly on other generators, and panics in the same cases. `docs/engine-a.md`
/// lists what is off.
///
/// ```
/// use algebra::{Engine, Group, Signature, Unwatched, canonical_form};
/// use std::sync::Mutex;
///
/// let signature = Signature { block_size: 2, top: canonical_form(&Group::symmetric(2)).canonical };
/// let orders = Mutex::new(Vec::new());
/// let sink = |_: &[_], order: algebra::Order| orders.lock().unwrap().push(order.to_string());
/// engine_a::DescentWithoutShortcuts.imprimitive_groups(&signature, &sink, &Unwatched)?;
/// assert_eq!(*orders.lock().unwrap(), ["8", "4", "4"]);
/// # Ok::<(), algebra::Cancelled>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct DescentWithoutShortcuts;

macro_rules! implement_engine {
    ($engine:ty, takes_shortcuts: $takes_shortcuts:literal) => {
        impl Engine for $engine {
            fn primitive_groups(&self, degree: usize, sink: Sink, monitor: &dyn Monitor) -> Result<(), Cancelled> {
                assert_supported(degree);
                monitor.check()?;
                for group in primitive::primitive_groups(degree) {
                    sink(group.generators(), group.order());
                    monitor.advance(1);
                }
                Ok(())
            }

            fn imprimitive_groups(
                &self,
                signature: &Signature,
                sink: Sink,
                monitor: &dyn Monitor,
            ) -> Result<StabiliserOrders, Cancelled> {
                let report = |member: &Member| sink(member.generators(), member.order());
                let (takes_shortcuts, wanted) = ($takes_shortcuts, &|_| true);
                let request = Request { takes_shortcuts, wanted, purpose: Purpose::Generators, monitor };
                descent::enumerate(signature, request, &report)?;
                Ok(StabiliserOrders::new())
            }

            fn wanted_groups(
                &self,
                signature: &Signature,
                wanted: Wanted,
                sink: Sink,
                monitor: &dyn Monitor,
            ) -> Result<(), Cancelled> {
                let report = |member: &Member| sink(member.generators(), member.order());
                let purpose = if wanted.only_minimal { Purpose::MinimalClasses } else { Purpose::Classes };
                let request = Request { takes_shortcuts: $takes_shortcuts, wanted: wanted.orders, purpose, monitor };
                descent::enumerate(signature, request, &report)
            }
        }

        impl NormaliserEngine for $engine {
            fn groups_with_normalisers(
                &self,
                signature: &Signature,
                wanted: WantedOrders,
                sink: NormaliserSink,
                monitor: &dyn Monitor,
            ) -> Result<(), Cancelled> {
                let report = |member: &Member| {
                    let orders = Orders { group: member.order(), normaliser: member.whole_normaliser_order() };
                    sink(member.generators(), orders)
                };
                let purpose = Purpose::NormaliserOrders;
                let request = Request { takes_shortcuts: $takes_shortcuts, wanted, purpose, monitor };
                descent::enumerate(signature, request, &report)
            }
        }
    };
}

implement_engine!(Descent, takes_shortcuts: true);
implement_engine!(DescentWithoutShortcuts, takes_shortcuts: false);
