//! From a complete frame to a basis: the scalar of each summand is found by linear algebra, with no search.
//!
//! The scalars of the m summands are a torus T = (Z/M)^m, written by logarithms, with M = |K| − 1. Let A be the part of
//! the group G in T: it is the kernel of the action on the points. An element of G is known by the names of its images of
//! the base, and by its *values*: the scalars that it puts on the m anchors. Scaling the basis by t adds a coboundary
//! δ(t) to the values, and another element of the same coset of A adds an element of A. So for each generator of G/A in
//! turn the values are made least, and only the scalings that keep them least stay free.

use super::frame::{Frame, Name};
use super::generators::{Level, least_generators};
use super::lattice::Lattice;
use super::monomial::{Lines, Monomial, Multiple, Point};
use crate::linear::{Ambient, Map, Span};

/// An element of T.
type Scaling = Vec<u32>;

/// The names of the base, A, and the images and values of each generator. They determine the group in the basis.
pub(super) type Signature = Vec<u32>;

#[derive(Clone)]
pub(super) struct Leaf {
    frame: Frame,
    anchors: Vec<Point>,
    /// For each point, the number of its summand and its twist against the anchor.
    places: Vec<(usize, usize)>,
    /// A.
    kernel: Lattice,
    /// The generators of G/A, each with its least values.
    generators: Vec<(Monomial, Vec<u32>)>,
    /// The scaling that makes the values least.
    scaling: Scaling,
    /// Generators modulo A of the scalings that keep them so, end to end. Those normalise G.
    free: Vec<u32>,
}

/// A, with the summands in the order of their anchors. `generators` generate it.
pub(super) fn kernel(lines: &Lines, anchors: &[Point], generators: &[Monomial]) -> Lattice {
    let (mut lattice, mut row) = (Lattice::new(lines.units, anchors.len()), vec![0; anchors.len()]);
    for element in generators {
        row.iter_mut().zip(anchors).for_each(|(entry, &anchor)| *entry = element.0[anchor].log);
        lattice.insert(&mut row);
    }
    lattice.normalise();
    lattice
}

impl Leaf {
    pub fn new(
        lines: &Lines,
        levels: &[Level],
        frame: Frame,
        anchors: Vec<Point>,
        kernel: Lattice,
    ) -> (Signature, Self) {
        let base = || levels.iter().map(|level| level.orbit.points[0]);
        let place = |point| {
            let summand = anchors.iter().position(|&anchor| anchor == frame.anchor(lines, point));
            (summand.expect("each summand has its anchor"), frame.names[point] as usize % lines.twists())
        };
        let places = (0..lines.points()).map(place).collect();
        let (scaling, free) = (vec![0; anchors.len()], kernel.quotient_generators());
        let mut leaf = Self { frame, anchors, places, kernel, generators: Vec::new(), scaling, free };
        for generator in least_generators(lines, levels, &leaf.frame.names) {
            let values = leaf.make_least(lines, &generator);
            leaf.generators.push((generator, values));
        }
        let names = &leaf.frame.names;
        let mut signature = vec![levels.len() as u32, leaf.generators.len() as u32];
        signature.extend(base().map(|point| names[point]));
        for (generator, values) in &leaf.generators {
            signature.extend(base().map(|point| names[generator.point(point)]).chain(values.iter().copied()));
        }
        signature.extend(leaf.kernel.generators().flatten());
        (signature, leaf)
    }

    pub fn names(&self) -> &[Name] {
        &self.frame.names
    }

    /// The logarithm of a point's vector to that whose first coordinate in the scaled basis is 1.
    fn offset(&self, lines: &Lines, point: Point) -> u32 {
        let (summand, twist) = self.places[point];
        lines.difference(self.frame.offset(lines, point), lines.untwisted(self.scaling[summand], twist))
    }

    fn values(&self, lines: &Lines, element: &Monomial) -> Vec<u32> {
        let value = |&anchor: &Point| {
            let log = lines.sum(element.0[anchor].log, self.offset(lines, element.point(anchor)));
            lines.difference(log, self.offset(lines, anchor))
        };
        self.anchors.iter().map(value).collect()
    }

