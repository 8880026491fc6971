//! The crate's error type.

use crate::Field;

/// Why an operation of this crate gave no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The operands belong to different fields.
    #[error("the operands are in different fields, {0} and {1}")]
    DifferentFields(Field, Field),
    /// A divisor or modulus was zero.
    #[error("division by zero")]
    DivisionByZero,
    /// The zero polynomial was given where it has no meaningful answer.
    #[error(
        "the polynomial is zero over {0}: every element is a root, and it has no factorisation"
    )]
    ZeroPolynomial(Field),
    /// A polynomial of positive degree was required.
    #[error("the polynomial is constant over {0}; it must have degree 1 or more")]
    ConstantPolynomial(Field),
    /// The polynomial has a factor in common with the modulus.
    #[error("there is no inverse: the polynomial shares a factor of degree {0} with the modulus")]
    NotInvertible(usize),
    /// A composite characteristic, a limit, a cancellation, or text that cannot be read.
    #[error(transparent)]
    Core(#[from] padic_core::Error),
}

/// A result whose error is this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;
