//! Polynomials in a linear map. They have the constant term first.

use super::{Map, Space, Span, Vector};
use crate::field::{Element, Polynomial};

impl Space {
    /// The span of `vector`, `vector · map`, `vector · map²` and so on, with those as its basis.
    pub fn cyclic_span(&self, map: &Map, mut vector: Vector) -> Span {
        let mut span = Span::zero(self);
        while span.extend(self, vector) {
            vector = self.image(vector, map);
        }
        span
    }

    /// The polynomial in the map that carries the first vector of a [`Space::cyclic_span`] to this vector of it.
    pub fn polynomial_to(&self, cyclic: &Span, vector: Vector) -> Polynomial {
        let coordinates = self.image(vector, cyclic.coordinates());
        (0..cyclic.dimension()).map(|axis| self.entry(coordinates, axis) as Element).collect()
    }

    /// The monic polynomial of least degree in `map` that kills a non-zero vector.
    pub fn minimal_polynomial(&self, map: &Map, vector: Vector) -> Polynomial {
        let cyclic = self.cyclic_span(map, vector);
        let next = self.image(cyclic.basis()[cyclic.dimension() - 1], map);
        let mut polynomial = self.polynomial_to(&cyclic, self.sub(0, next));
        polynomial.push(1);
        polynomial
    }

    /// `vector · polynomial(map)`.
    pub fn apply(&self, vector: Vector, polynomial: &[Element], map: &Map) -> Vector {
        let mut terms = polynomial.iter().rev();
        let leading = terms.next().map_or(0, |&term| self.scale(term.into(), vector));
        terms.fold(leading, |value, &term| self.add_multiple(self.image(value, map), term.into(), vector))
    }

    /// `polynomial(map)`.
    pub fn evaluate(&self, polynomial: &[Element], map: &Map) -> Map {
        self.map_from(|axis| self.apply(self.unit(axis), polynomial, map))
    }
}
