//! The nodes that the search holds, so that it can leave one and come back without refining again.
//!
//! The children of a node have a fixed order, and so have the nodes of one depth. A node is *redundant* if a known
//! element of the normaliser fixes the path to one of its ancestors, and carries the next point to an earlier child.
//! Each leaf below it then equals an earlier leaf.

use super::node::{Arrival, Node, Target};
use super::partition::Partition;
use super::path::Mark;
use super::pins::{PinMark, PinsOfNode};
use crate::simd::{Bytes, Simd};
use crate::{Group, Perm, PointSet};

/// The place of a node on the stack.
pub(super) type Place = usize;
pub(super) const ROOT: Place = 0;

struct HeldNode {
    partition: Partition,
    target: Option<Target>,
    pins: PinsOfNode,
    depth: usize,
    parent: Place,
    /// The last point of its path.
    point: u8,
    /// All points of its path.
    fixed: PointSet,
    /// The child that comes first, if it is one: the next base point of the chain, which saves a base change.
    /// The others follow in increasing order.
    preferred: PointSet,
    /// For each child, the least point of its orbit under the known elements that fix the path.
    child_orbits: Bytes,
    /// How many of the normalising elements `child_orbits` takes into account.
    merged: usize,
    /// How many of them `is_redundant` takes into account.
    tested: usize,
    is_redundant: bool,
}

impl HeldNode {
    #[inline(always)]
    fn orbit_of(&self, simd: impl Simd, child: u8) -> PointSet {
        simd.equal(&self.child_orbits, &simd.splat(self.child_orbits.0[usize::from(child % 64)]))
    }

    #[inline(always)]
    fn first_of(&self, children: PointSet) -> Option<usize> {
        (children & self.preferred).first().or(children.first())
    }

    #[inline(always)]
    fn branching_cell(&self) -> Option<PointSet> {
        self.target.filter(|target| !target.is_one_orbit()).map(|target| target.cell)
    }
}

/// The heights of the stacks, to return to.
#[derive(Clone, Copy)]
pub(super) struct HeldMark {
    /// The place of the next node.
    pub place: Place,
    pins: PinMark,
}

#[derive(Default)]
pub(super) struct HeldNodes {
    /// Its path leads to the last node of `route`.
    pub node: Node,
    /// The elements of the normaliser that were given or have been found.
    pub normalising: Vec<Perm>,
    stack: Vec<HeldNode>,
    /// By depth, the nodes from the root to the present one, each with the path as it is there.
    route: Vec<(Place, Mark)>,
    /// Scratch space: a node and some of its ancestors.
    untested: Vec<Place>,
}

impl HeldNodes {
    /// Holds the root alone, and returns its trace.
    #[inline(always)]
    pub fn start(&mut self, simd: impl Simd, group: &Group, colours: &[u32], known: &[Perm], budget: u64) -> u64 {
        self.node.start(simd, group, budget);
        self.normalising.clear();
        self.normalising.extend_from_slice(known);
        self.stack.clear();
        self.route.clear();
        let mut partition = Partition::new(group.degree(), colours);
        let (trace, target) = self.node.refine(simd, &mut partition, Arrival::ROOT, None);
        self.hold(&partition, target);
        trace
    }

    #[inline(always)]
    pub fn depth(&self, place: Place) -> usize {
        self.stack[place].depth
    }

    #[inline(always)]
    pub fn partition(&self, place: Place) -> &Partition {
        &self.stack[place].partition
    }

    #[inline(always)]
    pub fn target(&self, place: Place) -> Option<Target> {
        self.stack[place].target
    }

    /// The places of the nodes from the root to the present one.
    #[inline(always)]
    pub fn route(&self) -> impl Iterator<Item = Place> {
        self.route.iter().map(|&(place, _)| place)
    }

    #[inline(always)]
    pub fn mark(&self) -> HeldMark {
        HeldMark { place: self.stack.len(), pins: self.node.refiner.pins.mark() }
    }

    /// Lets go of the nodes that were held since the mark.
    #[inline(always)]
    pub fn return_to(&mut self, mark: HeldMark) {
        while self.route.last().is_some_and(|&(place, _)| place >= mark.place) {
            self.route.pop();
        }
        self.go_up_to(self.route.len() - 1);
        self.stack.truncate(mark.place);
        self.node.refiner.pins.return_to(mark.pins);
    }

    /// Refines a child of the present node, from a copy of its partition.
    /// [`Self::hold`] or [`Self::return_to`] must follow.
    #[inline(always)]
    pub fn refine_child(&mut self, simd: impl Simd, point: usize, partition: &mut Partition) -> (u64, Option<Target>) {
        let parent = &self.stack[self.route[self.route.len() - 1].0];
        self.node.refiner.pins.inherit(parent.pins);
        partition.individualise(simd, point);
        let is_new_stage = self.node.path.push(simd, point);
        let arrival = Arrival { is_new_stage, has_siblings: parent.branching_cell().is_some() };
        self.node.refine(simd, partition, arrival, None)
    }

    /// Lets go of the nodes from this place on, for the child that was just refined to take their place.
    #[inline(always)]
    pub fn make_room_at(&mut self, place: Place) {
        self.stack.truncate(place);
    }

