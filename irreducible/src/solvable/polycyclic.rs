//! Polycyclic sequences, of matrices or of other elements.

use crate::linear::{Map, Space};

/// How the elements of a group multiply.
pub(crate) trait Arithmetic {
    type Element: Clone;

    /// The element that applies `first`, then `second`.
    fn product(&self, first: &Self::Element, second: &Self::Element) -> Self::Element;

    fn inverse(&self, element: &Self::Element) -> Self::Element;

    /// Multiplies `product` on the right by a power.
    fn multiply(&self, product: &mut Self::Element, element: &Self::Element, exponent: usize) {
        if exponent % 2 == 1 {
            *product = self.product(product, element);
        }
        if exponent > 1 {
            self.multiply(product, &self.product(element, element), exponent / 2);
        }
    }

    /// Multiplies `product` on the left by a power.
    fn premultiply(&self, product: &mut Self::Element, element: &Self::Element, exponent: usize) {
        if exponent % 2 == 1 {
            *product = self.product(element, product);
        }
        if exponent > 1 {
            self.premultiply(product, &self.product(element, element), exponent / 2);
        }
    }
}

impl Arithmetic for Space {
    type Element = Map;

    fn product(&self, first: &Map, second: &Map) -> Map {
        Space::product(self, first, second)
    }

    fn inverse(&self, map: &Map) -> Map {
        Space::inverse(self, map)
    }
}

/// One term of a [`Polycyclic`] sequence.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Generator<E = Map> {
    pub map: E,
    /// The index of the group of the earlier terms in the group with this one.
    pub prime: usize,
    /// In a group from [`Polycyclic::generated_by`] and in its stabilisers, the terms up to the end of a layer generate
    /// a normal subgroup, and each layer is elementary abelian.
    pub(super) layer: usize,
}

/// A solvable group, by a polycyclic sequence from the bottom: each term normalises the group of the earlier ones.
#[derive(Clone, Debug)]
pub(crate) struct Polycyclic<E = Map>(pub(super) Vec<Generator<E>>);

impl<E> Polycyclic<E> {
    /// It fits for every irreducible group.
    pub fn order(&self) -> u64 {
        self.primes().map(|prime| prime as u64).product()
    }

    /// The relative orders of the terms.
    pub fn primes(&self) -> impl Iterator<Item = usize> {
        self.0.iter().map(|generator| generator.prime)
    }

    pub fn terms(&self) -> &[Generator<E>] {
        &self.0
    }

    /// The image under a homomorphism, which is given the number of each term too. It may leave out a term that lies in
    /// the image of the earlier ones. If such a term stays, only the order is wrong: orbits and stabilisers are right.
    pub fn image<F>(&self, mut homomorphism: impl FnMut(usize, &E) -> Option<F>) -> Polycyclic<F> {
        let images = self.0.iter().enumerate().filter_map(|(term, Generator { map, prime, layer })| {
            Some(Generator { map: homomorphism(term, map)?, prime: *prime, layer: *layer })
        });
        Polycyclic(images.collect())
    }
}

impl Polycyclic {
    pub fn maps(&self) -> impl Iterator<Item = Map> {
        self.0.iter().map(|generator| generator.map)
    }

    /// All elements, for a small group.
    #[cfg(test)]
    pub fn elements(&self, space: &Space) -> Vec<Map> {
        let mut elements = vec![space.identity()];
        for generator in &self.0 {
            for position in 0..elements.len() * (generator.prime - 1) {
                elements.push(space.product(&elements[position], &generator.map));
            }
        }
        elements
    }
}
