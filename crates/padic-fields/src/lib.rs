//! Unramified p-adic fields, polynomials with p-adic coefficients, and factoring over Q_p.
//!
//! | To find | Call |
//! | --- | --- |
//! | The factors over Q_p of an integer polynomial | [`padic_factors`] |
//! | Only whether it is irreducible, or the degrees and ramification | [`is_padic_irreducible`], [`padic_shape`] |
//! | The power of p in its index, or in its field's discriminant | [`index_valuation`], [`field_discriminant_valuation`] |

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
