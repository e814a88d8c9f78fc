//! A group that permutes some lines, as monomial matrices.
//!
//! A line is a copy of the field K of order q^d, in d ways that agree on GF(q). A *point* is a line with one of these
//! ways, its *twist*: point x·d + s is line x, on which ζ = Z(|K|) acts as ζ^(q^s) does in K^N. Each line has a fixed
//! vector. An element carries that of a point to a power of ζ times that of another, so it is a monomial matrix over K.

use rustc_hash::FxHashMap;

use crate::clifford::Decomposition;
use crate::linear::Vector;
use crate::solvable::{Arithmetic, Polycyclic};

pub(super) type Point = usize;

/// The vector of a point, times ζ^`log`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Multiple {
    pub point: u32,
    pub log: u32,
}

/// The image of the vector of each point.
#[derive(Clone, Debug)]
pub(super) struct Monomial(pub Vec<Multiple>);

impl Monomial {
    #[inline]
    pub fn point(&self, point: Point) -> Point {
        self.0[point].point as Point
    }

    fn fixes_all_points(&self) -> bool {
        (0..self.0.len()).all(|point| self.point(point) == point)
    }
}

/// One orbit of lines.
pub(super) struct Lines<'a> {
    pub decomposition: &'a Decomposition,
    /// The vector of each line in K^N. Its first entry that is not zero is 1.
    pub vectors: Vec<Vector>,
    /// The order of ζ.
    pub units: u32,
    /// q^s for each twist s.
    frobenius: Vec<u32>,
}

impl<'a> Lines<'a> {
    /// The orbit of the line through `start`, and the group on it.
    pub fn orbit(decomposition: &'a Decomposition, q: usize, start: Vector) -> (Self, Polycyclic<Monomial>) {
        let Decomposition { extended, group, .. } = decomposition;
        let (space, units) = (&extended.space, extended.field.order() as u32 - 1);
        let frobenius = (0..extended.field.order().ilog(q)).map(|twist| q.pow(twist) as u32).collect();
        let mut lines = Self { decomposition, vectors: Vec::new(), units, frobenius };
        lines.vectors.push(lines.normalised(start).0);
        let mut numbers = FxHashMap::from_iter([(lines.vectors[0], 0)]);
        let mut images = vec![Vec::new(); group.terms().len()];
        let mut next = 0;
        while let Some(&vector) = lines.vectors.get(next) {
            for (term, images) in group.terms().iter().zip(&mut images) {
                let (image, log) = lines.normalised(space.image(vector, &term.map));
                let line = *numbers.entry(image).or_insert_with(|| {
                    lines.vectors.push(image);
                    lines.vectors.len() - 1
                });
                let turn = if lines.twists() == 1 {
                    0
                } else {
                    // The term is semilinear: it carries ζ to ζ^(q^turn).
                    let (_, next_log) = lines.normalised(space.image(space.image(vector, &extended.scalar), &term.map));
                    let ratio = lines.difference(next_log, log);
                    lines.frobenius.iter().position(|&power| power == ratio).expect("the group normalises the field")
                };
                images.extend((turn..lines.twists()).chain(0..turn).map(|twist| Multiple {
                    point: (line * lines.twists() + twist) as u32,
                    log: lines.untwisted(log, twist),
                }));
            }
            next += 1;
        }
        (lines, group.image(|term, _| Some(Monomial(std::mem::take(&mut images[term])))))
    }

    /// The vector of the line through a vector, and the logarithm of their ratio.
    fn normalised(&self, vector: Vector) -> (Vector, u32) {
        let (extended, field) = (&self.decomposition.extended, self.decomposition.extended.field);
        let first = extended.entry(vector, extended.space.leading_axis(vector) / extended.degree());
        let log = field.log(first).expect("the vector is not zero") as u32;
        let divided = |column| match extended.entry(vector, column) {
            0 => 0,
            entry if entry == first => 1,
            entry => field.mul(entry, field.inverse(first)),
        };
        (if first == 1 { vector } else { extended.vector_from(divided) }, log)
    }

    /// The degree d.
    #[inline]
    pub fn twists(&self) -> usize {
        self.frobenius.len()
    }

    pub fn points(&self) -> usize {
        self.vectors.len() * self.twists()
    }

    /// A logarithm to the base ζ, as one to the base ζ^(q^twist).
    #[inline]
    pub fn untwisted(&self, log: u32, twist: usize) -> u32 {
        if twist == 0 { log } else { self.twisted(log, self.twists() - twist) }
    }

    #[inline]
    fn twisted(&self, log: u32, twist: usize) -> u32 {
        (u64::from(log) * u64::from(self.frobenius[twist]) % u64::from(self.units)) as u32
    }

    #[inline]
    pub fn sum(&self, first: u32, second: u32) -> u32 {
        (first + second).min((first + second).wrapping_sub(self.units))
    }

    #[inline]
    pub fn difference(&self, first: u32, second: u32) -> u32 {
        self.sum(first, self.units - second)
    }

    /// The vector in GF(q)^n.
    pub fn vector(&self, Multiple { point, log }: Multiple) -> Vector {
        let Decomposition { extended, basis, .. } = self.decomposition;
        let (line, twist) = (point as usize / self.twists(), point as usize % self.twists());
        let scalar = extended.field.exp(self.twisted(log, twist) as usize);
        extended.space.image(extended.scale(scalar, self.vectors[line]), basis.basis())
    }

    pub fn identity(&self) -> Monomial {
        Monomial((0..self.points() as u32).map(|point| Multiple { point, log: 0 }).collect())
    }

    /// The terms that make the group of permutations of the points, and generators of the kernel of that action.
    pub fn split_off_kernel(&self, group: Polycyclic<Monomial>) -> (Polycyclic<Monomial>, Vec<Monomial>) {
        let mut kernel = Vec::new();
        let moving = group.image(|_, element| {
            kernel.extend(element.fixes_all_points().then(|| element.clone()));
            (!element.fixes_all_points()).then(|| element.clone())
        });
        // Down a stabiliser chain, each term either lengthens an orbit or ends in the kernel.
        let (mut rest, mut spare) = (moving.clone(), Vec::from_iter(0..moving.terms().len()));
        for point in 0..self.points() {
            if rest.terms().iter().any(|term| term.map.point(point) != point) {
                let (orbit, stabiliser) = rest.stabiliser(self, point, |&point, element| element.point(point));
                orbit.transversal.terms().rev().for_each(|term| _ = spare.remove(term));
                rest = stabiliser;
            }
        }
        kernel.extend(rest.terms().iter().map(|term| term.map.clone()));
        (moving.image(|term, element| (!spare.contains(&term)).then(|| element.clone())), kernel)
    }
}

impl Arithmetic for Lines<'_> {
    type Element = Monomial;

    fn product(&self, first: &Monomial, second: &Monomial) -> Monomial {
        let image = |between: &Multiple| {
            let Multiple { point, log } = second.0[between.point as usize];
            Multiple { point, log: self.sum(between.log, log) }
        };
        Monomial(first.0.iter().map(image).collect())
    }

    fn inverse(&self, element: &Monomial) -> Monomial {
        let mut inverse = element.clone();
        for (point, image) in (0..).zip(&element.0) {
            inverse.0[image.point as usize] = Multiple { point, log: self.difference(0, image.log) };
        }
        inverse
    }
}
