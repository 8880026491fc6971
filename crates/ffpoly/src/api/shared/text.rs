//! The text of elements that are polynomials in a generator, and of polynomials over them.

use std::fmt::{self, Display};

pub use padic_core::internal::poly::in_generator;
use padic_core::internal::{
    base::{grouped, write_joined, write_term},
    text::Refusal,
};

use crate::api::error::Error;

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
