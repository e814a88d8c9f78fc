//! The walk through the submodules that have complements.

use std::sync::Arc;

use algebra::Cancelled;

use super::chunks::for_each_chunk;
use super::cohomology::Extension;
use super::space::Space;
use super::step::AbelianLift;
use super::supplements::{Setting, SplitClass, Supplements};
use crate::linear::Field;
use crate::modules::{Lattice, Module, SubmoduleClass};
use crate::quotient::Presentation;

impl<F: Field> AbelianLift<'_, F> {
    /// Passes on one supplement of each class whose local group is the whole.
    pub(crate) fn run(&self) -> Result<(), Cancelled> {
        let presentation = Presentation::new(self.base, self.stage.generators);
        self.for_each_submodule(&presentation, &|supplements| supplements.pass_on())
    }

    /// Does the work on one submodule of each class that has complements.
    ///
    /// It lists all submodules that have complements and their maximal submodules, which can be exponentially many.
    pub(super) fn for_each_submodule(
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
                // The covers of an annihilator annihilate the maximal submodules, so their sum annihilates the radical.
                let radical = lattice.cover(&submodule, &Some(cohomology.clone())).annihilator(dimension);
                classes.push(SplitClass { number, cohomology, radical, orbit });
            }
            let setting = Setting { step: self, extension: &extension, symmetries: &symmetries, directory: &directory };
            for_each_chunk(&classes, 1, &|chunk| work(&Supplements::new(setting, &chunk[0])))?;
        }
        Ok(())
    }
}
