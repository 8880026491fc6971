//! The four operations and powers.

use padic_core::{
    binary_operator, integer_operators,
    internal::{
        base::{Role, WithIntegers, bits, check_bits, or_panic},
        padic::{Sign, Span, rounded_beside},
        ring::{Ring, shortened_exponent},
    },
    negation, sum_and_product,
};
use rug::Integer;

use super::number::{Ball, Qadic};
use crate::Result;

impl Qadic {
    fn sum(&self, sign: Sign, other: &Self) -> Result<Self> {
        self.field.expect(&other.field)?;
        let Span { valuation, digits } = match (self.span(), sign, other.span()) {
            (_, _, None) => return Ok(self.clone()),
            (None, Sign::Plus, _) => return Ok(other.clone()),
            (None, Sign::Minus, _) => return Ok(other.negated()),
            (Some(a), _, Some(b)) => a.sum(b),
        };
        if digits == 0 {
            return Self::inexact_zero(&self.field, valuation.into());
        }
        let level = self.level(digits)?;
        let (a, b) = (self.aligned(valuation, &level), other.aligned(valuation, &level));
        let sum = match sign {
            Sign::Plus => level.add(&a, &b),
            Sign::Minus => level.sub(&a, &b),
        };
        Self::normalised(&self.field, valuation, level, sum)
    }

