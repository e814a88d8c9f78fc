//! The least leaf of a search tree, and the normaliser.
//!
//! Unlike the search of `algebra`, this one prunes by the whole stabiliser of the path in the known part of the
//! normaliser, looks at all children of a new node before it enters one, and learns from any two equal leaves. That
//! costs more at each node, and saves whole subtrees.
//!
//! Every leaf equal to the least is visited or is the image of a visited one under the elements found. The normaliser
//! acts regularly on those leaves, so the elements generate it.

use std::cmp::Ordering;
use std::collections::HashMap;

use algebra::{Canonical, Group, Perm, PointSet, SearchTree};

/// The most leaves that are kept to be compared with later ones, apart from the least.
const KEPT_LEAVES: usize = 1 << 12;
/// The levels between two horizons. Each stride walks again from the root to the ties.
const STRIDE: usize = 3;
/// The most paths that are kept at a horizon: some 100 MB.
const MOST_TIES: usize = 1 << 20;

#[derive(Clone)]
pub(crate) struct Leaf {
    pub conjugate: Canonical,
    pub conjugator: Perm,
    path: Vec<u8>,
}

/// The least leaf of the group's tree, which stands at its root, and the normaliser.
pub(crate) fn least_leaf_and_normaliser(tree: SearchTree, group: &Group) -> (Leaf, Group) {
    let mut search = PrunedSearch::new(tree, 0, group.clone());
    search.visit();
    (search.least.expect("the first path is never cut short"), search.stabilisers.swap_remove(0).group)
}

/// The least leaf below the nodes `ties`, whose paths have the same traces. `None` if the tree's work passes `limit`.
///
/// With the normaliser known, no leaf is needed early. So this goes down a few levels at a time, and spends little on
/// subtrees that a later node beats.
pub(crate) fn least_leaf_below(
    tree: SearchTree,
    mut ties: Vec<Vec<u8>>,
    normaliser: &Group,
    limit: u64,
) -> Option<Leaf> {
    let mut search = PrunedSearch { limit, ..PrunedSearch::new(tree, ties[0].len(), normaliser.clone()) };
    while let Some(first) = ties.first() {
        search.horizon = first.len() + STRIDE;
        search.visit_each(&ties);
        if search.ties.len() == MOST_TIES {
            // Some may have been left out, so start again from the last level and go all the way.
            search.ties.clear();
            search.horizon = usize::MAX;
            search.visit_each(&ties);
        }
        if search.has_given_up() {
            return None;
        }
        ties = std::mem::take(&mut search.ties);
    }
    Some(search.least.expect("a path with the least traces ends in a leaf"))
}

/// The known normalising elements that fix the first `depth` points of the path.
struct Stabiliser {
    depth: usize,
    group: Group,
}

struct PrunedSearch<'a> {
    tree: SearchTree<'a>,
    /// The least sequence of traces so far, by depth.
    least_traces: Vec<u64>,
    /// The least leaf with those traces, once one has been reached.
    least: Option<Leaf>,
    seen: HashMap<Canonical, Leaf>,
    /// The depth at which the search turns back.
    horizon: usize,
    /// The paths to the horizon that have the least traces.
    ties: Vec<Vec<u8>>,
    /// Those that have been needed, by increasing depth. The first has depth 0.
    stabilisers: Vec<Stabiliser>,
    /// The most work that the tree may do.
    limit: u64,
}

/// The depth of the node at which the search goes on.
type Resume = usize;

impl<'a> PrunedSearch<'a> {
    /// A search from nodes of this depth. `known` holds the group and normalises it.
    fn new(tree: SearchTree<'a>, depth: usize, known: Group) -> Self {
        Self {
            tree,
            // The traces above that depth are never compared.
            least_traces: vec![0; depth],
            least: None,
            seen: HashMap::new(),
            horizon: usize::MAX,
            ties: Vec::new(),
            stabilisers: vec![Stabiliser { depth: 0, group: known }],
            limit: u64::MAX,
        }
    }

    fn has_given_up(&self) -> bool {
        self.tree.work() > self.limit
    }

