//! The crate's error type.

use rug::Integer;

use crate::{Limit, ParseError, Prime, base::Brief};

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
    /// Two p-adic numbers have different primes.
    #[error("the numbers belong to different primes, {} and {}", Brief(.0.value()), Brief(.1.value()))]
    DifferentPrimes(Prime, Prime),
    /// The exact zero was given where the result does not exist or has no finite precision.
    #[error(
        "the number is exactly zero: it has no inverse, unit or logarithm, and no precision to give a result"
    )]
    ExactZero,
    /// O(p^n) was given where a nonzero number is needed.
    #[error("the number is O({}^{}), which may be zero; compute it to more digits", Brief(.0.value()), .1)]
    InexactZero(Prime, i64),
    /// The known digits do not determine the answer.
    #[error("the number is known modulo p^{known}, but the answer needs it modulo p^{needed}")]
    InsufficientPrecision {
        /// The precision of the number.
        known: i64,
        /// The least precision that would do.
        needed: i64,
    },
    /// A p-adic integer was required.
    #[error("the number has valuation {0}, so it is not a p-adic integer")]
    NotIntegral(i64),
    /// A root was asked of a number that is no such power.
    #[error("the number has no root of index {} in Q_{}", Brief(.0), Brief(.1.value()))]
    NotAPower(Integer, Prime),
    /// The exponential was asked of a number outside its disc of convergence.
    #[error(
        "exp converges only from valuation {needed} on, and this number may have valuation {valuation}"
    )]
    Divergent {
        /// The least valuation that the number can have.
        valuation: i64,
        /// 2 for p = 2, and otherwise 1.
        needed: i64,
    },
    /// Integer factoring used up its effort.
    #[error(
        "could not split the composite {} within the factoring effort; supply the factorisation, \
         with Factorization::from_factors or as text such as \"p * q^2\"",
        Brief(.0)
    )]
    FactoringEffort(Integer),
    /// A multiplicative order was asked of a residue that is not a unit.
    #[error("{} has no order modulo {}: both are multiples of {}", Brief(.residue), Brief(.modulus), Brief(.prime.value()))]
    NoOrder {
        /// The residue, in 0..n.
        residue: Integer,
        /// The modulus n.
        modulus: Integer,
        /// A prime that divides both.
        prime: Prime,
    },
    /// The order of the base of a discrete logarithm has this prime, which is too large to search.
    #[error(
        "the order of the base has the prime {}, which is too large: a discrete logarithm needs \
         primes below 2^64, unless it is itself below 2^32",
        Brief(.0.value())
    )]
    LogarithmEffort(Prime),
    /// The input, or the answer, is larger than the library accepts.
    #[error("{limit} is {}, past the limit of {}", Brief(.found), .limit.maximum())]
    LimitExceeded {
        /// The limit in question.
        limit: Limit,
        /// The size that was asked for, or an estimate of it.
        found: Integer,
    },
    /// A number is outside the range of the machine integer that it was to become.
    #[error("{} does not fit the type {target}; keep it as an Integer", Brief(.value))]
    DoesNotFit {
        /// The number.
        value: Integer,
        /// The name of the type.
        target: &'static str,
    },
    /// Deserialised data broke a rule of its type, which this names.
    #[error("the stored value is malformed; it must hold that {0}")]
    Malformed(&'static str),
    /// The observer given to [`monitor`](crate::monitor) stopped the computation.
    #[error("the computation was cancelled")]
    Cancelled,
    /// Text could not be read.
    #[error(transparent)]
    Parse(#[from] ParseError),
}

/// A result whose error is this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Refuses to mix the numbers of two primes.
#[inline]
pub fn expect_same_prime(p: &Prime, other: &Prime) -> Result<()> {
    if p == other { Ok(()) } else { Err(Error::DifferentPrimes(p.clone(), other.clone())) }
}

/// Implements `From<$lower::Error>` for the calling crate's `Error`, so that no error is wrapped
/// twice: the `$wrapper` variants are opened and converted again, and the rest go into `$variant`.
#[doc(hidden)]
#[macro_export]
macro_rules! flatten_error {
    ($lower:ident::Error => Error::$variant:ident, opening $($wrapper:ident),+) => {
        impl From<$lower::Error> for Error {
            fn from(error: $lower::Error) -> Self {
                match error {
                    $($lower::Error::$wrapper(error) => error.into(),)+
                    error => Self::$variant(error),
                }
            }
        }
    };
}
