//! The notation of Sage and PARI.

use std::{fmt, str::FromStr};

use padic_core::{
    Padic, Prime,
    internal::{
        base::{write_joined, write_term},
        poly::read_padic_coefficients,
    },
};

use super::value::PadicPoly;
use crate::{Error, Result};

impl PadicPoly {
    /// Reads [text](PadicPoly#text), and checks that its prime is `p`. Unlike `from_str`, it can
    /// read the exact zero, whose text `0` names no prime. The cost is that of expanding the text's
    /// products and powers, term by term.
    ///
    /// # Errors
    ///
    /// [`Parse`](padic_core::Error::Parse), also if no coefficient has a precision;
    /// [`DifferentPrimes`](padic_core::Error::DifferentPrimes); or a limit.
    ///
    /// ```
    /// # use padic_fields::{PadicPoly, padic_core::Prime};
    /// let f = PadicPoly::parse(&Prime::new(5)?, "y^2 + (1/2 + O(5^2))*y")?;
    /// assert_eq!(f.to_string(), "(1 + O(5^2))*x^2 + (3 + 2*5 + O(5^2))*x");
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn parse(p: &Prime, text: &str) -> Result<Self> {
        Self::new(p, read_padic_coefficients(text, Some(p))?.1)
    }
}

/// Reads [text](PadicPoly#text) that has a term O(p^n).
impl FromStr for PadicPoly {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (p, coefficients) = read_padic_coefficients(text, None)?;
        Self::new(&p, coefficients)
    }
}

/// Writes `(1 + O(5^9))*x^2 + O(5^9)*x + 3*5 + O(5^9)`, or `0` for the exact zero.
impl fmt::Display for PadicPoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let write = |f: &mut fmt::Formatter<'_>, c: &Padic, i| match i == 0 || c.is_inexact_zero() {
            true => write_term(f, c, 'x', i),
            false => write_term(f, format_args!("({c})"), 'x', i),
        };
        let terms = self
            .spans()
            .rev()
            .map(|(i, _)| fmt::from_fn(move |f| write(f, &self.coefficients[i], i)));
        write_joined(f, terms, " + ", "0")
    }
}

padic_core::debug_as_display!(PadicPoly);
