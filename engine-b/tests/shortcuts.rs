//! The engine against its twin without shortcuts, and signs that the twin takes the plain paths.

mod common;

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use algebra::{Canonical, Engine, Group, Monitor, Perm, Signature, StabiliserOrders, canonical_form};
use engine_b::{Lifting, LiftingWithoutShortcuts};

use common::{listed_by, parts};

/// The sorted classes of a part, with any repeats, and its stabilisers' orders.
fn classes(engine: &dyn Engine, signature: &Signature) -> (Vec<Canonical>, StabiliserOrders) {
    let (list, orders) = listed_by(engine, signature);
    let mut found: Vec<_> = list
        .iter()
        .map(|(generators, _)| canonical_form(&Group::new(signature.degree(), generators)).canonical)
        .collect();
    found.sort();
    (found, orders)
}

#[test]
fn the_twin_gives_the_same_classes_and_stabilisers() {
    for (block_size, most_blocks) in [(2, 10), (3, 8), (4, 5), (5, 4), (7, 3), (8, 3), (9, 2), (16, 2), (25, 2)] {
        for signature in (2..=most_blocks).flat_map(|count| parts(block_size, count)) {
            assert!(classes(&LiftingWithoutShortcuts, &signature) == classes(&Lifting, &signature), "{signature:?}");
        }
    }
}

/// The step for pairs and the coprime step would each give one generator of the last layer, as its head needs no more.
/// Only the general step, with a whole basis, gives one on each block.
#[test]
fn the_twin_takes_the_general_step_through_the_last_layer() {
    for block_size in [2, 3] {
        let signature = Signature { block_size, top: canonical_form(&Group::symmetric(5)).canonical };
        let in_last_layer = |perm: &&Perm| {
            perm.order() == block_size as u64
                && (0..5 * block_size).all(|x| perm.apply(x) / block_size == x / block_size)
        };
        let count_for_wreath_product = |engine: &dyn Engine| {
            let (generators, _) = listed_by(engine, &signature).0.into_iter().max_by_key(|&(_, order)| order).unwrap();
            generators.iter().filter(in_last_layer).count()
        };
        assert_eq!(count_for_wreath_product(&Lifting), 1);
        assert_eq!(count_for_wreath_product(&LiftingWithoutShortcuts), 5);
    }
}

/// Counts how often the engine asks whether to stop, which it does once for each class of submodules that it visits.
#[derive(Default)]
struct Polls(AtomicU64);

impl Monitor for Polls {
    fn is_cancelled(&self) -> bool {
        self.0.fetch_add(1, Relaxed);
        false
    }
}

#[test]
fn the_twin_walks_through_more_submodules() {
    let polls = |engine: &dyn Engine| {
        let monitor = Polls::default();
        parts(9, 2).for_each(|signature| _ = engine.imprimitive_groups(&signature, &|_, _| (), &monitor).unwrap());
        monitor.0.into_inner()
    };
    assert!(polls(&LiftingWithoutShortcuts) > polls(&Lifting));
}
