//! GF(q)^n as a space over the prime field, in which a map is linear over GF(q) if it commutes with the scalar Z(q).

use crate::field::{Element, Field, Matrix};

use super::{Map, Module, Space, Span, Vector};

/// GF(q)^n. A vector's index is the number whose digits in base q are its entries.
#[derive(Clone, Debug)]
pub(crate) struct Ambient {
    pub field: &'static Field,
    pub dimension: usize,
    pub space: Space,
    /// Multiplication by Z(q).
    pub scalar: Map,
}

impl Ambient {
    pub fn new(field: &'static Field, dimension: usize) -> Self {
        let space = Space::new(field.characteristic(), dimension * field.degree() as usize);
        let mut ambient = Self { field, dimension, space, scalar: Space::ZERO };
        ambient.scalar = ambient.pack(&Matrix::from_fn(field, dimension, |i, j| if i == j { field.exp(1) } else { 0 }));
        ambient
    }

    pub fn pack(&self, matrix: &Matrix) -> Map {
        let (field, degree) = (self.field, self.field.degree() as usize);
        self.space.map_from(|axis| {
            let entries =
                (0..self.dimension).map(|j| field.mul(field.exp(axis % degree), matrix.entry(axis / degree, j)));
            self.space.vector(entries.rev().fold(0, |index, entry| index * field.order() + entry as usize))
        })
    }

    /// The matrix of a map that is linear over GF(q).
    pub fn unpack(&self, map: &Map) -> Matrix {
        let (order, degree) = (self.field.order(), self.field.degree() as usize);
        let entry = |i, j| self.space.index(map[i * degree]) / order.pow(j as u32) % order;
        Matrix::from_fn(self.field, self.dimension, |i, j| entry(i, j) as Element)
    }

    /// Adds the line over GF(q) through `vector`.
    pub fn extend(&self, span: &mut Span, vector: Vector) {
        self.extend_by_line(span, vector, &self.scalar);
    }

    fn extend_by_line(&self, span: &mut Span, mut vector: Vector, scalar: &Map) {
        for _ in 0..self.field.degree() {
            span.extend(&self.space, vector);
            vector = self.space.image(vector, scalar);
        }
    }

    /// A basis in which `scalar`, a root of the Conway polynomial of GF(q), becomes this space's own.
    pub fn basis_for(&self, scalar: &Map) -> Span {
        let mut span = Span::zero(&self.space);
        (0..self.space.dimension()).for_each(|axis| self.extend_by_line(&mut span, self.space.unit(axis), scalar));
        span
    }

    /// The order of the field of traces of an irreducible group. Its index in GF(q) is the number of composition factors
    /// over the prime field, since both count the field automorphisms that keep the representation.
    pub fn trace_field(&self, maps: impl Iterator<Item = Map>) -> usize {
        let index = match self.field.degree() {
            1 => 1,
            _ => Module { space: self.space, action: maps.chain([self.space.identity()]).collect() }
                .composition_factors()
                .len(),
        };
        self.field.characteristic().pow(self.field.degree() / index as u32)
    }

    /// Whether the maps keep no proper subspace over GF(q).
    pub fn is_irreducible(&self, maps: impl Iterator<Item = Map>) -> bool {
        Module { space: self.space, action: maps.chain([self.scalar]).collect() }.is_irreducible()
    }
}
