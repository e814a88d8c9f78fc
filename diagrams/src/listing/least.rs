//! Whether a node's code is the least of its isomorphism class.
//!
//! The search builds the other labellings slot by slot, and follows one only while its code equals the node's. One that
//! stays equal to the end is an automorphism. The whole branch that holds it is then an image of the branch of the
//! node's own labelling, and is dropped.
//!
//! Nothing prunes labellings that tie for long and then lose, so a test can be exponential in the arcs.

use std::cmp::Ordering;

use super::node::{Node, Slot};
use super::symmetry::{ArcMap, ArcSet, IDENTITY, Symmetry, product};

/// A vertex of the node, as far as the new labelling has placed its arcs.
#[derive(Clone, Copy)]
struct Visit {
    vertex: usize,
    placed_arcs: ArcSet,
    filled_places: ArcSet,
    /// A symmetry that takes each long arc that is placed to its place.
    places: ArcMap,
}

impl Visit {
    fn new(vertex: usize) -> Visit {
        Visit { vertex, placed_arcs: 0, filled_places: 0, places: IDENTITY }
    }

    /// The least place that `arc` can still get.
    fn least_place(&self, symmetry: &Symmetry, arc: usize) -> usize {
        symmetry.least(self.filled_places, if arc < symmetry.long_arcs { usize::from(self.places[arc]) } else { arc })
    }

    fn put(&mut self, symmetry: &Symmetry, arc: usize, place: usize) {
        if arc < symmetry.long_arcs && usize::from(self.places[arc]) != place {
            self.places = product(&self.places, symmetry.lowering(self.filled_places, usize::from(self.places[arc])));
        }
        self.placed_arcs |= 1 << arc;
        self.filled_places |= 1 << place;
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Found {
    LesserCode,
    Automorphism,
    Nothing,
}

const UNVISITED: usize = usize::MAX;

/// Scratch space for any number of tests.
pub(super) struct LeastTest<'a> {
    symmetries: &'a [Symmetry],
    /// The vertices in their new order.
    visits: Vec<Visit>,
    /// The new number of each vertex of the node.
    numbers: Vec<usize>,
}

impl<'a> LeastTest<'a> {
    pub fn new(symmetries: &'a [Symmetry]) -> Self {
        LeastTest { symmetries, visits: Vec::new(), numbers: Vec::new() }
    }

    pub fn is_least(&mut self, node: &Node) -> bool {
        self.numbers.clear();
        self.numbers.resize(node.vertices.len(), UNVISITED);
        (0..node.vertices.len()).filter(|&start| node.vertices[start].class == node.vertices[0].class).all(|start| {
            self.enter(start);
            let found = self.search(node, 0, node.pairs, start == 0);
            self.leave();
            found != Found::LesserCode
        })
    }

    fn enter(&mut self, vertex: usize) {
        self.numbers[vertex] = self.visits.len();
        self.visits.push(Visit::new(vertex));
    }

    fn leave(&mut self) {
        if let Some(visit) = self.visits.pop() {
            self.numbers[visit.vertex] = UNVISITED;
        }
    }

    fn symmetry(&self, node: &Node, vertex: usize) -> &'a Symmetry {
        &self.symmetries[node.vertices[vertex].class as usize]
    }

    /// Tries each arc for the first empty slot, which is at new vertex `number` or later. `is_own` says that the
    /// labelling so far is the node's own.
    fn search(&mut self, node: &Node, mut number: usize, pairs_left: usize, is_own: bool) -> Found {
        if pairs_left == 0 {
            return Found::Automorphism;
        }
        while self.visits[number].filled_places.trailing_ones() as usize == self.symmetry(node, number).arcs {
            number += 1;
        }
        let visit = self.visits[number];
        let symmetry = self.symmetry(node, number);
        let place = visit.filled_places.trailing_ones() as usize;
        let to_match = node.vertices[number].reverse[place];
        let candidates = symmetry.arcs_outside(visit.placed_arcs);
        for arc in candidates.filter(|&arc| visit.least_place(symmetry, arc) == place) {
            if self.has_earlier_twin(node, &visit, arc) {
                continue;
            }
            self.visits[number].put(symmetry, arc, place);
            let reverse = node.vertices[visit.vertex].reverse[arc];
            let found = self.follow(node, number, reverse, to_match, pairs_left, is_own && arc == place);
            self.visits[number] = visit;
            // An automorphism ends its branch, back to where that left the node's own labelling.
            if found == Found::LesserCode || (found == Found::Automorphism && !is_own) {
                return found;
            }
        }
        Found::Nothing
    }

    /// Places `reverse` as low as it goes, and searches on if that makes it `to_match`.
    fn follow(&mut self, node: &Node, number: usize, reverse: Slot, to_match: Slot, left: usize, own: bool) -> Found {
        // In a code, a self-reverse arc comes after every other entry.
        let ((vertex, arc), (own_vertex, own_place)) = match (reverse.get(), to_match.get()) {
            (None, None) => return self.search(node, number, left, own),
            (None, Some(_)) => return Found::Nothing,
            (Some(_), None) => return Found::LesserCode,
            (Some(reverse), Some(to_match)) => (reverse, to_match),
        };
        let is_new = self.numbers[vertex] == UNVISITED;
        if is_new {
            self.enter(vertex);
        }
        let target = self.numbers[vertex];
        let visit = self.visits[target];
        let symmetry = self.symmetry(node, vertex);
        let place = visit.least_place(symmetry, arc);
        let own_entry = (own_vertex, node.vertices[own_vertex].class, own_place);
        let found = match (target, node.vertices[vertex].class, place).cmp(&own_entry) {
            Ordering::Less => Found::LesserCode,
            Ordering::Greater => Found::Nothing,
            Ordering::Equal => {
                self.visits[target].put(symmetry, arc, place);
                self.search(node, number, left - 1, own)
            }
        };
        self.visits[target] = visit;
        if is_new {
            self.leave();
        }
        found
    }

    /// Twins carry one point each, and are both self-reverse or have reverses that carry one point each and share an
    /// origin. Swapping them is an automorphism, so one of them is enough to try.
    fn has_earlier_twin(&self, node: &Node, visit: &Visit, arc: usize) -> bool {
        let long_arcs = self.symmetry(node, visit.vertex).long_arcs;
        let far_end = |arc: usize| {
            let reverse = node.vertices[visit.vertex].reverse[arc].get();
            reverse.map(|(vertex, place)| (vertex, (place < self.symmetry(node, vertex).long_arcs).then_some(place)))
        };
        (long_arcs..arc).any(|earlier| visit.placed_arcs & 1 << earlier == 0 && far_end(earlier) == far_end(arc))
    }
}
