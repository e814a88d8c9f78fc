//! A stage whose goals are a few small submodules, taken in one step.
//!
//! The groups with submodule N are the complements of V/N in the root, whether or not N is maximal. Two are conjugate
//! just if the root's normaliser takes the class of one to that of the other, so no group between is needed.

use std::sync::Arc;

use algebra::Cancelled;
use rayon::prelude::*;

use super::children::{children, families};
use super::complements::Section;
use super::reach::Reach;
use super::relators::Relators;
use super::stage::Stage;
use crate::linear::{Field, Subspace};
use crate::member::Visit;

/// Every class of complements is listed. With more than this for one goal, the tree is the shorter way.
const MOST_CLASSES: u64 = 1 << 14;

/// The section from the whole layer down to each goal.
pub(super) struct Leap<F: Field>(Vec<Arc<Section<F>>>);

impl<F: Field> Leap<F> {
    /// `None` unless the goals are small and few, and have few classes of complements.
    pub(super) fn new(stage: &Stage<F>, relators: &Relators<F>, reach: &Reach<F>) -> Option<Self> {
        let layer = Subspace::full(stage.field, stage.dimension());
        let section = |goal| {
            let section = Section::new(stage, relators, &layer, stage.kernel(goal, false));
            let class_count = u64::from(stage.layer.prime).checked_pow(section.cohomology_dimension() as u32)?;
            (class_count <= MOST_CLASSES).then(|| Arc::new(section))
        };
        reach.few_small_goals(stage)?.into_iter().map(section).collect::<Option<_>>().map(Self)
    }

    /// Visits one member of each class whose submodule is a goal.
    pub(super) fn descend(&self, stage: &Stage<F>, relators: &Relators<F>, visit: Visit) -> Result<(), Cancelled> {
        let root_offsets = vec![F::Vector::default(); stage.lifts.len()];
        let families = families(relators, &self.0, &root_offsets);
        children(stage, &relators.presentation, &families, stage.root).into_par_iter().try_for_each(|node| {
            stage.part.monitor.check()?;
            let member = stage.member(node.kernel(), stage.each_moved_lift(&node.offsets));
            member.and_then(|member| stage.admit(node.kernel(), member)).map_or(Ok(()), |member| visit(&member))
        })
    }
}
