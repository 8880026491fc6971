//! Polynomials and systems in named variables, built in code or read from text.

mod arithmetic;
mod congruences;
mod polynomial;
mod reading;
#[cfg(feature = "serde")]
mod stored;
mod system;
mod writing;

pub use self::{congruences::Congruences, polynomial::IntMultiPoly, system::System};
