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
    /// From unramified fields, and polynomials over Q_p.
    #[error(transparent)]
    LocalField(padic_fields::Error),
    /// From systems in several variables.
    #[error(transparent)]
    System(padic_systems::Error),
}

padic_core::flatten_error!(ffpoly::Error => Error::Field, opening Core);
padic_core::flatten_error!(rootsets::Error => Error::Roots, opening Core, Field);
padic_core::flatten_error!(porder::Error => Error::Ordering, opening Core, Roots);
padic_core::flatten_error!(padic_sparse::Error => Error::Sparse, opening Core, Roots);
padic_core::flatten_error!(padic_fields::Error => Error::LocalField, opening Core, Field, Roots);
padic_core::flatten_error!(padic_systems::Error => Error::System, opening Core, Field, Roots, Sparse);

/// A result whose error is this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;
