//! Traces, norms and minimal polynomials over a subfield.

use padic_core::{Stage, internal::base::checkpoint};

use super::{
    embedding::Embedding,
    error::Result,
    values::{Element, Poly},
};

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
