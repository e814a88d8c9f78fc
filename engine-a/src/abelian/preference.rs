//! Which parents a group may be built from.
//!
//! The parents of a group with submodule N are its products with the *covers* of N, the submodules just above it.
//! Covers are sorted into classes by invariants, and N prefers the smallest class. Conjugation keeps the invariants, so
//! conjugate groups prefer conjugate parents. A collision of hashes costs time and never a group.
//!
//! Most classes chosen have one member: a 2-group fixes one of the 2ʳ − 1 lines in a space over two elements.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::stage::Stage;
use crate::linear::{Field, Subspace};
use crate::memory::Memory;

pub(super) struct Preference<'a, F: Field> {
    stage: &'a Stage<'a, F>,
    choices: Memory<Subspace<F>, Choice>,
    labels: Memory<Subspace<F>, u64>,
}

/// A class of covers. The least is preferred.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Choice {
    count: usize,
    dimension: usize,
    /// `None` if only one cover has that dimension.
    label: Option<u64>,
}

impl<'a, F: Field> Preference<'a, F> {
    pub(super) fn new(stage: &'a Stage<'a, F>) -> Self {
        Self { stage, choices: Memory::default(), labels: Memory::default() }
    }

    /// `None` unless `lower` prefers its cover `upper`. Otherwise, whether that has rivals.
    pub(super) fn rivalry(&self, lower: &Subspace<F>, upper: &Subspace<F>) -> Option<bool> {
        let choice = self.choices.get(lower).unwrap_or_else(|| {
            let choice = self.choose(lower);
            self.choices.keep([(lower.clone(), choice)]);
            choice
        });
        let is_preferred =
            choice.dimension == upper.dimension() && choice.label.is_none_or(|label| label == self.label(upper));
        is_preferred.then_some(choice.count > 1)
    }

    fn choose(&self, lower: &Subspace<F>) -> Choice {
        let mut classes = Vec::new();
        for covers in self.stage.lattice.covers(lower) {
            let dimension = covers[0].dimension();
            if covers.len() == 1 {
                return Choice { count: 1, dimension, label: None };
            }
            let mut labels: Vec<_> = covers.iter().map(|cover| self.label(cover)).collect();
            labels.sort_unstable();
            for class in labels.chunk_by(|a, b| a == b) {
                let choice = Choice { count: class.len(), dimension, label: Some(class[0]) };
                if choice.count == 1 {
                    return choice;
                }
                classes.push(choice);
            }
        }
        classes.into_iter().min().expect("a proper submodule has a cover")
    }

    /// A hash of a submodule's orbit under the root's normaliser.
    pub(super) fn label(&self, submodule: &Subspace<F>) -> u64 {
        self.labels.get(submodule).unwrap_or_else(|| {
            let orbit = self.stage.orbit(submodule).points;
            let label = orbit.iter().map(|member| FxBuildHasher.hash_one(member)).min().unwrap_or_default();
            self.labels.keep(orbit.into_iter().map(|member| (member, label)));
            label
        })
    }
}
