//! The logarithm and the exponential.

use padic_core::internal::{
    padic::series,
    ring::{Bases, IntegerRing, Ring},
};

use super::{
    number::{Ball, Qadic},
    vectors::Vectors,
};
use crate::Result;

impl Qadic {
    /// Iwasawa's logarithm, for which log p = 0. Its precision is this number's relative precision.
    ///
    /// It takes O(log² n) products for a modulus with short coefficients, and O(√n) for any. Unless
    /// the first digit is 1, it also takes a [Teichmüller lift](Self::teichmuller).
    ///
    /// # Errors
    ///
    /// [`ExactZero`](padic_core::Error::ExactZero) or
    /// [`InexactZero`](padic_core::Error::InexactZero).
    ///
    /// ```
    /// # use padic_fields::{Qadic, UnramifiedField};
    /// let x = Qadic::parse(&UnramifiedField::new(5, 2)?, "1 + 5t + O(5^20)")?;
    /// assert_eq!(x.log()?.truncate(2)?.to_string(), "t*5 + O(5^2)");
    /// assert_eq!(x.log()?.exp()?, x);
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    #[doc(alias("qadic_log", "ZpXQ_log"))]
    pub fn log(&self) -> Result<Self> {
        let Ball { level, unit, .. } = self.nonzero()?;
        let near_one = if level.is_unit(&level.sub(unit, &level.one())) {
            // Roots of unity have logarithm 0, and one of them takes the unit near 1.
            let inverse = self.field.integers().residue_of(level, unit).inverse()?;
            let root = level.teichmuller(&self.field.integers().lift_of(level, &inverse))?;
            level.naturals(&level.mul(unit, &root))
        } else {
            level.naturals(unit)
        };
        let integers = Vectors::new(&self.field, level);
        let ring = integers.powers().ring(level.digits());
        let logarithm = series::log_near_one(&integers, &ring, &near_one)?;
        Self::normalised(&self.field, 0, level.clone(), level.pack(&logarithm))
    }

    /// The exponential, to the same precision, in little more time than [`log`](Self::log).
    ///
    /// # Errors
    ///
    /// [`Divergent`](padic_core::Error::Divergent) unless the number is known to be a multiple of p,
    /// or of 4 for p = 2. [`ExactZero`](padic_core::Error::ExactZero), because 1 has no exact form:
    /// [`truncate`](Self::truncate) it first. A limit on the precision.
    ///
    /// ```
    /// # use padic_fields::{Qadic, UnramifiedField};
    /// let field = UnramifiedField::new(2, 3)?;
    /// assert_eq!(Qadic::new(&field, [0, 4], 3)?.exp()?.to_string(), "1 + t*2^2 + O(2^3)");
    /// assert!(Qadic::new(&field, [0, 2], 3)?.exp().is_err());
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn exp(&self) -> Result<Self> {
        let span = self.span().ok_or(padic_core::Error::ExactZero)?;
        let least = series::least_valuation(Bases::of(self.prime()).binary());
        let digits = span.exponential(self.prime(), least)?;
        let level = self.level(digits)?;
        let integers = Vectors::new(&self.field, &level);
        let x = level.naturals(&self.aligned(0, &level));
        let exponential = level.pack(&series::exp(&integers, &x, span.valuation as u64, digits)?);
        Self::normalised(&self.field, 0, level, exponential)
    }
}
