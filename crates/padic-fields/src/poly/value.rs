//! The type, and how to build and inspect it.

use padic_core::{
    IntPoly, Limit, Padic, Prime,
    internal::{
        base::{Budget, bits, expect_same_prime, within},
        padic::Span,
    },
};
use rug::Integer;

use crate::{Error, Result};

/// A polynomial over Q_p, each of whose coefficients is a [`Padic`] with its own precision.
///
/// It stands for every polynomial whose coefficients lie in those balls, and each answer holds for
/// all of them. A coefficient O(p^n) may be any multiple of p^n, while an absent term is exactly
/// zero. `==` compares balls, precision included; [`agrees_with`](Self::agrees_with) asks whether
/// they overlap. There is no gcd, since finitely many digits never prove a common factor.
///
/// ```
/// use padic_fields::PadicPoly;
///
/// let f: PadicPoly = "(1 + O(5^4))*x^2 + 4*5^2 + 4*5^3 + O(5^4)".parse()?;
/// assert_eq!(f.derivative()?.to_string(), "(2 + O(5^4))*x");
/// // The roots ±5 have one digit fewer than the coefficients.
/// assert_eq!(f.roots()?[0].0.to_string(), "5 + O(5^3)");
/// assert!("x^2 + O(5^3)".parse::<PadicPoly>()?.roots().is_err());
/// # Ok::<(), padic_fields::Error>(())
/// ```
///
/// # Text
///
/// It prints as Sage does, and reads PARI's form too, or any sum, product or power of such
/// polynomials. The prime is that of the terms O(p^n). A coefficient that the text leaves exact, as
/// that of x² above, gets enough digits to reach from the lowest valuation in the polynomial to its
/// highest precision.
///
/// # Operators
///
/// Integers and coefficients mix in, and iterators have a `sum` and a `product`: see
/// [`Operand`](padic_core::Operand). An integer costs no digit. Added where there is no constant
/// term, it gets the digits that it would in a text.
///
/// # Panics
///
/// `+`, `-` and `*` panic where their `checked_` twins return an error, and `/` and `%` where
/// [`div_rem`](Self::div_rem) does. So do `+` and `-` between the exact zero and a nonzero integer,
/// since neither has a precision.
#[doc(alias = "padic_poly")]
#[derive(Clone, PartialEq, Eq, Hash)]
#[must_use]
pub struct PadicPoly {
    pub(super) p: Prime,
    /// The last is not the exact zero.
    pub(super) coefficients: Vec<Padic>,
}

/// The places of a number's known digits; `None` for the exact zero.
pub(super) fn span(x: &Padic) -> Option<Span> {
    let digits = x.relative_precision();
    Some(Span { valuation: x.precision().finite()? - digits as i64, digits })
}

impl PadicPoly {
    pub(super) fn trimmed(p: &Prime, mut coefficients: Vec<Padic>) -> Self {
        while coefficients.pop_if(|c| c.is_exact_zero()).is_some() {}
        Self { p: p.clone(), coefficients }
    }

    /// The polynomial of as many coefficients as the limits allow.
    pub(super) fn collect(
        p: &Prime,
        coefficients: impl Iterator<Item = padic_core::Result<Padic>>,
    ) -> Result<Self> {
        let (mut list, mut budget) = (Vec::new(), Budget::default());
        for c in coefficients {
            let c = c?;
            expect_same_prime(p, c.prime())?;
            within(Limit::Degree, list.len())?;
            budget.spend(u128::from(c.relative_precision()) * u128::from(bits(p.value())))?;
            list.push(c);
        }
        Ok(Self::trimmed(p, list))
    }

    /// The polynomial with these coefficients, the constant first, in linear time.
    ///
    /// # Errors
    ///
    /// [`DifferentPrimes`](padic_core::Error::DifferentPrimes), [`Limit::Degree`] or
    /// [`Limit::Size`].
    ///
    /// ```
    /// # use padic_fields::{PadicPoly, padic_core::{Padic, Prime}};
    /// let p = Prime::new(7)?;
    /// let f = PadicPoly::new(&p, [Padic::zero(&p), Padic::new(8, &p, 3)?])?;
    /// assert_eq!(f.to_string(), "(1 + 7 + O(7^3))*x");
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn new(p: &Prime, coefficients: impl IntoIterator<Item = Padic>) -> Result<Self> {
        Self::collect(p, coefficients.into_iter().map(Ok))
    }

