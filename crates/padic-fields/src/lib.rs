//! Unramified p-adic fields, polynomials with p-adic coefficients, and factoring over Q_p.

mod error;

pub use ffpoly;
pub use padic_core;

pub use crate::error::{Error, Result};
