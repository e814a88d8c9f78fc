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
pub(crate) type Certificate = Vec<u32>;

pub(super) fn certificate(space: &Space, levels: &[Level], basis: &Span) -> Certificate {
    let mut generators: Vec<Map> = Vec::new();
    for (depth, level) in levels.iter().enumerate().rev().filter(|(_, level)| level.orbit.points().len() > 1) {
        // The basic orbit, and the generators, are written in the basis.
        let points: Vec<Vector> =
            level.orbit.points().iter().map(|&point| space.image(point, basis.coordinates())).collect();
        let mut reached = Reached::new(points[0], points.len());
        while let Some(position) = reached.least_outside(&points) {
            let coset = level.orbit.transversal_times(space, position, basis.coordinates());
            generators.push(space.product(basis.basis(), &least_element(space, &levels[depth + 1..], coset)));
            reached.close(space, &generators, points.len());
        }
    }
    generators.iter().flat_map(|map| &map[..space.dimension()]).map(|&row| space.index(row) as u32).collect()
}

/// The orbit of a base vector under the generators so far.
struct Reached {
    list: Vec<Vector>,
    set: FxHashSet<Vector>,
}

impl Reached {
    fn new(start: Vector, capacity: usize) -> Self {
        let mut set = FxHashSet::with_capacity_and_hasher(capacity, Default::default());
        set.insert(start);
        Self { list: vec![start], set }
    }

    /// The position of the least of `points` that is not reached.
    fn least_outside(&self, points: &[Vector]) -> Option<usize> {
        let outside = points.iter().enumerate().filter(|(_, point)| !self.set.contains(*point));
        outside.min_by_key(|(_, point)| **point).map(|(position, _)| position)
    }

    /// Closes the orbit after one generator was appended. It cannot grow beyond `full_length`.
    fn close(&mut self, space: &Space, generators: &[Map], full_length: usize) {
        let old_length = self.list.len();
        let mut next = 0;
        while next < self.list.len() && self.list.len() < full_length {
            // The old vectors are closed under the earlier generators already.
            let first_needed = if next < old_length { generators.len() - 1 } else { 0 };
            for generator in &generators[first_needed..] {
                let image = space.image(self.list[next], generator);
                if self.set.insert(image) {
                    self.list.push(image);
                }
            }
            next += 1;
        }
    }
}

/// The element of S · `coset` with the least images of the base, where S is the group of these levels.
fn least_element(space: &Space, levels: &[Level], coset: Map) -> Map {
    levels.iter().fold(coset, |coset, level| {
        let images = level.orbit.points().iter().map(|&point| space.image(point, &coset));
        let (position, _) = images.enumerate().min_by_key(|&(_, image)| image).expect("an orbit is not empty");
        level.orbit.transversal_times(space, position, &coset)
    })
}
