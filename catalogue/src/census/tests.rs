use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use algebra::{Cancelled, Group, Order, Perm, Rng, Sink, StabiliserOrders};

use super::list::Unsorted;
use super::packing::Packing;
use super::*;
use crate::part::key_prefix;

/// Engine B, with a count of its runs.
#[derive(Default)]
struct Counted(AtomicUsize);

impl Engine for Counted {
    fn primitive_groups(&self, degree: usize, sink: Sink, monitor: &dyn Monitor) -> Result<(), Cancelled> {
        self.0.fetch_add(1, Relaxed);
        EngineChoice::B.engine().primitive_groups(degree, sink, monitor)
    }

    fn imprimitive_groups(
        &self,
        signature: &Signature,
        sink: Sink,
        monitor: &dyn Monitor,
    ) -> Result<StabiliserOrders, Cancelled> {
        self.0.fetch_add(1, Relaxed);
        EngineChoice::B.engine().imprimitive_groups(signature, sink, monitor)
    }
}

fn classes(groups: &PartGroups) -> Vec<Canonical> {
    let mut classes: Vec<_> = groups.iter().map(|listed| canonical_form(&listed.group()).canonical).collect();
    classes.sort();
    classes
}

#[test]
fn stored_parts_outlive_a_change_of_canonical_form() {
    let (directory, engine, mut rng) = (tempfile::tempdir().unwrap(), Counted::default(), Rng::new(2));
    let store = Store::open(&directory).unwrap();
    let (plain, stored) = (Census::new(EngineChoice::B), Census::with_engine("b", &engine).store(Some(&store)));
    let parts = stored.parts_with_block_size(12, 2).unwrap();
    // Another version labels each top in another way, and files it under another fingerprint.
    for (number, part) in parts.iter().enumerate() {
        let (signature, on_blocks) = (part.signature().unwrap(), Perm::random(6, &mut rng));
        let relabelling = Perm::from_fn(12, |point| on_blocks.apply(point / 2) * 2 + point % 2);
        let (packing, mut groups) =
            (Packing::new(2, &signature.top.group().conjugated_by(&on_blocks)), Unsorted::new());
        for listed in plain.groups(part).unwrap().iter() {
            let generators: Vec<_> = listed.generators.iter().map(|perm| perm.conjugated_by(&relabelling)).collect();
            groups.entry(listed.order).or_default().push(packing.pack(&generators).unwrap());
        }
        let bytes = record::write(&PartGroups::sorted(packing, groups), "b", "0.0.1");
        store.put("groups-b-12", &format!("{}0-{number}", key_prefix(signature)), bytes, Duration::ZERO).unwrap();
    }
    let runs = engine.0.load(Relaxed);
    for part in &parts {
        assert_eq!(classes(&stored.groups(part).unwrap()), classes(&plain.groups(part).unwrap()));
    }
    assert_eq!(engine.0.load(Relaxed), runs);
}

#[test]
fn the_shortcuts_for_minimal_groups_agree_with_a_test_of_every_group() {
    let census = Census::new(EngineChoice::B);
    for part in [8, 9, 12, 16, 18].into_iter().flat_map(|degree| census.parts(degree).unwrap()) {
        let all = census.groups(&part).unwrap();
        let minimal = all.iter().filter(|listed| properties::proper_transitive_subgroup(&listed.group()).is_none());
        let mut expected = Vec::from_iter(minimal.map(|listed| canonical_form(&listed.group()).canonical));
        expected.sort();
        for engine in [EngineChoice::A, EngineChoice::B] {
            assert_eq!(classes(&Census::new(engine).minimal_groups(&part).unwrap()), expected, "{part}");
        }
    }
}

#[test]
fn what_is_no_part_is_refused() {
    let census = Census::new(EngineChoice::B);
    let part =
        |block_size, top: Group| Part::imprimitive(Signature { block_size, top: canonical_form(&top).canonical });
    assert!(matches!(census.parts(64), Err(CensusError::Degree(64))));
    assert!(matches!(census.groups(&part(1, Group::symmetric(3))), Err(CensusError::NoSuchPart(_))));
    assert!(matches!(census.minimal_groups(&part(2, Group::trivial(3))), Err(CensusError::NoSuchPart(_))));
    assert_eq!(census.groups(&part(2, Group::symmetric(2))).unwrap().get(2).order, Order::of(8));
}