    /// Scales the basis so that an element's values are least modulo A, and returns those.
    fn make_least(&mut self, lines: &Lines, element: &Monomial) -> Vec<u32> {
        let summands = self.anchors.len();
        let targets: Vec<_> = self.anchors.iter().map(|&anchor| self.places[element.point(anchor)]).collect();
        // The pairs (a + δ(t), t), for a in A and t free.
        let (mut pairs, mut row) = (self.kernel.square(), Vec::with_capacity(2 * summands));
        for scaling in self.free.chunks(summands) {
            let coboundary = |(&own, &(summand, twist)): (&u32, &(usize, usize))| {
                lines.difference(own, lines.untwisted(scaling[summand], twist))
            };
            row.clear();
            row.extend(scaling.iter().zip(&targets).map(coboundary).chain(scaling.iter().copied()));
            pairs.insert(&mut row);
        }
        let mut values = self.values(lines, element);
        values.extend(&self.scaling);
        pairs.reduce(&mut values, summands);
        self.scaling = values.split_off(summands);
        self.free = pairs.second_halves_beyond(&self.kernel);
        values
    }

    /// The basis over the prime field: for each axis, its multiples by ζ^i · Z(q)^j.
    fn multiples(&self, ambient: &Ambient, lines: &Lines) -> Vec<Multiple> {
        let root = lines.units / (ambient.field.order() as u32 - 1);
        let mut multiples = Vec::new();
        for point in self.frame.axes(lines) {
            let offset = self.offset(lines, point);
            for (i, j) in (0..lines.twists() as u32).flat_map(|i| (0..ambient.degree() as u32).map(move |j| (i, j))) {
                multiples.push(Multiple {
                    point: point as u32,
                    log: lines.difference((i + j * root) % lines.units, offset),
                });
            }
        }
        multiples
    }

    pub fn basis(&self, ambient: &Ambient, lines: &Lines) -> Span {
        let mut basis = Span::zero(&ambient.space);
        self.multiples(ambient, lines)
            .into_iter()
            .for_each(|axis| _ = basis.extend(&ambient.space, lines.vector(axis)));
        basis
    }

    /// The images of the basis under a scaling followed by an element.
    fn images(&self, ambient: &Ambient, lines: &Lines, basis: &[Multiple], scaling: &[u32], element: &Monomial) -> Map {
        ambient.space.map_from(|axis| {
            let point = basis[axis].point as Point;
            let scaled = lines.sum(basis[axis].log, scaling[self.places[point].0]);
            lines.vector(Multiple { log: lines.sum(scaled, element.0[point].log), ..element.0[point] })
        })
    }

    /// The images of the basis under the generators of the group that the signature describes.
    pub fn group(&self, ambient: &Ambient, lines: &Lines) -> Vec<Map> {
        let (basis, identity) = (self.multiples(ambient, lines), lines.identity());
        let kernel = self.kernel.generators().map(|scaling| self.images(ambient, lines, &basis, scaling, &identity));
        let with_least_values = self.generators.iter().map(|(element, least)| {
            let values = self.values(lines, element);
            let correction: Scaling =
                least.iter().zip(values).map(|(&least, is)| lines.difference(least, is)).collect();
            self.images(ambient, lines, &basis, &correction, element)
        });
        kernel.chain(with_least_values).collect()
    }

    /// The images of the basis under scalings that, with A and GF(q), generate the normaliser in T.
    pub fn normalising(&self, ambient: &Ambient, lines: &Lines) -> Vec<Map> {
        let (basis, identity) = (self.multiples(ambient, lines), lines.identity());
        let mut known = self.kernel.clone();
        known.insert(&mut vec![lines.units / (ambient.field.order() as u32 - 1) % lines.units; self.anchors.len()]);
        let new = self.free.chunks(self.anchors.len()).filter(|scaling| known.insert(&mut scaling.to_vec()));
        new.map(|scaling| self.images(ambient, lines, &basis, scaling, &identity)).collect()
    }
}
