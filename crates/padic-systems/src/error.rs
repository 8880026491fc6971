//! The crate's error type.

use std::fmt;

/// Why an operation of this crate gave no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The total degree of a term does not fit 64 bits.
    #[error(
        "a term has degree 2^64 or more; only an IntPoly may have such a degree, so solve an \
         equation in one variable with roots_mod"
    )]
    DegreeTooLarge,
    /// The steps of an [`Effort`](crate::Effort) ran out.
    #[error(
        "the effort of {steps} steps is not enough: {cause}, or raise it with Effort::with_steps"
    )]
    EffortExceeded {
        /// What the steps were needed for.
        cause: Cause,
        /// The limit that was in force.
        steps: u64,
    },
    /// The memory of an [`Effort`](crate::Effort) ran out.
    #[error(
        "the systems and points met on the way need more than {bytes} bytes; lower the exponent or \
         the prime, or raise the limit with Effort::with_memory"
    )]
    MemoryExceeded {
        /// The limit that was in force.
        bytes: u64,
    },
    /// A polynomial was evaluated without a value for this variable.
    #[error("the variable {0} has no value; to fix only some variables, use substitute")]
    MissingValue(String),
    /// An equation given to [`LinearSolutions`](crate::LinearSolutions) has a term of degree above 1.
    #[error("the equation at index {equation} is not linear modulo n; use solve_system")]
    NotLinear {
        /// Its place in the system, counted from 0.
        equation: usize,
    },
    /// This variable was given two values or images.
    #[error("the variable {0} is given twice")]
    RepeatedVariable(String),
    /// An equation has this variable, which the list of variables lacks.
    #[error("an equation has the variable {0}, which is not among those given")]
    UnknownVariable(String),
    /// A point, a row or a list of exponents lacks one entry for each variable, or a right side one
    /// for each row.
    #[error("a list has {found} entries where {expected} are needed, one for each variable or row")]
    WrongLength {
        /// The length that it must have.
        expected: usize,
        /// The length that it has.
        found: usize,
    },
    /// An error of the number types: a limit or a cancellation, for example.
    #[error(transparent)]
    Core(#[from] padic_core::Error),
    /// An error of a finite field or ring. It is never [`ffpoly::Error::Core`].
    #[error(transparent)]
    Field(ffpoly::Error),
    /// An error in finding roots. It is never [`rootsets::Error::Core`].
    #[error(transparent)]
    Roots(rootsets::Error),
    /// An error of the solver for few terms. It wraps no error of another crate.
    #[error(transparent)]
    Sparse(padic_sparse::Error),
}

padic_core::flatten_error!(ffpoly::Error => Error::Field, opening Core);
padic_core::flatten_error!(rootsets::Error => Error::Roots, opening Core, Field);
padic_core::flatten_error!(padic_sparse::Error => Error::Sparse, opening Core, Roots);

impl Error {
    pub(crate) fn check_length(expected: usize, found: usize) -> Result<()> {
        if expected == found { Ok(()) } else { Err(Self::WrongLength { expected, found }) }
    }
}

padic_core::refusals!();

/// A result whose error is this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What used up an [`Effort`](crate::Effort).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cause {
    /// The points modulo p are too many to try, and elimination does not apply.
    Search,
    /// Eliminating variables modulo p.
    Elimination,
    /// Singular zeros that keep branching into new systems.
    Branching,
}

/// The cause, and what would help beside more effort.
impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Search => {
                "there are too many points modulo p to try; fix some variables or add equations"
            }
            Self::Elimination => {
                "eliminating the variables modulo p is too long; use fewer variables or lower degrees"
            }
            Self::Branching => {
                "the singular solutions keep branching; lower the exponent or remove repeated factors"
            }
        })
    }
}
