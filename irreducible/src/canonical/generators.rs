//! Generators of a permutation group that depend only on the group, a base and names for the points.
//!
//! From the bottom of the stabiliser chain, each is the least element that carries a base point to the least point
//! which the earlier generators do not reach.

use super::frame::Name;
use super::monomial::{Lines, Monomial, Point};
use crate::solvable::{Orbit, Polycyclic};

/// A base point's orbit under the stabiliser of the earlier ones, and the stabiliser of it and them.
pub(super) struct Level {
    pub orbit: Orbit<Monomial, Point>,
    pub stabiliser: Polycyclic<Monomial>,
}

pub(super) fn least_generators(lines: &Lines, levels: &[Level], names: &[Name]) -> Vec<Monomial> {
    let mut generators: Vec<Monomial> = Vec::new();
    for (depth, Level { orbit, .. }) in
        levels.iter().enumerate().rev().filter(|(_, level)| level.orbit.points.len() > 1)
    {
        let (mut reached, mut is_reached) = (vec![orbit.points[0]], vec![false; names.len()]);
        is_reached[reached[0]] = true;
        while reached.len() < orbit.points.len() {
            let outside = orbit.points.iter().enumerate().filter(|&(_, &point)| !is_reached[point]);
            let (position, _) = outside.min_by_key(|&(_, &point)| names[point]).expect("some point is not reached");
            let mut element = lines.identity();
            orbit.transversal.premultiply(lines, &mut element, position);
            generators.push(least_element(lines, &levels[depth + 1..], names, element));
            let mut next = 0;
            while let Some(&point) = reached.get(next) {
                let images = generators.iter().map(|generator| generator.point(point));
                reached.extend(images.filter(|&image| !std::mem::replace(&mut is_reached[image], true)));
                next += 1;
            }
        }
    }
    generators
}

/// The element of S · `element` with the least images of the base, where S is the group of these levels.
fn least_element(lines: &Lines, levels: &[Level], names: &[Name], mut element: Monomial) -> Monomial {
    for Level { orbit, .. } in levels {
        let images = orbit.points.iter().map(|&point| names[element.point(point)]);
        let (position, _) = images.enumerate().min_by_key(|&(_, name)| name).expect("an orbit is not empty");
        orbit.transversal.premultiply(lines, &mut element, position);
    }
    element
}
