//! Quotients of long residues by a modulus with small coefficients.
//!
//! The upper half of a product is folded down while its coefficients are still plain integers, so
//! that only m of them are reduced modulo n, and no small coefficient costs a long product.

use std::sync::Arc;

use padic_core::internal::{
    base::Pairs,
    kernel::{Isa, words},
    product::add_product_words,
    ring::Ring,
};
use rug::{Integer, integer::Order};

use super::ring::{Quotient, kronecker, lift_by_copying};
use crate::{
    coefficient::{
        Coefficients, Elements, Lists, Scratch, Shared, Slots,
        residues::{self, Builder},
    },
    dense::{Dense, Polys},
    thresholds::{FOLDED_KRONECKER, Thresholds},
};

/// Folding may multiply the size of a coefficient of one product by 2 to this power. The spare word
/// of a total then has room for a sum of 2^32 products.
const GROWTH_BITS: u32 = 30;

/// An element is the list of its m coefficients. A *total* is an unreduced coefficient in two's
/// complement, in twice the words of a residue and one more.
#[derive(Debug)]
pub struct Folded {
    digits: Box<dyn Totals>,
    base: Arc<Polys>,
    degree: usize,
    /// The words of a total.
    span: usize,
    /// The nonzero terms of x^m − f, with their exponents.
    overflow: Vec<(usize, i32)>,
    /// A multiple of n that makes any total positive.
    bias: Vec<u64>,
}

/// The two loops that are compiled for each ring of residues.
trait Totals: Shared {
    /// Adds the product of two lists of one length to the totals, by the schoolbook.
    fn add_convolution(&self, totals: &mut [u64], a: &[u64], b: &[u64]);
    /// Adds nonnegative totals to residues, and leaves them zero.
    fn settle_totals(&self, totals: &mut [u64], out: &mut [u64]);
}

impl<B: Slots> Totals for B {
    fn add_convolution(&self, totals: &mut [u64], a: &[u64], b: &[u64]) {
        let (width, mut sum) = (self.width(), self.empty_sum());
        // A square takes each mixed product once, with one factor doubled.
        let mut doubled = std::ptr::eq(a, b).then(|| Scratch::from_slice(a));
        doubled.iter_mut().for_each(|doubled| self.add_to(doubled, a));
        for (place, total) in totals.chunks_exact_mut(2 * width + 1).enumerate() {
            let lowest = (place + 1).saturating_sub(a.len() / width);
            let meeting = lowest * width..(place + 1 - lowest) * width;
            let count = meeting.len() / width;
            let left = doubled.as_deref().unwrap_or(a)[meeting.clone()].chunks_exact(width);
            let pairs = left.zip(b[meeting].rchunks_exact(width));
            self.swap_sum(&mut sum, total);
            self.add_products(
                &mut sum,
                pairs.take(if doubled.is_some() { count / 2 } else { count }),
            );
            if doubled.is_some() && count % 2 == 1 {
                let middle = &a[place / 2 * width..][..width];
                self.add_products(&mut sum, std::iter::once((middle, middle)));
            }
            self.swap_sum(&mut sum, total);
        }
    }

    fn settle_totals(&self, totals: &mut [u64], out: &mut [u64]) {
        let (width, mut sum) = (self.width(), self.empty_sum());
        for (total, out) in totals.chunks_exact_mut(2 * width + 1).zip(out.chunks_exact_mut(width))
        {
            self.swap_sum(&mut sum, total);
            self.settle(&mut sum, out);
        }
    }
}

struct TotalsBuilder;

impl Builder for TotalsBuilder {
    type Output = Option<Box<dyn Totals>>;

    fn build<B: Slots + Elements>(self, digits: B) -> Self::Output {
        if B::HAS_LONG_SUM { Some(Box::new(digits)) } else { None }
    }
}

impl Folded {
    /// For a monic f, if the residues modulo n are long and its coefficients are small.
    pub fn new(base: &Arc<Polys>, n: &Integer, f: &Dense, isa: Isa) -> Option<Self> {
        let (degree, width) = (f.degree(), base.scalars().width());
        let mut overflow = Vec::new();
        for (exponent, c) in base.numbers(f).into_iter().enumerate().take(degree) {
            let negated = c.to_i32().map(|c| -c).or_else(|| (n - c).to_i32())?;
            overflow.extend((negated != 0).then_some((exponent, negated)));
        }
        if growth(&overflow, degree) > f64::from(1 << GROWTH_BITS) {
            return None;
        }
        let (digits, span) = (residues::build(n, false, isa, TotalsBuilder)?, 2 * width + 1);
        // Modulo a power of two, a negative total already has the right low words.
        let mut bias = vec![0; span];
        if !n.is_power_of_two() {
            Integer::from(n << (64 * width + 62)).write_digits(&mut bias, Order::Lsf);
        }
        Some(Self { digits, base: base.clone(), degree, span, overflow, bias })
    }

