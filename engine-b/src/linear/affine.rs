//! Affine functions from a vector space to rows of vectors, held as tables.

use super::{Echelon, Field};

/// An affine function whose values are rows of `width` vectors.
pub(crate) struct AffineRows<F: Field> {
    field: F,
    width: usize,
    /// The value at 0, then what each coordinate adds to it.
    rows: Vec<F::Vector>,
}

impl<F: Field> AffineRows<F> {
    /// The function with these values, one after the other, at 0 and at each unit vector.
    pub(crate) fn through(field: F, width: usize, mut rows: Vec<F::Vector>) -> Self {
        let (origin, directions) = rows.split_at_mut(width);
        for direction in directions.chunks_exact_mut(width) {
            field.add_scaled_row(direction, origin, field.negative(1));
        }
        Self { field, width, rows }
    }

    /// The function with this table: the value at 0, then what each coordinate adds to it.
    pub(crate) fn from_table(field: F, width: usize, rows: Vec<F::Vector>) -> Self {
        Self { field, width, rows }
    }

    /// Drops each column after the first `kept` that is a linear combination of earlier such columns.
    pub(crate) fn without_dependent_columns(self, kept: usize) -> Self {
        let height = self.rows.len() / self.width;
        let mut span = Echelon::new(self.field, height, height);
        let mut entries = Vec::with_capacity(height);
        let mut columns = Vec::with_capacity(self.width);
        columns.extend(0..kept);
        for column in kept..self.width {
            entries.clear();
            entries.extend(self.rows[column..].iter().step_by(self.width));
            if !entries.iter().all(F::is_zero) && span.insert(&mut entries) {
                columns.push(column);
            }
        }
        let rows = self.rows.chunks_exact(self.width).flat_map(|row| columns.iter().map(|&column| row[column]));
        Self { field: self.field, width: columns.len(), rows: rows.collect() }
    }

    /// Overwrites `value` with the row at a point.
    #[inline]
    pub(crate) fn evaluate(&self, point: F::Vector, value: &mut Vec<F::Vector>) {
        value.clear();
        value.extend_from_slice(&self.rows[..self.width]);
        self.advance(point, value);
    }

    /// Turns the row at any point into that at the point plus `step`.
    #[inline(always)]
    pub(crate) fn advance(&self, mut step: F::Vector, value: &mut [F::Vector]) {
        while let Some(position) = F::leading(&step) {
            let direction = &self.rows[(position + 1) * self.width..][..self.width];
            self.field.add_scaled_row(value, direction, F::entry(&step, position));
            F::clear(&mut step, position);
        }
    }
}
