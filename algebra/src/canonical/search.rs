//! The depth-first search for the least leaf.
//!
//! Leaves are ordered by the traces on their paths, then by certificate. Two equal leaves give an element of the
//! normaliser. Every leaf equal to the least is visited or is the image of a visited one under the elements found, so
//! those and the group generate the normaliser, and its order is the product of their orbit lengths on the best path.

use std::cmp::Ordering;

use super::certificate::certify;
use super::form::{Attempt, CanonicalForm};
use super::key::Canonical;
use super::node::{Arrival, Node, Target};
use super::partition::Partition;
use crate::chain::closure_within;
use crate::simd::Simd;
use crate::{Group, Order, Perm, PointSet};

/// The least leaf so far.
#[derive(Default)]
struct Best {
    /// Counts the changes of best leaf.
    version: u64,
    points: Vec<u8>,
    /// By depth. Cut short when a better node is entered, and full again at that node's first leaf.
    traces: Vec<u64>,
    /// Whether a node with a lesser trace has been entered since, so that the next leaf is less whatever it is.
    is_beaten: bool,
    point_at: Perm,
    labelling: Perm,
    certificate: Vec<Perm>,
    /// The lengths of the normaliser's basic orbits, from the deepest finished node of the path up.
    orbit_lengths: Vec<usize>,
}

/// The state of a search. Its space is reused from one group to the next.
#[derive(Default)]
pub(super) struct LeastLeafSearch {
    node: Node,
    best: Best,
    certificate: Vec<Perm>,
    /// The elements of the normaliser that were given or have been found.
    normalising: Vec<Perm>,
    /// For each branching node on the path, the normalising elements that fix its points.
    fixing: Vec<Perm>,
    nodes: u64,
    is_stopped: bool,
}

/// Asked about the certificate of each new least leaf: whether the search may stop there.
pub(super) type Stop<'a> = &'a dyn Fn(&[Perm]) -> bool;

/// The depth of the node at which the search goes on.
type Resume = usize;

impl LeastLeafSearch {
    /// Gives up once its work passes the budget.
    #[inline(always)]
    pub fn run(
        &mut self,
        simd: impl Simd,
        group: &Group,
        colours: &[u32],
        known: &[Perm],
        stop: Stop,
        budget: u64,
    ) -> Attempt {
        self.node.start(simd, group, budget);
        self.best.traces.clear();
        self.normalising.clear();
        self.normalising.extend_from_slice(known);
        self.fixing.clear();
        self.nodes = 0;
        self.is_stopped = false;
        self.visit(simd, &mut Partition::new(group.degree(), colours), Arrival::ROOT, stop);
        let form = (!self.node.is_over_budget()).then(|| CanonicalForm {
            canonical: Canonical::new(group, &self.best.certificate, colours),
            conjugator: self.best.labelling,
            normaliser_generators: self.normalising.clone(),
            normaliser_order: Order::of_lengths(self.best.orbit_lengths.iter().copied()),
            nodes: self.nodes,
        });
        Attempt { form, invariant: self.best.traces.first().copied().unwrap_or(0) }
    }

    fn visit<S: Simd>(&mut self, simd: S, partition: &mut Partition, arrival: Arrival, stop: Stop) -> Resume {
        simd.enter(
            #[inline(always)]
            || {
                self.nodes += 1;
                let depth = self.node.path.points.len();
                let (trace, target) = self.node.refine(simd, partition, arrival, None);
                if self.node.is_over_budget() {
                    self.is_stopped = true;
                    return depth;
                }
                match self.best.traces.get(depth).map_or(Ordering::Less, |best| trace.cmp(best)) {
                    Ordering::Greater => return depth,
                    Ordering::Equal => (),
                    Ordering::Less => {
                        self.best.traces.truncate(depth);
                        self.best.traces.push(trace);
                        self.best.is_beaten = true;
                    }
                }
                match target {
                    None => self.visit_leaf(simd, partition, stop),
                    Some(target) => self.visit_children(simd, partition, target, stop),
                }
            },
        )
    }