    /// Totals are the slots of Kronecker's substitution.
    fn add_long_product(&self, totals: &mut [u64], a: &[u64], b: &[u64]) {
        let width = self.span / 2;
        let pack = |list: &[u64]| {
            let mut packed = vec![0; self.degree * self.span];
            lift_by_copying(list, width, &mut packed, self.span);
            packed.truncate(packed.len() - width - 1);
            packed
        };
        let (first, second) = (pack(a), (!std::ptr::eq(a, b)).then(|| pack(b)));
        let room = &mut vec![0; totals.len()];
        add_product_words(totals, &first, second.as_ref().unwrap_or(&first), room);
    }

    /// Adds the 2m − 1 totals to an element, and leaves them zero.
    fn fold(&self, totals: &mut [u64], out: &mut [u64]) {
        let span = self.span;
        for place in (0..self.degree - 1).rev() {
            let (below, top) = totals.split_at_mut((self.degree + place) * span);
            let (top, mut is_negated) = (&mut top[..span], false);
            for &(exponent, c) in &self.overflow {
                let total = &mut below[(place + exponent) * span..][..span];
                if c.abs() > 1 && is_negated != (c < 0) {
                    top.iter_mut().for_each(|word| *word = !*word);
                    words::add_word(top, 1);
                    is_negated = !is_negated;
                }
                match if is_negated { -c } else { c } {
                    1 => _ = words::add_to(total, top),
                    -1 => _ = words::subtract_from(total, top),
                    factor => _ = words::add_multiple(total, top, factor as u64),
                }
            }
            top.fill(0);
        }
        let low = &mut totals[..self.degree * span];
        low.chunks_exact_mut(span).for_each(|total| _ = words::add_to(total, &self.bias));
        self.digits.settle_totals(low, out);
    }
}

/// A bound on the coefficients of a folded product, in units of the largest product of residues.
fn growth(overflow: &[(usize, i32)], degree: usize) -> f64 {
    let mut bounds = vec![degree as f64; 2 * degree - 1];
    for place in (0..degree - 1).rev() {
        for &(exponent, c) in overflow {
            bounds[place + exponent] += bounds[degree + place] * f64::from(c).abs();
        }
    }
    bounds.into_iter().fold(0.0, f64::max)
}

impl Coefficients for Folded {
    fn width(&self) -> usize {
        self.degree * (self.span / 2)
    }

    fn thresholds(&self) -> Thresholds {
        Thresholds::LONG_QUOTIENT
    }

    fn long_product(&self, a: &[u64], b: &[u64]) -> Option<Vec<u64>> {
        Some(kronecker(self, &self.base, self.degree, a, b))
    }
}

impl Slots for Folded {
    type Sum = Vec<u64>;

    fn add(&self, out: &mut [u64], a: &[u64]) {
        self.base.scalars().add_to(out, a);
    }

    fn subtract(&self, out: &mut [u64], a: &[u64]) {
        self.base.scalars().subtract_from(out, a);
    }

    fn empty_sum(&self) -> Vec<u64> {
        words::zeros((2 * self.degree - 1) * self.span)
    }

    fn add_products<'a>(&self, totals: &mut Vec<u64>, pairs: impl Pairs<'a, [u64]>) {
        let is_long = self.degree > 2 && self.degree * self.width() >= FOLDED_KRONECKER;
        pairs.for_each(|(a, b)| match is_long {
            true => self.add_long_product(totals, a, b),
            false => self.digits.add_convolution(totals, a, b),
        });
    }

    fn settle(&self, totals: &mut Vec<u64>, out: &mut [u64]) {
        self.fold(totals, out);
    }
}

impl Quotient for Folded {
    fn is_listed(&self) -> bool {
        true
    }

    fn lift(&self, list: &[u64], digits: &mut [u64], slot: usize) {
        lift_by_copying(list, self.width(), digits, slot);
    }

    /// Residues times the stored form of 1 are totals that stand for them.
    fn project(&self, digits: &[u64], slot: usize, list: &mut [u64]) {
        let (one, width) = (self.base.scalars().one(), self.span / 2);
        let (mut totals, mut room) = (self.empty_sum(), vec![0; self.span]);
        for (digits, out) in digits.chunks_exact(slot).zip(list.chunks_exact_mut(self.width())) {
            let (low, high) = digits.split_at(slot.min(out.len()));
            out[..low.len()].copy_from_slice(low);
            let upper = totals[self.degree * self.span..].chunks_exact_mut(self.span);
            for (total, c) in upper.zip(high.chunks_exact(width)) {
                add_product_words(total, c, words::trimmed(&one), &mut room);
            }
            self.fold(&mut totals, out);
        }
    }
}
