//! The walk through the submodules that have complements.

use std::sync::{Arc, OnceLock};

use algebra::{Cancelled, Perm, PointSet};

use super::chunks::for_each_chunk;
use super::classifier::{ClassRecord, LayerRecord};
use super::cohomology::{Cohomology, Extension};
use super::reach::Reach;
use super::space::Space;
use super::splitting::SplitPoints;
use super::step::AbelianLift;
use super::supplements::{PlaceOf, Setting, SplitClass, Supplements};
use crate::linear::{Field, Subspace};
use crate::modules::{Directory, Lattice, Module, SubmoduleClass};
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

    /// Does the work on one submodule of each class that has complements and a wanted dimension.
    ///
    /// It lists the submodules on the way there and their neighbours, which can be exponentially many.
    pub(super) fn for_each_submodule(&self, presentation: &Presentation, work: Work<F>) -> Result<(), Cancelled> {
        let Space { field, dimension, .. } = **self.space;
        let extension = Extension::new(self.space, presentation);
        let symmetries = presentation.few_symmetries(&(self.stage.symmetries)(), self.stage.index);
        let dual = Module::dual_of(field, dimension, &extension.action);
        let annihilators = Lattice::new(dual, None, || symmetries.iter().map(|s| self.space.dual_matrix(s)).collect());
        let above = presentation.generators().into();
        let mut walk =
            Walk { step: self, extension: &extension, above: &above, symmetries: &symmetries, annihilators, work };
        let reach = Reach::new(dimension, |candidate| self.admits_codimension(dimension - candidate));
        let ranks = walk.down(reach.from_above)?;
        walk.up(reach.from_below)?;
        if let Some(slot) = self.stage.slot {
            let record = LayerRecord::new(self, &above, extension.action, symmetries, ranks);
            slot.get_or_init(|| Record::Layer(Box::new(record)));
        }
        Ok(())
    }
}

/// The record of each class of submodules of one dimension that has one.
type ClassRecords<F> = Vec<Option<Box<ClassRecord<F>>>>;

/// The records of one dimension, and the directory that finds their classes.
type RankRecord<F> = (Directory<F>, ClassRecords<F>);

/// The submodules of one layer under one group.
struct Walk<'a, F: Field> {
    step: &'a AbelianLift<'a, F>,
    extension: &'a Extension<'a, F>,
    above: &'a Arc<[Perm]>,
    symmetries: &'a [Perm],
    /// The lattice of the dual module. The covers of an annihilator annihilate the maximal submodules, so their sum
    /// annihilates the radical.
    annihilators: Lattice<F, Option<Arc<Cohomology<F>>>>,
    work: Work<'a, F>,
}

