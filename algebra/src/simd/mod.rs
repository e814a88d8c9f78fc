//! Operations on 64 bytes at once, on AVX-512, AVX2 or a portable path chosen at run time.
//!
//! A value of a type that implements [`Simd`] proves that the processor has that path. [`with_simd!`](crate::with_simd)
//! compiles a piece of code once for each path and runs the active one. Functions that it calls must be
//! `#[inline(always)]` or begin with [`Simd::enter`], or they are compiled without the vector instructions.
//!
//! ```
//! use algebra::{Perm, simd::Simd, with_simd};
//!
//! let cycle = Perm::from_images(&[1, 2, 0])?;
//! let cube = with_simd!(simd => simd.product(&simd.product(&cycle, &cycle), &cycle));
//! assert!(cube.is_identity());
//! # Ok::<(), algebra::NotAPermutation>(())
//! ```

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod path;
mod portable;

pub use path::{Token, UnusablePath, VectorPath};

use crate::{Perm, PointSet};

/// One byte for each point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(C, align(64))]
pub struct Bytes(pub [u8; 64]);

impl Bytes {
    /// All zeros.
    pub const ZERO: Self = Self([0; 64]);
}

/// The most points that [`Simd::Narrow`] serves.
pub const NARROW_DEGREE: usize = 32;

const MIX_FIRST: u16 = 0x9e35;
const MIX_SECOND: u16 = 0x6a6b;
const MIX_SHIFT: i32 = 7;

/// The lane operations. Every path gives the same results, bit for bit.
pub trait Simd: Copy + Send + Sync {
    /// This path for work on at most [`NARROW_DEGREE`] points, where it may be quicker.
    ///
    /// Every index must fix the other lanes and keep clear of them, as a permutation of those points does.
    /// [`Simd::mix`] leaves the other lanes unspecified.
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

/// Evaluates an expression on the active vector path, with the given name bound to its [`Simd`] token.
///
/// The form `simd on degree => …` uses [`Simd::Narrow`] when the degree allows it.
#[macro_export]
macro_rules! with_simd {
    ($simd:ident on $degree:expr => $body:expr) => {
        match $crate::simd::Token::active() {
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Token::Avx2(wide) if $degree <= $crate::simd::NARROW_DEGREE => {
                let $simd = $crate::simd::Simd::narrow(wide);
                $crate::simd::Simd::enter(
                    $simd,
                    #[inline(always)]
                    || $body,
                )
            }
            _ => $crate::with_simd!($simd => $body),
        }
    };
    ($simd:ident => $body:expr) => {
        match $crate::simd::Token::active() {
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Token::Avx512($simd) => $crate::simd::Simd::enter(
                $simd,
                #[inline(always)]
                || $body,
            ),
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Token::Avx2($simd) => $crate::simd::Simd::enter(
                $simd,
                #[inline(always)]
                || $body,
            ),
            $crate::simd::Token::Portable($simd) => $crate::simd::Simd::enter(
                $simd,
                #[inline(always)]
                || $body,
            ),
        }
    };
}

#[cfg(all(test, target_arch = "x86_64"))]
mod tests {
    use super::*;
    use crate::Rng;

    fn all_operations(simd: impl Simd, seed: u64) -> ([Bytes; 6], [PointSet; 3], u32) {
        let mut rng = Rng::new(seed);
        let a = Bytes(std::array::from_fn(|_| rng.next_u64() as u8));
        let b = Bytes(std::array::from_fn(|i| if rng.below(4) == 0 { a.0[i] } else { rng.next_u64() as u8 }));
        let (set, salt) = (PointSet(rng.next_u64()), rng.next_u64() as u16);
        let bytes = [
            simd.splat(salt as u8),
            simd.lookup(&a, &b),
            simd.min(&a, &b),
            simd.select(set, &a, &b),
            simd.add(&a, &b),
            simd.mix(&a, &b, salt),
        ];
        (bytes, [simd.lanes_in(set, &a), simd.equal(&a, &b), simd.less(&a, &b)], simd.sum(&a))
    }

    #[test]
    fn the_narrow_path_agrees_on_small_permutations() {
        let Some(narrow) = avx2::Avx2::detect().map(Simd::narrow) else { return };
        let (plain, mut rng) = (portable::Portable, Rng::new(0));
        for degree in (1..=NARROW_DEGREE).cycle().take(500) {
            let table = Bytes(std::array::from_fn(|_| rng.next_u64() as u8));
            let (index, set) = (Perm::random(degree, &mut rng).0, PointSet(rng.next_u64()));
            assert_eq!(narrow.lookup(&table, &index), plain.lookup(&table, &index));
            assert_eq!(narrow.lanes_in(set, &index), plain.lanes_in(set, &index));
            assert_eq!(
                narrow.mix(&table, &index, 7).0[..NARROW_DEGREE],
                plain.mix(&table, &index, 7).0[..NARROW_DEGREE]
            );
        }
    }

    #[test]
    fn vector_paths_agree_with_the_portable_one() {
        for seed in 0..500 {
            let expected = all_operations(portable::Portable, seed);
            if let Some(simd) = avx2::Avx2::detect() {
                assert_eq!(all_operations(simd, seed), expected, "AVX2, seed {seed}");
            }
            if let Some(simd) = avx512::Avx512::detect() {
                assert_eq!(all_operations(simd, seed), expected, "AVX-512, seed {seed}");
            }
        }
    }
}
