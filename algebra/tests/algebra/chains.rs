use std::collections::BTreeSet;

use algebra::{Group, NotAPermutation, Order, Perm, PointSet, Rng};

use crate::samples::{cycles, elements, large_group, small_group};

fn listed(group: &Group) -> BTreeSet<Perm> {
    let mut all = BTreeSet::new();
    group.for_each_element(|element| assert!(all.insert(*element)));
    all
}

#[test]
fn products_read_from_left_to_right() {
    assert_eq!(cycles(&[&[1, 2], &[2, 3]]).to_string(), "(1,3,2)");
    assert_eq!(cycles(&[&[1, 2]]).conjugated_by(&cycles(&[&[2, 3]])).to_string(), "(1,3)");
    assert_eq!(cycles(&[&[1, 2, 3, 4], &[5, 6, 7, 8, 9, 10]]).order(), 12);
}

#[test]
fn bad_images_are_refused() {
    assert_eq!(Perm::from_images(&[1, 1, 2]), Err(NotAPermutation::Repeated(1)));
    assert_eq!(Perm::from_images(&[0, 2]), Err(NotAPermutation::OutOfRange { point: 2, degree: 2 }));
    assert_eq!(Perm::from_images(&[0; 65]), Err(NotAPermutation::TooManyPoints(65)));
}

#[test]
fn orders_are_exact_past_128_bits() {
    let order = Group::new(48, Group::symmetric(48).generators()).order();
    assert_eq!(order.to_string(), "12413915592536072670862289047373375038521486354677760000000000");
    let mut rng = Rng::new(1);
    let mut random = || (0..rng.below(60)).map(|_| Order::of(1 + rng.below(64))).product::<Order>();
    for _ in 0..500 {
        let (a, b) = (random(), random());
        assert_eq!(a.cmp(&b), a.to_biguint().cmp(&b.to_biguint()), "{a} and {b}");
    }
}

#[test]
fn the_mathieu_group_has_its_order() {
    let generators = [
        Perm::from_fn(23, |point| (point + 1) % 23),
        cycles(&[&[3, 17, 10, 7, 9], &[4, 13, 14, 19, 5], &[8, 18, 11, 12, 23], &[15, 20, 22, 21, 16]]),
    ];
    let group = Group::new(23, &generators);
    assert_eq!(group.order().to_u64(), Some(10_200_960));
    assert_eq!(group.pointwise_stabiliser(PointSet::below(4)).order().to_u64(), Some(48));
    assert!(group.is_primitive() && group.perfect_residual() == group);
}

#[test]
fn chains_hold_just_the_products_of_the_generators() {
    for seed in 0..300 {
        let (group, mut rng) = small_group(seed);
        let expected = elements(group.generators());
        assert_eq!(listed(&group), expected, "seed {seed}");
        assert_eq!(group.order().to_u64(), Some(expected.len() as u64), "seed {seed}");
        let other = Perm::random(group.degree(), &mut rng);
        assert_eq!(group.contains(&other), expected.contains(&other), "seed {seed}");

        let point = rng.below(group.degree());
        let fixing: BTreeSet<_> = expected.iter().copied().filter(|g| g.apply(point) == point).collect();
        assert_eq!(listed(&group.stabiliser(point)), fixing, "seed {seed}");
        assert_eq!(elements(group.stabiliser(point).generators()), fixing, "seed {seed}");
        assert_eq!(listed(&group.with_base(&[point, 0])), expected, "seed {seed}");
        assert_eq!(group.orbit(point), expected.iter().map(|g| g.apply(point)).collect(), "seed {seed}");

        let commutators: BTreeSet<_> =
            expected.iter().flat_map(|a| group.generators().iter().map(|b| a.commutator(b))).collect();
        let derived = Group::new(group.degree(), &Vec::from_iter(commutators));
        assert_eq!(group.derived_subgroup(), derived, "seed {seed}");
    }
}

#[test]
fn every_way_to_build_a_group_gives_the_same_one() {
    for seed in 0..200 {
        let (group, mut rng) = large_group(seed);
        let degree = group.degree();
        let mut grown = Group::trivial(degree);
        for generator in group.random_generators(&mut rng) {
            grown.extend(&generator);
        }
        assert_eq!(grown, group, "seed {seed}");
        assert_eq!(Group::with_order(degree, group.generators(), group.order()), group, "seed {seed}");
        assert_eq!(Group::with_order(degree, group.generators(), Order::factorial(degree)), group, "seed {seed}");
        assert_eq!(Group::new(degree, &group.few_generators()), group, "seed {seed}");
        assert_eq!(Group::new(degree, &group.strong_generators()), group, "seed {seed}");
        let rebased = group.with_base(&[rng.below(degree), rng.below(degree), rng.below(degree)]);
        assert_eq!(rebased, group, "seed {seed}");
        assert!(group.contains(&rebased.random_element(&mut rng)), "seed {seed}");
    }
}
