//! One subset of a given weight from each orbit of a group that permutes weighted atoms.
//!
//! A subset is a word with a bit for each atom, and is canonical if it is the greatest in its orbit. Dropping the
//! lowest atom of a canonical subset leaves a canonical one, so they form a tree, which is searched depth first (Read's
//! orderly algorithm). Subtrees that cannot reach the wanted weight are skipped.

mod cycle_index;
mod symmetry;

use algebra::Group;

pub(crate) use cycle_index::orbit_counts;
pub(crate) use symmetry::base_order;
use symmetry::{Symmetry, Tester};

/// The canonical subsets of at most 63 weighted atoms.
pub(crate) struct Subsets {
    weights: Vec<usize>,
    /// Entry `[count][weight]` is the number of subsets of the lowest `count` atoms that have that weight.
    ways: Vec<Vec<u64>>,
    symmetry: Symmetry,
}

/// A subtree: the canonical subsets that add lower atoms of total weight `missing` to `chosen`.
#[derive(Clone, Copy)]
pub(crate) struct Branch {
    chosen: u64,
    missing: usize,
}

impl Branch {
    pub(crate) fn root(weight: usize) -> Self {
        Self { chosen: 0, missing: weight }
    }
}

impl Subsets {
    /// `group` permutes the atoms and preserves their weights, which are positive.
    pub(crate) fn new(weights: Vec<usize>, group: &Group) -> Self {
        let mut ways = vec![vec![1]];
        for (count, &weight) in weights.iter().enumerate() {
            // A subset either lacks the new atom, or has it and is heavier by its weight.
            let mut next = ways[count].clone();
            next.resize(next.len() + weight, 0);
            next[weight..].iter_mut().zip(&ways[count]).for_each(|(with, without)| *with += without);
            ways.push(next);
        }
        Self { symmetry: Symmetry::new(weights.len(), group), weights, ways }
    }

    pub(crate) fn weights(&self) -> &[usize] {
        &self.weights
    }

    /// The number of subsets in a branch, canonical or not.
    pub(crate) fn size_bound(&self, branch: Branch) -> u64 {
        self.ways(self.free_atoms(branch), branch.missing)
    }

    /// Splits a branch into branches with a size bound of at most `limit`, and visits them in order. The order of the
    /// subsets does not depend on how it is split.
    pub(crate) fn split<E>(
        &self,
        branch: Branch,
        limit: u64,
        visit: &mut impl FnMut(Branch) -> Result<(), E>,
    ) -> Result<(), E> {
        match self.size_bound(branch) {
            0 => Ok(()),
            size if size <= limit => visit(branch),
            _ => self.descend(branch, limit, &mut self.tester_at(branch), visit),
        }
    }

    /// The canonical subsets of a branch, greatest first.
    pub(crate) fn list(&self, branch: Branch) -> Vec<u64> {
        if branch.missing == 0 {
            return vec![branch.chosen];
        }
        let mut subsets = Vec::new();
        let Ok(()) = self.descend(branch, 0, &mut self.tester_at(branch), &mut |leaf| {
            subsets.push(leaf.chosen);
            Ok::<_, std::convert::Infallible>(())
        });
        subsets
    }

    fn descend<E>(
        &self,
        branch: Branch,
        limit: u64,
        tester: &mut Tester,
        visit: &mut impl FnMut(Branch) -> Result<(), E>,
    ) -> Result<(), E> {
        for atom in (0..self.free_atoms(branch)).rev() {
            // If the atoms up to this one cannot make up the weight, fewer of them cannot.
            if self.ways(atom + 1, branch.missing) == 0 {
                break;
            }
            let Some(missing) = branch.missing.checked_sub(self.weights[atom]) else { continue };
            let size = self.ways(atom, missing);
            if size == 0 || !tester.is_canonical_with(branch.chosen, atom) {
                continue;
            }
            let child = Branch { chosen: branch.chosen | 1 << atom, missing };
            if missing == 0 || size <= limit {
                visit(child)?;
            } else {
                self.descend(child, limit, tester, visit)?;
            }
        }
        Ok(())
    }

    fn tester_at(&self, branch: Branch) -> Tester<'_> {
        Tester::new(&self.symmetry, branch.chosen)
    }

    /// The number of atoms below all that are chosen.
    fn free_atoms(&self, branch: Branch) -> usize {
        self.weights.len().min(branch.chosen.trailing_zeros() as usize)
    }

    fn ways(&self, count: usize, weight: usize) -> u64 {
        self.ways[count].get(weight).copied().unwrap_or(0)
    }
}
