//! The complements to V/M in G/M up to conjugacy, for V a layer of a group G and M a submodule.
//!
//! Multiplying the generators g_1, …, g_r of G modulo V by vectors x_1, …, x_r gives a complement just if every
//! relator then takes its value in M. The values are affine functions of x, so the complements are an affine space, which
//! may be empty. Modulo conjugation by V it is a torsor under H¹(G/V, V/M). The functions are tabulated once, and the
//! solutions for M are found among those for a submodule just above it.

use algebra::Perm;
use rustc_hash::FxHashSet;

use super::Space;
use crate::linear::{AffineRows, Echelon, Field, Matrix, Subspace};
use crate::modules::Head;
use crate::quotient::Presentation;

/// A group with a layer V, by the relators of its quotient. A *row* holds x_1, …, x_r and then the relators' values.
pub(super) struct Extension<'a, F: Field> {
    pub(super) space: &'a Space<'a, F>,
    pub(super) presentation: &'a Presentation<'a>,
    /// The matrices of the generators.
    pub(super) action: Vec<Matrix<F>>,
    width: usize,
    /// The row for x = 0, then what each unit vector adds to it at each generator.
    table: Vec<F::Vector>,
}

/// The classes of complements for one submodule. Each is a *point*, a vector of `dimension` entries.
pub(super) struct Cohomology<F: Field> {
    pub(super) submodule: Subspace<F>,
    annihilator: Subspace<F>,
    pub(super) dimension: usize,
    /// A basis of the fixed vectors of V/M.
    pub(super) fixed: Vec<F::Vector>,
    /// The row of the point 0, then what each coordinate adds to it.
    rows: Vec<F::Vector>,
    /// The coboundaries and the coordinates' cocycles modulo M, each followed by its vector of V and its point.
    frame: Echelon<F>,
}

impl<'a, F: Field> Extension<'a, F> {
    pub(super) fn new(space: &'a Space<'a, F>, presentation: &'a Presentation<'a>) -> Self {
        let generators = presentation.generators();
        let height = 1 + generators.len() * space.dimension;
        let mut columns = vec![vec![F::Vector::default(); height]; generators.len() + presentation.relators().count()];
        let (shifts, relator_values) = columns.split_at_mut(generators.len());
        let mut values = Vec::new();
        for row in 0..height {
            let mut shifted = generators.to_vec();
            if let Some(unknown) = row.checked_sub(1) {
                let (generator, unit) = (unknown / space.dimension, F::unit(unknown % space.dimension));
                shifted[generator] = space.shifted(&generators[generator], unit);
                shifts[generator][row] = unit;
            }
            presentation.evaluate(shifted.into_iter(), &mut values);
            for (column, relator) in relator_values.iter_mut().zip(presentation.relators()) {
                let value = Presentation::value_between(&Perm::IDENTITY, relator, &Perm::IDENTITY, &values);
                column[row] = space.field.subtract(space.coordinates(&value), column[0]);
            }
        }
        let mut seen = FxHashSet::default();
        let useful = relator_values.iter().filter(|column| !column.iter().all(F::is_zero) && seen.insert(*column));
        let columns: Vec<_> = shifts.iter().chain(useful).collect();
        let table = (0..height).flat_map(|row| columns.iter().map(move |column| column[row])).collect();
        let action = generators.iter().map(|generator| space.matrix(generator)).collect();
        Self { space, presentation, action, width: columns.len(), table }
    }

    fn generator_count(&self) -> usize {
        self.action.len()
    }

    /// The classes for the submodule with this annihilator, from those for a larger one, unless there is no complement.
    /// Without a larger one, the submodule must be all of V.
    pub(super) fn cohomology(&self, annihilator: &Subspace<F>, above: Option<&Cohomology<F>>) -> Option<Cohomology<F>> {
        let submodule = annihilator.annihilator(self.space.dimension);
        let Some(above) = above else { return Some(self.classes(submodule, annihilator, &self.table[..self.width])) };
        let mut rows = above.rows.clone();
        let mut span = submodule.clone();
        for vector in above.submodule.basis().iter().filter(|&&vector| span.insert(vector)) {
            for units in self.table[self.width..].chunks_exact(self.space.dimension * self.width) {
                let start = rows.len();
                rows.resize(start + self.width, F::Vector::default());
                self.add_combination(&mut rows[start..], vector, units);
            }
        }
        let mut span = above.annihilator.clone();
        for form in annihilator.basis().iter().filter(|&&form| span.insert(form)) {
            for column in self.generator_count()..self.width {
                self.impose(&mut rows, form, column)?;
            }
        }
        Some(self.classes(submodule, annihilator, &rows))
    }