impl<F: Field> Walk<'_, F> {
    /// Goes from V down to the least of these dimensions. Returns the records by codimension, if the stage is recorded.
    fn down(&mut self, dimensions: PointSet) -> Result<Vec<RankRecord<F>>, Cancelled> {
        let step = self.step;
        let ambient = step.space.dimension;
        let mut ranks = Vec::new();
        let Some(least) = dimensions.first() else { return Ok(ranks) };
        for dimension in (least..=ambient).rev() {
            let (found, directory) = self.annihilators.take(ambient - dimension);
            let class_count = found.len();
            let mut classes = Vec::new();
            for (number, SubmoduleClass { submodule: annihilator, orbit, inherited }) in found.into_iter().enumerate() {
                step.onward.monitor.check()?;
                let cohomology = self.extension.cohomology(&annihilator, inherited.as_deref()).map(Arc::new);
                // Without the shortcut, each submodule starts from the solutions for V, which comes first.
                let is_inherited = step.shortcuts.inherited_complements || dimension == ambient;
                let bequest = if is_inherited { &cohomology } else { &inherited };
                if bequest.is_none() {
                    // Without a complement here there is none further down either.
                    continue;
                }
                let sum_of_covers = if dimension > least {
                    self.annihilators.cover(&annihilator, bequest)
                } else {
                    self.annihilators.sum_of_covers(&annihilator)
                };
                let Some(cohomology) = cohomology.filter(|_| dimensions.contains(dimension)) else { continue };
                classes.push(SplitClass { number, cohomology, radical: sum_of_covers.annihilator(ambient), orbit });
            }
            let place_of = |submodule: &Subspace<F>| directory.find(&submodule.annihilator(ambient));
            let records = self.work_on(&classes, class_count, &place_of)?;
            if step.stage.slot.is_some() {
                ranks.push((directory, records));
            }
        }
        Ok(ranks)
    }

    /// Goes from 0 up to the greatest of these dimensions, and solves the equations afresh for each class in them.
    fn up(&self, dimensions: PointSet) -> Result<(), Cancelled> {
        let Some(greatest) = dimensions.iter().last() else { return Ok(()) };
        let Self { step, extension, symmetries, .. } = *self;
        let Space { field, dimension: ambient, .. } = **step.space;
        let module = Module::new(field, ambient, &extension.action);
        let mut submodules = Lattice::new(module, (), || symmetries.iter().map(|s| step.space.matrix(s)).collect());
        let whole = extension.cohomology(&Subspace::zero(field), None);
        for dimension in 0..=greatest {
            let (found, directory) = submodules.take(dimension);
            let class_count = found.len();
            let mut classes = Vec::new();
            for (number, SubmoduleClass { submodule, orbit, .. }) in found.into_iter().enumerate() {
                step.onward.monitor.check()?;
                if dimension < greatest {
                    submodules.cover(&submodule, &());
                }
                if !dimensions.contains(dimension) {
                    continue;
                }
                let annihilator = submodule.annihilator(ambient);
                let Some(cohomology) = extension.cohomology(&annihilator, whole.as_ref()) else { continue };
                let radical = self.annihilators.sum_of_covers(&annihilator).annihilator(ambient);
                classes.push(SplitClass { number, cohomology: Arc::new(cohomology), radical, orbit });
            }
            self.work_on(&classes, class_count, &|submodule| directory.find(submodule))?;
        }
        Ok(())
    }

    /// Does the work on the classes that have complements, among so many of one dimension.
    fn work_on(
        &self,
        classes: &[SplitClass<F>],
        class_count: usize,
        place_of: PlaceOf<F>,
    ) -> Result<ClassRecords<F>, Cancelled> {
        let Self { step, extension, above, symmetries, work, .. } = *self;
        let setting = Setting { step, extension, above, symmetries, place_of };
        let records: Vec<_> = (0..class_count).map(|_| OnceLock::new()).collect();
        for_each_chunk(classes, 1, &|_, chunk| {
            let class = &chunk[0];
            let Some(unwanted) = self.unwanted_points(&class.cohomology) else { return Ok(()) };
            if let Some(record) = work(&Supplements::new(setting, class, unwanted))? {
                records[class.number].get_or_init(|| Box::new(record));
            }
            Ok(())
        })?;
        Ok(records.into_iter().map(OnceLock::into_inner).collect())
    }

    /// The points that lead to no wanted group, or `None` if all are known to.
    fn unwanted_points(&self, cohomology: &Cohomology<F>) -> Option<SplitPoints<F>> {
        let AbelianLift { demand, space, .. } = self.step;
        if !demand.only_minimal {
            return Some(SplitPoints::NONE);
        }
        let mut maximal = self.annihilators.covers(&cohomology.annihilator);
        // A complement to the whole intersection with the last layer may be intransitive.
        maximal.retain(|annihilator| !demand.is_last || annihilator.dimension() < space.dimension);
        SplitPoints::new(self.extension, cohomology, &maximal)
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    use algebra::{Group, Order, Perm, Unwatched};

    use super::*;
    use crate::demand::Demand;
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
        let everything = Demand::EVERYTHING;
        let demand = everything.on_layer(&LocalGroup::all(2)[0], 0);
        let passed_on = |shortcuts| {
            let count = AtomicUsize::new(0);
            let visit = |_: &Stage| {
                count.fetch_add(1, Relaxed);
                Ok(())
            };
            let onward = Onward { visit: &visit, monitor: &Unwatched };
            // No local group on 2 points has this order, so each group that is tested fails.
            AbelianLift { space, base, local_order: Order::of(4), shortcuts, demand, stage, onward }.run().unwrap();
            count.into_inner()
        };
        assert_eq!((passed_on(Shortcuts::ALL), passed_on(Shortcuts::NONE)), (3, 0));
    }
}
