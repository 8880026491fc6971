//! Polynomials modulo any n.

use std::fmt;

use padic_core::IntPoly;

use super::{
    element::{IntoResidue, Residue},
    ring::ResidueRing,
};
use crate::{
    api::shared::{division_by_units, polynomials},
    dense::Dense,
};

/// A polynomial over a [`ResidueRing`].
///
/// Costs are given in operations on residues, with M(d) for a product of degree d: about d·log d.
/// For the roots, pass [`to_int_poly`](Self::to_int_poly) and the modulus to `roots_mod`, which
/// needs the factors of n.
///
/// ```
/// use ffpoly::{ResiduePoly, ResidueRing};
///
/// let ring = ResidueRing::new(6)?;
/// let (f, g) = (ResiduePoly::new(&ring, [1, 2])?, ResiduePoly::new(&ring, [1, 3])?);
/// assert_eq!((f * g).to_string(), "5*x + 1");
/// # Ok::<(), ffpoly::Error>(())
/// ```
///
/// # Operators
///
/// Integers and coefficients mix in, and iterators have a `sum` and a `product`: see
/// [`Operand`](padic_core::Operand).
///
/// # Panics
///
/// `+`, `-` and `*` panic where their `checked_` twins return an error, and `/` and `%` where
/// [`div_rem`](Self::div_rem) does.
#[doc(alias = "fmpz_mod_poly", alias = "nmod_poly", alias = "ZZ_pX")]
#[derive(Clone, PartialEq, Eq, Hash)]
#[must_use]
pub struct ResiduePoly {
    pub(super) ring: ResidueRing,
    pub(super) value: Dense,
}

polynomials!(
    ResiduePoly over ring: ResidueRing = "ResidueRing::new(9)",
    Residue,
    IntoResidue::into_residue,
    DifferentModuli,
    borrowed
);

division_by_units!(ResiduePoly = "ResidueRing::new(9)", DifferentModuli, NotAUnit);

impl ResiduePoly {
    /// The integer polynomial with coefficients in 0..n, in linear time.
    #[doc(alias = "lift")]
    pub fn to_int_poly(&self) -> IntPoly {
        IntPoly::from_coefficients(self.polys().numbers(&self.value))
    }
}

/// Writes the coefficients in 0..n, without the modulus.
impl fmt::Display for ResiduePoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_int_poly().fmt(f)
    }
}
