//! Quotients of any degree over any base, by the base's own products and reduction.

use std::sync::Arc;

use padic_core::internal::base::Pairs;

use super::ring::{Quotient, kronecker, lift_by_copying};
use crate::{
    algorithm::reducer::Reducer,
    coefficient::{Coefficients, Slots},
    dense::{Dense, Polys},
    thresholds::Thresholds,
};

/// An element is the stored words of its remainder, filled up with zeros.
#[derive(Debug)]
pub struct Long {
    base: Arc<Polys>,
    modulus: Reducer,
    width: usize,
}

impl Long {
    pub fn new(base: &Arc<Polys>, f: &Dense) -> Self {
        Self {
            base: base.clone(),
            modulus: Reducer::new(base, f.clone()),
            width: base.words_for(f.degree()),
        }
    }
}

impl Coefficients for Long {
    fn width(&self) -> usize {
        self.width
    }

    fn thresholds(&self) -> Thresholds {
        Thresholds::LONG_QUOTIENT
    }

    fn long_product(&self, a: &[u64], b: &[u64]) -> Option<Vec<u64>> {
        Some(kronecker(self, &self.base, self.modulus.degree(), a, b))
    }
}

impl Slots for Long {
    type Sum = Dense;

    fn add(&self, out: &mut [u64], a: &[u64]) {
        self.base.scalars().add_to(out, a);
    }

    fn subtract(&self, out: &mut [u64], a: &[u64]) {
        self.base.scalars().subtract_from(out, a);
    }

    fn empty_sum(&self) -> Dense {
        Dense::default()
    }

    fn add_products<'a>(&self, sum: &mut Dense, pairs: impl Pairs<'a, [u64]>) {
        for (a, b) in pairs {
            let first = self.base.load(a.to_vec());
            let second = (!std::ptr::eq(a, b)).then(|| self.base.load(b.to_vec()));
            self.base.add_product(sum, &first, second.as_ref().unwrap_or(&first));
        }
    }

    fn settle(&self, sum: &mut Dense, out: &mut [u64]) {
        self.add(out, self.modulus.reduce(&self.base, std::mem::take(sum)).words());
    }
}

impl Quotient for Long {
    fn is_listed(&self) -> bool {
        self.base.grain() == 1
    }

    fn lift(&self, list: &[u64], digits: &mut [u64], slot: usize) {
        lift_by_copying(list, self.width, digits, slot);
    }

    fn project(&self, digits: &[u64], slot: usize, list: &mut [u64]) {
        for (digits, out) in digits.chunks_exact(slot).zip(list.chunks_exact_mut(self.width)) {
            self.settle(&mut self.base.load(digits.to_vec()), out);
        }
    }
}
