//! The wanted groups of a part against the whole part, and the minimal ones against a plain search for subgroups.

mod common;

use std::collections::BTreeSet;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use algebra::{
    Canonical, Engine, Group, Monitor, Order, Perm, PointSet, Rng, Signature, Unwatched, Wanted, WantedOrders,
    canonical_form,
};
use engine_b::Lifting;

use common::{List, listed, parts, parts_of_degree};

#[derive(Default)]
struct Counts {
    items: AtomicU64,
    polls: AtomicU64,
}

impl Monitor for Counts {
    fn advance(&self, items: u64) {
        self.items.fetch_add(items, Relaxed);
    }

    fn is_cancelled(&self) -> bool {
        self.polls.fetch_add(1, Relaxed);
        false
    }
}

fn wanted(signature: &Signature, orders: WantedOrders, only_minimal: bool) -> List {
    let (found, counts) = (Mutex::new(Vec::new()), Counts::default());
    let sink = |generators: &[Perm], order| found.lock().unwrap().push((generators.to_vec(), order));
    Lifting.wanted_groups(signature, Wanted { orders, only_minimal }, &sink, &counts).unwrap();
    let found = found.into_inner().unwrap();
    assert_eq!(counts.items.into_inner(), found.len() as u64, "{signature:?}");
    found
}

/// The classes of a list, in which each group must have its order, the standard blocks and the top, and come once.
fn classes(signature: &Signature, list: &List) -> BTreeSet<Canonical> {
    let (size, top) = (signature.block_size, signature.top.group());
    let on_blocks = |perm: &Perm| {
        let action = Perm::from_fn(top.degree(), |block| perm.apply(block * size) / size);
        assert!((0..signature.degree()).all(|point| perm.apply(point) / size == action.apply(point / size)));
        action
    };
    let mut classes = BTreeSet::new();
    for (generators, order) in list {
        let group = Group::new(signature.degree(), generators);
        assert_eq!(group.order(), *order, "{group:?}");
        assert_eq!(Group::new(top.degree(), &generators.iter().map(on_blocks).collect::<Vec<_>>()), top);
        assert!(classes.insert(canonical_form(&group).canonical), "{group:?} is repeated");
    }
    classes
}

/// All parts of the small degrees, and some with ties, twisted diagonals, insoluble affine groups and odd layers.
fn sample() -> impl Iterator<Item = Signature> {
    let shapes =
        [(2, 12, 23), (3, 8, 13), (4, 6, 8), (6, 4, 2), (8, 3, 1), (12, 2, 1), (5, 5, 2), (3, 9, 17), (6, 6, 5)];
    let larger = shapes.into_iter().flat_map(|(size, count, step)| parts(size, count).step_by(step));
    (4..=20).flat_map(parts_of_degree).chain(larger)
}

/// Whether some proper transitive subgroup holds these elements, given that none holds them and a `refuted` one. Such a
/// subgroup sends 0 to the first point outside their orbit, and all elements that do so are tried.
fn lies_in_proper_transitive(group: &Group, stabiliser: &[Perm], elements: &[Perm], refuted: &mut Vec<Perm>) -> bool {
    let subgroup = Group::new(group.degree(), elements);
    if subgroup.order() == group.order() || refuted.iter().any(|element| subgroup.contains(element)) {
        return false;
    }
    let Some(point) = (PointSet::below(group.degree()) - subgroup.orbit(0)).first() else { return true };
    let step = group.levels().next().unwrap().coset(point).forward;
    let known = refuted.len();
    for element in stabiliser.iter().map(|&fixing| fixing * step) {
        if lies_in_proper_transitive(group, stabiliser, &[elements, &[element]].concat(), refuted) {
            return true;
        }
        refuted.push(element);
    }
    refuted.truncate(known);
    false
}

/// Its time grows quickly with the order, so the tests bound that.
fn is_minimal(group: &Group) -> bool {
    let mut stabiliser = Vec::new();
    group.stabiliser(0).for_each_element(|&element| stabiliser.push(element));
    !lies_in_proper_transitive(&group.with_base(&[0]), &stabiliser, &[], &mut Vec::new())
}

