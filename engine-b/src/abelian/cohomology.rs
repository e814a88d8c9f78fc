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
use crate::linear::{AffineRows, Echelon, Field, LANES, Lanes, Matrix, ReducedEchelon, Subspace};
use crate::modules::Head;
use crate::quotient::Presentation;

/// A table of generators for so few points is not worth shortening.
const FEW_POINTS: usize = 4;

/// The vectors that follow the shifts in a [`Cocycle`].
const LABELS: usize = 2;

/// A group with a layer V, by the relators of its quotient. A *row* holds x_1, …, x_r and then the relators' values.
pub(super) struct Extension<'a, F: Field> {
    pub(super) space: &'a Space<F>,
    pub(super) presentation: &'a Presentation<'a>,
    /// The matrices of the generators.
    pub(super) action: Vec<Matrix<F>>,
    /// The number of vectors in a row.
    width: usize,
    /// The row for x = 0, then what each unit vector adds to it at each generator.
    table: Vec<F::Vector>,
}

/// The classes of complements for one submodule. Each is a *point*, a vector of `dimension` entries.
pub(super) struct Cohomology<F: Field> {
    pub(super) submodule: Subspace<F>,
    pub(super) annihilator: Subspace<F>,
    pub(super) dimension: usize,
    /// A basis of the fixed vectors of V/M.
    pub(super) fixed: Vec<F::Vector>,
    /// The row of the point 0, then what each coordinate adds to it.
    rows: Vec<F::Vector>,
    /// A basis of the cocycles modulo M, whose entries are [`Cocycle`]s.
    cocycles: Echelon<F>,
}

/// Shifts of the generators modulo M, followed by the two vectors that they are linear in: they are the coboundary of
/// the `vector` of V plus the cocycle of the `point`. So elimination on the shifts keeps track of both.
struct Cocycle<F: Field>(Vec<F::Vector>);

impl<F: Field> Cocycle<F> {
    #[inline]
    fn assign(&mut self, shifts: impl Iterator<Item = F::Vector>, vector: F::Vector, point: F::Vector) {
        self.0.clear();
        self.0.extend(shifts);
        self.0.extend([vector, point]);
    }

    fn vector(&self) -> F::Vector {
        self.0[self.0.len() - 2]
    }
}

/// Where a complement stands among the classes.
pub(super) struct Location<F: Field> {
    pub(super) point: F::Vector,
    /// A vector of V that conjugates the complement to the representative of its class.
    pub(super) conjugator: F::Vector,
}

impl<'a, F: Field> Extension<'a, F> {
    pub(super) fn new(space: &'a Space<F>, presentation: &'a Presentation<'a>) -> Self {
        let generators = presentation.generators();
        // A column is an affine function of x: its value at 0, then what each unit vector at each generator adds.
        let height = 1 + generators.len() * space.dimension;
        let mut columns = Vec::with_capacity(height * (generators.len() + presentation.relators().count()));

        // The first columns are x_1, …, x_r themselves.
        columns.resize(height * generators.len(), F::Vector::default());
        for (generator, column) in columns.chunks_exact_mut(height).enumerate() {
            for position in 0..space.dimension {
                column[1 + generator * space.dimension + position] = F::unit(position);
            }
        }

        let derivatives = Derivatives::new(space, presentation);
        let mut scratch = Vec::new();
        for relator in presentation.relators() {
            let value = Presentation::value_between(&Perm::IDENTITY, relator, &Perm::IDENTITY, presentation.values());
            columns.push(space.coordinates(&value));
            derivatives.append(relator, &mut scratch, &mut columns);
        }

        // A relator whose function is zero, or is that of another, adds no condition.
        let (shifts, relator_values) = columns.split_at(height * generators.len());
        let mut seen = FxHashSet::with_capacity_and_hasher(relator_values.len() / height, FxBuildHasher);
        let conditions =
            relator_values.chunks(height).filter(|column| !column.iter().all(F::is_zero) && seen.insert(*column));
        let columns: Vec<_> = shifts.chunks(height).chain(conditions).collect();

        let mut table = Vec::with_capacity(height * columns.len());
        for row in 0..height {
            table.extend(columns.iter().map(|column| column[row]));
        }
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
        let rows = self.solutions(&submodule, annihilator, above)?;
        Some(self.classes(submodule, annihilator, &rows))
    }

