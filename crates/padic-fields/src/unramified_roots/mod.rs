//! The roots in Q_q of polynomials with exact coefficients in the number field Q\[t\]/F.

mod packing;
mod poly;
mod root;
mod solve;
mod square_free;
#[cfg(feature = "serde")]
mod stored;
mod text;

pub use self::{poly::NumberFieldPoly, root::QadicRoot, solve::unramified_roots};
