//! The logarithm and the exponential.

use super::{Padic, ball::Ball, series};
use crate::{Error, Result};

impl Padic {
    /// Iwasawa's logarithm, for which log p = 0, in O(log² n) products, and O(log p) more unless
    /// the first digit is 1. Its precision is this number's relative precision.
    ///
    /// # Errors
    ///
    /// [`Error::ExactZero`] or [`Error::InexactZero`].
    ///
    /// ```
    /// # use padic_core::{Padic, Prime};
    /// let x = Padic::new(6, &Prime::new(5)?, 4)?;
    /// assert_eq!(x.log()?.to_string(), "5 + 2*5^2 + 4*5^3 + O(5^4)");
    /// assert_eq!(x.log()?.exp()?, x);
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    #[doc(alias = "padic_log")]
    pub fn log(&self) -> Result<Self> {
        let (ball, bases) = (self.nonzero()?, self.bases());
        let (digits, powers) = (ball.digits, series::base_for(bases, ball.digits));
        let logarithm = series::log(powers, &ball.unit_in(powers, digits, bases), digits)?;
        Ok(Self::with_ball(&self.p, Ball::from_residue(logarithm, digits, powers, bases)))
    }

    /// The exponential, to the same precision, in little more time than [`log`](Self::log).
    ///
    /// # Errors
    ///
    /// [`Error::Divergent`] unless the number is known to be a multiple of p, or of 4 for p = 2.
    /// [`Error::ExactZero`], because 1 has no exact form: [`truncate`](Self::truncate) it first.
    /// [`Limit::Precision`](crate::Limit::Precision).
    ///
    /// ```
    /// # use padic_core::Padic;
    /// // 1 + 5 + 5²/2, and 1/2 is 3 modulo 5.
    /// let x: Padic = "5 + O(5^3)".parse()?;
    /// assert_eq!(x.exp()?.to_string(), "1 + 5 + 3*5^2 + O(5^3)");
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    #[doc(alias = "padic_exp")]
    pub fn exp(&self) -> Result<Self> {
        let (ball, bases) = (self.ball.as_ref().ok_or(Error::ExactZero)?, self.bases());
        let digits = ball.span().exponential(&self.p, series::least_valuation(bases.binary()))?;
        let powers = series::base_for(bases, digits);
        let x = ball.aligned(0, powers, digits, bases);
        let exponential = series::exp(powers, &x, ball.valuation as u64, digits)?;
        Ok(Self::with_ball(&self.p, Ball::from_base(exponential, 0, digits, powers, bases)?))
    }
}
