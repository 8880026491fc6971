//! The loops over lists of elements, written once and compiled for each ring.

use padic_core::{Result, internal::kernel::Rows};
use rug::Integer;

use super::{
    powering,
    slots::{Coefficients, Scratch, Slots, slot},
    squaring,
};

/// Arithmetic on whole lists of elements. Where two lists meet, the shorter one sets the length.
pub trait Lists: Coefficients {
    fn add_to(&self, out: &mut [u64], a: &[u64]);
    fn subtract_from(&self, out: &mut [u64], a: &[u64]);
    /// Writes the product of two elements over zeros.
    fn write_product(&self, out: &mut [u64], a: &[u64], b: &[u64]);
    /// `out[j] += a[j]·b[j]`.
    fn add_each_product(&self, out: &mut [u64], a: &[u64], b: &[u64]);
    /// `out[j] += Σ weights[i]·rows[i][j]`: the schoolbook product, and the matrix product.
    fn add_rows(&self, out: &mut [u64], weights: &[u64], list: &[u64], rows: Rows);
    /// Adds the square of a polynomial to `out`, with half the products where that is quicker.
    fn add_square(&self, out: &mut [u64], a: &[u64]);
    /// Replaces each element by the sum of those up to it.
    fn running_sums(&self, list: &mut [u64]);
    /// Replaces each element by the product of those up to it.
    fn running_products(&self, list: &mut [u64]);
    /// The values of a polynomial at the points, by Horner's rule.
    fn values(&self, f: &[u64], points: &[u64]) -> Vec<u64>;

    /// Whether elements are residues of several words, whose products are summed as plain numbers.
    fn has_long_sums(&self) -> bool;
    /// The elements that such sums stand for. Each has twice the width and one word, and is spoilt.
    fn settle_long_sums(&self, sums: &mut [u64]) -> Vec<u64>;

    /// Turns the `top` of a dividend, from the divisor's degree on, into minus the quotient. `tail`
    /// is the divisor without its leading coefficient, and `inverse` the inverse of that unless it
    /// is 1.
    fn solve_quotient(&self, top: &mut [u64], tail: &[u64], inverse: Option<&[u64]>);
    /// Writes the three weights for which [`cross`](Self::cross) cancels the top two coefficients of
    /// a, whose degree is one more than that of b.
    fn cancelling_weights(&self, weights: &mut [u64], a: &[u64], b: &[u64]);
    /// Replaces a by as many coefficients of c·a + (q₀ + q₁·x)·b, times a unit that is the same in
    /// every call. The weights are c, q₀ and q₁.
    fn cross(&self, a: &mut [u64], b: &[u64], weights: &[u64]);

    /// Raises one element to a positive power.
    fn raise(&self, a: &mut [u64], exponent: &Integer);
    /// Replaces α + 1/α by α^n + α^(−n), for n ≥ 1: a term of Lucas's sequence.
    fn lucas(&self, trace: &mut [u64], n: &Integer, two: &[u64]);
    /// (x + shift)^exponent modulo a monic f of low degree, at least 2, with no allocation in the
    /// loop. `None` where rows of products are quicker.
    fn short_power(&self, f: &[u64], shift: &[u64], exponent: &Integer)
    -> Result<Option<Vec<u64>>>;
}

impl<S: Slots> Lists for S {
    fn add_to(&self, out: &mut [u64], a: &[u64]) {
        let width = self.width();
        out.chunks_exact_mut(width)
            .zip(a.chunks_exact(width))
            .for_each(|(out, a)| self.add(out, a));
    }

    fn subtract_from(&self, out: &mut [u64], a: &[u64]) {
        let width = self.width();
        for (out, a) in out.chunks_exact_mut(width).zip(a.chunks_exact(width)) {
            self.subtract(out, a);
        }
    }

    fn write_product(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        match self.quick_product(a, b) {
            Some(product) => out.copy_from_slice(&product[..out.len()]),
            None => self.add_each_product(out, a, b),
        }
    }

    fn add_each_product(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let (width, mut sum) = (self.width(), self.empty_sum());
        let pairs = a.chunks_exact(width).zip(b.chunks_exact(width));
        for (out, (a, b)) in out.chunks_exact_mut(width).zip(pairs) {
            self.add_product(&mut sum, out, a, b);
        }
    }

    fn add_rows(&self, out: &mut [u64], weights: &[u64], list: &[u64], rows: Rows) {
        self.sum_rows(out, weights, list, rows);
    }

    fn add_square(&self, out: &mut [u64], a: &[u64]) {
        if self.squares_by_rows(a.len() / self.width()) {
            return self.sum_rows(out, a, a, Rows::Shifts { offset: 0 });
        }
        let (mut doubled, mut sum) = (Scratch::from_slice(a), self.empty_sum());
        let square = squaring::Square::new(self, a, &mut doubled);
        for (exponent, out) in out.chunks_exact_mut(self.width()).enumerate() {
            if square.add_coefficient(self, &mut sum, exponent) {
                self.settle(&mut sum, out);
            }
        }
    }

