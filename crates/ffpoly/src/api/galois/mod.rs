//! Galois rings, their elements and their polynomials.

pub mod bridges;
mod conjugates;
mod element;
mod lifting;
mod poly;
mod reading;
mod ring;
#[cfg(feature = "serde")]
mod stored;
mod unramified;

pub use self::element::IntoGaloisElement;
