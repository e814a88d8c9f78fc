//! Counts diagrams by Burnside's lemma, constructing none. Of the listing it shares only the subgroup classes.
//!
//! Let Z be the sum, over the classes, of the cycle index of the normaliser acting on the group's orbits. A multiset of
//! n classes has a group of symmetries that permutes all their orbits, and the cycle indices of these groups add up to
//! the coefficient of t^n in the product over k of exp(t^k Z(x_k, x_2k, …) / k). A reversal is an involution on all the
//! orbits, so replacing each monomial by the number of involutions that commute with a permutation of that cycle type
//! counts the diagrams, connected or not. The inverse Euler transform leaves the connected ones.
//!
//! That number of involutions is a product over the cycle lengths, so a variable is replaced as soon as no later factor
//! holds it. The coefficient of t^m is kept multiplied by m!·(d!)^m, which makes it whole.

mod polynomial;

use algebra::{Cancelled, Monitor, Perm};
use num_bigint::BigUint;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::local_group::least_point;
use crate::subgroups::{SubgroupClass, SubgroupClasses};
use polynomial::{CycleType, Polynomial};

/// The products of two terms after which [`Size::of`] settles for a bound. They take a second or two.
const TERM_PRODUCTS: usize = 4_000_000;

/// The number of isomorphism classes of diagrams on `vertices` vertices whose groups have the degree of `classes`.
///
/// Time and memory grow with the number of cycle types on `vertices` times the degree points. [`Size::of`] limits both.
///
/// # Errors
/// If the monitor cancels.
pub fn burnside_count(classes: &SubgroupClasses, vertices: usize, monitor: &dyn Monitor) -> Result<BigUint, Cancelled> {
    Ok(connected_count(&unrestricted_counts(classes, vertices, |_| monitor.check())?))
}

/// What can be said quickly about the number of diagrams.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Size {
    /// The count by Burnside's lemma.
    Exactly(BigUint),
    /// A lower bound, where the cycle indices take too long to multiply.
    AtLeast(BigUint),
}

impl Size {
    /// The result of [`burnside_count`], if a fixed amount of work gives it.
    pub fn of(classes: &SubgroupClasses, vertices: usize) -> Size {
        let mut budget = TERM_PRODUCTS;
        // The coefficients lengthen with the number of vertices.
        let spend = |products| budget.checked_sub(products * (1 + vertices / 64)).map(|left| budget = left).ok_or(());
        match unrestricted_counts(classes, vertices, spend) {
            Ok(counts) => Size::Exactly(connected_count(&counts)),
            Err(()) => {
                // Each row of intransitive groups labels a path, and only its mirror image labels the same one.
                let inner = classes.as_slice().iter().filter(|class| class.group().orbits().len() > 1).count();
                Size::AtLeast((BigUint::from(inner).pow(vertices as u32) + 1u8) / 2u8)
            }
        }
    }
}

fn factorial(n: usize) -> BigUint {
    (1..=n).map(BigUint::from).product()
}

/// The numbers of diagrams, connected or not, on 0 to `vertices` vertices. Before each multiplication, `permit` is told
/// how many products of terms it takes.
fn unrestricted_counts<E>(
    classes: &SubgroupClasses,
    vertices: usize,
    mut permit: impl FnMut(usize) -> Result<(), E>,
) -> Result<Vec<BigUint>, E> {
    let degree = classes.degree();
    let factors = order_of_factors(degree, vertices);
    // Factor k holds the variables x_k, x_2k, …, x_dk. For each variable, the last factor that holds it.
    let mut last_use = vec![0; degree * vertices + 1];
    for (step, &k) in factors.iter().enumerate() {
        (1..=degree).for_each(|i| last_use[k * i] = step);
    }
    let index = scaled_cycle_index(classes);
    let scale = factorial(degree);
    let factorials: Vec<BigUint> = (0..=vertices).map(factorial).collect();
    let mut add_product = |sum: &mut Polynomial, scale: &BigUint, left: &Polynomial, right: &Polynomial| {
        permit(left.0.len() * right.0.len()).map(|()| sum.add_product(scale, left, right))
    };
    let mut involutions = Involutions::default();
    let mut series = vec![Polynomial::default(); vertices + 1];
    series[0] = Polynomial::one();
    for (step, &k) in factors.iter().enumerate() {
        let stretched = index.stretched(k);
        let mut next = series.clone();
        let mut power = Polynomial::one();
        // Term c of the exponential is t^(kc)·Z(x_k, x_2k, …)^c / (k^c·c!): the vertices form c cycles of length k.
        for cycles in 1..=vertices / k {
            let lower_power = std::mem::take(&mut power);
            add_product(&mut power, &1u8.into(), &lower_power, &stretched)?;
            let centraliser = BigUint::from(k).pow(cycles as u32) * &factorials[cycles];
            // The power carries d! once for each cycle, and the series needs it once for each vertex.
            let missing_scale = scale.pow((k * cycles - cycles) as u32);
            for (m, sum) in next.iter_mut().enumerate().skip(k * cycles) {
                let rest = m - k * cycles;
                if !series[rest].0.is_empty() {
                    let ways = &factorials[m] / (&factorials[rest] * &centraliser);
                    add_product(sum, &(ways * &missing_scale), &series[rest], &power)?;
                }
            }
        }
        series = next.into_iter().map(|sum| involutions.replace(sum, |length| last_use[length] == step)).collect();
    }
    let unscaled = |(m, constant): (usize, Polynomial)| {
        exact_quotient(constant.0.into_values().sum(), &(&factorials[m] * scale.pow(m as u32)))
    };
    Ok(series.into_iter().enumerate().map(unscaled).collect())
}

