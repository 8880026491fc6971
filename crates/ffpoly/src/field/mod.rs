//! Finite fields, and the algorithms that need one. Each takes a [`FieldPolys`], which only a prime
//! or an irreducible polynomial can make.

mod berlekamp;
pub mod conway;
pub mod discriminant;
mod distinct_degree;
pub mod equal_degree;
mod extension;
pub mod factor;
pub mod frobenius;
pub mod gcd;
pub mod graeffe;
pub mod irreducible;
pub mod lifting;
pub mod low_degree;
mod polys;
pub mod radicals;
pub mod recurrence;
pub mod roots;
mod scanning;
mod splitting;
pub mod square_free;
pub mod subfield;
pub mod tower;
pub mod units;

pub use self::polys::{FieldPolys, Memo};
