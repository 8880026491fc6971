//! Polynomials over every finite field, with roots and factoring; over the integers modulo any n; and
//! over Galois rings.
//!
//! ```
//! use ffpoly::{Field, Poly};
//!
//! let f = Poly::parse(&Field::prime(7)?, "3x^5 + x^4 + 3x + 1")?;
//! assert_eq!(f.factor()?.to_string(), "3 * (x + 5) * (x^2 + 3*x + 1) * (x^2 + 4*x + 1)");
//!
//! // The field of AES. An integer stands for the element whose coefficients are its bits.
//! let bytes = Field::extension(2, 8)?;
//! assert_eq!(bytes.element(0x53) * bytes.element(0xca), bytes.one());
//! let roots = Poly::parse(&bytes, "x^2 + x + 1")?.roots()?;
//! assert_eq!(format!("{:x} {:x}", roots[0].0, roots[1].0), "bc bd");
//! # Ok::<(), ffpoly::Error>(())
//! ```
//!
//! | To | Use |
//! | --- | --- |
//! | Make GF(p) or GF(p^m) | [`Field::prime`], [`Field::extension`], [`Field::with_modulus`] |
//! | Extend any field, or map one into another | [`FieldExtension`], [`Embedding`] |
//! | Factor | [`Poly::factor`], or [`Poly::factor_with`] to name the [`Method`] |
//! | Take factoring step by step | [`Poly::square_free_parts`], [`Poly::distinct_degree_parts`], [`Poly::equal_degree_factors`] |
//! | Find roots | [`Poly::roots`] |
//! | Test or find irreducibles | [`Poly::is_irreducible`], [`Poly::is_primitive`], [`Poly::irreducible`] |
//! | Get the period of an LFSR or a CRC | [`Poly::order`] |
//! | Find the recurrence of a sequence | [`Poly::minimal_recurrence`] |
//! | Use the moduli of GAP, Magma and Sage | [`Poly::conway`] |
//! | Take roots of an element | [`Element::sqrt`], [`Element::nth_root`], [`Element::nth_roots`] |
//! | Take orders and logarithms | [`Element::multiplicative_order`], [`Field::primitive_element`], [`Element::discrete_log`] |
//! | Go down to GF(p) | [`Element::trace`], [`Element::norm`], [`Element::minimal_polynomial`] |
//! | Evaluate and interpolate | [`Poly::evaluate_many`], [`Poly::interpolate`] |
//! | Compute modulo a polynomial | [`Modulus`] |
//! | Compute modulo an n whose factors are unknown | [`ResidueRing`], [`Residue`], [`ResiduePoly`] |
//! | Compute in a Galois ring GR(p^k, m) | [`GaloisRing`], [`GaloisElement`], [`GaloisPoly`] |
//!
//! The representation and the instruction set (AVX-512, AVX2 or portable) are chosen at run time.
//! Randomised algorithms are seeded inside and always right, so every run gives the same answer.

// The layers, from the lowest. Each uses only those before it: see `docs/architecture.md`.
mod thresholds;

#[allow(missing_docs, reason = "reachable only through `internal`")]
mod coefficient;

#[allow(missing_docs, reason = "reachable only through `internal`")]
mod dense;

#[allow(missing_docs, reason = "reachable only through `internal`")]
mod algorithm;

mod quotient;

#[allow(missing_docs, reason = "reachable only through `internal`")]
mod field;

#[allow(missing_docs, reason = "reachable only through `internal`")]
mod galois;

mod api;

#[cfg(test)]
mod tests;

pub use padic_core::{self, IntPoly, Integer, Prime, rug};

pub use crate::{
    api::{
        Element, Embedding, Error, Field, FieldExtension, GaloisElement, GaloisPoly, GaloisRing,
        IntoElement, IntoGaloisElement, IntoResidue, Modulus, NthRoots, Poly, PolyFactorization,
        Residue, ResidueGcd, ResiduePoly, ResidueRing, Result,
    },
    field::factor::Method,
};

/// Shared with the other crates of the workspace. Not part of the API: it changes without notice.
#[doc(hidden)]
pub mod internal {
    pub use crate::{
        algorithm::{division, multipoint, substitution::taylor_shift},
        api::{Unramified, bridges as galois, extension_by_factor, lift_factors, tuned_field},
        coefficient::{Scalar, Scalars},
        dense::{Dense, Polys, Tuning},
        field::{FieldPolys, gcd::gcd, recurrence::minimal_recurrence},
        galois::{Coordinates, Level, Reduced},
        thresholds::Thresholds,
    };
}