/// 1 to `vertices`, with those next to each other that differ only in primes up to `degree`: no others share a variable.
fn order_of_factors(degree: usize, vertices: usize) -> Vec<usize> {
    let without_small_primes = |mut k: usize| {
        for divisor in 2..=degree {
            while k.is_multiple_of(divisor) {
                k /= divisor;
            }
        }
        k
    };
    let mut factors: Vec<usize> = (1..=vertices).collect();
    factors.sort_by_key(|&k| without_small_primes(k));
    factors
}

/// d!·Z. A normaliser is the symmetric group on the fixed points times a group on the other points.
fn scaled_cycle_index(classes: &SubgroupClasses) -> Polynomial {
    let degree = classes.degree();
    let mut tally: FxHashMap<(usize, usize, CycleType), u64> = FxHashMap::default();
    for class in classes.as_slice() {
        let fixed_points = class.group().orbits().iter().filter(|orbit| orbit.len() == 1).count();
        let elements = action_on_long_orbits(class);
        for element in &elements {
            *tally.entry((fixed_points, elements.len(), CycleType::of(element))).or_default() += 1;
        }
    }
    // The sums of the cycle types over each symmetric group, by the length of the cycle through the first point.
    let mut symmetric = vec![Polynomial::one()];
    for n in 1..=degree {
        let mut sum = Polynomial::default();
        for length in 1..=n {
            let cycles = Polynomial::term(CycleType::cycle(length), 1u8.into());
            sum.add_product(&(factorial(n - 1) / factorial(n - length)), &cycles, &symmetric[n - length]);
        }
        symmetric.push(sum);
    }
    let mut index = Polynomial::default();
    for ((fixed_points, order, cycle_type), count) in tally {
        let weight = exact_quotient(factorial(degree), &(factorial(fixed_points) * order));
        index.add_product(&weight, &Polynomial::term(cycle_type, count.into()), &symmetric[fixed_points]);
    }
    index
}

/// The permutations that the normaliser induces on the orbits with more than one point.
fn action_on_long_orbits(class: &SubgroupClass) -> FxHashSet<Vec<u8>> {
    let orbits: Vec<_> = class.group().orbits().iter().copied().filter(|orbit| orbit.len() > 1).collect();
    let image = |element: &Perm, orbit: u8| {
        let point = element.apply(least_point(orbits[usize::from(orbit)]));
        orbits.iter().position(|orbit| orbit.contains(point)).expect("a normaliser permutes the long orbits") as u8
    };
    let mut unexpanded = vec![(0..orbits.len() as u8).collect::<Vec<u8>>()];
    let mut elements = FxHashSet::from_iter(unexpanded.clone());
    while let Some(element) = unexpanded.pop() {
        for generator in class.normaliser() {
            let product: Vec<u8> = element.iter().map(|&orbit| image(generator, orbit)).collect();
            if !elements.contains(&product) {
                elements.insert(product.clone());
                unexpanded.push(product);
            }
        }
    }
    elements
}

/// For each length, the numbers of involutions that commute with a permutation made of 0, 1, … cycles of that length.
#[derive(Default)]
struct Involutions(FxHashMap<u32, Vec<BigUint>>);

impl Involutions {
    fn commuting_with(&mut self, length: u32, cycles: usize) -> &BigUint {
        // A cycle is left as it is, or turned half way round if its length is even, or swapped with another.
        let alone = 2 - length % 2;
        let counts = self.0.entry(length).or_insert_with(|| vec![1u8.into(), alone.into()]);
        for m in counts.len()..=cycles {
            counts.push(&counts[m - 1] * alone + &counts[m - 2] * (length as usize * (m - 1)));
        }
        &counts[cycles]
    }

    /// Replaces the powers of the finished variables by their numbers of involutions.
    fn replace(&mut self, polynomial: Polynomial, is_finished: impl Fn(usize) -> bool) -> Polynomial {
        let mut replaced = Polynomial::default();
        for (mut cycle_type, mut coefficient) in polynomial.0 {
            for (length, cycles) in cycle_type.0.extract_if(.., |&mut (length, _)| is_finished(length as usize)) {
                coefficient *= self.commuting_with(length, cycles as usize);
            }
            replaced.add_term(cycle_type, coefficient);
        }
        replaced
    }
}

/// The inverse Euler transform's last term: n·u(n) is the sum of w(k)·u(n − k), and w(n) that of k·c(k) over k | n.
fn connected_count(unrestricted: &[BigUint]) -> BigUint {
    let mut weights = vec![BigUint::ZERO];
    let mut connected = vec![BigUint::ZERO];
    for n in 1..unrestricted.len() {
        let weight = &unrestricted[n] * n - (1..n).map(|k| &weights[k] * &unrestricted[n - k]).sum::<BigUint>();
        let from_divisors: BigUint = (1..n).filter(|&k| n.is_multiple_of(k)).map(|k| &connected[k] * k).sum();
        connected.push(exact_quotient(&weight - from_divisors, &n.into()));
        weights.push(weight);
    }
    connected.pop().unwrap_or_default()
}

fn exact_quotient(dividend: BigUint, divisor: &BigUint) -> BigUint {
    assert_eq!(&dividend % divisor, BigUint::ZERO, "a number of orbits is whole");
    dividend / divisor
}
