//! The number types under `primepower`: checked primes, valuations, integer factoring, the
//! Chinese remainder theorem, orders and discrete logarithms modulo n, integer polynomials with their
//! parser and Newton polygons, and [`Padic`] numbers.
//!
//! ```
//! use padic_core::{Factorization, IntPoly, Prime, Valuation};
//!
//! let f: IntPoly = "x(x-1)^2 + 25".parse()?;
//! let value = f.evaluate(41)?;
//! assert_eq!(Prime::new(5)?.valuation(&value), Valuation::Finite(5));
//! assert_eq!(Factorization::new(value)?.to_string(), "3 * 5^5 * 7");
//! # Ok::<(), padic_core::Error>(())
//! ```
//!
//! Big integers are [`rug`]'s. A plain Rust integer is accepted wherever an [`Integer`] is.

// The layers, from the lowest. Each uses only those before it: see `docs/architecture.md`.
mod base;

mod text;

#[allow(missing_docs, reason = "reachable only through `internal`")]
mod kernel;

mod product;

mod ring;

mod number;

mod poly;

mod padic;

mod multiplicative;

#[cfg(feature = "num-bigint")]
pub mod bigint;
#[cfg(feature = "serde")]
mod stored;

pub use rug::{self, Integer, Rational};

pub use crate::{
    base::{Error, Limit, Operand, ParseError, Prime, Progress, Result, Stage, Valuation, monitor},
    multiplicative::{
        discrete_log, discrete_log_factored, is_primitive_root, is_primitive_root_factored,
        multiplicative_order, multiplicative_order_factored, primitive_root,
        primitive_root_factored,
    },
    number::{Factorization, PrimePower, crt},
    padic::Padic,
    poly::{Edge, IntPoly, NewtonPolygon},
};

/// The layers, for the other crates of the workspace. Not part of the API: it changes without
/// notice.
#[doc(hidden)]
#[allow(missing_docs, reason = "each layer describes itself")]
pub mod internal {
    pub mod base {
        pub use crate::base::*;
    }

    pub mod text {
        pub use crate::text::*;
    }

    pub mod kernel {
        pub use crate::kernel::*;
    }

    pub mod product {
        pub use crate::product::*;
    }

    pub mod ring {
        pub use crate::ring::*;
    }

    pub mod number {
        pub use crate::number::*;
    }

    pub mod poly {
        pub use crate::{padic::coefficients::read_padic_coefficients, poly::*};
    }

    #[cfg(feature = "serde")]
    pub mod stored {
        pub use crate::stored::Digits;
    }

    pub mod padic {
        pub use crate::padic::{
            Known, NO_ORDER_TERM, Sign, Span, checked_exponent, expansion, rounded_beside, series,
            write_expansion,
        };
    }
}
