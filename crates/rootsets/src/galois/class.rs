//! Residue classes in a Galois ring.

use std::fmt;

use ffpoly::GaloisElement;
use padic_core::PrimePower;

/// The elements r + p^e·R of a Galois ring R: one class of a [`GaloisRootSet`](crate::GaloisRootSet).
///
/// ```
/// # use ffpoly::{GaloisPoly, GaloisRing};
/// let ring = GaloisRing::new(3, 4, 2)?;
/// let roots = rootsets::galois_roots(&GaloisPoly::parse(&ring, "9(x + t)")?)?;
/// let class = &roots.classes()[0];
/// assert_eq!((class.residue().to_string(), class.exponent()), ("8*t".into(), 2));
/// assert!(class.contains(&-ring.generator()));
/// # Ok::<(), rootsets::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct GaloisClass {
    pub(super) residue: GaloisElement,
    pub(super) modulus: PrimePower,
}

impl GaloisClass {
    /// The member r whose coefficients are below p^e.
    pub fn residue(&self) -> &GaloisElement {
        &self.residue
    }

    /// The modulus p^e.
    pub fn modulus(&self) -> &PrimePower {
        &self.modulus
    }

    /// The exponent e: the number of digits that the members share. With 0 it is the whole ring.
    pub fn exponent(&self) -> u64 {
        self.modulus.exponent()
    }

    /// Whether `x` is a member, by one division for each of its coefficients. An element of another
    /// ring is not.
    pub fn contains(&self, x: &GaloisElement) -> bool {
        self.residue.checked_sub(x).is_ok_and(|difference| {
            difference.coefficients().iter().all(|c| c.is_divisible(self.modulus.value()))
        })
    }
}

impl fmt::Display for GaloisClass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} mod {}", self.residue, self.modulus)
    }
}

padic_core::debug_as_display!(GaloisClass);
