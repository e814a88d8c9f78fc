//! Runs the orderly search on all threads, and hands back its results in the order that one thread would give.

use algebra::{Monitor, with_simd};
use rayon::prelude::*;

use crate::Error;
use crate::labelling::{Certificate, Labeller, is_proved_rigid};
use crate::orbitals::Orbitals;
use crate::orderly::Branch;

/// One task holds at most this many subsets, canonical or not.
const TASK_SIZE: u64 = 1 << 12;

/// Tasks for about this many subsets on each thread run between two merges. This bounds the memory for results.
const BATCH_SIZE: u64 = 1 << 18;
const LARGEST_BATCH: u64 = 1 << 22;

/// A union of orbitals, before isomorphs are removed.
pub(crate) struct Candidate {
    pub(crate) atoms: u64,
    pub(crate) is_connected: bool,
    /// `None` only if the group is regular and is the whole automorphism group. An isomorphism from any other candidate
    /// would then carry that one's group to this group, so no other candidate is isomorphic to this one.
    pub(crate) certificate: Option<Certificate>,
}

/// Applies `work` to branches that together hold all the canonical unions of one valency, group by group. `consume`
/// gets the results in order and in batches, each with the index of its group.
pub(crate) fn search<R: Send>(
    groups: &[Orbitals],
    valency: usize,
    monitor: &dyn Monitor,
    work: impl Fn(&Orbitals, Branch) -> R + Sync,
    mut consume: impl FnMut(Vec<(usize, R)>) -> Result<(), Error>,
) -> Result<(), Error> {
    let batch_size = (BATCH_SIZE * rayon::current_num_threads() as u64).min(LARGEST_BATCH);
    let mut run = |tasks: Vec<(usize, Branch)>| {
        monitor.check()?;
        consume(tasks.into_par_iter().map(|(group, branch)| (group, work(&groups[group], branch))).collect())
    };
    let mut batch = Batch::default();
    for (group, orbitals) in groups.iter().enumerate() {
        orbitals.unions.split(Branch::root(valency), TASK_SIZE, &mut |branch| {
            batch.push(group, branch, orbitals.unions.size_bound(branch));
            if batch.subsets < batch_size { Ok(()) } else { run(std::mem::take(&mut batch).tasks) }
        })?;
    }
    run(batch.tasks)
}

/// The branches that wait to be run together.
#[derive(Default)]
struct Batch {
    /// Each with the index of its group.
    tasks: Vec<(usize, Branch)>,
    /// The number of subsets in them, canonical or not.
    subsets: u64,
}

impl Batch {
    fn push(&mut self, group: usize, branch: Branch, subsets: u64) {
        self.tasks.push((group, branch));
        self.subsets += subsets;
    }
}

/// Builds and labels the graphs of a branch.
pub(crate) fn candidates(orbitals: &Orbitals, branch: Branch, directed: bool) -> Vec<Candidate> {
    let unions = orbitals.unions.list(branch);
    let mut candidates = Vec::with_capacity(unions.len());
    if unions.is_empty() {
        return candidates;
    }
    let mut builder = orbitals.builder();
    let mut labeller = Labeller::new(directed);
    with_simd!(simd => for &atoms in &unions {
        let graph = builder.union(atoms);
        let is_connected = graph.is_connected_given_transitive();
        let certificate = match &orbitals.lattice {
            Some(lattice) if is_proved_rigid(simd, graph, lattice) => None,
            _ => labeller.certificate(graph),
        };
        candidates.push(Candidate { atoms, is_connected, certificate });
    });
    candidates
}
