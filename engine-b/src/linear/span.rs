//! Spans for when only their growth matters, which need no reduced basis.

use super::{Field, Matrix};

/// A subspace by a basis in semi-echelon form.
#[derive(Clone)]
pub(crate) struct Span<F: Field> {
    field: F,
    rows: F::Basis,
    pivots: [u8; 32],
    dimension: usize,
}

impl<F: Field> Span<F> {
    #[inline]
    pub(crate) fn zero(field: F) -> Self {
        Self { field, rows: F::Basis::default(), pivots: [0; 32], dimension: 0 }
    }

    #[inline]
    pub(crate) fn dimension(&self) -> usize {
        self.dimension
    }

    #[inline]
    fn insert(&mut self, vector: F::Vector) {
        let field = self.field;
        let rows = self.rows.as_ref()[..self.dimension].iter().zip(&self.pivots);
        let reduced = rows.fold(vector, |rest, (&row, &pivot)| {
            field.add_scaled(rest, row, field.negative(F::entry(&rest, pivot.into())))
        });
        if let Some(pivot) = F::leading(&reduced) {
            self.rows.as_mut()[self.dimension] = field.scale(reduced, field.reciprocal(F::entry(&reduced, pivot)));
            self.pivots[self.dimension] = pivot as u8;
            self.dimension += 1;
        }
    }

    /// Enlarges an invariant subspace to the least invariant one that holds `vector` too. Returns whether it grew.
    #[inline]
    pub(crate) fn spin(&mut self, vector: F::Vector, action: &[Matrix<F>]) -> bool {
        let before = self.dimension;
        self.insert(vector);
        let mut next = before;
        while next < self.dimension && action.first().is_some_and(|matrix| self.dimension < matrix.len()) {
            let row = self.rows.as_ref()[next];
            action.iter().for_each(|matrix| self.insert(self.field.apply(&row, matrix)));
            next += 1;
        }
        self.dimension > before
    }

    pub(crate) fn basis(&self) -> &[F::Vector] {
        &self.rows.as_ref()[..self.dimension]
    }
}
