//! Reading elements and polynomials of Galois rings from text.

use padic_core::internal::{
    base::Brief,
    poly::{Coefficients, Polynomials, evaluate_over},
    text::{Algebra, Declared, Expected, GENERATOR, Notation, Outcome, Part, Refusal, Statement},
};
use rug::Integer;

use crate::api::{
    error::{Error, Result},
    limits::from_terms,
    shared::text::refusal,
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
    /// Those of [`GaloisPoly::parse`], or [`Error::VariableInElement`].
    ///
    /// ```
    /// let ring = ffpoly::GaloisRing::new(2, 8, 2)?;
    /// assert_eq!(ring.parse_element("t^2 + 1/3")?.coefficients(), [170, 255]);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn parse_element(&self, text: &str) -> Result<GaloisElement> {
        constant(self, text, Expected::Element { has_generator: self.degree() > 1 })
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
        constant(self, text, Expected::Given(&[None, Some(generator)]))
    }
}

fn read(ring: &GaloisRing, text: &str, expected: Expected) -> Result<GaloisPoly> {
    let terms = evaluate_over(&Statement::parse(text, expected)?, Elements(ring))?;
    Ok(GaloisPoly::wrap(ring, from_terms(ring.polys(), terms, |c| &c.value)?))
}

fn constant(ring: &GaloisRing, text: &str, expected: Expected) -> Result<GaloisElement> {
    match evaluate_over(&Statement::parse(text, expected)?, Elements(ring))?.pop() {
        Some((degree, _)) if degree > 0 => Err(Error::VariableInElement(ring.clone())),
        term => Ok(term.map_or_else(|| ring.zero(), |(_, c)| c)),
    }
}

/// A Galois ring, as one in which texts are evaluated.
struct Elements<'a>(&'a GaloisRing);

impl Elements<'_> {
    /// Whether a polynomial in the generator is the modulus, or a unit times it, modulo p^k.
    fn has_modulus(&self, written: Part) -> Outcome<bool> {
        let terms = written.evaluate(&mut Polynomials::new(Self(self.0), GENERATOR))?;
        let matches = || {
            let f = GaloisPoly::wrap(self.0, from_terms(self.0.polys(), terms, |c| &c.value)?);
            Ok(f.monic().ok() == Some(GaloisPoly::from_int_poly(self.0, &self.0.modulus())?))
        };
        matches().map_err(refusal)
    }
}

impl Algebra for Elements<'_> {
    type Value = GaloisElement;

    fn number(&mut self, n: &Integer, _: Notation) -> Outcome<GaloisElement> {
        Ok(self.0.element(n))
    }

    fn name(&mut self, slot: usize) -> Outcome<GaloisElement> {
        let unknown = || Refusal::new(format!("this name is no element of {}", self.0));
        (slot == GENERATOR).then(|| self.0.generator()).ok_or_else(unknown)
    }

    fn negative(&mut self, a: GaloisElement) -> GaloisElement {
        -a
    }

    fn sum(&mut self, terms: Vec<GaloisElement>) -> Outcome<GaloisElement> {
        Ok(terms.into_iter().fold(self.0.zero(), |sum, a| sum + a))
    }

    fn multiply(&mut self, a: &GaloisElement, b: &GaloisElement) -> Outcome<GaloisElement> {
        Ok(a * b)
    }

    fn power(&mut self, base: &GaloisElement, exponent: &Integer) -> Outcome<GaloisElement> {
        // Each `x^k` raises a 1, and each term of an element raises t.
        let level = self.0.level();
        match exponent.to_usize().filter(|&e| e < level.degree()) {
            _ if self.0.polys().scalars().is_one(&base.value) => Ok(base.clone()),
            Some(e) if base.value == level.generator() => Ok(self.0.wrap(level.monomial(e))),
            _ => base.pow(exponent).map_err(refusal),
        }
    }

    fn inverse(&mut self, divisor: &GaloisElement, _: usize) -> Outcome<GaloisElement> {
        divisor.inverse().map_err(refusal)
    }

    fn accept(&mut self, declared: Declared) -> Outcome<Notation> {
        let (ring, n) = (self.0, self.0.characteristic());
        let claim = match declared {
            Declared::Modulus(given) if given == *n => return Ok(Notation::Decimal),
            Declared::FieldOrder(q) if q == *n && ring.precision() == 1 => {
                return Ok(Notation::Decimal);
            }
            Declared::Extension(given) if self.has_modulus(given)? => return Ok(Notation::Decimal),
            Declared::Modulus(given) => format!("this modulus is {}", Brief(&given)),
            Declared::FieldOrder(q) => format!("this is a field of order {}", Brief(&q)),
            Declared::Extension(_) => "this modulus defines another ring".into(),
        };
        Err(Refusal::new(format!("{claim}, but the text is read over {ring}")))
    }
}

impl Coefficients for Elements<'_> {
    fn is_zero(&self, c: &GaloisElement) -> bool {
        c.is_zero()
    }

    fn size(&self, c: &GaloisElement) -> u128 {
        64 * c.value.len() as u128
    }

    fn dense_product(
        &mut self,
        f: &[GaloisElement],
        g: &[GaloisElement],
    ) -> Outcome<Option<Vec<GaloisElement>>> {
        let product = || GaloisPoly::new(self.0, f)?.checked_mul(&GaloisPoly::new(self.0, g)?);
        Ok(Some(product().map_err(refusal)?.coefficients().collect()))
    }
}
