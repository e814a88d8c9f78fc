//! The search for the least leaf.
//!
//! Leaves are ordered by the traces on their paths, then by certificate. Two equal leaves give an element of the
//! normaliser. Every leaf equal to the least is visited or is the image of a visited one under the elements found, so
//! those and the group generate the normaliser, and its order is the product of their orbit lengths on the best path.
//!
//! The search may refine several nodes of one depth before it goes below any, since each may beat the others. That
//! changes only the time. A node is dropped just if another has a lesser trace or if it is redundant, and neither can
//! happen on the way to the first of the least leaves in the order of the children. Leaves are visited in that order,
//! so that leaf is the result, whatever the constants below.

use std::cmp::Ordering;
use std::ops::Range;

use super::certificate::certify;
use super::form::{Attempt, CanonicalForm};
use super::held::{HeldMark, HeldNodes, Place, ROOT};
use super::key::Canonical;
use crate::simd::Simd;
use crate::{Group, Order, Perm, PointSet};

/// In the narrow pass a node with fewer pinned cosets does not wait, since coming back to it costs too much.
const PINS_WORTH_WAITING: usize = 24;
/// The most ties that wait for their later siblings in the narrow pass. Many ties tend to be symmetry.
const NARROW_TIES: usize = 8;
/// If the best leaf is beaten after this many nodes, the ties are not just symmetry, and the wide pass takes over.
const PATIENCE: u64 = 100;
/// The most ties that go down together in the wide pass.
const WIDE_TIES: usize = 128;
/// No node waits once this many coset representatives are stored, which is 6 MB.
const MOST_REPRESENTATIVES: usize = 1 << 15;

/// How the search goes through nodes that tie.
#[derive(Clone, Copy, Default, PartialEq)]
enum Pass {
    /// One at a time, which finds the normaliser soonest.
    #[default]
    Narrow,
    /// Together, a depth at a time, which spends least on subtrees that lose in the end.
    Wide,
}

/// The least leaf so far.
#[derive(Default)]
struct Best {
    /// Counts the changes of best leaf.
    version: u64,
    points: Vec<u8>,
    /// By depth, where the nodes on its path are held, until the search has finished with them.
    places: Vec<Place>,
    /// By depth. Cut short when a better node is found, and full again at that node's first leaf.
    traces: Vec<u64>,
    /// Whether a node with a lesser trace has been found since, so that the next leaf is less whatever it is.
    is_beaten: bool,
    point_at: Perm,
    labelling: Perm,
    certificate: Vec<Perm>,
    /// The lengths of the normaliser's basic orbits, from the deepest finished node of the path up.
    orbit_lengths: Vec<usize>,
}

/// Why a pass through the tree ends early.
enum Halt {
    /// The budget is spent, or the caller knows the least leaf.
    Stop,
    /// The narrow pass has run out of patience.
    Widen,
}

/// The state of a search. Its space is reused from one group to the next.
#[derive(Default)]
pub(super) struct LeastLeafSearch {
    held: HeldNodes,
    best: Best,
    certificate: Vec<Perm>,
    nodes: u64,
    pass: Pass,
}

