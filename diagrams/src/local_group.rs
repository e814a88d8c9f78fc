//! The permutation group at a vertex.

use algebra::{Group, Perm, PointSet};

/// A permutation group as a diagram holds it: generators and orbits, with no stabiliser chain.
///
/// Two are equal if they have the same degree and the same list of generators.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LocalGroup {
    degree: usize,
    generators: Vec<Perm>,
    orbits: Vec<PointSet>,
}

impl LocalGroup {
    /// The group that the permutations generate on the points `0..degree`.
    ///
    /// # Panics
    /// Unless the degree is from 1 to 64 and every generator keeps within it.
    pub fn new(degree: usize, mut generators: Vec<Perm>) -> Self {
        assert!((1..=algebra::MAX_DEGREE).contains(&degree), "degree {degree} is outside 1..=64");
        let mut left = PointSet::below(degree);
        assert!(generators.iter().all(|perm| perm.support().is_subset(left)), "a generator exceeds degree {degree}");
        generators.retain(|perm| !perm.is_identity());
        let mut orbits = Vec::new();
        while let Some(point) = left.first() {
            let orbit = PointSet::single(point).closure(&generators);
            orbits.push(orbit);
            left -= orbit;
        }
        LocalGroup { degree, generators, orbits }
    }

    /// The number of points.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The generators, none of which is the identity.
    pub fn generators(&self) -> &[Perm] {
        &self.generators
    }

    /// The orbits, fixed points included, in order of their least points.
    pub fn orbits(&self) -> &[PointSet] {
        &self.orbits
    }

    /// The same group with a stabiliser chain.
    pub fn to_group(&self) -> Group {
        Group::new(self.degree, &self.generators)
    }

    /// The index of the orbit that holds `point`.
    pub(crate) fn orbit_of(&self, point: usize) -> usize {
        self.orbits.iter().position(|orbit| orbit.contains(point)).expect("the point is below the degree")
    }
}

pub(crate) fn least_point(orbit: PointSet) -> usize {
    orbit.first().expect("an orbit is not empty")
}

/// A set as text, with points from 1.
pub(crate) fn set_text(set: PointSet) -> String {
    let points: Vec<String> = set.iter().map(|point| (point + 1).to_string()).collect();
    format!("{{{}}}", points.join(","))
}
