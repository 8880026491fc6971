//! Kernels for AVX2 with fused multiply-add and carry-less multiplication.

use std::arch::x86_64::*;

use crate::internal::{Pairs, Word};

use smallvec::SmallVec;

use super::{BinaryModulus, Lanes, Rows, Twiddle, portable};
use crate::ntt::{Basis, NARROW_BITS, PRIME_BITS};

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

    pub fn join(self, basis: &Basis, residues: &[u64], stride: usize, out: &mut [u64]) {
        match basis.plain.modulus[..] {
            [n] if basis.prime_bits() == NARROW_BITS => {
                simd!(Doubles::<true>::new(self, n).join(basis, residues, stride, out))
            }
            [n] if n >> PRIME_BITS == 0 => {
                simd!(Doubles::<false>::new(self, n).join(basis, residues, stride, out))
            }
            _ => portable::join(basis, residues, stride, out),
        }
    }

    pub fn add_rows(self, ring: &Word, out: &mut [u64], weights: &[u64], list: &[u64], rows: Rows) {
        // Each half of a sum has to fit a double.
        let size = 2 * (ring.get().ilog2() + 1) + weights.len().min(list.len()).max(1).ilog2() + 1;
        if size <= 50 {
            simd!(Doubles::new(self, ring.get()).add_rows::<false>(out, weights, list, rows))
        } else if ring.get() >> 32 == 0 && weights.len() >> 18 == 0 {
            simd!(Doubles::new(self, ring.get()).add_rows::<true>(out, weights, list, rows))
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

impl Doubles<false> {
    /// Row sums for a modulus below 2^32. With `SPLIT`, the high halves are also summed apart.
    #[target_feature(enable = "avx2,fma")]
    fn add_rows<const SPLIT: bool>(
        self,
        out: &mut [u64],
        weights: &[u64],
        list: &[u64],
        rows: Rows,
    ) {
        for (block, out) in out.chunks_mut(16).enumerate() {
            match out.len().div_ceil(4) {
                1 => self.add_block::<SPLIT, 1>(out, 16 * block, weights, list, rows),
                2 => self.add_block::<SPLIT, 2>(out, 16 * block, weights, list, rows),
                _ => self.add_block::<SPLIT, 4>(out, 16 * block, weights, list, rows),
            }
        }
    }

    #[inline]
    #[target_feature(enable = "avx2,fma")]
    fn add_block<const SPLIT: bool, const V: usize>(
        self,
        out: &mut [u64],
        column: usize,
        weights: &[u64],
        list: &[u64],
        rows: Rows,
    ) {
        let (mut wrapped, mut high) = ([_mm256_setzero_si256(); V], [_mm256_setzero_si256(); V]);
        let meeting = rows.meeting(column..column + out.len(), weights.len(), list.len());
        for (i, &weight) in meeting.clone().zip(weights.get(meeting).unwrap_or_default()) {
            let entries = window::<V>(list, rows.index(i, column));
            for v in 0..V {
                let product = _mm256_mul_epu32(_mm256_set1_epi64x(weight as i64), entries[v]);
                wrapped[v] = _mm256_add_epi64(wrapped[v], product);
                if SPLIT {
                    high[v] = _mm256_add_epi64(high[v], _mm256_srli_epi64::<32>(product));
                }
            }
        }
        let old = window::<V>(out, 0);
        for v in 0..V {
            let low = _mm256_sub_epi64(wrapped[v], _mm256_slli_epi64::<32>(high[v]));
            let mut sum = self.import(_mm256_castsi256_pd(_mm256_add_epi64(low, old[v])));
            if SPLIT {
                let high = self.tighten(self.import(_mm256_castsi256_pd(high[v])));
                sum = self.add(
                    sum,
                    self.tighten(_mm256_mul_pd(high, _mm256_set1_pd((1u64 << 32) as f64))),
                );
            }
            store(out.get_mut(4 * v..).unwrap_or_default(), self.to_words(self.tighten(sum)));
        }
    }
}

impl<const NARROW: bool> Doubles<NARROW> {
    /// [`Isa::join`](super::Isa::join) for a modulus below 2^50.
    #[target_feature(enable = "avx2,fma")]
    fn join(self, basis: &Basis, residues: &[u64], stride: usize, out: &mut [u64]) {
        let (count, cofactors) = (basis.primes.len(), &basis.plain.cofactors);
        let cofactors: SmallVec<[_; 4]> = cofactors.iter().map(|&c| self.twiddle(c)).collect();
        let weighted = |y, j: usize| self.scale(self.import(_mm256_castsi256_pd(y)), cofactors[j]);
        let bits = i64::from(basis.prime_bits());
        for (block, out) in out.chunks_mut(4).enumerate() {
            let (mut total, mut sum) = (_mm256_set1_epi64x(1 << (bits - 1)), _mm256_setzero_pd());
            for j in 0..count {
                let [y] = window(residues, (j * stride + 4 * block) as isize);
                (total, sum) = (_mm256_add_epi64(total, y), self.add(sum, weighted(y, j)));
            }
            let excess = weighted(_mm256_srlv_epi64(total, _mm256_set1_epi64x(bits)), count);
            store(out, self.to_words(self.tighten(self.add(sum, excess))));
        }
    }
}

/// Overwrites the first four words, or as many as there are.
#[inline]
#[target_feature(enable = "avx2")]
fn store(words: &mut [u64], x: __m256d) {
    // SAFETY: both sides are 32 bytes of plain data.
    let x: [u64; 4] = unsafe { std::mem::transmute(x) };
    match words.first_chunk_mut() {
        Some(whole) => *whole = x,
        None => words.iter_mut().zip(x).for_each(|(word, x)| *word = x),
    }
}

/// 4·V entries from `start` on, with zeros in place of those outside the list.
#[inline]
#[target_feature(enable = "avx2")]
fn window<const V: usize>(list: &[u64], start: isize) -> [__m256i; V] {
    if start >= 0 && start as usize + 4 * V <= list.len() {
        // SAFETY: all the entries are in the list.
        return unsafe { list.as_ptr().offset(start).cast::<[__m256i; V]>().read_unaligned() };
    }
    let mut vectors = [_mm256_setzero_si256(); V];
    for (vector, start) in vectors.iter_mut().zip((start..).step_by(4)) {
        let places =
            _mm256_add_epi64(_mm256_set1_epi64x(start as i64), _mm256_setr_epi64x(0, 1, 2, 3));
        let before_end = _mm256_cmpgt_epi64(_mm256_set1_epi64x(list.len() as i64), places);
        let inside = _mm256_andnot_si256(places, before_end);
        // SAFETY: the sign bit of a lane of `inside` is set only if its place is in the list.
        *vector =
            unsafe { _mm256_maskload_epi64(list.as_ptr().wrapping_offset(start).cast(), inside) };
    }
    vectors
}

/// Four residues as signed doubles, multiplied exactly by fused multiply-add.
///
/// A product or reduction lands within 0.63·q of zero, which is tight; loose is up to 4q, where
/// a quotient still fits the 51 bits that [`ROUND`] can round. The room between them lets a
/// radix-4 pass skip the reduction between its layers.
///
/// With `NARROW`, q is below 2^24 and a product up to 32q² needs no low half. A forward transform
/// then reduces no sums: in the 20 layers that such a q allows at most, they stay below 13q.
#[derive(Clone, Copy)]
pub struct Doubles<const NARROW: bool> {
    q: f64,
    inverse: f64,
}

/// Adding and subtracting this rounds a double of size below 2^51 to an integer.
const ROUND: f64 = (3u64 << 51) as f64;
/// The doubles from here to twice this hold the integers below 2^52 in their low bits.
const INTEGERS: f64 = (1u64 << 52) as f64;

impl<const NARROW: bool> Doubles<NARROW> {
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

    /// From doubles between −q and q to the bits of their residues.
    #[inline(always)]
    fn to_words(self, x: __m256d) -> __m256d {
        simd! {
            let (negative, integers) = (_mm256_cmp_pd::<_CMP_LT_OQ>(x, _mm256_setzero_pd()), _mm256_set1_pd(INTEGERS));
            let x = _mm256_add_pd(x, _mm256_and_pd(negative, _mm256_set1_pd(self.q)));
            _mm256_xor_pd(_mm256_add_pd(x, integers), integers)
        }
    }

    /// Adds a·b: whole if `NARROW`, and otherwise within q of zero, for a below 2q and a tight b.
    #[inline(always)]
    fn add_product(self, sum: __m256d, a: f64, b: __m256d) -> __m256d {
        simd! {
            let a = _mm256_set1_pd(a);
            if NARROW {
                return _mm256_fmadd_pd(a, b, sum);
            }
            let high = _mm256_mul_pd(a, b);
            _mm256_add_pd(sum, _mm256_add_pd(self.tighten(high), _mm256_fmsub_pd(a, b, high)))
        }
    }
}

impl<const NARROW: bool> Lanes for Doubles<NARROW> {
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
        self.to_words(self.scale(x, w))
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
    fn tighten_forward(self, x: __m256d) -> __m256d {
        if NARROW { x } else { self.tighten(x) }
    }

    #[inline(always)]
    fn scale(self, x: __m256d, Twiddle(w, quotient): Twiddle) -> __m256d {
        simd! {
            let w = _mm256_set1_pd(f64::from_bits(w));
            let high = _mm256_mul_pd(x, w);
            let reduced = self.subtract_multiple(high, x, f64::from_bits(quotient));
            if NARROW { reduced } else { _mm256_add_pd(reduced, _mm256_fmsub_pd(x, w, high)) }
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