    /// The sum, to the lesser of the two precisions. It takes linear time if the valuations and the
    /// precisions are the same and no digit cancels, and otherwise that of a product or two.
    ///
    /// # Errors
    ///
    /// [`Error::DifferentFields`](crate::Error::DifferentFields).
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        self.sum(Sign::Plus, other)
    }

    /// The difference, to the lesser of the two precisions, at the cost of a sum.
    ///
    /// # Errors
    ///
    /// [`Error::DifferentFields`](crate::Error::DifferentFields).
    ///
    /// ```
    /// # use padic_fields::{Qadic, UnramifiedField};
    /// let field = UnramifiedField::new(5, 2)?;
    /// let (a, b) = (Qadic::new(&field, [1, 6], 3)?, Qadic::new(&field, [1, 1], 2)?);
    /// assert_eq!(a.checked_sub(&b)?.to_string(), "t*5 + O(5^2)");
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        self.sum(Sign::Minus, other)
    }

    /// Whether the two could be the same number: they have the same field and the digits that both
    /// know. It takes one subtraction.
    pub fn agrees_with(&self, other: &Self) -> bool {
        self.checked_sub(other).is_ok_and(|difference| difference.relative_precision() == 0)
    }

    /// The number plus O(p^`precision`), by one addition. The precision never rises.
    ///
    /// # Errors
    ///
    /// [`Limit::Valuation`](padic_core::Limit::Valuation).
    pub fn truncate(&self, precision: i64) -> Result<Self> {
        self.checked_add(&Self::inexact_zero(&self.field, precision.into())?)
    }

    /// The product, to the lesser of the two relative precisions.
    ///
    /// # Errors
    ///
    /// [`Error::DifferentFields`](crate::Error::DifferentFields) or
    /// [`Limit::Valuation`](padic_core::Limit::Valuation).
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        self.field.expect(&other.field)?;
        let (Some(a), Some(b)) = (self.span(), other.span()) else {
            return Ok(Self::zero(&self.field));
        };
        let Span { valuation, digits } = a.product(b)?;
        let (Some(a), Some(b)) = (self.ball(), other.ball()) else {
            return Self::inexact_zero(&self.field, valuation.into());
        };
        let level = if a.level.digits() == digits { &a.level } else { &b.level }.clone();
        let unit = level.mul(&a.unit_at(&level), &b.unit_at(&level));
        Ok(Self::with_ball(&self.field, Ball { valuation, level, unit }))
    }

    /// The quotient, to the lesser of the two relative precisions, by an inverse and a product.
    ///
    /// # Errors
    ///
    /// Those of [`checked_mul`](Self::checked_mul) and [`inverse`](Self::inverse).
    pub fn checked_div(&self, other: &Self) -> Result<Self> {
        self.field.expect(&other.field)?;
        let divisor = other.nonzero()?;
        let digits = self.relative_precision().clamp(1, divisor.level.digits());
        self.checked_mul(&other.inverse_to(digits)?)
    }

    /// 1/self, to the same relative precision, by an inverse in GF(q) and a few products.
    ///
    /// # Errors
    ///
    /// [`ExactZero`](padic_core::Error::ExactZero) or
    /// [`InexactZero`](padic_core::Error::InexactZero).
    ///
    /// ```
    /// # use padic_fields::{Qadic, UnramifiedField};
    /// let x = Qadic::parse(&UnramifiedField::new(5, 2)?, "1 - 5t + O(5^2)")?;
    /// assert_eq!(x.inverse()?.to_string(), "1 + t*5 + O(5^2)");
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn inverse(&self) -> Result<Self> {
        self.inverse_to(self.relative_precision())
    }

    /// The inverse to so many digits, which the number has.
    fn inverse_to(&self, digits: u64) -> Result<Self> {
        let ball = self.nonzero()?;
        let (valuation, level) = (ball.span().inverse()?.valuation, self.level(digits)?);
        let unit = level.inverse(&ball.unit_at(&level)).expect("it is a unit");
        Ok(Self::with_ball(&self.field, Ball { valuation, level, unit }))
    }

    /// The power, in at most two products for each bit of the exponent. Each factor p of the exponent
    /// gains a digit, and x^0 is 1 to as many digits as x has.
    ///
    /// # Errors
    ///
    /// [`ExactZero`](padic_core::Error::ExactZero) or
    /// [`InexactZero`](padic_core::Error::InexactZero) for an exponent below 1, or a limit.
    ///
    /// ```
    /// # use padic_fields::{Qadic, UnramifiedField};
    /// let t = Qadic::parse(&UnramifiedField::new(2, 2)?, "t + O(2)")?;
    /// assert_eq!(t.pow(12)?.to_string(), "1 + O(2^3)");
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn pow(&self, exponent: impl Into<Integer>) -> Result<Self> {
        let (exponent, p) = (exponent.into(), self.prime());
        check_bits(bits(&exponent))?;
        if exponent < 0 {
            return self.inverse()?.pow(-exponent);
        } else if exponent == 0 {
            self.nonzero()?;
        }
        let Some(span) = self.span() else { return Ok(self.clone()) };
        let Span { valuation, digits } = span.power(p, &exponent)?;
        let Some(ball) = self.ball() else {
            return Self::inexact_zero(&self.field, valuation.into());
        };
        let level = self.level(digits)?;
        let exponent = shortened_exponent(p, &self.field.residue_units(), exponent, digits);
        let unit = level.power(&ball.unit_at(&level), &exponent)?;
        Ok(Self::with_ball(&self.field, Ball { valuation, level, unit }))
    }

    pub(super) fn negated(&self) -> Self {
        self.with_unit(|ball| Ok(ball.level.neg(&ball.unit))).expect("a sign cannot fail")
    }
}

binary_operator!(Qadic, Add::add, AddAssign::add_assign, |a, b| or_panic(a.checked_add(b)));
binary_operator!(Qadic, Sub::sub, SubAssign::sub_assign, |a, b| or_panic(a.checked_sub(b)));
binary_operator!(Qadic, Mul::mul, MulAssign::mul_assign, |a, b| or_panic(a.checked_mul(b)));
binary_operator!(Qadic, Div::div, DivAssign::div_assign, |a, b| or_panic(a.checked_div(b)));
negation!(Qadic, Qadic::negated);

#[doc(hidden)]
impl WithIntegers for Qadic {
    fn integer_beside(n: Integer, value: &Self, role: Role) -> Self {
        let rounded = or_panic(rounded_beside(n, value.prime(), value.known(), role));
        or_panic(Self::from_padic(&value.field, &rounded))
    }
}

integer_operators!(Qadic: right(+ - * /), left(+ - * /), borrowed);
sum_and_product!(Qadic);
