//! The search tree, for a caller that walks it in an order of its own.

use super::certificate::certify;
use super::guide::Guide;
use super::key::Canonical;
use super::node::{Arrival, Node, Target};
use super::partition::Partition;
use super::path::Mark;
use super::pins::{PinMark, PinsOfNode};
use crate::{Group, Perm, PointSet, with_simd};

/// A node on the way from the root.
struct Ancestor {
    partition: Partition,
    trace: u64,
    target: Option<Target>,
    pins: PinsOfNode,
}

/// A place in a group's search tree. A relabelling carries the tree, with its traces, to that of the relabelled group.
///
/// Order the leaves by the traces on their paths, then by [`SearchTree::leaf`]. Without a guide, the least gives the
/// conjugate of [`canonical_form`](crate::canonical_form). With one it gives another, whose fingerprint means nothing.
pub struct SearchTree<'a> {
    group: &'a Group,
    guide: Option<Guide<'a>>,
    node: Box<Node>,
    /// From the root to the present node.
    ancestors: Vec<Ancestor>,
    /// What undoes each step down.
    returns: Vec<(Mark, PinMark)>,
}

impl<'a> SearchTree<'a> {
    /// The root.
    pub fn new(group: &'a Group, guide: Option<Guide<'a>>) -> Self {
        let mut tree = Self { group, guide, node: Box::default(), ancestors: Vec::new(), returns: Vec::new() };
        with_simd!(simd on group.degree() => tree.node.start(simd, group, u64::MAX));
        tree.enter(Partition::new(group.degree(), &[]), Arrival::ROOT);
        tree
    }

    fn enter(&mut self, mut partition: Partition, arrival: Arrival) {
        let (trace, target) =
            with_simd!(simd on self.group.degree() => self.node.refine(simd, &mut partition, arrival, self.guide));
        self.ancestors.push(Ancestor { partition, trace, target, pins: self.node.refiner.pins.present() });
    }

    fn here(&self) -> &Ancestor {
        &self.ancestors[self.returns.len()]
    }

    /// The points that lead here from the root.
    pub fn path(&self) -> &[u8] {
        &self.node.path.points
    }

    /// A hash of what refinement saw here. Its low bit says whether this is a leaf.
    pub fn trace(&self) -> u64 {
        self.here().trace
    }

    /// The work on all nodes so far, counted as by [`canonical_form_within`](crate::canonical_form_within).
    pub fn work(&self) -> u64 {
        self.node.work()
    }

    /// The points that lead to a child. A leaf has none.
    pub fn children(&self) -> PointSet {
        self.here().target.map_or(PointSet::EMPTY, |target| target.cell)
    }

    /// Whether the children are several orbits under the group's stabiliser of the path.
    pub fn branches(&self) -> bool {
        self.here().target.is_some_and(|target| !target.is_one_orbit())
    }

    /// The depth below which refinement looks only at the orbits and cosets of the stabilisers along the path.
    pub fn last_sweep_depth(&self) -> usize {
        self.node.last_sweep_depth()
    }

    /// The colour of a point at the node of this depth on the path.
    pub fn colour_at(&self, depth: usize, point: usize) -> u8 {
        self.ancestors[depth].partition.colour.0[point]
    }

    /// Goes to the node of this path, from where it parts from the present one. Panics if there is none.
    pub fn go_to(&mut self, path: &[u8]) {
        let shared = self.path().iter().zip(path).take_while(|(a, b)| a == b).count();
        (shared..self.path().len()).for_each(|_| self.up());
        path[shared..].iter().for_each(|&point| self.down(usize::from(point)));
    }

    /// Goes to the child of this point. Panics if there is none.
    pub fn down(&mut self, point: usize) {
        assert!(self.children().contains(point), "point {point} leads to no child");
        let mut partition = self.here().partition;
        let has_siblings = self.branches();
        let pins = self.here().pins;
        self.returns.push((self.node.path.mark(), self.node.refiner.pins.mark()));
        self.node.refiner.pins.inherit(pins);
        let is_new_stage = with_simd!(simd on self.group.degree() => {
            partition.individualise(simd, point);
            self.node.path.push(simd, point)
        });
        self.enter(partition, Arrival { is_new_stage, has_siblings });
    }

    /// Goes to the parent. Panics at the root.
    pub fn up(&mut self) {
        let (mark, pins) = self.returns.pop().expect("the root has no parent");
        self.ancestors.pop();
        self.node.refiner.pins.return_to(pins);
        self.node.path.return_to(mark);
    }

    /// The conjugate that this leaf gives, and the permutation that carries the group to it. Panics at another node.
    pub fn leaf(&self) -> (Canonical, Perm) {
        let Ancestor { partition, target, .. } = self.here();
        assert!(target.is_none(), "only a leaf orders the points");
        let mut certificate = Vec::new();
        with_simd!(simd on self.group.degree() => certify(simd, &self.node.path, partition, &mut certificate));
        (Canonical::new(self.group, &certificate, &[]), Perm(partition.colour))
    }
}
