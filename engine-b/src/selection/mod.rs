//! From classes of a group with a minimal block system to classes of groups.
//!
//! A group is dropped if another of its systems gives a lesser signature. If another gives the same one, the group may
//! come again, and waits under its canonical form until the part is done. All others are passed on at once.

mod rivals;

use std::cmp::Ordering;
use std::sync::Mutex;

use algebra::{
    Cancelled, Canonical, Group, Monitor, Order, Orders, Perm, Signature, Sink, StabiliserOrders, canonical_form,
    canonical_form_with,
};
use rustc_hash::FxHashMap;

use rivals::{Rivals, rivals};

use crate::lock::UNPOISONED;
use crate::record::Record;
use crate::register::{Family, Register, Ticket};
use crate::shortcuts::Shortcuts;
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

/// Where the groups of a part go.
#[derive(Clone, Copy)]
pub(crate) enum Output<'a> {
    Sink(Sink<'a>),
    Register(&'a Register),
}

/// A group that waits under its canonical form.
struct Waiting {
    generators: Vec<Perm>,
    /// Carries it to that form.
    conjugator: Perm,
    normaliser_order: Order,
}

/// The end of the line for the groups of one part.
pub(crate) struct Selection<'a> {
    signature: &'a Signature,
    blocks: Blocks,
    shortcuts: Shortcuts,
    output: Output<'a>,
    monitor: &'a dyn Monitor,
    stabiliser_orders: Mutex<FxHashMap<Order, u64>>,
    /// The least generators seen for each class, so that the order of arrival does not matter.
    tied: Mutex<FxHashMap<Canonical, Waiting>>,
}

impl<'a> Selection<'a> {
    pub(crate) fn new(
        signature: &'a Signature,
        blocks: Blocks,
        shortcuts: Shortcuts,
        output: Output<'a>,
        monitor: &'a dyn Monitor,
    ) -> Self {
        Self {
            signature,
            blocks,
            shortcuts,
            output,
            monitor,
            stabiliser_orders: Mutex::default(),
            tied: Mutex::default(),
        }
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
        let stabiliser_order = stage.order * stage.index;
        self.count(stabiliser_order, 1);
        match (standing, self.output, stage.slot) {
            (Standing::Alone, Output::Sink(_), _) => self.deliver(stage.generators, stage.order),
            (Standing::Alone, Output::Register(register), Some(slot)) => {
                // The normaliser keeps the only system that gives the signature.
                let orders = Orders { group: stage.order, normaliser: stabiliser_order };
                slot.get_or_init(|| Record::Group(register.add_group(stage.generators, orders)));
                self.monitor.advance(1);
            }
            // Without a record, a lookup can know the group only by its canonical form.
            (Standing::Alone, ..) => self.hold(stage, Some(stabiliser_order)),
            _ => self.hold(stage, None),
        }
    }

    /// Keeps a group under its canonical form, which gives the order of the normaliser unless that is known.
    fn hold(&self, stage: &Stage, normaliser_order: Option<Order>) {
        let group = Group::with_order(self.blocks.degree(), stage.generators, stage.order);
        let form = canonical_form_with(&group, &[], &(stage.symmetries)());
        if let Some(slot) = stage.slot {
            slot.get_or_init(|| Record::Tied(Box::new((form.canonical.clone(), form.conjugator))));
        }
        let mut tied = self.tied.lock().expect(UNPOISONED);
        if tied.get(&form.canonical).is_none_or(|least| *stage.generators < *least.generators) {
            let waiting = Waiting {
                generators: stage.generators.to_vec(),
                conjugator: form.conjugator,
                normaliser_order: normaliser_order.unwrap_or(form.normaliser_order),
            };
            tied.insert(form.canonical, waiting);
        }
    }

    /// Counts classes of a group with a system of the part's signature, by the order of their stabiliser.
    pub(crate) fn count(&self, stabiliser_order: Order, classes: usize) {
        *self.stabiliser_orders.lock().expect(UNPOISONED).entry(stabiliser_order).or_default() += classes as u64;
    }

    /// Passes on the groups that waited.
    pub(crate) fn finish(self) -> Result<StabiliserOrders, Cancelled> {
        for (canonical, waiting) in self.tied.into_inner().expect(UNPOISONED) {
            self.monitor.check()?;
            match self.output {
                Output::Sink(sink) => sink(&waiting.generators, canonical.order()),
                Output::Register(register) => {
                    let orders = Orders { group: canonical.order(), normaliser: waiting.normaliser_order };
                    register.add_form(canonical, register.add_group(&waiting.generators, orders), &waiting.conjugator);
                }
            }
            self.monitor.advance(1);
        }
        Ok(self.stabiliser_orders.into_inner().expect(UNPOISONED).into_iter().collect())
    }

    /// Gives the sink a group that belongs to the part and will not come again.
    pub(crate) fn deliver(&self, generators: &[Perm], order: Order) {
        let Output::Sink(sink) = self.output else { unreachable!("a register takes groups with their records") };
        sink(generators, order);
        self.monitor.advance(1);
    }

    /// Passes on groups of a recorded stage that belong to the part and will not come again.
    pub(crate) fn register_family(&self, family: Box<dyn Family>) -> Ticket {
        let Output::Register(register) = self.output else { unreachable!("stages are recorded only for a register") };
        self.monitor.advance(family.len() as u64);
        register.add_family(family)
    }

    fn standing(&self, stage: &Stage) -> Standing {
        let blocks = &self.blocks;
        let searched = if self.shortcuts.linked_blocks { stage.meeting.linked_blocks } else { blocks.others() };
        let Rivals::SameSize(rivals) = rivals(blocks, stage.generators, searched) else {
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

#[cfg(test)]
mod tests {
    use algebra::{PointSet, Unwatched};

    use super::*;
    use crate::stage::Meeting;

    #[test]
    fn only_the_shortcut_trusts_the_linked_blocks() {
        // The cyclic group on two blocks of 3 has blocks of 2 as well, but the stage claims that no block is linked.
        let stage = Stage {
            generators: &[Perm::cycle(&[0, 3, 1, 4, 2, 5]).unwrap()],
            order: Order::of(6),
            symmetries: &Vec::new,
            index: Order::of(2),
            meeting: Meeting { summand: None, linked_blocks: PointSet::EMPTY },
            slot: None,
        };
        let signature = Signature { block_size: 3, top: canonical_form(&Group::symmetric(2)).canonical };
        let standing = |shortcuts| {
            Selection::new(&signature, Blocks::new(3, 2), shortcuts, Output::Sink(&|_, _| ()), &Unwatched)
                .standing(&stage)
        };
        assert!(standing(Shortcuts::ALL) == Standing::Alone);
        assert!(standing(Shortcuts::NONE) == Standing::Outranked);
    }
}
