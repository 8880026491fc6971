//! Kernels for AVX2 with fused multiply-add and carry-less multiplication.

use std::arch::x86_64::*;

use padic_core::internal::{Pairs, Word};

use super::{BinaryModulus, Lanes, Rows, Twiddle, portable};

/// Proof that the processor has the instructions of this module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Detected(());

/// Wraps intrinsics of this module's instruction set.
macro_rules! simd {
    ($($code:tt)*) => {
        // SAFETY: used only where a `Detected`, or a type built from one, is at hand.
        unsafe { $($code)* }
    };
}

#[target_feature(enable = "avx2,fma,bmi2,pclmulqdq")]
fn enabled<T>(work: impl FnOnce() -> T) -> T {
    work()
}

impl Detected {
    pub fn new() -> Option<Self> {
        let present = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("fma")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("pclmulqdq");
        present.then_some(Self(()))
    }

    pub fn add_carryless_product(self, out: &mut [u64], a: &[u64], b: &[u64]) {
        simd!(enabled(
            #[inline(always)]
            || add_carryless_product(out, a, b)
        ))
    }

    #[inline]
    pub fn binary_dot<'a>(self, modulus: &BinaryModulus, pairs: impl Pairs<'a, u128>) -> u128 {
        simd!(binary_dot(modulus, pairs))
    }

    pub fn add_rows(self, ring: &Word, out: &mut [u64], weights: &[u64], list: &[u64], rows: Rows) {
        if ring.get() >> 32 == 0 && weights.len() > 2 {
            simd!(add_short_rows(ring, out, weights, list, rows))
        } else {
            simd!(enabled(
                #[inline(always)]
                || portable::add_rows(ring, out, weights, list, rows)
            ))
        }
    }
}

#[target_feature(enable = "avx2,bmi2,pclmulqdq")]
fn binary_dot<'a>(modulus: &BinaryModulus, pairs: impl Pairs<'a, u128>) -> u128 {
    modulus.dot(pairs, |a, b| {
        let product =
            _mm_clmulepi64_si128::<0>(_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64));
        // SAFETY: both sides are 16 bytes of plain integers.
        unsafe { std::mem::transmute::<__m128i, u128>(product) }
    })
}

#[inline]
#[target_feature(enable = "avx2,pclmulqdq")]
fn add_carryless_product(out: &mut [u64], a: &[u64], b: &[u64]) {
    let mut carry = 0;
    for (j, out) in out[..a.len() + b.len()].iter_mut().enumerate() {
        let meeting = Rows::Shifts { offset: 0 }.meeting(j..j + 1, a.len(), b.len());
        let mut sum = _mm_cvtsi64_si128(carry);
        let first = (j + 1 - meeting.start).min(b.len());
        for (&a, &b) in a[meeting.start.min(a.len())..].iter().zip(b[..first].iter().rev()) {
            let (a, b) = (_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64));
            sum = _mm_xor_si128(sum, _mm_clmulepi64_si128::<0>(a, b));
        }
        *out ^= _mm_cvtsi128_si64(sum) as u64;
        carry = _mm_extract_epi64::<1>(sum);
    }
}

/// Row sums for a modulus below 2^32, eight columns at a time.
#[target_feature(enable = "avx2,bmi2")]
fn add_short_rows(ring: &Word, out: &mut [u64], weights: &[u64], list: &[u64], rows: Rows) {
    for (block, out) in out.chunks_mut(8).enumerate() {
        // The sums of the products modulo 2^64, and of their high halves, give the exact sums.
        let (mut wrapped, mut high) = ([_mm256_setzero_si256(); 2], [_mm256_setzero_si256(); 2]);
        for i in rows.meeting(8 * block..8 * block + out.len(), weights.len(), list.len()) {
            let weight = _mm256_set1_epi64x(weights[i] as i64);
            for v in 0..2 {
                let product =
                    _mm256_mul_epu32(weight, window(list, rows.index(i, 8 * block + 4 * v)));
                wrapped[v] = _mm256_add_epi64(wrapped[v], product);
                high[v] = _mm256_add_epi64(high[v], _mm256_srli_epi64::<32>(product));
            }
        }
        // SAFETY: both sides are 128 bytes of plain integers.
        let [wrapped, high]: [[u64; 8]; 2] = unsafe { std::mem::transmute([wrapped, high]) };
        for (j, out) in out.iter_mut().enumerate() {
            let low = wrapped[j].wrapping_sub(high[j] << 32);
            *out = ring.reduce((u128::from(high[j]) << 32) + u128::from(low + *out));
        }
    }
}

/// Four entries from `start` on, with zeros in place of those outside the list.
#[inline]
#[target_feature(enable = "avx2")]
fn window(list: &[u64], start: isize) -> __m256i {
    if let Some(inside) = list.get(start as usize..).and_then(<[u64]>::first_chunk::<4>) {
        // SAFETY: `inside` is 32 readable bytes.
        return unsafe { _mm256_loadu_si256(inside.as_ptr().cast()) };
    }
    let places = _mm256_add_epi64(_mm256_set1_epi64x(start as i64), _mm256_setr_epi64x(0, 1, 2, 3));
    let before_end = _mm256_cmpgt_epi64(_mm256_set1_epi64x(list.len() as i64), places);
    let inside = _mm256_andnot_si256(places, before_end);
    // SAFETY: the sign bit of a lane of `inside` is set only if its place is in the list.
    unsafe { _mm256_maskload_epi64(list.as_ptr().wrapping_offset(start).cast(), inside) }
}

/// Four residues as signed doubles, multiplied exactly by fused multiply-add.
///
/// A product or reduction lands within 0.63·q of zero, which is tight; loose is up to 4q, where
/// a quotient still fits the 51 bits that [`ROUND`] can round. The room between them lets a
/// radix-4 pass skip the reduction between its layers.
#[derive(Clone, Copy)]
pub struct Doubles {
    q: f64,
    inverse: f64,
}

