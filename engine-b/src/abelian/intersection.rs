//! A submodule as the intersection of a group with a layer, and the few generators that it adds to the group's.

use algebra::{Order, Perm, Rng};

use super::Space;
use crate::linear::{Field, Matrix, Subspace};
use crate::stage::Meeting;

/// A submodule M of a layer.
pub(super) struct Intersection<'a, F: Field> {
    space: &'a Space<'a, F>,
    action: &'a [Matrix<F>],
    dimension: usize,
    /// The intersection of the maximal submodules. Vectors generate M if they do so modulo this.
    radical: Subspace<F>,
    generators: Vec<F::Vector>,
    /// The index of M in the layer.
    pub(super) index: Order,
    pub(super) meeting: Meeting,
}

impl<'a, F: Field> Intersection<'a, F> {
    pub(super) fn new(
        space: &'a Space<'a, F>,
        action: &'a [Matrix<F>],
        submodule: &Subspace<F>,
        radical: Subspace<F>,
    ) -> Self {
        let (field, dimension) = (space.field, submodule.dimension());
        // Random vectors generate more than basis vectors do.
        let (mut rng, mut span, mut generators) = (Rng::new(0), radical.clone(), Vec::new());
        while span.dimension() < dimension {
            let attempt = |_| {
                let vector = field.apply(&field.numbered(rng.below(field.count(dimension))), submodule.basis());
                let mut larger = span.clone();
                larger.spin(vector, action);
                (vector, larger)
            };
            let mut attempts = (0..3).map(attempt);
            let mut best = attempts.next().expect("three attempts");
            while let Some(other) = (best.1.dimension() < dimension).then(|| attempts.next()).flatten() {
                best = std::cmp::max_by_key(best, other, |(_, larger)| larger.dimension());
            }
            generators.extend((best.1.dimension() > span.dimension()).then_some(best.0));
            span = best.1;
        }
        let index = Order::of(field.prime().into()).pow(space.dimension - dimension);
        let meeting = Meeting { is_proper_module: dimension > 0, linked_blocks: space.linked_blocks(submodule) };
        Self { space, action, dimension, radical, generators, index, meeting }
    }

    /// Completes the generators of a complement to those of its preimage. They already generate the vectors `known`.
    pub(super) fn complete(&self, mut generators: Vec<Perm>, known: &[F::Vector]) -> Vec<Perm> {
        let element = |&vector| self.space.shifted(&Perm::IDENTITY, vector);
        if known.is_empty() {
            generators.extend(self.generators.iter().map(element));
            return generators;
        }
        let mut span = self.radical.clone();
        for &vector in known {
            if span.dimension() == self.dimension {
                return generators;
            }
            span.spin(vector, self.action);
        }
        generators.extend(self.generators.iter().filter(|&&vector| span.spin(vector, self.action)).map(element));
        generators
    }
}
