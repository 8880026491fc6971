//! Unramified p-adic fields, polynomials with p-adic coefficients, and factoring over Q_p.
//!
//! ```
//! use padic_fields::{Qadic, UnramifiedField, padic_factors, padic_core::Prime};
//!
//! // x² + 1 has no root in Q_3, and has two in the extension of degree 2.
//! assert_eq!(padic_factors(&"x^2 + 1".parse()?, &Prime::new(3)?)?.factors().len(), 1);
//! let field = UnramifiedField::with_modulus(3, &"t^2 + 2t + 2".parse()?)?;
//! let i = Qadic::new(&field, [-1], 20)?.sqrt()?;
//! assert_eq!(i.to_string(), "(t + 1) + O(3^20)");
//! assert_eq!(i.frobenius()?, -i);
//! # Ok::<(), padic_fields::Error>(())
//! ```
//!
//! | To | Use |
//! | --- | --- |
//! | Make Q_q, the unramified extension of Q_p with residue field GF(q) | [`UnramifiedField::new`], [`UnramifiedField::with_modulus`] |
//! | Make one of its numbers | [`Qadic::new`], [`Qadic::parse`], [`Qadic::from_padic`] |
//! | Go down to Q_p | [`Qadic::trace`], [`Qadic::norm`], [`Qadic::coefficients`], [`Qadic::to_padic`] |
//! | Go to a Galois ring or to GF(q) | [`Qadic::to_galois`], [`Qadic::reduction`] |
//! | Apply a function | [`Qadic::frobenius`], [`Qadic::teichmuller`], [`Qadic::log`], [`Qadic::exp`], [`Qadic::nth_root`] |
//! | Find the roots in Q_q of an exact polynomial | [`unramified_roots`], [`NumberFieldPoly::roots`] |
//! | Factor an integer polynomial over Q_p | [`padic_factors`], [`padic_shape`], [`is_padic_irreducible`] |
//! | Find the power of p in its index, or in its field's discriminant | [`index_valuation`], [`field_discriminant_valuation`] |
//! | Compute with polynomials whose coefficients are inexact | [`PadicPoly`] |
//!
//! Every result carries its precision, and shows only the digits that are certain.

mod error;
mod factor;
mod poly;
mod unramified;
mod unramified_roots;
mod values;

pub use ffpoly;
pub use padic_core;

pub use crate::error::{Error, Result};
pub use crate::factor::{
    FactorShape, PadicFactor, PadicFactorization, field_discriminant_valuation, index_valuation,
    is_padic_irreducible, padic_factors, padic_shape,
};
pub use crate::poly::{PadicPoly, PadicPolygon};
pub use crate::unramified_roots::{NumberFieldPoly, QadicRoot, unramified_roots};
pub use crate::{unramified::Qadic, values::UnramifiedField};
