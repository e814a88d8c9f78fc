//! A subspace that grows by a vector at a time, and knows coordinates in the basis of those vectors.

use super::{Map, Space, Vector};

/// Every vector x is `x · residue + (x · coordinates) · basis`, and the residue is zero just on the subspace.
#[derive(Clone, Debug)]
pub(crate) struct Span {
    dimension: usize,
    basis: Map,
    residue: Map,
    coordinates: Map,
}

impl Span {
    pub fn zero(space: &Space) -> Self {
        Self { dimension: 0, basis: Space::ZERO, residue: space.identity(), coordinates: Space::ZERO }
    }

    pub fn dimension(&self) -> usize {
        self.dimension
    }

    pub fn is_all(&self, space: &Space) -> bool {
        self.dimension == space.dimension()
    }

    /// The vectors that were added, then zeros.
    pub fn basis(&self) -> &Map {
        &self.basis
    }

    /// The map from the subspace to coordinates. If that is the whole space, it is the inverse of the basis.
    pub fn coordinates(&self) -> &Map {
        &self.coordinates
    }

    #[inline]
    pub fn contains(&self, space: &Space, vector: Vector) -> bool {
        space.image(vector, &self.residue) == 0
    }

    /// Adds a vector to the basis unless it lies in the subspace, and tells whether it did.
    pub fn extend(&mut self, space: &Space, vector: Vector) -> bool {
        let residue = space.image(vector, &self.residue);
        if residue == 0 {
            return false;
        }
        let pivot = space.leading_axis(residue);
        let scalar = space.reciprocal_of(space.entry(residue, pivot));
        let coordinates = space.sub(space.unit(self.dimension), space.image(vector, &self.coordinates));
        let (residue, coordinates) = (space.scale(scalar, residue), space.scale(scalar, coordinates));
        for axis in 0..space.dimension() {
            let multiple = space.entry(self.residue[axis], pivot);
            if multiple != 0 {
                self.residue[axis] = space.sub_multiple(self.residue[axis], multiple, residue);
                self.coordinates[axis] = space.add_multiple(self.coordinates[axis], multiple, coordinates);
            }
        }
        self.basis[self.dimension] = vector;
        self.dimension += 1;
        true
    }
}

impl Space {
    /// The inverse of an invertible map.
    pub fn inverse(&self, map: &Map) -> Map {
        let mut span = Span::zero(self);
        assert!(map[..self.dimension()].iter().all(|&row| span.extend(self, row)), "the map is singular");
        span.coordinates
    }
}
