//! Lifting through an elementary abelian layer V (Holt and Royle, *A census of small transitive groups and
//! vertex-transitive graphs*, 2020, section 3).
//!
//! A subgroup that supplements V in G meets it in a submodule M, and is a complement to V/M modulo M. So the classes of
//! supplements under the normaliser are the orbits on submodules, each with the orbits of its stabiliser on cohomology.
//! The submodules are walked from V down, which is from 0 up for their annihilators in the dual module.

mod action;
mod cohomology;
mod coprime;
mod derivatives;
mod orbits;
mod pairs;
mod space;
mod supplements;

use std::sync::Arc;

use algebra::{Cancelled, Order, Perm};
use rayon::prelude::*;

use cohomology::{Cohomology, Extension};
pub(crate) use space::Space;
use supplements::Supplements;

use crate::linear::{Field, Subspace};
use crate::modules::{Directory, Lattice, Module, SubmoduleClass};
use crate::orbit::Orbit;
use crate::quotient::{Base, Presentation};
use crate::stage::{Onward, Stage};

/// The passage of one group through one layer.
pub(crate) struct Step<'a, F: Field> {
    pub(crate) space: &'a Space<'a, F>,
    pub(crate) base: &'a Base<'a>,
    pub(crate) local_order: Order,
    pub(crate) stage: &'a Stage<'a>,
    pub(crate) onward: Onward<'a>,
}

/// A class of submodules that have complements.
struct SplitClass<F: Field> {
    /// Its number among the classes of its dimension.
    number: usize,
    cohomology: Arc<Cohomology<F>>,
    radical: Subspace<F>,
    orbit: Orbit,
}

/// What the classes of submodules of one dimension share.
#[derive(Clone, Copy)]
struct Setting<'a, F: Field> {
    step: &'a Step<'a, F>,
    extension: &'a Extension<'a, F>,
    /// Generators of the normaliser, which act on the classes' orbits.
    symmetries: &'a [Perm],
    /// Finds the class of an annihilator.
    directory: &'a Directory<F>,
}

impl<F: Field> Step<'_, F> {
    /// Passes on one supplement of each class whose local group is the whole.
    pub(crate) fn run(&self) -> Result<(), Cancelled> {
        let presentation = Presentation::new(self.base, self.stage.generators);
        self.for_each_submodule(&presentation, &|supplements| supplements.pass_on())
    }

    /// Does the work on one submodule of each class that has complements.
    fn for_each_submodule(
        &self,
        presentation: &Presentation,
        work: &(dyn Fn(&Supplements<F>) -> Result<(), Cancelled> + Sync),
    ) -> Result<(), Cancelled> {
        let Space { field, dimension, .. } = *self.space;
        let extension = Extension::new(self.space, presentation);
        let symmetries = presentation.few_symmetries(&(self.stage.symmetries)(), self.stage.index);
        let dual = Module::dual_of(field, dimension, &extension.action);
        let mut lattice = Lattice::new(dual, None, || symmetries.iter().map(|s| self.space.dual_matrix(s)).collect());
        for codimension in 0..=dimension {
            let (annihilators, directory) = lattice.take(codimension);
            let mut classes = Vec::new();
            for (number, SubmoduleClass { submodule, orbit, inherited }) in annihilators.into_iter().enumerate() {
                self.onward.monitor.check()?;
                // Without a complement here there is none further down either.
                let Some(cohomology) = extension.cohomology(&submodule, inherited.as_deref()) else { continue };
                let cohomology = Arc::new(cohomology);
                let radical = lattice.cover(&submodule, &Some(cohomology.clone())).annihilator(dimension);
                classes.push(SplitClass { number, cohomology, radical, orbit });
            }
            let setting = Setting { step: self, extension: &extension, symmetries: &symmetries, directory: &directory };
            for_each_chunk(&classes, 1, &|chunk| work(&Supplements::new(setting, &chunk[0])))?;
        }
        Ok(())
    }
}

/// Does the work on chunks of up to `grain` items, on several threads if there are several chunks.
fn for_each_chunk<T: Sync>(
    items: &[T],
    grain: usize,
    work: &(dyn Fn(&[T]) -> Result<(), Cancelled> + Sync),
) -> Result<(), Cancelled> {
    if items.len() <= grain {
        items.chunks(grain).try_for_each(work)
    } else {
        items.par_chunks(grain).try_for_each(work)
    }
}
