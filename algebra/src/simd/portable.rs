//! The plain twin of the vector paths, and the definition of what they compute.

use std::array::from_fn;

use super::bytes::Bytes;
use super::lanes::{MIX_FIRST, MIX_SECOND, MIX_SHIFT, Simd};
use crate::PointSet;

/// The path that every processor has.
#[derive(Clone, Copy, Debug)]
pub struct Portable;

#[inline(always)]
fn lanes_where(test: impl Fn(usize) -> bool) -> PointSet {
    let flags: [u8; 64] = from_fn(|i| u8::from(test(i)));
    let mut lanes = 0;
    for (i, eight) in flags.as_chunks::<8>().0.iter().enumerate() {
        // The product gathers the low bits of the eight bytes in its top byte.
        lanes |= (u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56) << (8 * i);
    }
    PointSet(lanes)
}

impl Simd for Portable {
    type Narrow = Self;

    #[inline(always)]
    fn narrow(self) -> Self {
        self
    }

    #[inline(always)]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline]
    fn splat(self, value: u8) -> Bytes {
        Bytes([value; 64])
    }

    fn lookup(self, table: &Bytes, index: &Bytes) -> Bytes {
        Bytes(from_fn(|i| table.0[usize::from(index.0[i] % 64)]))
    }

    fn lanes_in(self, set: PointSet, index: &Bytes) -> PointSet {
        lanes_where(|i| set.contains(usize::from(index.0[i] % 64)))
    }

    fn equal(self, a: &Bytes, b: &Bytes) -> PointSet {
        lanes_where(|i| a.0[i] == b.0[i])
    }

    fn less(self, a: &Bytes, b: &Bytes) -> PointSet {
        lanes_where(|i| a.0[i] < b.0[i])
    }

    fn min(self, a: &Bytes, b: &Bytes) -> Bytes {
        Bytes(from_fn(|i| a.0[i].min(b.0[i])))
    }

    fn select(self, lanes: PointSet, a: &Bytes, b: &Bytes) -> Bytes {
        let mut chosen = *b;
        for i in lanes {
            chosen.0[i] = a.0[i];
        }
        chosen
    }

    fn add(self, a: &Bytes, b: &Bytes) -> Bytes {
        Bytes(from_fn(|i| {
            let (sum, carry) = a.0[i].overflowing_add(b.0[i]);
            sum.wrapping_add(u8::from(carry))
        }))
    }

    fn mix(self, a: &Bytes, b: &Bytes, salt: u16) -> Bytes {
        Bytes(from_fn(|i| {
            let word = (u16::from_le_bytes([a.0[i], b.0[i]]) ^ salt).wrapping_mul(MIX_FIRST);
            ((word ^ (word >> MIX_SHIFT)).wrapping_mul(MIX_SECOND) >> 8) as u8
        }))
    }

    fn sum(self, a: &Bytes) -> u32 {
        a.0.iter().map(|&byte| u32::from(byte)).sum()
    }
}
