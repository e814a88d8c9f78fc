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

#[derive(Clone)]
pub(crate) struct Leaf {
    pub conjugate: Canonical,
    pub conjugator: Perm,
    path: Vec<u8>,
}

/// The least leaf below the nodes `starts`, whose paths have the same traces, and the known part of the normaliser.
///
/// That part begins as `known`, which holds the group. A search from the root makes it the whole normaliser.
pub(crate) fn least_leaf(tree: SearchTree, starts: &[Vec<u8>], known: Group) -> (Leaf, Group) {
    let mut search = PrunedSearch {
        tree,
        // The traces above the starts are never compared.
        least_traces: vec![0; starts[0].len()],
        least: None,
        seen: HashMap::new(),
        stabilisers: vec![Stabiliser { depth: 0, group: known }],
    };
    for start in starts {
        search.tree.go_to(start);
        search.stabilisers.truncate(1);
        search.visit();
    }
    (search.least.expect("the first path is never cut short"), search.stabilisers.swap_remove(0).group)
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
    /// Those that have been needed, by increasing depth. The first has depth 0.
    stabilisers: Vec<Stabiliser>,
}

/// The depth of the node at which the search goes on.
type Resume = usize;

impl PrunedSearch<'_> {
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
            }
        }
        if self.tree.children().is_empty() { self.visit_leaf() } else { self.visit_children() }
    }

    /// Visits one child from each orbit of the known part of the normaliser.
    fn visit_children(&mut self) -> Resume {
        let depth = self.tree.path().len();
        let branches = self.tree.branches();
        let candidates = if branches && self.least.is_none() { self.least_children() } else { self.tree.children() };
        let mut done = PointSet::EMPTY;
        while let Some(point) = (candidates - done).first() {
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
            return earlier.path.iter().zip(path).take_while(|(a, b)| a == b).count();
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
