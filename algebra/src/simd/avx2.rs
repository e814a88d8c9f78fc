//! The lane operations on AVX2, in two halves: a product is eight shuffles and six blends, or two and one on 32 points.
#![allow(unsafe_code)]
#![warn(clippy::undocumented_unsafe_blocks)]

use std::arch::asm;
use std::arch::x86_64::*;
use std::mem::transmute;

use super::bytes::Bytes;
use super::lanes::{MIX_FIRST, MIX_SECOND, MIX_SHIFT, Simd};
use crate::PointSet;

/// Proof that the processor has AVX2 and the bit instructions that came with it.
///
/// The field is private, so each token comes from `detect` or from another token.
#[derive(Clone, Copy, Debug)]
pub struct Avx2<const NARROW: bool = false>(());

const BIT_OF_EACH_BYTE: i64 = 0x8040_2010_0804_0201_u64 as i64;

#[inline(always)]
fn halves(bytes: &Bytes) -> [__m256i; 2] {
    // SAFETY: `Bytes` is 64 bytes with no padding, and any 32 bytes are a valid `__m256i`.
    unsafe { transmute(*bytes) }
}

/// A load can broadcast a quarter to both sides of a register, where a half would need a permute.
#[inline(always)]
fn quarters(bytes: &Bytes) -> [[__m128i; 2]; 2] {
    // SAFETY: `Bytes` is 64 bytes with no padding, and any 16 bytes are a valid `__m128i`.
    unsafe { transmute(*bytes) }
}

#[inline(always)]
fn bytes(halves: [__m256i; 2]) -> Bytes {
    // SAFETY: two `__m256i` are 64 bytes with no padding, and any 64 bytes are a valid `Bytes`.
    unsafe { transmute(halves) }
}

