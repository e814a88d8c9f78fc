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
mod bytes;
mod lanes;
mod path;
mod portable;

pub use bytes::Bytes;
pub use lanes::{NARROW_DEGREE, Simd};
pub use path::{Token, UnusablePath, VectorPath};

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
    use crate::{Perm, PointSet, Rng};

    fn all_operations(simd: impl Simd, seed: u64) -> ([Bytes; 7], [PointSet; 3], [u32; 3]) {
        let mut rng = Rng::new(seed);
        let a = Bytes(std::array::from_fn(|_| rng.next_u64() as u8));
        let b = Bytes(std::array::from_fn(|i| if rng.below(4) == 0 { a.0[i] } else { rng.next_u64() as u8 }));
        let (set, salt) = (PointSet(rng.next_u64()), rng.next_u64() as u16);
        let bytes = [
            simd.splat(salt as u8),
            simd.lookup(&a, &b),
            simd.min(&a, &b),
            simd.select(set, &a, &b),
            simd.select_equal(&a, &b, &simd.splat(salt as u8), &b),
            simd.add(&a, &b),
            simd.mix(&a, &b, salt),
        ];
        let weights = Bytes(b.0.map(|byte| byte % 65));
        let sums = [simd.sum(&a), simd.dot(&a, &weights), simd.dot(&simd.splat(255), &simd.splat(64))];
        (bytes, [simd.lanes_in(set, &a), simd.equal(&a, &b), simd.less(&a, &b)], sums)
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
            let weights = plain.select(PointSet::below(degree), &index, &Bytes::ZERO);
            assert_eq!(narrow.dot(&table, &weights), plain.dot(&table, &weights));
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
