//! The four operations and powers, with the precision that each leaves.

use rug::Integer;

use super::{
    Padic,
    alike::Factors,
    ball::{Ball, Sign},
};
use crate::{
    Result,
    base::{bits, check_bits, expect_same_prime},
    ring::{Bases, shortened_exponent},
};

impl Padic {
    /// Adds or subtracts another number in place.
    #[inline(always)]
    pub(super) fn accumulate(&mut self, sign: Sign, other: &Self) -> Result<()> {
        expect_same_prime(&self.p, &other.p)?;
        let bases = Bases::of(&self.p);
        match (&mut self.ball, sign, &other.ball) {
            (_, _, None) => {}
            (Some(sum), _, Some(term)) => sum.accumulate(sign, term, bases),
            (None, Sign::Plus, Some(term)) => self.ball = Some(term.clone()),
            (None, Sign::Minus, Some(term)) => self.ball = Some(term.negated(bases)),
        }
        Ok(())
    }

    /// The sum, to the lesser of the two precisions. It takes linear time if the valuations and the
    /// precisions are the same and few digits cancel, and otherwise a few products.
    ///
    /// # Errors
    ///
    /// [`DifferentPrimes`](crate::Error::DifferentPrimes).
    ///
    /// ```
    /// # use padic_core::Padic;
    /// let (a, b): (Padic, Padic) = ("4 + O(5^3)".parse()?, "2 + O(5^2)".parse()?);
    /// assert_eq!(a.checked_add(&b)?.to_string(), "1 + 5 + O(5^2)");
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        let mut sum = self.clone();
        sum.accumulate(Sign::Plus, other)?;
        Ok(sum)
    }

    /// The difference, to the lesser of the two precisions, at the cost of a sum.
    ///
    /// # Errors
    ///
    /// [`DifferentPrimes`](crate::Error::DifferentPrimes).
    ///
    /// ```
    /// # use padic_core::Padic;
    /// let (a, b): (Padic, Padic) = ("1 + 5 + O(5^3)".parse()?, "1 + O(5^2)".parse()?);
    /// assert_eq!(a.checked_sub(&b)?.to_string(), "5 + O(5^2)");
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        let mut difference = self.clone();
        difference.accumulate(Sign::Minus, other)?;
        Ok(difference)
    }

    /// The product, to the lesser of the two relative precisions, by one product and one reduction.
    ///
    /// # Errors
    ///
    /// [`DifferentPrimes`](crate::Error::DifferentPrimes) or [`Limit::Valuation`](crate::Limit::Valuation).
    ///
    /// ```
    /// # use padic_core::Padic;
    /// let (a, b): (Padic, Padic) = ("2*5 + O(5^3)".parse()?, "3 + O(5^4)".parse()?);
    /// assert_eq!(a.checked_mul(&b)?.to_string(), "5 + 5^2 + O(5^3)");
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        if let Some(factors) = Factors::new(self, other) {
            return Ok(factors.product());
        }
        expect_same_prime(&self.p, &other.p)?;
        let (Some(a), Some(b)) = (&self.ball, &other.ball) else { return Ok(Self::zero(&self.p)) };
        Ok(Self::with_ball(&self.p, a.product(b, self.bases())?))
    }

    /// The quotient, to the lesser of the two relative precisions, in a few products.
    ///
    /// # Errors
    ///
    /// Those of [`checked_mul`](Self::checked_mul) and [`inverse`](Self::inverse).
    ///
    /// ```
    /// # use padic_core::Padic;
    /// let (a, b): (Padic, Padic) = ("6 + O(5^2)".parse()?, "10 + O(5^4)".parse()?);
    /// assert_eq!(a.checked_div(&b)?.to_string(), "3*5^-1 + O(5)");
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    pub fn checked_div(&self, other: &Self) -> Result<Self> {
        let divisor = other.nonzero()?;
        divisor.span().inverse()?;
        expect_same_prime(&self.p, &other.p)?;
        let Some(ball) = &self.ball else { return Ok(self.clone()) };
        Ok(Self::with_ball(&self.p, ball.quotient(divisor, self.bases())?))
    }

    /// 1/self, to the same relative precision, in a few products.
    ///
    /// # Errors
    ///
    /// [`ExactZero`](crate::Error::ExactZero) or [`InexactZero`](crate::Error::InexactZero).
    ///
    /// ```
    /// # use padic_core::Padic;
    /// let x: Padic = "1 - 5 + O(5^3)".parse()?;
    /// assert_eq!(x.inverse()?.to_string(), "1 + 5 + 5^2 + O(5^3)");
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    pub fn inverse(&self) -> Result<Self> {
        let ball = self.nonzero()?;
        let span = ball.span().inverse()?;
        let unit = self.bases().at(ball.digits).inverse(ball.unit(), ball.digits);
        Ok(Self::with_ball(&self.p, Ball::with_span(unit, span)))
    }

    /// The power, in at most two products for each bit of the exponent. Each factor p of the exponent
    /// gains a digit, and x^0 is 1 to as many digits as x has.
    ///
    /// # Errors
    ///
    /// [`ExactZero`](crate::Error::ExactZero) or [`InexactZero`](crate::Error::InexactZero) for an
    /// exponent below 1, or a limit.
    ///
    /// ```
    /// # use padic_core::Padic;
    /// let x: Padic = "2 + O(5)".parse()?;
    /// assert_eq!(x.pow(5)?.to_string(), "2 + 5 + O(5^2)");
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    pub fn pow(&self, exponent: impl Into<Integer>) -> Result<Self> {
        let exponent = exponent.into();
        check_bits(bits(&exponent))?;
        if exponent < 0 {
            return self.inverse()?.pow(-exponent);
        }
        let ball = if exponent == 0 { Some(self.nonzero()?) } else { self.ball.as_ref() };
        let Some(ball) = ball else { return Ok(self.clone()) };
        let span = ball.span().power(&self.p, &exponent)?;
        if span.digits == 0 {
            return Ok(Self::with_ball(&self.p, Ball::inexact_zero(span.valuation.into())?));
        }
        let (bases, digits) = (self.bases(), span.digits);
        let powers = bases.at(digits);
        let exponent = shortened_exponent(&self.p, powers.order(), exponent, digits);
        let unit = powers.ring(digits).raise(&ball.unit_in(powers, digits, bases), &exponent)?;
        Ok(Self::with_ball(&self.p, Ball::with_span(unit, span)))
    }

    pub(super) fn negated(&self) -> Self {
        Self { p: self.p.clone(), ball: self.ball.as_ref().map(|ball| ball.negated(self.bases())) }
    }
}
