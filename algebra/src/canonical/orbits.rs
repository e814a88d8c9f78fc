//! The orbits of a stage, arranged for summing a value over each.

use crate::simd::{Bytes, Simd};
use crate::{Perm, PointSet};

/// Links each point to the one that is some number of places on in its orbit.
#[derive(Clone, Copy)]
struct Jump {
    next: Bytes,
    /// All ones at the points that have such a link, and 0 at the others.
    in_range: Bytes,
}

pub(super) struct Orbits {
    /// The least point of each point's orbit.
    pub label: Bytes,
    /// The length of each orbit at its least point. It is 0 at the other points, and past the degree.
    pub lengths: Bytes,
    /// Jump `i` goes 2^i places.
    jumps: [Jump; 6],
    jump_count: usize,
}

impl Orbits {
    pub const UNSET: Self = Self {
        label: Bytes::ZERO,
        lengths: Bytes::ZERO,
        jumps: [Jump { next: Bytes::ZERO, in_range: Bytes::ZERO }; 6],
        jump_count: 0,
    };

    /// `domain` holds the points below the degree.
    #[inline(always)]
    pub fn set(&mut self, simd: impl Simd, label: Bytes, domain: PointSet) {
        self.label = label;
        // Links each point to the next of its orbit. The last is linked to itself.
        let mut next = Perm::IDENTITY.0;
        let mut last = Perm::IDENTITY.0;
        for point in simd.support(&Perm(label)) {
            let orbit = usize::from(label.0[point] % 64);
            next.0[usize::from(last.0[orbit] % 64)] = point as u8;
            last.0[orbit] = point as u8;
        }
        // Pointer jumping: each round doubles the links, and drops the points whose link would leave the orbit.
        let mut in_range = simd.support(&Perm(next));
        self.jump_count = 0;
        while !in_range.is_empty() {
            self.jumps[self.jump_count] = Jump { next, in_range: simd.select(in_range, &simd.splat(!0), &Bytes::ZERO) };
            self.jump_count += 1;
            in_range &= simd.lanes_in(in_range, &next);
            next = simd.lookup(&next, &next);
        }
        let mut lengths = [simd.splat(1)];
        self.sum_each_into_least_points(simd, &mut lengths);
        self.lengths = simd.select(self.representatives(simd) & domain, &lengths[0], &Bytes::ZERO);
    }

    /// Gives each point the sum from itself to the end of its orbit, so that the least point has all of it.
    #[inline(always)]
    pub fn sum_each_into_least_points(&self, simd: impl Simd, values: &mut [Bytes]) {
        for &Jump { next, in_range } in &self.jumps[..self.jump_count] {
            for sums in &mut *values {
                *sums = simd.add(sums, &simd.min(&simd.lookup(sums, &next), &in_range));
            }
        }
    }

    /// For each point, the sum of the values over its orbit.
    #[inline(always)]
    pub fn sum(&self, simd: impl Simd, values: &Bytes) -> Bytes {
        let mut sums = [*values];
        self.sum_each_into_least_points(simd, &mut sums);
        simd.lookup(&sums[0], &self.label)
    }

    /// For each point below the degree, the length of its orbit.
    #[inline(always)]
    pub fn length_by_point(&self, simd: impl Simd) -> Bytes {
        simd.lookup(&self.lengths, &self.label)
    }

    #[inline(always)]
    pub fn of(&self, simd: impl Simd, point: usize) -> PointSet {
        simd.equal(&self.label, &simd.splat(self.label.0[point]))
    }

    /// The least point of each orbit.
    #[inline(always)]
    pub fn representatives(&self, simd: impl Simd) -> PointSet {
        simd.equal(&self.label, &Perm::IDENTITY.0)
    }
}
