//! One node of the search tree: its colouring, its trace and the cell that it branches on.

use super::guide::{Guide, by_guide};
use super::hash::stir;
use super::partition::Partition;
use super::path::Path;
use super::refine::Refiner;
use super::sweep::sweep;
use crate::simd::Simd;
use crate::{Group, PointSet};

/// The greatest orders that are swept with at most one point fixed, and with two.
const SHALLOW_SWEEP: usize = 4096;
const DEEP_SWEEP: usize = 512;

/// A group with this many orbits that look alike is much like a linear code, whose coordinates only the weights of its
/// words tell apart. It is swept up to the order `LONG_SWEEP`.
const MANY_ORBITS: usize = 14;
const LONG_SWEEP: usize = 1 << 24;

/// What the steps of a node count as work, where one element of a sweep counts 1. They are about in the ratio of their
/// times. The work of a node does not depend on the labelling.
const NODE_WORK: u64 = 10;
const STAGE_WORK: u64 = 25;
const ROUND_WORK: u64 = 10;
const PIN_WORK: u64 = 2;

/// The cell whose points are a node's children.
#[derive(Clone, Copy)]
pub(super) struct Target {
    pub cell: PointSet,
    /// The number of orbits in it under the stabiliser of the path.
    orbits: usize,
}

impl Target {
    #[inline(always)]
    pub fn is_one_orbit(self) -> bool {
        self.orbits == 1
    }
}

/// How a node was reached.
#[derive(Clone, Copy)]
pub(super) struct Arrival {
    /// Whether the stabiliser of the path differs from the parent's, so that its orbits are news.
    pub is_new_stage: bool,
    /// Whether the parent's target cell has several orbits, so that the search branches there.
    pub has_siblings: bool,
}

impl Arrival {
    pub const ROOT: Self = Self { is_new_stage: true, has_siblings: false };
}

/// What a node knows from the path that leads to it, and the work done on all nodes so far.
#[derive(Default)]
pub(super) struct Node {
    pub path: Path,
    pub refiner: Refiner,
    /// The order of the group, or the greatest `usize`.
    order: usize,
    work: u64,
    budget: u64,
}

impl Node {
    /// Goes to the root of the group's tree.
    #[inline(always)]
    pub fn start(&mut self, simd: impl Simd, group: &Group, budget: u64) {
        self.path.start(simd, group);
        self.refiner.pins.start();
        self.order = group.levels().fold(1, |order, level| order.saturating_mul(level.orbit().len()));
        self.work = 0;
        self.budget = budget;
    }

    pub fn work(&self) -> u64 {
        self.work
    }

    /// Whether the work has passed the budget. The last refinement may then have been cut short.
    #[inline(always)]
    pub fn is_over_budget(&self) -> bool {
        self.work > self.budget
    }

    /// Refines until there is a cell to go on with. The trace's low bit says whether the node is a leaf.
    #[inline(always)]
    pub fn refine(
        &mut self,
        simd: impl Simd,
        partition: &mut Partition,
        arrival: Arrival,
        guide: Option<Guide>,
    ) -> (u64, Option<Target>) {
        let mut trace = 0;
        self.work += NODE_WORK;
        if arrival.is_new_stage {
            self.work += STAGE_WORK;
            let lengths = self.path.last_orbits().length_by_point(simd);
            partition.split(simd, &lengths);
            trace = u64::from(simd.dot(&simd.mix(&lengths, &partition.colour, 0), &partition.weights(simd)));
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
            let has_split = self.refiner.by_cosets(simd, &self.path, partition, &mut trace);
            self.work += ROUND_WORK + PIN_WORK * self.refiner.pins.count() as u64;
            if has_split || guide.is_some_and(|guide| by_guide(simd, guide, partition, &mut trace)) {
                continue;
            }
            if has_swept || !self.is_worth_a_sweep(target, guide.is_some()) {
                break Some(target);
            }
            self.work += self.order as u64;
            if self.is_over_budget() || !sweep(simd, &self.path, partition, &mut trace) {
                break Some(target);
            }
            has_swept = true;
        };
        let target = match target {
            Some(largest) if guide.is_some() && !largest.is_one_orbit() => self.choose_guided_target(simd, partition),
            _ => target,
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

    /// A cell that blocks a pinned coset, or else one that the stabiliser moves, or else any: the largest such.
    ///
    /// Until the cosets are pinned to single elements, branching on other cells tries orders that no trace tells apart.
    #[inline(always)]
    fn choose_guided_target(&self, simd: impl Simd, partition: &Partition) -> Option<Target> {
        let representatives = self.path.last_orbits().representatives(simd);
        // The first level that some pinned coset could not pass, for want of a unique colour.
        let blocked = self.refiner.pins.first_stage().and_then(|stage| self.path.levels.get(stage));
        let blocking = blocked.map_or(PointSet::EMPTY, |level| self.path.orbits[0].of(simd, level.base_point()));
        let cells = partition.open_colours().iter().map(|colour| partition.cell(simd, colour));
        let merit = |&cell: &PointSet| {
            let blocks = !(cell & blocking).is_empty();
            let is_moved = !cell.is_subset(representatives);
            (blocks, is_moved, cell.len())
        };
        cells.max_by_key(merit).map(|cell| Target { cell, orbits: (cell & representatives).len() })
    }

    /// The depth below which no node is swept, and so none sees more of the group than its path does.
    pub fn last_sweep_depth(&self) -> usize {
        usize::from(self.order <= SHALLOW_SWEEP) + usize::from(self.order <= DEEP_SWEEP)
    }

    /// Whether the branching that a sweep might save outweighs a pass through the group.
    #[inline(always)]
    fn is_worth_a_sweep(&self, target: Target, is_guided: bool) -> bool {
        let limit = match (self.path.points.len(), target.orbits) {
            (_, 1) => 0,
            (0, MANY_ORBITS..) if !is_guided => LONG_SWEEP,
            (0 | 1, _) => SHALLOW_SWEEP,
            (2, _) => DEEP_SWEEP,
            _ => 0,
        };
        self.order <= limit
    }
}
