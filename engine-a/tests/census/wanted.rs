//! The groups that a caller wants, against the whole part.

use std::collections::BTreeSet;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};

use algebra::{
    BlockSystem, Cancelled, Canonical, Engine, Group, Monitor, Order, Perm, PointSet, Rng, Signature, Wanted,
    WantedOrders, canonical_form,
};
use engine_a::{Descent, DescentWithoutShortcuts};

use crate::lists::{Output, part, signatures};

const EVERYTHING: Wanted = Wanted { orders: &|_| true, only_minimal: false };
const MINIMAL: Wanted = Wanted { only_minimal: true, ..EVERYTHING };

#[derive(Default)]
struct Progress(AtomicU64);

impl Monitor for Progress {
    fn advance(&self, items: u64) {
        self.0.fetch_add(items, Ordering::Relaxed);
    }
}

/// The groups in the sequence in which they are given, after checking that the monitor has counted them.
fn given(engine: &dyn Engine, signature: &Signature, wanted: Wanted) -> Output {
    let (found, progress) = (Mutex::new(Vec::new()), Progress::default());
    let sink = |generators: &[Perm], order| found.lock().unwrap().push((generators.to_vec(), order));
    engine.wanted_groups(signature, wanted, &sink, &progress).unwrap();
    let found = found.into_inner().unwrap();
    assert_eq!(progress.0.into_inner(), found.len() as u64);
    found
}

/// Checks that the classes are distinct, and that each group has its order and acts on the blocks as the top group.
fn classes(signature: &Signature, groups: &Output) -> BTreeSet<Canonical> {
    let top = signature.top.group();
    let standard = BlockSystem::standard(signature.degree(), signature.block_size);
    let mut classes = BTreeSet::new();
    for (generators, order) in groups {
        let group = Group::new(signature.degree(), generators);
        assert_eq!(group.order(), *order);
        assert_eq!(standard.top_group(&group), top);
        assert!(classes.insert(canonical_form(&group).canonical), "{group:?} is repeated");
    }
    classes
}

#[test]
fn single_orders_ranges_and_scattered_sets_give_their_classes_of_the_whole_part() {
    let mut rng = Rng::new(0);
    let larger = [24, 27].into_iter().flat_map(signatures).step_by(23);
    for signature in (4..=21).flat_map(signatures).chain(larger) {
        let whole = classes(&signature, &part(&signature));
        let check = |orders: WantedOrders| {
            let groups = given(&Descent, &signature, Wanted { orders, only_minimal: false });
            let expected = whole.iter().filter(|class| orders(class.order())).cloned().collect();
            assert_eq!(classes(&signature, &groups), expected, "{signature:?}");
        };
        let orders = Vec::from_iter(whole.iter().map(Canonical::order).collect::<BTreeSet<_>>());
        let mut any_order = || orders[rng.below(orders.len())];
        // The least orders are those that the engine goes straight to.
        for &least in orders.iter().take(4) {
            check(&|order| order == least);
            check(&|order| order <= least);
        }
        let [one, another, third] = [any_order(), any_order(), any_order()];
        check(&|order| order == one);
        check(&|order| (one.min(another)..=one.max(another)).contains(&order));
        check(&|order| [signature.top.order(), another, third].contains(&order));
        check(&|_| false);
    }
}

/// Whether random elements, taken until they are transitive, generate a proper subgroup in one of so many attempts.
fn shows_proper_transitive_subgroup(group: &Group, attempts: usize, rng: &mut Rng) -> bool {
    (0..attempts).any(|_| {
        let mut generators = Vec::new();
        let mut orbit = PointSet::single(0);
        while orbit.len() < group.degree() {
            // Powers fall into small subgroups more often.
            let element = group.random_element(rng).pow(1 + rng.below(6) as u64);
            if element.image_of(orbit) != orbit {
                generators.push(element);
                orbit = orbit.closure(&generators);
            }
        }
        Group::with_order(group.degree(), &generators, group.order()).order() != group.order()
    })
}

/// No search finds a proper transitive subgroup in a minimal group, so the loss of one fails this test.
#[test]
fn each_group_that_is_left_out_as_not_minimal_has_a_proper_transitive_subgroup() {
    let mut rng = Rng::new(0);
    let (mut class_count, mut given_count) = (0, 0);
    for signature in (4..=27).flat_map(signatures) {
        if signature.degree() > 15 && shows_proper_transitive_subgroup(&signature.top.group(), 100, &mut rng) {
            continue;
        }
        let whole = classes(&signature, &part(&signature));
        let kept = classes(&signature, &given(&Descent, &signature, MINIMAL));
        assert!(kept.is_subset(&whole));
        for left_out in whole.difference(&kept).map(Canonical::group) {
            assert!(shows_proper_transitive_subgroup(&left_out, 100_000, &mut rng), "{left_out:?} may be minimal");
        }
        class_count += whole.len();
        given_count += kept.len();

        let orders = &|order: Order| order <= signature.top.order() * Order::of(4);
        let small = classes(&signature, &given(&Descent, &signature, Wanted { orders, ..MINIMAL }));
        assert!(small.iter().all(|class| orders(class.order()) && whole.contains(class)));
        assert!(kept.iter().filter(|class| orders(class.order())).all(|class| small.contains(class)));
    }
    assert!(3 * given_count < class_count, "{given_count} of {class_count} groups are given");
}

#[test]
fn the_twin_leaves_out_no_group_of_a_wanted_order() {
    let orders = &|order: Order| order.exponent_of(2) < 4;
    for signature in signatures(12) {
        let mut expected = classes(&signature, &part(&signature));
        expected.retain(|class| orders(class.order()));
        let groups = given(&DescentWithoutShortcuts, &signature, Wanted { orders, ..MINIMAL });
        assert_eq!(classes(&signature, &groups), expected);
    }
}

#[test]
fn on_one_thread_the_sequence_does_not_depend_on_the_parts_before() {
    let signatures: Vec<_> = [12, 16, 18].into_iter().flat_map(signatures).step_by(2).collect();
    let pool = || rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    for wanted in [EVERYTHING, MINIMAL, Wanted { orders: &|order| order <= Order::of(64), ..EVERYTHING }] {
        let sequence = |signature| given(&Descent, signature, wanted);
        let forwards: Vec<_> = pool().install(|| signatures.iter().map(sequence).collect());
        let backwards: Vec<_> = pool().install(|| signatures.iter().rev().map(sequence).collect());
        assert!(forwards.iter().eq(backwards.iter().rev()));
    }
}

#[test]
fn a_group_reaches_the_sink_before_the_rest_are_made() {
    struct StopsAtFirstGroup(Progress);
    impl Monitor for StopsAtFirstGroup {
        fn is_cancelled(&self) -> bool {
            self.0.0.load(Ordering::Relaxed) > 0
        }
    }
    let signature = Signature { block_size: 2, top: canonical_form(&Group::symmetric(4)).canonical };
    let monitor = StopsAtFirstGroup(Progress::default());
    let result = Descent.wanted_groups(&signature, EVERYTHING, &|_, _| monitor.0.advance(1), &monitor);
    assert_eq!((result, monitor.0.0.into_inner()), (Err(Cancelled), 1));
}
