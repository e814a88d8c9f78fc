//! The depth-first search for the least leaf.
//!
//! Leaves are ordered by the traces on their paths, then by certificate. Two equal leaves give an element of the
//! normaliser. Every leaf equal to the least is visited or is the image of a visited one under the elements found, so
//! those and the group generate the normaliser, and its order is the product of their orbit lengths on the best path.

use std::cmp::Ordering;

use super::certificate::certify;
use super::form::CanonicalForm;
use super::key::Canonical;
use super::partition::Partition;
use super::path::Path;
use super::refine::{Refiner, stir};
use super::sweep::sweep;
use crate::chain::closure_within;
use crate::simd::Simd;
use crate::{Group, Order, Perm, PointSet};

/// The greatest orders that are swept with at most one point fixed, and with two.
const SHALLOW_SWEEP: usize = 4096;
const DEEP_SWEEP: usize = 512;

/// A group with this many orbits that look alike is much like a linear code, whose coordinates only the weights of its
/// words tell apart. It is swept up to the order `LONG_SWEEP`.
const MANY_ORBITS: usize = 14;
const LONG_SWEEP: usize = 1 << 24;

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

/// The cell whose points are a node's children.
#[derive(Clone, Copy)]
struct Target {
    cell: PointSet,
    /// The number of orbits in it under the stabiliser of the path.
    orbits: usize,
}

impl Target {
    #[inline(always)]
    fn is_one_orbit(self) -> bool {
        self.orbits == 1
    }
}

/// How a node was reached.
#[derive(Clone, Copy)]
struct Arrival {
    /// Whether the stabiliser of the path differs from the parent's, so that its orbits are news.
    is_new_stage: bool,
    /// Whether the parent's target cell has several orbits, so that the search branches there.
    has_siblings: bool,
}

/// The state of a search. Its space is reused from one group to the next.
#[derive(Default)]
pub(super) struct LeastLeafSearch {
    path: Path,
    refiner: Refiner,
    best: Best,
    certificate: Vec<Perm>,
    /// The elements of the normaliser that were given or have been found.
    normalising: Vec<Perm>,
    /// For each branching node on the path, the normalising elements that fix its points.
    fixing: Vec<Perm>,
    /// The order of the group, or the greatest `usize`.
    order: usize,
    nodes: u64,
    is_stopped: bool,
}

/// Asked about the certificate of each new least leaf: whether the search may stop there.
pub(super) type Stop<'a> = &'a dyn Fn(&[Perm]) -> bool;

/// The depth of the node at which the search goes on.
type Resume = usize;

impl LeastLeafSearch {
    #[inline(always)]
    pub fn run(
        &mut self,
        simd: impl Simd,
        group: &Group,
        colours: &[u32],
        known: &[Perm],
        stop: Stop,
    ) -> CanonicalForm {
        self.path.start(simd, group);
        self.refiner.start();
        self.best.traces.clear();
        self.normalising.clear();
        self.normalising.extend_from_slice(known);
        self.fixing.clear();
        self.order = group.levels().fold(1, |order, level| order.saturating_mul(level.orbit().len()));
        self.nodes = 0;
        self.is_stopped = false;
        let root = Arrival { is_new_stage: true, has_siblings: false };
        self.visit(simd, &mut Partition::new(group.degree(), colours), root, stop);
        CanonicalForm {
            canonical: Canonical::new(group, &self.best.certificate, colours),
            conjugator: self.best.labelling,
            normaliser_generators: self.normalising.clone(),
            normaliser_order: Order::of_lengths(self.best.orbit_lengths.iter().copied()),
            nodes: self.nodes,
        }
    }

