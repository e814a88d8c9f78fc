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

    /// The positions at which a cell ends: the one before each start, and the last.
    #[inline(always)]
    fn ends(&self) -> PointSet {
        PointSet(self.starts.0 >> 1) | PointSet::single(63)
    }

    /// The colours of the cells with more than one point.
    #[inline(always)]
    pub fn open_colours(&self) -> PointSet {
        self.starts - self.ends()
    }

    #[inline(always)]
    pub fn cell(&self, simd: impl Simd, colour: usize) -> PointSet {
        simd.equal(&self.colour, &simd.splat(colour as u8))
    }

    /// The weights for a sum over the points. Lanes past the degree have 0, since they differ between paths.
    #[inline(always)]
    pub fn weights(&self, simd: impl Simd) -> Bytes {
        simd.select(self.points, &simd.splat(1), &Bytes::ZERO)
    }

    /// The positions that come after one of `positions` in the same cell.
    ///
    /// They are the carries of one addition. Where a cell goes on, one summand has a 1, so a carry comes out just if
    /// the position is given or a carry came in. Where a cell ends, both summands have a 0, so none comes out.
    #[inline(always)]
    fn after(&self, positions: PointSet) -> PointSet {
        let passes_carry = !self.ends();
        let makes_carry = positions & passes_carry;
        // Position 63 ends a cell, so nothing is lost by wrapping.
        let sum = makes_carry.0.wrapping_add(passes_carry.0);
        // Each bit of a sum is the exclusive or of the summands' bits and the carry that came in.
        PointSet(sum ^ makes_carry.0 ^ passes_carry.0)
    }

    /// The ends of the cells that hold one or more of these positions.
    #[inline(always)]
    fn ends_of_cells_meeting(&self, positions: PointSet) -> PointSet {
        (positions | self.after(positions)) & self.ends()
    }

    /// The ends of the cells that hold exactly one of these positions.
    #[inline(always)]
    fn ends_of_cells_meeting_once(&self, positions: PointSet) -> PointSet {
        // A cell holds two or more of the positions just if it holds one that comes after another.
        let repeats = positions & self.after(positions);
        self.ends_of_cells_meeting(positions) - self.ends_of_cells_meeting(repeats)
    }

    /// Whether one of these positions shares its cell with none of the others.
    #[inline(always)]
    pub fn has_one_alone(&self, positions: PointSet) -> bool {
        !self.ends_of_cells_meeting_once(positions).is_empty()
    }

    /// The first of these positions that shares its cell with none of the others.
    #[inline(always)]
    pub fn first_alone(&self, positions: PointSet) -> Option<usize> {
        let end = self.ends_of_cells_meeting_once(positions).first()?;
        // That cell's one position is the last up to its end. The shift puts the end at the top and drops later cells.
        let distance_to_end = (positions.0 << (63 - end)).leading_zeros() as usize;
        Some(end - distance_to_end)
    }

    /// Makes `point` a cell of its own, before the rest of its cell, which must not be empty.
    #[inline(always)]
    pub fn individualise(&mut self, simd: impl Simd, point: usize) {
        let start = self.colour.0[point];
        let chosen = simd.splat(point as u8);
        // The order within a cell is never read, so it is enough to swap the point with the first.
        let first = simd.splat(self.point_at.0.0[usize::from(start % 64)]);
        let point_at = &self.point_at.0;
        self.point_at.0 =
            simd.select_equal(point_at, &chosen, &first, &simd.select_equal(point_at, &first, &chosen, point_at));
        let moved_on = simd.select_equal(&self.colour, &simd.splat(start), &simd.splat(start + 1), &self.colour);
        self.colour = simd.select_equal(&Perm::IDENTITY.0, &chosen, &self.colour, &moved_on);
        self.starts.insert(usize::from(start) + 1);
    }

    /// Splits each cell by the values of `key`, least first, and says whether any cell split.
    #[inline(always)]
    pub fn split(&mut self, simd: impl Simd, key: &Bytes) -> bool {
        if self.open_colours().is_empty() {
            return false;
        }
        let key_of_first = simd.lookup(&simd.lookup(key, &self.point_at.0), &self.colour);
        // A cell splits just if one of its points has another key than its first point.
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
                let with_lesser_key = simd.less(key, &value) & cell;
                self.place(simd, alike, start + with_lesser_key.len());
            }
        }
        any
    }

    /// Makes these points a cell that starts at the position `start`.
    #[inline(always)]
    fn place(&mut self, simd: impl Simd, cell: PointSet, start: usize) {
        self.starts.insert(start);
        self.colour = simd.select(cell, &simd.splat(start as u8), &self.colour);
        for (offset, point) in cell.iter().enumerate() {
            self.point_at.0.0[(start + offset) % 64] = point as u8;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Rng;

    /// The plain twin of [`Partition::first_alone`]. It reads the colours, and not the mask of starts.
    fn first_alone_by_counting(partition: &Partition, positions: PointSet) -> Option<usize> {
        let colour = |position: usize| partition.colour.0[partition.point_at.apply(position)];
        positions.iter().find(|&one| positions.iter().filter(|&other| colour(other) == colour(one)).count() == 1)
    }

    /// The partition in which a cell starts at 0, at each of `starts`, and at each position past the degree.
    fn with_starts(degree: usize, starts: PointSet) -> Partition {
        let colours: Vec<u32> = (0..degree).map(|point| (starts & PointSet::below(point + 1)).len() as u32).collect();
        Partition::new(degree, &colours)
    }

    fn agreed_first_alone(partition: &Partition, positions: PointSet) -> Option<usize> {
        let expected = first_alone_by_counting(partition, positions);
        assert_eq!(partition.first_alone(positions), expected, "{positions:?} with starts {:?}", partition.starts);
        assert_eq!(partition.has_one_alone(positions), expected.is_some());
        expected
    }

    #[test]
    fn first_alone_agrees_with_counting_on_all_partitions_of_up_to_eight_points() {
        for degree in 0..=8 {
            for starts in 0..1 << degree {
                let partition = with_starts(degree, PointSet(starts));
                for positions in 0..1 << degree {
                    agreed_first_alone(&partition, PointSet(positions));
                }
            }
        }
    }

    #[test]
    fn first_alone_agrees_with_counting_on_all_ways_to_end_at_position_63() {
        for starts in 0..1 << 8 {
            let partition = with_starts(64, PointSet(starts << 56));
            for positions in 0..1 << 8 {
                // Position 0 sends a carry along the whole of the first cell.
                for position_0 in [0, 1] {
                    agreed_first_alone(&partition, PointSet(positions << 56 | position_0));
                }
            }
        }
    }

    #[test]
    fn first_alone_agrees_with_counting_on_random_partitions() {
        let mut rng = Rng::new(0);
        let mut random_set = || {
            let halvings = 1 + rng.below(5);
            PointSet((0..halvings).fold(u64::MAX, |bits, _| bits & rng.next_u64()))
        };
        let mut answers = std::collections::BTreeSet::new();
        for degree in [31, 32, 33, 47, 63, 64].into_iter().cycle().take(60_000) {
            let partition = with_starts(degree, random_set());
            answers.insert(agreed_first_alone(&partition, random_set()));
        }
        assert_eq!(answers.len(), 65, "each position is an answer, and so is none");
    }
}