    /// The points whose supplements hold a complement for the smaller submodule with this annihilator, unless there are
    /// none. They are an affine space, given by a point and its directions.
    pub(super) fn split_points(
        &self,
        cohomology: &Cohomology<F>,
        annihilator: &Subspace<F>,
    ) -> Option<(F::Vector, Subspace<F>)> {
        let submodule = annihilator.annihilator(self.space.dimension);
        let rows = self.solutions(&submodule, annihilator, cohomology)?;
        let point = |shifts: Vec<F::Vector>| self.locate(cohomology, shifts).point;
        let field = self.space.field;
        let (origin, directions) = rows.split_at(self.width);
        let origin = &origin[..self.generator_count()];
        let first = point(origin.to_vec());
        let step = |direction: &[F::Vector]| {
            field.subtract(point(origin.iter().zip(direction).map(|(&a, &b)| field.add(a, b)).collect()), first)
        };
        Some((first, Subspace::spanned_by(field, directions.chunks_exact(self.width).map(step))))
    }

    /// The rows of the complements for a submodule that lie in those for a larger one, as an origin and directions.
    fn solutions(
        &self,
        submodule: &Subspace<F>,
        annihilator: &Subspace<F>,
        above: &Cohomology<F>,
    ) -> Option<Vec<F::Vector>> {
        let added = self.generator_count() * (above.submodule.dimension() - submodule.dimension());
        let mut rows = Vec::with_capacity(above.rows.len() + added * self.width);
        rows.extend_from_slice(&above.rows);
        // Shifts that were equal modulo the larger submodule now differ, by a basis of it modulo this one.
        let mut span = submodule.clone();
        for vector in above.submodule.basis().iter().filter(|&&vector| span.insert(vector)) {
            for units in self.table[self.width..].chunks_exact(self.space.dimension * self.width) {
                let start = rows.len();
                rows.resize(start + self.width, F::Vector::default());
                self.add_combination(&mut rows[start..], vector, units);
            }
        }
        // The relators' values lie in the larger submodule already. Each further form must vanish on them.
        let mut span = above.annihilator.clone();
        for form in annihilator.basis().iter().filter(|&&form| span.insert(form)) {
            // The dot products gain from the wider vectors and the instruction that counts bits.
            with_simd!(_simd => self.impose(&mut rows, form))?;
        }
        Some(rows)
    }

    /// Adds to `sum` the linear combination of `rows` with these coefficients.
    fn add_combination(&self, sum: &mut [F::Vector], coefficients: &F::Vector, rows: &[F::Vector]) {
        let mut rest = *coefficients;
        while let Some(i) = F::leading(&rest) {
            self.space.field.add_scaled_row(sum, &rows[i * self.width..][..self.width], F::entry(&rest, i));
            F::clear(&mut rest, i);
        }
    }

