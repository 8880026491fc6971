//! The crate's error type.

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
