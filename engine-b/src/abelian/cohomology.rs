//! The complements to V/M in G/M up to conjugacy, for V a layer of a group G and M a submodule.
//!
//! Multiplying the generators g_1, …, g_r of G modulo V by vectors x_1, …, x_r gives a complement just if every
//! relator then takes its value in M. The values are affine functions of x, so the complements are an affine space, which
//! may be empty. Modulo conjugation by V it is a torsor under H¹(G/V, V/M). The functions are tabulated once, and the
//! solutions for M are found among those for a submodule just above it.

use algebra::{Perm, with_simd};
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::derivatives::Derivatives;
use super::space::Space;
use crate::linear::{AffineRows, Echelon, Field, Matrix, Subspace};
use crate::modules::Head;
use crate::quotient::Presentation;

/// A recipe for so few points is not worth shortening.
const FEW_POINTS: usize = 4;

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
        let mut columns = Vec::with_capacity(height * (generators.len() + presentation.relators().count()));
        columns.resize(height * generators.len(), F::Vector::default());
        for unknown in 0..height - 1 {
            columns[unknown / space.dimension * height + 1 + unknown] = F::unit(unknown % space.dimension);
        }
        let (derivatives, mut scratch) = (Derivatives::new(space, presentation), Vec::new());
        for relator in presentation.relators() {
            let value = Presentation::value_between(&Perm::IDENTITY, relator, &Perm::IDENTITY, presentation.values());
            columns.push(space.coordinates(&value));
            derivatives.append(relator, &mut scratch, &mut columns);
        }
        let (shifts, relator_values) = columns.split_at(height * generators.len());
        let mut seen = FxHashSet::with_capacity_and_hasher(relator_values.len() / height, FxBuildHasher);
        let useful =
            relator_values.chunks(height).filter(|column| !column.iter().all(F::is_zero) && seen.insert(*column));
        let columns: Vec<_> = shifts.chunks(height).chain(useful).collect();
        let mut table = Vec::with_capacity(height * columns.len());
        (0..height).for_each(|row| table.extend(columns.iter().map(|column| column[row])));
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
        let added = self.generator_count() * (above.submodule.dimension() - submodule.dimension());
        let mut rows = Vec::with_capacity(above.rows.len() + added * self.width);
        rows.extend_from_slice(&above.rows);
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
            // The dot products gain from the wider vectors and the instruction that counts bits.
            with_simd!(_simd => self.impose(&mut rows, form))?;
        }
        Some(self.classes(submodule, annihilator, &rows))
    }

    fn add_combination(&self, sum: &mut [F::Vector], coefficients: &F::Vector, rows: &[F::Vector]) {
        let mut rest = *coefficients;
        while let Some(i) = F::leading(&rest) {
            self.space.field.add_scaled_row(sum, &rows[i * self.width..][..self.width], F::entry(&rest, i));
            F::clear(&mut rest, i);
        }
    }

    /// Cuts an affine space of rows down to those on whose relators' values the form is zero, unless there are none.
    #[inline(always)]
    fn impose(&self, rows: &mut Vec<F::Vector>, form: &F::Vector) -> Option<()> {
        let (field, width, count) = (self.space.field, self.width, self.generator_count());
        for start in (0..rows.len()).step_by(width).rev() {
            let (earlier, rest) = rows.split_at_mut(start);
            let pivot = &mut rest[..width];
            let Some(column) = first_outside_kernel(field, form, &pivot[count..]) else { continue };
            if start == 0 {
                return None;
            }
            let scale = field.negative(field.reciprocal(field.dot(form, &pivot[count + column])));
            if scale != 1 {
                pivot.iter_mut().for_each(|vector| *vector = field.scale(*vector, scale));
            }
            for row in earlier.chunks_exact_mut(width) {
                field.add_scaled_row(row, pivot, field.dot(form, &row[count + column]));
            }
            rows.drain(start..start + width);
        }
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
        let (field, count) = (self.space.field, self.generator_count());
        let mut rows = cohomology.rows.clone();
        let pairs = rows.chunks_exact_mut(self.width).zip(cohomology.rows.chunks_exact(self.width));
        with_simd!(_simd => for (row, source) in pairs {
            head.project(&source[count..], &mut row[count..]);
        });
        let recipe = AffineRows::from_table(field, self.width, rows);
        if field.count(cohomology.dimension) <= FEW_POINTS { recipe } else { recipe.without_dependent_columns(count) }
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

/// The position of the first vector on which a form is not zero.
#[inline(always)]
fn first_outside_kernel<F: Field>(field: F, form: &F::Vector, vectors: &[F::Vector]) -> Option<usize> {
    // A run is tested without a branch, so that it vectorises.
    const RUN: usize = 16;
    let mut start = 0;
    for run in vectors.as_chunks::<RUN>().0 {
        let mut values = 0;
        for vector in run {
            values |= u32::from(field.dot(form, vector));
        }
        if values != 0 {
            break;
        }
        start += RUN;
    }
    (start..vectors.len()).find(|&i| field.dot(form, &vectors[i]) != 0)
}
