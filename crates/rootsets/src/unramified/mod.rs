//! Polynomials over an unramified extension of Z_p as the walk sees them.

mod evaluation;
mod seeds;
mod truncation;

use std::borrow::Cow;

use ffpoly::internal::{Coordinates, Unramified};
use padic_core::{
    IntPoly, NewtonPolygon,
    internal::{
        base::{bits, log2},
        ring::{LocalRing, check_precision, valuation},
    },
};

use self::{seeds::roots_modulo_p, truncation::Truncation};
use crate::{
    Result,
    isolated::Scalable,
    thresholds::{ROUNDED_DEGREE, ROUNDED_WORDS},
    walk::{AnyTruncated, Seed, Walkable},
};

/// Sums of products modulo an odd number are quickest if it leaves these bits of its words free.
const SPARE_BITS: u64 = 2;

/// An exponent and its coefficient.
type Term<'a> = (usize, Cow<'a, Coordinates>);

/// A polynomial with exact coefficients in Z\[t\]/F, for an F that is irreducible modulo p.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct UnramifiedPoly {
    ring: Unramified,
    terms: Vec<(usize, Coordinates)>,
    /// Those of the terms' coefficients.
    valuations: Vec<u64>,
}

impl UnramifiedPoly {
    /// From coefficients with their exponents, which increase and are within the limit on degree.
    pub fn new(ring: &Unramified, terms: impl IntoIterator<Item = (usize, Coordinates)>) -> Self {
        let unless_zero = |term: (usize, Coordinates)| ring.valuation(&term.1).map(|v| (term, v));
        let (terms, valuations) = terms.into_iter().filter_map(unless_zero).unzip();
        Self { ring: ring.clone(), terms, valuations }
    }

    /// The exponents, in increasing order, with their coefficients if those are not zero.
    pub fn terms(&self) -> &[(usize, Coordinates)] {
        &self.terms
    }

    /// The valuations that a nonzero root can have, in increasing order.
    pub fn root_valuations(&self) -> Result<Vec<i64>> {
        if let [0, .., 0] = self.valuations[..] {
            return Ok(vec![0]);
        }
        // One coordinate of each coefficient makes an integer polynomial with the same polygon.
        let p = self.ring.prime();
        let telling = self.terms.iter().zip(&self.valuations).filter_map(|((e, c), &v)| {
            Some((c.as_slice().iter().find(|a| valuation(p, a) == Some(v))?, *e))
        });
        Ok(NewtonPolygon::new(&IntPoly::from_terms(telling)?, p).root_valuations().collect())
    }

    /// The valuation of each term of f(p^slope·x).
    fn heights(&self, slope: i64) -> impl Iterator<Item = i64> {
        self.terms
            .iter()
            .zip(&self.valuations)
            .map(move |((e, _), &v)| v as i64 + *e as i64 * slope)
    }
}

impl Scalable for UnramifiedPoly {
    type Element = Coordinates;
    type Source<'a> = Scaled<'a>;

    fn source(&self, valuation: i64) -> Scaled<'_> {
        Scaled { f: self, slope: valuation, offset: self.heights(valuation).min().unwrap_or(0) }
    }

    fn unit_seeds(source: &Scaled) -> Result<Vec<Seed>> {
        let mut terms = source.terms(1);
        let lowest = terms.first().map_or(0, |(exponent, _)| *exponent);
        terms.iter_mut().for_each(|(exponent, _)| *exponent -= lowest);
        roots_modulo_p(source.ring(), &terms)
    }

    fn digit_bits(&self) -> u64 {
        bits(self.ring.prime().value()) * self.ring.degree() as u64
    }
}

/// f(p^slope·x)/p^offset, where the offset leaves integral coefficients that p does not all divide.
#[derive(Debug)]
pub struct Scaled<'a> {
    f: &'a UnramifiedPoly,
    slope: i64,
    offset: i64,
}

impl<'a> Scaled<'a> {
    /// The exponent of the power of p that was divided out of an unscaled f.
    pub(crate) fn content(&self) -> u64 {
        self.offset.unsigned_abs()
    }

    /// The roots modulo p.
    pub(crate) fn seeds(&self) -> Result<Vec<Seed>> {
        roots_modulo_p(self.ring(), &self.terms(1))
    }

    /// The terms that are not zero modulo p^precision.
    fn terms(&self, precision: u64) -> Vec<Term<'a>> {
        let (ring, all) = (&self.f.ring, self.f.terms.iter().zip(self.f.heights(self.slope)));
        let visible = all.filter(|(_, height)| height.abs_diff(self.offset) < precision);
        let scaled = |(exponent, c): &'a (usize, Coordinates)| {
            let c = match *exponent as i64 * self.slope - self.offset {
                0 => Cow::Borrowed(c),
                up @ 1.. => Cow::Owned(ring.shift_up(c.clone(), up.unsigned_abs())),
                down => Cow::Owned(ring.shift_down(c.clone(), down.unsigned_abs())),
            };
            (*exponent, c)
        };
        visible.map(|(term, _)| scaled(term)).collect()
    }
}

impl Walkable for Scaled<'_> {
    type Ring = Unramified;

    fn ring(&self) -> &Unramified {
        &self.f.ring
    }

    fn truncated(&self, precision: u64) -> Result<AnyTruncated<'_, Coordinates>> {
        check_precision(self.ring().prime(), precision)?;
        let whole = Truncation::new(self.ring(), self.terms(precision));
        Ok(Box::new(whole.reduced(precision)?.unwrap_or(whole)))
    }

    fn with_coefficients(&self, f: Vec<Coordinates>) -> AnyTruncated<'_, Coordinates> {
        Box::new(Truncation::new(self.ring(), nonzero(f.into_iter().map(Cow::Owned))))
    }

    fn seeds_of(&self, f: &[Coordinates]) -> Result<Vec<Seed>> {
        roots_modulo_p(self.ring(), &nonzero(f.iter().map(Cow::Borrowed)))
    }

    fn least_factor_digits(&self) -> u64 {
        digits_within(self.ring(), 1)
    }
}

/// The digits of the largest power of p that takes so many words.
fn digits_within(ring: &Unramified, words: u64) -> u64 {
    let spare = if ring.prime().value().is_odd() { SPARE_BITS } else { 0 };
    ((words * u64::from(u64::BITS) - spare) as f64 / log2(ring.prime().value())) as u64
}

/// A precision at or above this one that costs no more, so that close ones share their work.
fn rounded_precision(ring: &Unramified, precision: u64) -> u64 {
    if ring.degree() > ROUNDED_DEGREE || precision == 1 {
        return precision;
    }
    let mut fillings = (1..=ROUNDED_WORDS).map(|words| digits_within(ring, words));
    fillings.find(|&digits| digits >= precision).unwrap_or(precision)
}

/// The terms of the polynomial with these coefficients.
fn nonzero<'a>(coefficients: impl Iterator<Item = Cow<'a, Coordinates>>) -> Vec<Term<'a>> {
    coefficients.enumerate().filter(|(_, c)| !c.as_slice().is_empty()).collect()
}