    fn add_combination(&self, sum: &mut [F::Vector], coefficients: &F::Vector, rows: &[F::Vector]) {
        for (i, row) in rows.chunks_exact(self.width).enumerate() {
            self.space.field.add_scaled_row(sum, row, F::entry(coefficients, i));
        }
    }

    /// Cuts an affine space of rows down to those on whose entry in `column` the form is zero, unless there are none.
    fn impose(&self, rows: &mut Vec<F::Vector>, form: &F::Vector, column: usize) -> Option<()> {
        let (field, width) = (self.space.field, self.width);
        let value = |row: &[F::Vector]| field.dot(form, &row[column]);
        let Some(last) = rows.chunks_exact(width).rposition(|row| value(row) != 0) else { return Some(()) };
        if last == 0 {
            return None;
        }
        let (earlier, pivot) = rows.split_at_mut(last * width);
        let scale = field.negative(field.reciprocal(value(pivot)));
        pivot[..width].iter_mut().for_each(|vector| *vector = field.scale(*vector, scale));
        for row in earlier.chunks_exact_mut(width) {
            field.add_scaled_row(row, &pivot[..width], value(row));
        }
        rows.drain(last * width..(last + 1) * width);
        Some(())
    }

    /// Divides an affine space of solutions by the coboundaries.
    fn classes(&self, submodule: Subspace<F>, annihilator: &Subspace<F>, solutions: &[F::Vector]) -> Cohomology<F> {
        let (field, count) = (self.space.field, self.generator_count());
        let mut frame = Echelon::new(field, count, count + 2);
        let mut entry = Vec::with_capacity(count + 2);
        let mut fixed = Vec::new();
        for column in submodule.free_columns(self.space.dimension) {
            let unit = F::unit(column);
            entry.clear();
            entry.extend(self.action.iter().map(|matrix| submodule.reduce(field.subtract(unit, matrix[column]))));
            entry.extend([unit, F::Vector::default()]);
            if !frame.insert(&mut entry) {
                fixed.push(entry[count]);
            }
        }
        let (mut rows, mut dimension) = (solutions[..self.width].to_vec(), 0);
        for row in solutions.chunks_exact(self.width).skip(1) {
            assert!(dimension < F::MAX_DIMENSION, "a cohomology group has too many dimensions");
            entry.clear();
            entry.extend(row[..count].iter().map(|&vector| submodule.reduce(vector)));
            entry.extend([F::Vector::default(), F::unit(dimension)]);
            if frame.insert(&mut entry) {
                rows.extend_from_slice(row);
                dimension += 1;
            }
        }
        Cohomology { submodule, annihilator: annihilator.clone(), dimension, fixed, rows, frame }
    }

    /// The vectors by which the generators are shifted in the complement of a point.
    pub(super) fn shifts(&self, cohomology: &Cohomology<F>, point: &F::Vector) -> Vec<F::Vector> {
        let mut shifts = cohomology.rows[..self.generator_count()].to_vec();
        self.add_combination(&mut shifts, point, &cohomology.rows[self.width..]);
        shifts
    }

    /// For each point, the shifts and then vectors that span the relators' values in the head of the submodule.
    pub(super) fn recipe(&self, cohomology: &Cohomology<F>, head: &Head<F>) -> AffineRows<F> {
        let mut rows = cohomology.rows.clone();
        for row in rows.chunks_exact_mut(self.width) {
            row[self.generator_count()..].iter_mut().for_each(|value| *value = head.project(value));
        }
        AffineRows::from_table(self.space.field, self.width, rows).without_dependent_columns(self.generator_count())
    }

    /// The class of the complement given by `shifts`, and a vector that conjugates it to that class's representative.
    pub(super) fn locate(&self, cohomology: &Cohomology<F>, mut shifts: Vec<F::Vector>) -> (F::Vector, F::Vector) {
        let (field, count) = (self.space.field, self.generator_count());
        for (shift, &origin) in shifts.iter_mut().zip(&cohomology.rows) {
            *shift = cohomology.submodule.reduce(field.subtract(*shift, origin));
        }
        shifts.extend([F::Vector::default(); 2]);
        cohomology.frame.reduce(&mut shifts);
        assert!(shifts[..count].iter().all(F::is_zero), "the shifts give a complement");
        (field.scale(shifts[count + 1], field.negative(1)), shifts[count])
    }
}
