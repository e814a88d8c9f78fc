//! The search for the best frame in one orbit of lines, as nauty searches for a labelling.
//!
//! Each new point is the image of an earlier one under an element of the group that is known only on the first few, so
//! a path spells some elements and a frame together. An image that can have a name is taken to be the least such, and
//! the name joins the node's trace. Only the best traces are followed, and only one point from each orbit of the
//! stabiliser of the points so far. Two leaves with one signature give an element of the normaliser, which prunes.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::cell::{Cell, Choice};
use super::frame::{Frame, UNNAMED};
use super::generators::Level;
use super::hash::mix;
use super::leaf::{Leaf, Signature, kernel};
use super::monomial::{Lines, Monomial, Point};
use crate::solvable::Polycyclic;

pub(super) struct Found {
    pub best: Leaf,
    /// Pairs of leaves in whose bases the group is the same. With the group and the torus they give its normaliser.
    pub equivalent: Vec<[Leaf; 2]>,
}

/// The tree has depth less than 2N, and a node can have a child for each point.
pub(super) fn best_leaf(lines: &Lines, group: Polycyclic<Monomial>) -> Found {
    let (group, kernel) = lines.split_off_kernel(group);
    let mut search = FrameSearch {
        lines,
        group: &group,
        kernel: &kernel,
        levels: Vec::new(),
        best_trace: Vec::new(),
        leaves: FxHashMap::default(),
        symmetries: Vec::new(),
        equivalent: Vec::new(),
    };
    let twists_of_first_line = (0..lines.twists()).map(|point| (0, point));
    search.branch(
        Cell::new(lines.points(), &group, twists_of_first_line, |_| 0),
        Frame::empty(lines),
        Vec::new(),
        None,
    );
    let (_, best) = search.leaves.into_iter().min_by(|a, b| a.0.cmp(&b.0)).expect("some leaf is reached");
    Found { best, equivalent: search.equivalent }
}

/// An element of the group of which only the images of the first `known` chosen points are settled.
#[derive(Clone)]
struct Partial {
    element: Monomial,
    known: usize,
}

struct FrameSearch<'a> {
    lines: &'a Lines<'a>,
    group: &'a Polycyclic<Monomial>,
    kernel: &'a [Monomial],
    levels: Vec<Level>,
    best_trace: Vec<u64>,
    /// A leaf for each signature met under the best trace.
    leaves: FxHashMap<Signature, Leaf>,
    /// Elements of the normaliser, as permutations of the points.
    symmetries: Vec<Vec<Point>>,
    equivalent: Vec<[Leaf; 2]>,
}

