//! The crate's error type.

use padic_core::{Prime, internal::base::Brief};

/// Why an operation of this crate gave no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A factorial or a basis was asked for past the end of a finite set.
    #[error(
        "the set has {members} members, so its factorials and orderings end before index {index}"
    )]
    TooFewMembers {
        /// The size of the set.
        members: usize,
        /// The index that was needed, counted from 0.
        index: usize,
    },
    /// A polynomial has no form that is known to permute the residues modulo this prime, and they are
    /// too many to try.
    #[error(
        "could not decide whether the polynomial permutes the residues modulo {}: they are too many \
         to try, and it is neither composed of powers and Dickson polynomials nor seen to repeat a value",
        Brief(.0.value())
    )]
    UndecidedPermutation(Prime),
    /// An error of the number types: a limit or a cancellation, for example.
    #[error(transparent)]
    Core(#[from] padic_core::Error),
    /// An error in a set of classes. It is never [`rootsets::Error::Core`].
    #[error(transparent)]
    Roots(rootsets::Error),
}

padic_core::flatten_error!(rootsets::Error => Error::Roots, opening Core);

/// A result whose error is this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    /// An error of polynomials over GF(p), which for checked operands is a limit or a cancellation.
    pub(crate) fn of_field(error: ffpoly::Error) -> Self {
        rootsets::Error::from(error).into()
    }
}
