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
        const { assert!(F::MAX_DIMENSION <= 32, "each row needs a place for its pivot") };
        Self { field, rows: F::Basis::default(), pivots: [0; 32], dimension: 0 }
    }

    #[inline]
    pub(crate) fn dimension(&self) -> usize {
        self.dimension
    }

    /// The span must not be the whole space yet.
    #[inline(always)]
    fn insert(&mut self, vector: F::Vector) {
        let field = self.field;
        let rows = self.rows.as_ref()[..self.dimension].iter().zip(&self.pivots);
        let reduced = rows.fold(vector, |rest, (&row, &pivot)| {
            field.add_scaled(rest, row, field.negative(F::entry(&rest, pivot.into())))
        });
        // Whether the vector is new is hard to predict, so it is stored in any case.
        let pivot = F::leading(&reduced).unwrap_or(0);
        self.rows.as_mut()[self.dimension] = field.scale(reduced, field.reciprocal(F::entry(&reduced, pivot).max(1)));
        self.pivots[self.dimension] = pivot as u8;
        self.dimension += usize::from(!F::is_zero(&reduced));
    }

    /// Enlarges an invariant subspace to the least invariant one that holds the vectors too, in a module of dimension
    /// `ambient`. Returns whether it grew.
    #[inline(always)]
    pub(crate) fn spin(&mut self, vectors: &[F::Vector], action: &[Matrix<F>], ambient: usize) -> bool {
        let before = self.dimension;
        for &vector in vectors {
            if self.dimension == ambient {
                break;
            }
            self.insert(vector);
        }
        let mut next = before;
        while next < self.dimension && !action.is_empty() {
            let row = self.rows.as_ref()[next];
            for matrix in action {
                if self.dimension == ambient {
                    return true;
                }
                self.insert(self.field.apply(&row, matrix));
            }
            next += 1;
        }
        self.dimension > before
    }

    pub(crate) fn basis(&self) -> &[F::Vector] {
        &self.rows.as_ref()[..self.dimension]
    }
}
