//! A non-abelian simple group T, with all its outer automorphisms, induced by permutations or not.
//!
//! An automorphism is known by what it does to one generating pair. The alternating groups in their natural action have
//! just those of the symmetric group, degree 6 aside. For the others the pair is a generator of a Sylow subgroup of
//! prime order and an involution. By Sylow's theorem every outer class then holds an automorphism that sends the first
//! to one of its powers, so it is enough to try each power with each involution.

use algebra::{Group, Order, Perm, PointSet, Rng};

use super::Homomorphism;
use super::homomorphism::residue;
use super::involutions::involutions;
use super::simplicity::is_simple;

/// Two elements that generate T.
pub(crate) type Pair = [Perm; 2];

/// A representative of an outer class.
pub(crate) struct Automorphism {
    /// The image of the standard pair.
    pub(crate) pair: Pair,
    pub(crate) map: Homomorphism,
}

/// The group T and its outer automorphisms. Those are numbered, the identity with 0, and act on the right.
pub(crate) struct SimpleGroup {
    /// On the standard pair, with its base in `orbit`.
    group: Group,
    /// An orbit of more than one point, on which T is therefore faithful.
    orbit: PointSet,
    pub(crate) automorphisms: Vec<Automorphism>,
    products: Vec<Vec<u8>>,
}

impl SimpleGroup {
    /// `None` unless the group, which must not be trivial, is simple and not abelian.
    pub(super) fn new(group: &Group) -> Option<Self> {
        let degree = group.degree();
        let order = group.order();
        let orbit = group.levels().next().expect("a non-trivial group").orbit();
        // The only subgroup of index 2 is the alternating group, which is simple from degree 5 on.
        let is_alternating = order * Order::of(2) == Order::factorial(degree);
        let candidates = if is_alternating && (degree == 5 || degree > 6) {
            alternating_pairs(degree)
        } else {
            let involutions = involutions(group);
            if !is_simple(group, &involutions) {
                return None;
            }
            candidate_pairs(group, &involutions)
        };
        let group = Group::with_order(degree, &candidates[0], order).with_base(&orbit.iter().collect::<Vec<_>>());
        let mut simple = Self { group, orbit, automorphisms: Vec::new(), products: Vec::new() };
        for pair in candidates {
            if simple.find_class(&pair).is_none() {
                // T is simple, so a homomorphism to itself that is not trivial is an automorphism.
                let map = Homomorphism::new(&simple.group, degree, &pair);
                simple.automorphisms.extend(map.map(|map| Automorphism { pair, map }));
            }
        }
        let all = &simple.automorphisms;
        assert!(all.len() < 256, "{} outer automorphisms cannot be numbered in a byte", all.len());
        let product = |a: &Automorphism, b: &Automorphism| simple.class_of(&a.pair.map(|perm| b.map.apply(&perm)));
        simple.products = all.iter().map(|a| all.iter().map(|b| product(a, b)).collect()).collect();
        Some(simple)
    }

    pub(crate) fn order(&self) -> Order {
        self.group.order()
    }

    pub(super) fn is_normalised_by(&self, perm: &Perm) -> bool {
        self.group.is_normalised_by(perm)
    }

    pub(crate) fn product(&self, first: u8, second: u8) -> u8 {
        self.products[usize::from(first)][usize::from(second)]
    }

    pub(crate) fn inverse(&self, class: u8) -> u8 {
        self.products[usize::from(class)].iter().position(|&product| product == 0).expect("a group") as u8
    }

    /// The outer class of conjugation by an element that normalises T.
    pub(crate) fn class_induced_by(&self, perm: &Perm) -> u8 {
        self.class_of(&self.automorphisms[0].pair.map(|generator| generator.conjugated_by(perm)))
    }

    fn class_of(&self, pair: &Pair) -> u8 {
        self.find_class(pair).expect("the outer automorphisms are all known")
    }

    fn find_class(&self, pair: &Pair) -> Option<u8> {
        self.automorphisms
            .iter()
            .position(|known| self.conjugator(&known.pair, pair).is_some())
            .map(|class| class as u8)
    }

