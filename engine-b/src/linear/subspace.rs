//! Subspaces, each held by its one reduced echelon basis.

use super::{Field, LANES, Lanes};

/// A subspace. Equal subspaces have equal bases.
#[derive(Clone, Debug)]
pub(crate) struct Subspace<F: Field> {
    field: F,
    /// The first `dimension` are the basis, in order of pivot.
    rows: F::Basis,
    dimension: usize,
    /// The pivot columns, as bits.
    pivots: u32,
}

impl<F: Field> Subspace<F> {
    pub(crate) fn zero(field: F) -> Self {
        const { assert!(F::MAX_DIMENSION <= u32::BITS as usize, "each column needs a bit") };
        Self { field, rows: F::Basis::default(), dimension: 0, pivots: 0 }
    }

    pub(crate) fn spanned_by(field: F, vectors: impl IntoIterator<Item = F::Vector>) -> Self {
        let mut span = Self::zero(field);
        span.extend(vectors);
        span
    }

    pub(crate) fn field(&self) -> F {
        self.field
    }

    pub(crate) fn dimension(&self) -> usize {
        self.dimension
    }

    pub(crate) fn basis(&self) -> &[F::Vector] {
        &self.rows.as_ref()[..self.dimension]
    }

    pub(crate) fn pivot_columns(&self) -> impl Iterator<Item = usize> + use<F> {
        let mut rest = self.pivots;
        std::iter::from_fn(move || {
            let column = (rest != 0).then(|| rest.trailing_zeros() as usize)?;
            rest &= rest - 1;
            Some(column)
        })
    }

    /// The columns without a pivot. Their unit vectors span a complement.
    pub(crate) fn free_columns(&self, ambient_dimension: usize) -> impl Iterator<Item = usize> + use<F> {
        let pivots = self.pivots;
        (0..ambient_dimension).filter(move |column| pivots >> column & 1 == 0)
    }

    /// The vector of the same coset that is zero in the pivot columns.
    #[inline]
    pub(crate) fn reduce(&self, vector: F::Vector) -> F::Vector {
        self.basis().iter().zip(self.pivot_columns()).fold(vector, |sum, (&row, column)| {
            self.field.add_scaled(sum, row, self.field.negative(F::entry(&vector, column)))
        })
    }

    /// [`Self::reduce`] for several vectors side by side.
    #[inline(always)]
    pub(crate) fn reduce_lanes(&self, vectors: Lanes<F>) -> Lanes<F> {
        let field = self.field;
        let mut reduced = vectors;
        for (&row, column) in self.basis().iter().zip(self.pivot_columns()) {
            for lane in 0..LANES {
                reduced[lane] = field.add_scaled(reduced[lane], row, field.negative(F::entry(&vectors[lane], column)));
            }
        }
        reduced
    }

    /// The coefficients of a member in the basis.
    pub(crate) fn coordinates(&self, member: &F::Vector) -> F::Vector {
        F::from_entries(self.pivot_columns().map(|column| F::entry(member, column)))
    }

    /// Enlarges the subspace by a vector. Returns whether it grew.
    #[inline]
    pub(crate) fn insert(&mut self, vector: F::Vector) -> bool {
        let field = self.field;
        let reduced = self.reduce(vector);
        let Some(column) = F::leading(&reduced) else { return false };
        let reduced = field.scale(reduced, field.reciprocal(F::entry(&reduced, column)));
        let rows = self.rows.as_mut();
        let mut slot = self.dimension;
        // The rows with later pivots move down. They are zero in the new pivot's column.
        while slot > 0 && F::leading(&rows[slot - 1]) > Some(column) {
            rows[slot] = rows[slot - 1];
            slot -= 1;
        }
        for row in &mut rows[..slot] {
            *row = field.add_scaled(*row, reduced, field.negative(F::entry(row, column)));
        }
        rows[slot] = reduced;
        self.dimension += 1;
        self.pivots |= 1 << column;
        true
    }

    pub(crate) fn extend(&mut self, vectors: impl IntoIterator<Item = F::Vector>) {
        for vector in vectors {
            self.insert(vector);
        }
    }

    /// Makes this the span of the images of `basis`.
    pub(crate) fn assign_image(&mut self, basis: &[F::Vector], matrix: &[F::Vector]) {
        let field = self.field;
        self.dimension = 0;
        self.pivots = 0;
        self.extend(basis.iter().map(|vector| field.apply(vector, matrix)));
    }

    /// The vectors whose dot product with every member is zero.
    pub(crate) fn annihilator(&self, ambient_dimension: usize) -> Self {
        let solutions = self.free_columns(ambient_dimension).map(|free| {
            let mut solution = F::unit(free);
            for (row, column) in self.basis().iter().zip(self.pivot_columns()) {
                F::put(&mut solution, column, self.field.negative(F::entry(row, free)));
            }
            solution
        });
        Self::spanned_by(self.field, solutions)
    }
}
