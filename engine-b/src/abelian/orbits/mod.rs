//! Orbits of a group of affine maps on a vector space.

mod maps;
mod marks;
mod sweep;

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

pub(super) use maps::AffineMap;
use maps::Tables;
pub(super) use marks::SchreierVector;
use marks::{Bits, Marks};
pub(super) use sweep::OrbitList;

use crate::linear::Field;
use crate::orbit::{Edge, Orbit, OrbitBuilder};

/// So many are not worth several threads.
const FEW_VECTORS: usize = 1 << 24;

/// The orbits of the maps.
///
/// It visits all p^dimension vectors with each map. It needs a bit for each vector, and each thread needs room for the
/// longest orbit.
pub(super) fn orbit_lengths<F: Field>(field: F, dimension: usize, maps: &[AffineMap<F>]) -> OrbitList<F> {
    list_orbits(field, dimension, maps, &Bits::new(mark_count(field, dimension, maps)))
}

/// As [`orbit_lengths`], with a byte for each vector.
pub(super) fn orbits_with_routes<F: Field>(
    field: F,
    dimension: usize,
    maps: &[AffineMap<F>],
) -> (OrbitList<F>, SchreierVector<F>) {
    let routes = SchreierVector::new(field, mark_count(field, dimension, maps), maps);
    (list_orbits(field, dimension, maps, &routes), routes)
}

/// The number of vectors, or 0 if no map moves them.
fn mark_count<F: Field>(field: F, dimension: usize, maps: &[AffineMap<F>]) -> usize {
    let count = field.count(dimension);
    assert!(u32::try_from(count - 1).is_ok(), "the {count} points of a cohomology group cannot be numbered in 32 bits");
    if maps.is_empty() { 0 } else { count }
}

fn list_orbits<F: Field>(field: F, dimension: usize, maps: &[AffineMap<F>], marks: &impl Marks) -> OrbitList<F> {
    if maps.is_empty() {
        return (0..field.count(dimension)).map(|number| (field.numbered(number), 1)).collect();
    }
    let tables = Tables::new(field, dimension, maps);
    if tables.count <= FEW_VECTORS { sweep::one_by_one(&tables, marks) } else { sweep::side_by_side(&tables, marks) }
}

/// The orbit of one vector, and its members. Time and memory are linear in its length, which can be p^dimension.
pub(super) fn orbit_of<F: Field>(field: F, start: F::Vector, maps: &[AffineMap<F>]) -> (Orbit, Vec<F::Vector>) {
    let mut members = vec![start];
    let mut numbers = FxHashMap::from_iter([(start, 0)]);
    let mut builder = OrbitBuilder::new(maps.len());
    while let Some(Edge { point, generator }) = builder.next_edge() {
        let image = maps[generator].apply(field, &members[point]);
        match numbers.entry(image) {
            Entry::Occupied(known) => builder.leads_to(*known.get()),
            Entry::Vacant(slot) => {
                slot.insert(builder.leads_to_new_point());
                members.push(image);
            }
        }
    }
    (builder.finish(), members)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linear::Binary;

    /// The orbits of the rotation of 18 bits are the binary necklaces.
    #[test]
    fn both_sweeps_find_the_necklaces() {
        const LENGTH: usize = 18;
        let maps = [AffineMap::<Binary> { matrix: (0..LENGTH).map(|i| 1 << ((i + 1) % LENGTH)).collect(), offset: 0 }];
        let rotations = |bits: u32| (1..=LENGTH).map(move |by| (bits << by | bits >> (LENGTH - by)) % (1 << LENGTH));
        let period = |bits: u32| 1 + rotations(bits).position(|other| other == bits).unwrap();
        let least = |bits: u32| rotations(bits).min().unwrap();
        let expected: Vec<_> = (0..1 << LENGTH).filter(|&bits| least(bits) == bits).map(|b| (b, period(b))).collect();

        let tables = Tables::new(Binary, LENGTH, &maps);
        assert!(sweep::one_by_one(&tables, &Bits::new(tables.count)) == expected);

        let pool = rayon::ThreadPoolBuilder::new().num_threads(4).build().unwrap();
        assert!(pool.install(|| sweep::side_by_side(&tables, &Bits::new(tables.count))) == expected);
        let routes = SchreierVector::new(Binary, tables.count, &maps);
        assert!(pool.install(|| sweep::side_by_side(&tables, &routes)) == expected);
        assert!((0..1 << LENGTH).all(|bits| routes.least(Binary, bits, |_| ()) == least(bits) as usize));
    }
}
