//! Kernels for AVX-512 with the 52-bit integer multiply-add (IFMA) and wide carry-less products.

/// Defines functions that may use this module's instructions.
macro_rules! avx512 {
    ($($function:item)*) => {$(
        #[target_feature(enable = "avx512f,avx512dq,avx512ifma,vpclmulqdq,bmi2")]
        $function
    )*};
}

/// Wraps intrinsics, or calls of functions defined by `avx512!`.
macro_rules! simd {
    ($($code:tt)*) => {
        // SAFETY: used only where a `Detected`, or a type built from one, is at hand.
        unsafe { $($code)* }
    };
}

mod carries;
mod carryless;
mod doubles;
mod lanes;
mod numbers;
mod residues;
mod rows;

use std::arch::x86_64::*;

pub use self::{lanes::Ifma, numbers::DigitDivisor, rows::RowSums};

/// Proof that the processor has the instructions of this module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Detected(super::avx2::Detected);

impl Detected {
    pub fn new() -> Option<Self> {
        let present = is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("avx512ifma")
            && is_x86_feature_detected!("vpclmulqdq")
            && is_x86_feature_detected!("bmi2");
        super::avx2::Detected::new().filter(|_| present).map(Self)
    }

    #[inline(always)]
    pub fn run<T>(self, work: impl FnOnce() -> T) -> T {
        simd!(enabled(work))
    }

    pub fn avx2(self) -> super::avx2::Detected {
        self.0
    }
}

type Vector = __m512i;

/// The bits of a digit: all that a multiplication reads of each lane.
const DIGIT: u32 = 52;
const DIGIT_MASK: u64 = (1 << DIGIT) - 1;

avx512! {
    fn enabled<T>(work: impl FnOnce() -> T) -> T {
        work()
    }

    #[inline]
    fn splat(x: u64) -> Vector {
        _mm512_set1_epi64(x as i64)
    }

    #[inline]
    fn add(a: Vector, b: Vector) -> Vector {
        _mm512_add_epi64(a, b)
    }

    #[inline]
    fn sub(a: Vector, b: Vector) -> Vector {
        _mm512_sub_epi64(a, b)
    }

    /// Adds the low digit of a·b.
    #[inline]
    fn add_low(sum: Vector, a: Vector, b: Vector) -> Vector {
        _mm512_madd52lo_epu64(sum, a, b)
    }

    /// Adds the high digit of a·b.
    #[inline]
    fn add_high(sum: Vector, a: Vector, b: Vector) -> Vector {
        _mm512_madd52hi_epu64(sum, a, b)
    }

    #[inline]
    fn digit(x: Vector) -> Vector {
        _mm512_and_si512(x, splat(DIGIT_MASK))
    }

    /// What is above the lowest digit.
    #[inline]
    fn carry(x: Vector) -> Vector {
        _mm512_srli_epi64::<DIGIT>(x)
    }

    /// Subtracts `bound` from the lanes that reach it.
    #[inline]
    fn below(x: Vector, bound: Vector) -> Vector {
        _mm512_min_epu64(x, sub(x, bound))
    }

    /// Shoup's product of the lowest digit of x with w, in 0..2q.
    #[inline]
    fn shoup(x: Vector, w: u64, quotient: u64, q: u64) -> Vector {
        let estimate = add_high(splat(0), x, splat(quotient));
        digit(add_low(add_low(splat(0), x, splat(w)), estimate, splat(q.wrapping_neg())))
    }

    /// (low + high·2^52)/2^52 modulo q, by Montgomery's reduction; at most q more than the quotient.
    #[inline]
    fn montgomery(low: Vector, high: Vector, q: u64, negated_inverse: u64) -> Vector {
        let factor = add_low(splat(0), low, splat(negated_inverse));
        add(add_high(high, factor, splat(q)), carry(add_low(low, factor, splat(q))))
    }

    /// The digits of a number below twice the modulus, reduced and with their carries done.
    #[inline]
    fn reduce_once<const L: usize>(mut sum: [Vector; L], modulus: &[u64; L]) -> [Vector; L] {
        let (mut difference, mut up, mut borrow) = (sum, splat(0), splat(0));
        for d in 0..L {
            let (kept, lowered) = (add(sum[d], up), add(sub(sum[d], splat(modulus[d])), borrow));
            (up, borrow) = (carry(kept), _mm512_srai_epi64::<DIGIT>(lowered));
            (sum[d], difference[d]) = (digit(kept), digit(lowered));
        }
        let negative = _mm512_movepi64_mask(borrow);
        for d in 0..L {
            sum[d] = _mm512_mask_blend_epi64(negative, difference[d], sum[d]);
        }
        sum
    }

    /// The first eight words, with zeros past the end.
    #[inline]
    fn load(words: &[u64]) -> Vector {
        let mask = _bzhi_u32(0xff, words.len().min(8) as u32) as u8;
        // SAFETY: the mask selects only words of the slice.
        unsafe { _mm512_maskz_loadu_epi64(mask, words.as_ptr().cast()) }
    }

    /// Overwrites the first eight words, or as many as there are.
    #[inline]
    fn store(words: &mut [u64], x: Vector) {
        let mask = _bzhi_u32(0xff, words.len().min(8) as u32) as u8;
        // SAFETY: the mask selects only words of the slice.
        unsafe { _mm512_mask_storeu_epi64(words.as_mut_ptr().cast(), mask, x) }
    }

    /// 8·V entries from `start` on, with zeros in place of those outside the list.
    #[inline]
    fn window<const V: usize>(list: &[u64], start: isize) -> [Vector; V] {
        if start >= 0 && start as usize + 8 * V <= list.len() {
            // SAFETY: all the entries are in the list.
            return unsafe { list.as_ptr().offset(start).cast::<[Vector; V]>().read_unaligned() };
        }
        // Further out nothing is inside, and from here no difference wraps around.
        let start = start.clamp(-64, list.len() as isize);
        let first = |count: isize| _bzhi_u64(u64::MAX, count.clamp(0, 64) as u32);
        let inside = first(list.len() as isize - start) & !first(-start);
        let mut vectors = [splat(0); V];
        for (v, vector) in vectors.iter_mut().enumerate() {
            let place = list.as_ptr().wrapping_offset(start).wrapping_add(8 * v);
            // SAFETY: bit i of `inside` is set only if `start + i` is an index of the list.
            *vector = unsafe { _mm512_maskz_loadu_epi64((inside >> (8 * v)) as u8, place.cast()) };
        }
        vectors
    }
}
