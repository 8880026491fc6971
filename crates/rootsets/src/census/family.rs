//! The families of root sets modulo p^k for k ≤ 4, after Gulati, Chakrabarti and Mittal.

use padic_core::PrimePower;
use rug::{Integer, ops::Pow};

use crate::ResidueClass;

/// The shape of the part of a root set that lies in one residue class modulo p, for k ≤ 4.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Family {
    /// No root.
    Empty,
    /// The whole class.
    Whole,
    /// Classes of one size, no two of which are congruent modulo p², that are not the whole class.
    Classes {
        /// How many.
        count: u32,
        /// Each is a class modulo p to this power.
        exponent: u32,
    },
}

impl Family {
    /// The families that occur modulo p^k, each with its number of root sets in one residue class
    /// modulo p, in closed form: a few products. There are none for k = 0, and `None` for k > 4.
    ///
    /// ```
    /// use padic_core::PrimePower;
    /// use rootsets::Family;
    ///
    /// let families = Family::all(&PrimePower::new(5, 3)?).unwrap();
    /// assert_eq!(families[3], (Family::Classes { count: 2, exponent: 2 }, 10.into()));
    /// assert_eq!(families.into_iter().map(|(_, sets)| sets).sum::<padic_core::Integer>(), 42);
    /// # Ok::<(), rootsets::Error>(())
    /// ```
    pub fn all(modulus: &PrimePower) -> Option<Vec<(Self, Integer)>> {
        let (p, k) =
            (modulus.prime().value(), u32::try_from(modulus.exponent()).ok().filter(|&k| k <= 4)?);
        let mut all = Vec::from_iter(
            [Self::Empty, Self::Whole]
                .map(|family| (family, 1.into()))
                .into_iter()
                .filter(|_| k > 0),
        );
        for exponent in 2..=k {
            // With p classes modulo p² the part is whole, which has been counted.
            for count in
                (1..=k + 1 - exponent).filter(|&count| *p > count || *p == count && exponent > 2)
            {
                let sets = Integer::from(p.binomial_ref(count))
                    * Integer::from(p.pow((exponent - 2) * count));
                all.push((Self::Classes { count, exponent }, sets));
            }
        }
        Some(all)
    }

    /// The family of the nonempty part of a root set that has these classes.
    pub(super) fn of(classes: &[&ResidueClass]) -> Self {
        match classes[0].exponent() as u32 {
            1 => Self::Whole,
            exponent => Self::Classes { count: classes.len() as u32, exponent },
        }
    }
}
