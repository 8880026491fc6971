//! Systems of polynomial congruences in several variables: exact counts and succinct solution sets.

mod error;

pub use ffpoly;
pub use padic_core;

pub use crate::error::{Error, Result};
