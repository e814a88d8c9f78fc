//! Subspaces, each held by its one reduced echelon basis.

use super::{Field, Matrix};

/// A subspace. Equal subspaces have equal bases.
#[derive(Clone, Debug)]
pub(crate) struct Subspace<F: Field> {
    field: F,
    /// In order of pivot.
    basis: Vec<F::Vector>,
    /// The pivot columns, as bits.
    pivots: u32,
}

impl<F: Field> Subspace<F> {
    pub(crate) fn zero(field: F) -> Self {
        Self { field, basis: Vec::new(), pivots: 0 }
    }

    pub(crate) fn spanned_by(field: F, vectors: impl IntoIterator<Item = F::Vector>) -> Self {
        let mut span = Self::zero(field);
        span.extend(vectors);
        span
    }

    pub(crate) fn dimension(&self) -> usize {
        self.basis.len()
    }

    pub(crate) fn basis(&self) -> &[F::Vector] {
        &self.basis
    }

    fn pivot_columns(&self) -> impl Iterator<Item = usize> + use<F> {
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
        self.basis.iter().zip(self.pivot_columns()).fold(vector, |sum, (&row, column)| {
            self.field.add_scaled(sum, row, self.field.negative(F::entry(&vector, column)))
        })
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
        for row in &mut self.basis {
            *row = field.add_scaled(*row, reduced, field.negative(F::entry(row, column)));
        }
        self.basis.insert((self.pivots & ((1 << column) - 1)).count_ones() as usize, reduced);
        self.pivots |= 1 << column;
        true
    }

    pub(crate) fn extend(&mut self, vectors: impl IntoIterator<Item = F::Vector>) {
        for vector in vectors {
            self.insert(vector);
        }
    }

    /// Makes this the span of the images of `basis`, in the space already allocated.
    pub(crate) fn assign_image(&mut self, basis: &[F::Vector], matrix: &[F::Vector]) {
        let field = self.field;
        self.basis.clear();
        self.pivots = 0;
        self.extend(basis.iter().map(|vector| field.apply(vector, matrix)));
    }

    /// Enlarges an invariant subspace to the least invariant one that holds `vector` too. Returns whether it grew.
    pub(crate) fn spin(&mut self, vector: F::Vector, action: &[Matrix<F>]) -> bool {
        if !self.insert(vector) {
            return false;
        }
        let mut pending = vec![vector];
        while let Some(vector) = pending.pop() {
            for matrix in action {
                let image = self.field.apply(&vector, matrix);
                if self.insert(image) {
                    pending.push(image);
                }
            }
        }
        true
    }

    /// The vectors whose dot product with every member is zero.
    pub(crate) fn annihilator(&self, ambient_dimension: usize) -> Self {
        let solutions = self.free_columns(ambient_dimension).map(|free| {
            let mut solution = F::unit(free);
            for (row, column) in self.basis.iter().zip(self.pivot_columns()) {
                F::put(&mut solution, column, self.field.negative(F::entry(row, free)));
            }
            solution
        });
        Self::spanned_by(self.field, solutions)
    }
}
