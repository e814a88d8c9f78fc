//! Which submodules of a stage lie on the way to a group of a wanted order.
//!
//! A *goal* is a submodule whose groups are wanted, or may have wanted subgroups in a deeper layer.
//!
//! A group's order depends only on the dimension of its submodule, so the lattice decides this, and no group is built.
//! Conjugate submodules get one answer, and every parent of a submodule that is kept is kept. So the groups that remain
//! are met in the same order as in the whole stage, and get the same generators.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::stage::Stage;
use crate::cache::Cache;
use crate::linear::{Field, Subspace};

/// With more goals than this under a submodule, testing a group against each costs more than it saves.
const MOST_GOALS: usize = 32;

/// A search for goals from below gives up when it has met more submodules than this.
const MOST_SMALL_SUBMODULES: usize = 64;

/// `None` if there are more than [`MOST_GOALS`].
type FewGoals<F> = Option<Arc<[Subspace<F>]>>;

pub(super) struct Reach<F: Field> {
    /// For each dimension, whether its submodules are goals.
    is_goal: Vec<bool>,
    leads_to_goal: Cache<Subspace<F>, bool>,
    nearest_goals: Cache<Subspace<F>, FewGoals<F>>,
}

impl<F: Field> Reach<F> {
    pub(super) fn new(stage: &Stage<F>) -> Self {
        let is_goal = |dimension| stage.part.orders.may_reach_wanted(stage.order(dimension), stage.depth + 1);
        Self {
            is_goal: (0..stage.dimension()).map(is_goal).collect(),
            leads_to_goal: Cache::default(),
            nearest_goals: Cache::default(),
        }
    }

    /// Those of the submodules one step below `upper` that lead to a goal.
    pub(super) fn steps_towards_goals(
        &self,
        upper: &Subspace<F>,
        steps: &impl Fn(&Subspace<F>) -> Vec<Subspace<F>>,
    ) -> Vec<Subspace<F>> {
        if !self.has_goal_below(upper) {
            return Vec::new();
        }
        let mut below = steps(upper);
        below.retain(|lower| self.leads_to_goal(lower, steps));
        below
    }

    pub(super) fn is_goal(&self, submodule: &Subspace<F>) -> bool {
        self.is_goal[submodule.dimension()]
    }

    /// The first goal on each way down from a submodule.
    pub(super) fn nearest_goals(
        &self,
        submodule: &Subspace<F>,
        steps: &impl Fn(&Subspace<F>) -> Vec<Subspace<F>>,
    ) -> FewGoals<F> {
        if self.is_goal(submodule) {
            return Some(Arc::new([submodule.clone()]));
        }
        if !self.has_goal_below(submodule) {
            return Some(Arc::new([]));
        }
        let gather = || {
            let mut goals = BTreeSet::new();
            for lower in steps(submodule) {
                goals.extend(self.nearest_goals(&lower, steps)?.iter().cloned());
                if goals.len() > MOST_GOALS {
                    return None;
                }
            }
            Some(goals.into_iter().collect())
        };
        self.nearest_goals.get_or_keep(submodule, gather)
    }

    /// All the goals, found by steps up from zero, if they lie in the lowest quarter of the layer and few submodules do.
    ///
    /// Going straight to them gives other generators, so this is `None` too if the caller does not allow those.
    pub(super) fn few_small_goals(&self, stage: &Stage<F>) -> Option<Vec<Subspace<F>>> {
        let highest = self.is_goal.iter().rposition(|&is_goal| is_goal)?;
        if !stage.part.purpose.allows_any_generators() || 4 * highest > stage.dimension() {
            return None;
        }
        let mut pending = vec![Subspace::zero(stage.field)];
        let mut met = BTreeSet::from_iter(pending.clone());
        while let Some(lower) = pending.pop() {
            if lower.dimension() < highest {
                let covers = stage.lattice.covers(&lower).flatten().take_while(|cover| cover.dimension() <= highest);
                pending.extend(covers.filter(|cover| met.insert(cover.clone())));
            }
            if met.len() > MOST_SMALL_SUBMODULES {
                return None;
            }
        }
        Some(met.into_iter().filter(|submodule| self.is_goal(submodule)).collect())
    }

    fn has_goal_below(&self, submodule: &Subspace<F>) -> bool {
        self.is_goal[..submodule.dimension()].contains(&true)
    }

    fn leads_to_goal(&self, submodule: &Subspace<F>, steps: &impl Fn(&Subspace<F>) -> Vec<Subspace<F>>) -> bool {
        if self.is_goal(submodule) {
            return true;
        }
        let search = || steps(submodule).iter().any(|lower| self.leads_to_goal(lower, steps));
        self.has_goal_below(submodule) && self.leads_to_goal.get_or_keep(submodule, search)
    }
}
