//! Residues of up to eight words, with the loops over the words unrolled.

use padic_core::internal::{
    base::Pairs,
    kernel::{Isa, Rows},
    product::Convolver,
    ring::{LimbSum, Limbs, Modular, Ring},
};
use rug::{Integer, integer::Order};

use super::fixed;
use crate::{
    coefficient::{Coefficients, Elements, Slots, sum_columns},
    thresholds::Thresholds,
};

#[derive(Debug)]
pub struct FixedLimbs<const N: usize> {
    pub ring: Limbs<N>,
    pub isa: Isa,
}

// The two long routines stay out of line: a call costs little beside them, and copies of them in
// every loop would cost the build much.
impl<const N: usize> FixedLimbs<N> {
    #[inline(never)]
    fn accumulate(sum: &mut LimbSum<N>, a: &[u64; N], b: &[u64; N]) {
        sum.add_product(a, b);
    }

    #[inline(never)]
    fn reduce_into(&self, sum: &mut LimbSum<N>, out: &mut [u64]) {
        self.add(out, &self.ring.settle(std::mem::replace(sum, LimbSum::ZERO)));
    }
}

impl<const N: usize> Coefficients for FixedLimbs<N> {
    #[inline(always)]
    fn width(&self) -> usize {
        N
    }

    fn thresholds(&self) -> Thresholds {
        Thresholds::modular(self.isa, 64 * N as u64)
    }

    fn convolver(&self) -> Option<Convolver> {
        // A product in Montgomery's form needs the factor 1/R, which the number 1 stands for.
        let one_over_r = self.ring.residue(&std::array::from_fn(|i| u64::from(i == 0)));
        Convolver::new(self.isa, self.ring.modulus(), false, one_over_r, N)
    }
}

impl<const N: usize> Slots for FixedLimbs<N> {
    const FIXED_WIDTH: usize = N;
    const HAS_LONG_SUM: bool = N > 2;

    type Sum = LimbSum<N>;

    #[inline]
    fn add(&self, out: &mut [u64], a: &[u64]) {
        let sum = self.ring.add(fixed(out), fixed(a));
        out[..N].copy_from_slice(&sum);
    }

    #[inline]
    fn subtract(&self, out: &mut [u64], a: &[u64]) {
        let difference = self.ring.sub(fixed(out), fixed(a));
        out[..N].copy_from_slice(&difference);
    }

    #[inline(always)]
    fn empty_sum(&self) -> LimbSum<N> {
        LimbSum::ZERO
    }

    #[inline(always)]
    fn add_products<'a>(&self, sum: &mut LimbSum<N>, pairs: impl Pairs<'a, [u64]>) {
        for (a, b) in pairs {
            if N == 2 {
                sum.add_product(fixed(a), fixed(b));
            } else {
                Self::accumulate(sum, fixed(a), fixed(b));
            }
        }
    }

    #[inline(always)]
    fn settle(&self, sum: &mut LimbSum<N>, out: &mut [u64]) {
        self.reduce_into(sum, out);
    }

    #[inline]
    fn swap_sum(&self, sum: &mut LimbSum<N>, words: &mut [u64]) {
        std::mem::replace(sum, LimbSum::from_words(words)).write_words(words);
    }

    fn sum_rows(&self, out: &mut [u64], weights: &[u64], list: &[u64], rows: Rows) {
        if N > 2 || !self.isa.favours_double_rows(weights.len() / N, out.len() / N) {
            return sum_columns(self, out, weights, list, rows);
        }
        self.isa.add_double_rows(
            (self.ring.bits(), false),
            out,
            [weights, list],
            rows,
            &|out, sums| {
                for (out, sum) in out.chunks_exact_mut(N).zip(sums) {
                    self.reduce_into(&mut LimbSum::from_words(sum), out);
                }
            },
        );
    }

    #[inline]
    fn squares_by_rows(&self, len: usize) -> bool {
        N == 2 && self.isa.favours_double_rows(len / 2, len)
    }
}

impl<const N: usize> Elements for FixedLimbs<N> {
    fn write_integer(&self, out: &mut [u64], n: &Integer) {
        out.copy_from_slice(&self.ring.integer(n));
    }

    fn write_number(&self, out: &mut Integer, a: &[u64]) {
        out.assign_digits(&self.ring.leave(fixed(a)), Order::Lsf);
    }

    fn write_inverse(&self, out: &mut [u64], a: &[u64]) -> bool {
        self.ring.inverse(fixed(a)).map(|inverse| out.copy_from_slice(&inverse)).is_some()
    }
}
