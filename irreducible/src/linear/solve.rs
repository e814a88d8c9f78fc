//! Homogeneous linear systems, solved by cutting down a basis of the solutions one condition at a time.

use super::{Map, Space, Span, Subspace, Vector};

/// Replaces a basis of some tuples of vectors by a basis of those on which the linear function `defect` is zero.
pub(crate) fn restrict<T: AsMut<[Vector]>>(space: &Space, basis: &mut Vec<T>, defect: impl Fn(&T) -> Vector) {
    let Some(first) = basis.iter().position(|tuple| defect(tuple) != 0) else { return };
    let mut defects = Span::zero(space);
    let mut dropped: Vec<T> = Vec::new();
    for mut tuple in basis.split_off(first) {
        let value = defect(&tuple);
        if defects.extend(space, value) {
            dropped.push(tuple);
            continue;
        }
        let coordinates = space.image(value, defects.coordinates());
        for (axis, other) in dropped.iter_mut().enumerate() {
            let multiple = space.entry(coordinates, axis);
            for (vector, other) in tuple.as_mut().iter_mut().zip(other.as_mut()) {
                *vector = space.sub_multiple(*vector, multiple, *other);
            }
        }
        basis.push(tuple);
    }
}

impl Subspace {
    /// The vectors of the subspace that a linear function sends to zero.
    pub fn kernel(&self, space: &Space, function: impl Fn(Vector) -> Vector) -> Self {
        let mut basis: Vec<[Vector; 1]> = self.0.iter().map(|&row| [row]).collect();
        restrict(space, &mut basis, |&[vector]| function(vector));
        if basis.len() == self.0.len() { self.clone() } else { Self::with_basis(space, basis.concat()) }
    }
}

/// A basis of the vectors that `map` sends to zero.
pub(super) fn nullspace(space: &Space, map: &Map) -> Vec<Vector> {
    let mut basis: Vec<[Vector; 1]> = (0..space.dimension()).map(|axis| [space.unit(axis)]).collect();
    restrict(space, &mut basis, |[vector]| space.image(*vector, map));
    basis.concat()
}

/// A basis of the maps c with `from[i] · c = c · to[i]` for all i: the set C of Eick and Höfling's Lemma 3.1.
/// If `from` is irreducible, each such map is zero or invertible.
pub(crate) fn intertwiners(space: &Space, from: &[Map], to: &[Map]) -> Vec<Map> {
    let axes = || 0..space.dimension();
    let matrix_unit = |row, column| space.map_from(|axis| if axis == row { space.unit(column) } else { 0 });
    let mut basis: Vec<Map> = axes().flat_map(|row| axes().map(move |column| matrix_unit(row, column))).collect();
    let identity = space.identity();
    for (from, to) in from.iter().zip(to).filter(|&(from, to)| *from != identity || *to != identity) {
        for axis in axes() {
            restrict(space, &mut basis, |map| space.sub(space.image(from[axis], map), space.image(map[axis], to)));
        }
    }
    basis
}
