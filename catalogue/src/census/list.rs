//! The groups of one part, packed and sorted.

use std::collections::HashMap;
use std::ops::AddAssign;
use std::time::Duration;

use algebra::{Group, Order, Perm, StabiliserOrders};
use rayon::prelude::*;
use store::{Maker, Store};

use super::packing::Packing;

/// One group of the census.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ListedGroup {
    /// The number of points.
    pub degree: usize,
    /// The generators, as the engine gave them.
    pub generators: Vec<Perm>,
    /// The order, as the engine gave it.
    pub order: Order,
}

impl ListedGroup {
    /// The group with its stabiliser chain.
    pub fn group(&self) -> Group {
        Group::with_order(self.degree, &self.generators, self.order)
    }
}

/// The size and cost of some parts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct PartSummary {
    /// The number of groups.
    pub groups: u64,
    /// The number of parts.
    pub parts: u64,
    /// How many of the parts came from the store.
    pub reused_parts: u64,
    /// How many of the groups came from the store.
    pub reused_groups: u64,
    /// The engine's CPU time when it computed the parts, be that in this run or an earlier one.
    pub cpu_time: Duration,
    /// The size of the packed groups; 0 if they were only counted.
    pub stored_bytes: u64,
}

impl AddAssign for PartSummary {
    fn add_assign(&mut self, other: Self) {
        self.groups += other.groups;
        self.parts += other.parts;
        self.reused_parts += other.reused_parts;
        self.reused_groups += other.reused_groups;
        self.cpu_time += other.cpu_time;
        self.stored_bytes += other.stored_bytes;
    }
}

/// Packed groups by their orders, in any sequence.
pub(super) type Unsorted = HashMap<Order, Vec<Box<[u8]>>>;

/// The groups of one part, sorted by order and then by their packed generators.
pub struct PartGroups {
    pub(super) packing: Packing,
    /// The packed groups, end to end.
    pub(super) bytes: Vec<u8>,
    starts: Vec<usize>,
    /// Each order, and the index after its last group.
    order_ends: Vec<(Order, usize)>,
    pub(super) stabiliser_orders: Option<StabiliserOrders>,
    pub(super) cpu_time: Duration,
    pub(super) reused: bool,
    /// The code that the groups stem from, if that is not the code now running.
    pub(super) other_maker: Option<Maker>,
}

impl PartGroups {
    pub(super) fn sorted(packing: Packing, groups: Unsorted) -> PartGroups {
        let mut by_order = Vec::from_iter(groups);
        by_order.sort_unstable_by_key(|(order, _)| *order);
        let counts: Vec<_> = by_order.iter().map(|(order, packed)| (*order, packed.len() as u64)).collect();
        let mut bytes = Vec::new();
        for (_, mut packed) in by_order {
            packed.sort_unstable();
            packed.iter().for_each(|group| bytes.extend_from_slice(group));
        }
        bytes.shrink_to_fit();
        PartGroups::from_bytes(packing, bytes, &counts).expect("the bytes are whole packed groups")
    }

    /// Fails unless `bytes` are just as many packed groups as `counts` says.
    pub(super) fn from_bytes(packing: Packing, bytes: Vec<u8>, counts: &[(Order, u64)]) -> Option<PartGroups> {
        let (mut starts, mut order_ends, mut position) = (Vec::new(), Vec::new(), 0);
        for &(order, count) in counts {
            for _ in 0..count {
                starts.push(position);
                position += packing.length(*bytes.get(position)?);
            }
            order_ends.push((order, starts.len()));
        }
        (position == bytes.len()).then_some(PartGroups {
            packing,
            bytes,
            starts,
            order_ends,
            stabiliser_orders: None,
            cpu_time: Duration::ZERO,
            reused: false,
            other_maker: None,
        })
    }

    /// The number of groups.
    pub fn len(&self) -> usize {
        self.starts.len()
    }

    /// Whether the part has no group.
    pub fn is_empty(&self) -> bool {
        self.starts.is_empty()
    }

    /// The degree of the groups.
    pub fn degree(&self) -> usize {
        self.packing.degree()
    }

    /// Unpacks one group. Panics unless `index` is below the length.
    pub fn get(&self, index: usize) -> ListedGroup {
        let generators = self.packing.unpack(&self.bytes[self.starts[index]..]);
        let (order, _) = self.order_ends[self.order_ends.partition_point(|&(_, end)| end <= index)];
        ListedGroup { degree: self.degree(), generators, order }
    }

    /// The groups in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = ListedGroup> {
        (0..self.len()).map(|index| self.get(index))
    }

    /// The groups in order, on all threads.
    pub fn par_iter(&self) -> impl IndexedParallelIterator<Item = ListedGroup> {
        (0..self.len()).into_par_iter().map(|index| self.get(index))
    }

    /// The engine's side of the double count. There is none for the primitive part, nor for a part that was
    /// regrouped from an older canonical form.
    pub fn stabiliser_orders(&self) -> Option<&StabiliserOrders> {
        self.stabiliser_orders.as_ref()
    }

    /// The part's size and cost.
    pub fn summary(&self) -> PartSummary {
        let (groups, reused_parts) = (self.len() as u64, u64::from(self.reused));
        PartSummary {
            groups,
            parts: 1,
            reused_parts,
            reused_groups: reused_parts * groups,
            cpu_time: self.cpu_time,
            stored_bytes: self.bytes.len() as u64,
        }
    }

    /// Each order with its number of groups.
    pub fn order_counts(&self) -> impl Iterator<Item = (Order, u64)> {
        self.order_ends
            .iter()
            .scan(0, |start, &(order, end)| Some((order, (end - std::mem::replace(start, end)) as u64)))
    }

    /// The handle to store them with. What is only picked from other code's lists keeps that code's name.
    pub(super) fn signed_for(&self, store: &Store) -> Store {
        self.other_maker.clone().map_or_else(|| store.clone(), |maker| store.signed(maker))
    }
}
