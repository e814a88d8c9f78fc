//! A module, with its submodules and quotients as modules.

use crate::linear::{Field, Matrix, Span, Subspace, transpose};

/// A module, by the matrices of the acting group's generators.
pub(crate) struct Module<F: Field> {
    pub(super) field: F,
    pub(super) dimension: usize,
    pub(super) action: Vec<Matrix<F>>,
}

impl<F: Field> Module<F> {
    pub(crate) fn new(field: F, dimension: usize, action: &[Matrix<F>]) -> Self {
        Self { field, dimension, action: action.to_vec() }
    }

    /// The module of the transposed matrices. Its submodules are the annihilators of those for the matrices given.
    pub(crate) fn dual_of(field: F, dimension: usize, action: &[Matrix<F>]) -> Self {
        Self { field, dimension, action: action.iter().map(|matrix| transpose::<F>(matrix)).collect() }
    }

    pub(super) fn generated_by(&self, vector: F::Vector) -> Subspace<F> {
        let mut submodule = Span::zero(self.field);
        submodule.spin(&[vector], &self.action, self.dimension);
        Subspace::spanned_by(self.field, submodule.basis().iter().copied())
    }

    pub(super) fn restricted_to(&self, submodule: &Subspace<F>) -> Self {
        let restrict = |matrix: &Matrix<F>| {
            submodule.basis().iter().map(|vector| submodule.coordinates(&self.field.apply(vector, matrix))).collect()
        };
        Self { field: self.field, dimension: submodule.dimension(), action: self.action.iter().map(restrict).collect() }
    }

    pub(super) fn quotient(&self, submodule: &Subspace<F>) -> Self {
        let columns: Vec<usize> = submodule.free_columns(self.dimension).collect();
        let project = |vector| {
            let reduced = submodule.reduce(vector);
            F::from_entries(columns.iter().map(|&column| F::entry(&reduced, column)))
        };
        let action = self.action.iter().map(|matrix| columns.iter().map(|&row| project(matrix[row])).collect());
        Self { field: self.field, dimension: columns.len(), action: action.collect() }
    }
}
