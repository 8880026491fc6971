//! A p-adic number without its prime, and the arithmetic that keeps it in its normal form.

use std::{borrow::Cow, sync::OnceLock};

use rug::Integer;

use super::precision::Span;
use crate::{
    Result,
    product::Natural,
    ring::{Bases, PowerRing, Powers, Ring},
};

/// (unit + O(p^digits))·p^valuation. The unit is reduced, and is 0 only if there are no digits.
/// It is written in the base that suits so many digits.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Ball {
    pub valuation: i64,
    pub digits: u64,
    unit: Unit,
}

/// The words of a unit, and the same as an integer once someone has asked to borrow that.
#[derive(Default)]
struct Unit {
    words: Natural,
    integer: OnceLock<Box<Integer>>,
}

impl From<Natural> for Unit {
    #[inline]
    fn from(words: Natural) -> Self {
        Self { words, integer: OnceLock::new() }
    }
}

impl Unit {
    #[inline]
    fn edit(&mut self) -> &mut Natural {
        if self.integer.get().is_some() {
            std::hint::cold_path();
            self.integer.take();
        }
        &mut self.words
    }
}

impl Clone for Unit {
    #[inline]
    fn clone(&self) -> Self {
        self.words.clone().into()
    }
}

crate::compared_by!(Unit, |unit| &unit.words);

/// Whether a term is added or subtracted.
#[derive(Clone, Copy, Debug)]
pub enum Sign {
    Plus,
    Minus,
}

impl Sign {
    /// Adds or subtracts a term in place.
    #[inline(always)]
    pub fn apply(self, ring: &PowerRing, sum: &mut Natural, term: &Natural) {
        match self {
            Self::Plus => ring.add_to(sum, term),
            Self::Minus => ring.subtract_from(sum, term),
        }
    }
}

impl Ball {
    /// From a unit below p^digits.
    #[inline]
    pub fn new(unit: Natural, valuation: i128, digits: u64) -> Result<Self> {
        Ok(Self::with_span(unit, Span::new(valuation, digits)?))
    }

    #[inline(always)]
    pub fn with_span(unit: Natural, span: Span) -> Self {
        Self::in_bounds(unit, span.valuation, span.digits)
    }

    /// The same as [`new`](Self::new), where the valuation and the precision are known to be within their limit.
    #[inline(always)]
    pub fn in_bounds(unit: Natural, valuation: i64, digits: u64) -> Self {
        Self { valuation, digits, unit: unit.into() }
    }

    /// O(p^precision).
    pub fn inexact_zero(precision: i128) -> Result<Self> {
        Self::new(Natural::default(), precision, 0)
    }

    /// The same as [`new`](Self::new), from a unit in the base of `source`.
    #[inline]
    pub fn from_base(
        unit: Natural,
        valuation: i128,
        digits: u64,
        source: &Powers,
        bases: &Bases,
    ) -> Result<Self> {
        let mut ball = Self::new(unit, valuation, digits)?;
        ball.convert(source, bases);
        Ok(ball)
    }

    /// Takes the unit from the base of `source` to that of its digits.
    #[inline(always)]
    fn convert(&mut self, source: &Powers, bases: &Bases) {
        let target = bases.at(self.digits);
        if !std::ptr::eq(source, target)
            && let Cow::Owned(unit) = target.converted(Cow::Borrowed(self.unit()), source)
        {
            *self.unit.edit() = unit;
        }
    }

    /// x + O(p^digits), for any x below p^digits in the base of `source`.
    #[inline]
    pub fn from_residue(x: Natural, digits: u64, source: &Powers, bases: &Bases) -> Self {
        let mut ball = Self::in_bounds(x, 0, digits);
        ball.normalise(source);
        ball.convert(source, bases);
        ball
    }

    /// Moves the factors p of what should be the unit to the valuation, and tells if it had any.
    /// The base stays that of `powers`.
    #[inline(always)]
    fn normalise(&mut self, powers: &Powers) -> bool {
        let lost = powers.remove(self.unit.edit()).unwrap_or(self.digits);
        Span { valuation: self.valuation, digits: self.digits } = self.span().without(lost);
        lost > 0
    }

    #[inline(always)]
    pub fn span(&self) -> Span {
        Span { valuation: self.valuation, digits: self.digits }
    }

