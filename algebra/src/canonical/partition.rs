//! An ordered partition of the points into cells: the colouring at a node of the search.
//!
//! The points are listed cell by cell. A point's place in that list is its position, and its colour is the position at
//! which its cell starts.

use crate::simd::{Bytes, Simd};
use crate::{Perm, PointSet};

#[derive(Clone, Copy)]
pub(super) struct Partition {
    /// From positions to points.
    pub point_at: Perm,
    pub colour: Bytes,
    /// The positions at which a cell starts. The points past the degree are cells of their own.
    pub starts: PointSet,
    points: PointSet,
}

impl Partition {
    pub fn new(degree: usize, colours: &[u32]) -> Self {
        let colour_of = |point: u8| colours.get(usize::from(point)).copied().unwrap_or(0);
        let points = PointSet::below(degree);
        let mut partition = Self { point_at: Perm::IDENTITY, colour: Perm::IDENTITY.0, starts: !points, points };
        let points = &mut partition.point_at.0.0[..degree];
        if !colours.is_empty() {
            points.sort_unstable_by_key(|&point| colour_of(point));
        }
        let mut start = 0;
        for cell in points.chunk_by(|&a, &b| colour_of(a) == colour_of(b)) {
            partition.starts.insert(start);
            for &point in cell {
                partition.colour.0[usize::from(point)] = start as u8;
            }
            start += cell.len();
        }
        partition
    }

    /// The positions at which a cell ends.
    #[inline(always)]
    fn ends(&self) -> u64 {
        self.starts.0 >> 1 | 1 << 63
    }

    /// The colours of the cells with more than one point.
    #[inline(always)]
    pub fn open_colours(&self) -> PointSet {
        PointSet(self.starts.0 & !self.ends())
    }

    #[inline(always)]
    pub fn cell(&self, simd: impl Simd, colour: usize) -> PointSet {
        simd.equal(&self.colour, &simd.splat(colour as u8))
    }

    /// The sum of a value for each point. The lanes past the degree are left out, since they differ between paths.
    #[inline(always)]
    pub fn sum(&self, simd: impl Simd, values: &Bytes) -> u32 {
        simd.sum(&simd.select(self.points, values, &Bytes::ZERO))
    }

    /// The first of these positions that shares its cell with none of the others.
    #[inline(always)]
    pub fn first_alone(&self, positions: PointSet) -> Option<usize> {
        let ends = self.ends();
        // An addition carries a bit to the end of its cell, and no further.
        let after = |bits: u64| (bits & !ends).wrapping_add(!ends) ^ (bits & !ends) ^ !ends;
        let later = after(positions.0);
        let repeats = positions.0 & later;
        let end = PointSet((positions.0 | later) & !(repeats | after(repeats)) & ends).first()?;
        Some(end - (positions.0 << (63 - end)).leading_zeros() as usize)
    }

    /// Makes `point` a cell of its own, before the rest of its cell.
    #[inline(always)]
    pub fn individualise(&mut self, simd: impl Simd, point: usize) {
        let start = usize::from(self.colour.0[point]);
        let rest = self.cell(simd, start) - PointSet::single(point);
        self.point_at.0.0[start] = point as u8;
        self.place(simd, rest, start + 1);
    }

    /// Splits each cell by the values of `key`, least first, and says whether any cell split.
    #[inline(always)]
    pub fn split(&mut self, simd: impl Simd, key: &Bytes) -> bool {
        let key_of_first = simd.lookup(&simd.lookup(key, &self.point_at.0), &self.colour);
        let mut uneven = !simd.equal(key, &key_of_first);
        let any = !uneven.is_empty();
        while let Some(point) = uneven.first() {
            let start = usize::from(self.colour.0[point]);
            let cell = self.cell(simd, start);
            uneven -= cell;
            let mut rest = cell;
            while let Some(point) = rest.first() {
                let value = simd.splat(key.0[point]);
                let alike = simd.equal(key, &value) & cell;
                rest -= alike;
                self.place(simd, alike, start + (simd.less(key, &value) & cell).len());
            }
        }
        any
    }

    #[inline(always)]
    fn place(&mut self, simd: impl Simd, cell: PointSet, start: usize) {
        self.starts.insert(start);
        self.colour = simd.select(cell, &simd.splat(start as u8), &self.colour);
        for (offset, point) in cell.iter().enumerate() {
            self.point_at.0.0[(start + offset) % 64] = point as u8;
        }
    }
}
