//! Z_p\[t\]/F, for a monic F that is irreducible modulo p, at any precision.
//!
//! A [`Level`] is one of its quotients, a Galois ring, and [`Levels`] keeps those that are in use.
//! Newton's iteration reaches a level from the one of half its precision.

mod coordinates;
mod frobenius;
mod inverse;
mod layout;
mod level;
mod lifting;
mod naturals;
mod norm;
mod reduced;
mod teichmuller;

pub use self::{
    coordinates::Coordinates,
    level::{Level, Levels},
    reduced::Reduced,
};