    fn visit_each(&mut self, paths: &[Vec<u8>]) {
        for path in paths {
            if self.has_given_up() {
                return;
            }
            let shared = shared_length(self.tree.path(), path);
            self.stabilisers.retain(|stabiliser| stabiliser.depth <= shared);
            self.tree.go_to(path);
            self.visit();
        }
    }

    fn visit(&mut self) -> Resume {
        let depth = self.tree.path().len();
        let trace = self.tree.trace();
        match self.least_traces.get(depth).map_or(Ordering::Less, |least| trace.cmp(least)) {
            Ordering::Greater => return depth,
            Ordering::Equal => (),
            Ordering::Less => {
                self.least_traces.truncate(depth);
                self.least_traces.push(trace);
                self.least = None;
                self.ties.clear();
            }
        }
        if self.tree.children().is_empty() {
            return self.visit_leaf();
        }
        if depth < self.horizon {
            return self.visit_children();
        }
        if self.ties.len() < MOST_TIES {
            self.ties.push(self.tree.path().to_vec());
        }
        depth
    }

    /// Visits one child from each orbit of the known part of the normaliser.
    fn visit_children(&mut self) -> Resume {
        let depth = self.tree.path().len();
        let branches = self.tree.branches();
        let is_new = self.least_traces.len() == depth + 1;
        let candidates = if branches && is_new { self.least_children() } else { self.tree.children() };
        let mut done = PointSet::EMPTY;
        while let Some(point) = (candidates - done).first().filter(|_| !self.has_given_up()) {
            self.tree.down(point);
            let resume = self.visit();
            self.tree.up();
            self.stabilisers.retain(|stabiliser| stabiliser.depth <= depth);
            if resume < depth {
                return resume;
            }
            if !branches {
                break;
            }
            done.insert(point);
            done = done.closure(self.stabiliser().generators());
        }
        depth
    }

    /// The children with the least trace. No other leads to the least leaf.
    fn least_children(&mut self) -> PointSet {
        let mut least_trace = u64::MAX;
        let mut least = PointSet::EMPTY;
        let mut rest = self.tree.children();
        while let Some(point) = rest.first() {
            let orbit = self.stabiliser().orbit(point);
            rest -= orbit;
            self.tree.down(point);
            let trace = self.tree.trace();
            self.tree.up();
            if trace < least_trace {
                least_trace = trace;
                least = PointSet::EMPTY;
            }
            if trace == least_trace {
                least |= orbit;
            }
        }
        least
    }

    /// The known normalising elements that fix the path.
    fn stabiliser(&mut self) -> &Group {
        let path = self.tree.path();
        let last = &self.stabilisers[self.stabilisers.len() - 1];
        if last.depth < path.len() {
            let group = last.group.pointwise_stabiliser(path[last.depth..].iter().map(|&x| usize::from(x)).collect());
            self.stabilisers.push(Stabiliser { depth: path.len(), group });
        }
        &self.stabilisers[self.stabilisers.len() - 1].group
    }

    fn visit_leaf(&mut self) -> Resume {
        let (conjugate, conjugator) = self.tree.leaf();
        let path = self.tree.path();
        let least_if_equal = self.least.as_ref().filter(|least| least.conjugate == conjugate);
        if let Some(earlier) = least_if_equal.or_else(|| self.seen.get(&conjugate)) {
            // Both carry the group to one conjugate, so one times the other's inverse normalises it.
            self.stabilisers.truncate(1);
            self.stabilisers[0].group.extend(&(conjugator * earlier.conjugator.inverse()));
            // That element carries the present branch, from where the two paths part, to one that is finished.
            return shared_length(&earlier.path, path);
        }
        let leaf = Leaf { conjugate, conjugator, path: path.to_vec() };
        if self.least.as_ref().is_none_or(|least| leaf.conjugate < least.conjugate) {
            self.least = Some(leaf.clone());
        }
        if self.seen.len() == KEPT_LEAVES {
            self.seen.clear();
        }
        self.seen.insert(leaf.conjugate.clone(), leaf);
        path.len()
    }
}

fn shared_length(one: &[u8], other: &[u8]) -> usize {
    one.iter().zip(other).take_while(|(a, b)| a == b).count()
}
