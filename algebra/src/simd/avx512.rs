//! The lane operations on AVX-512 with VBMI and BITALG: a product is one `vpermb`.
//!
//! Every `unsafe` block here calls intrinsics of the features that [`Avx512::detect`] tests, the only source of a
//! token, or casts between two 64-byte types in which every bit pattern is valid.
#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::mem::transmute;

use super::bytes::Bytes;
use super::lanes::{MIX_FIRST, MIX_SECOND, MIX_SHIFT, Simd};
use crate::PointSet;

/// Proof that the processor has AVX-512 with VBMI and BITALG.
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
    unsafe { transmute(*bytes) }
}

#[inline(always)]
fn bytes(vector: __m512i) -> Bytes {
    unsafe { transmute(vector) }
}

#[inline(always)]
fn mix_words(_proof: Avx512, words: __m512i, salt: u16) -> __m512i {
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
        unsafe { run(work) }
    }

    #[inline(always)]
    fn splat(self, value: u8) -> Bytes {
        bytes(unsafe { _mm512_set1_epi8(value as i8) })
    }

    #[inline(always)]
    fn lookup(self, table: &Bytes, index: &Bytes) -> Bytes {
        bytes(unsafe { _mm512_permutexvar_epi8(vector(index), vector(table)) })
    }

    #[inline(always)]
    fn lanes_in(self, set: PointSet, index: &Bytes) -> PointSet {
        PointSet(unsafe { _mm512_bitshuffle_epi64_mask(_mm512_set1_epi64(set.0 as i64), vector(index)) })
    }

    #[inline(always)]
    fn equal(self, a: &Bytes, b: &Bytes) -> PointSet {
        PointSet(unsafe { _mm512_cmpeq_epi8_mask(vector(a), vector(b)) })
    }

    #[inline(always)]
    fn less(self, a: &Bytes, b: &Bytes) -> PointSet {
        PointSet(unsafe { _mm512_cmplt_epu8_mask(vector(a), vector(b)) })
    }

    #[inline(always)]
    fn min(self, a: &Bytes, b: &Bytes) -> Bytes {
        bytes(unsafe { _mm512_min_epu8(vector(a), vector(b)) })
    }

    #[inline(always)]
    fn select(self, lanes: PointSet, a: &Bytes, b: &Bytes) -> Bytes {
        bytes(unsafe { _mm512_mask_blend_epi8(lanes.0, vector(b), vector(a)) })
    }

    #[inline(always)]
    fn add(self, a: &Bytes, b: &Bytes) -> Bytes {
        bytes(unsafe {
            let sum = _mm512_add_epi8(vector(a), vector(b));
            _mm512_mask_sub_epi8(sum, _mm512_cmplt_epu8_mask(sum, vector(b)), sum, _mm512_set1_epi8(-1))
        })
    }

    #[inline(always)]
    fn mix(self, a: &Bytes, b: &Bytes, salt: u16) -> Bytes {
        bytes(unsafe {
            let low = mix_words(self, _mm512_unpacklo_epi8(vector(a), vector(b)), salt);
            let high = mix_words(self, _mm512_unpackhi_epi8(vector(a), vector(b)), salt);
            _mm512_packus_epi16(low, high)
        })
    }

    #[inline(always)]
    fn sum(self, a: &Bytes) -> u32 {
        unsafe { _mm512_reduce_add_epi64(_mm512_sad_epu8(vector(a), _mm512_setzero_si512())) as u32 }
    }
}
