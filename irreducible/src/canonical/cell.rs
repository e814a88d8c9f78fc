//! The choices for the next basis vector at a node of the search, up to the symmetries known there.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::hash::mix;
use crate::linear::{Map, Space, Vector};
use crate::solvable::Polycyclic;

/// One orbit of the stabiliser of the basis so far.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub vector: Vector,
    /// Where the caller's list had it.
    pub position: usize,
    pub colour: u64,
    length: usize,
    orbit: usize,
}

pub(super) struct Cell {
    pub choices: Vec<Choice>,
    orbit_of: FxHashMap<Vector, usize>,
    /// A union–find forest on the orbits. The root of a tree is its first orbit.
    parents: Vec<usize>,
}

impl Cell {
    /// Splits a union of orbits of `group` by length and colour, and keeps the part with the fewest orbits.
    pub fn new(
        space: &Space,
        group: &Polycyclic,
        candidates: impl Iterator<Item = (usize, Vector)>,
        colour: impl Fn(Vector) -> u64,
    ) -> Self {
        let capacity = candidates.size_hint().1.unwrap_or(0);
        let mut orbit_of = FxHashMap::with_capacity_and_hasher(capacity, Default::default());
        let mut choices = Vec::new();
        let mut points = Vec::new();
        for (position, vector) in candidates {
            if !orbit_of.contains_key(&vector) {
                let orbit = choices.len();
                points.clear();
                group.flood(space, vector, &mut points, |point| orbit_of.insert(point, orbit).is_none());
                let length = points.len();
                choices.push(Choice { vector, position, colour: mix(colour(vector), length as u64), length, orbit });
            }
        }
        let mut cell = Self { parents: (0..choices.len()).collect(), choices, orbit_of };
        cell.keep_rarest();
        cell
    }

    /// Splits the choices by a further invariant of their positions.
    pub fn refine(&mut self, invariant: impl Fn(usize) -> u64) {
        self.choices.iter_mut().for_each(|choice| choice.colour = mix(choice.colour, invariant(choice.position)));
        self.keep_rarest();
    }

    fn keep_rarest(&mut self) {
        if self.choices.len() > 1 {
            self.choices.sort_by_key(|choice| (Reverse(choice.length), choice.colour));
            let parts = self.choices.chunk_by(|a, b| a.length == b.length && a.colour == b.colour);
            self.choices = parts.min_by_key(|part| part.len()).expect("there are choices").to_vec();
        }
    }

    fn root(&mut self, mut orbit: usize) -> usize {
        while self.parents[orbit] != orbit {
            self.parents[orbit] = self.parents[self.parents[orbit]];
            orbit = self.parents[orbit];
        }
        orbit
    }

    /// Records that a symmetry of the node carries choices to each other.
    pub fn merge(&mut self, space: &Space, symmetry: &Map) {
        for i in 0..self.choices.len() {
            let Choice { vector, orbit, .. } = self.choices[i];
            let (from, to) = (self.root(orbit), self.root(self.orbit_of[&space.image(vector, symmetry)]));
            self.parents[from.max(to)] = from.min(to);
        }
    }

    /// Whether no earlier choice is known to be equivalent.
    pub fn is_first(&mut self, choice: &Choice) -> bool {
        self.root(choice.orbit) == choice.orbit
    }
}
