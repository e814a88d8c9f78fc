//! A cycle type as one number, so that types of disjoint sets of cycles add.

use std::ops::Add;

use algebra::{MAX_DEGREE, Perm, PointSet};

use crate::cycles::cycle_lengths;

/// Where the number of cycles of each length starts, and ends at the next. Each has room for 64 points' worth.
const FIRST_BIT: [u32; MAX_DEGREE + 2] = {
    let mut first = [0; MAX_DEGREE + 2];
    let mut length = 1;
    while length <= MAX_DEGREE {
        first[length + 1] = first[length] + (MAX_DEGREE / length).ilog2() + 1;
        length += 1;
    }
    assert!(first[MAX_DEGREE + 1] <= u128::BITS);
    first
};

/// The number of cycles of each length, on at most 64 points in all.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct CycleType(u128);

impl CycleType {
    /// The type of `perm` on an invariant set.
    pub fn of(perm: &Perm, points: PointSet) -> Self {
        let moved = points & perm.support();
        let fixed_points = (points - moved).len() as u128;
        Self(fixed_points + cycle_lengths(perm, moved).map(|length| 1 << FIRST_BIT[length]).sum::<u128>())
    }

    /// The length of each cycle, in ascending order.
    pub fn lengths(self) -> Vec<usize> {
        let mut lengths = Vec::new();
        for length in (1..=MAX_DEGREE).take_while(|&length| self.0 >> FIRST_BIT[length] != 0) {
            let count = (self.0 & ((1 << FIRST_BIT[length + 1]) - 1)) >> FIRST_BIT[length];
            lengths.extend(std::iter::repeat_n(length, count as usize));
        }
        lengths
    }
}

impl Add for CycleType {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}
