//! Residues modulo a power of two of one or two words, whose arithmetic wraps around.

use padic_core::internal::{
    base::Pairs,
    kernel::{Isa, Rows},
    product::Convolver,
    ring::{Big, Modular, PowerOfTwo, Ring},
};
use rug::{Integer, integer::Order};

use super::{fixed, wide::Wide};
use crate::{
    coefficient::{Coefficients, Elements, Slots, sum_columns},
    thresholds::Thresholds,
};

#[derive(Debug)]
pub struct Wrapping<const N: usize> {
    pub ring: PowerOfTwo<N>,
    pub isa: Isa,
}

impl<const N: usize> Coefficients for Wrapping<N> {
    #[inline(always)]
    fn width(&self) -> usize {
        N
    }

    fn thresholds(&self) -> Thresholds {
        Thresholds::wrapping(self.isa, self.ring.exponent())
    }

    fn convolver(&self) -> Option<Convolver> {
        Convolver::new(self.isa, self.ring.modulus(), false, 1.into(), N)
    }

    fn long_product(&self, a: &[u64], b: &[u64]) -> Option<Vec<u64>> {
        let words = Integer::from(1) << (64 * N);
        let mut product = Wide::new(Big::new(words), self.isa).long_product(a, b)?;
        product.as_chunks_mut().0.iter_mut().for_each(|c| *c = self.ring.reduce(*c));
        Some(product)
    }
}

impl<const N: usize> Slots for Wrapping<N> {
    const HAS_ROW_KERNEL: bool = N == 1;
    const FIXED_WIDTH: usize = N;

    type Sum = [u64; N];

    #[inline(always)]
    fn add(&self, out: &mut [u64], a: &[u64]) {
        let sum = self.ring.add(fixed(out), fixed(a));
        out[..N].copy_from_slice(&sum);
    }

    #[inline(always)]
    fn subtract(&self, out: &mut [u64], a: &[u64]) {
        let difference = self.ring.sub(fixed(out), fixed(a));
        out[..N].copy_from_slice(&difference);
    }

    #[inline(always)]
    fn empty_sum(&self) -> [u64; N] {
        [0; N]
    }

    #[inline(always)]
    fn add_products<'a>(&self, sum: &mut [u64; N], pairs: impl Pairs<'a, [u64]>) {
        *sum = self.ring.add(sum, &self.ring.dot(pairs.map(|(a, b)| (fixed(a), fixed(b)))));
    }

    #[inline(always)]
    fn settle(&self, sum: &mut [u64; N], out: &mut [u64]) {
        self.add(out, &std::mem::replace(sum, [0; N]));
    }

    fn sum_rows(&self, out: &mut [u64], weights: &[u64], list: &[u64], rows: Rows) {
        if N == 1 {
            let mask = self.ring.reduce([u64::MAX; N])[0];
            return self.isa.add_wrapping_rows(mask, out, weights, list, rows);
        } else if !self.isa.favours_double_rows(weights.len() / N, out.len() / N) {
            return sum_columns(self, out, weights, list, rows);
        }
        let size = (self.ring.exponent(), true);
        self.isa.add_double_rows(size, out, [weights, list], rows, &|out, sums| {
            out.chunks_exact_mut(N).zip(sums).for_each(|(out, sum)| self.add(out, sum));
        });
    }

    #[inline]
    fn squares_by_rows(&self, len: usize) -> bool {
        N == 1 || self.isa.favours_double_rows(len / 2, len)
    }
}

impl<const N: usize> Elements for Wrapping<N> {
    fn write_integer(&self, out: &mut [u64], n: &Integer) {
        out.copy_from_slice(&self.ring.integer(n));
    }

    fn write_number(&self, out: &mut Integer, a: &[u64]) {
        out.assign_digits(a, Order::Lsf);
    }

    fn write_inverse(&self, out: &mut [u64], a: &[u64]) -> bool {
        self.ring.inverse(fixed(a)).map(|inverse| out.copy_from_slice(&inverse)).is_some()
    }
}
