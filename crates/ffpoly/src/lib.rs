//! Polynomials over finite fields: arithmetic and roots.
//!
//! ```
//! use ffpoly::{Field, Poly};
//!
//! let field = Field::prime((1u64 << 61) - 1)?;
//! let roots = Poly::parse(&field, "x^2 - 2")?.roots()?;
//! assert_eq!(roots[0].0.to_integer(), 1u64 << 31);
//! # Ok::<(), ffpoly::Error>(())
//! ```
//!
//! The representation and the instruction set (AVX-512, AVX2 or portable) are chosen at run time.
//! Randomised algorithms are seeded inside and always right, so every run gives the same answer.

mod algorithm;
mod api;
mod error;
mod kernel;
mod ntt;
mod ring;
mod thresholds;

pub use padic_core::{self, IntPoly, Integer, Prime, rug};

pub use crate::{
    api::{Element, Field, IntoElement, Modulus, Poly},
    error::{Error, Result},
};

/// Shared with the other crates of the workspace. Not part of the API: it changes without notice.
#[doc(hidden)]
pub mod internal {
    pub use crate::algorithm::hensel::{lift_factors, shift_modulo};
}