    /// The element of T that conjugates one generating pair to the other, if there is one.
    pub(crate) fn conjugator(&self, from: &Pair, to: &Pair) -> Option<Perm> {
        self.orbit.iter().find_map(|image| {
            let on_orbit = self.intertwiner(from, to, image)?;
            let element = residue(&self.group, &on_orbit)?.inverse() * on_orbit;
            (from.map(|perm| perm.conjugated_by(&element)) == *to).then_some(element)
        })
    }

    /// The permutation of the orbit that sends its first point to `image` and carries `from` to `to` there.
    fn intertwiner(&self, from: &Pair, to: &Pair, image: usize) -> Option<Perm> {
        let start = self.orbit.first()?;
        let mut images = *Perm::IDENTITY.images();
        images[start] = image as u8;
        let mut reached = PointSet::single(start);
        let mut pending = reached;
        while let Some(point) = pending.first() {
            pending -= PointSet::single(point);
            for (old, new) in from.iter().zip(to) {
                let (next, target) = (old.apply(point), new.apply(images[point].into()) as u8);
                if !reached.contains(next) {
                    images[next] = target;
                    reached.insert(next);
                    pending.insert(next);
                } else if images[next] != target {
                    return None;
                }
            }
        }
        Perm::from_images(&images).ok()
    }
}

/// A 3-cycle and a long even cycle, and their conjugates by a transposition.
fn alternating_pairs(degree: usize) -> Vec<Pair> {
    let cycle = |points: std::ops::Range<usize>| Perm::cycle(&points.collect::<Vec<_>>()).expect("distinct points");
    let pair = [cycle(0..3), cycle(1 - degree % 2..degree)];
    vec![pair, pair.map(|perm| perm.conjugated_by(&cycle(0..2)))]
}

/// A generating pair, then pairs that include an image of it in each outer class.
fn candidate_pairs(group: &Group, involutions: &[Perm]) -> Vec<Pair> {
    let (prime, exponent) = group.order().factors().last().expect("a non-trivial group");
    assert_eq!(exponent, 1, "the Sylow subgroup for the greatest prime of a simple layer must have prime order");
    let prime = prime as u64;
    let mut rng = Rng::new(0);
    let first = loop {
        let element = group.random_element(&mut rng);
        if element.order().is_multiple_of(prime) {
            break element.pow(element.order() / prime);
        }
    };
    let generates = |second: &&Perm| Group::new(group.degree(), &[first, **second]).order() == group.order();
    let standard = [first, *involutions.iter().find(generates).expect("an involution completes a generating pair")];
    // Automorphisms keep the orders of the words ab, ab·a²b, ab·a²b·a³b and so on.
    let word_orders = |[a, b]: Pair| {
        (1..=5).scan(Perm::IDENTITY, move |word, exponent| {
            *word *= a.pow(exponent) * b;
            Some(word.order())
        })
    };
    let expected: Vec<u64> = word_orders(standard).collect();
    let powers = (1..prime).map(|exponent| first.pow(exponent));
    let pairs = powers.flat_map(|power| involutions.iter().map(move |&involution| [power, involution]));
    std::iter::once(standard).chain(pairs.filter(|&pair| word_orders(pair).eq(expected.iter().copied()))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::primitive::primitive_groups;

    #[test]
    fn outer_automorphism_groups_have_the_orders_that_gap_computes() {
        // The degree, the order of the simple group, and `Size(AutomorphismGroup(T)) / Size(T)`.
        for (degree, order, outer) in [
            (6, 360, 4),
            (26, 7800, 4),
            (27, 25920, 2),
            (28, 168, 2),
            (28, 504, 3),
            (28, 6048, 2),
            (28, 9828, 6),
            (28, 20160, 2),
            (28, 1_451_520, 1),
            (30, 12180, 2),
            (31, 372_000, 2),
            (31, 9_999_360, 2),
        ] {
            let mut residuals = primitive_groups(degree).iter().map(Group::perfect_residual);
            let group = residuals.find(|group| group.order() == Order::of(order)).unwrap();
            assert_eq!(SimpleGroup::new(&group).unwrap().automorphisms.len(), outer, "order {order}");
        }
    }
}
