//! Which parents a group may be built from.
//!
//! The parents of a group with submodule N are its products with the *covers* of N, the submodules just above it.
//! Covers are sorted into classes by invariants, and N prefers the smallest class. Conjugation keeps the invariants, so
//! conjugate groups prefer conjugate parents. A collision of hashes costs time and never a group.
//!
//! Most classes chosen have one member: a 2-group fixes one of the 2ʳ − 1 lines in a space over two elements.

use super::stage::Stage;
use crate::cache::Cache;
use crate::linear::{Field, Subspace};

pub(super) struct Preference<'a, F: Field> {
    stage: &'a Stage<'a, F>,
    preferred_classes: Cache<Subspace<F>, CoverClass>,
    labels: Cache<Subspace<F>, u64>,
}

/// A class of covers. The least is preferred.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct CoverClass {
    count: usize,
    dimension: usize,
    /// `None` if only one cover has that dimension.
    label: Option<u64>,
}

impl<'a, F: Field> Preference<'a, F> {
    pub(super) fn new(stage: &'a Stage<'a, F>) -> Self {
        Self { stage, preferred_classes: Cache::default(), labels: Cache::default() }
    }

    /// The maximal submodules of `upper` that prefer it.
    pub(super) fn steps_down(&self, upper: &Subspace<F>) -> Vec<Subspace<F>> {
        let mut below = self.stage.lattice.maximal_submodules(upper);
        below.retain(|lower| {
            let preferred = self.preferred_class(lower);
            preferred.dimension == upper.dimension() && preferred.label.is_none_or(|label| label == self.label(upper))
        });
        below
    }

    /// Whether `lower` prefers several covers.
    pub(super) fn has_rival_covers(&self, lower: &Subspace<F>) -> bool {
        self.preferred_class(lower).count > 1
    }

    fn preferred_class(&self, lower: &Subspace<F>) -> CoverClass {
        self.preferred_classes.get_or_keep(lower, || self.least_class(lower))
    }

    /// Classes are met by increasing dimension and label, so the first with one member is the least.
    fn least_class(&self, lower: &Subspace<F>) -> CoverClass {
        let mut classes = Vec::new();
        for covers in self.stage.lattice.covers(lower) {
            let dimension = covers[0].dimension();
            if covers.len() == 1 {
                return CoverClass { count: 1, dimension, label: None };
            }
            let mut labels: Vec<_> = covers.iter().map(|cover| self.label(cover)).collect();
            labels.sort_unstable();
            for run in labels.chunk_by(|a, b| a == b) {
                let class = CoverClass { count: run.len(), dimension, label: Some(run[0]) };
                if class.count == 1 {
                    return class;
                }
                classes.push(class);
            }
        }
        classes.into_iter().min().expect("a proper submodule has a cover")
    }

    /// A hash of a submodule's orbit under the root's normaliser.
    pub(super) fn label(&self, submodule: &Subspace<F>) -> u64 {
        self.labels.get(submodule).unwrap_or_else(|| {
            let orbit = self.stage.orbit(submodule).points;
            let label = orbit.iter().map(Subspace::stable_hash).min().unwrap_or_default();
            self.labels.keep(orbit.into_iter().map(|member| (member, label)));
            label
        })
    }
}
