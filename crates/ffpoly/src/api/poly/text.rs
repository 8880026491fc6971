//! Writing polynomials as text.

use std::fmt;

use crate::api::{shared::text::write_polynomial, values::Poly};

/// Writes text that [`Poly::parse`] reads back.
impl fmt::Display for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_polynomial(f, self.coefficients().enumerate().filter(|(_, c)| !c.is_zero()))
    }
}
