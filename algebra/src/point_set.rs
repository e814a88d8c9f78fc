//! Sets of points, as the bits of one word.

use std::fmt;
use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, Not, Sub, SubAssign};

/// A set of points below 64. Iteration is in increasing order.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PointSet(pub u64);

impl PointSet {
    /// No points.
    pub const EMPTY: Self = Self(0);

    /// The points `0..count`.
    #[inline(always)]
    pub const fn below(count: usize) -> Self {
        Self(if count >= 64 { u64::MAX } else { (1 << count) - 1 })
    }

    /// One point.
    #[inline(always)]
    pub const fn single(point: usize) -> Self {
        Self(1 << point)
    }

    /// Whether `point` is in the set.
    #[inline(always)]
    pub const fn contains(self, point: usize) -> bool {
        self.0 >> point & 1 != 0
    }

    /// Adds `point`.
    #[inline(always)]
    pub const fn insert(&mut self, point: usize) {
        self.0 |= 1 << point;
    }

    /// The number of points.
    #[inline(always)]
    pub const fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    /// Whether there are no points.
    #[inline(always)]
    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// Whether every point is in `other` too.
    #[inline(always)]
    pub const fn is_subset(self, other: Self) -> bool {
        self.0 & !other.0 == 0
    }

    /// The least point.
    #[inline(always)]
    pub const fn first(self) -> Option<usize> {
        if self.0 == 0 { None } else { Some(self.0.trailing_zeros() as usize) }
    }

    /// How many points of the set are less than `point`.
    #[inline(always)]
    pub const fn rank(self, point: usize) -> usize {
        (self.0 & ((1 << point) - 1)).count_ones() as usize
    }

    /// The points in increasing order.
    #[inline(always)]
    pub const fn iter(self) -> Points {
        Points(self.0)
    }
}

/// The points of a [`PointSet`], in increasing order.
#[derive(Clone, Debug)]
pub struct Points(u64);

impl Iterator for Points {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let point = PointSet(self.0).first()?;
        self.0 &= self.0 - 1;
        Some(point)
    }

    #[inline(always)]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let count = PointSet(self.0).len();
        (count, Some(count))
    }
}

impl ExactSizeIterator for Points {}

impl IntoIterator for PointSet {
    type Item = usize;
    type IntoIter = Points;

    #[inline(always)]
    fn into_iter(self) -> Points {
        self.iter()
    }
}

impl FromIterator<usize> for PointSet {
    fn from_iter<I: IntoIterator<Item = usize>>(points: I) -> Self {
        points.into_iter().fold(Self::EMPTY, |set, point| set | Self::single(point))
    }
}

macro_rules! set_operator {
    ($operator:ident, $method:ident, $assign:ident, $assign_method:ident, |$a:ident, $b:ident| $bits:expr) => {
        impl $operator for PointSet {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                let ($a, $b) = (self.0, other.0);
                Self($bits)
            }
        }

        impl $assign for PointSet {
            #[inline(always)]
            fn $assign_method(&mut self, other: Self) {
                *self = self.$method(other);
            }
        }
    };
}

set_operator!(BitOr, bitor, BitOrAssign, bitor_assign, |a, b| a | b);
set_operator!(BitAnd, bitand, BitAndAssign, bitand_assign, |a, b| a & b);
set_operator!(Sub, sub, SubAssign, sub_assign, |a, b| a & !b);

impl Not for PointSet {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(!self.0)
    }
}

impl fmt::Debug for PointSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
