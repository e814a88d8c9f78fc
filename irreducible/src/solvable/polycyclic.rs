//! Polycyclic sequences of matrices.

use crate::linear::{Map, Space};

/// One term of a [`Polycyclic`] sequence.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Generator {
    pub map: Map,
    /// The index of the group of the earlier terms in the group with this one.
    pub prime: usize,
    /// The terms up to the end of a layer generate a normal subgroup, and each layer is elementary abelian.
    pub(super) layer: usize,
}

/// A solvable group, by a polycyclic sequence from the bottom: each term normalises the group of the earlier ones.
#[derive(Clone, Debug)]
pub(crate) struct Polycyclic(pub(super) Vec<Generator>);

impl Polycyclic {
    pub fn order(&self) -> u64 {
        self.0.iter().map(|generator| generator.prime as u64).product()
    }

    /// The relative orders of the terms.
    pub fn primes(&self) -> impl Iterator<Item = usize> {
        self.0.iter().map(|generator| generator.prime)
    }

    pub fn maps(&self) -> impl Iterator<Item = Map> {
        self.0.iter().map(|generator| generator.map)
    }

    /// All elements, for a small group.
    pub fn elements(&self, space: &Space) -> Vec<Map> {
        let mut elements = vec![space.identity()];
        for generator in &self.0 {
            for position in 0..elements.len() * (generator.prime - 1) {
                elements.push(space.product(&elements[position], &generator.map));
            }
        }
        elements
    }

    /// The same group in another basis, given with its inverse.
    pub fn in_basis(mut self, space: &Space, basis: &Map, inverse: &Map) -> Self {
        self.0.iter_mut().for_each(|generator| generator.map = space.sandwich(basis, &generator.map, inverse));
        self
    }
}
