use algebra::{Cancelled, Monitor, Order, Unwatched};
use catalogue::{Census, EngineChoice};
use diagrams::{Diagram, Listing, Size, SubgroupClasses, burnside_count};

use crate::{classes, listed};

fn both_counts(degree: usize, vertices: usize) -> u64 {
    let constructed = Listing::new(classes(degree), vertices).count(&Unwatched).unwrap();
    assert_eq!(burnside_count(classes(degree), vertices, &Unwatched), Ok(constructed.into()), "({degree}, {vertices})");
    constructed
}

/// OEIS A000638 counts the classes and A005432 the subgroups, which tests the normalisers too.
#[test]
fn subgroup_classes_and_their_sizes_are_the_published_ones() {
    let class_counts = [1, 2, 4, 11, 19, 56, 96, 296, 554, 1593, 3094, 10723, 20832];
    let subgroup_counts =
        [1, 2, 6, 30, 156, 1455, 11300, 151221, 1694723, 29594446, 404126228, 10594925360, 175238308453];
    for degree in 1..=13 {
        let classes = classes(degree).as_slice();
        let sizes = classes.iter().map(|class| (Order::factorial(degree) / class.normaliser_order()).to_u64().unwrap());
        assert_eq!((classes.len(), sizes.sum::<u64>()), (class_counts[degree - 1], subgroup_counts[degree - 1]));
        assert!(classes.iter().all(|class| class.group().to_group().order() == class.order()));
    }
}

#[test]
fn representatives_do_not_depend_on_the_engine() {
    let from_a = SubgroupClasses::new(8, &Census::new(EngineChoice::A), &Unwatched).unwrap();
    assert!(from_a.as_slice().iter().map(|class| class.group()).eq(classes(8).as_slice().iter().map(|c| c.group())));
}

/// From Chijoff's Table 1 and the library of the GAP package LocalActionDiagrams (Chijoff and Tornier).
#[test]
fn both_methods_give_the_published_counts() {
    let one_vertex = [1, 3, 6, 19, 40, 125, 285, 904, 2240, 7213, 19326, 68849, 199007];
    assert_eq!((1..=13).map(|degree| both_counts(degree, 1)).collect::<Vec<_>>(), one_vertex);
    assert_eq!((1..=5).map(|degree| both_counts(degree, 2)).collect::<Vec<_>>(), [1, 4, 26, 200, 1449]);
    assert_eq!((2..=4).map(|degree| both_counts(degree, 3)).collect::<Vec<_>>(), [4, 78, 2494]);
    assert_eq!([both_counts(2, 4), both_counts(3, 4), both_counts(3, 5)], [4, 356, 1539]);
}

/// Our own results, as `docs/diagrams.md` lists them.
#[test]
fn the_methods_agree_past_the_published_counts() {
    assert_eq!([6, 7, 8].map(|degree| both_counts(degree, 2)), [13484, 106525, 1081892]);
    assert_eq!([5, 6].map(|degree| both_counts(degree, 3)), [67355, 2241433]);
    assert_eq!([4, 5].map(|degree| both_counts(degree, 4)), [39762, 4051885]);
    assert_eq!(both_counts(3, 9), 1316185);
}

/// Degree 1 allows one edge at most. Degree 2 allows a cycle, and paths with two kinds of end.
#[test]
fn long_diagrams_of_low_degree_are_those_expected() {
    assert_eq!([both_counts(1, 3), both_counts(1, 40)], [0, 0]);
    assert_eq!([both_counts(2, 12), both_counts(2, 40)], [4, 4]);
}

#[test]
fn a_count_that_is_too_costly_gives_a_bound() {
    assert_eq!(Size::of(classes(5), 2), Size::Exactly(1449u16.into()));
    assert_eq!(Size::of(classes(3), 1000), Size::AtLeast(num_bigint::BigUint::from(2u8).pow(999)));
}

/// With every sibling spelt out on the way down, this would take gigabytes.
#[test]
fn an_endless_listing_of_long_diagrams_starts() {
    let mut first = None;
    let keep = |batch: Vec<Diagram>| {
        first = batch.into_iter().next();
        if first.is_some() { Err(Cancelled) } else { Ok(()) }
    };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let listing = Listing::new(classes(10), 300);
    pool.install(|| listing.for_each(&Unwatched, |batch, it| batch.push(it.clone()), keep)).unwrap_err();
    assert_eq!(first.unwrap().groups().len(), 300);
}

#[test]
fn the_order_does_not_depend_on_the_threads() {
    classes(6);
    let on = |threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| listed(6, 2));
    assert!(on(1) == on(3));
}

#[test]
fn a_census_stops_when_it_is_cancelled_or_its_consumer_fails() {
    struct Impatient;
    impl Monitor for Impatient {
        fn advance(&self, _: u64) {}
        fn is_cancelled(&self) -> bool {
            true
        }
    }
    let endless = Listing::new(classes(6), 12);
    assert_eq!(burnside_count(classes(6), 100, &Impatient), Err(Cancelled));
    assert_eq!(endless.count(&Impatient), Err(Cancelled));
    assert_eq!(endless.for_each(&Unwatched, |_: &mut (), _| (), |()| Err(Cancelled)), Err(Cancelled));
}
