//! Normal closures and the derived series.

use super::Group;
use crate::chain::Builder;
use crate::simd::Simd;
use crate::{Perm, with_simd};

impl Group {
    /// The least group that holds `seeds` and is normalised by this one.
    pub fn normal_closure(&self, seeds: &[Perm]) -> Self {
        let inverses: Vec<_> = self.generators.iter().map(Perm::inverse).collect();
        let mut generators = Vec::new();
        let chain = Builder::with(|builder| {
            with_simd!(simd => {
                let mut pending = seeds.to_vec();
                while let Some(perm) = pending.pop() {
                    if builder.add(simd, &perm) {
                        builder.complete(simd);
                        generators.push(perm);
                        for (inverse, generator) in inverses.iter().zip(&self.generators) {
                            pending.push(simd.product(&simd.product(inverse, &perm), generator));
                        }
                    }
                }
            });
            builder.finish()
        });
        Self::from_chain(self.degree, generators, chain)
    }

    /// The subgroup that the commutators generate.
    pub fn derived_subgroup(&self) -> Self {
        self.normal_closure(&self.generator_pairs().map(|(a, b)| a.commutator(b)).collect::<Vec<_>>())
    }

    /// The last term of the derived series.
    pub fn perfect_residual(&self) -> Self {
        let mut term = self.derived_subgroup();
        let mut previous = self.order;
        while term.order != previous {
            previous = term.order;
            term = term.derived_subgroup();
        }
        term
    }

    /// Whether the derived series ends in the trivial group.
    pub fn is_solvable(&self) -> bool {
        // Burnside's theorem settles orders with at most two prime factors.
        self.order.factors().count() <= 2 || self.perfect_residual().is_trivial()
    }

    /// Whether all elements commute.
    pub fn is_abelian(&self) -> bool {
        self.generator_pairs().all(|(&a, &b)| a * b == b * a)
    }

    /// Whether conjugation by `perm` maps the group to itself.
    pub fn is_normalised_by(&self, perm: &Perm) -> bool {
        let inverse = perm.inverse();
        self.generators.iter().all(|&generator| self.contains(&(inverse * generator * *perm)))
    }

    fn generator_pairs(&self) -> impl Iterator<Item = (&Perm, &Perm)> {
        self.generators.iter().enumerate().flat_map(|(i, a)| self.generators[..i].iter().map(move |b| (a, b)))
    }
}
