//! Frobenius's automorphism of a finite field, and what comes of it.

use rug::Integer;

use crate::{
    api::{
        error::Result,
        values::{Element, Poly},
    },
    field::recurrence::minimal_polynomial,
};

impl Element {
    /// The p-th power, which is an automorphism. It is found as a power, or as a substitution where
    /// that is quicker.
    ///
    /// # Errors
    ///
    /// Only [`Cancelled`](padic_core::Error::Cancelled).
    ///
    /// ```
    /// let a = ffpoly::Field::extension(7, 3)?.parse_element("t + 2")?;
    /// assert_eq!(a.frobenius()?, a.pow(7)?);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias = "fffrobenius", alias = "fq_frobenius")]
    pub fn frobenius(&self) -> Result<Self> {
        self.frobenius_power(1)
    }

    /// The image under `steps` of [`frobenius`](Self::frobenius), for any sign: −1 gives the p-th
    /// root. After the first call with those steps, it costs at most √m products in GF(p^m).
    ///
    /// # Errors
    ///
    /// Only [`Cancelled`](padic_core::Error::Cancelled).
    ///
    /// ```
    /// let a = ffpoly::Field::extension(2, 163)?.generator();
    /// assert_eq!(a.frobenius_power(-1)?.pow(2)?, a);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn frobenius_power(&self, steps: i64) -> Result<Self> {
        Ok(self.field.wrap(self.field.level().frobenius(&self.value, steps)?))
    }

    /// The sum of the m conjugates in GF(p^m), in 0..p. It takes m products modulo p. For the trace
    /// to a larger subfield, see [`Embedding::trace`](crate::Embedding::trace).
    ///
    /// ```
    /// // The modulus of GF(49) is t² + 1.
    /// assert_eq!(ffpoly::Field::extension(7, 2)?.parse_element("3 + 2t")?.trace(), 6);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[must_use]
    pub fn trace(&self) -> Integer {
        self.field.level().trace(&self.value)
    }

    /// The product of the m conjugates in GF(p^m), in 0..p, at most at the cost of a resultant.
    ///
    /// # Errors
    ///
    /// Only [`Cancelled`](padic_core::Error::Cancelled).
    ///
    /// ```
    /// assert_eq!(ffpoly::Field::extension(7, 2)?.parse_element("3 + 2t")?.norm()?, (9 + 4) % 7);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn norm(&self) -> Result<Integer> {
        Ok(self.field.level().norm(&self.value)?)
    }

    /// The monic polynomial of least degree over GF(p) that has this root, in 2m products in GF(p^m).
    ///
    /// # Errors
    ///
    /// Only [`Cancelled`](padic_core::Error::Cancelled).
    ///
    /// ```
    /// let cube = ffpoly::Field::extension(2, 4)?.generator().pow(3)?;
    /// assert_eq!(cube.minimal_polynomial()?.to_string(), "x^4 + x^3 + x^2 + x + 1");
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias = "minpoly")]
    pub fn minimal_polynomial(&self) -> Result<Poly> {
        let value = minimal_polynomial(self.field.polys(), &self.value)?;
        Ok(Poly { field: self.field.prime_field().clone(), value })
    }
}