    /// The exact zero.
    pub fn zero(p: &Prime) -> Self {
        Self::trimmed(p, Vec::new())
    }

    /// An integer polynomial with O(p^`precision`) added to each coefficient up to its degree, as by
    /// [`Padic::new`].
    ///
    /// # Errors
    ///
    /// A limit on degree, precision or size.
    ///
    /// ```
    /// # use padic_fields::{PadicPoly, padic_core::Prime};
    /// let f = PadicPoly::from_int_poly(&Prime::new(7)?, &"x^2 + 7".parse()?, 2)?;
    /// assert_eq!(f.to_string(), "(1 + O(7^2))*x^2 + O(7^2)*x + 7 + O(7^2)");
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn from_int_poly(p: &Prime, f: &IntPoly, precision: i64) -> Result<Self> {
        Self::rounded(f, p, |c| Padic::new(c, p, precision))
    }

    /// An integer polynomial with so many digits in each term, as by [`Padic::with_digits`]. Its
    /// zeros stay exact.
    ///
    /// # Errors
    ///
    /// A limit on degree, precision or size.
    ///
    /// ```
    /// # use padic_fields::{PadicPoly, padic_core::Prime};
    /// let f = PadicPoly::with_digits(&Prime::new(7)?, &"x^2 + 7".parse()?, 2)?;
    /// assert_eq!(f.to_string(), "(1 + O(7^2))*x^2 + 7 + O(7^3)");
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn with_digits(p: &Prime, f: &IntPoly, digits: u64) -> Result<Self> {
        Self::rounded(f, p, |c| Padic::with_digits(c, p, digits))
    }

    fn rounded(
        f: &IntPoly,
        p: &Prime,
        round: impl Fn(&Integer) -> padic_core::Result<Padic>,
    ) -> Result<Self> {
        Self::collect(p, f.coefficients()?.into_iter().map(round))
    }

    /// The prime p.
    pub fn prime(&self) -> &Prime {
        &self.p
    }

    /// Whether every coefficient is the exact zero.
    pub fn is_exact_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// The highest exponent whose coefficient is not the exact zero, if there is one. If that
    /// coefficient is O(p^n), the true degree may be lower.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// The coefficients from the constant to that of the [`degree`](Self::degree).
    pub fn coefficients(&self) -> &[Padic] {
        &self.coefficients
    }

    /// A copy of the coefficient of x^`exponent`.
    pub fn coefficient(&self, exponent: usize) -> Padic {
        self.coefficients.get(exponent).cloned().unwrap_or_else(|| Padic::zero(&self.p))
    }

    /// A copy of the coefficient at the [`degree`](Self::degree); 0 for the exact zero.
    pub fn leading_coefficient(&self) -> Padic {
        self.coefficient(self.degree().unwrap_or(0))
    }

    /// Whether the two could be the same polynomial. It takes one subtraction.
    ///
    /// ```
    /// # use padic_fields::PadicPoly;
    /// let f: PadicPoly = "O(5)*x + 6 + O(5^2)".parse()?;
    /// assert!(f.agrees_with(&"1 + O(5)".parse()?));
    /// assert!(!f.agrees_with(&"1 + O(5^2)".parse()?));
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn agrees_with(&self, other: &Self) -> bool {
        let len = self.coefficients.len().max(other.coefficients.len());
        self.p == other.p
            && (0..len).all(|i| self.coefficient(i).agrees_with(&other.coefficient(i)))
    }

    /// The exponent and the span of each coefficient that is not the exact zero.
    pub(super) fn spans(&self) -> impl DoubleEndedIterator<Item = (usize, Span)> {
        self.coefficients.iter().enumerate().filter_map(|(i, c)| Some((i, span(c)?)))
    }

    /// The leading coefficient, if it is known not to be zero.
    pub(super) fn known_leading(&self) -> Result<&Padic> {
        match self.coefficients.last() {
            None => Err(Error::ZeroPolynomial),
            Some(c) if c.is_inexact_zero() => Err(Error::UndecidedDegree(c.clone().into())),
            Some(c) => Ok(c),
        }
    }
}