/// `_mm256_blendv_epi8`. The optimiser reads that intrinsic as a vector of single bits, and in some loops it then moves
/// the lanes one at a time, which is several times as slow. It leaves assembly alone.
#[inline]
#[target_feature(enable = "avx2")]
fn blend(clear: __m256i, set: __m256i, top_bits: __m256i) -> __m256i {
    let chosen;
    // SAFETY: the instruction needs AVX2, which this function enables. It touches only the four registers.
    unsafe {
        asm!(
            "vpblendvb {}, {}, {}, {}",
            lateout(ymm_reg) chosen, in(ymm_reg) clear, in(ymm_reg) set, in(ymm_reg) top_bits,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    chosen
}

/// `_mm256_movemask_epi8`, in assembly for the same reason as [`blend`].
#[inline]
#[target_feature(enable = "avx2")]
fn byte_mask(top_bits: __m256i) -> u32 {
    let mask;
    // SAFETY: the instruction needs AVX2, which this function enables. It touches only the two registers.
    unsafe {
        asm!(
            "vpmovmskb {:e}, {}",
            lateout(reg) mask, in(ymm_reg) top_bits,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    mask
}

/// Evaluates the expression for both halves of the named operands.
macro_rules! by_halves {
    ($($name:ident),+ => $value:expr) => {{
        $(let $name = halves($name);)+
        [{ $(let $name = $name[0];)+ $value }, { $(let $name = $name[1];)+ $value }]
    }};
}

impl Avx2 {
    pub(super) fn detect() -> Option<Self> {
        let present = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("lzcnt")
            && is_x86_feature_detected!("popcnt");
        present.then_some(Self(()))
    }
}

impl<const NARROW: bool> Avx2<NARROW> {
    #[inline(always)]
    fn top_bits(self, [low, high]: [__m256i; 2]) -> PointSet {
        // SAFETY: the byte mask needs AVX2, which `self` proves.
        let (low, high) = unsafe { (byte_mask(low), byte_mask(high)) };
        PointSet(u64::from(low) | u64::from(high) << 32)
    }

    /// All ones in the lanes whose bit is set.
    #[inline(always)]
    fn spread(self, lanes: u32) -> __m256i {
        // SAFETY: the constants need AVX, and the shuffle and the bit test AVX2. `self` proves both.
        unsafe {
            let byte_of_lane =
                _mm256_setr_epi64x(0, 0x0101_0101_0101_0101, 0x0202_0202_0202_0202, 0x0303_0303_0303_0303);
            let bits = _mm256_set1_epi64x(BIT_OF_EACH_BYTE);
            let copies = _mm256_shuffle_epi8(_mm256_set1_epi32(lanes as i32), byte_of_lane);
            _mm256_cmpeq_epi8(_mm256_and_si256(copies, bits), bits)
        }
    }

    /// Looks up the low five bits of each index in 32 bytes.
    #[inline(always)]
    fn lookup_half(self, table: [__m128i; 2], index: __m256i) -> __m256i {
        // SAFETY: the broadcasts, shuffles and blend need AVX2, which `self` proves. They read no memory.
        unsafe {
            let nibble = _mm256_and_si256(index, _mm256_set1_epi8(15));
            let low = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(table[0]), nibble);
            let high = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(table[1]), nibble);
            // A blend reads the top bit of each byte, so bit 4 of the index is shifted there.
            blend(low, high, _mm256_slli_epi16::<3>(index))
        }
    }

    #[inline(always)]
    fn mix_words(self, words: __m256i, salt: u16) -> __m256i {
        // SAFETY: the 16-bit products and shifts need AVX2, which `self` proves.
        unsafe {
            let salted = _mm256_xor_si256(words, _mm256_set1_epi16(salt as i16));
            let words = _mm256_mullo_epi16(salted, _mm256_set1_epi16(MIX_FIRST as i16));
            let folded = _mm256_xor_si256(words, _mm256_srli_epi16::<MIX_SHIFT>(words));
            _mm256_srli_epi16::<8>(_mm256_mullo_epi16(folded, _mm256_set1_epi16(MIX_SECOND as i16)))
        }
    }
}

impl<const NARROW: bool> Simd for Avx2<NARROW> {
    type Narrow = Avx2<true>;

    #[inline(always)]
    fn narrow(self) -> Avx2<true> {
        Avx2(())
    }

    #[inline(always)]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
        fn run<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: `run` enables just the five features that `detect` tested before `self` could exist.
        unsafe { run(work) }
    }

    #[inline(always)]
    fn splat(self, value: u8) -> Bytes {
        // SAFETY: the broadcast needs AVX, which is part of the AVX2 that `self` proves.
        bytes([unsafe { _mm256_set1_epi8(value as i8) }; 2])
    }

    #[inline(always)]
    fn lookup(self, table: &Bytes, index: &Bytes) -> Bytes {
        let [low, high] = quarters(table);
        if NARROW {
            return bytes([self.lookup_half(low, halves(index)[0]), halves(table)[1]]);
        }
        // SAFETY: the shift and the blend need AVX2, which `self` proves.
        bytes(by_halves!(index => unsafe {
            blend(self.lookup_half(low, index), self.lookup_half(high, index), _mm256_slli_epi16::<2>(index))
        }))
    }

    #[inline(always)]
    fn lanes_in(self, set: PointSet, index: &Bytes) -> PointSet {
        // SAFETY: the shuffles and the bit test need AVX2, which `self` proves. They read no memory.
        let lanes = self.top_bits(by_halves!(index => unsafe {
            let seven = _mm256_set1_epi8(7);
            let byte_number = _mm256_and_si256(_mm256_srli_epi16::<3>(index), seven);
            let byte = _mm256_shuffle_epi8(_mm256_set1_epi64x(set.0 as i64), byte_number);
            let bit = _mm256_shuffle_epi8(_mm256_set1_epi64x(BIT_OF_EACH_BYTE), _mm256_and_si256(index, seven));
            _mm256_cmpeq_epi8(_mm256_and_si256(byte, bit), bit)
        }));
        if NARROW { PointSet(u64::from(lanes.0 as u32) | set.0 >> 32 << 32) } else { lanes }
    }

    #[inline(always)]
    fn equal(self, a: &Bytes, b: &Bytes) -> PointSet {
        // SAFETY: the byte comparison needs AVX2, which `self` proves.
        self.top_bits(by_halves!(a, b => unsafe { _mm256_cmpeq_epi8(a, b) }))
    }

    #[inline(always)]
    fn less(self, a: &Bytes, b: &Bytes) -> PointSet {
        !self.equal(&self.min(a, b), b)
    }

    #[inline(always)]
    fn min(self, a: &Bytes, b: &Bytes) -> Bytes {
        // SAFETY: the byte minimum needs AVX2, which `self` proves.
        bytes(by_halves!(a, b => unsafe { _mm256_min_epu8(a, b) }))
    }

    #[inline(always)]
    fn select(self, lanes: PointSet, a: &Bytes, b: &Bytes) -> Bytes {
        let chosen = &bytes([self.spread(lanes.0 as u32), self.spread((lanes.0 >> 32) as u32)]);
        // SAFETY: the byte blend needs AVX2, which `self` proves.
        bytes(by_halves!(a, b, chosen => unsafe { blend(b, a, chosen) }))
    }

    #[inline(always)]
    fn add(self, a: &Bytes, b: &Bytes) -> Bytes {
        // SAFETY: the byte arithmetic needs AVX2, which `self` proves.
        bytes(by_halves!(a, b => unsafe {
            // This is a + b − 255 if there is a carry, which is one more than the wrapped sum, and 0 if there is none.
            let with_carry = _mm256_subs_epu8(a, _mm256_xor_si256(b, _mm256_set1_epi8(-1)));
            _mm256_max_epu8(_mm256_add_epi8(a, b), with_carry)
        }))
    }

    #[inline(always)]
    fn mix(self, a: &Bytes, b: &Bytes, salt: u16) -> Bytes {
        // SAFETY: unpacking and packing need AVX2, which `self` proves.
        let [low, high] = by_halves!(a, b => unsafe {
            let low = self.mix_words(_mm256_unpacklo_epi8(a, b), salt);
            _mm256_packus_epi16(low, self.mix_words(_mm256_unpackhi_epi8(a, b), salt))
        });
        bytes([low, if NARROW { halves(&Bytes::ZERO)[1] } else { high }])
    }

    #[inline(always)]
    fn sum(self, a: &Bytes) -> u32 {
        // SAFETY: the sum of absolute differences needs AVX2, which `self` proves.
        let [low, high] = by_halves!(a => unsafe { _mm256_sad_epu8(a, _mm256_setzero_si256()) });
        // SAFETY: the wide sum and the extraction need AVX2, which `self` proves. The rest needs no more.
        unsafe {
            let four = _mm256_add_epi64(low, high);
            let two = _mm_add_epi64(_mm256_castsi256_si128(four), _mm256_extracti128_si256::<1>(four));
            _mm_cvtsi128_si32(_mm_add_epi64(two, _mm_unpackhi_epi64(two, two))) as u32
        }
    }

    #[inline(always)]
    fn dot(self, a: &Bytes, weights: &Bytes) -> u32 {
        // SAFETY: the products need AVX2, which `self` proves.
        let [low, high] = by_halves!(a, weights => unsafe {
            // Two products come to at most 2 · 255 · 64, which a signed word holds.
            _mm256_madd_epi16(_mm256_maddubs_epi16(a, weights), _mm256_set1_epi16(1))
        });
        // SAFETY: the wide sum and the extraction need AVX2, which `self` proves. The rest needs no more.
        unsafe {
            let eight = if NARROW { low } else { _mm256_add_epi32(low, high) };
            let four = _mm_add_epi32(_mm256_castsi256_si128(eight), _mm256_extracti128_si256::<1>(eight));
            let two = _mm_add_epi32(four, _mm_unpackhi_epi64(four, four));
            _mm_cvtsi128_si32(_mm_add_epi32(two, _mm_srli_epi64::<32>(two))) as u32
        }
    }

    #[inline(always)]
    fn select_equal(self, one: &Bytes, other: &Bytes, a: &Bytes, b: &Bytes) -> Bytes {
        // SAFETY: the byte comparison and the blend need AVX2, which `self` proves.
        bytes(by_halves!(one, other, a, b => unsafe { blend(b, a, _mm256_cmpeq_epi8(one, other)) }))
    }
}
