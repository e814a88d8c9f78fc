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

/// A subspace by its basis in reduced echelon form, so that equal subspaces are equal values.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Subspace(pub Vec<Vector>);

impl Subspace {
    /// The span of independent vectors.
    pub fn with_basis(space: &Space, mut rows: Vec<Vector>) -> Self {
        for i in 0..rows.len() {
            let pivot = space.leading_axis(rows[i]);
            let row = space.scale(space.reciprocal_of(space.entry(rows[i], pivot)), rows[i]);
            rows.iter_mut().for_each(|other| *other = space.sub_multiple(*other, space.entry(*other, pivot), row));
            rows[i] = row;
        }
        rows.sort_unstable_by_key(|row| row.trailing_zeros());
        Self(rows)
    }

    pub fn whole(space: &Space) -> Self {
        Self((0..space.dimension()).map(|axis| space.unit(axis)).collect())
    }

    /// The image under an invertible map.
    pub fn image(&self, space: &Space, map: &Map) -> Self {
        Self::with_basis(space, self.0.iter().map(|&row| space.image(row, map)).collect())
    }
}

impl Space {
    pub fn is_invertible(&self, map: &Map) -> bool {
        let mut span = Span::zero(self);
        map[..self.dimension()].iter().all(|&row| span.extend(self, row))
    }

    /// The inverse of an invertible map.
    pub fn inverse(&self, map: &Map) -> Map {
        let mut span = Span::zero(self);
        assert!(map[..self.dimension()].iter().all(|&row| span.extend(self, row)), "the map is singular");
        span.coordinates
    }
}
