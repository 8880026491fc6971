//! Frobenius, with the trace, the norm and the Teichmüller lift that it defines.

use padic_core::{Padic, internal::padic::Span};

use super::number::Qadic;
use crate::Result;

impl Qadic {
    /// The image under Frobenius, to the same precision. That is the automorphism over Q_p that is
    /// x ↦ x^p modulo p. It costs one [`frobenius_power`](Self::frobenius_power).
    ///
    /// # Errors
    ///
    /// A limit, or a cancellation.
    ///
    /// ```
    /// # use padic_fields::{Qadic, UnramifiedField};
    /// let field = UnramifiedField::with_modulus(7, &"t^2 + 1".parse()?)?;
    /// assert_eq!(Qadic::new(&field, [3, 2], 9)?.frobenius()?, Qadic::new(&field, [3, -2], 9)?);
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn frobenius(&self) -> Result<Self> {
        self.frobenius_power(1)
    }

    /// The image under so many steps of Frobenius, or of its inverse if they are negative, at the
    /// cost of the same in a Galois ring. The field keeps the tables for the next call.
    ///
    /// # Errors
    ///
    /// A limit, or a cancellation.
    #[doc(alias = "conjugate")]
    pub fn frobenius_power(&self, steps: i64) -> Result<Self> {
        self.with_unit(|ball| Ok(ball.level.frobenius(&ball.unit, steps)?))
    }

    /// The sum of the m conjugates, to the same precision, in less time than a product.
    ///
    /// ```
    /// # use padic_fields::{Qadic, UnramifiedField};
    /// let field = UnramifiedField::with_modulus(7, &"t^2 + 1".parse()?)?;
    /// assert_eq!(Qadic::new(&field, [3, 2], 2)?.trace().to_string(), "6 + O(7^2)");
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn trace(&self) -> Padic {
        let trace = self.ball().map(|ball| ball.level.trace(&ball.unit));
        self.linear_image(trace.unwrap_or_default())
    }

    /// The product of the m conjugates, to the same relative precision, at the cost of the norm in
    /// a Galois ring.
    ///
    /// # Errors
    ///
    /// [`Limit::Valuation`](padic_core::Limit::Valuation), or a cancellation.
    ///
    /// ```
    /// # use padic_fields::{Qadic, UnramifiedField};
    /// let field = UnramifiedField::with_modulus(7, &"t^2 + 1".parse()?)?;
    /// assert_eq!(Qadic::new(&field, [21, 14], 3)?.norm()?.to_string(), "6*7^2 + 7^3 + O(7^4)");
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn norm(&self) -> Result<Padic> {
        let Some(Span { valuation, digits }) = self.span() else {
            return Ok(Padic::zero(self.prime()));
        };
        let span = Span::new(i128::from(valuation) * self.field.degree() as i128, digits)?;
        let norm = self.ball().map(|ball| ball.level.norm(&ball.unit)).transpose()?;
        Ok(Padic::new(norm.unwrap_or_default(), self.prime(), digits as i64)?
            .shift(span.valuation)?)
    }

    /// The solution of y^q = y that is congruent to this number modulo p, to the same precision, at
    /// the cost of the same in a Galois ring. For a multiple of p it is the exact zero.
    ///
    /// # Errors
    ///
    /// [`NotIntegral`](padic_core::Error::NotIntegral) or
    /// [`InsufficientPrecision`](padic_core::Error::InsufficientPrecision).
    ///
    /// ```
    /// # use padic_fields::{Qadic, UnramifiedField};
    /// let field = UnramifiedField::new(3, 2)?;
    /// let root_of_unity = Qadic::new(&field, [1, 1], 20)?.teichmuller()?;
    /// assert_eq!(root_of_unity.pow(8)?, Qadic::new(&field, [1], 20)?);
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    #[doc(alias("teichmueller", "qadic_teichmuller"))]
    pub fn teichmuller(&self) -> Result<Self> {
        self.known().expect_residue(1)?;
        match self.ball() {
            Some(ball) if ball.valuation == 0 => {
                self.with_unit(|ball| Ok(ball.level.teichmuller(&ball.unit)?))
            }
            _ => Ok(Self::zero(&self.field)),
        }
    }
}
