//! The lane operations on AVX-512 with VBMI and BITALG: a product is one `vpermb`.
#![allow(unsafe_code)]
#![warn(clippy::undocumented_unsafe_blocks)]

use std::arch::x86_64::*;
use std::mem::transmute;

use super::bytes::Bytes;
use super::lanes::{MIX_FIRST, MIX_SECOND, MIX_SHIFT, Simd};
use crate::PointSet;

/// Proof that the processor has AVX-512 with VBMI and BITALG.
///
/// The field is private, so each token comes from `detect`.
#[derive(Clone, Copy, Debug)]
pub struct Avx512(());

impl Avx512 {
    pub(super) fn detect() -> Option<Self> {
        let present = super::avx2::Avx2::detect().is_some()
            && is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512vl")
            && is_x86_feature_detected!("avx512vbmi")
            && is_x86_feature_detected!("avx512bitalg");
        present.then_some(Self(()))
    }
}

#[inline(always)]
fn vector(bytes: &Bytes) -> __m512i {
    // SAFETY: `Bytes` is 64 bytes with no padding, and any 64 bytes are a valid `__m512i`.
    unsafe { transmute(*bytes) }
}

#[inline(always)]
fn bytes(vector: __m512i) -> Bytes {
    // SAFETY: `__m512i` is 64 bytes with no padding, and any 64 bytes are a valid `Bytes`.
    unsafe { transmute(vector) }
}

#[inline(always)]
fn mix_words(_proof: Avx512, words: __m512i, salt: u16) -> __m512i {
    // SAFETY: the 16-bit products and shifts need AVX-512BW and the rest AVX-512F. `_proof` proves both.
    unsafe {
        let salted = _mm512_xor_si512(words, _mm512_set1_epi16(salt as i16));
        let words = _mm512_mullo_epi16(salted, _mm512_set1_epi16(MIX_FIRST as i16));
        let folded = _mm512_xor_si512(words, _mm512_srli_epi16::<{ MIX_SHIFT as u32 }>(words));
        _mm512_srli_epi16::<8>(_mm512_mullo_epi16(folded, _mm512_set1_epi16(MIX_SECOND as i16)))
    }
}

impl Simd for Avx512 {
    type Narrow = Self;

    #[inline(always)]
    fn narrow(self) -> Self {
        self
    }

    #[inline(always)]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,avx512bitalg,avx2,bmi1,bmi2,lzcnt,popcnt")]
        fn run<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: `run` enables just the ten features that `detect` tested, five through `Avx2::detect`.
        unsafe { run(work) }
    }

    #[inline(always)]
    fn splat(self, value: u8) -> Bytes {
        // SAFETY: the broadcast needs AVX-512F, which `self` proves.
        bytes(unsafe { _mm512_set1_epi8(value as i8) })
    }

    #[inline(always)]
    fn lookup(self, table: &Bytes, index: &Bytes) -> Bytes {
        // SAFETY: `vpermb` needs VBMI, which `self` proves. It reads six bits of each index, and no memory.
        bytes(unsafe { _mm512_permutexvar_epi8(vector(index), vector(table)) })
    }

    #[inline(always)]
    fn lanes_in(self, set: PointSet, index: &Bytes) -> PointSet {
        // SAFETY: the bit shuffle needs BITALG and the broadcast AVX-512F. `self` proves both.
        PointSet(unsafe { _mm512_bitshuffle_epi64_mask(_mm512_set1_epi64(set.0 as i64), vector(index)) })
    }

    #[inline(always)]
    fn equal(self, a: &Bytes, b: &Bytes) -> PointSet {
        // SAFETY: the test of bytes for equality needs AVX-512BW, which `self` proves.
        PointSet(unsafe { _mm512_cmpeq_epi8_mask(vector(a), vector(b)) })
    }

    #[inline(always)]
    fn less(self, a: &Bytes, b: &Bytes) -> PointSet {
        // SAFETY: the unsigned byte comparison needs AVX-512BW, which `self` proves.
        PointSet(unsafe { _mm512_cmplt_epu8_mask(vector(a), vector(b)) })
    }

    #[inline(always)]
    fn min(self, a: &Bytes, b: &Bytes) -> Bytes {
        // SAFETY: the byte minimum needs AVX-512BW, which `self` proves.
        bytes(unsafe { _mm512_min_epu8(vector(a), vector(b)) })
    }

    #[inline(always)]
    fn select(self, lanes: PointSet, a: &Bytes, b: &Bytes) -> Bytes {
        // SAFETY: the byte blend needs AVX-512BW, which `self` proves.
        bytes(unsafe { _mm512_mask_blend_epi8(lanes.0, vector(b), vector(a)) })
    }

    #[inline(always)]
    fn add(self, a: &Bytes, b: &Bytes) -> Bytes {
        // SAFETY: the byte arithmetic needs AVX-512BW and the broadcast AVX-512F. `self` proves both.
        bytes(unsafe {
            let sum = _mm512_add_epi8(vector(a), vector(b));
            _mm512_mask_sub_epi8(sum, _mm512_cmplt_epu8_mask(sum, vector(b)), sum, _mm512_set1_epi8(-1))
        })
    }

    #[inline(always)]
    fn mix(self, a: &Bytes, b: &Bytes, salt: u16) -> Bytes {
        // SAFETY: unpacking and packing need AVX-512BW, which `self` proves.
        bytes(unsafe {
            let low = mix_words(self, _mm512_unpacklo_epi8(vector(a), vector(b)), salt);
            let high = mix_words(self, _mm512_unpackhi_epi8(vector(a), vector(b)), salt);
            _mm512_packus_epi16(low, high)
        })
    }

    #[inline(always)]
    fn sum(self, a: &Bytes) -> u32 {
        // SAFETY: the sum of absolute differences needs AVX-512BW and the rest AVX-512F. `self` proves both.
        unsafe { _mm512_reduce_add_epi64(_mm512_sad_epu8(vector(a), _mm512_setzero_si512())) as u32 }
    }

    #[inline(always)]
    fn dot(self, a: &Bytes, weights: &Bytes) -> u32 {
        // SAFETY: the products need AVX-512BW and the rest AVX-512F. `self` proves both.
        unsafe {
            // Two products come to at most 2 · 255 · 64, which a signed word holds.
            let pairs = _mm512_maddubs_epi16(vector(a), vector(weights));
            _mm512_reduce_add_epi32(_mm512_madd_epi16(pairs, _mm512_set1_epi16(1))) as u32
        }
    }
}