    /// Holds the node that was just refined, and makes it the present one.
    #[inline(always)]
    pub fn hold(&mut self, partition: &Partition, target: Option<Target>) {
        let path = &self.node.path;
        let parent = self.route.last().map_or(ROOT, |&(place, _)| place);
        let point = path.points.last().copied();
        let fixed = point.map_or(PointSet::EMPTY, |point| self.stack[parent].fixed | PointSet::single(point.into()));
        self.route.push((self.stack.len(), path.mark()));
        self.stack.push(HeldNode {
            partition: *partition,
            target,
            pins: self.node.refiner.pins.present(),
            depth: path.points.len(),
            parent,
            point: point.unwrap_or(0),
            fixed,
            preferred: path.rest().first().map_or(PointSet::EMPTY, |level| PointSet::single(level.base_point())),
            child_orbits: path.last_orbits().label,
            merged: 0,
            tested: self.normalising.len(),
            is_redundant: false,
        });
    }

    /// Makes this node the present one, unless it is redundant. Says whether it did.
    #[inline(always)]
    pub fn enter(&mut self, simd: impl Simd, place: Place) -> bool {
        if self.stack[place].tested < self.normalising.len() && !self.stack[place].is_redundant {
            self.test_redundancy(simd, place);
        }
        if self.stack[place].is_redundant {
            return false;
        }
        self.go_to(simd, place);
        true
    }

    /// Tests a node and those of its ancestors that are not tested against all the normalising elements.
    #[inline(always)]
    fn test_redundancy(&mut self, simd: impl Simd, mut place: Place) {
        while place != ROOT && self.stack[place].tested < self.normalising.len() {
            self.untested.push(place);
            place = self.stack[place].parent;
        }
        let mut is_redundant = self.stack[place].is_redundant;
        while let Some(place) = self.untested.pop() {
            let HeldNode { parent, point, .. } = self.stack[place];
            is_redundant =
                is_redundant || self.stack[place].is_redundant || !self.is_first_of_orbit(simd, parent, point);
            self.stack[place].is_redundant = is_redundant;
            self.stack[place].tested = self.normalising.len();
        }
    }

    #[inline(always)]
    fn is_first_of_orbit(&mut self, simd: impl Simd, place: Place, child: u8) -> bool {
        self.merge_orbits(simd, place);
        let node = &self.stack[place];
        node.first_of(node.orbit_of(simd, child)) == Some(usize::from(child))
    }

    /// The first child whose orbit holds none of `tried`.
    #[inline(always)]
    pub fn next_child(&mut self, simd: impl Simd, place: Place, tried: PointSet) -> Option<usize> {
        let mut candidates = self.stack[place].target?.cell - tried;
        if !tried.is_empty() && !candidates.is_empty() {
            self.stack[place].branching_cell()?;
            self.merge_orbits(simd, place);
            // Children are tried in order, so only the least point of an orbit can be its first to be tried.
            let node = &self.stack[place];
            candidates &= simd.equal(&node.child_orbits, &Perm::IDENTITY.0);
            candidates -= node.preferred.first().map_or(PointSet::EMPTY, |point| node.orbit_of(simd, point as u8));
        }
        self.stack[place].first_of(candidates)
    }

    /// The length of a child's orbit under the group and the known elements that fix the path.
    #[inline(always)]
    pub fn orbit_length(&mut self, simd: impl Simd, place: Place, child: u8) -> usize {
        self.merge_orbits(simd, place);
        self.stack[place].orbit_of(simd, child).len()
    }

    /// Brings the orbits on a node's children up to date with the normalising elements.
    #[inline(always)]
    fn merge_orbits(&mut self, simd: impl Simd, place: Place) {
        let HeldNode { merged, depth, fixed, .. } = self.stack[place];
        let Some(cell) = self.stack[place].branching_cell().filter(|_| merged < self.normalising.len()) else { return };
        if !self.is_on_route(place) {
            self.go_to(simd, place);
        }
        let mut label = self.stack[place].child_orbits;
        for perm in &self.normalising[merged..] {
            let fixes_path = (simd.support(perm) & fixed).is_empty();
            let fixing = if fixes_path { Some(*perm) } else { self.node.path.fixing_element(simd, perm, depth) };
            let Some(fixing) = fixing else { continue };
            while let Some(point) = (cell - simd.equal(&label, &simd.lookup(&label, &fixing.0))).first() {
                let (one, other) = (label.0[point], label.0[fixing.apply(point)]);
                label = simd.select_equal(&label, &simd.splat(one.max(other)), &simd.splat(one.min(other)), &label);
            }
        }
        self.stack[place].child_orbits = label;
        self.stack[place].merged = self.normalising.len();
    }

    #[inline(always)]
    fn is_on_route(&self, place: Place) -> bool {
        self.route.get(self.depth(place)).is_some_and(|&(on_route, _)| on_route == place)
    }

    #[inline(always)]
    fn go_up_to(&mut self, depth: usize) {
        self.route.truncate(depth + 1);
        self.node.path.return_to(self.route[depth].1);
    }

    #[inline(always)]
    fn go_to(&mut self, simd: impl Simd, place: Place) {
        if self.is_on_route(place) { self.go_up_to(self.depth(place)) } else { self.go_across_to(simd, place) }
    }

    /// The chain along a path depends on the path alone, so it comes out as it did the first time.
    fn go_across_to<S: Simd>(&mut self, simd: S, place: Place) {
        simd.enter(
            #[inline(always)]
            || {
                let HeldNode { parent, point, .. } = self.stack[place];
                self.go_to(simd, parent);
                self.node.path.push(simd, usize::from(point));
                self.route.push((place, self.node.path.mark()));
            },
        );
    }
}
