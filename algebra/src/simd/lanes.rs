//! The operations that each vector path provides.

use super::bytes::Bytes;
use crate::{Perm, PointSet};

/// The most points that [`Simd::Narrow`] serves.
pub const NARROW_DEGREE: usize = 32;

pub(super) const MIX_FIRST: u16 = 0x9e35;
pub(super) const MIX_SECOND: u16 = 0x6a6b;
pub(super) const MIX_SHIFT: i32 = 7;

/// The lane operations. Every path gives the same results, bit for bit.
pub trait Simd: Copy + Send + Sync {
    /// This path for work on at most [`NARROW_DEGREE`] points, where it may be quicker.
    ///
    /// Every index must fix the other lanes and keep clear of them, as a permutation of those points does.
    /// [`Simd::mix`] leaves the other lanes unspecified, and [`Simd::dot`] needs the weight 0 in them.
    type Narrow: Simd;

    /// The token of [`Simd::Narrow`].
    fn narrow(self) -> Self::Narrow;
    /// Runs `work` with this path's instructions enabled. Mark the closure `#[inline(always)]`.
    fn enter<R>(self, work: impl FnOnce() -> R) -> R;
    /// `value` in every lane.
    fn splat(self, value: u8) -> Bytes;
    /// Lane `i` is `table[index[i] % 64]`.
    fn lookup(self, table: &Bytes, index: &Bytes) -> Bytes;
    /// The lanes `i` with `index[i] % 64` in `set`.
    fn lanes_in(self, set: PointSet, index: &Bytes) -> PointSet;
    /// The lanes where `a` equals `b`.
    fn equal(self, a: &Bytes, b: &Bytes) -> PointSet;
    /// The lanes where `a` is less than `b`.
    fn less(self, a: &Bytes, b: &Bytes) -> PointSet;
    /// The lesser byte in each lane.
    fn min(self, a: &Bytes, b: &Bytes) -> Bytes;
    /// `a` in the given lanes and `b` in the others.
    fn select(self, lanes: PointSet, a: &Bytes, b: &Bytes) -> Bytes;
    /// Addition with the carry fed back in. It works modulo 255, so 2^k equal terms lose no bits.
    fn add(self, a: &Bytes, b: &Bytes) -> Bytes;
    /// A hash of the two bytes in each lane, and of `salt`.
    fn mix(self, a: &Bytes, b: &Bytes, salt: u16) -> Bytes;
    /// The sum of all lanes.
    fn sum(self, a: &Bytes) -> u32;

    /// The sum of all lanes, each times its weight. No weight may be above 64.
    #[inline(always)]
    fn dot(self, a: &Bytes, weights: &Bytes) -> u32 {
        a.0.iter().zip(weights.0).map(|(&byte, weight)| u32::from(byte) * u32::from(weight)).sum()
    }

    /// `a` in the lanes where `one` equals `other`, and `b` in the others.
    #[inline(always)]
    fn select_equal(self, one: &Bytes, other: &Bytes, a: &Bytes, b: &Bytes) -> Bytes {
        self.select(self.equal(one, other), a, b)
    }

    /// The permutation that applies `a`, then `b`.
    #[inline(always)]
    fn product(self, a: &Perm, b: &Perm) -> Perm {
        Perm(self.lookup(&b.0, &a.0))
    }

    /// The points that `perm` sends into `set`.
    #[inline(always)]
    fn preimage(self, set: PointSet, perm: &Perm) -> PointSet {
        self.lanes_in(set, &perm.0)
    }

    /// The points that `perm` moves.
    #[inline(always)]
    fn support(self, perm: &Perm) -> PointSet {
        !self.equal(&perm.0, &Perm::IDENTITY.0)
    }
}
