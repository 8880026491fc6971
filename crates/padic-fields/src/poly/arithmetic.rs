//! The operations, with the precision that each leaves.

use padic_core::{
    Limit, Padic,
    internal::base::{expect_same_prime, within},
};

use super::{division::div_rem, product::product, value::PadicPoly};
use crate::Result;

impl PadicPoly {
    fn termwise(
        &self,
        other: &Self,
        operation: fn(&Padic, &Padic) -> padic_core::Result<Padic>,
    ) -> Result<Self> {
        expect_same_prime(&self.p, &other.p)?;
        let (zero, len) =
            (Padic::zero(&self.p), self.coefficients.len().max(other.coefficients.len()));
        let term = |i| {
            let [a, b] = [self, other].map(|f| f.coefficients.get(i).unwrap_or(&zero));
            operation(a, b)
        };
        Self::collect(&self.p, (0..len).map(term))
    }

    /// The sum, at one [`Padic::checked_add`] for each coefficient.
    ///
    /// # Errors
    ///
    /// [`DifferentPrimes`](padic_core::Error::DifferentPrimes) or [`Limit::Size`].
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        self.termwise(other, Padic::checked_add)
    }

    /// The difference, at the cost of a sum. Terms that cancel stay as O(p^n).
    ///
    /// # Errors
    ///
    /// Those of [`checked_add`](Self::checked_add).
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        self.termwise(other, Padic::checked_sub)
    }

    /// The product. Each coefficient has all the digits that the factors determine, and no more.
    ///
    /// The time is quasi-linear if the valuations and precisions stay near a line of integer slope,
    /// but for a few. At worst it is that of multiplying each term by each.
    ///
    /// # Errors
    ///
    /// [`DifferentPrimes`](padic_core::Error::DifferentPrimes), or a limit on degree, size or
    /// valuation.
    ///
    /// ```
    /// # use padic_fields::PadicPoly;
    /// let f: PadicPoly = "(1 + O(5^9))*x + 5 + O(5^2)".parse()?;
    /// assert_eq!(
    ///     f.checked_mul(&f)?.to_string(),
    ///     "(1 + O(5^9))*x^2 + (2*5 + O(5^2))*x + 5^2 + O(5^3)"
    /// );
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        expect_same_prime(&self.p, &other.p)?;
        within(Limit::Degree, self.degree().unwrap_or(0) + other.degree().unwrap_or(0))?;
        Ok(Self::trimmed(&self.p, product(&self.p, &self.coefficients, &other.coefficients)?))
    }

    /// The product with a number, at one [`Padic::checked_mul`] for each coefficient.
    ///
    /// # Errors
    ///
    /// [`DifferentPrimes`](padic_core::Error::DifferentPrimes) or [`Limit::Valuation`].
    pub fn scale(&self, factor: &Padic) -> Result<Self> {
        expect_same_prime(&self.p, factor.prime())?;
        Self::collect(&self.p, self.coefficients.iter().map(|c| c.checked_mul(factor)))
    }

    /// The quotient and the remainder, for a few products of the divisor's degree n for each n
    /// terms of the quotient.
    ///
    /// Digits are lost where the divisor has roots of negative valuation. Over Z_p, with a unit as
    /// its leading coefficient, none are.
    ///
    /// # Errors
    ///
    /// [`Error::UndecidedDegree`](crate::Error::UndecidedDegree) if the divisor's leading
    /// coefficient may be zero, [`ExactZero`](padic_core::Error::ExactZero), and those of
    /// [`checked_mul`](Self::checked_mul).
    ///
    /// ```
    /// # use padic_fields::PadicPoly;
    /// let f: PadicPoly = "x^2 + 1 + O(5^3)".parse()?;
    /// let (quotient, remainder) = f.div_rem(&"x - 2 + O(5^2)".parse()?)?;
    /// assert_eq!(quotient.to_string(), "(1 + O(5^2))*x + 2 + O(5^2)");
    /// assert_eq!(remainder.to_string(), "5 + O(5^2)");
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        expect_same_prime(&self.p, &divisor.p)?;
        if divisor.is_exact_zero() {
            return Err(padic_core::Error::ExactZero.into());
        }
        divisor.known_leading()?;
        let (quotient, remainder) = div_rem(&self.p, &self.coefficients, &divisor.coefficients)?;
        Ok((Self::trimmed(&self.p, quotient), Self::trimmed(&self.p, remainder)))
    }

    /// The derivative, at one product for each coefficient. An exponent that p divides adds to the
    /// precision.
    ///
    /// # Errors
    ///
    /// [`Limit::Valuation`].
    pub fn derivative(&self) -> Result<Self> {
        let term = |(i, c): (usize, &Padic)| {
            c.checked_mul(&Padic::with_digits(i, &self.p, c.relative_precision().max(1))?)
        };
        Self::collect(&self.p, self.coefficients.iter().enumerate().skip(1).map(term))
    }

    /// The value at a point, by Horner's rule: a product and a sum for each coefficient.
    ///
    /// It has every digit that the coefficients allow. The point's own error counts in each term
    /// apart, even where the derivative is smaller than its terms.
    ///
    /// # Errors
    ///
    /// [`DifferentPrimes`](padic_core::Error::DifferentPrimes) or [`Limit::Valuation`].
    ///
    /// ```
    /// # use padic_fields::PadicPoly;
    /// let f: PadicPoly = "x^2 + 1 + O(5^4)".parse()?;
    /// assert_eq!(f.evaluate(&"7 + O(5^3)".parse()?)?.to_string(), "2*5^2 + O(5^3)");
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn evaluate(&self, point: &Padic) -> Result<Padic> {
        expect_same_prime(&self.p, point.prime())?;
        let step = |value: Padic, c| Ok(value.checked_mul(point)? + c);
        self.coefficients.iter().rev().try_fold(Padic::zero(&self.p), step)
    }

    /// The polynomial with O(p^`precision`) added to each coefficient that is not the exact zero.
    ///
    /// # Errors
    ///
    /// [`Limit::Valuation`].
    pub fn truncate(&self, precision: i64) -> Result<Self> {
        let term =
            |c: &Padic| if c.is_exact_zero() { Ok(c.clone()) } else { c.truncate(precision) };
        Self::collect(&self.p, self.coefficients.iter().map(term))
    }
}
