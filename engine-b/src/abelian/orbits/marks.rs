//! The marks on the vectors that an orbit algorithm has met. Threads share them, and each orbit is written by one of them.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU8, AtomicU64};

use super::maps::AffineMap;
use crate::linear::Field;

/// In place of the number of a map: the vector is the least of its orbit.
pub(super) const LEAST: u8 = u8::MAX - 1;

const UNSEEN: u8 = u8::MAX;

/// A mark for each vector that has been met.
pub(super) trait Marks: Sync {
    /// `map` is the one that led to the vector, or [`LEAST`].
    fn set(&self, number: usize, map: u8);

    /// It may miss a mark if another thread is at work, but never sees one that was not set.
    fn is_set(&self, number: usize) -> bool;
}

/// One bit for each vector.
pub(super) struct Bits(Vec<AtomicU64>);

impl Bits {
    pub(super) fn new(count: usize) -> Self {
        Self((0..count.div_ceil(64)).map(|_| AtomicU64::new(0)).collect())
    }
}

impl Marks for Bits {
    #[inline]
    fn set(&self, number: usize, _: u8) {
        // Two threads may lose each other's bits. That costs less than a locked instruction for each.
        let word = &self.0[number / 64];
        word.store(word.load(Relaxed) | 1 << (number % 64), Relaxed);
    }

    #[inline]
    fn is_set(&self, number: usize) -> bool {
        self.0[number / 64].load(Relaxed) >> (number % 64) & 1 == 1
    }
}

/// For each vector, the map by which the orbit algorithm reached it. Undoing those leads to the least of its orbit.
pub(in crate::abelian) struct SchreierVector<F: Field> {
    /// Empty if there are no maps.
    marks: Vec<AtomicU8>,
    inverses: Vec<AffineMap<F>>,
}

impl<F: Field> Marks for SchreierVector<F> {
    #[inline]
    fn set(&self, number: usize, map: u8) {
        self.marks[number].store(map, Relaxed);
    }

    #[inline]
    fn is_set(&self, number: usize) -> bool {
        self.marks[number].load(Relaxed) != UNSEEN
    }
}

impl<F: Field> SchreierVector<F> {
    pub(super) fn new(field: F, count: usize, maps: &[AffineMap<F>]) -> Self {
        assert!(maps.len() <= usize::from(LEAST), "the number of a map must fit in a mark");
        let marks = (0..count).map(|_| AtomicU8::new(UNSEEN)).collect();
        Self { marks, inverses: maps.iter().map(|map| map.inverse(field)).collect() }
    }

    /// The number of the least vector in an orbit. `undo` sees each map whose inverse is applied on the way there.
    #[inline(always)]
    pub(in crate::abelian) fn least(&self, field: F, mut vector: F::Vector, mut undo: impl FnMut(usize)) -> usize {
        loop {
            let number = field.number(&vector);
            match self.marks.get(number).map(|mark| mark.load(Relaxed)) {
                None | Some(LEAST) => return number,
                Some(map) => {
                    vector = self.inverses[usize::from(map)].apply(field, &vector);
                    undo(map.into());
                }
            }
        }
    }
}
