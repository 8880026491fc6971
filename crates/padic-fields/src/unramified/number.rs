//! The numbers of an unramified field: their normal form, and what they tell of themselves.

use std::{borrow::Cow, sync::Arc};

use ffpoly::internal::{Level, Scalar};
use padic_core::{
    Prime,
    internal::{
        padic::{Known, Span},
        ring::Ring,
    },
};
use rug::Integer;

use crate::{Result, UnramifiedField};

/// A number of an [`UnramifiedField`] known to finitely many digits, or the exact zero.
///
/// It follows the rules of [`Padic`](padic_core::Padic). It stands for a ball u·p^v + O(p^n), where
/// the unit u is a polynomial in the generator t, and every operation returns a ball that holds the
/// result for all numbers in its operands. With no known digit it is the *inexact zero* O(p^n). `==`
/// compares balls, precision included; [`agrees_with`](Self::agrees_with) asks whether they overlap.
///
/// Costs count products in the Galois ring of n − v digits, each quasi-linear in the size of u.
///
/// ```
/// use padic_fields::{Qadic, UnramifiedField};
///
/// let field = UnramifiedField::with_modulus(3, &"t^2 + 1".parse()?)?;
/// let x = Qadic::new(&field, [4, 1], 3)?;
/// assert_eq!(x.to_string(), "(t + 1) + 3 + O(3^3)");
/// assert_eq!((&x * x.frobenius()?).to_padic(), Some(x.norm()?));
/// let y = Qadic::parse(&field, "t + 1 + O(3^5)")?;
/// assert_eq!((&y / (&x - &y)).to_string(), "(t + 1)*3^-1 + O(3)");
/// # Ok::<(), padic_fields::Error>(())
/// ```
///
/// # Operators
///
/// Integers mix in, and iterators have a `sum` and a `product`: see
/// [`Operand`](padic_core::Operand). An integer is exact, and costs no digit.
///
/// # Panics
///
/// `+`, `-`, `*` and `/` panic where their `checked_` twins return an error, and `+` and `-` also
/// between the exact zero and a nonzero integer, since neither has a precision.
#[doc(alias = "qadic_t", alias = "QadicFieldElem", alias = "UnramifiedElement")]
#[derive(Clone, PartialEq, Eq, Hash)]
#[must_use]
pub struct Qadic {
    pub(super) field: UnramifiedField,
    pub(super) form: Form,
}

/// The valuations and the precisions in it are within their limit.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Form {
    ExactZero,
    /// O(p^n), with this n.
    InexactZero(i64),
    Nonzero(Ball),
}

/// (unit + O(p^digits))·p^valuation, where the digits are those of the unit's level.
#[derive(Clone)]
pub(super) struct Ball {
    pub valuation: i64,
    pub level: Arc<Level>,
    pub unit: Scalar,
}

impl Ball {
    #[inline]
    pub fn span(&self) -> Span {
        Span { valuation: self.valuation, digits: self.level.digits() }
    }

    /// The unit at another level: cut short, or filled up with zero digits.
    #[inline]
    pub fn unit_at(&self, level: &Level) -> Cow<'_, Scalar> {
        self.aligned(self.valuation, level)
    }

    /// The same for the number over p^`valuation`, which is at most its own.
    #[inline]
    pub fn aligned(&self, valuation: i64, level: &Level) -> Cow<'_, Scalar> {
        match self.valuation - valuation {
            0 if level.digits() == self.level.digits() => Cow::Borrowed(&self.unit),
            gap if gap as u64 >= level.digits() => Cow::Owned(level.zero()),
            gap => Cow::Owned(level.shifted(&self.level, &self.unit, gap)),
        }
    }

    pub fn coefficients(&self) -> Vec<Integer> {
        self.level.coordinates(&self.unit).padded(self.level.degree())
    }
}

padic_core::compared_by!(Ball, |ball| (ball.span(), &ball.unit));

impl Qadic {
    /// The exact zero.
    pub fn zero(field: &UnramifiedField) -> Self {
        Self { field: field.clone(), form: Form::ExactZero }
    }

    /// O(p^precision).
    pub(super) fn inexact_zero(field: &UnramifiedField, precision: i128) -> Result<Self> {
        let precision = Span::new(precision, 0)?.precision();
        Ok(Self { field: field.clone(), form: Form::InexactZero(precision) })
    }

    #[inline]
    pub(super) fn with_ball(field: &UnramifiedField, ball: Ball) -> Self {
        Self { field: field.clone(), form: Form::Nonzero(ball) }
    }

