//! Polynomials over Galois rings.

use std::fmt;

use padic_core::internal::poly::renamed;

use super::element::IntoGaloisElement;
use crate::api::{
    error::Result,
    shared::{division_by_units, polynomials, text::write_polynomial, through_points},
    values::{GaloisElement, GaloisPoly, GaloisRing, Poly},
};

polynomials!(
    GaloisPoly over ring: GaloisRing = "GaloisRing::new(3, 2, 4)",
    GaloisElement,
    IntoGaloisElement::into_galois_element,
    DifferentRings,
    borrowed
);

division_by_units!(GaloisPoly = "GaloisRing::new(3, 2, 4)", DifferentRings, GaloisNotAUnit);

through_points!(
    GaloisPoly over ring: GaloisRing = "GaloisRing::new(3, 2, 4)",
    IntoGaloisElement::into_galois_element,
    DifferentRings,
    CongruentPoints
);

impl GaloisPoly {
    /// The polynomial with the [lifts](GaloisRing::lift) of f's coefficients, in linear time.
    ///
    /// # Errors
    ///
    /// [`DifferentFields`](crate::Error::DifferentFields), unless f is over the ring's residue field;
    /// or a limit on the size.
    pub fn lift(ring: &GaloisRing, f: &Poly) -> Result<Self> {
        ring.residue_field().expect(f.field())?;
        Self::wrap(&ring.with_precision(1)?, f.value.clone()).converted(ring)
    }

    /// The reduction modulo p, over the residue field, in linear time.
    ///
    /// ```
    /// # use ffpoly::{GaloisPoly, GaloisRing};
    /// let f = GaloisPoly::parse(&GaloisRing::new(2, 8, 2)?, "6x^2 + 5x - t")?;
    /// assert_eq!(f.reduction().to_string(), "x + t");
    /// assert_eq!(GaloisPoly::lift(f.ring(), &f.reduction())?.to_string(), "x + t");
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias = "residue")]
    pub fn reduction(&self) -> Poly {
        self.ring.0.unramified.residue_of_poly(self.ring.level(), &self.value)
    }

    /// The polynomial with each coefficient [at another precision](GaloisElement::with_precision), in
    /// linear time.
    ///
    /// # Errors
    ///
    /// Those of [`GaloisRing::with_precision`], or a limit on the size.
    pub fn with_precision(&self, precision: u64) -> Result<Self> {
        self.converted(&self.ring.with_precision(precision)?)
    }

    fn converted(&self, ring: &GaloisRing) -> Result<Self> {
        ring.polys().check_degree(self.value.degree())?;
        Ok(Self::wrap(
            ring,
            ring.level().convert_poly(ring.polys(), self.ring.level(), &self.value),
        ))
    }

    /// The text of this polynomial with other names for the variable and the generator, which
    /// [`parse_named`](Self::parse_named) reads back.
    ///
    /// ```
    /// # use ffpoly::{GaloisPoly, GaloisRing};
    /// let f = GaloisPoly::parse(&GaloisRing::new(2, 2, 2)?, "(t + 2)x - t")?;
    /// assert_eq!(f.to_string_named("t", "x"), "(x + 2)*t + 3*x");
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn to_string_named(&self, variable: &str, generator: &str) -> String {
        renamed(&self.to_string(), variable, generator)
    }
}

/// Writes text that [`GaloisPoly::parse`] reads back.
impl fmt::Display for GaloisPoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_polynomial(f, self.coefficients().enumerate().filter(|(_, c)| !c.is_zero()))
    }
}
