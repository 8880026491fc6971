//! Algorithms on polynomials that hold over every commutative ring, zero divisors included.

pub mod chirp;
pub mod composition;
pub mod division;
pub mod euclid;
pub mod multipoint;
pub mod pointwise;
pub mod powers;
pub mod reducer;
pub mod resultant;
pub mod substitution;
