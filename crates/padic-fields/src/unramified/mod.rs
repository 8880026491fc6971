//! The unramified extensions of Q_p, and their numbers.
//!
//! `padic_core` has the rules of precision, the series and Newton's iteration for radicals. `ffpoly`
//! has the arithmetic at each precision, which is that of a Galois ring.

mod arithmetic;
mod conjugates;
mod conversion;
mod exact;
mod field;
mod logarithm;
mod number;
mod radicals;
mod reading;
#[cfg(feature = "serde")]
mod stored;
mod text;
mod thresholds;
mod vectors;

pub(crate) use self::exact::ExactRing;
pub use self::number::Qadic;