    /// Restricts an affine space of rows to those on whose relators' values the form is zero, unless there are none.
    /// The space is given by its origin and then its directions.
    #[inline(always)]
    fn impose(&self, rows: &mut Vec<F::Vector>, form: &F::Vector) -> Option<()> {
        let field = self.space.field;
        let width = self.width;
        let count = self.generator_count();
        // Gaussian elimination from the last row up: a direction that violates a condition is spent on mending the
        // earlier rows.
        for start in (0..rows.len()).step_by(width).rev() {
            let (earlier, rest) = rows.split_at_mut(start);
            let pivot = &mut rest[..width];
            let Some(column) = first_outside_kernel(field, form, &pivot[count..]) else { continue };
            if start == 0 {
                // The origin violates a condition, and no direction is left that could change that.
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
        let field = self.space.field;
        let zero = F::Vector::default();
        let count = self.generator_count();
        let mut cocycles = Echelon::new(field, count, count + LABELS);
        let mut cocycle = Cocycle::<F>(Vec::with_capacity(count + LABELS));

        // The coboundaries come first. A vector whose coboundary is zero is fixed.
        let mut fixed = Vec::new();
        for column in submodule.free_columns(self.space.dimension) {
            let unit = F::unit(column);
            let coboundary = self.action.iter().map(|matrix| submodule.reduce(field.subtract(unit, matrix[column])));
            cocycle.assign(coboundary, unit, zero);
            if !cocycles.insert(&mut cocycle.0) {
                fixed.push(cocycle.vector());
            }
        }

        // The directions are cocycles. Those that are independent of the coboundaries are a basis of H¹.
        let (origin, directions) = solutions.split_at(self.width);
        let mut rows = origin.to_vec();
        let mut dimension = 0;
        for direction in directions.chunks_exact(self.width) {
            assert!(dimension < F::MAX_DIMENSION, "a cohomology group has too many dimensions");
            cocycle.assign(direction[..count].iter().map(|&shift| submodule.reduce(shift)), zero, F::unit(dimension));
            if cocycles.insert(&mut cocycle.0) {
                rows.extend_from_slice(direction);
                dimension += 1;
            }
        }
        Cohomology { submodule, annihilator: annihilator.clone(), dimension, fixed, rows, cocycles }
    }

    /// The vectors by which the generators are shifted in the complement of a point.
    pub(super) fn shifts(&self, cohomology: &Cohomology<F>, point: &F::Vector) -> Vec<F::Vector> {
        let mut shifts = cohomology.rows[..self.generator_count()].to_vec();
        self.add_combination(&mut shifts, point, &cohomology.rows[self.width..]);
        shifts
    }

    /// For each point, the shifts and then vectors that span the relators' values in the head of the submodule.
    pub(super) fn generator_table(&self, cohomology: &Cohomology<F>, head: &Head<F>) -> AffineRows<F> {
        let field = self.space.field;
        let count = self.generator_count();
        let mut rows = cohomology.rows.clone();
        let pairs = rows.chunks_exact_mut(self.width).zip(cohomology.rows.chunks_exact(self.width));
        with_simd!(_simd => for (row, source) in pairs {
            head.project(&source[count..], &mut row[count..]);
        });
        let generator_table = AffineRows::from_table(field, self.width, rows);
        if field.count(cohomology.dimension) <= FEW_POINTS {
            generator_table
        } else {
            generator_table.without_dependent_columns(count)
        }
    }

    /// The class of the complement in which the generators have these shifts.
    pub(super) fn locate(&self, cohomology: &Cohomology<F>, mut shifts: Vec<F::Vector>) -> Location<F> {
        let field = self.space.field;
        // The difference of two complements is a cocycle.
        for (shift, &origin) in shifts.iter_mut().zip(&cohomology.rows) {
            *shift = cohomology.submodule.reduce(field.subtract(*shift, origin));
        }
        shifts.extend([F::Vector::default(); LABELS]);
        cohomology.cocycles.reduce(&mut shifts);
        Location::from_rest(field, &shifts).expect("the shifts give a complement")
    }

    pub(super) fn locator(&self, cohomology: &Cohomology<F>) -> Locator<F> {
        let count = self.generator_count();
        let mut origin = vec![[F::Vector::default(); LANES]; (count + LABELS).div_ceil(LANES)];
        origin.as_flattened_mut()[..count].copy_from_slice(&cohomology.rows[..count]);
        Locator { submodule: cohomology.submodule.clone(), origin, cocycles: ReducedEchelon::new(&cohomology.cocycles) }
    }
}

impl<F: Field> Location<F> {
    /// From what is left of shifts and their labels after reduction by the cocycles, if they were a cocycle.
    #[inline(always)]
    fn from_rest(field: F, rest: &[F::Vector]) -> Option<Self> {
        let (shifts, &[vector, point]) = rest.split_last_chunk::<LABELS>()?;
        // The reduction subtracted the cocycle, so the labels are the negatives of its own.
        shifts.iter().all(F::is_zero).then(|| Self { point: field.scale(point, field.negative(1)), conjugator: vector })
    }
}

/// As much of a [`Cohomology`] as it takes to locate complements, in a form for many.
pub(super) struct Locator<F: Field> {
    pub(super) submodule: Subspace<F>,
    /// The shifts of the point 0, and zeros for the labels.
    origin: Vec<Lanes<F>>,
    cocycles: ReducedEchelon<F>,
}

impl<F: Field> Locator<F> {
    /// As [`Extension::locate`], or `None` if the shifts give no complement.
    #[inline(always)]
    pub(super) fn locate(&self, count: usize, mut shift: impl FnMut(usize) -> F::Vector) -> Option<Location<F>> {
        let field = self.submodule.field();
        let zeros = [F::Vector::default(); LANES];
        let length = self.origin.len();
        // Short rows need no allocation.
        let mut short = [zeros; 4];
        let mut long = Vec::new();
        let both = short.get_mut(..2 * length).unwrap_or_else(|| {
            long.resize(2 * length, zeros);
            &mut long
        });
        let (row, rest) = both.split_at_mut(length);
        for generator in 0..count {
            row.as_flattened_mut()[generator] = field.subtract(shift(generator), self.origin.as_flattened()[generator]);
        }
        for stretch in row.iter_mut() {
            *stretch = self.submodule.reduce_lanes(*stretch);
        }
        for (number, stretch) in rest.iter_mut().enumerate() {
            *stretch = self.cocycles.reduced(row, number);
        }
        Location::from_rest(field, &rest.as_flattened()[..count + LABELS])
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
