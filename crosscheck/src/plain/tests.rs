use algebra::{Group, Order, Perm, Rng, wreath_product};
use notation::read_permutation;

use super::*;

fn perms(degree: usize, texts: &[&str]) -> Vec<Perm> {
    texts.iter().map(|text| read_permutation(text, degree).unwrap()).collect()
}

#[test]
fn well_known_orders_are_confirmed_and_no_others() {
    let m11 = perms(11, &["(1,2,3,4,5,6,7,8,9,10,11)", "(3,7,11,8)(4,10,5,6)"]);
    assert_eq!(confirm_order(11, &m11, Order::of(7920)), Ok(()));
    for wrong in [11, 3960, 15840] {
        assert_eq!(confirm_order(11, &m11, Order::of(wrong)), Err(Refusal::WrongOrder(Order::of(7920))));
    }
    assert_eq!(confirm_order(1, &[], Order::ONE), Ok(()));
    assert_eq!(confirm_order(48, Group::symmetric(48).generators(), Order::factorial(48)), Ok(()));
    assert_eq!(confirm_order(10, &m11, Order::of(7920)), Err(Refusal::PastTheDegree));
}

#[test]
fn a_subgroup_or_an_overgroup_is_not_taken_for_a_conjugate() {
    let (square, rotations) = (perms(4, &["(1,2,3,4)", "(1,3)"]), perms(4, &["(1,2,3,4)"]));
    let confirm = |order, first, second| confirm_conjugate(4, Order::of(order), first, &Perm::IDENTITY, second);
    assert_eq!(confirm(8, &square, &square), Ok(()));
    assert_eq!(confirm(8, &square, &rotations), Err(Refusal::NotConjugated));
    assert_eq!(confirm(4, &rotations, &square), Err(Refusal::NotConjugated));
    assert_eq!(confirm(4, &square, &rotations), Err(Refusal::WrongOrder(Order::of(8))));
}

#[test]
fn it_agrees_with_the_fast_chains_on_random_subgroups_of_wreath_products() {
    let mut refused = 0;
    for seed in 0..300 {
        let rng = &mut Rng::new(seed);
        let mut whole = Group::symmetric(2 + rng.below(3));
        while whole.degree() <= 16 {
            whole = wreath_product(&Group::symmetric(2 + rng.below(2)), &whole);
        }
        let degree = whole.degree();
        let generators: Vec<_> = (0..=rng.below(3)).map(|_| whole.random_element(rng).pow(1 + seed % 4)).collect();
        let group = Group::new(degree, &generators);
        let conjugator = Perm::random(degree, rng);
        let conjugate = group.conjugated_by(&conjugator).random_generators(rng);
        let confirm = |conjugator| confirm_conjugate(degree, group.order(), &generators, &conjugator, &conjugate);
        assert_eq!(confirm(conjugator), Ok(()), "seed {seed}");

        let spoiler = whole.random_element(rng);
        assert_eq!(confirm(spoiler * conjugator).is_ok(), group.is_normalised_by(&spoiler), "seed {seed}");
        refused += usize::from(!group.is_normalised_by(&spoiler));
    }
    assert!(refused > 100);
}
