//! Groups above degree 48 that are built here, without the engine's layers, must be in its list.

mod common;

use std::collections::{BTreeMap, BTreeSet};

use algebra::{Canonical, Group, LookupEngine, Order, Perm, Rng, Signature, Unwatched, canonical_form, wreath_product};
use engine_b::Lifting;

use common::{listed, parts, tops};

/// Looks up each group, which must be transitive and imprimitive, and checks the conjugator.
fn assert_all_found(groups: impl IntoIterator<Item = Group>) {
    let mut by_part: BTreeMap<Signature, Vec<Group>> = BTreeMap::new();
    for group in groups {
        let (signature, systems) = Signature::of(&group).unwrap();
        let on_blocks = canonical_form(&systems[0].top_group(&group)).conjugator;
        let size = signature.block_size;
        let to_top = Perm::from_fn(group.degree(), |x| on_blocks.apply(x / size) * size + x % size);
        by_part.entry(signature).or_default().push(group.conjugated_by(&(systems[0].standardiser() * to_top)));
    }
    assert!(!by_part.is_empty());
    for (signature, groups) in by_part {
        let result = Lifting.with_index(&signature, &Unwatched, &mut |index| {
            let mut finder = index.finder();
            for group in &groups {
                let found = finder.find(group.generators(), group.order()).unwrap_or_else(|| panic!("{group:?}"));
                let own = Group::new(group.degree(), finder.group(found.number).0);
                assert_eq!(group.conjugated_by(&found.conjugator), own);
            }
        });
        result.unwrap();
    }
}

/// The transitive ones among a descending chain of random subgroups.
fn random_subgroups(group: &Group, rng: &mut Rng) -> Vec<Group> {
    let mut chain = vec![group.clone()];
    for _ in 0..12 {
        let generators = [(); 2].map(|()| chain[chain.len() - 1].random_element(rng).pow(1 + rng.below(3) as u64));
        chain.extend(Some(Group::new(group.degree(), &generators)).filter(Group::is_transitive));
    }
    chain
}

fn primitive_groups(degree: usize) -> impl Iterator<Item = Group> {
    tops(degree).iter().map(Canonical::group).filter(Group::is_primitive)
}

fn primitive_of_order(degree: usize, order: usize) -> Group {
    primitive_groups(degree).find(|group| group.order() == Order::of(order)).unwrap()
}

#[test]
fn random_subgroups_of_wreath_products_are_found() {
    let mut rng = Rng::new(0);
    let mut groups = Vec::new();
    for (block_size, count) in [(25, 2), (26, 2), (27, 2), (28, 2), (31, 2), (3, 17), (3, 19), (2, 31)] {
        for local in primitive_groups(block_size) {
            // The top of least order leaves the most submodules.
            let top = tops(count).first().unwrap().group();
            groups.extend(random_subgroups(&wreath_product(&local, &top), &mut rng));
        }
    }
    assert_all_found(groups);
}

/// The orders of the groups on two blocks whose local group has this order.
fn orders_on_two_blocks(block_size: usize, local_order: usize) -> Vec<Order> {
    let has_local_order = |generators: &[Perm]| {
        let group = Group::new(2 * block_size, generators);
        group.minimal_block_systems()[0].local_group(&group).order() == Order::of(local_order)
    };
    let list = parts(block_size, 2).flat_map(|part| listed(&part));
    let mut orders: Vec<_> =
        list.filter(|(generators, _)| has_local_order(generators)).map(|(_, order)| order).collect();
    orders.sort();
    orders
}

/// T = L3(5) and T = L5(2) have Out(T) = 2, and are their own normalisers on 31 points. The kernel on two blocks is T²
/// or a diagonal. The plain diagonal gives T × 2, which has blocks of 2. So T wr 2 and Aut(T) are left.
#[test]
fn a_graph_automorphism_joins_the_points_and_the_hyperplanes() {
    for order in [372_000, 9_999_360] {
        assert_eq!(orders_on_two_blocks(31, order), [Order::of(2 * order), Order::of(2) * Order::of(order).pow(2)]);
    }
}

/// The action of a group on the right cosets of a subgroup.
fn on_cosets(group: &Group, subgroup: &Group) -> Group {
    let position =
        |cosets: &[Perm], element: Perm| cosets.iter().position(|c| subgroup.contains(&(element * c.inverse())));
    let mut cosets = vec![Perm::IDENTITY];
    let mut next = 0;
    while let Some(&coset) = cosets.get(next) {
        next += 1;
        for &generator in group.generators() {
            if position(&cosets, coset * generator).is_none() {
                cosets.push(coset * generator);
            }
        }
    }
    let action = |&generator| Perm::from_fn(cosets.len(), |i| position(&cosets, cosets[i] * generator).unwrap());
    Group::new(cosets.len(), &group.generators().iter().map(action).collect::<Vec<_>>())
}

/// The socle A5⁴ of (Sym(5) wr 2) wr 2 acts on two grids of 5 by 5. A random subgroup almost always holds all of it, so
/// these are drawn from the normaliser of a diagonal A5².
#[test]
fn groups_with_diagonals_between_two_grids_are_found() {
    let mut rng = Rng::new(0);
    let socle = primitive_of_order(25, 2 * 60 * 60).perfect_residual();
    let on_both = |perm: &Perm| Perm::from_fn(50, |x| x / 25 * 25 + perm.apply(x % 25));
    let diagonal = Group::new(50, &socle.generators().iter().map(on_both).collect::<Vec<_>>());
    let normaliser = canonical_form(&diagonal).normaliser(&diagonal);
    assert_all_found((0..20).flat_map(|_| random_subgroups(&normaliser, &mut rng)));
}

#[test]
fn the_regular_alternating_group_is_found() {
    let regular = on_cosets(&Group::symmetric(5).derived_subgroup(), &Group::trivial(5));
    assert_eq!((regular.degree(), regular.order()), (60, Order::of(60)));
    assert_all_found([regular]);
}

/// A block's stabiliser in these tops maps onto a primitive group, so they act on more points with no kernel on the
/// blocks: Alt(8) and AGL(3,2) on 56 ordered pairs, L2(11) on 55 cosets of A4.
#[test]
fn groups_that_are_faithful_on_their_blocks_are_found() {
    let mut rng = Rng::new(0);
    let on_pairs = |group: Group| on_cosets(&group, &group.stabiliser(0).stabiliser(1));
    let linear = primitive_of_order(11, 660);
    let icosahedral = linear.stabiliser(0);
    let mut subgroups =
        std::iter::repeat_with(|| Group::new(11, &[(); 2].map(|()| icosahedral.random_element(&mut rng))));
    let tetrahedral = subgroups.find(|group| group.order() == Order::of(12)).unwrap();
    let groups = [
        on_pairs(primitive_of_order(8, 20160)),
        on_pairs(primitive_of_order(8, 1344)),
        on_cosets(&linear, &tetrahedral),
    ];
    assert_eq!(groups.iter().map(Group::degree).collect::<BTreeSet<_>>(), BTreeSet::from([55, 56]));
    assert_all_found(groups);
}
