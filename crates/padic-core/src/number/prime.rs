//! Testing primes, and their powers as moduli.

use std::{fmt, str::FromStr, sync::Arc};

use rug::{Integer, integer::IsPrime};

use crate::{
    Error, Limit, Prime, Result, Valuation,
    base::{bits, within},
    ring::{Word, checked_power, remove},
    text,
};

impl Prime {
    /// Checks that `value` is a prime.
    ///
    /// The test is Baillie–PSW followed by Miller–Rabin rounds. It is a proof below 2^64, and no
    /// larger composite is known to pass. It costs about ten modular powers.
    ///
    /// # Errors
    ///
    /// [`Error::NotPrime`], or [`Limit::PrimeSize`].
    ///
    /// ```
    /// # use padic_core::Prime;
    /// assert_eq!(*Prime::new(65_537)?.value(), 65_537);
    /// assert_eq!(Prime::new(7 * 13).unwrap_err().to_string(), "91 is not a prime");
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    pub fn new(value: impl Into<Integer>) -> Result<Self> {
        let value = value.into();
        if is_prime(&value)? { Ok(Self::trusted(value)) } else { Err(Error::NotPrime(value)) }
    }

    /// The modulus p^`exponent`, in time quasi-linear in its size; p is not tested again.
    ///
    /// # Errors
    ///
    /// [`Limit::Precision`].
    ///
    /// ```
    /// # use padic_core::Prime;
    /// assert_eq!(*Prime::new(5)?.pow(4)?.value(), 625);
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    pub fn pow(&self, exponent: u64) -> Result<PrimePower> {
        let value = Arc::new(checked_power(self, exponent)?);
        Ok(PrimePower { prime: self.clone(), exponent, value })
    }

    /// The exponent of this prime in `n`; infinite for 0. The time is quasi-linear in n's size.
    ///
    /// ```
    /// # use padic_core::{Prime, Valuation};
    /// let p = Prime::new(3)?;
    /// assert_eq!(p.valuation(-54), Valuation::Finite(3));
    /// assert_eq!(p.valuation(0), Valuation::Infinite);
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    #[doc(alias("multiplicity", "fmpz_remove", "ord"))]
    pub fn valuation(&self, n: impl Into<Integer>) -> Valuation {
        remove(self, &mut n.into()).map_or(Valuation::Infinite, |v| Valuation::Finite(v as i64))
    }
}

pub(crate) fn is_prime(n: &Integer) -> Result<bool> {
    within(Limit::PrimeSize, bits(n))?;
    if let Some(word) = n.to_u64() {
        return Ok(is_word_prime(word));
    }
    // GMP spends the first 24 of these rounds on Baillie–PSW.
    Ok(*n > 1 && n.is_probably_prime(28) != IsPrime::No)
}

/// Miller and Rabin's test to the first twelve prime bases, which no composite word passes.
fn is_word_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n < 2 || BASES.iter().any(|&base| n.is_multiple_of(base)) {
        return BASES.contains(&n);
    }
    let (ring, twos) = (Word::new(n), (n - 1).trailing_zeros());
    BASES.iter().all(|&base| {
        let first = ring.power(base, (n - 1) >> twos);
        let squares = std::iter::successors(Some(first), |x| Some(ring.mul(x, x)));
        first == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// Reads a number or a constant expression such as `2^127 - 1`.
impl FromStr for Prime {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::new(text::integer(text)?)
    }
}

/// A modulus p^k with k ≥ 0, checked once and cheap to clone.
///
/// ```
/// use padic_core::PrimePower;
///
/// let modulus = PrimePower::new(5, 4)?;
/// assert_eq!(modulus.to_string(), "5^4");
/// assert_eq!(modulus, "5^4".parse()?);
/// # Ok::<(), padic_core::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct PrimePower {
    prime: Prime,
    exponent: u64,
    value: Arc<Integer>,
}

impl PrimePower {
    /// Checks that `prime` is one, as [`Prime::new`] does, and raises it to `exponent`. The cost is
    /// that test and one [`Prime::pow`].
    ///
    /// # Errors
    ///
    /// [`Error::NotPrime`], [`Limit::PrimeSize`] or [`Limit::Precision`].
    ///
    /// ```
    /// # use padic_core::PrimePower;
    /// assert_eq!(*PrimePower::new(2, 10)?.value(), 1024);
    /// assert!(PrimePower::new(4, 5).is_err());
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    pub fn new(prime: impl Into<Integer>, exponent: u64) -> Result<Self> {
        Prime::new(prime)?.pow(exponent)
    }

    /// The prime p.
    pub fn prime(&self) -> &Prime {
        &self.prime
    }

    /// The exponent k.
    pub fn exponent(&self) -> u64 {
        self.exponent
    }

    /// The integer p^k.
    pub fn value(&self) -> &Integer {
        &self.value
    }
}

impl fmt::Display for PrimePower {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.exponent {
            1 => write!(f, "{}", self.prime),
            k => write!(f, "{}^{k}", self.prime),
        }
    }
}

crate::debug_as_display!(PrimePower);

/// Reads `p^k`, or a prime alone.
impl FromStr for PrimePower {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match &text::product(text)?[..] {
            [(prime, exponent)] => Self::new(prime, *exponent),
            _ => Self::new(text::integer(text)?, 1),
        }
    }
}

impl From<&PrimePower> for Integer {
    fn from(modulus: &PrimePower) -> Self {
        modulus.value().clone()
    }
}

impl From<PrimePower> for Integer {
    fn from(modulus: PrimePower) -> Self {
        Arc::unwrap_or_clone(modulus.value)
    }
}

crate::machine_integers!(Prime, Integer::from);
crate::machine_integers!(PrimePower, Integer::from);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_are_tested_as_gmp_does() {
        // The least strong pseudoprimes to the first one, two, four and nine prime bases.
        let deceivers = [2047, 1_373_653, 3_215_031_751, 3_825_123_056_546_413_051];
        for n in (0..3000).chain(u64::MAX - 3000..=u64::MAX).chain(deceivers) {
            assert_eq!(
                is_word_prime(n),
                Integer::from(n).is_probably_prime(28) != IsPrime::No,
                "{n}"
            );
        }
    }
}