    /// x·p^valuation for any x of the level, whose factors p are moved to the valuation.
    #[inline]
    pub(super) fn normalised(
        field: &UnramifiedField,
        valuation: i64,
        level: Arc<Level>,
        x: Scalar,
    ) -> Result<Self> {
        let span = Span { valuation, digits: level.digits() };
        let ball = match level.valuation(&x) {
            None => return Self::inexact_zero(field, span.precision().into()),
            Some(0) => Ball { valuation, level, unit: x },
            Some(zeros) => {
                let Span { valuation, digits } = span.without(zeros);
                let shorter = field.integers().level(digits)?;
                Ball {
                    valuation,
                    unit: shorter.shifted(&level, &x, -(zeros as i64)),
                    level: shorter,
                }
            }
        };
        Ok(Self::with_ball(field, ball))
    }

    /// The number with the same valuation and level, and another unit.
    pub(super) fn with_unit(&self, unit: impl FnOnce(&Ball) -> Result<Scalar>) -> Result<Self> {
        let Some(ball) = self.ball() else { return Ok(self.clone()) };
        let image =
            Ball { valuation: ball.valuation, level: ball.level.clone(), unit: unit(ball)? };
        Ok(Self::with_ball(&self.field, image))
    }

    /// `None` for the exact zero.
    #[inline]
    pub(super) fn span(&self) -> Option<Span> {
        match &self.form {
            Form::ExactZero => None,
            &Form::InexactZero(valuation) => Some(Span { valuation, digits: 0 }),
            Form::Nonzero(ball) => Some(ball.span()),
        }
    }

    #[inline]
    pub(super) fn known(&self) -> Known {
        Known(self.span())
    }

    /// `None` for either zero.
    #[inline]
    pub(super) fn ball(&self) -> Option<&Ball> {
        if let Form::Nonzero(ball) = &self.form { Some(ball) } else { None }
    }

    /// The ball of a number that is known not to be zero.
    pub(super) fn nonzero(&self) -> Result<&Ball> {
        self.known().expect_nonzero(self.prime())?;
        Ok(self.ball().expect("it has a digit"))
    }

    /// The level of so many digits, which is looked up only if it is not this number's own.
    #[inline]
    pub(super) fn level(&self, digits: u64) -> Result<Arc<Level>> {
        match self.ball().filter(|ball| ball.level.digits() == digits) {
            Some(ball) => Ok(ball.level.clone()),
            None => Ok(self.field.integers().level(digits)?),
        }
    }

    /// As [`Ball::aligned`], with either zero as 0.
    #[inline]
    pub(super) fn aligned(&self, valuation: i64, level: &Level) -> Cow<'_, Scalar> {
        self.ball().map_or_else(|| Cow::Owned(level.zero()), |ball| ball.aligned(valuation, level))
    }

    /// The field that the number is in.
    pub fn field(&self) -> &UnramifiedField {
        &self.field
    }

    /// The prime p.
    pub fn prime(&self) -> &Prime {
        self.field.prime()
    }

    /// The m coefficients of the unit u of u·p^v, as integers of the known digits, the constant
    /// first; `None` for either zero. It takes less time than a product.
    ///
    /// ```
    /// # use padic_fields::{Qadic, UnramifiedField};
    /// let x = Qadic::new(&UnramifiedField::new(5, 2)?, [-25, 50], 4)?;
    /// assert_eq!(x.unit().unwrap(), [24, 2]);
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn unit(&self) -> Option<Vec<Integer>> {
        self.ball().map(Ball::coefficients)
    }

    /// The unit u of u·p^v, as a number, at the cost of a copy.
    ///
    /// # Errors
    ///
    /// [`ExactZero`](padic_core::Error::ExactZero) or
    /// [`InexactZero`](padic_core::Error::InexactZero).
    pub fn unit_part(&self) -> Result<Self> {
        self.shift(-self.nonzero()?.valuation)
    }

    /// The number times p^`places`, with no loss of digits, at the cost of a copy.
    ///
    /// # Errors
    ///
    /// [`Limit::Valuation`](padic_core::Limit::Valuation).
    pub fn shift(&self, places: i64) -> Result<Self> {
        let Some(span) = self.span() else { return Ok(self.clone()) };
        let valuation = span.shift(places)?.valuation;
        match self.ball() {
            Some(ball) => Ok(Self::with_ball(&self.field, Ball { valuation, ..ball.clone() })),
            None => Self::inexact_zero(&self.field, valuation.into()),
        }
    }
}

padic_core::precision_accessors!(Qadic);
