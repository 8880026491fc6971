//! Quotients of low degree, whose sums of products are reduced once for each coefficient.

use std::{iter::once, sync::Arc};

use padic_core::internal::base::Pairs;
use smallvec::SmallVec;

use super::{
    ring::{Quotient, kronecker, lift_by_copying},
    unrolled::Unrolled,
};
use crate::{
    coefficient::{
        Coefficients, Elements, Lists, QuickProduct, Scalar, Scratch, Slots, residues::Builder,
        slot,
    },
    dense::{Dense, Polys},
    thresholds::Thresholds,
};

/// An element is the list of its m coefficients.
#[derive(Debug)]
struct Short<B> {
    digits: B,
    base: Arc<Polys>,
    degree: usize,
    /// The nonzero terms of x^m − f, with their exponents.
    overflow: Vec<(usize, Scalar)>,
    /// Whether f is x² + 1, as it is for most pairings and isogenies.
    is_gaussian: bool,
    unrolled: Option<Unrolled<B>>,
}

struct ShortSum<S> {
    /// One for each of the 2m − 1 coefficients of a product.
    sums: SmallVec<[S; 3]>,
    /// Room for two coefficients.
    room: Scratch,
}

pub struct ShortBuilder<'a> {
    pub base: &'a Arc<Polys>,
    pub f: &'a Dense,
}

impl Builder for ShortBuilder<'_> {
    type Output = Arc<dyn Quotient>;

    fn build<B: Slots + Elements>(self, digits: B) -> Arc<dyn Quotient> {
        let (base, degree, negated) = (self.base, self.f.degree(), self.base.neg(self.f));
        let terms = (0..degree).map(|exponent| (exponent, base.coefficient(&negated, exponent)));
        let overflow = terms.filter(|(_, c)| !c.is_zero()).collect();
        let is_gaussian = *self.f == base.add(base.monomial(2), &base.one());
        let unrolled = Unrolled::new(base, self.f);
        Arc::new(Short { digits, base: base.clone(), degree, overflow, is_gaussian, unrolled })
    }
}

impl<B: Slots> Short<B> {
    /// Adds to `out` the remainder of the sums plus x^m times the `high` coefficients.
    fn fold(&self, ShortSum { sums, room }: &mut ShortSum<B::Sum>, high: &[u64], out: &mut [u64]) {
        let (width, m) = (self.digits.width(), self.degree);
        let top = &mut room[..width];
        for place in (0..m - 1).rev().filter(|_| !self.is_gaussian || !high.is_empty()) {
            match high.get(place * width..(place + 1) * width) {
                Some(given) => top.copy_from_slice(given),
                None => top.fill(0),
            }
            self.digits.settle(&mut sums[m + place], top);
            for (exponent, c) in &self.overflow {
                self.digits.add_products(&mut sums[place + exponent], once((&*top, &**c)));
            }
        }
        for (sum, out) in sums.iter_mut().zip(out.chunks_exact_mut(width)) {
            self.digits.settle(sum, out);
        }
    }

    fn add_one_product(
        &self,
        ShortSum { sums, room }: &mut ShortSum<B::Sum>,
        a: &[u64],
        b: &[u64],
    ) {
        let (ring, width) = (&self.digits, self.digits.width());
        if !self.is_gaussian && width > 2 && std::ptr::eq(a, b) {
            let doubled = &mut room[..width];
            for (i, low) in a.chunks_exact(width).enumerate() {
                ring.add_products(&mut sums[2 * i], once((low, low)));
                doubled.copy_from_slice(low);
                ring.add(doubled, low);
                for (sum, high) in sums[i..].iter_mut().zip(a.chunks_exact(width)).skip(i + 1) {
                    ring.add_products(sum, once((&*doubled, high)));
                }
            }
            return;
        } else if !self.is_gaussian {
            for (place, sum) in sums.iter_mut().enumerate() {
                let lowest = place.saturating_sub(self.degree - 1);
                let meeting = lowest * width..(place + 1 - lowest) * width;
                let (a, b) = (&a[meeting.clone()], &b[meeting]);
                ring.add_products(sum, a.chunks_exact(width).zip(b.rchunks_exact(width)));
            }
            return;
        }
        let ([a0, a1], [b0, b1]) =
            ([0, 1].map(|i| slot(a, width, i)), [0, 1].map(|i| slot(b, width, i)));
        let (first, second) = room[..2 * width].split_at_mut(width);
        let mut add =
            |place: usize, a: &[u64], b: &[u64]| ring.add_products(&mut sums[place], once((a, b)));
        if std::ptr::eq(a, b) {
            // (a₀ + a₁·x)² = (a₀ + a₁)(a₀ − a₁) + 2a₀a₁·x.
            first.copy_from_slice(a0);
            second.copy_from_slice(a0);
            ring.add(first, a1);
            ring.subtract(second, a1);
            add(0, first, second);
            ring.add(first, second);
            add(1, first, a1);
        } else {
            first.fill(0);
            ring.subtract(first, a1);
            add(0, a0, b0);
            add(0, first, b1);
            add(1, a0, b1);
            add(1, a1, b0);
        }
    }
}

impl<B: Slots> Coefficients for Short<B> {
    #[inline]
    fn width(&self) -> usize {
        self.degree * self.digits.width()
    }

    fn thresholds(&self) -> Thresholds {
        Thresholds::short_quotient(self.degree, self.digits.width())
    }

    fn long_product(&self, a: &[u64], b: &[u64]) -> Option<Vec<u64>> {
        Some(kronecker(self, &self.base, self.degree, a, b))
    }
}

impl<B: Slots> Slots for Short<B> {
    type Sum = ShortSum<B::Sum>;

    fn add(&self, out: &mut [u64], a: &[u64]) {
        self.digits.add_to(out, a);
    }

    fn subtract(&self, out: &mut [u64], a: &[u64]) {
        self.digits.subtract_from(out, a);
    }

    #[inline(never)]
    fn empty_sum(&self) -> Self::Sum {
        let sums = (1..2 * self.degree).map(|_| self.digits.empty_sum()).collect();
        ShortSum { sums, room: Scratch::from_elem(0, 2 * self.digits.width()) }
    }

    #[inline]
    fn add_products<'a>(&self, sum: &mut Self::Sum, pairs: impl Pairs<'a, [u64]>) {
        pairs.for_each(|(a, b)| self.add_one_product(sum, a, b));
    }

    #[inline]
    fn settle(&self, sum: &mut Self::Sum, out: &mut [u64]) {
        self.fold(sum, &[], out);
    }

    #[inline]
    fn quick_product(&self, a: &[u64], b: &[u64]) -> Option<QuickProduct> {
        self.unrolled.as_ref().map(|unrolled| unrolled.product(&self.digits, a, b))
    }
}

impl<B: Slots> Quotient for Short<B> {
    fn is_listed(&self) -> bool {
        true
    }

    fn lift(&self, list: &[u64], digits: &mut [u64], slot: usize) {
        lift_by_copying(list, self.width(), digits, slot);
    }

    fn project(&self, digits: &[u64], slot: usize, list: &mut [u64]) {
        let mut sum = self.empty_sum();
        for (digits, out) in digits.chunks_exact(slot).zip(list.chunks_exact_mut(self.width())) {
            let (low, high) = digits.split_at(slot.min(out.len()));
            out[..low.len()].copy_from_slice(low);
            if !high.is_empty() {
                self.fold(&mut sum, high, out);
            }
        }
    }
}
