//! Integer polynomials as the walk sees them, with the short cuts that Z_p allows.

mod dense;
mod inline;
mod sparse;
mod trial;

use std::{borrow::Cow, sync::OnceLock};

use ffpoly::{Field, Poly};
use padic_core::{
    IntPoly, Prime, PrimePower, Stage,
    internal::{
        base::{bits, checkpoint, log2, parallel},
        ring::{Big, LocalRing, PadicIntegers, Ring, check_precision, power, valuation},
    },
};
use rug::Integer;

use self::{dense::Dense, sparse::Sparse};
use crate::{
    Result,
    gaps::without_power_of_x,
    thresholds::PARALLEL_BITS,
    walk::{AnyTruncated, Seed, Walkable, seeds},
};

/// A coefficient and its exponent.
type Term<'a> = (Cow<'a, Integer>, &'a Integer);

/// f(p^slope·x)/p^offset, where the offset leaves integer coefficients that p does not all divide.
///
/// It is never expanded: with a huge degree, most of its coefficients would be astronomical.
#[derive(Debug)]
pub struct Source<'a> {
    f: &'a IntPoly,
    ring: PadicIntegers<'a>,
    /// `None` if the source is f itself.
    scaling: Option<Scaling<'a>>,
    /// GF(p), which small problems do without.
    field: OnceLock<Field>,
}

#[derive(Debug)]
struct Scaling<'a> {
    slope: i64,
    offset: Integer,
    /// Those of f's coefficients.
    valuations: Cow<'a, [u64]>,
}

/// The valuations of the coefficients of f's terms.
pub fn valuations(f: &IntPoly, p: &Prime) -> Vec<u64> {
    f.terms().filter_map(|(c, _)| valuation(p, c)).collect()
}

impl<'a> Source<'a> {
    /// A nonzero f without the power of p that divides it.
    pub fn new(f: &'a IntPoly, p: &'a Prime) -> Self {
        Self::scaled(f, p, 0)
    }

    /// The source whose roots of valuation 0 are f's of valuation `slope`, over p^slope.
    pub fn scaled(f: &'a IntPoly, p: &'a Prime, slope: i64) -> Self {
        Self::scaled_with(f, p, slope, || valuations(f, p).into())
    }

    /// The same, with a way to get f's [`valuations`] for one who may have them already.
    pub(crate) fn scaled_with(
        f: &'a IntPoly,
        p: &'a Prime,
        slope: i64,
        valuations: impl FnOnce() -> Cow<'a, [u64]>,
    ) -> Self {
        let is_plain = slope == 0 && f.terms().rev().any(|(c, _)| !c.is_divisible(p.value()));
        let scaling = (!is_plain).then(|| {
            let valuations = valuations();
            let heights =
                f.terms().zip(&*valuations).map(|((_, e), v)| Integer::from(e * slope) + v);
            Scaling { slope, offset: heights.min().unwrap_or_default(), valuations }
        });
        Self { f, ring: PadicIntegers(p), scaling, field: OnceLock::new() }
    }

    /// The polynomial f.
    pub fn polynomial(&self) -> &'a IntPoly {
        self.f
    }

    /// The prime p.
    pub fn prime(&self) -> &'a Prime {
        self.ring.0
    }

    fn field(&self) -> &Field {
        self.field.get_or_init(|| Field::from(self.prime()))
    }

    /// The exponent of the power of p that was divided out of an unscaled f.
    pub fn content(&self) -> u64 {
        self.scaling.as_ref().map_or(0, |scaling| scaling.offset.to_u64_wrapping())
    }

    /// The precision that an unscaled source has to meet for f to vanish, unless f always does.
    pub fn precision_left(&self, modulus: &PrimePower) -> Option<u64> {
        modulus.exponent().checked_sub(self.content()).filter(|&k| k > 0 && !self.f.is_zero())
    }

    /// The roots modulo p, found with every coefficient written out.
    pub fn seeds(&self) -> Result<Vec<Seed>> {
        self.seeds_of_poly(&self.modulo(1))
    }

    /// The nonzero ones.
    pub(crate) fn unit_seeds(&self) -> Result<Vec<Seed>> {
        let mut seeds = self.seeds_of_poly(without_power_of_x(&self.modulo(1))?.as_ref())?;
        seeds.retain(|seed| !seed.digit.is_zero());
        Ok(seeds)
    }

    fn seeds_of_poly(&self, f: &IntPoly) -> Result<Vec<Seed>> {
        let terms = f.terms().map(|(c, e)| (c, e.to_usize_wrapping()));
        let degree = f.degree().and_then(Integer::to_usize);
        match degree.and_then(|degree| trial::seeds(self.prime(), degree, terms)) {
            Some(found) => Ok(found),
            None => seeds(&Poly::from_int_poly(self.field(), f)?),
        }
    }

    /// The seed at a digit, if that is a root modulo p.
    pub fn seed(&self, digit: Integer) -> Result<Option<Seed>> {
        let taylor = self.truncated(1)?.taylor(1, &digit, 2)?;
        let [vanishes, is_flat] = [0, 1].map(|i| taylor.get(i).is_none_or(Integer::is_zero));
        Ok(vanishes.then(|| Seed { digit, multiplicity: (!is_flat).then_some(1) }))
    }

    /// The terms that may be nonzero modulo p^precision.
    fn terms(&self, precision: u64) -> impl Iterator<Item = Term<'a>> {
        self.f.terms().enumerate().filter_map(move |(index, (c, e))| {
            let Some(Scaling { slope, offset, valuations }) = &self.scaling else {
                return Some((Cow::Borrowed(c), e));
            };
            let shift = (Integer::from(e * *slope) - offset).to_i64()?;
            valuations[index].checked_add_signed(shift).filter(|&height| height < precision)?;
            let scaled = match u64::try_from(shift) {
                Ok(places) => self.ring.shift_up(c.clone(), places),
                Err(_) => c.div_exact_ref(&power(self.prime(), shift.unsigned_abs())).into(),
            };
            Some((Cow::Owned(scaled), e))
        })
    }

    /// A polynomial that is congruent to the source modulo p^precision.
    pub fn modulo(&self, precision: u64) -> Cow<'a, IntPoly> {
        if self.scaling.is_none() {
            return Cow::Borrowed(self.f);
        }
        let terms = self.terms(precision).map(|(c, e)| (c.into_owned(), e));
        Cow::Owned(IntPoly::from_terms(terms).expect("the exponents are f's"))
    }
}

