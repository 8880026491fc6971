//! Systems of polynomial congruences in several variables: exact counts and succinct solution sets.

mod effort;
mod error;
mod multi;
mod uniform;

pub use ffpoly;
pub use padic_core;

pub use crate::{
    effort::Effort,
    error::{Cause, Error, Result},
};
