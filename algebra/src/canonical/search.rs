//! The depth-first search for the least leaf.
//!
//! Leaves are ordered by the traces on their paths, then by certificate. Two equal leaves give an element of the
//! normaliser. Every leaf equal to the least is visited or is the image of a visited one under the elements found, so
//! those and the group generate the normaliser, and its order is the product of their orbit lengths on the best path.

use std::cmp::Ordering;

use super::certificate::certify;
use super::partition::Partition;
use super::path::Path;
use super::refine::{Refiner, knob, stir};
use super::{Canonical, CanonicalForm};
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
    is_one_orbit: bool,
}

/// The state of a search. Its space is reused from one group to the next.
#[derive(Default)]
pub(super) struct Search {
    path: Path,
    refiner: Refiner,
    best: Best,
    certificate: Vec<Perm>,
    normalising: Vec<Perm>,
    /// For each branching node on the path, the normalising elements that fix its points.
    fixing: Vec<Perm>,
    nodes: u64,
}

/// The depth of the node at which the search goes on.
type Resume = usize;

impl Search {
    #[inline(always)]
    pub fn run(&mut self, simd: impl Simd, group: &Group, colours: &[u32], known: &[Perm]) -> CanonicalForm {
        self.path.start(simd, group);
        self.best.traces.clear();
        self.normalising.clear();
        self.normalising.extend_from_slice(known);
        self.fixing.clear();
        self.nodes = 0;
        self.visit(simd, &mut Partition::new(group.degree(), colours), true, false);
        CanonicalForm {
            canonical: Canonical::new(group, &self.best.certificate, colours),
            conjugator: self.best.labelling,
            normaliser_generators: self.normalising.clone(),
            normaliser_order: Order::of_lengths(self.best.orbit_lengths.iter().copied()),
            nodes: self.nodes,
        }
    }

    fn visit<S: Simd>(&mut self, simd: S, partition: &mut Partition, is_new_stage: bool, has_siblings: bool) -> Resume {
        simd.enter(
            #[inline(always)]
            || {
                self.nodes += 1;
                let depth = self.path.points.len();
                let (trace, target) = self.refine(simd, partition, is_new_stage, has_siblings);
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
                    None => self.visit_leaf(simd, partition),
                    Some(target) => self.visit_children(simd, partition, target),
                }
            },
        )
    }

    /// Refines until there is a cell to go on with. The trace's low bit says whether the node is a leaf.
    #[inline(always)]
    fn refine(
        &mut self,
        simd: impl Simd,
        partition: &mut Partition,
        is_new_stage: bool,
        has_siblings: bool,
    ) -> (u64, Option<Target>) {
        let mut trace = 0;
        if is_new_stage {
            let lengths = self.path.last_orbits().sum(simd, &simd.splat(1));
            partition.split(simd, &lengths);
            trace = u64::from(simd.sum(&simd.mix(&lengths, &partition.colour, 0)));
        }
        let mut may_sweep = (1..=knob(2)).contains(&self.path.points.len());
        let mut owed = usize::from(has_siblings) * knob(0) + knob(4);
        let target = loop {
            let target = self.choose_target(simd, partition);
            let Some(Target { is_one_orbit, .. }) = target else { break None };
            if is_one_orbit && owed == 0 {
                break target;
            }
            owed = owed.saturating_sub(1);
            if self.refiner.by_cosets(simd, &self.path, partition, &mut trace) {
                continue;
            }
            if is_one_orbit || !may_sweep || !self.refiner.by_sweep(simd, &self.path, partition, &mut trace) {
                break target;
            }
            may_sweep = false;
        };
        (stir(trace, partition.starts.0) << 1 | u64::from(target.is_none()), target)
    }

    /// The largest cell that is one orbit, or failing that the largest cell; the first of equals.
    #[inline(always)]
    fn choose_target(&self, simd: impl Simd, partition: &Partition) -> Option<Target> {
        let representatives = self.path.last_orbits().representatives(simd);
        let mut best = (0, None);
        for colour in partition.open_colours() {
            let cell = partition.cell(simd, colour);
            let orbits = (cell & representatives).len();
            let is_one_orbit = orbits == 1;
            let merit = if is_one_orbit {
                100000 + if knob(6) == 0 { cell.len() } else { 64 - cell.len() }
            } else {
                match knob(5) {
                    0 => cell.len(),
                    1 => 65 - orbits,
                    2 => cell.len() / orbits * 100 + 65 - orbits,
                    3 => cell.len() / orbits * 100 + orbits,
                    _ => (65 - orbits) * 100 + cell.len(),
                }
            };
            if merit > best.0 {
                best = (merit, Some(Target { cell, is_one_orbit }));
            }
        }
        best.1
    }

    #[inline(always)]
    fn visit_leaf(&mut self, simd: impl Simd, partition: &Partition) -> Resume {
        certify(simd, &self.path, partition, &mut self.certificate);
        let best = &mut self.best;
        match if best.is_beaten { Ordering::Less } else { self.certificate.cmp(&best.certificate) } {
            Ordering::Greater => (),
            Ordering::Equal => {
                self.normalising.push(simd.product(&Perm(partition.colour), &best.point_at));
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
            }
        }
        self.path.points.len()
    }

    /// Visits one point from each orbit of the target cell under the known part of the normaliser.
    #[inline(always)]
    fn visit_children(&mut self, simd: impl Simd, partition: &Partition, target: Target) -> Resume {
        let depth = self.path.points.len();
        let (mark, version, fixing_from) = (self.path.mark(), self.best.version, self.fixing.len());
        let (mut done, mut examined) = (PointSet::EMPTY, 0);
        while let Some(point) = self.next_child(target.cell - done) {
            let mut child = *partition;
            child.individualise(simd, point);
            let is_new_stage = self.path.push(simd, point);
            let resume = self.visit(simd, &mut child, is_new_stage, !target.is_one_orbit);
            self.path.return_to(mark);
            if resume < depth {
                self.fixing.truncate(fixing_from);
                return resume;
            }
            if target.is_one_orbit {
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
        if self.best.version != version {
            let orbit = self.path.last_orbits().of(simd, usize::from(self.best.points[depth]));
            self.best.orbit_lengths.push(closure_within(simd, orbit, &self.fixing[fixing_from..], target.cell).len());
        }
        self.fixing.truncate(fixing_from);
        depth
    }

    /// Any point will do, and the next base point of the chain saves a base change.
    #[inline(always)]
    fn next_child(&self, candidates: PointSet) -> Option<usize> {
        let next_base = self.path.rest().first().map(|step| step.base_point());
        next_base.filter(|&point| candidates.contains(point)).or(candidates.first())
    }
}
