//! Frobenius's automorphism of a Galois ring, and what comes of it.

use padic_core::{Limit, internal::base::within};
use rug::Integer;

use crate::api::{
    element::IntoElement,
    error::Result,
    values::{Element, GaloisElement, GaloisRing},
};

impl GaloisElement {
    /// The image under the automorphism σ that is x ↦ x^p modulo p. It sends t to the root of the
    /// modulus that is congruent to t^p, and is not itself a power unless k = 1.
    ///
    /// The first call in a ring finds σ(t) and a table of its powers, in O(log p + √m) products.
    /// Each call then takes m² products modulo p^k, and at most √m in the ring.
    ///
    /// # Errors
    ///
    /// Only [`Cancelled`](padic_core::Error::Cancelled).
    ///
    /// ```
    /// let ring = ffpoly::GaloisRing::with_modulus(3, 5, &"t^2 + 1".parse()?)?;
    /// assert_eq!(ring.parse_element("4 + 7t")?.frobenius()?, ring.parse_element("4 - 7t")?);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias = "qadic_frobenius")]
    pub fn frobenius(&self) -> Result<Self> {
        self.frobenius_power(1)
    }

    /// The image under σ^`steps`, for any sign. Each power has its own table, so it costs about as much
    /// as [`frobenius`](Self::frobenius); a ring keeps the last twelve.
    ///
    /// # Errors
    ///
    /// Only [`Cancelled`](padic_core::Error::Cancelled).
    ///
    /// ```
    /// let a = ffpoly::GaloisRing::new(2, 20, 7)?.generator();
    /// assert_eq!(a.frobenius_power(-1)?.frobenius()?, a);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn frobenius_power(&self, steps: i64) -> Result<Self> {
        Ok(self.ring.wrap(self.ring.level().frobenius(&self.value, steps)?))
    }

    /// The sum of the m conjugates, in 0..p^k. It takes m products modulo p^k, and the first call in
    /// a ring a few products of elements.
    ///
    /// ```
    /// let ring = ffpoly::GaloisRing::with_modulus(3, 5, &"t^2 + 1".parse()?)?;
    /// assert_eq!(ring.parse_element("4 + 7t")?.trace(), 8);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn trace(&self) -> Integer {
        self.ring.level().trace(&self.value)
    }

    /// The product of the m conjugates, in 0..p^k, at the cost of at most 2·log₂ m
    /// [powers of Frobenius](Self::frobenius_power). At a high degree it is quicker as a resultant
    /// or as exp(Tr(log)), and is found so.
    ///
    /// # Errors
    ///
    /// Only [`Cancelled`](padic_core::Error::Cancelled).
    ///
    /// ```
    /// let ring = ffpoly::GaloisRing::with_modulus(3, 5, &"t^2 + 1".parse()?)?;
    /// assert_eq!(ring.parse_element("4 + 7t")?.norm()?, 4 * 4 + 7 * 7);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn norm(&self) -> Result<Integer> {
        Ok(self.ring.level().norm(&self.value)?)
    }

    /// The Teichmüller lift ω of this element's residue: the root of x^q = x, with q = p^m, that is
    /// congruent to it modulo p. It is 0 for a multiple of p.
    ///
    /// It takes O(min(k, m)·log p) products, or where that is quicker, O(log p) products and
    /// min(k, m) [Frobenius maps](Self::frobenius).
    ///
    /// # Errors
    ///
    /// Only [`Cancelled`](padic_core::Error::Cancelled).
    ///
    /// ```
    /// let ring = ffpoly::GaloisRing::new(2, 64, 4)?;
    /// let root_of_unity = ring.generator().teichmuller()?;
    /// assert_eq!(root_of_unity.pow(15)?, ring.one());
    /// assert_eq!(root_of_unity.frobenius()?, root_of_unity.pow(2)?);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias = "teichmueller")]
    pub fn teichmuller(&self) -> Result<Self> {
        Ok(self.ring.wrap(self.ring.level().teichmuller(&self.value)?))
    }

    /// The k elements a_i of the residue field for which this is the sum of ω(a_i)·p^i, the lowest
    /// first. It costs about min(k, p^m) [Teichmüller lifts](Self::teichmuller).
    ///
    /// # Errors
    ///
    /// [`Limit::Enumeration`] for k.
    ///
    /// ```
    /// // In Z/125, the lift of 2 is 57 = 2 + 5·11.
    /// let ring = ffpoly::GaloisRing::new(5, 3, 1)?;
    /// let digits = ring.element(57 + 25).teichmuller_digits()?;
    /// assert_eq!(digits, [2, 0, 1].map(|d| ring.residue_field().element(d)));
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias = "teichmuller_expansion")]
    pub fn teichmuller_digits(&self) -> Result<Vec<Element>> {
        let (level, field) = (self.ring.level(), self.ring.residue_field());
        within(Limit::Enumeration, level.digits())?;
        Ok(level.teichmuller_digits(&self.value)?.into_iter().map(|a| field.wrap(a)).collect())
    }
}

impl GaloisRing {
    /// The sum of ω(a_i)·p^i, which undoes [`GaloisElement::teichmuller_digits`] at about its cost.
    /// Missing digits are 0, and those past the first k are not read.
    ///
    /// # Errors
    ///
    /// [`DifferentFields`](crate::Error::DifferentFields), or [`Limit::Enumeration`] for the digits.
    ///
    /// ```
    /// let ring = ffpoly::GaloisRing::new(5, 3, 1)?;
    /// assert_eq!(ring.element_from_teichmuller_digits([2, 0, 1])?, ring.element(57 + 25));
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn element_from_teichmuller_digits(
        &self,
        digits: impl IntoIterator<Item: IntoElement>,
    ) -> Result<GaloisElement> {
        let mut residues = Vec::new();
        for digit in digits.into_iter().take(self.precision() as usize) {
            within(Limit::Enumeration, residues.len() + 1)?;
            residues.push(digit.into_element(self.residue_field())?.value);
        }
        Ok(self.wrap(self.level().sum_of_digits(&residues)?))
    }
}
