//! Polynomials over Z\[t\]/F, each packed into one integer polynomial.
//!
//! The term t^j·x^i is written as x^(2m·i + j). That leaves room for the powers of t in a product,
//! so sums, products, contents and limits are those of [`IntPoly`].

use ffpoly::internal::Coordinates;
use padic_core::{
    IntPoly, Limit, Result, Stage,
    internal::base::{Budget, checkpoint, within},
};
use rootsets::internal::Products;
use rug::Integer;

use crate::{UnramifiedField, unramified::ExactRing};

/// The packing for one monic, irreducible F.
#[derive(Clone, Copy)]
pub struct Packing<'a> {
    field: &'a UnramifiedField,
}

impl<'a> Packing<'a> {
    pub fn of(field: &'a UnramifiedField) -> Self {
        Self { field }
    }

    /// The degree m of F.
    pub fn degree(self) -> usize {
        self.field.degree()
    }

    /// The exponent that stands for x.
    pub fn stride(self) -> u32 {
        2 * self.degree() as u32
    }

    /// The highest exponent of t.
    pub fn degree_in_t(self, f: &IntPoly) -> usize {
        f.terms().map(|(_, e)| e.mod_u(self.stride())).max().unwrap_or(0) as usize
    }

    /// The exponents of x, in increasing order, each with its coefficient's from the constant on.
    pub fn unpack(self, f: &IntPoly) -> Vec<(Integer, Vec<Integer>)> {
        let mut terms: Vec<(Integer, Vec<Integer>)> = Vec::new();
        for (c, packed) in f.terms() {
            let exponent = Integer::from(packed / self.stride());
            if terms.last().is_none_or(|(last, _)| *last != exponent) {
                terms.push((exponent, Vec::new()));
            }
            let (_, coordinates) = terms.last_mut().expect("there is a term");
            coordinates.resize(packed.mod_u(self.stride()) as usize, Integer::new());
            coordinates.push(c.clone());
        }
        terms
    }

    /// The terms of an f whose degree is within the limit for a dense polynomial.
    pub fn terms(self, f: &IntPoly) -> Result<Vec<(usize, Coordinates)>> {
        let term = |(e, c)| Ok((within(Limit::Degree, &e)?, Coordinates::new(c)));
        self.unpack(f).into_iter().map(term).collect()
    }

    /// The sum of these terms, whose coefficients are any polynomials in t.
    pub fn pack(
        self,
        terms: impl IntoIterator<Item = (impl Into<Integer>, Vec<Integer>)>,
    ) -> Result<IntPoly> {
        let (ring, mut packed) = (ExactRing::new(self.field), Vec::new());
        for (exponent, coefficient) in terms {
            let start = exponent.into() * self.stride();
            let coordinates = ring.reduce_within(coefficient, &mut Budget::default())?;
            let nonzero = coordinates.into_iter().enumerate().filter(|(_, c)| !c.is_zero());
            packed.extend(nonzero.map(|(j, c)| (c, Integer::from(&start + j))));
        }
        IntPoly::from_terms(packed)
    }

    /// f with each power of t below the m-th.
    pub fn reduce(self, f: IntPoly) -> Result<IntPoly> {
        if self.degree_in_t(&f) < self.degree() { Ok(f) } else { self.pack(self.unpack(&f)) }
    }

    pub fn mul(self, f: &IntPoly, g: &IntPoly) -> Result<IntPoly> {
        self.reduce(f.checked_mul(g)?)
    }

    /// The b and the integer n with a·b = n, for a nonzero a in which x does not appear. It takes m
    /// products, by the method of Faddeev and Le Verrier.
    pub fn inverse(self, a: &IntPoly) -> Result<(IntPoly, Integer)> {
        let traces = self.traces()?;
        let trace = |c: &IntPoly| -> Integer {
            c.terms().map(|(c, j)| c * &traces[j.to_usize_wrapping()]).sum()
        };
        // Horner's rule on the characteristic polynomial of a, whose coefficients turn up as it goes.
        let mut b = IntPoly::constant(1);
        for step in 1..self.degree() {
            checkpoint(Stage::Enumeration, step, self.degree())?;
            let product = self.mul(a, &b)?;
            b = &product - IntPoly::constant(trace(&product) / step);
        }
        let n = self.mul(a, &b)?.coefficient(0).clone();
        Ok((b, n))
    }

    /// The traces of 1, t, …, t^(m − 1), by Newton's identities.
    fn traces(self) -> Result<Vec<Integer>> {
        let m = self.degree();
        let tail = &self.field.integers().modulus()[..m];
        let mut traces = vec![Integer::from(m)];
        for j in 1..m {
            checkpoint(Stage::Enumeration, j, m)?;
            let earlier = traces[1..].iter().rev().zip(tail.iter().rev());
            let sum: Integer = earlier.map(|(trace, c)| trace * c).sum();
            traces.push(-(sum + &tail[m - j] * j));
        }
        Ok(traces)
    }
}

impl Products for Packing<'_> {
    fn mul(&self, f: &IntPoly, g: &IntPoly) -> rootsets::Result<IntPoly> {
        Ok(Packing::mul(*self, f, g)?)
    }

    fn derivative(&self, f: &IntPoly) -> rootsets::Result<IntPoly> {
        let stride = self.stride();
        let varying = f.terms().filter(|(_, e)| **e >= stride);
        Ok(IntPoly::from_terms(varying.map(|(c, e)| (Integer::from(e / stride) * c, e - stride)))?)
    }
}