impl<'a> Walkable for Source<'a> {
    type Ring = PadicIntegers<'a>;

    fn ring(&self) -> &Self::Ring {
        &self.ring
    }

    fn truncated(&self, precision: u64) -> Result<AnyTruncated<'_, Integer>> {
        check_precision(self.prime(), precision)?;
        let mut terms = Vec::with_capacity(self.f.terms().len());
        terms.extend(self.terms(precision));
        shorten(self.ring, terms.iter_mut().map(|(c, _)| c), precision)?;
        Ok(match dense_len(&terms) {
            Some(len) => Box::new(Dense::from_terms(self.ring, terms, len)),
            None => Box::new(Sparse { ring: self.ring, terms }),
        })
    }

    fn with_coefficients(&self, f: Vec<Integer>) -> AnyTruncated<'_, Integer> {
        Box::new(Dense { ring: self.ring, coefficients: f.into_iter().map(Cow::Owned).collect() })
    }

    fn seeds_of(&self, f: &[Integer]) -> Result<Vec<Seed>> {
        match trial::seeds(self.prime(), f.len().saturating_sub(1), f.iter().zip(0..)) {
            Some(found) => Ok(found),
            None => seeds(&Poly::new(self.field(), f)?),
        }
    }
}

/// The number of coefficients, unless the terms are so few that powering across the gaps beats
/// Horner's rule. A power takes up to two products for each bit of the exponent.
fn dense_len(terms: &[Term]) -> Option<usize> {
    let Some((_, degree)) = terms.last() else { return Some(0) };
    let by_powers = terms.len() as u64 * 2 * bits(degree);
    degree.to_usize().filter(|&degree| degree as u64 <= by_powers).map(|degree| degree + 1)
}

/// The values at the points, one by one or on several threads.
fn each_value(
    quotient: &Big,
    points: &[Integer],
    value: impl Fn(&Integer) -> Integer + Sync,
) -> Result<Vec<Integer>> {
    let is_large = bits(quotient.get()) * points.len() as u64 >= PARALLEL_BITS;
    parallel::map(is_large, points.iter().enumerate(), |(done, x)| {
        checkpoint(Stage::Enumeration, done, points.len())?;
        Ok(value(x))
    })
}

/// About the number of bits in p^precision, and no fewer than in the numbers below it.
pub fn modulus_bits(p: &Prime, precision: u64) -> u64 {
    (log2(p.value()) * precision as f64).ceil() as u64
}

/// Whether reducing a coefficient modulo a number of that many bits would save more than a word.
pub fn is_too_long(c: &Integer, modulus_bits: u64) -> bool {
    bits(c) > modulus_bits + u64::from(u64::BITS)
}

/// Reduces the coefficients that are too long for a precision. The others stay as they are,
/// negative ones too, since they multiply faster.
fn shorten<'a, 'b: 'a>(
    ring: PadicIntegers,
    coefficients: impl Iterator<Item = &'a mut Cow<'b, Integer>>,
    precision: u64,
) -> Result<()> {
    let size = modulus_bits(ring.0, precision);
    let mut long = coefficients.filter(|c| is_too_long(c, size)).peekable();
    if long.peek().is_some() {
        let quotient = ring.modulo(precision)?;
        long.for_each(|c| *c = Cow::Owned(quotient.integer(c)));
    }
    Ok(())
}