    fn running_sums(&self, list: &mut [u64]) {
        powering::accumulate(self, list, |total, next| self.add(total, next));
    }

    fn running_products(&self, list: &mut [u64]) {
        let mut sum = self.empty_sum();
        powering::accumulate(self, list, |total, next| {
            powering::multiply(self, &mut sum, total, Some(next));
        });
    }

    fn values(&self, f: &[u64], points: &[u64]) -> Vec<u64> {
        let (width, mut sum, mut values) = (self.width(), self.empty_sum(), vec![0; points.len()]);
        // The points take turns, so that their chains of products overlap.
        for coefficient in f.chunks_exact(width).rev() {
            for (value, point) in values.chunks_exact_mut(width).zip(points.chunks_exact(width)) {
                self.add_products(&mut sum, std::iter::once((&*value, point)));
                value.copy_from_slice(coefficient);
                self.settle(&mut sum, value);
            }
        }
        values
    }

    fn has_long_sums(&self) -> bool {
        S::HAS_LONG_SUM
    }

    fn settle_long_sums(&self, sums: &mut [u64]) -> Vec<u64> {
        assert!(S::HAS_LONG_SUM);
        let (width, mut sum) = (self.width(), self.empty_sum());
        let sums = sums.chunks_exact_mut(2 * width + 1);
        let mut list = vec![0; sums.len() * width];
        for (out, words) in list.chunks_exact_mut(width).zip(sums) {
            self.swap_sum(&mut sum, words);
            self.settle(&mut sum, out);
        }
        list
    }

    fn solve_quotient(&self, top: &mut [u64], tail: &[u64], inverse: Option<&[u64]>) {
        let (width, mut sum) = (self.width(), self.empty_sum());
        let mut leading = Scratch::from_elem(0, width);
        for place in (0..top.len()).step_by(width).rev() {
            let (next, known) = top[place..].split_at_mut(width);
            leading.copy_from_slice(next);
            if !known.is_empty() {
                self.add_products(
                    &mut sum,
                    known.chunks_exact(width).zip(tail.rchunks_exact(width)),
                );
                self.settle(&mut sum, &mut leading);
            }
            if let Some(inverse) = inverse {
                self.add_products(&mut sum, std::iter::once((&*leading, inverse)));
                leading.fill(0);
                self.settle(&mut sum, &mut leading);
            }
            next.fill(0);
            self.subtract(next, &leading);
        }
    }

    fn cancelling_weights(&self, weights: &mut [u64], a: &[u64], b: &[u64]) {
        let (width, mut sum) = (self.width(), self.empty_sum());
        let (a_next, a_top) = a[a.len() - 2 * width..].split_at(width);
        let (b_next, b_top) = b[b.len() - 2 * width..].split_at(width);
        let mut minus_b_top = Scratch::from_elem(0, width);
        self.subtract(&mut minus_b_top, b_top);

        weights.fill(0);
        let (scale, quotient) = weights.split_at_mut(width);
        let (constant, linear) = quotient.split_at_mut(width);
        self.add_product(&mut sum, scale, b_top, b_top);
        self.add_products(&mut sum, std::iter::once((a_top, b_next)));
        self.add_product(&mut sum, constant, a_next, &minus_b_top);
        self.add_product(&mut sum, linear, a_top, &minus_b_top);
    }

    fn cross(&self, a: &mut [u64], b: &[u64], weights: &[u64]) {
        if self.cross_quickly(a, b, weights) {
            return;
        }
        let (width, mut sum) = (self.width(), self.empty_sum());
        let zero = Scratch::from_elem(0, width);
        let (mut levels, mut below) = (b.chunks_exact(width), &*zero);
        for a in a.chunks_exact_mut(width) {
            let level = levels.next().unwrap_or(&zero);
            let terms = [&*a, level, below];
            self.add_products(&mut sum, (0..3).map(|i| (slot(weights, width, i), terms[i])));
            a.fill(0);
            self.settle(&mut sum, a);
            below = level;
        }
    }

    fn raise(&self, a: &mut [u64], exponent: &Integer) {
        powering::raise(self, a, exponent);
    }

    fn lucas(&self, trace: &mut [u64], n: &Integer, two: &[u64]) {
        powering::lucas(self, trace, n, two);
    }

    fn short_power(
        &self,
        f: &[u64],
        shift: &[u64],
        exponent: &Integer,
    ) -> Result<Option<Vec<u64>>> {
        if S::HAS_ROW_KERNEL {
            return Ok(self.power_in_registers(f, shift, exponent));
        }
        squaring::short_power(self, f, shift, exponent).map(Some)
    }
}
