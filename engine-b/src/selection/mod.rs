//! From classes of a group with a minimal block system to classes of groups.
//!
//! A group is dropped if another of its systems gives a lesser signature. If another gives the same one, the group may
//! come again, and waits under its canonical form until the part is done. All others are passed on at once.

mod rivals;

use std::cmp::Ordering;
use std::sync::Mutex;

use algebra::{
    Cancelled, Canonical, Group, Monitor, Order, Perm, Signature, Sink, StabiliserOrders, canonical_form,
    canonical_form_with,
};
use rustc_hash::FxHashMap;

use rivals::{Rivals, rivals};

use crate::lock::UNPOISONED;
use crate::stage::Stage;
use crate::wreath::Blocks;

/// How the part's signature compares with those that a group's other minimal systems give.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Standing {
    /// One of them is less, so the group belongs to another part.
    Outranked,
    /// None is less and one is the same, so the group may come again.
    Tied,
    /// All are greater.
    Alone,
}

/// The end of the line for the groups of one part.
pub(crate) struct Selection<'a> {
    signature: &'a Signature,
    blocks: Blocks,
    sink: Sink<'a>,
    monitor: &'a dyn Monitor,
    stabiliser_orders: Mutex<FxHashMap<Order, u64>>,
    /// The least generators seen for each class, so that the order of arrival does not matter.
    tied: Mutex<FxHashMap<Canonical, Vec<Perm>>>,
}

impl<'a> Selection<'a> {
    pub(crate) fn new(signature: &'a Signature, blocks: Blocks, sink: Sink<'a>, monitor: &'a dyn Monitor) -> Self {
        Self { signature, blocks, sink, monitor, stabiliser_orders: Mutex::default(), tied: Mutex::default() }
    }

    /// The part's top group.
    pub(crate) fn top(&self) -> &Canonical {
        &self.signature.top
    }

    /// Takes a group that has passed all layers.
    pub(crate) fn offer(&self, stage: &Stage) {
        let standing = self.standing(stage);
        if standing == Standing::Outranked {
            return;
        }
        self.count(stage.order * stage.index, 1);
        if standing == Standing::Alone {
            return self.deliver(stage.generators, stage.order);
        }
        let group = Group::with_order(self.blocks.degree(), stage.generators, stage.order);
        let canonical = canonical_form_with(&group, &[], &(stage.symmetries)()).canonical;
        let mut tied = self.tied.lock().expect(UNPOISONED);
        let least = tied.entry(canonical).or_insert_with(|| stage.generators.to_vec());
        if *stage.generators < **least {
            *least = stage.generators.to_vec();
        }
    }

    /// Counts classes of a group with a system of the part's signature, by the order of their stabiliser.
    pub(crate) fn count(&self, stabiliser_order: Order, classes: usize) {
        *self.stabiliser_orders.lock().expect(UNPOISONED).entry(stabiliser_order).or_default() += classes as u64;
    }

    /// Passes on the groups that waited.
    pub(crate) fn finish(self) -> Result<StabiliserOrders, Cancelled> {
        for (canonical, generators) in self.tied.lock().expect(UNPOISONED).iter() {
            self.monitor.check()?;
            self.deliver(generators, canonical.order());
        }
        Ok(self.stabiliser_orders.into_inner().expect(UNPOISONED).into_iter().collect())
    }

    /// Passes on a group that belongs to the part and will not come again.
    pub(crate) fn deliver(&self, generators: &[Perm], order: Order) {
        (self.sink)(generators, order);
        self.monitor.advance(1);
    }

    fn standing(&self, stage: &Stage) -> Standing {
        let blocks = &self.blocks;
        let Rivals::SameSize(rivals) = rivals(blocks, stage.generators, stage.meeting.linked_blocks) else {
            return Standing::Outranked;
        };
        // Tops are ordered by their orders first, which cost far less than canonical forms.
        let mut same_order = Vec::new();
        for rival in &rivals {
            let standardiser = rival.standardiser(blocks.degree());
            let inverse = standardiser.inverse();
            let action = |&perm| {
                let perm = inverse * perm * standardiser;
                Perm::from_fn(blocks.count, |block| blocks.image(&perm, block))
            };
            let top = Group::new(blocks.count, &stage.generators.iter().map(action).collect::<Vec<_>>());
            match top.order().cmp(&self.signature.top.order()) {
                Ordering::Less => return Standing::Outranked,
                Ordering::Equal => same_order.push(top),
                Ordering::Greater => {}
            }
        }
        let mut standing = Standing::Alone;
        for top in same_order {
            match canonical_form(&top).canonical.cmp(&self.signature.top) {
                Ordering::Less => return Standing::Outranked,
                Ordering::Equal => standing = Standing::Tied,
                Ordering::Greater => {}
            }
        }
        standing
    }
}
