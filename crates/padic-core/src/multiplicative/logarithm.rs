//! Discrete logarithms modulo n.
//!
//! Each prime power of n gives conditions on the exponent. Where the base is a unit they are
//! congruences: one from its residue modulo p, and one from its p-adic logarithm. Where it is not,
//! its powers lose digits until they vanish, which fixes the exponent or bounds it from below.

use rug::{Integer, ops::DivRounding};

use super::order::modulo_prime;
use crate::{
    Error, Factorization, Padic, PrimePower, Result, crt,
    number::{Cyclic, Units},
    ring::{Big, Ring, power, remove, valuation},
};

/// The least e ≥ 0 with base^e ≡ target modulo n, or `None` if there is none. The base need not be a
/// unit.
///
/// It factors as [`multiplicative_order`](crate::multiplicative_order) does. The powers of primes in
/// n then cost two p-adic logarithms each, and each prime r in the order of the base modulo a prime
/// p of n costs a search:
///
/// - about 1.3·√r products modulo p in constant memory, by Pollard's rho, which for r near 2^60 is over
///   10^9;
/// - or far less by index calculus, if p is below 2^64.
///
/// # Errors
///
/// [`Error::LogarithmEffort`] names an r of 2^64 or more, unless the logarithm is below 2^32 modulo
/// r. Or those of [`Factorization::new`]: if a number is too hard to factor, use
/// [`discrete_log_factored`].
///
/// ```
/// # use padic_core::discrete_log;
/// assert_eq!(discrete_log(3, 13, 17)?, Some(4.into()));
/// assert_eq!(discrete_log(2, 3, 7)?, None);
/// assert_eq!(discrete_log(6, 0, 1 << 20)?, Some(20.into()));
/// # Ok::<(), padic_core::Error>(())
/// ```
#[doc(alias = "znlog", alias = "dlog", alias = "pohlig_hellman")]
pub fn discrete_log(
    base: impl Into<Integer>,
    target: impl Into<Integer>,
    n: impl Into<Integer>,
) -> Result<Option<Integer>> {
    discrete_log_factored(base, target, &Factorization::new(n)?, None)
}

/// [`discrete_log`], given factors as for
/// [`multiplicative_order_factored`](crate::multiplicative_order_factored).
///
/// # Errors
///
/// [`Error::LogarithmEffort`], or [`Error::FactoringEffort`] if what is left of a p − 1 is too hard.
///
/// ```
/// # use padic_core::{Factorization, Integer, discrete_log_factored};
/// // Paillier's decryption: (1 + n)^m is 1 + m·n modulo n².
/// let n: Factorization = "(2^521 - 1) * (2^607 - 1)".parse()?;
/// let square = "(2^521 - 1)^2 * (2^607 - 1)^2".parse()?;
/// let power = |m: u64| Integer::from(m) * n.value() + 1;
/// assert_eq!(discrete_log_factored(power(1), power(1 << 63), &square, None)?.unwrap(), 1u64 << 63);
/// # Ok::<(), padic_core::Error>(())
/// ```
pub fn discrete_log_factored(
    base: impl Into<Integer>,
    target: impl Into<Integer>,
    n: &Factorization,
    known: Option<&Factorization>,
) -> Result<Option<Integer>> {
    let (base, target) = (base.into().modulo(n.value()), target.into().modulo(n.value()));
    let (mut least, mut coprime) = (0, Vec::new());
    for modulus in n.prime_powers() {
        let depth = |x: &Integer| valuation(modulus.prime(), &x.modulo_ref(modulus.value()).into());
        let k = modulus.exponent();
        match (depth(&base).unwrap_or(k), depth(&target)) {
            (0, Some(0)) => coprime.push(modulus),
            (0, _) => return Ok(None),
            (step, None) => least = least.max(k.div_ceil(step)),
            (step, Some(depth)) => {
                let only = Integer::from(depth / step);
                return Ok(
                    (Big::new(n.value().clone()).pow(&base, &only) == target).then_some(only)
                );
            }
        }
    }
    Ok(among_units(&base, &target, &coprime, known)?.map(|(first, period)| {
        let periods = Integer::from(least - &first).div_ceil(&period);
        first + periods * period
    }))
}

/// A residue of the exponent, and its modulus.
type Congruence = (Integer, Integer);

/// What they all say together, unless they contradict each other.
fn joined(congruences: Vec<Congruence>) -> Result<Option<Congruence>> {
    match crt(congruences) {
        Err(Error::Inconsistent { .. }) => Ok(None),
        outcome => outcome.map(Some),
    }
}

/// The exponents that serve modulo the prime powers at which both are units.
fn among_units(
    base: &Integer,
    target: &Integer,
    moduli: &[&PrimePower],
    known: Option<&Factorization>,
) -> Result<Option<Congruence>> {
    let (mut congruences, mut searches) = (Vec::new(), Vec::new());
    for modulus in moduli {
        let (p, units) = (modulus.prime(), Units::new(modulus.prime()));
        if modulus.exponent() > 1 {
            let Some(congruence) = from_later_digits(base, target, modulus)? else {
                return Ok(None);
            };
            congruences.push(congruence);
        }
        if modulus.value().is_divisible_2pow(2) {
            // The roots of unity in Z_2 are ±1, which differ in their second digit.
            match (base.get_bit(1), target.get_bit(1)) {
                (true, is_odd) => congruences.push((is_odd.into(), 2.into())),
                (false, true) => return Ok(None),
                (false, false) => {}
            }
        }
        let [base, target] = [base, target].map(|x| units.ring().integer(x));
        let order = modulo_prime(&base, p, known)?;
        if !units.is_within(&target, &order) {
            return Ok(None);
        }
        searches.push((units, base, target, order));
    }
    // Nothing is searched until the quick conditions are known to hold.
    let Some(quick) = joined(congruences)? else { return Ok(None) };
    let mut congruences = vec![quick];
    for (units, base, target, order) in searches {
        congruences.push((units.logarithm(&target, &base, &order)?, order.value().clone()));
    }
    joined(congruences)
}

/// The solutions of e·log(base) ≡ log(target), where Iwasawa's logarithm ignores the roots of unity.
fn from_later_digits(
    base: &Integer,
    target: &Integer,
    modulus: &PrimePower,
) -> Result<Option<Congruence>> {
    let (p, k) = (modulus.prime(), modulus.exponent());
    let log = |x: &Integer| Padic::with_digits(x, p, k)?.log()?.residue(k);
    let (mut divisor, dividend) = (log(base)?, log(target)?);
    let depth = remove(p, &mut divisor).unwrap_or(k);
    let (common, period) = (power(p, depth), power(p, k - depth));
    Ok(dividend.is_divisible(&common).then(|| {
        let inverse = divisor.invert(&period).expect("p was taken out");
        ((dividend.div_exact(&common) * inverse).modulo(&period), period)
    }))
}
