//! p-adic numbers that know their precision.

mod accessors;
mod alike;
mod arithmetic;
#[allow(missing_docs, reason = "reachable only through `internal`")]
mod ball;
pub(crate) mod coefficients;
mod logarithm;
mod operators;
#[allow(missing_docs, reason = "reachable only through `internal`")]
mod precision;
mod radicals;
mod reading;
#[allow(missing_docs, reason = "reachable only through `internal`")]
pub mod series;
mod text;

use rug::{Integer, Rational};

use self::ball::Ball;
pub use self::{
    ball::Sign,
    operators::rounded_beside,
    precision::{Known, Span},
    reading::{NO_ORDER_TERM, checked_exponent},
    text::{expansion, write_expansion},
};
use crate::{
    Error, Limit, Prime, Result,
    base::{bits, check_list, digits, within},
    number::shortest_fraction,
    product::Natural,
    ring::{Bases, Modular, Ring, check_precision, checked_power, remove},
};

/// A number of Q_p known to finitely many digits, or the exact zero.
///
/// It stands for a ball u·p^v + O(p^n), and every operation returns a ball that holds the result
/// for all numbers in its operands. With no known digit it is the *inexact zero* O(p^n). Numbers
/// of Z_p are those with [`is_integral`](Self::is_integral). `==` compares balls, precision
/// included; [`agrees_with`](Self::agrees_with) asks whether they overlap.
///
/// Costs count products of the size of p^(n − v), each quasi-linear in that size. Up to 8 words the
/// digits are stored in the number itself. The powers of p are kept by the [`Prime`] and shared by
/// its clones.
///
/// ```
/// use padic_core::{Padic, Prime, Rational};
///
/// let p = Prime::new(5)?;
/// let third = Padic::new(Rational::from((1, 3)), &p, 4)?;
/// assert_eq!(third.to_string(), "2 + 3*5 + 5^2 + 3*5^3 + O(5^4)");
/// let x: Padic = "2 + 3*5 + O(5^9)".parse()?;
/// assert_eq!((&third - &x).to_string(), "5^2 + 3*5^3 + O(5^4)");
/// assert_eq!((&x / (&third - &x)).to_string(), "2*5^-2 + 2*5^-1 + O(5^0)");
/// # Ok::<(), padic_core::Error>(())
/// ```
///
/// # Operators
///
/// Integers mix in, and iterators have a `sum` and a `product`: see
/// [`Operand`](crate::Operand). An integer is exact, and costs no digit.
///
/// # Panics
///
/// `+`, `-`, `*` and `/` panic where their `checked_` twins return an error, and `+` and `-` also
/// between the exact zero and a nonzero integer, since neither has a precision.
#[doc(alias("Qp", "Zp", "padic_t"))]
#[derive(Clone, PartialEq, Eq, Hash)]
#[must_use]
pub struct Padic {
    p: Prime,
    /// `None` for the exact zero.
    ball: Option<Ball>,
}

impl Padic {
    /// The number `value` + O(p^`precision`), from an integer or a rational, by one inversion.
    ///
    /// # Errors
    ///
    /// [`Limit::Precision`] or [`Limit::Valuation`].
    ///
    /// ```
    /// # use padic_core::{Padic, Prime};
    /// assert_eq!(Padic::new(-1, &Prime::new(5)?, 3)?.to_string(), "4 + 4*5 + 4*5^2 + O(5^3)");
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    pub fn new(value: impl Into<Rational>, p: &Prime, precision: i64) -> Result<Self> {
        Self::from_rational(value.into(), 0, p, |_| precision.into())
    }

    /// The number `value`, to this many digits from its first nonzero one, by one inversion. Zero
    /// is exact.
    ///
    /// # Errors
    ///
    /// [`Limit::Precision`].
    ///
    /// ```
    /// # use padic_core::{Padic, Prime};
    /// assert_eq!(Padic::with_digits(-25, &Prime::new(5)?, 2)?.to_string(), "4*5^2 + 4*5^3 + O(5^4)");
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    pub fn with_digits(value: impl Into<Rational>, p: &Prime, digits: u64) -> Result<Self> {
        check_precision(p, digits)?;
        match value.into() {
            zero if zero.is_zero() => Ok(Self::zero(p)),
            value => Self::from_rational(value, 0, p, |valuation| valuation + i128::from(digits)),
        }
    }

    /// The exact zero.
    #[inline]
    pub fn zero(p: &Prime) -> Self {
        Self { p: p.clone(), ball: None }
    }

