//! Orbits and stabilisers along a polycyclic sequence (Laue, Neubüser and Schoenwaelder, the SOGOS paper).
//!
//! Each term either keeps the orbit of the earlier terms, and then gives a term of the stabiliser, or multiplies its
//! length by a prime. So each point is computed once, and a position in the orbit spells a word that leads there.

use super::polycyclic::{Arithmetic, Generator, Polycyclic};
use crate::linear::{Map, Space};

/// A term that lengthened an orbit: it carries each point `stride` places on.
#[derive(Clone, Debug)]
pub(super) struct CyclicFactor<E> {
    pub map: E,
    pub inverse: E,
    pub prime: usize,
    pub stride: usize,
    pub term: usize,
}

/// The products of the first few powers of each factor, one for each position in an orbit.
#[derive(Clone, Debug)]
pub(crate) struct Transversal<E>(pub(super) Vec<CyclicFactor<E>>);

impl<E: Clone> Transversal<E> {
    /// The length of the orbit.
    pub(super) fn length(&self) -> usize {
        self.0.last().map_or(1, |factor| factor.stride * factor.prime)
    }

    /// Adds a term that normalises the earlier ones and leaves their orbit.
    pub(super) fn push(&mut self, arithmetic: &impl Arithmetic<Element = E>, term: usize, generator: &Generator<E>) {
        let (map, inverse) = (generator.map.clone(), arithmetic.inverse(&generator.map));
        self.0.push(CyclicFactor { map, inverse, prime: generator.prime, stride: self.length(), term });
    }

    /// The numbers of the terms that lengthened the orbit, ascending.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = usize> {
        self.0.iter().map(|factor| factor.term)
    }

    /// The factors that lead to a position, with their exponents, last first. These are its digits in a mixed radix.
    fn route(&self, mut position: usize) -> impl Iterator<Item = (&CyclicFactor<E>, usize)> {
        self.0.iter().rev().filter_map(move |factor| {
            let times = (position >= factor.stride).then(|| position / factor.stride)?;
            position -= times * factor.stride;
            Some((factor, times))
        })
    }

    /// Multiplies on the left by the element t that carries the starting point to this position.
    pub fn premultiply(&self, arithmetic: &impl Arithmetic<Element = E>, element: &mut E, position: usize) {
        self.route(position).for_each(|(factor, times)| arithmetic.premultiply(element, &factor.map, times));
    }

    /// Multiplies on the right by t⁻¹. The terms of t are passed to `letter` with their exponents, last first.
    pub(super) fn divide(
        &self,
        arithmetic: &impl Arithmetic<Element = E>,
        element: &mut E,
        position: usize,
        mut letter: impl FnMut(usize, usize),
    ) {
        for (factor, times) in self.route(position) {
            letter(factor.term, times);
            arithmetic.multiply(element, &factor.inverse, times);
        }
    }
}

/// A short orbit, with the starting point first.
pub(crate) struct Orbit<E, P> {
    pub points: Vec<P>,
    pub transversal: Transversal<E>,
}

impl<E: Clone> Polycyclic<E> {
    /// The orbit and the stabiliser of a point, where `act(point, element)` is an action of the group.
    pub fn stabiliser<P: PartialEq>(
        &self,
        arithmetic: &impl Arithmetic<Element = E>,
        point: P,
        act: impl Fn(&P, &E) -> P,
    ) -> (Orbit<E, P>, Self) {
        let (mut points, mut transversal) = (vec![point], Transversal(Vec::new()));
        let mut stabiliser = Vec::with_capacity(self.0.len());
        for (term, generator) in self.0.iter().enumerate() {
            let image = act(&points[0], &generator.map);
            if let Some(position) = points.iter().position(|known| *known == image) {
                let mut fixing = generator.clone();
                transversal.divide(arithmetic, &mut fixing.map, position, |_, _| ());
                stabiliser.push(fixing);
            } else {
                let added = points.len() * (generator.prime - 1);
                points.push(image);
                (1..added).for_each(|position| points.push(act(&points[position], &generator.map)));
                transversal.push(arithmetic, term, generator);
            }
        }
        (Orbit { points, transversal }, Self(stabiliser))
    }
}

impl Polycyclic {
    /// The centraliser of a map that has few conjugates.
    pub fn centraliser(&self, space: &Space, map: &Map) -> Self {
        let conjugate = |map: &Map, by: &Map| {
            let product = space.product(map, by);
            if product == space.product(by, map) { *map } else { space.product(&space.inverse(by), &product) }
        };
        self.stabiliser(space, *map, conjugate).1
    }
}
