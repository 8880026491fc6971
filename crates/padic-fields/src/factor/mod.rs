//! Factoring integer polynomials over Q_p.
//!
//! A polynomial is cut into square-free *parts* over Z, and each part into *blocks* that are coprime
//! modulo p. Only a block that is a power there needs the Okutsu–Montes algorithm.

mod digits;
mod factorization;
mod invariants;
mod irreducible;
mod montes;
mod part;
mod shape;
#[cfg(feature = "serde")]
mod stored;
mod thresholds;

pub use self::{
    factorization::{PadicFactorization, padic_factors},
    invariants::{
        field_discriminant_valuation, index_valuation, is_padic_irreducible, padic_shape,
    },
    irreducible::PadicFactor,
    montes::Separation,
    shape::FactorShape,
};
