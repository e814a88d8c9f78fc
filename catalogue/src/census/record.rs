//! A part as a record of the store: a header in bincode, then the packed groups.
//!
//! A record holds its own top group, so it can be read whatever the canonical form has become since.

use std::time::Duration;

use algebra::{Fingerprint, Group, Order, Perm};
use serde::{Deserialize, Serialize};

use super::list::PartGroups;
use super::packing::Packing;

const SHELF_PREFIX: &str = "groups-";

/// The exponents of 2, 3, 5, …, without trailing zeros, and a count.
type Tally = Vec<(Vec<u8>, u64)>;

#[derive(Serialize, Deserialize)]
pub(crate) struct PartHeader {
    engine: String,
    pub(crate) release: String,
    canonical_form: u32,
    cpu_microseconds: u64,
    block_size: u8,
    block_count: u8,
    top_generators: Vec<Vec<u8>>,
    group_orders: Tally,
    stabiliser_orders: Option<Tally>,
}

impl PartHeader {
    pub(crate) fn group_count(&self) -> u64 {
        self.group_orders.iter().fold(0, |sum, (_, count)| sum.saturating_add(*count))
    }
}

pub(super) fn shelf(engine: &str, degree: usize) -> String {
    format!("{SHELF_PREFIX}{engine}-{degree}")
}

pub(super) fn minimal_shelf(engine: &str, degree: usize) -> String {
    format!("minimal-{engine}-{degree}")
}

pub(super) fn shelf_of_orders(engine: &str, degree: usize) -> String {
    format!("orders-{engine}-{degree}")
}

pub(crate) fn is_shelf_of_groups(name: &str) -> bool {
    name.starts_with(SHELF_PREFIX)
}

pub(super) fn write(groups: &PartGroups, engine: &str, release: &str) -> Vec<u8> {
    let top = groups.packing.top();
    let header = PartHeader {
        engine: engine.to_owned(),
        release: release.to_owned(),
        canonical_form: Fingerprint::VERSION,
        cpu_microseconds: groups.cpu_time.as_micros() as u64,
        block_size: groups.packing.block_size() as u8,
        block_count: top.degree() as u8,
        top_generators: top.few_generators().iter().map(|perm| perm.images()[..top.degree()].to_vec()).collect(),
        group_orders: write_tally(groups.order_counts()),
        stabiliser_orders: groups.stabiliser_orders().map(|orders| write_tally(orders.clone())),
    };
    [&store::encode(&header)[..], &groups.bytes].concat()
}

/// The groups and the release that computed them, unless the bytes are no record.
pub(super) fn read(mut bytes: Vec<u8>) -> Option<(PartGroups, String)> {
    let (header, packed) = store::decode::<PartHeader>(&bytes)?;
    bytes.drain(..bytes.len() - packed.len());
    let (block_size, block_count) = (usize::from(header.block_size), usize::from(header.block_count));
    if !(1..=algebra::MAX_DEGREE).contains(&(block_size * block_count)) {
        return None;
    }
    let read_perm = |images: &Vec<u8>| Perm::from_images(images).ok().filter(|_| images.len() == block_count);
    let top = Group::new(block_count, &header.top_generators.iter().map(read_perm).collect::<Option<Vec<_>>>()?);
    let mut groups = PartGroups::from_bytes(Packing::new(block_size, &top), bytes, &read_tally(&header.group_orders)?)?;
    if let Some(tally) = &header.stabiliser_orders {
        groups.stabiliser_orders = Some(read_tally(tally)?.into_iter().collect());
    }
    groups.cpu_time = Duration::from_micros(header.cpu_microseconds);
    groups.reused = true;
    Some((groups, header.release))
}

fn write_tally(counts: impl IntoIterator<Item = (Order, u64)>) -> Tally {
    let trimmed = |exponents: &[u8]| {
        exponents[..exponents.iter().rposition(|&exponent| exponent > 0).map_or(0, |last| last + 1)].to_vec()
    };
    counts.into_iter().map(|(order, count)| (trimmed(&order.exponents()), count)).collect()
}

fn read_tally(tally: &Tally) -> Option<Vec<(Order, u64)>> {
    let read = |(trimmed, count): &(Vec<u8>, u64)| {
        let mut exponents = Order::ONE.exponents();
        exponents.get_mut(..trimmed.len())?.copy_from_slice(trimmed);
        Some((Order::from_exponents(exponents), *count))
    };
    tally.iter().map(read).collect()
}
