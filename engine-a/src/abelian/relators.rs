//! The values of the relators, as an affine function of the vectors by which the generators are moved.
//!
//! Its linear part is the matrix of Fox derivatives. It is the same for every group of a stage, and is read off by
//! running the presentation once for each generator and each unit vector.

use crate::linear::{Field, positions};

pub(super) struct Relators<F: Field> {
    field: F,
    dimension: usize,
    /// The values when no generator is moved.
    constant: Vec<F::Vector>,
    /// The change in the values for each generator and each unit vector, one row after another.
    derivatives: Vec<F::Vector>,
}

impl<F: Field> Relators<F> {
    /// `evaluate` appends the relators' values, with one generator moved by one unit vector or with none moved.
    pub(super) fn new(
        field: F,
        dimension: usize,
        generator_count: usize,
        mut evaluate: impl FnMut(Option<(usize, usize)>, &mut Vec<F::Vector>),
    ) -> Self {
        let mut constant = Vec::new();
        evaluate(None, &mut constant);
        let mut derivatives = Vec::with_capacity(constant.len() * dimension * generator_count);
        for generator in 0..generator_count {
            for position in 0..dimension {
                let start = derivatives.len();
                evaluate(Some((generator, position)), &mut derivatives);
                field.add_row_multiple(&mut derivatives[start..], field.negative(1), &constant);
            }
        }
        Self { field, dimension, constant, derivatives }
    }

    pub(super) fn len(&self) -> usize {
        self.constant.len()
    }

    /// The values when each generator is moved by its offset.
    pub(super) fn values(&self, offsets: &[F::Vector]) -> Vec<F::Vector> {
        let mut values = self.constant.clone();
        offsets.iter().enumerate().for_each(|(generator, offset)| self.add_change(&mut values, generator, offset));
        values
    }

    /// Adds the change that comes of moving one generator.
    pub(super) fn add_change(&self, values: &mut [F::Vector], generator: usize, offset: &F::Vector) {
        for position in positions(F::support(offset)) {
            let row = &self.derivatives[(generator * self.dimension + position) * self.len()..][..self.len()];
            self.field.add_row_multiple(values, F::entry(offset, position), row);
        }
    }
}
