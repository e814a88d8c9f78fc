//! Generators of a matrix group that depend only on the group and a basis.
//!
//! From the bottom of the stabiliser chain on that basis, each is the least element that carries a base vector to the
//! least vector which the earlier generators do not reach.

use rustc_hash::FxHashSet;

use crate::linear::{Map, Space, Span, Vector};
use crate::solvable::{Orbit, Polycyclic};

/// A basis vector's orbit under the stabiliser of the earlier ones, and the stabiliser of it and them.
pub(super) struct Level {
    pub orbit: Orbit,
    pub stabiliser: Polycyclic,
}

/// The rows of the generators in the basis, as indices. Equal certificates mean equal groups.
pub(crate) type Certificate = Vec<u16>;

pub(super) fn certificate(space: &Space, levels: &[Level], basis: &Span) -> Certificate {
    let mut generators: Vec<Map> = Vec::new();
    for (depth, level) in levels.iter().enumerate().rev().filter(|(_, level)| level.orbit.points().len() > 1) {
        let points: Vec<Vector> =
            level.orbit.points().iter().map(|&point| space.image(point, basis.coordinates())).collect();
        let mut reached = vec![points[0]];
        let mut is_reached = FxHashSet::with_capacity_and_hasher(points.len(), Default::default());
        is_reached.insert(points[0]);
        while let Some((position, _)) =
            points.iter().enumerate().filter(|(_, point)| !is_reached.contains(*point)).min_by_key(|(_, point)| **point)
        {
            let coset = level.orbit.transversal_times(space, position, basis.coordinates());
            generators.push(space.product(basis.basis(), &least_element(space, &levels[depth + 1..], coset)));
            let (closed, mut next) = (reached.len(), 0);
            while next < reached.len() && reached.len() < points.len() {
                for generator in &generators[if next < closed { generators.len() - 1 } else { 0 }..] {
                    let image = space.image(reached[next], generator);
                    if is_reached.insert(image) {
                        reached.push(image);
                    }
                }
                next += 1;
            }
        }
    }
    generators.iter().flat_map(|map| &map[..space.dimension()]).map(|&row| space.index(row) as u16).collect()
}

/// The element of S · `coset` with the least images of the base, where S is the group of these levels.
fn least_element(space: &Space, levels: &[Level], coset: Map) -> Map {
    levels.iter().fold(coset, |coset, level| {
        let images = level.orbit.points().iter().map(|&point| space.image(point, &coset));
        let (position, _) = images.enumerate().min_by_key(|&(_, image)| image).expect("an orbit is not empty");
        level.orbit.transversal_times(space, position, &coset)
    })
}
