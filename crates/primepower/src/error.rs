//! One error type for the whole workspace.

/// Any error of the workspace; `?` converts each crate's error into it.
///
/// Wrapping is undone, so a limit or a cancellation is always [`Error::Core`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// From primes, integers and text, and every limit.
    #[error(transparent)]
    Core(#[from] padic_core::Error),
    /// From finite fields and their polynomials.
    #[error(transparent)]
    Field(ffpoly::Error),
    /// From roots, root sets and trunks.
    #[error(transparent)]
    Roots(rootsets::Error),
    /// From p-orderings and factorials.
    #[error(transparent)]
    Ordering(porder::Error),
    /// From the solvers for few terms.
    #[error(transparent)]
    Sparse(padic_sparse::Error),
}

impl From<ffpoly::Error> for Error {
    fn from(error: ffpoly::Error) -> Self {
        rootsets::Error::from(error).into()
    }
}

impl From<rootsets::Error> for Error {
    fn from(error: rootsets::Error) -> Self {
        match error {
            rootsets::Error::Core(error) => Self::Core(error),
            rootsets::Error::Field(error) => Self::Field(error),
            error => Self::Roots(error),
        }
    }
}

impl From<porder::Error> for Error {
    fn from(error: porder::Error) -> Self {
        match error {
            porder::Error::Core(error) => Self::Core(error),
            porder::Error::Roots(error) => error.into(),
            error => Self::Ordering(error),
        }
    }
}

impl From<padic_sparse::Error> for Error {
    fn from(error: padic_sparse::Error) -> Self {
        match error {
            padic_sparse::Error::Core(error) => Self::Core(error),
            padic_sparse::Error::Roots(error) => error.into(),
            error => Self::Sparse(error),
        }
    }
}

/// A result whose error is this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;