    #[inline(always)]
    fn visit_leaf(&mut self, simd: impl Simd, partition: &Partition, stop: Stop) -> Resume {
        certify(simd, &self.node.path, partition, &mut self.certificate);
        let best = &mut self.best;
        let against_best = if best.is_beaten { Ordering::Less } else { self.certificate.cmp(&best.certificate) };
        match against_best {
            Ordering::Greater => (),
            Ordering::Equal => {
                // Both labellings carry the group to one conjugate, so one times the other's inverse normalises it.
                self.normalising.push(simd.product(&Perm(partition.colour), &best.point_at));
                // That element carries the present branch, from where the two paths part, to one that is finished.
                return best.points.iter().zip(&self.node.path.points).take_while(|(a, b)| a == b).count();
            }
            Ordering::Less => {
                best.version += 1;
                best.is_beaten = false;
                best.points.clone_from(&self.node.path.points);
                best.point_at = partition.point_at;
                best.labelling = Perm(partition.colour);
                best.orbit_lengths.clear();
                std::mem::swap(&mut best.certificate, &mut self.certificate);
                self.is_stopped = stop(&best.certificate);
            }
        }
        self.node.path.points.len()
    }

    /// Visits one point from each orbit of the target cell under the known part of the normaliser.
    #[inline(always)]
    fn visit_children(&mut self, simd: impl Simd, partition: &Partition, target: Target, stop: Stop) -> Resume {
        let depth = self.node.path.points.len();
        let mark = self.node.path.mark();
        let pins = self.node.refiner.pins.present();
        let pin_mark = self.node.refiner.pins.mark();
        let version_on_entry = self.best.version;
        let fixing_from = self.fixing.len();
        let has_siblings = !target.is_one_orbit();
        let mut done = PointSet::EMPTY;
        // How many of `self.normalising` have been tried for `self.fixing`.
        let mut examined = 0;
        while let Some(point) = self.next_child(target.cell - done) {
            let mut child = *partition;
            child.individualise(simd, point);
            let is_new_stage = self.node.path.push(simd, point);
            // An only child may use up the pinned cosets, since no sibling needs them after it.
            if has_siblings {
                self.node.refiner.pins.copy_from(&pins);
            }
            let resume = self.visit(simd, &mut child, Arrival { is_new_stage, has_siblings }, stop);
            self.node.refiner.pins.return_to(pin_mark);
            self.node.path.return_to(mark);
            if resume < depth || self.is_stopped {
                self.fixing.truncate(fixing_from);
                return resume;
            }
            if !has_siblings {
                break;
            }
            for perm in &self.normalising[examined..] {
                if let Some(fixing) = self.node.path.fixing_element(simd, perm) {
                    self.fixing.push(fixing);
                }
            }
            examined = self.normalising.len();
            // These elements normalise the stage, so they keep `done` a union of its orbits.
            done |= self.node.path.last_orbits().of(simd, point);
            done = closure_within(simd, done, &self.fixing[fixing_from..], target.cell);
        }
        // If the best leaf lies below, this node is on its path and gives one basic orbit of the normaliser.
        if self.best.version != version_on_entry {
            let orbit = self.node.path.last_orbits().of(simd, usize::from(self.best.points[depth]));
            self.best.orbit_lengths.push(closure_within(simd, orbit, &self.fixing[fixing_from..], target.cell).len());
        }
        self.fixing.truncate(fixing_from);
        depth
    }

    /// Any point will do, and the next base point of the chain saves a base change.
    #[inline(always)]
    fn next_child(&self, candidates: PointSet) -> Option<usize> {
        let next_base = self.node.path.rest().first().map(|level| level.base_point());
        next_base.filter(|&point| candidates.contains(point)).or(candidates.first())
    }
}
