//! Sets of vectors, and small numbers attached to vectors. Each is a hash table until an array is no larger.

use std::collections::hash_map::Entry;

use rustc_hash::{FxHashMap, FxHashSet};

use super::multiplier::Multiplier;
use crate::linear::{Space, Vector};

/// A set of vectors.
pub(super) enum VectorSet {
    Sparse(FxHashSet<Vector>),
    Dense(Bits),
}

/// A partial function from vectors to small numbers.
pub(super) enum Table {
    Sparse(FxHashMap<Vector, u16>),
    /// The bits answer most questions, and stay in the cache where the numbers do not.
    Dense(Bits, Vec<u16>),
}

/// A set of indices of vectors.
pub(super) struct Bits(Vec<u64>);

impl Bits {
    fn new(space: &Space) -> Self {
        Self(vec![0; space.size().div_ceil(64)])
    }

    #[inline(always)]
    fn contains(&self, index: usize) -> bool {
        self.0[index / 64] >> (index % 64) & 1 == 1
    }

    #[inline(always)]
    fn insert(&mut self, index: usize) -> bool {
        let is_new = !self.contains(index);
        self.0[index / 64] |= 1 << (index % 64);
        is_new
    }
}

impl VectorSet {
    /// The set becomes an array once it holds one vector in this many.
    const DENSITY: usize = 1024;

    pub fn new() -> Self {
        Self::Sparse(FxHashSet::default())
    }

    #[inline]
    pub fn contains(&self, space: &Space, vector: Vector) -> bool {
        match self {
            Self::Sparse(vectors) => vectors.contains(&vector),
            Self::Dense(bits) => bits.contains(space.index(vector)),
        }
    }

    #[inline(always)]
    fn insert(&mut self, space: &Space, vector: Vector) -> bool {
        match self {
            Self::Dense(bits) => bits.insert(space.index(vector)),
            Self::Sparse(vectors) if vectors.len() * Self::DENSITY < space.size() => vectors.insert(vector),
            Self::Sparse(vectors) => {
                let mut bits = Bits::new(space);
                vectors.iter().for_each(|&vector| _ = bits.insert(space.index(vector)));
                let is_new = bits.insert(space.index(vector));
                *self = Self::Dense(bits);
                is_new
            }
        }
    }

    /// Adds the orbit of a new vector under the maps, and returns its vectors.
    pub fn add_orbit(&mut self, space: &Space, root: Vector, maps: &[Multiplier]) -> Vec<Vector> {
        self.add_part_of_orbit(space, root, maps, usize::MAX)
    }

    /// The same, but it stops when it has more than `limit` vectors.
    pub fn add_part_of_orbit(&mut self, space: &Space, root: Vector, maps: &[Multiplier], limit: usize) -> Vec<Vector> {
        self.insert(space, root);
        let (mut orbit, mut next) = (vec![root], 0);
        while next < orbit.len() && orbit.len() <= limit {
            for map in maps {
                let image = map.image(space, orbit[next]);
                if self.insert(space, image) {
                    orbit.push(image);
                }
            }
            next += 1;
        }
        orbit
    }
}

impl Table {
    /// The table becomes an array once it holds one vector in this many.
    const DENSITY: usize = 64;

    pub fn new() -> Self {
        Self::Sparse(FxHashMap::default())
    }

    #[inline]
    pub fn get(&self, space: &Space, vector: Vector) -> Option<u16> {
        match self {
            Self::Sparse(numbers) => numbers.get(&vector).copied(),
            Self::Dense(bits, numbers) => {
                let index = space.index(vector);
                bits.contains(index).then(|| numbers[index])
            }
        }
    }

    #[inline]
    pub fn contains(&self, space: &Space, vector: Vector) -> bool {
        match self {
            Self::Sparse(numbers) => numbers.contains_key(&vector),
            Self::Dense(bits, _) => bits.contains(space.index(vector)),
        }
    }

    /// Gives a vector its number unless it has one, and tells whether it did.
    #[inline(always)]
    pub fn insert(&mut self, space: &Space, vector: Vector, number: u16) -> bool {
        match self {
            Self::Dense(bits, numbers) => {
                let index = space.index(vector);
                let is_new = bits.insert(index);
                if is_new {
                    numbers[index] = number;
                }
                is_new
            }
            Self::Sparse(numbers) => {
                let Entry::Vacant(place) = numbers.entry(vector) else { return false };
                place.insert(number);
                if numbers.len() * Self::DENSITY > space.size() {
                    *self = Self::dense(space, numbers);
                }
                true
            }
        }
    }

    fn dense(space: &Space, entries: &FxHashMap<Vector, u16>) -> Self {
        let (mut bits, mut numbers) = (Bits::new(space), vec![0; space.size()]);
        for (&vector, &number) in entries {
            bits.insert(space.index(vector));
            numbers[space.index(vector)] = number;
        }
        Self::Dense(bits, numbers)
    }
}
