//! The public types. They check their operands, and hide which ring does the work.

mod element;
mod embedding;
mod error;
mod field;
mod galois;
mod limits;
mod poly;
mod relative;
mod residue;
mod shared;
#[cfg(feature = "serde")]
mod stored;
mod tower;
mod values;

pub use self::{
    element::{IntoElement, NthRoots},
    embedding::Embedding,
    error::{Error, Result},
    field::tuned_field,
    galois::{IntoGaloisElement, bridges},
    poly::{Modulus, PolyFactorization, lift_factors},
    residue::{IntoResidue, Residue, ResidueGcd, ResiduePoly, ResidueRing},
    tower::{FieldExtension, extension_by_factor},
    values::{Element, Field, GaloisElement, GaloisPoly, GaloisRing, Poly, Unramified},
};
