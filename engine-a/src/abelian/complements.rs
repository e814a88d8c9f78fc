//! The complements of M/N in a group, for a submodule N of its submodule M.
//!
//! A complement moves each generator by a vector of M so that every relator falls into N. That is a linear system
//! over M/N, whose left side is the same for all groups with the submodule M. Its solutions modulo the coboundaries
//! are the classes of complements: none, or an affine space over the first cohomology group.

use std::sync::{Arc, OnceLock};

use algebra::{Order, Perm, with_simd};

use super::conjugation::Conjugation;
use super::preference::Preference;
use super::presentation::Presentation;
use super::reach::Reach;
use super::relators::Relators;
use super::stage::{Kernel, Stage};
use crate::cache::Cache;
use crate::linear::{Field, Rows, Subspace};

/// The section M/N, with the linear system for its complements. Offsets are kept reduced modulo N.
pub(super) struct Section<F: Field> {
    field: F,
    pub(super) lower: Kernel<F>,
    /// A basis of the part of M/N that the group fixes.
    pub(super) fixed_vectors: Vec<F::Vector>,
    /// The order of that part.
    fixed_order: Order,
    /// Equal for two sections of one submodule if conjugation swaps them.
    pub(super) invariant: u64,
    /// The preferred sections of N, once a complement has asked for them.
    pub(super) below: OnceLock<Vec<Arc<Self>>>,
    /// The sections from N down to its nearest goals, if those are few, once a complement has asked for them.
    pub(super) to_goals: OnceLock<Option<Vec<Self>>>,
    /// The sections under N that show a group not to be minimal transitive, once a complement has asked for them.
    pub(super) transitive_below: OnceLock<Vec<Self>>,
    /// The linear part of each affine map from this section's classes, by the element's coset of the layer.
    pub(super) linear_parts: Cache<Perm, Vec<F::Vector>>,
    /// A change in the offsets, followed by the vector whose conjugation causes it.
    coboundaries: Rows<F>,
    /// A change in the relators' values, followed by the change in the offsets that causes it.
    equations: Rows<F>,
    /// A basis of the cocycles modulo the coboundaries.
    cohomology: Rows<F>,
}

impl<F: Field> Section<F> {
    /// The sections down to those maximal submodules of `upper` that prefer it and lead to wanted groups.
    pub(super) fn preferred(
        stage: &Stage<F>,
        relators: &Relators<F>,
        upper: &Subspace<F>,
        preference: &Preference<F>,
        reach: &Reach<F>,
    ) -> Vec<Arc<Self>> {
        let section = |lower: Subspace<F>| {
            let has_rival_parents = preference.has_rival_covers(&lower);
            Self::new(stage, relators, upper, stage.kernel(lower, has_rival_parents))
        };
        let below = reach.steps_towards_goals(upper, &|submodule| preference.steps_down(submodule));
        let mut sections: Vec<_> = below.into_iter().map(section).collect();
        if sections.len() > 1 {
            sections.iter_mut().for_each(|section| section.invariant = preference.label(&section.lower.submodule));
        }
        sections.into_iter().map(Arc::new).collect()
    }

    /// The section of `upper` over the kernel's submodule.
    pub(super) fn new(stage: &Stage<F>, relators: &Relators<F>, upper: &Subspace<F>, kernel: Kernel<F>) -> Self {
        let field = stage.field;
        let mut section = Self {
            field,
            lower: kernel,
            fixed_vectors: Vec::new(),
            fixed_order: Order::ONE,
            invariant: 0,
            below: OnceLock::new(),
            to_goals: OnceLock::new(),
            transitive_below: OnceLock::new(),
            linear_parts: Cache::default(),
            coboundaries: Rows::new(field),
            equations: Rows::new(field),
            cohomology: Rows::new(field),
        };
        section.find_coboundaries(stage, upper);
        section.find_cocycles(stage, relators, upper);
        section
    }

    /// The image and the kernel of the map from a vector to its coboundary: B¹, and the fixed vectors H⁰.
    fn find_coboundaries(&mut self, stage: &Stage<F>, upper: &Subspace<F>) {
        let lower = &self.lower.submodule;
        for vector in upper.basis_above(lower) {
            let row = stage.coboundary(vector).map(|change| lower.reduce(change)).chain([vector]).collect();
            if let Some(fixed) = self.coboundaries.insert(row, stage.lifts.len()) {
                self.fixed_vectors.extend(fixed);
                self.fixed_order *= Order::of(self.field.prime().into());
            }
        }
    }

