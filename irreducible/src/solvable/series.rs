//! Finds a polycyclic sequence from generators, or shows that there is none.

use super::chain::Chain;
use super::polycyclic::{Generator, Polycyclic};
use crate::field::prime_factors;
use crate::linear::{Map, Space};

impl Polycyclic {
    /// The group that the maps generate, or `None` if it is not solvable. The method is that of Sims, *Computing the
    /// order of a solvable permutation group*: it builds normal subgroups from the bottom, by abelian layers.
    pub fn generated_by(space: &Space, maps: &[Map]) -> Option<Self> {
        let mut series = Series { space, exponent: exponent(space), conjugators: Vec::new(), chain: Chain::new(space) };
        series.conjugators.extend(maps.iter().map(|map| (space.inverse(map), *map)));
        maps.iter().try_for_each(|map| series.absorb(map, 0))?;
        Some(Self(series.chain.generators))
    }
}

/// The prime factors of the exponent of GL(d,p), ascending. The semisimple part of an element has its eigenvalues in
/// fields of degree at most d, and the unipotent part has Jordan blocks of size at most d.
fn exponent(space: &Space) -> Vec<usize> {
    let (prime, dimension) = (space.prime() as usize, space.dimension() as u32);
    let mut factors = vec![prime; (0..).take_while(|&power| prime.pow(power) < dimension as usize).count()];
    for degree in 1..=dimension {
        // What the least common multiple so far lacks of the order of this field's units.
        let cancel = |rest: usize, &factor: &usize| if rest.is_multiple_of(factor) { rest / factor } else { rest };
        factors.extend(prime_factors(factors.iter().fold(prime.pow(degree) - 1, cancel)));
    }
    factors.sort_unstable();
    factors
}

/// A normal subgroup that grows until it is the whole group.
struct Series<'a> {
    space: &'a Space,
    exponent: Vec<usize>,
    /// The inverse of each generator of the whole group, and the generator.
    conjugators: Vec<(Map, Map)>,
    chain: Chain,
}

impl Series<'_> {
    /// Adds the normal closure of `element`, which lies at least `depth` steps down the derived series.
    fn absorb(&mut self, element: &Map, depth: usize) -> Option<()> {
        // Zassenhaus's bound: a solvable linear group of dimension d has derived length at most 2d.
        if depth > 2 * self.space.dimension() {
            return None;
        }
        while !self.chain.contains(element) {
            let (power, prime) = self.power_of_prime_order(element);
            match self.with_layer(power, prime) {
                Ok(chain) => self.chain = chain,
                Err(commutator) => self.absorb(&commutator, depth + 1)?,
            }
        }
        Some(())
    }

    /// A power of `element` whose order modulo the subgroup is prime, and that prime.
    fn power_of_prime_order(&self, element: &Map) -> (Map, usize) {
        let mut outside = *element;
        for &prime in &self.exponent {
            let power = self.space.power(&outside, prime);
            if self.chain.contains(&power) {
                return (outside, prime);
            }
            outside = power;
        }
        unreachable!("the last power is the identity")
    }

    /// The subgroup with the conjugates of `element` added, or a commutator which shows that they are no abelian layer.
    fn with_layer(&self, element: Map, prime: usize) -> Result<Chain, Box<Map>> {
        let space = self.space;
        let layer = self.chain.generators.len();
        let mut chain = self.chain.clone();
        let mut pending = vec![element];
        while let Some(map) = pending.pop() {
            if chain.contains(&map) {
                continue;
            }
            for other in &chain.generators[layer..] {
                let commutator = space.sandwich(&space.inverse(&space.product(&other.map, &map)), &map, &other.map);
                if !self.chain.contains(&commutator) {
                    return Err(Box::new(commutator));
                }
            }
            chain.push(Generator { map, prime, layer });
            pending.extend(self.conjugators.iter().map(|(inverse, by)| space.sandwich(inverse, &map, by)));
        }
        Ok(chain)
    }
}
