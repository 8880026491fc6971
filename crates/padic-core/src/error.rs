//! The crate's error type.

use rug::Integer;

use crate::{Limit, ParseError, text::Brief};

/// Why an operation of this crate gave no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A prime was required.
    #[error("{} is not a prime", Brief(.0))]
    NotPrime(Integer),
    /// A modulus, or a number to factor, was zero or negative.
    #[error("expected a positive integer, found {}", Brief(.0))]
    NotPositive(Integer),
    /// A polynomial was given a negative exponent.
    #[error("the exponent {} is negative; a polynomial needs exponents of 0 or more", Brief(.0))]
    NegativeExponent(Integer),
    /// No integer satisfies all the congruences given to [`crt`](crate::crt).
    #[error("x = {} (mod {}) contradicts the other congruences", Brief(.residue), Brief(.modulus))]
    Inconsistent {
        /// The residue of a congruence that cannot hold.
        residue: Integer,
        /// Its modulus.
        modulus: Integer,
    },
    /// Integer factoring used up its effort.
    #[error(
        "could not split the composite {} within the factoring effort; supply the factorisation, \
         with Factorization::from_factors or as text such as \"p * q^2\"",
        Brief(.0)
    )]
    FactoringEffort(Integer),
    /// The input, or the answer, is larger than the library accepts.
    #[error("{limit} is {}, past the limit of {}", Brief(.found), .limit.maximum())]
    LimitExceeded {
        /// The limit in question.
        limit: Limit,
        /// The size that was asked for, or an estimate of it.
        found: Integer,
    },
    /// The observer given to [`monitor`](crate::monitor) stopped the computation.
    #[error("the computation was cancelled")]
    Cancelled,
    /// Text could not be read.
    #[error(transparent)]
    Parse(#[from] ParseError),
}

/// A result whose error is this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;
