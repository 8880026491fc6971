//! Reading elements and polynomials of Galois rings from text.

use padic_core::internal::{
    poly::{Polynomials, Terms, evaluate_over},
    text::{Declared, Expected, GENERATOR, Notation, Outcome, Part, Refusal, Statement},
};
use rug::Integer;

use crate::api::{
    error::Result,
    shared::evaluation,
    values::{GaloisElement, GaloisPoly, GaloisRing},
};

impl GaloisPoly {
    /// Evaluates any of the [text forms](padic_core::IntPoly#text) of a polynomial over the ring.
    ///
    /// - Numbers are integers in every base, and any unit may be a divisor.
    /// - For m > 1, `t` is the ring's [generator](GaloisRing::generator), and so is any other name
    ///   beside `x`. Any other letter, alone or beside `t`, is the variable. Where that leaves doubt,
    ///   use [`parse_named`](Self::parse_named).
    /// - A wrapper must agree with the ring: `Mod(3, 16)`, `Mod(y, y^2 + y + 1)`.
    ///
    /// A sum takes about a sum in the ring for each term, and a product or power of degree d takes
    /// O(M(d)·log d).
    ///
    /// # Errors
    ///
    /// A parse error that names the cause, or a limit.
    ///
    /// ```
    /// # use ffpoly::{GaloisPoly, GaloisRing};
    /// let ring = GaloisRing::new(2, 2, 2)?;
    /// assert_eq!(GaloisPoly::parse(&ring, "(x - t)(x - 1/t)")?.to_string(), "x^2 + x + 1");
    /// assert!(GaloisPoly::parse(&ring, "x/2").is_err());
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn parse(ring: &GaloisRing, text: &str) -> Result<Self> {
        read(ring, text, Expected::Polynomial { has_generator: ring.degree() > 1 })
    }

    /// Reads text as [`parse`](Self::parse) does, and at that cost, given the name of the variable
    /// and that of the generator, if it may appear.
    ///
    /// # Errors
    ///
    /// Those of [`parse`](Self::parse). Any other name is a parse error.
    ///
    /// ```
    /// # use ffpoly::{GaloisPoly, GaloisRing};
    /// let f = GaloisPoly::parse_named(&GaloisRing::new(2, 2, 3)?, "t^2 - xi*t", "t", Some("xi"))?;
    /// assert_eq!(f.to_string(), "x^2 + 3*t*x");
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn parse_named(
        ring: &GaloisRing,
        text: &str,
        variable: &str,
        generator: Option<&str>,
    ) -> Result<Self> {
        read(ring, text, Expected::Given(&[Some(variable), generator]))
    }
}

impl GaloisRing {
    /// Reads an element: a polynomial in the generator, under any name but `x`. The forms and the cost
    /// are those of [`GaloisPoly::parse`].
    ///
    /// # Errors
    ///
    /// Those of [`GaloisPoly::parse`], or [`GaloisNotConstant`](crate::Error::GaloisNotConstant).
    ///
    /// ```
    /// let ring = ffpoly::GaloisRing::new(2, 8, 2)?;
    /// assert_eq!(ring.parse_element("t^2 + 1/3")?.coefficients(), [170, 255]);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn parse_element(&self, text: &str) -> Result<GaloisElement> {
        let expected = Expected::Element { has_generator: self.degree() > 1 };
        constant(self, &Statement::parse(text, expected)?)
    }

    /// Reads an element as [`parse_element`](Self::parse_element) does, and at that cost, given the
    /// name of the generator.
    ///
    /// # Errors
    ///
    /// Those of [`GaloisPoly::parse`]. Any other name is a parse error.
    ///
    /// ```
    /// let ring = ffpoly::GaloisRing::new(2, 8, 2)?;
    /// assert_eq!(ring.parse_element_named("5x - 1", "x")?.coefficients(), [255, 5]);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn parse_element_named(&self, text: &str, generator: &str) -> Result<GaloisElement> {
        constant(self, &Statement::parse(text, Expected::Given(&[None, Some(generator)]))?)
    }
}

fn read(ring: &GaloisRing, text: &str, expected: Expected) -> Result<GaloisPoly> {
    dense(ring, evaluate_over(&Statement::parse(text, expected)?, Elements(ring))?)
}

evaluation!(GaloisElement, GaloisPoly over GaloisRing, GaloisNotConstant);

impl Elements<'_> {
    fn literal(&self, n: &Integer, _: Notation) -> Outcome<GaloisElement> {
        Ok(self.0.element(n))
    }

    fn generator(&self) -> Option<GaloisElement> {
        Some(self.0.generator())
    }

    fn raised(&self, base: &GaloisElement, exponent: &Integer) -> Outcome<GaloisElement> {
        // Each term of an element raises t.
        let level = self.0.level();
        match exponent.to_usize().filter(|&e| e < level.degree()) {
            Some(e) if base.value == level.generator() => Ok(self.0.wrap(level.monomial(e))),
            _ => base.pow(exponent).map_err(Refusal::from),
        }
    }

    fn reciprocal(&self, divisor: &GaloisElement) -> Outcome<GaloisElement> {
        divisor.inverse().map_err(Refusal::from)
    }

    /// What decimal numbers mean, unless another ring is declared.
    fn notation_under(&self, declared: &Declared) -> Outcome<Option<Notation>> {
        let agrees = match declared {
            Declared::Modulus(n) => n == self.0.characteristic(),
            Declared::FieldOrder(q) => q == self.0.characteristic() && self.0.precision() == 1,
            Declared::Extension(modulus) => self.has_modulus(*modulus)?,
        };
        Ok(agrees.then_some(Notation::Decimal))
    }

    /// Whether a polynomial in the generator is the modulus, or a unit times it, modulo p^k.
    fn has_modulus(&self, written: Part) -> Outcome<bool> {
        let terms = written.evaluate(&mut Polynomials::new(Self(self.0), GENERATOR))?;
        let written = dense(self.0, terms)?;
        let modulus = GaloisPoly::from_int_poly(self.0, &self.0.modulus())?;
        Ok(written.monic().is_ok_and(|written| written == modulus))
    }

    fn element_size(&self) -> u128 {
        64 * self.0.polys().scalars().width() as u128
    }

    fn has_bit_patterns(&self) -> bool {
        false
    }
}
