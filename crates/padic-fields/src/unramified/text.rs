//! The notation of Sage: a series in p whose digits are polynomials in the generator.

use std::fmt;

use padic_core::internal::{
    base::grouped,
    padic::write_expansion,
    poly::in_generator,
    text::{Expected, Statement},
};
use rug::Integer;

use super::{number::Qadic, reading::read};
use crate::{Result, UnramifiedField};

impl Qadic {
    /// Reads an expression in the generator that has a term O(p^n), or the exact zero `0`. A sum of
    /// terms takes quasi-linear time.
    ///
    /// The generator may have any name but `x`. Divisors may have it too. With several terms
    /// O(p^n), as PARI prints for each coefficient, the rules of precision apply. A wrapper
    /// `Mod(…, t^2 + 1)` must show the field's modulus.
    ///
    /// # Errors
    ///
    /// A parse error that names the cause, or a limit.
    ///
    /// ```
    /// # use padic_fields::{Qadic, UnramifiedField};
    /// let field = UnramifiedField::with_modulus(3, &"t^2 + 1".parse()?)?;
    /// let x = Qadic::parse(&field, "(a + 2) + 2*a*3 + O(3^2)")?;
    /// assert_eq!(x, Qadic::parse(&field, "Mod((1 + 2*3 + O(3^5))*t + (2 + O(3^2)), t^2 + 1)")?);
    /// assert_eq!(x, Qadic::parse(&field, "4/(1 + t) + O(3^2)")?);
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn parse(field: &UnramifiedField, text: &str) -> Result<Self> {
        read(field, &Statement::parse(text, Expected::Element { has_generator: true })?)
    }

    /// Reads text as [`parse`](Self::parse) does, and at that cost, given the name of the generator.
    ///
    /// # Errors
    ///
    /// Those of [`parse`](Self::parse). Any other name is a parse error.
    pub fn parse_named(field: &UnramifiedField, text: &str, generator: &str) -> Result<Self> {
        read(field, &Statement::parse(text, Expected::Given(&[None, Some(generator)]))?)
    }

    /// The text that `Display` writes, with another name for the generator.
    ///
    /// ```
    /// # use padic_fields::{Qadic, UnramifiedField};
    /// let field = UnramifiedField::new(2, 3)?;
    /// let x = Qadic::new(&field, [1, 1, 2], 2)?;
    /// assert_eq!(x.to_string_named("x"), "(x + 1) + x^2*2 + O(2^2)");
    /// assert_eq!(Qadic::parse_named(&field, &x.to_string_named("x"), "x")?, x);
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn to_string_named(&self, generator: &str) -> String {
        self.to_string().replace('t', generator)
    }
}

/// Writes `(t + 2) + 2*t*3 + O(3^2)`, `O(3^2)`, or `0` for the exact zero.
impl fmt::Display for Qadic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_expansion(f, self.prime(), self.known(), self.expansion().map(digit_text))
    }
}

padic_core::debug_as_display!(Qadic);

/// A digit as a factor; `None` for 0.
fn digit_text(coefficients: Vec<Integer>) -> Option<String> {
    coefficients.iter().any(|c| !c.is_zero()).then(|| grouped(in_generator(coefficients)))
}
