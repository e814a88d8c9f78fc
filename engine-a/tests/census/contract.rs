//! What the engine promises its caller about a part.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicU64, Ordering};

use algebra::{Cancelled, Engine, Group, Monitor, Order, Orders, Perm, Signature, canonical_form, wreath_product};
use engine_a::Descent;

use crate::lists::{part, signatures, slice};

#[test]
fn a_part_holds_distinct_classes_of_its_signature_with_their_orders() {
    for signature in [12, 16, 18, 20, 27].into_iter().flat_map(signatures) {
        let mut classes = BTreeSet::new();
        for (generators, order) in part(&signature) {
            let group = Group::new(signature.degree(), &generators);
            assert_eq!(group.order(), order);
            assert_eq!(Signature::of(&group).unwrap().0, signature);
            assert!(classes.insert(canonical_form(&group).canonical), "{group:?} is repeated");
        }
    }
}

/// Every part up to degree 21, and some of three degrees with more layers, larger stages and more rival parents.
fn parts_for_normalisers() -> impl Iterator<Item = Signature> {
    (4..=21).flat_map(signatures).chain([24, 27, 30].into_iter().flat_map(signatures).step_by(11))
}

#[test]
fn the_groups_of_a_part_come_with_the_orders_of_their_whole_normalisers() {
    for signature in parts_for_normalisers() {
        let with_canonical_form = |(generators, group): (Vec<Perm>, Order)| {
            let normaliser = canonical_form(&Group::new(signature.degree(), &generators)).normaliser_order;
            (generators, Orders { group, normaliser })
        };
        let expected: Vec<_> = part(&signature).into_iter().map(with_canonical_form).collect();
        assert_eq!(slice(&Descent, &signature, &|_| true), expected);
    }
}

#[test]
fn a_slice_is_the_groups_of_its_orders_on_the_same_generators() {
    let slicings: [fn(Order) -> usize; 3] = [
        |order| order.exponent_of(2),
        |order| order.exponent_of(3) / 2,
        |order| (order.exponent_of(2) + 2 * order.exponent_of(3) + order.exponent_of(5)) % 4,
    ];
    for signature in parts_for_normalisers() {
        let whole = slice(&Descent, &signature, &|_| true);
        for number_of in slicings {
            for number in whole.iter().map(|(_, orders)| number_of(orders.group)).collect::<BTreeSet<_>>() {
                let wanted = |order| number_of(order) == number;
                let expected: Vec<_> = whole.iter().filter(|(_, orders)| wanted(orders.group)).cloned().collect();
                assert_eq!(slice(&Descent, &signature, &wanted), expected);
            }
        }
        assert_eq!(slice(&Descent, &signature, &|_| false), []);
    }
}

#[test]
fn the_generators_are_the_same_on_any_number_of_threads() {
    let signatures: Vec<_> = [16, 18, 24].into_iter().flat_map(signatures).step_by(3).collect();
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| signatures.iter().map(part).collect::<Vec<_>>())
    };
    assert!(on(1) == on(4));
}

#[test]
fn a_part_stops_soon_after_it_is_cancelled() {
    struct Budget(AtomicU64);
    impl Monitor for Budget {
        fn advance(&self, items: u64) {
            self.0.fetch_add(items, Ordering::Relaxed);
        }

        fn is_cancelled(&self) -> bool {
            self.0.load(Ordering::Relaxed) >= 5
        }
    }
    let top = canonical_form(&wreath_product(&Group::symmetric(2), &Group::symmetric(4))).canonical;
    let (signature, monitor) = (Signature { block_size: 4, top }, Budget(AtomicU64::new(0)));
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    assert_eq!(pool.install(|| Descent.imprimitive_groups(&signature, &|_, _| (), &monitor)), Err(Cancelled));
    assert_eq!(monitor.0.into_inner(), 5);
}
