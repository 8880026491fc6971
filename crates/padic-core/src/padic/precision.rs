//! The rules of precision: which digits of a result are known, given those of its operands.
//!
//! They look at no digit, and hold in Q_p and in each of its unramified extensions.

use rug::Integer;

use crate::{
    Error, Limit, Prime, Result, Valuation,
    base::within,
    ring::{check_precision, valuation},
};

/// The places of the known digits of (unit + O(p^digits))·p^valuation. With no digits, the
/// valuation is only a lower bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Span {
    pub valuation: i64,
    pub digits: u64,
}

impl Span {
    /// Refuses a valuation or a precision that is past its limit.
    #[inline]
    pub fn new(valuation: i128, digits: u64) -> Result<Self> {
        within(Limit::Valuation, (valuation + i128::from(digits)).unsigned_abs())?;
        within(Limit::Valuation, valuation.unsigned_abs())?;
        Ok(Self { valuation: valuation as i64, digits })
    }

    /// Whether [`new`](Self::new) would accept it, for a valuation of at most twice the limit.
    #[inline(always)]
    pub fn is_in_bounds(self) -> bool {
        let limit = Limit::Valuation.maximum() as i64;
        -limit <= self.valuation && self.precision() <= limit
    }

    #[inline(always)]
    pub fn precision(self) -> i64 {
        self.valuation + self.digits as i64
    }

    /// That of a sum, before any digits cancel.
    #[inline]
    pub fn sum(self, other: Self) -> Self {
        let valuation = self.valuation.min(other.valuation);
        Self { valuation, digits: self.precision().min(other.precision()).abs_diff(valuation) }
    }

    /// What is left once the lowest digits, so many of them, turn out to be zero.
    #[inline(always)]
    pub fn without(self, zeros: u64) -> Self {
        Self { valuation: self.valuation + zeros as i64, digits: self.digits - zeros }
    }

    /// That of the number times p^`places`.
    #[inline]
    pub fn shift(self, places: i64) -> Result<Self> {
        Self::new(i128::from(self.valuation) + i128::from(places), self.digits)
    }

    #[inline]
    pub fn product(self, other: Self) -> Result<Self> {
        Self::new((self.valuation + other.valuation).into(), self.digits.min(other.digits))
    }

    /// For a span with a digit.
    #[inline]
    pub fn inverse(self) -> Result<Self> {
        Self::new((-self.valuation).into(), self.digits)
    }

    /// For an exponent of 0 or more. Each factor p of it gains a digit.
    pub fn power(self, p: &Prime, exponent: &Integer) -> Result<Self> {
        let shift = Integer::from(exponent * self.valuation);
        within(Limit::Valuation, &*shift.as_abs())?;
        let gained = if self.digits == 0 { 0 } else { valuation(p, exponent).unwrap_or(0) };
        check_precision(p, self.digits + gained)?;
        Self::new(shift.to_i128_wrapping(), self.digits + gained)
    }

    /// The digits of a unit that decide whether it is an n-th power, where n has `depth` factors p.
    pub fn deciding_digits(p: &Prime, depth: u64) -> u64 {
        depth + 1 + u64::from(*p.value() == 2 && depth > 0)
    }

    /// That of the n-th root of a number that has one. Each factor p of n costs a digit.
    pub fn root(self, p: &Prime, n: &Integer) -> Self {
        let digits = self.digits - valuation(p, n).unwrap_or(0);
        Self { valuation: (self.valuation / n.clone()).to_i64_wrapping(), digits }
    }

    /// The digits of the exponential, which converges from the valuation `least` on.
    #[inline]
    pub fn exponential(self, p: &Prime, least: u64) -> Result<u64> {
        if self.valuation < least as i64 {
            return Err(Error::Divergent { valuation: self.valuation, needed: least as i64 });
        }
        let digits = self.precision() as u64;
        check_precision(p, digits).map(|()| digits)
    }
}

/// What is known of a number: its span, or `None` if it is the exact zero.
#[derive(Clone, Copy, Debug)]
pub struct Known(pub Option<Span>);

impl Known {
    #[inline]
    pub fn valuation(self) -> Option<Valuation> {
        self.0.map_or(Some(Valuation::Infinite), |span| {
            (span.digits > 0).then_some(Valuation::Finite(span.valuation))
        })
    }

    #[inline]
    pub fn precision(self) -> Valuation {
        self.0.map_or(Valuation::Infinite, |span| Valuation::Finite(span.precision()))
    }

    #[inline]
    pub fn digits(self) -> u64 {
        self.0.map_or(0, |span| span.digits)
    }

    #[inline]
    pub fn is_integral(self) -> bool {
        self.0.is_none_or(|span| span.valuation >= 0)
    }

    /// Refuses either zero.
    #[inline]
    pub fn expect_nonzero(self, p: &Prime) -> Result<()> {
        match self.0 {
            None => Err(Error::ExactZero),
            Some(Span { valuation, digits: 0 }) => Err(Error::InexactZero(p.clone(), valuation)),
            Some(_) => Ok(()),
        }
    }

    /// Refuses a number that is not known modulo p^`needed`.
    #[inline]
    pub fn expect_precision(self, needed: i64) -> Result<()> {
        match self.precision() {
            Valuation::Finite(known) if known < needed => {
                Err(Error::InsufficientPrecision { known, needed })
            }
            _ => Ok(()),
        }
    }

    /// Refuses a number that has no known residue modulo p^`k`.
    #[inline]
    pub fn expect_residue(self, k: u64) -> Result<()> {
        self.expect_precision(k as i64)?;
        let fractional = self.0.filter(|_| !self.is_integral());
        fractional.map_or(Ok(()), |span| Err(Error::NotIntegral(span.valuation)))
    }
}
