//! Residues and polynomials modulo any n, whose factors need not be known.

mod element;
mod euclid;
mod poly;
mod reading;
mod ring;

pub use self::{
    element::{IntoResidue, Residue},
    euclid::ResidueGcd,
    poly::ResiduePoly,
    ring::ResidueRing,
};
