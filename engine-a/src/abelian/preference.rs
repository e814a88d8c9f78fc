//! Which parents a group may be built from.
//!
//! The parents of a group with submodule N are its products with the submodules just above N. It prefers those of
//! least dimension, and among them those with the least hash of the weight enumerator. Conjugation changes neither,
//! so conjugate groups prefer conjugate parents. A collision of hashes costs time and never a group.

use std::sync::Mutex;

use rustc_hash::FxHashMap;

use super::stage::Stage;
use crate::linear::{Field, Subspace};

pub(super) struct Preference<'a, F: Field> {
    stage: &'a Stage<'a, F>,
    /// The preferred submodules above each submodule met so far.
    preferred: Mutex<FxHashMap<Subspace<F>, Choice>>,
    weights: Mutex<FxHashMap<Subspace<F>, u64>>,
}

#[derive(Clone, Copy)]
struct Choice {
    dimension: usize,
    /// `None` if only one submodule has that dimension.
    weights: Option<u64>,
    is_tied: bool,
}

impl<'a, F: Field> Preference<'a, F> {
    pub(super) fn new(stage: &'a Stage<'a, F>) -> Self {
        Self { stage, preferred: Mutex::default(), weights: Mutex::default() }
    }

    /// `None` unless `lower` prefers `upper`, which is just above it. Otherwise, whether it has rivals.
    pub(super) fn rivalry(&self, lower: &Subspace<F>, upper: &Subspace<F>) -> Option<bool> {
        let choice = remembered(&self.preferred, lower, || self.choose(lower));
        let is_preferred =
            choice.dimension == upper.dimension() && choice.weights.is_none_or(|least| least == self.weights(upper));
        is_preferred.then_some(choice.is_tied)
    }

    fn choose(&self, lower: &Subspace<F>) -> Choice {
        let covers = self.stage.lattice.least_covers(lower);
        let dimension = covers[0].dimension();
        if covers.len() == 1 {
            return Choice { dimension, weights: None, is_tied: false };
        }
        let mut weights: Vec<_> = covers.iter().map(|cover| self.weights(cover)).collect();
        weights.sort_unstable();
        Choice { dimension, weights: Some(weights[0]), is_tied: weights[0] == weights[1] }
    }

    /// A hash of the dimension, and of how many vectors are nonzero on each number of blocks.
    pub(super) fn weights(&self, submodule: &Subspace<F>) -> u64 {
        remembered(&self.weights, submodule, || {
            let (rank, dimension) = (self.stage.layer.rank, self.stage.dimension());
            let first_positions = (0..dimension).step_by(rank).fold(0, |mask, position| mask | 1 << position);
            // The annihilator serves as well, and may be smaller.
            let code =
                if 2 * submodule.dimension() > dimension { &submodule.annihilator(dimension) } else { submodule };
            let mut counts = [0u32; 33];
            code.for_each(|vector| {
                let support = F::support(&vector);
                let blocks = (0..rank).fold(0, |mask, shift| mask | support >> shift) & first_positions;
                counts[blocks.count_ones() as usize] += 1;
            });
            let mix =
                |hash: u64, &count: &u32| (hash ^ u64::from(count)).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29);
            counts.iter().fold(submodule.dimension() as u64, mix)
        })
    }
}

/// The lock is not held while computing: two threads may do the same work, and get the same value.
fn remembered<F: Field, T: Copy>(
    memory: &Mutex<FxHashMap<Subspace<F>, T>>,
    key: &Subspace<F>,
    compute: impl FnOnce() -> T,
) -> T {
    let lock = || memory.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
    let known = lock().get(key).copied();
    known.unwrap_or_else(|| {
        let value = compute();
        lock().insert(key.clone(), value);
        value
    })
}
