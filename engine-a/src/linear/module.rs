//! A module, given by one matrix for each generator of a group. Matrices act on row vectors.

use super::field::{Field, positions};
use super::subspace::Subspace;

/// A square matrix, as its rows.
pub(super) type Matrix<F> = Vec<<F as Field>::Vector>;

#[derive(Clone)]
pub(crate) struct Module<F: Field> {
    pub(crate) field: F,
    pub(crate) dimension: usize,
    pub(crate) matrices: Vec<Matrix<F>>,
}

impl<F: Field> Module<F> {
    /// The module of the transposed matrices. Its submodules are the annihilators of this one's.
    pub(super) fn transposed(&self) -> Self {
        Self { matrices: self.matrices.iter().map(|matrix| transpose(self.field, matrix)).collect(), ..*self }
    }

    /// Enlarges a submodule to contain a vector, and says whether it grew.
    pub(super) fn spin(&self, submodule: &mut Subspace<F>, seed: F::Vector) -> bool {
        if !submodule.insert(seed) {
            return false;
        }
        let mut pending = vec![seed];
        while let Some(vector) = pending.pop() {
            let images = self.matrices.iter().map(|matrix| self.field.apply(vector, matrix));
            pending.extend(images.filter(|&image| submodule.insert(image)));
        }
        true
    }

    /// Vectors that generate a submodule.
    pub(crate) fn generators_of(&self, submodule: &Subspace<F>) -> Vec<F::Vector> {
        let mut span = Subspace::zero(self.field);
        submodule.basis().filter(|&vector| self.spin(&mut span, vector)).collect()
    }

    /// The quotient of one submodule by another.
    pub(super) fn section(&self, upper: &Subspace<F>, lower: &Subspace<F>) -> Self {
        let restrict = |matrix: &Matrix<F>| {
            upper
                .basis_above(lower)
                .map(|vector| upper.coordinates_above(lower, self.field.apply(vector, matrix)))
                .collect()
        };
        let dimension = upper.dimension() - lower.dimension();
        Self { field: self.field, dimension, matrices: self.matrices.iter().map(restrict).collect() }
    }
}

fn transpose<F: Field>(field: F, matrix: &[F::Vector]) -> Matrix<F> {
    let mut columns = vec![F::Vector::default(); matrix.len()];
    for (i, row) in matrix.iter().enumerate() {
        for j in positions(F::support(row)) {
            field.write(&mut columns[j], i, F::entry(row, j));
        }
    }
    columns
}

pub(super) fn multiply<F: Field>(field: F, left: &[F::Vector], right: &[F::Vector]) -> Matrix<F> {
    left.iter().map(|&row| field.apply(row, right)).collect()
}
