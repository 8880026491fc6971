//! Unramified p-adic fields, polynomials with p-adic coefficients, and factoring over Q_p.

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
