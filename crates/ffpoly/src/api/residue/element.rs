//! Residues modulo any n.

use std::fmt;

use padic_core::internal::ring::Ring;
use rug::Integer;

use super::ring::ResidueRing;
use crate::{
    api::{error::Result, limits::check_exponent, shared::elements},
    coefficient::Scalar,
};

/// An element of a [`ResidueRing`].
///
/// ```
/// let ring = ffpoly::ResidueRing::new(3233)?;
/// let ciphertext = ring.element(65).pow(17)?;
/// assert_eq!(ciphertext.pow(413)?.to_integer(), 65);
/// assert_eq!((ring.one() / ring.element(2)).to_string(), "1617");
/// # Ok::<(), ffpoly::Error>(())
/// ```
///
/// # Operators
///
/// Integers mix in, and iterators have a `sum` and a `product`: see
/// [`Operand`](padic_core::Operand).
///
/// # Panics
///
/// `+`, `-`, `*` and `/` panic where their `checked_` twins return an error.
#[doc(alias = "Mod", alias = "IntegerMod")]
#[derive(Clone, PartialEq, Eq, Hash)]
#[must_use]
pub struct Residue {
    ring: ResidueRing,
    pub(in crate::api) value: Scalar,
}

elements!(Residue in ring: ResidueRing, IntoResidue::into_residue, DifferentModuli, borrowed);
padic_core::machine_integers!(Residue, |a| a.to_integer());

impl ResidueRing {
    /// The residue of an integer, by at most one division.
    ///
    /// ```
    /// assert_eq!(ffpoly::ResidueRing::new(15)?.element(-1).to_integer(), 14);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn element(&self, n: impl Into<Integer>) -> Residue {
        self.image(&n.into())
    }
}

impl Residue {
    /// The representative in 0..n.
    #[doc(alias = "lift")]
    pub fn to_integer(&self) -> Integer {
        self.scalars().number(&self.value)
    }

    /// Whether this has an inverse, by one gcd.
    ///
    /// ```
    /// let ring = ffpoly::ResidueRing::new(15)?;
    /// assert!(ring.element(4).is_unit() && !ring.element(6).is_unit());
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn is_unit(&self) -> bool {
        self.ring.common_divisor(&self.value) == 1
    }

    /// 1/self, by one extended gcd.
    ///
    /// # Errors
    ///
    /// [`NotAUnit`](crate::Error::NotAUnit), which holds the divisor in common with n.
    ///
    /// ```
    /// # use ffpoly::{Error, ResidueRing};
    /// let ring = ResidueRing::new(15)?;
    /// assert_eq!(ring.element(2).inverse()?, ring.element(8));
    /// assert!(matches!(ring.element(6).inverse(), Err(Error::NotAUnit { divisor, .. }) if divisor == 3));
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias("mod_inverse", "inverse_mod"))]
    pub fn inverse(&self) -> Result<Self> {
        let inverse = self.scalars().inverse(&self.value);
        Ok(self.ring.wrap(inverse.ok_or_else(|| self.ring.not_a_unit(&self.value))?))
    }

    /// The power, in about one product for each bit of the exponent; 0^0 is 1.
    ///
    /// # Errors
    ///
    /// [`NotAUnit`](crate::Error::NotAUnit) for a negative power of a residue that has no inverse,
    /// or [`Limit::Precision`](padic_core::Limit::Precision) for an exponent of that many bits.
    ///
    /// ```
    /// let ring = ffpoly::ResidueRing::new(1000)?;
    /// assert_eq!(ring.element(3).pow(-2)?, ring.element(889));
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias("power_mod", "powmod"))]
    pub fn pow(&self, exponent: impl Into<Integer>) -> Result<Self> {
        let exponent = check_exponent(exponent.into())?;
        let base = if exponent < 0 { &self.inverse()? } else { self };
        Ok(self.ring.wrap(self.scalars().watched_power(&base.value, &exponent.abs())?))
    }
}

/// Writes the representative in 0..n.
impl fmt::Display for Residue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_integer().fmt(f)
    }
}

impl fmt::Debug for Residue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Residue({self} in {})", self.ring)
    }
}
