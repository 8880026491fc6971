//! The number types under `primepower`: checked primes, valuations, integer factoring, the
//! Chinese remainder theorem, integer polynomials with their parser and Newton polygons, and
//! [`Padic`] numbers.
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

mod crt;
mod error;
mod factoring;
mod factorization;
mod int_poly;
mod integer;
#[allow(missing_docs, reason = "reachable only through `internal`")]
mod kernel;
mod kronecker;
mod lattice;
mod limit;
mod long;
mod newton_polygon;
#[allow(missing_docs, reason = "reachable only through `internal`")]
mod ntt;
mod operators;
mod padic;
mod parallel;
mod parse;
mod prime;
mod progress;
mod ring;
#[cfg(feature = "serde")]
mod stored;
mod text;
mod units;
mod valuation;

pub use rug::{self, Integer, Rational};

pub use crate::{
    crt::crt,
    error::{Error, Result},
    factorization::Factorization,
    int_poly::IntPoly,
    limit::Limit,
    newton_polygon::{Edge, NewtonPolygon},
    padic::Padic,
    parse::ParseError,
    prime::{Prime, PrimePower},
    progress::{Progress, Stage, monitor},
    valuation::Valuation,
};

/// Shared with the other crates of the workspace. Not part of the API: it changes without notice.
#[doc(hidden)]
pub mod internal {
    /// Independent work, which the `parallel` feature spreads over threads.
    pub mod parallel {
        pub use crate::parallel::*;
    }

    #[cfg(feature = "serde")]
    pub use crate::stored::{Number, require};
    pub use crate::{
        factoring::coprime_basis,
        integer::{bits, digits, fold_balanced, log2, product},
        kernel::{BinaryModulus, Isa, MAX_PRODUCTS, Rows, WordRows, portable::add_rows},
        kronecker::multiply as kronecker_product,
        lattice::shortest_vector,
        limit::{bounded, bounded_pairs, check_list, collect_with_exponents, within},
        long::{add_product, multiply},
        ntt::{Convolver, Shape, Spectrum},
        operators::or_panic,
        parse::terms_with_generator,
        prime::{check_precision, checked_power, power, remove, valuation},
        progress::checkpoint,
        ring::{Big, Digits, Limbs, Modular, Pairs, Ring, Word, inverse_mod_word},
        text::{Brief, write_joined, write_term},
        units::{Units, lift_radical},
    };
}
