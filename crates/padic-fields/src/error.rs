//! The crate's error type.

use padic_core::internal::base::Brief;
use rug::Integer;

use crate::values::UnramifiedField;

/// Why an operation of this crate gave no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The operands belong to different fields.
    #[error("the operands are in different fields, {0} and {1}")]
    DifferentFields(UnramifiedField, UnramifiedField),
    /// A root was asked of a number that is no such power in its field.
    #[error("the number has no root of index {} in {}", Brief(.0), .1)]
    NotAPower(Integer, UnramifiedField),
    /// An index or a discriminant was asked of a polynomial with a repeated factor.
    #[error(
        "the polynomial has a repeated factor, so its discriminant is zero; \
         give one of its square_free_parts"
    )]
    NotSquareFree,
    /// The zero polynomial was to be factored.
    #[error("the polynomial is zero, so every polynomial divides it; give a nonzero one")]
    ZeroPolynomial,
    /// An error of the number types: a limit or a cancellation, for example.
    #[error(transparent)]
    Core(#[from] padic_core::Error),
    /// An error of a finite field or ring. It is never [`ffpoly::Error::Core`].
    #[error(transparent)]
    Field(ffpoly::Error),
    /// An error in finding roots. It is never [`rootsets::Error::Core`].
    #[error(transparent)]
    Roots(rootsets::Error),
}

padic_core::flatten_error!(ffpoly::Error => Error::Field, opening Core);
padic_core::flatten_error!(rootsets::Error => Error::Roots, opening Core, Field);

/// A result whose error is this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;
