//! Transitive groups by lifting through modules and cohomology.
//!
//! An imprimitive group with top group H and local group L lies in L wr H. The engine goes down a normal series of L.
//! In each layer it chooses first how the group meets the layer and then a complement to the rest, both up to the
//! normaliser of what was chosen before. So it builds each group once for each class of its minimal block systems.
//!
//! ```
//! use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
//!
//! use algebra::{Engine, Group, Signature, Unwatched, canonical_form};
//!
//! // The cyclic, elementary abelian and dihedral groups on two blocks of two points.
//! let signature = Signature { block_size: 2, top: canonical_form(&Group::symmetric(2)).canonical };
//! let count = AtomicUsize::new(0);
//! engine_b::Lifting.imprimitive_groups(&signature, &|_, _| _ = count.fetch_add(1, Relaxed), &Unwatched)?;
//! assert_eq!(count.into_inner(), 3);
//! # Ok::<(), algebra::Cancelled>(())
//! ```

mod abelian;
mod demand;
mod kernel_free;
mod limits;
mod linear;
mod local;
mod lock;
mod lookup;
mod modules;
mod nonabelian;
mod orbit;
mod part;
mod primitive;
mod quotient;
mod record;
mod register;
mod selection;
mod shortcuts;
mod stage;
mod subject;
mod wreath;

use algebra::{Cancelled, Engine, LookupEngine, Monitor, PartIndex, Signature, Sink, StabiliserOrders, Wanted};

use limits::MAX_DEGREE;
use shortcuts::Shortcuts;

/// The engine that lifts each top group through the layers of each local group. It panics above degree 63.
#[derive(Clone, Copy, Debug, Default)]
pub struct Lifting;

impl Engine for Lifting {
    fn primitive_groups(&self, degree: usize, sink: Sink, monitor: &dyn Monitor) -> Result<(), Cancelled> {
        assert_within_limit(degree);
        monitor.check()?;
        for group in primitive::primitive_groups(degree) {
            monitor.check()?;
            sink(&group.few_generators(), group.order());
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
        assert_within_limit(signature.degree());
        part::construct(Shortcuts::ALL, signature, sink, monitor)
    }

    fn wanted_groups(
        &self,
        signature: &Signature,
        wanted: Wanted,
        sink: Sink,
        monitor: &dyn Monitor,
    ) -> Result<(), Cancelled> {
        assert_within_limit(signature.degree());
        part::construct_wanted(signature, wanted, sink, monitor)
    }
}

/// [`Lifting`] with each mathematical shortcut replaced by its plain general twin, as a test of those shortcuts.
///
/// It gives the same classes and the same stabilisers' orders, more slowly and on other generators.
#[derive(Clone, Copy, Debug, Default)]
pub struct LiftingWithoutShortcuts;

impl Engine for LiftingWithoutShortcuts {
    fn primitive_groups(&self, degree: usize, sink: Sink, monitor: &dyn Monitor) -> Result<(), Cancelled> {
        Lifting.primitive_groups(degree, sink, monitor)
    }

    fn imprimitive_groups(
        &self,
        signature: &Signature,
        sink: Sink,
        monitor: &dyn Monitor,
    ) -> Result<StabiliserOrders, Cancelled> {
        assert_within_limit(signature.degree());
        part::construct(Shortcuts::NONE, signature, sink, monitor)
    }
}

impl LookupEngine for Lifting {
    fn with_index(
        &self,
        signature: &Signature,
        monitor: &dyn Monitor,
        work: &mut (dyn FnMut(&dyn PartIndex) + Send),
    ) -> Result<(), Cancelled> {
        assert_within_limit(signature.degree());
        work(&lookup::Index::new(signature, monitor)?);
        Ok(())
    }
}

fn assert_within_limit(degree: usize) {
    assert!(degree <= MAX_DEGREE, "degree {degree} is above the limit of {MAX_DEGREE}");
}
