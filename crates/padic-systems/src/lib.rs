//! Systems of polynomial congruences in several variables: exact counts and succinct solution sets.

mod effort;
mod elimination;
mod error;
mod input;
mod linear;
mod multi;
mod uniform;

pub use ffpoly;
pub use padic_core;

pub use crate::{
    effort::Effort,
    error::{Cause, Error, Result},
    input::{Congruences, IntMultiPoly, System},
    linear::{LinearIter, LinearSolutions},
};