    /// The image and the kernel of the map from a change in the offsets to the change in the relators' values.
    ///
    /// That kernel is Z¹. Each of its cosets of B¹ has just one member that is zero at the coboundaries' pivots, so
    /// without those unknowns the kernel is H¹.
    fn find_cocycles(&mut self, stage: &Stage<F>, relators: &Relators<F>, upper: &Subspace<F>) {
        let lower = &self.lower.submodule;
        let relator_count = relators.len();
        let generator_count = stage.lifts.len();
        for generator in 0..generator_count {
            let is_unknown = |vector: &F::Vector| {
                F::leading(vector).is_some_and(|pivot| !self.coboundaries.has_pivot(generator, pivot))
            };
            for vector in upper.basis_above(lower).filter(is_unknown) {
                let mut row = vec![F::Vector::default(); relator_count + generator_count];
                relators.add_change(&mut row[..relator_count], generator, &vector);
                lower.reduce_all(&mut row);
                row[relator_count + generator] = vector;
                if let Some(cocycle) = self.equations.insert(row, relator_count) {
                    self.cohomology.insert(cocycle, generator_count);
                }
            }
        }
    }

    /// The dimension of the first cohomology group.
    pub(super) fn cohomology_dimension(&self) -> usize {
        self.cohomology.len()
    }

    /// The number of classes of complements, in a group that splits. Their coordinates must fit a vector, and their
    /// numbers 32 bits.
    pub(super) fn class_count(&self) -> u32 {
        let (prime, dimension) = (self.field.prime(), self.cohomology_dimension());
        let count = u32::from(prime).checked_pow(dimension as u32).filter(|_| dimension <= F::CAPACITY);
        count.unwrap_or_else(|| panic!("{prime}^{dimension} classes of complements are too many to list"))
    }

    /// The order of a complement's normaliser modulo the complement, within a group that contains the complemented one.
    ///
    /// `index` is the order of that group modulo the complemented one, and `orbit_length` is the number of classes to
    /// which it takes the complement's. A class holds |M/N| / |H⁰| complements, each of index |M/N|.
    pub(super) fn normaliser_index(&self, index: Order, orbit_length: usize) -> Order {
        index / Order::of(orbit_length) * self.fixed_order
    }

    /// The offsets of one complement in the group with these offsets and values of the relators, if it splits.
    pub(super) fn solve(&self, relator_values: &[F::Vector], offsets: &[F::Vector]) -> Option<Vec<F::Vector>> {
        // Each equation that clears a part of the values moves the offsets to match.
        let mut row = [relator_values, offsets].concat();
        // The row is long enough to gain from wider vectors.
        with_simd!(_simd => {
            self.lower.submodule.reduce_all(&mut row);
            self.equations.reduce(&mut row);
        });
        let (residue, solution) = row.split_at(relator_values.len());
        residue.iter().all(|vector| *vector == F::Vector::default()).then(|| solution.to_vec())
    }

    /// The complement that differs from `origin` by the cohomology class with these coordinates.
    pub(super) fn complement(&self, origin: &[F::Vector], coordinates: &F::Vector) -> Vec<F::Vector> {
        let mut offsets = origin.to_vec();
        for (i, cocycle) in self.cohomology.iter().enumerate() {
            self.field.add_row_multiple(&mut offsets, F::entry(coordinates, i), cocycle);
        }
        offsets
    }

    /// Turns an element that keeps the class of a complement into one that normalises it, by a factor from M.
    pub(super) fn corrector(
        &self,
        stage: &Stage<F>,
        presentation: &Presentation,
        offsets: &[F::Vector],
    ) -> impl FnMut(Perm) -> Perm {
        let mut values = Vec::new();
        let mut image = Vec::new();
        move |element| {
            if values.is_empty() {
                presentation.run(&stage.moved_lifts(offsets), &mut values);
            }
            Conjugation::new(stage, presentation, &element).image(stage, &values, &mut image);
            element * stage.lift(&self.conjugator(&mut image, offsets))
        }
    }

    /// A vector that conjugates one complement to another of its class. Overwrites the first one's offsets.
    fn conjugator(&self, from: &mut Vec<F::Vector>, to: &[F::Vector]) -> F::Vector {
        self.lower.submodule.reduce_all(from);
        self.field.add_row_multiple(from, self.field.negative(1), to);
        from.push(F::Vector::default());
        // Taking coboundaries away from `from − to` sums, in the last place, the vectors that make `from` into `to`.
        self.coboundaries.reduce(from);
        assert!(from[..to.len()].iter().all(|vector| *vector == F::Vector::default()), "the complements are conjugate");
        from[to.len()]
    }

    /// The coordinates of a complement's class: the inverse of [`Section::complement`]. Overwrites the offsets.
    pub(super) fn coordinates(&self, origin: &[F::Vector], offsets: &mut [F::Vector]) -> F::Vector {
        self.lower.submodule.reduce_all(offsets);
        self.field.add_row_multiple(offsets, self.field.negative(1), origin);
        self.coboundaries.reduce(offsets);
        assert!(self.cohomology_dimension() <= F::CAPACITY, "the coordinates of a cohomology class must fit a vector");
        let mut coordinates = F::Vector::default();
        let mut position = 0;
        self.cohomology.reduce_with(offsets, |multiple| {
            self.field.write(&mut coordinates, position, multiple);
            position += 1;
        });
        assert!(offsets.iter().all(|vector| *vector == F::Vector::default()), "two complements differ by a cocycle");
        coordinates
    }
}
