//! Affine maps, on vectors and on their numbers.

use crate::linear::{Field, Matrix, inverse};

/// The map v ↦ v · matrix + offset.
pub(in crate::abelian) struct AffineMap<F: Field> {
    pub(in crate::abelian) matrix: Matrix<F>,
    pub(in crate::abelian) offset: F::Vector,
}

impl<F: Field> AffineMap<F> {
    #[inline(always)]
    pub(super) fn apply(&self, field: F, vector: &F::Vector) -> F::Vector {
        field.add(field.apply(vector, &self.matrix), self.offset)
    }

    pub(super) fn inverse(&self, field: F) -> Self {
        let matrix = inverse(field, &self.matrix);
        Self { offset: field.scale(field.apply(&self.offset, &matrix), field.negative(1)), matrix }
    }
}

/// Affine maps on the numbers of the vectors, by one table for the low digits and one for the high.
pub(super) struct Tables<F: Field> {
    pub(super) field: F,
    /// The number of vectors.
    pub(super) count: usize,
    pub(super) map_count: usize,
    low_count: usize,
    low: Vec<F::Vector>,
    high: Vec<F::Vector>,
}

impl<F: Field> Tables<F> {
    pub(super) fn new(field: F, dimension: usize, maps: &[AffineMap<F>]) -> Self {
        let split = dimension / 2;
        let vectors = |dimension| (0..field.count(dimension)).map(move |number| field.numbered(number));
        let low = vectors(split).flat_map(|v| maps.iter().map(move |map| map.apply(field, &v)));
        let high =
            vectors(dimension - split).flat_map(|v| maps.iter().map(move |map| field.apply(&v, &map.matrix[split..])));
        Self {
            field,
            count: field.count(dimension),
            map_count: maps.len(),
            low_count: field.count(split),
            low: low.collect(),
            high: high.collect(),
        }
    }

    #[inline]
    pub(super) fn images(&self, number: u32) -> impl Iterator<Item = usize> {
        let (low, high) = (number % self.low_count as u32, number / self.low_count as u32);
        let low = &self.low[low as usize * self.map_count..][..self.map_count];
        let high = &self.high[high as usize * self.map_count..][..self.map_count];
        low.iter().zip(high).map(|(&a, &b)| self.field.number(&self.field.add(a, b)))
    }
}
