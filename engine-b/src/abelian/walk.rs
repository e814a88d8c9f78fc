//! The walk through the submodules that have complements.

use std::sync::{Arc, OnceLock};

use algebra::Cancelled;

use super::chunks::for_each_chunk;
use super::classifier::{ClassRecord, LayerRecord};
use super::cohomology::Extension;
use super::space::Space;
use super::step::AbelianLift;
use super::supplements::{Setting, SplitClass, Supplements};
use crate::linear::Field;
use crate::modules::{Lattice, Module, SubmoduleClass};
use crate::quotient::Presentation;
use crate::record::Record;

/// Deals with the supplements for one submodule, and returns their record if the stage is recorded.
type Work<'a, F> = &'a (dyn Fn(&Supplements<F>) -> Result<Option<ClassRecord<F>>, Cancelled> + Sync);

impl<F: Field> AbelianLift<'_, F> {
    /// Passes on one supplement of each class whose local group is the whole.
    pub(crate) fn run(&self) -> Result<(), Cancelled> {
        let presentation = Presentation::new(self.base, self.stage.generators);
        self.for_each_submodule(&presentation, &|supplements| supplements.pass_on())
    }

    /// Does the work on one submodule of each class that has complements.
    ///
    /// It lists all submodules that have complements and their maximal submodules, which can be exponentially many.
    pub(super) fn for_each_submodule(&self, presentation: &Presentation, work: Work<F>) -> Result<(), Cancelled> {
        let Space { field, dimension, .. } = **self.space;
        let extension = Extension::new(self.space, presentation);
        let symmetries = presentation.few_symmetries(&(self.stage.symmetries)(), self.stage.index);
        let dual = Module::dual_of(field, dimension, &extension.action);
        let mut lattice = Lattice::new(dual, None, || symmetries.iter().map(|s| self.space.dual_matrix(s)).collect());
        let above = presentation.generators().into();
        let mut ranks = Vec::new();
        for codimension in 0..=dimension {
            let (annihilators, directory) = lattice.take(codimension);
            let records: Vec<_> = annihilators.iter().map(|_| OnceLock::new()).collect();
            let mut classes = Vec::new();
            for (number, SubmoduleClass { submodule, orbit, inherited }) in annihilators.into_iter().enumerate() {
                self.onward.monitor.check()?;
                let cohomology = extension.cohomology(&submodule, inherited.as_deref()).map(Arc::new);
                // Without the shortcut, each submodule starts from the solutions for V, which comes first.
                let is_inherited = self.shortcuts.inherited_complements || codimension == 0;
                let bequest = if is_inherited { &cohomology } else { &inherited };
                if bequest.is_none() {
                    // Without a complement here there is none further down either.
                    continue;
                }
                // The covers of an annihilator annihilate the maximal submodules, so their sum annihilates the radical.
                let radical = lattice.cover(&submodule, bequest).annihilator(dimension);
                let Some(cohomology) = cohomology else { continue };
                classes.push(SplitClass { number, cohomology, radical, orbit });
            }
            let setting = Setting {
                step: self,
                extension: &extension,
                above: &above,
                symmetries: &symmetries,
                directory: &directory,
            };
            for_each_chunk(&classes, 1, &|_, chunk| {
                if let Some(record) = work(&Supplements::new(setting, &chunk[0]))? {
                    records[chunk[0].number].get_or_init(|| Box::new(record));
                }
                Ok(())
            })?;
            if self.stage.slot.is_some() {
                ranks.push((directory, records.into_iter().map(OnceLock::into_inner).collect()));
            }
        }
        if let Some(slot) = self.stage.slot {
            let record = LayerRecord::new(self, &above, extension.action, symmetries, ranks);
            slot.get_or_init(|| Record::Layer(Box::new(record)));
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    use algebra::{Group, Order, Perm, Unwatched};

    use super::*;
    use crate::linear::Binary;
    use crate::local::{Layer, LocalGroup, Section};
    use crate::quotient::Base;
    use crate::shortcuts::Shortcuts;
    use crate::stage::{Meeting, Onward, Stage};
    use crate::wreath::Blocks;

    #[test]
    fn only_the_shortcut_spares_the_order_of_the_local_group() {
        let Layer { section: Section::Abelian(section), cosets } = &LocalGroup::all(2)[0].layers[0] else { panic!() };
        let blocks = Blocks::new(2, 2);
        let stage = &Stage {
            generators: &[Perm::from_fn(4, |point| point ^ 2)],
            order: Order::of(8),
            symmetries: &Vec::new,
            index: Order::ONE,
            meeting: Meeting { summand: None, linked_blocks: blocks.others() },
            slot: None,
        };
        let space = &Arc::new(Space::new(Binary, blocks, section));
        let base = &Base::new(blocks, &Group::symmetric(2), cosets);
        let passed_on = |shortcuts| {
            let count = AtomicUsize::new(0);
            let visit = |_: &Stage| {
                count.fetch_add(1, Relaxed);
                Ok(())
            };
            let onward = Onward { visit: &visit, monitor: &Unwatched };
            // No local group on 2 points has this order, so each group that is tested fails.
            AbelianLift { space, base, local_order: Order::of(4), shortcuts, stage, onward }.run().unwrap();
            count.into_inner()
        };
        assert_eq!((passed_on(Shortcuts::ALL), passed_on(Shortcuts::NONE)), (3, 0));
    }
}
