//! The polynomial that a walk explores, at whatever precision a step needs.

use std::borrow::Cow;

use ffpoly::{Field, Poly};
use padic_core::{
    IntPoly, Prime, PrimePower,
    internal::{Big, Ring, Word, bits, checked_power, power, valuation},
};
use rug::Integer;

use super::{Seed, dense, seeds, sparse};
use crate::Result;

/// f(p^slope·x)/p^offset, where the offset leaves integer coefficients that p does not all divide.
///
/// It is never expanded: with a huge degree, most of its coefficients would be astronomical.
#[derive(Debug)]
pub struct Source<'a> {
    f: &'a IntPoly,
    p: &'a Prime,
    slope: i64,
    offset: Integer,
}

impl<'a> Source<'a> {
    /// A nonzero f without the power of p that divides it.
    pub fn new(f: &'a IntPoly, p: &'a Prime) -> Self {
        Self::scaled(f, p, 0)
    }

    /// The source whose roots of valuation 0 are f's of valuation `slope`, over p^slope.
    pub fn scaled(f: &'a IntPoly, p: &'a Prime, slope: i64) -> Self {
        if slope == 0 && f.terms().any(|(c, _)| !c.is_divisible(p.value())) {
            return Self { f, p, slope, offset: Integer::new() };
        }
        let heights =
            f.terms().map(|(c, e)| Integer::from(e * slope) + valuation(p, c).unwrap_or(0));
        Self { f, p, slope, offset: heights.min().unwrap_or_default() }
    }

    /// The prime p.
    pub fn prime(&self) -> &'a Prime {
        self.p
    }

    /// The exponent of the power of p that was divided out of an unscaled f.
    pub fn content(&self) -> u64 {
        self.offset.to_u64_wrapping()
    }

    /// The precision that an unscaled source has to meet for f to vanish, unless f always does.
    pub fn precision_left(&self, modulus: &PrimePower) -> Option<u64> {
        modulus.exponent().checked_sub(self.content()).filter(|&k| k > 0 && !self.f.is_zero())
    }

    /// The roots modulo p, found with every coefficient written out.
    pub fn seeds(&self, field: &Field) -> Result<Vec<Seed>> {
        seeds(&Poly::from_int_poly(field, &self.modulo(1))?)
    }

    fn is_plain(&self) -> bool {
        self.slope == 0 && self.offset.is_zero()
    }

    /// The terms that may be nonzero modulo p^precision, as `(coefficient, exponent)`.
    fn terms(&self, precision: u64) -> impl Iterator<Item = (Cow<'a, Integer>, &'a Integer)> {
        self.f.terms().filter_map(move |(c, e)| {
            if self.is_plain() {
                return Some((Cow::Borrowed(c), e));
            }
            let shift = (Integer::from(e * self.slope) - &self.offset).to_i64();
            let shift = shift.filter(|&shift| shift < precision as i64)?;
            let factor = power(self.p, shift.unsigned_abs());
            Some((
                Cow::Owned(if shift < 0 { c.div_exact_ref(&factor).into() } else { factor * c }),
                e,
            ))
        })
    }

    /// A polynomial that is congruent to the source modulo p^precision.
    pub fn modulo(&self, precision: u64) -> Cow<'a, IntPoly> {
        if self.is_plain() {
            return Cow::Borrowed(self.f);
        }
        let terms = self.terms(precision).map(|(c, e)| (c.into_owned(), e));
        Cow::Owned(IntPoly::from_terms(terms).expect("the exponents are f's"))
    }

    /// Powering across the gaps beats Horner's rule if there are few enough terms.
    fn is_sparse(terms: usize, degree: &Integer) -> bool {
        *degree > terms as u64 * 2 * bits(degree)
    }

    /// All the coefficients modulo a word that divides p^precision, unless the source is sparse.
    pub fn in_word(&self, ring: &Word, precision: u64) -> Option<Vec<u64>> {
        let degree = self.f.degree().filter(|d| !Self::is_sparse(self.f.terms().len(), d))?;
        let mut coefficients = vec![0; degree.to_usize()? + 1];
        self.terms(precision)
            .for_each(|(c, e)| coefficients[e.to_usize_wrapping()] = ring.integer(&c));
        Some(coefficients)
    }

    /// The source modulo p^precision, for a precision of at least 1.
    pub fn truncated(&self, precision: u64) -> Result<Truncated<'a>> {
        let ring = Big::new(checked_power(self.p, precision)?);
        // Short coefficients stay as they are, negative ones too, since they multiply faster.
        let shorten = |c: Cow<'a, Integer>| match bits(&c) > bits(ring.get()) {
            true => Cow::Owned(ring.integer(&c)),
            false => c,
        };
        let terms: Vec<_> = self.terms(precision).map(|(c, e)| (shorten(c), e)).collect();
        let form = match terms.last() {
            Some(&(_, degree)) if !Self::is_sparse(terms.len(), degree) => {
                let mut coefficients = vec![Cow::default(); degree.to_usize_wrapping() + 1];
                terms.into_iter().for_each(|(c, e)| coefficients[e.to_usize_wrapping()] = c);
                Form::Dense(coefficients)
            }
            _ => Form::Sparse(terms),
        };
        Ok(Truncated { ring, p: self.p, form })
    }
}

/// A source modulo one power of p.
#[derive(Debug)]
pub struct Truncated<'a> {
    ring: Big,
    p: &'a Prime,
    form: Form<'a>,
}

#[derive(Debug)]
enum Form<'a> {
    Dense(Vec<Cow<'a, Integer>>),
    Sparse(Vec<(Cow<'a, Integer>, &'a Integer)>),
}

impl Truncated<'_> {
    /// The first `len` coefficients of f(centre + x), reduced. Zeros at the end may be left out.
    pub fn taylor(&self, centre: &Integer, len: usize) -> Result<Vec<Integer>> {
        match &self.form {
            Form::Dense(f) => Ok(dense::taylor(&self.ring, f, centre, len)),
            Form::Sparse(f) => sparse::taylor((&self.ring, self.p), f, centre, len),
        }
    }

    /// The reduced values at the points, of f for order 0 and of its derivative for order 1.
    pub fn values(&self, order: usize, points: &[&mut Integer]) -> Result<Vec<Integer>> {
        match &self.form {
            Form::Dense(f) => Ok(dense::values(&self.ring, f, order, points)),
            Form::Sparse(_) => {
                let value =
                    |x| Ok(self.taylor(x, order + 1)?.into_iter().nth(order).unwrap_or_default());
                points.iter().map(|x| value(x)).collect()
            }
        }
    }
}
