//! Writing polynomials as text.

use std::fmt;

use padic_core::internal::poly::renamed;

use crate::api::{shared::text::write_polynomial, values::Poly};

impl Poly {
    /// The text of this polynomial with other names for the variable and the generator, which
    /// [`parse_named`](Self::parse_named) reads back.
    ///
    /// ```
    /// # use ffpoly::{Field, Poly};
    /// let f = Poly::parse(&Field::extension(2, 8)?, "x^2 + t*x")?;
    /// assert_eq!(f.to_string_named("t", "a"), "t^2 + a*t");
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn to_string_named(&self, variable: &str, generator: &str) -> String {
        renamed(&self.to_string(), variable, generator)
    }
}

/// Writes text that [`Poly::parse`] reads back.
impl fmt::Display for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_polynomial(f, self.coefficients().enumerate().filter(|(_, c)| !c.is_zero()))
    }
}
