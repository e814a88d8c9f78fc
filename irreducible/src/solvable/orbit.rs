//! Orbits and stabilisers along a polycyclic sequence (Laue, Neubüser and Schoenwaelder, the SOGOS paper).
//!
//! Each term either keeps the orbit of the earlier terms, and then gives a term of the stabiliser, or multiplies its
//! length by a prime. So each point is computed once, and a position in the orbit spells a word that leads there.

use super::polycyclic::{Generator, Polycyclic};
use crate::linear::{Map, Space, Vector};

/// A term that lengthened an orbit: it carries each point `stride` places on. The transversal is the product of the
/// first few powers of each such term.
#[derive(Clone, Debug)]
struct CyclicFactor {
    map: Map,
    inverse: Map,
    stride: usize,
    term: usize,
}

/// An orbit with a transversal.
#[derive(Clone, Debug)]
pub(crate) struct Orbit {
    points: Vec<Vector>,
    factors: Vec<CyclicFactor>,
}

impl Orbit {
    pub(super) fn single(point: Vector) -> Self {
        Self { points: vec![point], factors: Vec::new() }
    }

    /// The points, with the starting point first.
    pub fn points(&self) -> &[Vector] {
        &self.points
    }

    pub(super) fn position(&self, point: Vector) -> Option<usize> {
        self.points.iter().position(|&known| known == point)
    }

    /// Adds the images under a term that normalises the earlier ones and leaves their orbit.
    pub(super) fn lengthen(
        &mut self,
        space: &Space,
        term: usize,
        generator: &Generator,
        act: impl Fn(Vector) -> Vector,
    ) {
        let stride = self.points.len();
        self.points.reserve(stride * (generator.prime - 1));
        for position in 0..stride * (generator.prime - 1) {
            self.points.push(act(self.points[position]));
        }
        self.factors.push(CyclicFactor { map: generator.map, inverse: space.inverse(&generator.map), stride, term });
    }

    /// The factors that lead to a position, with their exponents, last first. These are its digits in a mixed radix.
    fn route(&self, mut position: usize) -> impl Iterator<Item = (&CyclicFactor, usize)> {
        self.factors.iter().rev().filter_map(move |factor| {
            let times = (position >= factor.stride).then(|| position / factor.stride)?;
            position -= times * factor.stride;
            Some((factor, times))
        })
    }

    /// `t · map`, where t is the element of the transversal that carries the starting point to this position.
    pub fn transversal_times(&self, space: &Space, position: usize, map: &Map) -> Map {
        self.route(position)
            .fold(*map, |product, (factor, times)| space.product(&space.power(&factor.map, times), &product))
    }

    /// `map · t⁻¹` for the same t. The terms of t are passed to `letter` with their exponents, last first.
    pub(super) fn divide(
        &self,
        space: &Space,
        map: &Map,
        position: usize,
        mut letter: impl FnMut(usize, usize),
    ) -> Map {
        self.route(position).fold(*map, |quotient, (factor, times)| {
            letter(factor.term, times);
            space.times_power(&quotient, &factor.inverse, times)
        })
    }
}

impl Polycyclic {
    /// The orbit and the stabiliser of a point, where `act(term, point)` is an action of the group.
    pub(super) fn stabiliser_under(
        &self,
        space: &Space,
        point: Vector,
        act: impl Fn(usize, Vector) -> Vector,
    ) -> (Orbit, Polycyclic) {
        let mut orbit = Orbit::single(point);
        let mut stabiliser = Vec::with_capacity(self.0.len());
        for (term, generator) in self.0.iter().enumerate() {
            match orbit.position(act(term, point)) {
                Some(position) => stabiliser
                    .push(Generator { map: orbit.divide(space, &generator.map, position, |_, _| ()), ..*generator }),
                None => orbit.lengthen(space, term, generator, |point| act(term, point)),
            }
        }
        (orbit, Polycyclic(stabiliser))
    }

    /// The orbit and the stabiliser of a vector.
    pub fn stabiliser(&self, space: &Space, vector: Vector) -> (Orbit, Polycyclic) {
        self.stabiliser_under(space, vector, |term, vector| space.image(vector, &self.0[term].map))
    }

    /// Appends the orbit of `start` to `points`. `claim` marks a vector, and tells whether it was unmarked.
    pub fn flood(&self, space: &Space, start: Vector, points: &mut Vec<Vector>, mut claim: impl FnMut(Vector) -> bool) {
        let first = points.len();
        claim(start);
        points.push(start);
        for generator in &self.0 {
            let image = space.image(start, &generator.map);
            // The orbit so far is a block for this term, so the term keeps it just if it keeps `start` within it.
            if image != start && claim(image) {
                let added = (points.len() - first) * (generator.prime - 1);
                points.push(image);
                for position in first + 1..first + added {
                    let image = space.image(points[position], &generator.map);
                    claim(image);
                    points.push(image);
                }
            }
        }
    }
}