/// Asked about the certificate of each new least leaf: whether the search may stop there.
pub(super) type Stop<'a> = &'a dyn Fn(&[Perm]) -> bool;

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
        let root_trace = self.held.start(simd, group, colours, known, budget);
        if self.held.node.is_over_budget() {
            return Attempt { form: None, invariant: 0 };
        }
        let root_alone = self.held.mark();
        self.nodes = 1;
        // Only the root and the normalising elements carry over from one pass to the next.
        for pass in [Pass::Narrow, Pass::Wide] {
            self.pass = pass;
            self.best.traces.clear();
            self.best.traces.push(root_trace);
            self.best.is_beaten = true;
            let Err(Halt::Widen) = self.visit(simd, ROOT..ROOT + 1, stop) else { break };
            self.held.return_to(root_alone);
        }
        let form = (!self.held.node.is_over_budget()).then(|| CanonicalForm {
            canonical: Canonical::new(group, &self.best.certificate, colours),
            conjugator: self.best.labelling,
            normaliser_generators: self.held.normalising.clone(),
            normaliser_order: Order::of_lengths(self.best.orbit_lengths.iter().copied()),
            nodes: self.nodes,
        });
        Attempt { form, invariant: root_trace }
    }

    /// Searches below held nodes of one depth, whose paths all have the least traces so far.
    fn visit<S: Simd>(&mut self, simd: S, ties: Range<Place>, stop: Stop) -> Result<(), Halt> {
        simd.enter(
            #[inline(always)]
            || {
                // Equal traces have the same low bit, so all are leaves or none is.
                if self.held.target(ties.start).is_none() {
                    for leaf in ties {
                        in_own_frame(
                            simd,
                            #[inline(always)]
                            || self.visit_leaf(simd, leaf, stop),
                        )?;
                    }
                    return Ok(());
                }
                let depth = self.held.depth(ties.start);
                let version_on_entry = self.best.version;
                let children = self.held.mark();
                for parent in ties {
                    let mut tried = PointSet::EMPTY;
                    while self.held.enter(simd, parent)
                        && let Some(point) = self.held.next_child(simd, parent, tried)
                    {
                        tried.insert(point);
                        let is_held = in_own_frame(
                            simd,
                            #[inline(always)]
                            || self.hold_child_if_least(simd, parent, point, children.place),
                        )?;
                        if is_held && !self.may_wait(children) {
                            self.visit_held_since(simd, children, stop)?;
                        }
                    }
                }
                self.visit_held_since(simd, children, stop)?;
                // If the best leaf lies below, the tie on its path gives one basic orbit of the normaliser.
                if self.best.version != version_on_entry {
                    let length = self.held.orbit_length(simd, self.best.places[depth], self.best.points[depth]);
                    self.best.orbit_lengths.push(length);
                }
                Ok(())
            },
        )
    }

    /// Refines a child of the present node. It joins the nodes held from `rivals` on, replaces them, or loses to them.
    /// Says whether it is held.
    #[inline(always)]
    fn hold_child_if_least(
        &mut self,
        simd: impl Simd,
        parent: Place,
        point: usize,
        rivals: Place,
    ) -> Result<bool, Halt> {
        self.nodes += 1;
        let depth = self.held.depth(parent) + 1;
        let before = self.held.mark();
        let mut partition = *self.held.partition(parent);
        let (trace, target) = self.held.refine_child(simd, point, &mut partition);
        if self.held.node.is_over_budget() {
            return Err(Halt::Stop);
        }
        match self.best.traces.get(depth).map_or(Ordering::Less, |best| trace.cmp(best)) {
            Ordering::Greater => {
                self.held.return_to(before);
                return Ok(false);
            }
            Ordering::Equal => self.held.hold(&partition, target),
            Ordering::Less if self.pass == Pass::Narrow && !self.best.is_beaten && self.nodes >= PATIENCE => {
                return Err(Halt::Widen);
            }
            Ordering::Less => {
                self.best.traces.truncate(depth);
                self.best.traces.push(trace);
                self.best.is_beaten = true;
                self.held.make_room_at(rivals);
                self.held.hold(&partition, target);
            }
        }
        Ok(true)
    }

    /// Whether the nodes held since the mark should wait while more of their depth are refined.
    #[inline(always)]
    fn may_wait(&self, mark: HeldMark) -> bool {
        let ties = self.held.mark().place - mark.place;
        let pins = &self.held.node.refiner.pins;
        let has_room = match self.pass {
            Pass::Narrow => ties <= NARROW_TIES && pins.count() >= PINS_WORTH_WAITING,
            Pass::Wide => ties <= WIDE_TIES,
        };
        // A node that ties with the path of the best leaf may give a normalising element, so it goes ahead.
        self.best.is_beaten && has_room && pins.stored() <= MOST_REPRESENTATIVES
    }

    /// Searches below the nodes held since the mark, together if they are few enough, and lets go of them.
    #[inline(always)]
    fn visit_held_since(&mut self, simd: impl Simd, mark: HeldMark, stop: Stop) -> Result<(), Halt> {
        let ties = mark.place..self.held.mark().place;
        if ties.is_empty() {
            return Ok(());
        }
        if self.pass == Pass::Wide && ties.len() <= WIDE_TIES {
            self.visit(simd, ties, stop)?;
        } else {
            for place in ties {
                self.visit(simd, place..place + 1, stop)?;
            }
        }
        self.held.return_to(mark);
        Ok(())
    }

    #[inline(always)]
    fn visit_leaf(&mut self, simd: impl Simd, leaf: Place, stop: Stop) -> Result<(), Halt> {
        if !self.held.enter(simd, leaf) {
            return Ok(());
        }
        let (path, partition) = (&self.held.node.path, self.held.partition(leaf));
        certify(simd, path, partition, &mut self.certificate);
        let best = &mut self.best;
        let against_best = if best.is_beaten { Ordering::Less } else { self.certificate.cmp(&best.certificate) };
        match against_best {
            Ordering::Greater => (),
            Ordering::Equal => {
                // Both labellings carry the group to one conjugate, so one times the other's inverse normalises it.
                // That element makes the present branch redundant, from where the two paths part.
                let element = simd.product(&Perm(partition.colour), &best.point_at);
                self.held.normalising.push(element);
            }
            Ordering::Less => {
                best.version += 1;
                best.is_beaten = false;
                best.points.clone_from(&path.points);
                best.places.clear();
                best.places.extend(self.held.route());
                best.point_at = partition.point_at;
                best.labelling = Perm(partition.colour);
                best.orbit_lengths.clear();
                std::mem::swap(&mut best.certificate, &mut self.certificate);
                if stop(&best.certificate) {
                    return Err(Halt::Stop);
                }
            }
        }
        Ok(())
    }
}

/// Keeps a step's locals out of the frames of the recursion. Without optimisation no two locals share a slot, and 64
/// levels of those frames would overflow the stack of a caller's debug build.
#[inline(always)]
fn in_own_frame<T>(simd: impl Simd, step: impl FnOnce() -> T) -> T {
    if cfg!(debug_assertions) { simd.enter(step) } else { step() }
}
