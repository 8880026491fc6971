//! Positive integers together with their prime factors.

use std::{collections::BTreeMap, fmt, str::FromStr};

use rug::Integer;

use super::factoring;
use crate::{
    Error, Limit, Prime, PrimePower, Result,
    base::{bits, collect_with_exponents, product, within, write_joined},
    text,
};

/// A positive integer as a product of powers of distinct primes.
///
/// ```
/// use padic_core::Factorization;
///
/// let n = Factorization::new(360)?;
/// assert_eq!(n.to_string(), "2^3 * 3^2 * 5");
/// assert_eq!(n, "6^2 * 10".parse()?);
/// # Ok::<(), padic_core::Error>(())
/// ```
#[doc(alias("factor", "factorint", "fmpz_factor"))]
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Factorization {
    powers: Vec<PrimePower>,
    value: Integer,
}

impl Factorization {
    /// Factors `n`. That always succeeds up to 80 digits, where the quadratic sieve takes about a
    /// second at 60 digits and a few minutes at 80.
    ///
    /// A longer number is factored if at most 80 digits, or a power of a prime, remain without:
    ///
    /// - its small primes, to any powers, which take quasi-linear time as reading it does;
    /// - the factors that elliptic curves find: expect those of 24 digits in a number of 100
    ///   digits, and those of 22 digits in one of 200;
    /// - the primes p for which p − 1 is smooth, by Pollard's method;
    /// - two factors that are close to each other, by Fermat's.
    ///
    /// The effort on each composite part is a fixed amount of arithmetic, so the outcome is the same
    /// on every machine. It is a long wait, which [`monitor`](crate::monitor) can cut short.
    ///
    /// # Errors
    ///
    /// [`Error::NotPositive`]; [`Error::FactoringEffort`] when a composite part remains;
    /// [`Limit::Precision`] or [`Limit::PrimeSize`].
    ///
    /// ```
    /// # use padic_core::Factorization;
    /// let n = Factorization::new((1u64 << 32) + 1)?;
    /// assert_eq!(n.to_string(), "641 * 6700417");
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    pub fn new(n: impl Into<Integer>) -> Result<Self> {
        Self::from_factors([(n, 1)])
    }

    /// The product of the powers `(base, exponent)`, for a number whose factors are known.
    ///
    /// Bases may repeat and need not be prime: each is factored as by [`new`](Self::new), which
    /// for a prime costs one primality test.
    ///
    /// # Errors
    ///
    /// Those of [`new`](Self::new), [`Limit::Enumeration`] or [`Limit::ListSize`].
    ///
    /// ```
    /// # use padic_core::Factorization;
    /// let (p, q) = ((1u128 << 127) - 1, (1u128 << 107) - 1);
    /// let n = Factorization::from_factors([(p, 1), (q, 2)])?;
    /// assert_eq!(n.prime_powers()[0].exponent(), 2);
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    pub fn from_factors(
        factors: impl IntoIterator<Item = (impl Into<Integer>, u64)>,
    ) -> Result<Self> {
        let mut exponents = BTreeMap::<Integer, u64>::new();
        let mut size = 0;
        for (base, exponent) in collect_with_exponents(factors)? {
            if base < 1 {
                return Err(Error::NotPositive(base));
            }
            size += u128::from(bits(&base) - 1) * u128::from(exponent);
            within(Limit::Precision, size)?;
            if exponent > 0 {
                for (prime, multiplicity) in factoring::prime_factors(base)? {
                    *exponents.entry(prime).or_default() += multiplicity * exponent;
                }
            }
        }
        let powers = exponents.into_iter().map(|(p, k)| Prime::trusted(p).pow(k));
        powers.collect::<Result<_>>().map(Self::from_coprime)
    }

    /// The product of powers of distinct primes, none to the exponent 0.
    pub(crate) fn from_coprime(mut powers: Vec<PrimePower>) -> Self {
        powers.sort_unstable_by(|a, b| a.prime().cmp(b.prime()));
        Self { value: product(powers.iter().map(Integer::from)), powers }
    }

    /// The prime powers, in increasing order of their primes. There are none in 1.
    pub fn prime_powers(&self) -> &[PrimePower] {
        &self.powers
    }

    /// The integer itself.
    pub fn value(&self) -> &Integer {
        &self.value
    }
}

impl From<PrimePower> for Factorization {
    fn from(power: PrimePower) -> Self {
        let value = power.value().clone();
        Self { powers: Vec::from_iter((power.exponent() > 0).then_some(power)), value }
    }
}

impl fmt::Display for Factorization {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_joined(f, &self.powers, " * ", "1")
    }
}

crate::debug_as_display!(Factorization);

/// Reads a constant expression. In a product such as `2^10 * 3^5` each base is factored alone.
impl FromStr for Factorization {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::from_factors(text::product(text)?)
    }
}
