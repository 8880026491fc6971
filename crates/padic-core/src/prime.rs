//! Checked primes and prime powers.

use std::{fmt, str::FromStr, sync::Arc};

use rug::{Integer, integer::IsPrime, ops::Pow};

use crate::{
    Error, Limit, Result, Valuation,
    integer::{bits, log2},
    limit::within,
    long::multiply,
    parse,
};

/// A prime number, checked once and cheap to clone.
///
/// ```
/// use padic_core::Prime;
///
/// let p: Prime = "2^255 - 19".parse()?;
/// assert_eq!(p.value().significant_bits(), 255);
/// assert!(Prime::new(561).is_err());
/// # Ok::<(), padic_core::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Prime(Arc<Integer>);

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

    pub(crate) fn trusted(value: Integer) -> Self {
        Self(Arc::new(value))
    }

    /// The prime as an integer.
    #[inline]
    pub fn value(&self) -> &Integer {
        &self.0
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
    pub fn valuation(&self, n: impl Into<Integer>) -> Valuation {
        remove(self, &mut n.into()).map_or(Valuation::Infinite, |v| Valuation::Finite(v as i64))
    }
}

pub(crate) fn is_prime(n: &Integer) -> Result<bool> {
    within(Limit::PrimeSize, bits(n))?;
    // GMP spends the first 24 of these rounds on Baillie–PSW.
    Ok(*n > 1 && n.is_probably_prime(28) != IsPrime::No)
}

/// Refuses an exponent for which p^exponent is past [`Limit::Precision`].
pub fn check_precision(p: &Prime, exponent: u64) -> Result<()> {
    let size = log2(p.value()) * exponent as f64;
    within(Limit::Precision, size.ceil() as u128).map(drop)
}

/// p^exponent, if it is within [`Limit::Precision`].
pub fn checked_power(p: &Prime, exponent: u64) -> Result<Integer> {
    check_precision(p, exponent)?;
    Ok(power(p, exponent))
}

/// p^exponent, for an exponent that is bounded by one already checked.
pub fn power(p: &Prime, exponent: u64) -> Integer {
    let exponent = u32::try_from(exponent).expect("the precision was checked");
    // The largest square is the costly one, and GMP has no vector transforms for it.
    if *p.value() == 2 || u64::from(exponent) * bits(p.value()) < 1 << 15 || exponent < 2 {
        return p.value().pow(exponent).into();
    }
    let half = power(p, u64::from(exponent / 2));
    if exponent % 2 == 1 { multiply(&half, &half) * p.value() } else { multiply(&half, &half) }
}

/// Divides out every factor p and returns their number; `None` for 0.
pub fn remove(p: &Prime, n: &mut Integer) -> Option<u64> {
    (!n.is_zero()).then(|| n.remove_factor_mut(p.value()).into())
}

/// The valuation of a borrowed integer; `None` for 0.
pub fn valuation(p: &Prime, n: &Integer) -> Option<u64> {
    if *p.value() == 2 {
        n.find_one(0).map(u64::from)
    } else if n.is_divisible(p.value()) {
        remove(p, &mut n.clone())
    } else {
        Some(0)
    }
}

impl fmt::Display for Prime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

crate::debug_as_display!(Prime);

/// Reads a number or a constant expression such as `2^127 - 1`.
impl FromStr for Prime {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::new(parse::integer(text)?)
    }
}

impl From<Prime> for Integer {
    fn from(p: Prime) -> Self {
        Arc::unwrap_or_clone(p.0)
    }
}

impl From<&Prime> for Integer {
    fn from(p: &Prime) -> Self {
        p.value().clone()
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
        match &parse::product(text)?[..] {
            [(prime, exponent)] => Self::new(prime, *exponent),
            _ => Self::new(parse::integer(text)?, 1),
        }
    }
}

impl From<&PrimePower> for Integer {
    fn from(modulus: &PrimePower) -> Self {
        modulus.value().clone()
    }
}
