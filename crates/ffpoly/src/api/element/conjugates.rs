//! Frobenius's automorphism of a finite field, and what comes of it.

use padic_core::{Stage, internal::base::checkpoint};
use rug::Integer;

use crate::{
    api::{
        embedding::Embedding,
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
    /// to a larger subfield, see [`Embedding::trace`].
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

impl Embedding {
    /// The sum of the conjugates of an element of the target over the source, by
    /// [`degree`](Self::degree) [powers of Frobenius](Element::frobenius_power).
    ///
    /// # Errors
    ///
    /// Those of [`preimage`](Self::preimage).
    ///
    /// ```
    /// # use ffpoly::{Embedding, Field};
    /// let embedding = Embedding::new(&Field::extension(3, 2)?, &Field::extension(3, 6)?)?;
    /// let a = embedding.target().generator();
    /// assert_eq!(embedding.trace(&a)?.trace(), a.trace());
    /// assert_eq!(embedding.norm(&a)?.norm()?, a.norm()?);
    /// assert_eq!(embedding.minimal_polynomial(&a)?.degree(), Some(3));
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn trace(&self, a: &Element) -> Result<Element> {
        let conjugates = self.conjugates(a)?;
        let sum = conjugates.iter().cycle().take(self.degree()).fold(a.field.zero(), |s, x| s + x);
        Ok(self.preimage(&sum)?.expect("Frobenius fixes the sum"))
    }

    /// The product of the conjugates of an element of the target over the source, at the cost of
    /// [`trace`](Self::trace).
    ///
    /// # Errors
    ///
    /// Those of [`preimage`](Self::preimage).
    pub fn norm(&self, a: &Element) -> Result<Element> {
        let conjugates = self.conjugates(a)?;
        let product = conjugates.iter().fold(a.field.one(), |product, x| product * x);
        let norm = product.pow(self.degree() / conjugates.len())?;
        Ok(self.preimage(&norm)?.expect("Frobenius fixes the product"))
    }

    /// The monic polynomial of least degree over the source that has this root, as the product over
    /// its conjugates.
    ///
    /// # Errors
    ///
    /// Those of [`preimage_poly`](Self::preimage_poly).
    pub fn minimal_polynomial(&self, a: &Element) -> Result<Poly> {
        let product = Poly::from_roots(self.target(), self.conjugates(a)?)?;
        Ok(self.preimage_poly(&product)?.expect("Frobenius fixes the coefficients"))
    }

    /// The distinct conjugates over the source.
    fn conjugates(&self, a: &Element) -> Result<Vec<Element>> {
        self.target().expect(&a.field)?;
        self.target().polys().check_degree(self.degree())?;
        let mut conjugates = vec![a.clone()];
        loop {
            checkpoint(Stage::Powering, conjugates.len(), self.degree())?;
            let last = &conjugates[conjugates.len() - 1];
            match last.frobenius_power(self.source().degree() as i64)? {
                next if next == *a => return Ok(conjugates),
                next => conjugates.push(next),
            }
        }
    }
}
