//! The public types. They hide which ring does the work, and keep their values as plain words.

mod backend;
mod element;
mod field;
mod modulus;
mod poly;
#[cfg(feature = "serde")]
mod stored;

pub use self::{
    element::{Element, IntoElement},
    field::{Field, tuned_field},
    modulus::Modulus,
    poly::{Method, Poly, PolyFactorization},
};
