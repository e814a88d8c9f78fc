//! The engine's parts and lists, with its own top groups.

use std::collections::BTreeSet;
use std::sync::{Mutex, OnceLock};

use algebra::{Canonical, Engine, Group, Order, Perm, Signature, StabiliserOrders, Unwatched, canonical_form};
use engine_b::Lifting;

/// The generators and the order of each group.
pub type List = Vec<(Vec<Perm>, Order)>;

pub fn listed_by(engine: &dyn Engine, signature: &Signature) -> (List, StabiliserOrders) {
    let found = Mutex::new(Vec::new());
    let sink = |generators: &[Perm], order| found.lock().unwrap().push((generators.to_vec(), order));
    let orders = engine.imprimitive_groups(signature, &sink, &Unwatched).unwrap();
    (found.into_inner().unwrap(), orders)
}

pub fn listed(signature: &Signature) -> List {
    listed_by(&Lifting, signature).0
}

pub fn parts(block_size: usize, count: usize) -> impl Iterator<Item = Signature> {
    tops(count).iter().map(move |top| Signature { block_size, top: top.clone() })
}

pub fn parts_of_degree(degree: usize) -> impl Iterator<Item = Signature> {
    (2..degree).filter(move |&size| degree.is_multiple_of(size)).flat_map(move |size| parts(size, degree / size))
}

pub fn groups(degree: usize) -> List {
    let found = Mutex::new(Vec::new());
    let sink = |generators: &[Perm], order| found.lock().unwrap().push((generators.to_vec(), order));
    Lifting.primitive_groups(degree, &sink, &Unwatched).unwrap();
    found.into_inner().unwrap().into_iter().chain(parts_of_degree(degree).flat_map(|part| listed(&part))).collect()
}

pub fn tops(degree: usize) -> &'static BTreeSet<Canonical> {
    static TOPS: [OnceLock<BTreeSet<Canonical>>; 32] = [const { OnceLock::new() }; 32];
    let canonical = |(generators, _): &(Vec<Perm>, _)| canonical_form(&Group::new(degree, generators)).canonical;
    TOPS[degree].get_or_init(|| groups(degree).iter().map(canonical).collect())
}
