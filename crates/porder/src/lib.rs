//! Bhargava's p-orderings, and what they are for: generalised factorials, integer-valued
//! polynomials, and polynomial functions modulo prime powers.
//!
//! ```
//! use padic_core::Prime;
//! use porder::{IntegerSet, POrdering};
//!
//! let primes = [2, 3, 5, 7, 11, 13, 17, 19];
//! assert_eq!(POrdering::new(primes, &Prime::new(2)?)?.p_sequence()[..5], [0, 0, 1, 3, 4]);
//! assert_eq!(IntegerSet::from_members(primes)?.factorials(5)?, [1, 1, 2, 24, 48]);
//! # Ok::<(), porder::Error>(())
//! ```
//!
//! | To | Use |
//! | --- | --- |
//! | Order a finite set | [`POrdering`] |
//! | Order a root set or a union of classes, lazily | [`ClassOrdering`] |
//! | Check an ordering | [`IntegerSet::is_p_ordering`] |
//! | Get factorials, binomials, fixed divisors or a regular basis | [`IntegerSet`] |
//! | Count, compare or reduce polynomial functions | [`PolynomialFunctions`] |
//! | Find the least polynomial with given values modulo p^k | [`interpolate`] |
//! | Test or invert a permutation polynomial | [`is_permutation_polynomial`], [`permutation_inverse`] |
//! | Take the last digit by sums and products | [`digit_extraction_polynomial`] |

mod classes;
mod error;
mod factorial;
mod finite;
mod functions;
mod newton;
mod permutation;
mod set;
#[cfg(feature = "serde")]
mod stored;
mod streams;
mod thresholds;
mod tree;
mod values;

pub use padic_core;
pub use rootsets;

pub use crate::{
    classes::ClassOrdering,
    error::{Error, Result},
    finite::POrdering,
    functions::{PolynomialFunctions, digit_extraction_polynomial, interpolate},
    permutation::{is_permutation_polynomial, permutation_inverse},
    set::IntegerSet,
};
