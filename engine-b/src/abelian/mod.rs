//! Lifting through an elementary abelian layer V (Holt and Royle, *A census of small transitive groups and
//! vertex-transitive graphs*, 2020, section 3).
//!
//! A subgroup that supplements V in G meets it in a submodule M, and is a complement to V/M modulo M. So the classes of
//! supplements under the normaliser are the orbits on submodules, each with the orbits of its stabiliser on cohomology.
//! The submodules are walked from V down, which is from 0 up for their annihilators in the dual module.

mod action;
mod cohomology;
mod intersection;
mod orbits;
mod space;

use std::sync::Arc;

use algebra::{Cancelled, Group, Order, Perm, Rng};
use rayon::prelude::*;

use cohomology::{Cohomology, Extension};
use intersection::Intersection;
pub(crate) use space::Space;

use crate::linear::{Field, Matrix, Subspace, transpose};
use crate::modules::{Lattice, Module, SubmoduleClass};
use crate::orbit::Orbit;
use crate::quotient::{Base, Presentation};
use crate::stage::{Onward, Stage};

/// The passage of one group through one layer.
pub(crate) struct Step<'a, F: Field> {
    pub(crate) space: &'a Space<'a, F>,
    pub(crate) base: &'a Base<'a>,
    pub(crate) local_order: Order,
    pub(crate) stage: &'a Stage,
    pub(crate) onward: Onward<'a>,
}

/// A class of submodules that have complements.
struct SplitClass<F: Field> {
    cohomology: Arc<Cohomology<F>>,
    radical: Subspace<F>,
    orbit: Orbit,
}

impl<F: Field> Step<'_, F> {
    /// Passes on one supplement of each class whose local group is the whole.
    pub(crate) fn run(&self) -> Result<(), Cancelled> {
        if !self.onward.needs_symmetries && self.stage.meeting.is_proper_module {
            return self.run_without_cohomology();
        }
        let presentation = Presentation::new(self.base, &self.stage.generators);
        let extension = Extension::new(self.space, &presentation);
        let symmetries = presentation.few_symmetries(&self.stage.symmetries, self.stage.index);
        let mut lattice = self.lattice(&extension.action, &symmetries, None);
        for codimension in 0..=self.space.dimension {
            let mut classes = Vec::new();
            for SubmoduleClass { submodule: annihilator, orbit, inherited } in lattice.take(codimension) {
                self.onward.monitor.check()?;
                // Without a complement here there is none further down either.
                let Some(cohomology) = extension.cohomology(&annihilator, inherited.as_deref()) else { continue };
                let cohomology = Arc::new(cohomology);
                let radical = lattice.cover(&annihilator, &Some(cohomology.clone())).annihilator(self.space.dimension);
                classes.push(SplitClass { cohomology, radical, orbit });
            }
            for_each(classes, 1, |class| self.complements(&extension, &symmetries, class))?;
        }
        Ok(())
    }

    /// The translations of an affine group, when the group meets the layer above them. That intersection is normal, of
    /// order prime to p, and fixes no vector, so every V/M has trivial cohomology. The generators fix a point in each
    /// block, so they already give the one class of complements.
    fn run_without_cohomology(&self) -> Result<(), Cancelled> {
        let (stage, dimension) = (self.stage, self.space.dimension);
        let action: Vec<_> = stage.generators.iter().map(|generator| self.space.matrix(generator)).collect();
        let mut lattice = self.lattice(&action, &stage.symmetries, ());
        // The zero submodule would leave the group intransitive.
        for codimension in 0..dimension {
            for SubmoduleClass { submodule: annihilator, orbit, .. } in lattice.take(codimension) {
                let radical = lattice.cover(&annihilator, &()).annihilator(dimension);
                let intersection = Intersection::new(self.space, &action, &annihilator.annihilator(dimension), radical);
                (self.onward.visit)(Stage {
                    generators: intersection.complete(stage.generators.clone(), &[]),
                    order: stage.order / intersection.index,
                    symmetries: Vec::new(),
                    index: stage.index / Order::of(orbit.len()),
                    meeting: intersection.meeting,
                })?;
            }
        }
        Ok(())
    }

    /// The lattice of the annihilators.
    fn lattice<T: Clone>(&self, action: &[Matrix<F>], symmetries: &[Perm], inherited: T) -> Lattice<F, T> {
        let action = action.iter().map(|matrix| transpose::<F>(matrix)).collect();
        let dual = Module { field: self.space.field, dimension: self.space.dimension, action };
        let symmetries = symmetries.iter().map(|symmetry| self.space.dual_matrix(symmetry)).collect();
        Lattice::new(dual, symmetries, inherited, &mut Rng::new(0))
    }

    /// Passes on the supplements that meet the layer in one submodule.
    fn complements(
        &self,
        extension: &Extension<F>,
        symmetries: &[Perm],
        class: SplitClass<F>,
    ) -> Result<(), Cancelled> {
        let (field, cohomology) = (self.space.field, &*class.cohomology);
        let index = self.stage.index / Order::of(class.orbit.len());
        let stabiliser = match cohomology.dimension > 0 || self.onward.needs_symmetries {
            true => extension.presentation.stabiliser(symmetries, &class.orbit, index),
            false => Vec::new(),
        };
        let maps = extension.affine_maps(cohomology, &stabiliser);
        let intersection = Intersection::new(self.space, &extension.action, &cohomology.submodule, class.radical);
        let covers_a_block = self.space.covers_a_block(&cohomology.submodule);
        let fixed_count = Order::of(field.prime().into()).pow(cohomology.fixed.len());
        for_each(orbits::orbit_lengths(field, cohomology.dimension, &maps), 32, |(point, length)| {
            let (generators, relator_values) = extension.complement(cohomology, &point);
            let generators = intersection.complete(generators, &relator_values);
            if !covers_a_block && !self.has_whole_local_group(&generators) {
                return Ok(());
            }
            let index = index / Order::of(length);
            let mut symmetries = Vec::new();
            if self.onward.needs_symmetries {
                let orbit = orbits::orbit_of(field, point, &maps);
                let fixing = extension.presentation.stabiliser(&stabiliser, &orbit, index);
                symmetries = extension.normaliser(cohomology, &point, &fixing);
            }
            let (order, meeting) = (self.stage.order / intersection.index, intersection.meeting);
            (self.onward.visit)(Stage { generators, order, symmetries, index: index * fixed_count, meeting })
        })
    }

    fn has_whole_local_group(&self, generators: &[Perm]) -> bool {
        let mut local = self.space.blocks.local_generators(generators);
        local.extend_from_slice(&self.space.section.below);
        Group::new(self.space.blocks.size, &local).order() == self.local_order
    }
}

/// Does the work on each item, on several threads if there are more than `grain` of them.
fn for_each<T: Send>(
    items: Vec<T>,
    grain: usize,
    work: impl Fn(T) -> Result<(), Cancelled> + Send + Sync,
) -> Result<(), Cancelled> {
    if items.len() <= grain { items.into_iter().try_for_each(work) } else { items.into_par_iter().try_for_each(work) }
}
