//! Polynomials whose coefficients are p-adic numbers of finite precision.

mod arithmetic;
mod division;
mod factoring;
mod min_plus;
mod operators;
mod polygon;
mod product;
mod roots;
#[cfg(feature = "serde")]
mod stored;
mod text;
mod thresholds;
mod value;

pub use self::{polygon::PadicPolygon, value::PadicPoly};
