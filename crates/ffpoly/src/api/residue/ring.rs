//! The ring Z/n.

use std::{
    fmt,
    hash::{Hash, Hasher},
    sync::Arc,
};

use padic_core::{
    Limit,
    internal::base::{Brief, bits, within},
};
use rug::Integer;

use crate::{
    api::error::{Error, Result},
    coefficient::Scalar,
    dense::Polys,
};

/// The integers modulo any n ≥ 1, checked once and cheap to clone. Nothing here factors n.
///
/// Two rings are equal, and their values mix, when their moduli are.
///
/// ```
/// use ffpoly::ResidueRing;
///
/// let ring = ResidueRing::new(15)?;
/// assert_eq!(ring.element(7) * ring.element(13), ring.one());
/// assert_eq!(ring.element(3) * ring.element(5), ring.zero());
/// # Ok::<(), ffpoly::Error>(())
/// ```
#[doc(alias = "Zmod", alias = "IntegerModRing")]
#[derive(Clone)]
pub struct ResidueRing(Arc<Definition>);

struct Definition {
    modulus: Integer,
    polys: Polys,
}

impl ResidueRing {
    /// Z/n, for the cost of at most one division.
    ///
    /// # Errors
    ///
    /// [`NotPositive`](padic_core::Error::NotPositive) for n < 1, or [`Limit::Precision`].
    ///
    /// ```
    /// # use ffpoly::ResidueRing;
    /// assert_eq!(ResidueRing::new(1u128 << 64)?.to_string(), "Z/18446744073709551616");
    /// assert!(ResidueRing::new(0).is_err());
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn new(n: impl Into<Integer>) -> Result<Self> {
        let modulus = n.into();
        if modulus < 1 {
            return Err(padic_core::Error::NotPositive(modulus).into());
        }
        within(Limit::Precision, bits(&modulus) - 1)?;
        Ok(Self(Arc::new(Definition { polys: Polys::modulo(&modulus), modulus })))
    }

    /// The modulus n.
    pub fn modulus(&self) -> &Integer {
        &self.0.modulus
    }

    pub(in crate::api) fn polys(&self) -> &Polys {
        &self.0.polys
    }

    pub(super) fn additive_order(&self) -> &Integer {
        self.modulus()
    }

    /// Refuses to mix this ring with another.
    pub(super) fn expect(&self, other: &Self) -> Result<()> {
        if self == other {
            Ok(())
        } else {
            Err(Error::DifferentModuli(self.modulus().clone(), other.modulus().clone()))
        }
    }

    /// The greatest common divisor of a residue and the modulus.
    pub(super) fn common_divisor(&self, a: &Scalar) -> Integer {
        self.polys().scalars().number(a).gcd(self.modulus())
    }

    pub(super) fn not_a_unit(&self, a: &Scalar) -> Error {
        let residue = self.polys().scalars().number(a);
        Error::NotAUnit {
            residue,
            modulus: self.modulus().clone(),
            divisor: self.common_divisor(a),
        }
    }
}

impl PartialEq for ResidueRing {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.modulus() == other.modulus()
    }
}

impl Eq for ResidueRing {}

impl Hash for ResidueRing {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.modulus().hash(state);
    }
}

impl fmt::Display for ResidueRing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Z/{}", Brief(self.modulus()))
    }
}

padic_core::debug_as_display!(ResidueRing);
