//! Canonical labelling by individualisation and refinement (McKay and Piperno, "Practical graph isomorphism, II").
//!
//! The canonical form is the greatest matrix among the leaves whose path has the greatest invariants. Two leaves with
//! one matrix give an automorphism, which prunes siblings and sends the search back to the leaves' common ancestor.

use std::cmp::Ordering;

use algebra::with_simd;

use super::refine::{Colouring, Refiner};
use crate::graph::{Graph, MAX_VERTICES, members};

type Vertices = [u8; MAX_VERTICES];

struct Leaf {
    relabelled: Graph,
    /// The vertex at each position.
    labelling: Vertices,
    path: Vertices,
}

struct Automorphism {
    images: Vertices,
    moved: u64,
}

/// Scratch space, reused from graph to graph.
pub(super) struct Search {
    /// The vertices individualised on the way to the current node.
    path: Vertices,
    best_invariants: Vec<(u64, u32)>,
    /// The inequivalent leaves that have the best invariants.
    leaves: Vec<Leaf>,
    automorphisms: Vec<Automorphism>,
}

impl Search {
    pub(super) fn new() -> Self {
        let path = [0; MAX_VERTICES];
        Self { path, best_invariants: Vec::new(), leaves: Vec::new(), automorphisms: Vec::new() }
    }

    /// The canonical form of `graph` with the colouring `root`. The refiner must hold this graph.
    pub(super) fn canonical(&mut self, graph: &Graph, refiner: &Refiner, root: &Colouring) -> &Graph {
        self.best_invariants.clear();
        self.leaves.clear();
        self.automorphisms.clear();
        self.explore(graph, refiner, root, 0, 0);
        let forms = self.leaves.iter().map(|leaf| &leaf.relabelled);
        forms.max_by_key(|form| form.rows()).expect("the best path ends in a leaf")
    }

    /// Gives the depth of the ancestor at which to go on, if that is not simply the parent.
    fn explore(
        &mut self,
        graph: &Graph,
        refiner: &Refiner,
        node: &Colouring,
        depth: usize,
        fixed: u64,
    ) -> Option<usize> {
        match self.best_invariants.get(depth).map_or(Ordering::Greater, |best| node.invariant().cmp(best)) {
            Ordering::Less => return None,
            Ordering::Equal => {}
            Ordering::Greater => {
                self.best_invariants.truncate(depth);
                self.best_invariants.push(node.invariant());
                self.leaves.clear();
            }
        }
        if node.is_discrete() {
            return self.visit_leaf(graph, node, depth);
        }
        let cell = with_simd!(_simd => node.largest_cell());
        let mut covered = 0;
        while let Some(vertex) = members(cell & !covered).next() {
            self.path[depth] = vertex as u8;
            let child = refiner.individualised(node, vertex);
            let ancestor = self.explore(graph, refiner, &child, depth + 1, fixed | 1 << vertex);
            if ancestor.is_some_and(|ancestor| ancestor < depth) {
                return ancestor;
            }
            covered = self.orbits_of(covered | 1 << vertex, fixed);
        }
        None
    }

    fn visit_leaf(&mut self, graph: &Graph, node: &Colouring, depth: usize) -> Option<usize> {
        let mut labelling = [0; MAX_VERTICES];
        for (vertex, &colour) in node.colours().iter().enumerate() {
            labelling[usize::from(colour)] = vertex as u8;
        }
        let relabelled = with_simd!(_simd => graph.induced(&labelling[..graph.order]));
        let Some(earlier) = self.leaves.iter().find(|leaf| leaf.relabelled.rows() == relabelled.rows()) else {
            self.leaves.push(Leaf { relabelled, labelling, path: self.path });
            return None;
        };
        let mut automorphism = Automorphism { images: [0; MAX_VERTICES], moved: 0 };
        for (&from, &to) in earlier.labelling.iter().zip(&labelling[..graph.order]) {
            automorphism.images[usize::from(from)] = to;
            automorphism.moved |= u64::from(from != to) << from;
        }
        self.automorphisms.push(automorphism);
        (0..depth).find(|&level| earlier.path[level] != self.path[level])
    }

    /// The closure of `vertices` under the known automorphisms that fix each vertex of `fixed`.
    fn orbits_of(&self, mut vertices: u64, fixed: u64) -> u64 {
        let mut done = 0;
        while let Some(vertex) = members(vertices & !done).next() {
            done |= 1 << vertex;
            for automorphism in self.automorphisms.iter().filter(|automorphism| automorphism.moved & fixed == 0) {
                vertices |= 1 << automorphism.images[vertex];
            }
        }
        vertices
    }
}
