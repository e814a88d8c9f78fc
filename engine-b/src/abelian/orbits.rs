//! Orbits of a group of affine maps on a vector space.

use crate::linear::{Field, Matrix};
use crate::orbit::Orbit;

/// The map v ↦ v · matrix + offset.
pub(super) struct AffineMap<F: Field> {
    pub(super) matrix: Matrix<F>,
    pub(super) offset: F::Vector,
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
        let low = vectors(split)
            .flat_map(|v| maps.iter().map(move |map| field.add(field.apply(&v, &map.matrix), map.offset)));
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

/// The first vector and the length of each orbit.
pub(super) fn orbit_lengths<F: Field>(field: F, dimension: usize, maps: &[AffineMap<F>]) -> Vec<(F::Vector, usize)> {
    if maps.is_empty() {
        return (0..field.count(dimension)).map(|number| (field.numbered(number), 1)).collect();
    }
    let tables = Tables::new(field, dimension, maps);
    let mut seen = vec![0u64; field.count(dimension).div_ceil(64)];
    let mut is_new = |number: usize| {
        let (word, bit) = (&mut seen[number / 64], 1 << (number % 64));
        std::mem::replace(word, *word | bit) & bit == 0
    };
    let (mut orbits, mut members) = (Vec::new(), Vec::new());
    for first in 0..field.count(dimension) {
        if is_new(first) {
            members.clear();
            members.push(first as u32);
            let mut next = 0;
            while let Some(&member) = members.get(next) {
                members.extend(tables.images(member).filter(|&image| is_new(image)).map(|image| image as u32));
                next += 1;
            }
            orbits.push((field.numbered(first), members.len()));
        }
    }
    orbits
}

/// The orbit of one vector, and its members.
pub(super) fn orbit_of<F: Field>(field: F, start: F::Vector, maps: &[AffineMap<F>]) -> (Orbit, Vec<F::Vector>) {
    let mut members = vec![start];
    let mut numbers = rustc_hash::FxHashMap::from_iter([(start, 0)]);
    let orbit = Orbit::explore(maps.len(), |point, generator, unused| {
        let image = field.add(field.apply(&members[point], &maps[generator].matrix), maps[generator].offset);
        *numbers.entry(image).or_insert_with(|| {
            members.push(image);
            unused
        })
    });
    (orbit, members)
}
