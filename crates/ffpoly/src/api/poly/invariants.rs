//! Resultants and discriminants over a finite field.

use padic_core::internal::ring::Ring;

use crate::{
    algorithm::resultant::field_resultant,
    api::{
        error::Result,
        values::{Element, Poly},
    },
    field::discriminant::discriminant,
};

impl Poly {
    /// The determinant of Sylvester's matrix, by half-gcd in O(M(n)·log n). It is 0 exactly when the
    /// two share a root in some extension, or either is zero.
    ///
    /// # Errors
    ///
    /// [`DifferentFields`](crate::Error::DifferentFields).
    ///
    /// ```
    /// # use ffpoly::{Field, Poly};
    /// let poly = |text| Poly::parse(&Field::prime(101)?, text);
    /// assert_eq!(poly("x^2 + 1")?.resultant(&poly("7x + 3")?)?.to_integer(), 3 * 3 + 7 * 7);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias = "polresultant")]
    pub fn resultant(&self, other: &Self) -> Result<Element> {
        self.field.expect(&other.field)?;
        Ok(self.field.wrap(field_resultant(self.polys(), &self.value, &other.value)?))
    }

    /// The product of the squared differences of the n roots, times the leading coefficient to the
    /// power 2n − 2. It is 0 exactly when a root repeats, and costs one [`resultant`](Self::resultant).
    ///
    /// # Errors
    ///
    /// [`ConstantPolynomial`](crate::Error::ConstantPolynomial).
    ///
    /// ```
    /// # use ffpoly::{Field, Poly};
    /// let f = Poly::parse(&Field::prime(101)?, "2x^2 + 7x + 3")?;
    /// assert_eq!(f.discriminant()?.to_integer(), 7 * 7 - 4 * 2 * 3);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias = "poldisc")]
    pub fn discriminant(&self) -> Result<Element> {
        let (k, n) = (self.polys().scalars(), self.positive_degree()?);
        let scale = k.pow(&self.polys().leading(&self.value), &(2 * n - 2).into());
        Ok(self.field.wrap(k.mul(&scale, &discriminant(self.polys(), &self.monic().value)?)))
    }
}