#[test]
fn the_wanted_orders_are_those_of_the_whole_part() {
    let mut rng = Rng::new(0);
    for signature in sample() {
        let whole = classes(&signature, &listed(&signature));
        let orders = Vec::from_iter(whole.iter().map(Canonical::order).collect::<BTreeSet<_>>());
        let Some(&least) = orders.first() else { continue };
        let [one, other] = [(); 2].map(|()| orders[rng.below(orders.len())]);
        let scattered: BTreeSet<_> = orders.iter().copied().filter(|_| rng.below(3) == 0).collect();
        let filters: [WantedOrders; 6] = [
            &|order| order == least,
            &|order| order == one,
            &|order| order <= orders[orders.len() / 4],
            &|order| (one.min(other)..=one.max(other)).contains(&order),
            &|order| order >= orders[3 * orders.len() / 4],
            &|order| scattered.contains(&order),
        ];
        for filter in filters {
            let expected: BTreeSet<_> = whole.iter().filter(|class| filter(class.order())).cloned().collect();
            assert!(classes(&signature, &wanted(&signature, filter, false)) == expected, "{signature:?}");
        }
    }
}

#[test]
fn each_group_that_is_left_out_has_a_proper_transitive_subgroup() {
    let is_searched = |order| order <= Order::of(2000);
    let (mut given, mut left_out) = (0, 0);
    for signature in sample() {
        let whole = classes(&signature, &wanted(&signature, &is_searched, false));
        let candidates = classes(&signature, &wanted(&signature, &is_searched, true));
        assert!(candidates.is_subset(&whole), "{signature:?}");
        for class in whole.difference(&candidates) {
            assert!(!is_minimal(&class.group()), "{:?} is lost", class.group());
        }
        given += candidates.len();
        left_out += whole.len() - candidates.len();
    }
    assert!(left_out > given, "{left_out} groups are left out, and {given} are given");
}

#[test]
fn the_candidates_hold_the_published_numbers_of_minimal_groups() {
    let is_searched = |order| order <= Order::of(3000);
    // The counts of Holt and Royle, in degrees whose minimal groups are all small enough to search.
    for (degree, published) in [(6, 4), (9, 2), (10, 6), (12, 17), (14, 6), (15, 4)] {
        let primitive = Mutex::new(Vec::new());
        let sink = |generators: &[Perm], order| primitive.lock().unwrap().push((generators.to_vec(), order));
        Lifting.primitive_groups(degree, &sink, &Unwatched).unwrap();
        let imprimitive = parts_of_degree(degree).flat_map(|signature| wanted(&signature, &is_searched, true));
        let candidates = imprimitive.chain(primitive.into_inner().unwrap()).filter(|&(_, order)| is_searched(order));
        let minimal = candidates.filter(|(generators, _)| is_minimal(&Group::new(degree, generators)));
        assert_eq!(minimal.count(), published, "degree {degree}");
    }
}

#[test]
fn unwanted_orders_spare_the_walk() {
    // The engine polls once for each part, each stage and each class of submodules that it visits.
    let polls = |orders: WantedOrders| {
        let counts = Counts::default();
        for signature in parts_of_degree(16) {
            Lifting.wanted_groups(&signature, Wanted { orders, only_minimal: false }, &|_, _| (), &counts).unwrap();
        }
        counts.polls.into_inner()
    };
    let all = polls(&|_| true);
    assert_eq!(polls(&|_| false), parts_of_degree(16).count() as u64);
    assert!(5 * polls(&|order| order == Order::of(32)) < all);
    assert!(2 * polls(&|order| order >= Order::of(1 << 20)) < all);
}

#[test]
fn one_thread_gives_the_same_sequence_whatever_came_before() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let signatures: Vec<_> = parts_of_degree(16).chain(parts_of_degree(18)).collect();
    let sequence = |signature| pool.install(|| wanted(signature, &|_| true, false));
    let forwards: Vec<_> = signatures.iter().map(sequence).collect();
    assert!(signatures.iter().rev().map(sequence).eq(forwards.into_iter().rev()));
}