    #[inline]
    pub fn unit(&self) -> &Natural {
        &self.unit.words
    }

    pub fn unit_to_integer(&self, bases: &Bases) -> Integer {
        bases.at(self.digits).to_integer(self.unit())
    }

    pub fn unit_as_integer(&self, bases: &Bases) -> &Integer {
        self.unit.integer.get_or_init(|| Box::new(self.unit_to_integer(bases)))
    }

    /// The unit in the base of `target`, to `digits` ≥ 1 digits if it has more.
    #[inline]
    pub fn unit_in(&self, target: &Powers, digits: u64, bases: &Bases) -> Cow<'_, Natural> {
        let source = bases.at(self.digits);
        let unit = match digits < self.digits {
            true => Cow::Owned(source.ring(digits).reduce(self.unit())),
            false => Cow::Borrowed(self.unit()),
        };
        target.converted(unit, source)
    }

    /// The same for the number over p^`valuation`, which is at most its own.
    pub fn aligned(
        &self,
        valuation: i64,
        target: &Powers,
        digits: u64,
        bases: &Bases,
    ) -> Cow<'_, Natural> {
        match self.valuation.abs_diff(valuation) {
            0 => self.unit_in(target, digits, bases),
            gap if gap >= digits => Cow::Owned(Natural::default()),
            gap => {
                let unit = match std::ptr::eq(target, bases.at(self.digits)) {
                    true => Cow::Borrowed(self.unit()),
                    false => self.unit_in(target, digits - gap, bases),
                };
                Cow::Owned(target.shift_up(&unit, gap, &target.ring(digits)))
            }
        }
    }

    /// Adds or subtracts another number, to the lesser precision.
    #[inline(always)]
    pub fn accumulate(&mut self, sign: Sign, other: &Self, bases: &Bases) {
        let powers = bases.at(self.digits);
        if (self.valuation, self.digits) == (other.valuation, other.digits)
            && let Some(ring) = powers.ready_ring(self.digits)
        {
            sign.apply(ring, self.unit.edit(), other.unit());
            if self.normalise(powers) {
                self.convert(powers, bases);
            }
        } else {
            self.align_and_accumulate(sign, other, bases);
        }
    }

    #[inline(never)]
    fn align_and_accumulate(&mut self, sign: Sign, other: &Self, bases: &Bases) {
        let Span { valuation, digits } = self.span().sum(other.span());
        let (powers, may_cancel) = (bases.at(digits), self.valuation == other.valuation);
        if digits == 0 {
            self.unit.edit().clear();
        } else {
            if let Cow::Owned(unit) = self.aligned(valuation, powers, digits, bases) {
                *self.unit.edit() = unit;
            }
            let term = other.aligned(valuation, powers, digits, bases);
            sign.apply(&powers.ring(digits), self.unit.edit(), &term);
        }
        (self.valuation, self.digits) = (valuation, digits);
        if may_cancel && self.normalise(powers) {
            self.convert(powers, bases);
        }
    }

    pub fn negated(&self, bases: &Bases) -> Self {
        match self.digits {
            0 => self.clone(),
            digits => Self { unit: bases.at(digits).ring(digits).neg(self.unit()).into(), ..*self },
        }
    }

    /// The product, to the lesser relative precision.
    pub fn product(&self, other: &Self, bases: &Bases) -> Result<Self> {
        self.combined(other, other.span(), bases, |powers, a, b, digits| {
            powers.ring(digits).mul(a, b)
        })
    }

    /// The same for the quotient by a number that has a digit.
    pub fn quotient(&self, other: &Self, bases: &Bases) -> Result<Self> {
        self.combined(other, other.span().inverse()?, bases, Powers::quotient)
    }

    /// The number times one with the span `factor`, with a unit made from both.
    #[inline]
    fn combined(
        &self,
        other: &Self,
        factor: Span,
        bases: &Bases,
        unit: impl FnOnce(&Powers, &Natural, &Natural, u64) -> Natural,
    ) -> Result<Self> {
        let Span { valuation, digits } = self.span().product(factor)?;
        if digits == 0 {
            return Self::inexact_zero(valuation.into());
        }
        let powers = bases.at(digits);
        let (a, b) = (self.unit_in(powers, digits, bases), other.unit_in(powers, digits, bases));
        Ok(Self::in_bounds(unit(powers, &a, &b, digits), valuation, digits))
    }
}