    /// value·p^shift, at a precision that may depend on its valuation.
    pub(crate) fn from_rational(
        value: Rational,
        shift: i64,
        p: &Prime,
        precision: impl FnOnce(i128) -> i128,
    ) -> Result<Self> {
        let (bases, powers) = (Bases::of(p), Bases::of(p).binary());
        let is_negative = value.is_negative();
        let (numerator, denominator) = value.into_numer_denom();
        let [(above, numerator), (below, denominator)] =
            [numerator, denominator].map(|n| split(p, n));
        let valuation = i128::from(shift) + i128::from(above) - i128::from(below);
        let precision = precision(valuation);
        if numerator.is_zero() || precision <= valuation {
            return Ok(Self::with_ball(p, Ball::inexact_zero(precision)?));
        }
        if denominator.to_word() == Some(1) {
            within(Limit::Valuation, precision.unsigned_abs())?;
        }
        let digits = (precision - valuation).try_into().unwrap_or(u64::MAX);
        check_precision(p, digits)?;

        let ring = powers.ring(digits);
        let mut unit = ring.reduce(&numerator);
        if denominator.to_word() != Some(1) {
            unit = powers.quotient(&unit, &denominator, digits);
        }
        if is_negative {
            unit = ring.neg(&unit);
        }
        Ok(Self::with_ball(p, Ball::from_base(unit, valuation, digits, powers, bases)?))
    }

    #[inline]
    fn with_ball(p: &Prime, ball: Ball) -> Self {
        Self { p: p.clone(), ball: Some(ball) }
    }

    #[inline]
    fn bases(&self) -> &Bases {
        Bases::of(&self.p)
    }

    #[inline]
    fn known(&self) -> Known {
        Known(self.ball.as_ref().map(Ball::span))
    }

    /// The ball of a number that is known not to be zero.
    #[inline]
    fn nonzero(&self) -> Result<&Ball> {
        self.known().expect_nonzero(&self.p)?;
        self.ball.as_ref().ok_or(Error::ExactZero)
    }

    /// The prime p.
    pub fn prime(&self) -> &Prime {
        &self.p
    }

    /// Whether the two could be the same number: they have the same prime and the digits that both
    /// know. It takes one subtraction.
    ///
    /// ```
    /// # use padic_core::Padic;
    /// let x: Padic = "1 + 5 + O(5^2)".parse()?;
    /// assert!(x.agrees_with(&"1 + O(5)".parse()?));
    /// assert!(!x.agrees_with(&"1 + O(5^2)".parse()?));
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    pub fn agrees_with(&self, other: &Self) -> bool {
        self.checked_sub(other).is_ok_and(|difference| difference.relative_precision() == 0)
    }

    /// The unit u of u·p^v, as an integer of the known digits; `None` for either zero. The first
    /// call makes that integer, in the time of a product or two.
    pub fn unit(&self) -> Option<&Integer> {
        self.nonzero().ok().map(|ball| ball.unit_as_integer(self.bases()))
    }

    /// The unit u of u·p^v, as a number, at the cost of a [`shift`](Self::shift).
    ///
    /// # Errors
    ///
    /// [`Error::ExactZero`] or [`Error::InexactZero`].
    ///
    /// ```
    /// # use padic_core::Padic;
    /// let x: Padic = "3*5^-2 + 1 + O(5^2)".parse()?;
    /// assert_eq!(x.unit_part()?.to_string(), "3 + 5^2 + O(5^4)");
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    pub fn unit_part(&self) -> Result<Self> {
        self.shift(-self.nonzero()?.valuation)
    }

    /// The known digits from the valuation on, in quasi-linear time.
    ///
    /// # Errors
    ///
    /// [`Limit::Enumeration`].
    ///
    /// ```
    /// # use padic_core::Padic;
    /// let x: Padic = "3*5^-2 + 1 + O(5^2)".parse()?;
    /// assert_eq!(x.digits()?, [3, 0, 1, 0]);
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    #[doc(alias = "expansion")]
    pub fn digits(&self) -> Result<Vec<Integer>> {
        let len = check_list(self.relative_precision(), self.p.value())?;
        Ok(self.unit().map(|unit| digits(unit, self.p.value(), len)).unwrap_or_default())
    }

    /// The number times p^`places`, with no loss of digits, at the cost of a copy.
    ///
    /// # Errors
    ///
    /// [`Limit::Valuation`].
    ///
    /// ```
    /// # use padic_core::Padic;
    /// let x: Padic = "3 + O(5^2)".parse()?;
    /// assert_eq!(x.shift(2)?.to_string(), "3*5^2 + O(5^4)");
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    pub fn shift(&self, places: i64) -> Result<Self> {
        let Some(ball) = &self.ball else { return Ok(self.clone()) };
        let span = ball.span().shift(places)?;
        Ok(Self::with_ball(&self.p, Ball::with_span(ball.unit().clone(), span)))
    }

