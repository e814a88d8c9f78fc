//! The graphs of one valency, with isomorphs removed.

use std::time::Instant;

use rustc_hash::FxHashSet;

use super::Enumeration;
use crate::Error;
use crate::sieve::{candidates, search};

/// Consecutive graphs from one group, each as its set of atoms.
pub(super) struct Run {
    pub(super) group: usize,
    pub(super) unions: Vec<u64>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    pub(super) graphs: u64,
    pub(super) connected: u64,
}

/// Something of the Cayley graphs, then the same of the other graphs.
pub(super) type ByKind<T> = [T; 2];

pub(super) type Consumer<'a> = &'a mut dyn FnMut(&[Run]) -> Result<(), Error>;

impl Enumeration<'_> {
    pub(super) fn for_each_batch(&self, valency: usize, consume: Consumer) -> Result<(), Error> {
        if !self.replay(valency, consume)? {
            self.compute(valency, consume)?;
        }
        Ok(())
    }

    /// Keeps the first candidate of each isomorphism class.
    pub(super) fn compute(&self, valency: usize, consume: Consumer) -> Result<ByKind<Tally>, Error> {
        let start = Instant::now();
        let mut seen = FxHashSet::default();
        let (mut tallies, mut lists) = (ByKind::<Tally>::default(), ByKind::<Vec<u8>>::default());
        let work = |orbitals: &_, branch| candidates(orbitals, branch, self.directed);
        search(self.orbitals(), valency, self.monitor, work, |batch| {
            let mut runs = Vec::with_capacity(batch.len());
            for (group, candidates) in batch {
                let kind = usize::from(!self.groups[group].is_regular());
                let mut run = Run { group, unions: Vec::with_capacity(candidates.len()) };
                for candidate in candidates {
                    if candidate.certificate.is_none_or(|certificate| seen.insert(certificate)) {
                        run.unions.push(candidate.atoms);
                        tallies[kind].graphs += 1;
                        tallies[kind].connected += u64::from(candidate.is_connected);
                    }
                }
                if !run.unions.is_empty() {
                    if self.store.is_some() {
                        run.encode(&mut lists[kind]);
                    }
                    runs.push(run);
                }
            }
            consume(&runs)
        })?;
        self.save(valency, tallies, lists, start.elapsed())?;
        Ok(tallies)
    }
}
