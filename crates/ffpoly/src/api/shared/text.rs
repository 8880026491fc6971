//! The text of elements that are polynomials in a generator, and of polynomials over them.

use std::fmt::{self, Display};

use padic_core::{
    IntPoly,
    internal::{
        base::{write_joined, write_term},
        text::Refusal,
    },
};
use rug::Integer;

use crate::api::error::Error;

/// The polynomial in `t` with these coefficients, the constant first.
pub fn in_generator(coefficients: Vec<Integer>) -> String {
    IntPoly::from_coefficients(coefficients).to_string().replace('x', "t")
}

/// The text of a factor, in brackets if it is a sum.
pub fn grouped(factor: &impl Display) -> String {
    let text = factor.to_string();
    if text.contains('+') { format!("({text})") } else { text }
}

/// Writes the polynomial in `x` with these exponents and coefficients, which come from the lowest.
pub fn write_polynomial(
    f: &mut fmt::Formatter<'_>,
    terms: impl DoubleEndedIterator<Item = (usize, impl Display)>,
) -> fmt::Result {
    let terms = terms.map(|(i, c)| fmt::from_fn(move |f| write_term(f, grouped(&c), 'x', i)));
    write_joined(f, terms.rev(), " + ", "0")
}

/// An error that came up while a text was evaluated.
pub fn refusal(error: Error) -> Refusal {
    match error {
        Error::Core(error) => error.into(),
        other => Refusal::new(other.to_string()),
    }
}
