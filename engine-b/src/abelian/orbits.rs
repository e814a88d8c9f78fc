//! Orbits of a group of affine maps on a vector space.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use crate::linear::{Field, Matrix};
use crate::orbit::{Edge, Orbit, OrbitBuilder};

/// The map v ↦ v · matrix + offset.
pub(super) struct AffineMap<F: Field> {
    pub(super) matrix: Matrix<F>,
    pub(super) offset: F::Vector,
}

impl<F: Field> AffineMap<F> {
    fn apply(&self, field: F, vector: &F::Vector) -> F::Vector {
        field.add(field.apply(vector, &self.matrix), self.offset)
    }
}

/// Affine maps on the numbers of the vectors, by one table for the low digits and one for the high.
struct Tables<F: Field> {
    field: F,
    low_count: usize,
    map_count: usize,
    low: Vec<F::Vector>,
    high: Vec<F::Vector>,
}

impl<F: Field> Tables<F> {
    fn new(field: F, dimension: usize, maps: &[AffineMap<F>]) -> Self {
        let split = dimension / 2;
        let vectors = |dimension| (0..field.count(dimension)).map(move |number| field.numbered(number));
        let low = vectors(split).flat_map(|v| maps.iter().map(move |map| map.apply(field, &v)));
        let high =
            vectors(dimension - split).flat_map(|v| maps.iter().map(move |map| field.apply(&v, &map.matrix[split..])));
        Self { field, low_count: field.count(split), map_count: maps.len(), low: low.collect(), high: high.collect() }
    }

    #[inline]
    fn images(&self, number: u32) -> impl Iterator<Item = usize> {
        let (low, high) = (number % self.low_count as u32, number / self.low_count as u32);
        let low = &self.low[low as usize * self.map_count..][..self.map_count];
        let high = &self.high[high as usize * self.map_count..][..self.map_count];
        low.iter().zip(high).map(|(&a, &b)| self.field.number(&self.field.add(a, b)))
    }
}

/// A set of the numbers below a bound, with one bit for each.
struct BitSet(Vec<u64>);

impl BitSet {
    fn new(bound: usize) -> Self {
        Self(vec![0; bound.div_ceil(64)])
    }

    /// Returns whether the number is new.
    #[inline]
    fn insert(&mut self, number: usize) -> bool {
        let word = &mut self.0[number / 64];
        let bit = 1 << (number % 64);
        let is_new = *word & bit == 0;
        *word |= bit;
        is_new
    }
}

/// The first vector and the length of each orbit.
///
/// It visits all p^dimension vectors with each map. It needs a bit for each vector, and a word for each member of the
/// longest orbit.
pub(super) fn orbit_lengths<F: Field>(field: F, dimension: usize, maps: &[AffineMap<F>]) -> Vec<(F::Vector, usize)> {
    let count = field.count(dimension);
    if maps.is_empty() {
        return (0..count).map(|number| (field.numbered(number), 1)).collect();
    }
    assert!(u32::try_from(count - 1).is_ok(), "the {count} points of a cohomology group cannot be numbered in 32 bits");
    let tables = Tables::new(field, dimension, maps);
    let mut seen = BitSet::new(count);
    let mut orbits = Vec::new();
    let mut members = Vec::new();
    for first in 0..count {
        if seen.insert(first) {
            members.clear();
            members.push(first as u32);
            let mut next = 0;
            while let Some(&member) = members.get(next) {
                members.extend(tables.images(member).filter(|&image| seen.insert(image)).map(|image| image as u32));
                next += 1;
            }
            orbits.push((field.numbered(first), members.len()));
        }
    }
    orbits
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
