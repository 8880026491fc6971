//! The crate's error type.

use padic_core::{Padic, internal::base::Brief};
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
    /// The leading coefficient of a [`PadicPoly`](crate::PadicPoly) is this O(p^n).
    #[error(
        "the precision does not decide the degree: the leading coefficient is {0}, which may be \
         zero; compute it to more digits, or leave it out if it is zero"
    )]
    UndecidedDegree(Box<Padic>),
    /// The polynomials within the precision of a [`PadicPoly`](crate::PadicPoly) may factor in
    /// different ways.
    #[error(
        "the precision does not decide the factors, which may split, merge or change their fields; \
         compute the coefficients to more digits, or factor an exact polynomial with padic_factors"
    )]
    UndecidedFactors,
    /// The polynomials within the precision of a [`PadicPoly`](crate::PadicPoly) may have different
    /// numbers of roots in this ball.
    #[error(
        "the precision does not decide how many roots lie in {0}; compute the coefficients to more \
         digits, or solve an exact polynomial with padic_roots"
    )]
    UndecidedRoots(Box<Padic>),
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

padic_core::refusals!();

/// A result whose error is this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;
