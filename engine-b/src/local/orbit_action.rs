//! A quotient A/B of a permutation group, as the action on the orbits of B.

use algebra::{Group, Perm};

use super::homomorphism::{on_second_side, side_by_side};

/// The action on the orbits of B, of all that normalises B.
pub(super) struct OrbitAction {
    /// The least point of each orbit.
    least_points: Vec<usize>,
    /// The orbit of each point.
    orbit_of: Vec<usize>,
}

impl OrbitAction {
    pub(super) fn new(lower: &Group) -> Self {
        let orbits = lower.orbits();
        let orbit_of = |point| orbits.iter().position(|orbit| orbit.contains(point)).expect("the orbits cover all");
        Self {
            least_points: orbits.iter().filter_map(|orbit| orbit.first()).collect(),
            orbit_of: (0..lower.degree()).map(orbit_of).collect(),
        }
    }

    pub(super) fn image(&self, perm: &Perm) -> Perm {
        Perm::from_fn(self.least_points.len(), |orbit| self.orbit_of[perm.apply(self.least_points[orbit])])
    }

    pub(super) fn image_of(&self, upper: &Group) -> Group {
        let images: Vec<_> = upper.generators().iter().map(|perm| self.image(perm)).collect();
        Group::with_order(self.least_points.len(), &images, upper.order())
    }
}

/// The way back from the action on the orbits to A.
pub(super) struct Preimages {
    orbit_count: usize,
    /// A on the orbits and then on the points, with a base that starts among the orbits.
    graph: Group,
}

impl Preimages {
    pub(super) fn new(action: &OrbitAction, upper: &Group) -> Self {
        let orbit_count = action.least_points.len();
        let degree = orbit_count + upper.degree();
        let on_both = |perm: &Perm| side_by_side(&action.image(perm), orbit_count, perm, degree);
        let generators: Vec<_> = upper.generators().iter().map(on_both).collect();
        let base: Vec<_> = (0..orbit_count).collect();
        Self { orbit_count, graph: Group::with_order(degree, &generators, upper.order()).with_base(&base) }
    }

    /// An element of A with this image.
    pub(super) fn of(&self, image: &Perm) -> Perm {
        // Sifting (y, 1) through the levels among the orbits leaves (1, x⁻¹), for an x above y.
        let levels = self.graph.levels().take_while(|level| level.base_point() < self.orbit_count);
        let rest = levels.fold(*image, |rest, level| rest * level.coset(rest.apply(level.base_point())).inverse);
        on_second_side(&rest, self.orbit_count, self.graph.degree()).inverse()
    }
}