/// Adding and subtracting this rounds a double of size below 2^51 to an integer.
const ROUND: f64 = (3u64 << 51) as f64;
/// The doubles from here to twice this hold the integers below 2^52 in their low bits.
const INTEGERS: f64 = (1u64 << 52) as f64;

impl Doubles {
    pub fn new(_: Detected, q: u64) -> Self {
        Self { q: q as f64, inverse: 1.0 / q as f64 }
    }

    /// x − q·round(estimate·factor).
    #[inline(always)]
    fn subtract_multiple(self, x: __m256d, estimate: __m256d, factor: f64) -> __m256d {
        simd! {
            let round = _mm256_set1_pd(ROUND);
            let quotient = _mm256_fmadd_pd(estimate, _mm256_set1_pd(factor), round);
            _mm256_fnmadd_pd(_mm256_sub_pd(quotient, round), _mm256_set1_pd(self.q), x)
        }
    }

    /// Adds a·b, which comes within q of zero if a is below 2q and b is tight.
    #[inline(always)]
    fn add_product(self, sum: __m256d, a: f64, b: __m256d) -> __m256d {
        simd! {
            let a = _mm256_set1_pd(a);
            let high = _mm256_mul_pd(a, b);
            _mm256_add_pd(sum, _mm256_add_pd(self.tighten(high), _mm256_fmsub_pd(a, b, high)))
        }
    }
}

impl Lanes for Doubles {
    const WIDTH: usize = 4;
    const PRODUCT_SHIFT: u32 = 0;
    type Vector = __m256d;
    type Sum = __m256d;

    #[inline(always)]
    fn run<T>(self, work: impl FnOnce() -> T) -> T {
        simd!(enabled(work))
    }

    fn vectors(words: &[u64]) -> &[__m256d] {
        // SAFETY: every bit pattern is a valid vector.
        let (unaligned, vectors, _) = unsafe { words.align_to() };
        assert!(unaligned.is_empty());
        vectors
    }

    fn vectors_mut(words: &mut [u64]) -> &mut [__m256d] {
        // SAFETY: every bit pattern is valid as a vector and as words.
        let (unaligned, vectors, _) = unsafe { words.align_to_mut() };
        assert!(unaligned.is_empty());
        vectors
    }

    fn twiddle(self, w: u64) -> Twiddle {
        let w = if 2.0 * w as f64 > self.q { w as f64 - self.q } else { w as f64 };
        Twiddle(w.to_bits(), (w / self.q).to_bits())
    }

    #[inline(always)]
    fn import(self, x: __m256d) -> __m256d {
        simd!(_mm256_sub_pd(_mm256_or_pd(x, _mm256_set1_pd(INTEGERS)), _mm256_set1_pd(INTEGERS)))
    }

    #[inline(always)]
    fn export(self, x: __m256d, w: Twiddle) -> __m256d {
        simd! {
            let (x, integers) = (self.scale(x, w), _mm256_set1_pd(INTEGERS));
            let negative = _mm256_cmp_pd::<_CMP_LT_OQ>(x, _mm256_setzero_pd());
            let x = _mm256_add_pd(x, _mm256_and_pd(negative, _mm256_set1_pd(self.q)));
            _mm256_xor_pd(_mm256_add_pd(x, integers), integers)
        }
    }

    #[inline(always)]
    fn tighten(self, x: __m256d) -> __m256d {
        self.subtract_multiple(x, x, self.inverse)
    }

    #[inline(always)]
    fn tighten_between_layers(self, x: __m256d) -> __m256d {
        x
    }

    #[inline(always)]
    fn scale(self, x: __m256d, Twiddle(w, quotient): Twiddle) -> __m256d {
        simd! {
            let w = _mm256_set1_pd(f64::from_bits(w));
            let high = _mm256_mul_pd(x, w);
            let reduced = self.subtract_multiple(high, x, f64::from_bits(quotient));
            _mm256_add_pd(reduced, _mm256_fmsub_pd(x, w, high))
        }
    }

    #[inline(always)]
    fn add(self, x: __m256d, y: __m256d) -> __m256d {
        simd!(_mm256_add_pd(x, y))
    }

    #[inline(always)]
    fn sub(self, x: __m256d, y: __m256d) -> __m256d {
        simd!(_mm256_sub_pd(x, y))
    }

    #[inline(always)]
    fn neg(self, x: __m256d) -> __m256d {
        simd!(_mm256_xor_pd(x, _mm256_set1_pd(-0.0)))
    }

    #[inline(always)]
    fn empty_sum(self) -> __m256d {
        simd!(_mm256_setzero_pd())
    }

    #[inline(always)]
    fn add_leaf_product(self, sum: __m256d, a: &__m256d, b: __m256d, wrapped: __m256d) -> __m256d {
        // SAFETY: a vector is four doubles, and more strictly aligned than they are.
        let a = unsafe { &*std::ptr::from_ref(a).cast::<[f64; 4]>() };
        simd! {
            let b = self.tighten(b);
            let by_two = _mm256_permute2f128_pd::<0x21>(wrapped, b);
            let sum = self.add_product(sum, a[0], b);
            let sum = self.add_product(sum, a[1], _mm256_shuffle_pd::<0b0101>(by_two, b));
            let sum = self.add_product(sum, a[2], by_two);
            self.tighten(self.add_product(sum, a[3], _mm256_shuffle_pd::<0b0101>(wrapped, by_two)))
        }
    }

    #[inline(always)]
    fn settle(self, sum: __m256d) -> __m256d {
        sum
    }
}