    fn visit<S: Simd>(&mut self, simd: S, partition: &mut Partition, arrival: Arrival, stop: Stop) -> Resume {
        simd.enter(
            #[inline(always)]
            || {
                self.nodes += 1;
                let depth = self.path.points.len();
                let (trace, target) = self.refine(simd, partition, arrival);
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

    /// Refines until there is a cell to go on with. The trace's low bit says whether the node is a leaf.
    #[inline(always)]
    fn refine(&mut self, simd: impl Simd, partition: &mut Partition, arrival: Arrival) -> (u64, Option<Target>) {
        let mut trace = 0;
        if arrival.is_new_stage {
            let lengths = self.path.last_orbits().sum(simd, &simd.splat(1));
            partition.split(simd, &lengths);
            trace = u64::from(partition.sum(simd, &simd.mix(&lengths, &partition.colour, 0)));
        }
        // A node with siblings gets one round in any case, so that its trace can tell it from them.
        let mut owes_round = arrival.has_siblings;
        let mut has_swept = false;
        let target = loop {
            let Some(target) = self.choose_target(simd, partition) else { break None };
            if target.is_one_orbit() && !owes_round {
                break Some(target);
            }
            owes_round = false;
            if self.refiner.by_cosets(simd, &self.path, partition, &mut trace) {
                continue;
            }
            if has_swept || !self.is_worth_a_sweep(target) || !sweep(simd, &self.path, partition, &mut trace) {
                break Some(target);
            }
            has_swept = true;
        };
        (stir(trace, partition.starts.0) << 1 | u64::from(target.is_none()), target)
    }

    /// The largest cell that is one orbit, or failing that the largest cell; the first of equals.
    #[inline(always)]
    fn choose_target(&self, simd: impl Simd, partition: &Partition) -> Option<Target> {
        let representatives = self.path.last_orbits().representatives(simd);
        let mut best = None;
        let mut best_merit = 0;
        for colour in partition.open_colours() {
            let cell = partition.cell(simd, colour);
            let target = Target { cell, orbits: (cell & representatives).len() };
            // No cell has more than 64 points, so being one orbit outweighs any size.
            let merit = cell.len() + if target.is_one_orbit() { 64 } else { 0 };
            if merit > best_merit {
                best = Some(target);
                best_merit = merit;
            }
        }
        best
    }

    /// Whether the branching that a sweep might save outweighs a pass through the group.
    #[inline(always)]
    fn is_worth_a_sweep(&self, target: Target) -> bool {
        let limit = match (self.path.points.len(), target.orbits) {
            (_, 1) => 0,
            (0, MANY_ORBITS..) => LONG_SWEEP,
            (0 | 1, _) => SHALLOW_SWEEP,
            (2, _) => DEEP_SWEEP,
            _ => 0,
        };
        self.order <= limit
    }

    #[inline(always)]
    fn visit_leaf(&mut self, simd: impl Simd, partition: &Partition, stop: Stop) -> Resume {
        certify(simd, &self.path, partition, &mut self.certificate);
        let best = &mut self.best;
        let against_best = if best.is_beaten { Ordering::Less } else { self.certificate.cmp(&best.certificate) };
        match against_best {
            Ordering::Greater => (),
            Ordering::Equal => {
                // Both labellings carry the group to one conjugate, so one times the other's inverse normalises it.
                self.normalising.push(simd.product(&Perm(partition.colour), &best.point_at));
                // That element carries the present branch, from where the two paths part, to one that is finished.
                return best.points.iter().zip(&self.path.points).take_while(|(a, b)| a == b).count();
            }
            Ordering::Less => {
                best.version += 1;
                best.is_beaten = false;
                best.points.clone_from(&self.path.points);
                best.point_at = partition.point_at;
                best.labelling = Perm(partition.colour);
                best.orbit_lengths.clear();
                std::mem::swap(&mut best.certificate, &mut self.certificate);
                self.is_stopped = stop(&best.certificate);
            }
        }
        self.path.points.len()
    }

    /// Visits one point from each orbit of the target cell under the known part of the normaliser.
    #[inline(always)]
    fn visit_children(&mut self, simd: impl Simd, partition: &Partition, target: Target, stop: Stop) -> Resume {
        let depth = self.path.points.len();
        let mark = self.path.mark();
        let version_on_entry = self.best.version;
        let fixing_from = self.fixing.len();
        let has_siblings = !target.is_one_orbit();
        let mut done = PointSet::EMPTY;
        // How many of `self.normalising` have been tried for `self.fixing`.
        let mut examined = 0;
        while let Some(point) = self.next_child(target.cell - done) {
            let mut child = *partition;
            child.individualise(simd, point);
            let is_new_stage = self.path.push(simd, point);
            // An only child may use up the pinned cosets, since no sibling needs them after it.
            let pins = has_siblings.then(|| self.refiner.save());
            let resume = self.visit(simd, &mut child, Arrival { is_new_stage, has_siblings }, stop);
            if let Some(pins) = pins {
                self.refiner.restore(pins);
            }
            self.path.return_to(mark);
            if resume < depth || self.is_stopped {
                self.fixing.truncate(fixing_from);
                return resume;
            }
            if !has_siblings {
                break;
            }
            for perm in &self.normalising[examined..] {
                if let Some(fixing) = self.path.fixing_element(simd, perm) {
                    self.fixing.push(fixing);
                }
            }
            examined = self.normalising.len();
            // These elements normalise the stage, so they keep `done` a union of its orbits.
            done |= self.path.last_orbits().of(simd, point);
            done = closure_within(simd, done, &self.fixing[fixing_from..], target.cell);
        }
        // If the best leaf lies below, this node is on its path and gives one basic orbit of the normaliser.
        if self.best.version != version_on_entry {
            let orbit = self.path.last_orbits().of(simd, usize::from(self.best.points[depth]));
            self.best.orbit_lengths.push(closure_within(simd, orbit, &self.fixing[fixing_from..], target.cell).len());
        }
        self.fixing.truncate(fixing_from);
        depth
    }

    /// Any point will do, and the next base point of the chain saves a base change.
    #[inline(always)]
    fn next_child(&self, candidates: PointSet) -> Option<usize> {
        let next_base = self.path.rest().first().map(|level| level.base_point());
        next_base.filter(|&point| candidates.contains(point)).or(candidates.first())
    }
}
