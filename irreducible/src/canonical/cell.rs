//! The choices for the next point at a node of the search, up to the symmetries known there.

use std::cmp::Reverse;

use super::hash::mix;
use super::monomial::{Monomial, Point};
use crate::solvable::Polycyclic;

const UNSEEN: usize = usize::MAX;

/// One orbit of the stabiliser of the points so far.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub point: Point,
    /// Where the caller's list had it.
    pub position: usize,
    pub colour: u64,
    length: usize,
    orbit: usize,
}

pub(super) struct Cell {
    pub choices: Vec<Choice>,
    orbit_of: Vec<usize>,
    /// A union–find forest on the orbits. The root of a tree is its first orbit.
    parents: Vec<usize>,
}

impl Cell {
    /// Splits a union of orbits of `group` by length and colour, and keeps the part with the fewest orbits.
    pub fn new(
        points: usize,
        group: &Polycyclic<Monomial>,
        candidates: impl Iterator<Item = (usize, Point)>,
        colour: impl Fn(Point) -> u64,
    ) -> Self {
        let (mut orbit_of, mut choices, mut reached) = (vec![UNSEEN; points], Vec::new(), Vec::with_capacity(points));
        for (position, point) in candidates {
            if orbit_of[point] == UNSEEN {
                let orbit = choices.len();
                reached.clear();
                reached.push(point);
                orbit_of[point] = orbit;
                // The orbit so far is a block for the next term, so the term keeps it just if it keeps `point` within it.
                for term in group.terms() {
                    if orbit_of[term.map.point(point)] == UNSEEN {
                        for i in 0..reached.len() * (term.prime - 1) {
                            let image = term.map.point(reached[i]);
                            orbit_of[image] = orbit;
                            reached.push(image);
                        }
                    }
                }
                let length = reached.len();
                choices.push(Choice { point, position, colour: mix(colour(point), length as u64), length, orbit });
            }
        }
        let parents = (0..choices.len()).collect();
        if choices.len() > 1 {
            choices.sort_by_key(|choice| (Reverse(choice.length), choice.colour));
            let parts = choices.chunk_by(|a, b| a.length == b.length && a.colour == b.colour);
            choices = parts.min_by_key(|part| part.len()).expect("there are choices").to_vec();
        }
        Self { choices, orbit_of, parents }
    }

    fn root(&mut self, mut orbit: usize) -> usize {
        while self.parents[orbit] != orbit {
            self.parents[orbit] = self.parents[self.parents[orbit]];
            orbit = self.parents[orbit];
        }
        orbit
    }

    /// Records that a symmetry of the node carries choices to each other.
    pub fn merge(&mut self, symmetry: &[Point]) {
        for i in 0..self.choices.len() {
            let Choice { point, orbit, .. } = self.choices[i];
            let (from, to) = (self.root(orbit), self.root(self.orbit_of[symmetry[point]]));
            self.parents[from.max(to)] = from.min(to);
        }
    }

    /// Whether no earlier choice is known to be equivalent.
    pub fn is_first(&mut self, choice: &Choice) -> bool {
        self.root(choice.orbit) == choice.orbit
    }
}
