//! Finds a polycyclic sequence from generators, or shows that there is none.

use super::chain::Chain;
use super::polycyclic::{Generator, Polycyclic};
use crate::field::prime_divisors;
use crate::linear::{Map, Space};

impl Polycyclic {
    /// The group that the maps generate, or `None` if it is not solvable. The method is that of Sims, *Computing the
    /// order of a solvable permutation group*: it builds normal subgroups from the bottom, by abelian layers.
    pub fn generated_by(space: &Space, maps: &[Map]) -> Option<Self> {
        let mut series = Series { space, conjugators: Vec::new(), chain: Chain::new(space) };
        series.conjugators.extend(maps.iter().map(|map| (space.inverse(map), *map)));
        maps.iter().try_for_each(|map| series.absorb(map, 0))?;
        Some(Self(series.chain.generators))
    }
}

/// A normal subgroup that grows until it is the whole group.
struct Series<'a> {
    space: &'a Space,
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
        let space = self.space;
        let identity = space.identity();
        let powers = std::iter::successors(Some(*element), |power| Some(space.product(power, element)));
        let mut order = 1 + powers.take_while(|power| *power != identity).count();
        for prime in prime_divisors(order) {
            while order.is_multiple_of(prime) {
                let power = space.power(element, order / prime);
                if !self.chain.contains(&power) {
                    return (power, prime);
                }
                order /= prime;
            }
        }
        unreachable!("the element lies outside the subgroup")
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