    /// The number plus O(p^`precision`), by one addition. The precision never rises.
    ///
    /// # Errors
    ///
    /// [`Limit::Valuation`].
    ///
    /// ```
    /// # use padic_core::Padic;
    /// let x: Padic = "3 + 5 + 5^2 + O(5^3)".parse()?;
    /// assert_eq!(x.truncate(2)?.to_string(), "3 + 5 + O(5^2)");
    /// assert_eq!(x.truncate(9)?, x);
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    #[doc(alias = "add_bigoh")]
    pub fn truncate(&self, precision: i64) -> Result<Self> {
        self.checked_add(&Self::new(0, &self.p, precision)?)
    }

    /// The rational that the known digits spell, in time quasi-linear in its size.
    ///
    /// # Errors
    ///
    /// [`Limit::Precision`], for a huge valuation.
    ///
    /// ```
    /// # use padic_core::Padic;
    /// let x: Padic = "3*5^-2 + 1 + O(5^2)".parse()?;
    /// assert_eq!(x.lift()?.to_string(), "28/25");
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    pub fn lift(&self) -> Result<Rational> {
        self.nonzero().map_or(Ok(Rational::new()), |ball| {
            self.scaled(ball, ball.unit_to_integer(self.bases()).into())
        })
    }

    fn scaled(&self, ball: &Ball, unit: Rational) -> Result<Rational> {
        let scale = checked_power(&self.p, ball.valuation.unsigned_abs())?;
        Ok(if ball.valuation < 0 { unit / scale } else { unit * scale })
    }

    /// The residue modulo p^`k` of a number of Z_p, in 0..p^k. It takes a few products.
    ///
    /// # Errors
    ///
    /// [`Error::InsufficientPrecision`], [`Error::NotIntegral`] or [`Limit::Precision`].
    ///
    /// ```
    /// # use padic_core::Padic;
    /// let x: Padic = "-1 + O(5^3)".parse()?;
    /// assert_eq!(x.residue(2)?, 24);
    /// assert!(x.residue(4).is_err());
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    pub fn residue(&self, k: u64) -> Result<Integer> {
        check_precision(&self.p, k)?;
        self.known().expect_residue(k)?;
        let Some(ball) = self.ball.as_ref().filter(|_| k > 0) else { return Ok(Integer::new()) };
        let bases = self.bases();
        Ok(ball.aligned(0, bases.binary(), k, bases).to_integer())
    }

    /// Rational reconstruction: the one fraction (a/b)·p^v in the ball with 2a² and 2b² below
    /// p^(n − v), if there is one. Either zero gives 0. It takes O(log n) products.
    ///
    /// # Errors
    ///
    /// [`Limit::Precision`], for a huge valuation.
    ///
    /// ```
    /// # use padic_core::{Padic, Prime, Rational};
    /// let fraction = Rational::from((-22, 35));
    /// let x = Padic::new(&fraction, &Prime::new(5)?, 4)?;
    /// assert_eq!(x.reconstruct()?, Some(fraction));
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    #[doc(alias("bestappr", "rational_reconstruction", "fmpq_reconstruct_fmpz"))]
    pub fn reconstruct(&self) -> Result<Option<Rational>> {
        let Ok(ball) = self.nonzero() else { return Ok(Some(Rational::new())) };
        let modulus = self.bases().binary().ring(ball.digits).modulus();
        let [a, b] = shortest_fraction(&ball.unit_to_integer(self.bases()), &modulus);
        let is_small = |x: &Integer| Integer::from(x.square_ref()) * 2u32 < modulus;
        let fits = is_small(&a) && is_small(&b) && !b.is_divisible(self.p.value());
        fits.then(|| self.scaled(ball, Rational::from((a, b)))).transpose()
    }
}

crate::precision_accessors!(Padic);

/// The number of factors p in an integer, and its absolute value without them. Zero has none.
fn split(p: &Prime, mut n: Integer) -> (u64, Natural) {
    // The prime is not to keep powers that are longer than any precision.
    let is_huge = bits(&n) > Limit::Precision.maximum();
    let count = is_huge.then(|| remove(p, &mut n)).flatten();
    let mut unit = Natural::magnitude(&n);
    (count.or_else(|| Bases::of(p).binary().remove(&mut unit)).unwrap_or(0), unit)
}
