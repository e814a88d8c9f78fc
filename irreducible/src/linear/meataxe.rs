//! Submodules and composition factors by the MeatAxe (Parker; Holt and Rees, *Testing modules for irreducibility*).
//!
//! Norton's criterion: given a singular element of the algebra, a proper submodule meets its nullspace, or else its
//! annihilator contains the nullspace of the transpose. The element is h(θ), for a random θ and an irreducible
//! polynomial h. If the nullity is the degree of h, one vector stands for the nullspace. Where no such θ turns up,
//! every vector of a small nullspace is tried, so the answer is always exact.

use algebra::Rng;

use super::solve::nullspace;
use super::{Map, Space, Span, Vector};

/// After each so many elements, nullspaces of twice the size are searched whole.
const ATTEMPTS_PER_DOUBLING: u32 = 4;

/// A space with the action of each generator of a group.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Module {
    pub space: Space,
    pub action: Vec<Map>,
}

impl Module {
    pub fn is_irreducible(&self) -> bool {
        self.proper_submodule().is_none()
    }

    /// The composition factors, with repeats.
    pub fn composition_factors(self) -> Vec<Module> {
        let Some(mut span) = self.proper_submodule() else { return vec![self] };
        let space = &self.space;
        let submodule_dimension = span.dimension();
        // In a basis that extends the submodule's, the diagonal blocks are the actions on it and on the quotient.
        for axis in 0..space.dimension() {
            span.extend(space, space.unit(axis));
        }
        let triangular: Vec<Map> =
            self.action.iter().map(|map| space.sandwich(span.basis(), map, span.coordinates())).collect();
        let block = |axes: std::ops::Range<usize>| {
            let factor = Space::new(space.prime() as usize, axes.len());
            let row = |vector| factor.vector_from(|j| space.entry(vector, axes.start + j));
            let action = triangular.iter().map(|map| factor.map_from(|i| row(map[axes.start + i]))).collect();
            Module { space: factor, action }.composition_factors()
        };
        [0..submodule_dimension, submodule_dimension..space.dimension()].into_iter().flat_map(block).collect()
    }

    fn proper_submodule(&self) -> Option<Span> {
        let space = &self.space;
        if space.dimension() == 1 {
            return None;
        }
        if let Some(submodule) = self.proper_spin(space.unit(0)) {
            return Some(submodule);
        }
        let mut rng = Rng::new(0);
        let mut word = space.identity();
        let mut element = Space::ZERO;
        for attempt in 1.. {
            for _ in 0..3 {
                word = space.product(&word, &self.action[rng.below(self.action.len())]);
                element = space.add_map(&element, 1 + rng.below(space.prime() as usize - 1) as u64, &word);
            }
            let factor =
                space.field().irreducible_factor(&space.minimal_polynomial(&element, space.random_vector(&mut rng)));
            let singular = space.evaluate(&factor, &element);
            let null = nullspace(space, &singular);
            let (is_decisive, size) = (null.len() == factor.len() - 1, (space.prime() as usize).pow(null.len() as u32));
            let is_exhaustive = !is_decisive && size.ilog2() < attempt / ATTEMPTS_PER_DOUBLING;
            // Vector 0 is zero, so a count of 2 tries one vector of the nullspace.
            let count = if is_exhaustive { size } else { 2 };
            let basis = space.map_from(|axis| null.get(axis).copied().unwrap_or(0));
            if let Some(submodule) = (1..count).find_map(|i| self.proper_spin(space.image(space.vector(i), &basis))) {
                return Some(submodule);
            }
            if is_exhaustive || is_decisive {
                return self.submodule_from_dual(&singular);
            }
        }
        unreachable!("in the end every nullspace is small enough")
    }

    fn submodule_from_dual(&self, singular: &Map) -> Option<Span> {
        let space = &self.space;
        let dual = Module { space: *space, action: self.action.iter().map(|map| space.transpose(map)).collect() };
        let invariant = dual.proper_spin(nullspace(space, &space.transpose(singular))[0])?;
        self.proper_spin(nullspace(space, &space.transpose(invariant.basis()))[0])
    }

    /// The submodule that a vector generates, unless that is everything.
    fn proper_spin(&self, seed: Vector) -> Option<Span> {
        let space = &self.space;
        let mut span = Span::zero(space);
        span.extend(space, seed);
        let mut next = 0;
        while next < span.dimension() {
            for map in self.action.iter().rev() {
                if span.extend(space, space.image(span.basis()[next], map)) && span.is_all(space) {
                    return None;
                }
            }
            next += 1;
        }
        Some(span)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_spinning_every_vector() {
        let mut rng = Rng::new(2);
        let mut verdicts = [0; 2];
        for (prime, dimension) in [(2, 2), (2, 4), (2, 6), (3, 3), (3, 4), (5, 2)] {
            let space = Space::new(prime, dimension);
            for round in 0..300 {
                let action = (0..1 + round % 2).map(|_| space.map_from(|_| space.random_vector(&mut rng))).collect();
                let module = Module { space, action };
                let expected = (1..space.size()).all(|index| module.proper_spin(space.vector(index)).is_none());
                assert_eq!(module.is_irreducible(), expected, "{module:?}");
                verdicts[usize::from(expected)] += 1;
                let factors = module.composition_factors();
                assert_eq!(factors.iter().map(|factor| factor.space.dimension()).sum::<usize>(), dimension);
            }
        }
        assert!(verdicts.iter().all(|&count| count > 300), "{verdicts:?}");
    }
}
