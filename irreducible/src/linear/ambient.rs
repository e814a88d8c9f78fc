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
        ambient.scalar = ambient.linear_map(|i, j| if i == j { field.exp(1) } else { 0 });
        ambient
    }

    /// The degree of GF(q) over the prime field: how many axes one entry takes.
    #[inline]
    pub fn degree(&self) -> usize {
        self.field.degree() as usize
    }

    #[inline]
    pub fn entry(&self, vector: Vector, column: usize) -> Element {
        let axes = column * self.degree()..(column + 1) * self.degree();
        axes.rev().fold(0, |entry, axis| entry * self.space.prime() + self.space.entry(vector, axis)) as Element
    }

    #[inline]
    pub fn vector_from(&self, mut entry: impl FnMut(usize) -> Element) -> Vector {
        let prime = self.space.prime() as Element;
        let mut vector = 0;
        for column in 0..self.dimension {
            let (mut rest, mut axis) = (entry(column), column * self.degree());
            while rest != 0 {
                vector += u64::from(rest % prime) * self.space.unit(axis);
                (rest, axis) = (rest / prime, axis + 1);
            }
        }
        vector
    }

    pub fn scale(&self, scalar: Element, vector: Vector) -> Vector {
        self.vector_from(|column| self.field.mul(scalar, self.entry(vector, column)))
    }

    fn linear_map(&self, entry: impl Fn(usize, usize) -> Element) -> Map {
        self.space.map_from(|axis| {
            let power_of_root = self.field.characteristic().pow((axis % self.degree()) as u32) as Element;
            self.vector_from(|j| self.field.mul(power_of_root, entry(axis / self.degree(), j)))
        })
    }

    pub fn pack(&self, matrix: &Matrix) -> Map {
        self.linear_map(|i, j| matrix.entry(i, j))
    }

    /// The matrix of a map that is linear over GF(q).
    pub fn unpack(&self, map: &Map) -> Matrix {
        Matrix::from_fn(self.field, self.dimension, |i, j| self.entry(map[i * self.degree()], j))
    }

    /// The scalar by which a map multiplies every vector, if there is one. The map must be linear over GF(q).
    pub fn as_scalar(&self, map: &Map) -> Option<Element> {
        let scalar = self.entry(map[0], 0);
        let is_scaled = |i: usize| map[i * self.degree()] == self.vector_from(|j| if i == j { scalar } else { 0 });
        (0..self.dimension).all(is_scaled).then_some(scalar)
    }

    /// A basis in which `scalar`, a root of the Conway polynomial of GF(q), becomes this space's own.
    pub fn basis_for(&self, scalar: &Map) -> Span {
        let mut span = Span::zero(&self.space);
        for mut vector in (0..self.space.dimension()).map(|axis| self.space.unit(axis)) {
            while span.extend(&self.space, vector) {
                vector = self.space.image(vector, scalar);
            }
        }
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
