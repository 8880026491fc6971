//! Elements as lists of natural numbers, in which series are summed across precisions.
//!
//! The base stores a residue c as the words of c·R, where R is Montgomery's factor or else 1. So
//! words that are copied in or out stand for another residue, and one scaling puts that right.

use padic_core::internal::{
    kernel::{Rows, words},
    product::Natural,
    ring::Ring,
};

use super::level::Level;
use crate::coefficient::Scalar;

impl Level {
    /// The element with these m coefficients, which are below p^k.
    pub fn pack(&self, coefficients: &[Natural]) -> Scalar {
        let over_factor = self.with_words(coefficients);
        match self.stored_factor() {
            None => over_factor,
            Some(factor) => self.times_residue(&over_factor, factor),
        }
    }

    /// The m coefficients of an element.
    pub fn naturals(&self, a: &Scalar) -> Vec<Natural> {
        let inverse_factor = self.stored_factor().map(|_| {
            let mut one_word = self.base.scalars().zero();
            one_word[0] = 1;
            one_word
        });
        self.words_of(a, inverse_factor.as_ref())
    }

    /// The product of two lists of coefficients below p^k. Squares are noticed by their address.
    pub fn natural_product(&self, a: &[Natural], b: &[Natural]) -> Vec<Natural> {
        let (first, second) =
            (self.with_words(a), (!std::ptr::eq(a, b)).then(|| self.with_words(b)));
        self.words_of(&self.mul(&first, second.as_ref().unwrap_or(&first)), self.stored_factor())
    }

    /// The value at x of a polynomial, given as a list of the base. Its n terms take 2√n products.
    pub fn list_value(&self, polynomial: &[u64], x: &Scalar) -> Scalar {
        let (k, row) = (self.base.scalars(), self.degree() * self.step());
        let width = (polynomial.len() / self.step()).isqrt() + 1;
        let mut powers = Vec::with_capacity(width + 1);
        powers.extend([self.one(), x.clone()]);
        for i in 2..=width {
            powers.push(self.mul(&powers[i / 2], &powers[i - i / 2]));
        }
        let mut rows = vec![0; width * row];
        for (row, power) in rows.chunks_exact_mut(row).zip(&powers) {
            let list = self.list(power);
            row[..list.len()].copy_from_slice(&list);
        }
        let part = |weights: &[u64]| {
            let (rows, stride) = (&rows[..weights.len() * self.degree()], self.degree());
            self.build(|out| k.add_rows(out, weights, rows, Rows::Matrix { stride }))
        };
        let parts = polynomial.chunks(width * self.step()).rev().map(part);
        let value = parts.reduce(|above, part| self.add(&self.mul(&above, &powers[width]), &part));
        value.unwrap_or_else(|| self.zero())
    }

    /// R as an element of the base, unless it is 1.
    fn stored_factor(&self) -> Option<&Scalar> {
        let k = self.base.scalars();
        let factor = || {
            let one = k.one();
            (words::trimmed(&one) != [1])
                .then(|| k.integer(&Natural::from_words(&one).to_integer()))
        };
        self.factor.get(factor).as_ref()
    }

    fn with_words(&self, coefficients: &[Natural]) -> Scalar {
        self.build(|list| {
            for (out, c) in list.chunks_exact_mut(self.step()).zip(coefficients) {
                out[..c.len()].copy_from_slice(c);
            }
        })
    }

    /// The stored words of each coefficient of a·`factor`.
    fn words_of(&self, a: &Scalar, factor: Option<&Scalar>) -> Vec<Natural> {
        let scaled = factor.map(|factor| self.times_residue(a, factor));
        let list = self.list(scaled.as_ref().unwrap_or(a));
        let mut naturals = Vec::from_iter(list.chunks_exact(self.step()).map(Natural::from_words));
        naturals.resize(self.degree(), Natural::default());
        naturals
    }
}
