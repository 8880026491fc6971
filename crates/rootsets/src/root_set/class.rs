//! Residue classes modulo prime powers.

use std::fmt;

use padic_core::PrimePower;
use rug::Integer;

/// The integers r + p^e·Z with 0 ≤ r < p^e: a representative root, a p-adic ball, a fan.
///
/// ```
/// use padic_core::PrimePower;
/// use rootsets::ResidueClass;
///
/// let class = ResidueClass::new(-1, &PrimePower::new(5, 2)?);
/// assert_eq!(class.to_string(), "24 mod 5^2");
/// assert!(class.contains(49));
/// # Ok::<(), rootsets::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct ResidueClass {
    pub(super) residue: Integer,
    pub(super) modulus: PrimePower,
}

impl ResidueClass {
    /// The class of `member`, by one division.
    ///
    /// ```
    /// # use padic_core::PrimePower;
    /// # use rootsets::ResidueClass;
    /// assert_eq!(*ResidueClass::new(100, &PrimePower::new(3, 2)?).residue(), 1);
    /// # Ok::<(), rootsets::Error>(())
    /// ```
    pub fn new(member: impl Into<Integer>, modulus: &PrimePower) -> Self {
        Self { residue: member.into().modulo(modulus.value()), modulus: modulus.clone() }
    }

    /// The least member r that is not negative.
    pub fn residue(&self) -> &Integer {
        &self.residue
    }

    /// The modulus p^e.
    pub fn modulus(&self) -> &PrimePower {
        &self.modulus
    }

    /// The exponent e: the number of digits that the members share. With 0 it is all integers.
    pub fn exponent(&self) -> u64 {
        self.modulus.exponent()
    }

    /// Whether `x` is a member, by one division.
    ///
    /// ```
    /// # use padic_core::PrimePower;
    /// # use rootsets::ResidueClass;
    /// let class = ResidueClass::new(1, &PrimePower::new(3, 2)?);
    /// assert!(class.contains(-8) && !class.contains(4));
    /// # Ok::<(), rootsets::Error>(())
    /// ```
    pub fn contains(&self, x: impl Into<Integer>) -> bool {
        x.into().is_congruent(&self.residue, self.modulus.value())
    }
}

impl fmt::Display for ResidueClass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} mod {}", self.residue, self.modulus)
    }
}

padic_core::debug_as_display!(ResidueClass);