impl FrameSearch<'_> {
    fn base(&self) -> impl Iterator<Item = Point> {
        self.levels.iter().map(|level| level.orbit.points[0])
    }

    /// Tries the choices of a cell as the next image of the partial element `moving`, or as the first point.
    /// Returns the depth at which the search goes on.
    fn branch(&mut self, mut cell: Cell, frame: Frame, partials: Vec<Partial>, moving: Option<usize>) -> usize {
        let (depth, count) = (self.levels.len(), cell.choices.len());
        // How many of the symmetries the cell has been told about.
        let mut merged = 0;
        let mut copies = std::iter::repeat_n((frame, partials), count);
        for i in 0..count {
            let choice = cell.choices[i];
            if i > 0 {
                let keeping_the_base = |symmetry: &&Vec<Point>| self.base().all(|point| symmetry[point] == point);
                self.symmetries[merged..].iter().filter(keeping_the_base).for_each(|symmetry| cell.merge(symmetry));
                merged = self.symmetries.len();
                if !cell.is_first(&choice) {
                    continue;
                }
            }
            let (frame, mut partials) = copies.next().expect("there is one for each choice");
            if let Some(moving) = moving {
                self.settle(&mut partials[moving], choice.position);
            }
            let resume = self.visit(&choice, frame, partials);
            self.levels.pop();
            if resume < depth {
                return resume;
            }
        }
        depth
    }

    /// Chooses a point and explores the node that results. The caller pops the new level.
    fn visit(&mut self, choice: &Choice, mut frame: Frame, mut partials: Vec<Partial>) -> usize {
        let (lines, depth) = (self.lines, self.levels.len());
        frame.choose(lines, choice.point);
        let (orbit, stabiliser) =
            self.stabiliser().stabiliser(lines, choice.point, |&point, element| element.point(point));
        self.levels.push(Level { orbit, stabiliser });
        let trace = mix(choice.colour, frame.names[choice.point].into());
        let trace = partials.iter_mut().fold(trace, |trace, partial| self.advance(partial, &frame, trace));
        if !self.is_best_so_far(depth, trace) {
            return depth;
        }
        if frame.is_complete() {
            return self.leaf(frame);
        }
        // A new element can carry the first point to any line, and some line has no name.
        let moving = self.with_fewest_images(&partials).unwrap_or_else(|| {
            partials.push(Partial { element: lines.identity(), known: 0 });
            partials.len() - 1
        });
        let unnamed = self.images(&partials[moving]).filter(|&(_, image)| frame.names[image] == UNNAMED);
        let cell = Cell::new(lines.points(), self.stabiliser(), unnamed, |point| frame.colour(lines, point));
        self.branch(cell, frame, partials, Some(moving))
    }

    /// Holds the next value of a trace against the best trace, which it has matched so far.
    fn is_best_so_far(&mut self, depth: usize, trace: u64) -> bool {
        let ordering = self.best_trace.get(depth).map_or(Ordering::Less, |best| trace.cmp(best));
        if ordering == Ordering::Less {
            self.best_trace.truncate(depth);
            self.best_trace.push(trace);
            self.leaves.clear();
        }
        ordering != Ordering::Greater
    }

    /// Of the partial elements that leave a chosen point open, the first with the fewest images for it.
    fn with_fewest_images(&self, partials: &[Partial]) -> Option<usize> {
        let images = |partial: &Partial| Some(self.levels.get(partial.known)?.orbit.points.len());
        let open = partials.iter().enumerate().filter_map(|(i, partial)| Some((images(partial)?, i)));
        open.min().map(|(_, i)| i)
    }

    fn stabiliser(&self) -> &Polycyclic<Monomial> {
        self.levels.last().map_or(self.group, |level| &level.stabiliser)
    }

    /// The possible images of the first chosen point that a partial element leaves open.
    fn images(&self, partial: &Partial) -> impl Iterator<Item = (usize, Point)> {
        self.levels[partial.known].orbit.points.iter().map(|&point| partial.element.point(point)).enumerate()
    }

    /// Decides on one of [`FrameSearch::images`].
    fn settle(&self, partial: &mut Partial, position: usize) {
        self.levels[partial.known].orbit.transversal.premultiply(self.lines, &mut partial.element, position);
        partial.known += 1;
    }

    /// Settles images for as long as they can have names, and folds those into the trace.
    fn advance(&self, partial: &mut Partial, frame: &Frame, mut trace: u64) -> u64 {
        while partial.known < self.levels.len() {
            let least = self.images(partial).map(|(position, image)| (frame.names[image], position)).min();
            let Some((name, position)) = least.filter(|&(name, _)| name != UNNAMED) else { break };
            trace = mix(trace, name.into());
            self.settle(partial, position);
        }
        mix(trace, 0)
    }

    /// Records a complete frame. If an earlier one gave the same group, returns to where the two paths part.
    fn leaf(&mut self, frame: Frame) -> usize {
        let (lines, depth) = (self.lines, self.levels.len());
        let anchors: Vec<Point> = self.base().filter(|&point| frame.anchor(lines, point) == point).collect();
        let kernel = kernel(lines, &anchors, self.kernel);
        if !self.is_best_so_far(depth, kernel.generators().flatten().fold(0, |hash, &entry| mix(hash, entry.into()))) {
            return depth;
        }
        let (signature, leaf) = Leaf::new(lines, &self.levels, frame, anchors, kernel);
        let Some(earlier) = self.leaves.get(&signature) else {
            self.leaves.insert(signature, leaf);
            return depth;
        };
        let by_name = |leaf: &Leaf| {
            let mut points = Vec::from_iter(0..self.lines.points());
            points.sort_unstable_by_key(|&point| leaf.names()[point]);
            points
        };
        let mut symmetry = vec![0; self.lines.points()];
        by_name(earlier).into_iter().zip(by_name(&leaf)).for_each(|(from, to)| symmetry[from] = to);
        let common = self.base().take_while(|&point| symmetry[point] == point).count();
        self.symmetries.push(symmetry);
        self.equivalent.push([earlier.clone(), leaf]);
        common
    }
}
