//! Other generating sets: a strong one, and a short one.

use super::Group;
use crate::chain::Builder;
use crate::{Order, Perm, Rng, with_simd};

/// Attempts at a shorter generating set, for groups whose irredundant sets can differ in size.
const ATTEMPTS: usize = 6;

impl Group {
    /// Coset representatives, deepest level first, such that those which fix the first `i` base points generate the
    /// stabiliser of those points.
    pub fn strong_generators(&self) -> Vec<Perm> {
        with_simd!(simd => self.chain.strong_generators(simd, |_, _| ()))
    }

    /// A short generating set in which no element is redundant. For a group of prime-power order none is shorter.
    ///
    /// It depends only on how the group was built.
    pub fn few_generators(&self) -> Vec<Perm> {
        let mut rng = Rng::new(0);
        let mut best = self.irredundant(self.random_generators(&mut rng));
        if self.order.factors().count() > 1 {
            let least_possible = if self.is_abelian() { 1 } else { 2 };
            for _ in 0..ATTEMPTS {
                if best.len() <= least_possible {
                    break;
                }
                let shorter: Vec<_> = (1..best.len()).map(|_| self.random_element(&mut rng)).collect();
                if self.order_generated(&shorter) == self.order {
                    best = self.irredundant(shorter);
                }
            }
        }
        best
    }

    /// Random elements that generate the group, each outside the span of the earlier ones.
    pub fn random_generators(&self, rng: &mut Rng) -> Vec<Perm> {
        let mut generators = Vec::new();
        Builder::with(|builder| {
            with_simd!(simd on self.degree => while builder.order() != self.order {
                let element = self.random_element(rng);
                if builder.add(simd, &element) {
                    generators.push(element);
                    builder.complete_to(simd, &generators, self.order);
                }
            });
        });
        generators
    }

    /// Drops each element that the rest can do without.
    fn irredundant(&self, mut generators: Vec<Perm>) -> Vec<Perm> {
        for i in (0..generators.len()).rev() {
            let removed = generators.remove(i);
            if self.order_generated(&generators) != self.order {
                generators.insert(i, removed);
            }
        }
        generators
    }

    fn order_generated(&self, elements: &[Perm]) -> Order {
        Builder::with(|builder| {
            with_simd!(simd on self.degree => {
                for element in elements {
                    builder.add(simd, element);
                }
                builder.complete_to(simd, elements, self.order);
            });
            builder.order()
        })
    }
}
