//! Permutation groups, each with a complete stabiliser chain.

mod generators;
mod normal;
mod orbits;

use std::fmt;

use crate::chain::{self, Builder, Chain, Coset, Level};
use crate::simd::Simd;
use crate::{MAX_DEGREE, Order, Perm, PointSet, Rng, with_simd};

/// A group of permutations of the points `0..degree`.
///
/// Its chain depends only on how it was built, never on the thread or the vector path.
#[derive(Clone)]
pub struct Group {
    degree: usize,
    generators: Vec<Perm>,
    order: Order,
    pub(crate) chain: Chain,
}

impl Group {
    /// The group that the permutations generate. Panics if one moves a point past the degree, or that is above 64.
    pub fn new(degree: usize, generators: &[Perm]) -> Self {
        Self::build(degree, generators, None)
    }

    /// As [`Group::new`], but several times as fast if the group's order is `bound`.
    ///
    /// The order must not be greater than `bound`. If it is smaller, the result is still exact.
    pub fn with_order(degree: usize, generators: &[Perm], bound: Order) -> Self {
        Self::build(degree, generators, Some(bound))
    }

    fn build(degree: usize, generators: &[Perm], bound: Option<Order>) -> Self {
        let chain = Builder::with(|builder| {
            with_simd!(simd on degree => {
                for generator in generators {
                    assert_within(simd, generator, degree);
                    builder.add(simd, generator);
                }
                match bound {
                    Some(bound) => builder.complete_to(simd, generators, bound),
                    None => builder.complete(simd),
                }
            });
            builder.finish()
        });
        Self::from_chain(degree, generators.to_vec(), chain)
    }

    fn from_chain(degree: usize, generators: Vec<Perm>, chain: Chain) -> Self {
        assert!(degree <= MAX_DEGREE, "degree {degree} is above the limit of {MAX_DEGREE}");
        Self { degree, generators, order: chain.order(), chain }
    }

    /// The group of order 1.
    pub fn trivial(degree: usize) -> Self {
        Self::from_chain(degree, Vec::new(), Chain::default())
    }

    /// The group of all permutations.
    pub fn symmetric(degree: usize) -> Self {
        let rotation = |length| Perm::from_fn(length, |point| (point + 1) % length);
        match degree {
            0 | 1 => Self::trivial(degree),
            2 => Self::new(2, &[rotation(2)]),
            _ => Self::with_order(degree, &[rotation(degree), rotation(2)], Order::factorial(degree)),
        }
    }

    /// The number of points.
    #[inline]
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The generators, as they were given.
    #[inline]
    pub fn generators(&self) -> &[Perm] {
        &self.generators
    }

    /// The number of elements.
    #[inline]
    pub fn order(&self) -> Order {
        self.order
    }

    /// Whether the order is 1.
    #[inline]
    pub fn is_trivial(&self) -> bool {
        self.chain.levels.is_empty()
    }

    /// The levels of the chain, from the whole group down. Each element is one product of a representative from each
    /// level, the deepest first.
    #[inline]
    pub fn levels(&self) -> impl DoubleEndedIterator<Item = Level<'_>> + ExactSizeIterator + Clone {
        self.chain.levels.iter().map(|&stored| Level { stored, cosets: &self.chain.cosets })
    }

    /// Whether `perm` is an element.
    pub fn contains(&self, perm: &Perm) -> bool {
        with_simd!(simd => simd.support(&self.chain.sift(simd, perm)).is_empty())
    }

    /// Whether `other` is a subgroup.
    pub fn contains_group(&self, other: &Self) -> bool {
        other.order.divides(self.order) && other.generators.iter().all(|perm| self.contains(perm))
    }

    /// Adds `perm` as a generator unless it is an element already, and says whether it did.
    pub fn extend(&mut self, perm: &Perm) -> bool {
        self.extend_within(perm, None)
    }

    /// As [`Self::extend`], but quicker if the new order is `bound`, which it must not exceed.
    pub fn extend_within(&mut self, perm: &Perm, bound: Option<Order>) -> bool {
        if self.contains(perm) {
            return false;
        }
        self.generators.push(*perm);
        self.chain = Builder::with(|builder| {
            with_simd!(simd on self.degree => {
                assert_within(simd, perm, self.degree);
                builder.load(simd, &self.chain);
                builder.add(simd, perm);
                match bound {
                    Some(bound) => builder.complete_to(simd, &self.generators, bound),
                    None => builder.complete(simd),
                }
            });
            builder.finish()
        });
        self.order = self.chain.order();
        true
    }

    /// The group after its points are renamed by `perm`, which must permute `0..degree`.
    pub fn conjugated_by(&self, perm: &Perm) -> Self {
        let inverse = perm.inverse();
        let mut conjugate = self.clone();
        with_simd!(simd => {
            assert_within(simd, perm, self.degree);
            for generator in &mut conjugate.generators {
                *generator = simd.product(&simd.product(&inverse, generator), perm);
            }
            let (before, after) = (Coset { forward: inverse, inverse: *perm }, Coset { forward: *perm, inverse });
            for (level, old) in conjugate.chain.levels.iter_mut().zip(&self.chain.levels) {
                level.base = perm.apply(old.base_point()) as u8;
                level.orbit = simd.preimage(old.orbit, &inverse);
                for (point, coset) in old.orbit.iter().zip(old.cosets(&self.chain.cosets)) {
                    let slot = level.start as usize + level.orbit.rank(perm.apply(point));
                    conjugate.chain.cosets[slot] = before.then(simd, coset).then(simd, &after);
                }
            }
        });
        conjugate
    }

    /// A uniformly random element.
    pub fn random_element(&self, rng: &mut Rng) -> Perm {
        with_simd!(simd => {
            let mut element = Perm::IDENTITY;
            for level in self.levels() {
                let cosets = level.cosets();
                element = simd.product(&cosets[rng.below(cosets.len())].forward, &element);
            }
            element
        })
    }

    /// Calls `visit` once with each element.
    pub fn for_each_element(&self, mut visit: impl FnMut(&Perm)) {
        with_simd!(simd => chain::for_each_element(simd, &self.chain.levels, &self.chain.cosets, &mut visit));
    }
}

#[inline(always)]
fn assert_within(simd: impl Simd, perm: &Perm, degree: usize) {
    assert!(simd.support(perm).is_subset(PointSet::below(degree)), "{perm} moves a point past the degree {degree}");
}

/// Equality as sets of permutations.
impl PartialEq for Group {
    fn eq(&self, other: &Self) -> bool {
        self.degree == other.degree && self.order == other.order && self.contains_group(other)
    }
}

impl Eq for Group {}

impl fmt::Debug for Group {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Group({:?}) of degree {} and order {}", self.generators, self.degree, self.order)
    }
}
