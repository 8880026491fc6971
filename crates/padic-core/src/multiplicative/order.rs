//! Multiplicative orders modulo n.

use rug::Integer;

use crate::{
    Error, Factorization, Prime, PrimePower, Result,
    number::GroupOrder,
    ring::{Big, Ring, Word, power, valuation},
};

/// The least e > 0 with a^e ≡ 1 modulo n.
///
/// It factors n, and of p − 1 for each of its primes the small part, and the rest only if the order
/// needs it. Then it takes a few powers.
///
/// # Errors
///
/// [`Error::NoOrder`] unless a is prime to n, or those of [`Factorization::new`]. If a number is too
/// hard to factor, use [`multiplicative_order_factored`].
///
/// ```
/// // The decimal expansion of 1/49 has period 42.
/// assert_eq!(padic_core::multiplicative_order(10, 49)?, 42);
/// # Ok::<(), padic_core::Error>(())
/// ```
#[doc(alias = "znorder", alias = "n_order")]
pub fn multiplicative_order(a: impl Into<Integer>, n: impl Into<Integer>) -> Result<Integer> {
    multiplicative_order_factored(a, &Factorization::new(n)?, None)
}

/// [`multiplicative_order`], given the factors of n, and any `known` primes of the numbers p − 1.
///
/// Those are taken out before any search. They may be all of them or only the hard ones, and primes
/// that are of no use do no harm.
///
/// # Errors
///
/// [`Error::NoOrder`], or [`Error::FactoringEffort`] if what is left of a p − 1 is too hard.
///
/// ```
/// # use padic_core::{Factorization, multiplicative_order_factored};
/// let (n, known): (Factorization, _) = ("2^127 - 1".parse()?, "77158673929".parse()?);
/// assert_eq!(multiplicative_order_factored(2, &n, None)?, 127);
/// assert_eq!(multiplicative_order_factored(43, &n, Some(&known))? + 1, *n.value());
/// # Ok::<(), padic_core::Error>(())
/// ```
pub fn multiplicative_order_factored(
    a: impl Into<Integer>,
    n: &Factorization,
    known: Option<&Factorization>,
) -> Result<Integer> {
    let residue = a.into().modulo(n.value());
    let mut primes = n.prime_powers().iter().map(PrimePower::prime);
    if let Some(prime) = primes.find(|p| residue.is_divisible(p.value())) {
        return Err(Error::NoOrder { residue, modulus: n.value().clone(), prime: prime.clone() });
    }
    let mut order = Integer::from(1);
    for modulus in n.prime_powers() {
        order.lcm_mut(&modulo_prime_power(&residue, modulus, known)?);
    }
    Ok(order)
}

/// A power that is 1 modulo p, or modulo 4 for p = 2, gains one more digit with each p-th power.
fn modulo_prime_power(
    unit: &Integer,
    modulus: &PrimePower,
    known: Option<&Factorization>,
) -> Result<Integer> {
    let (p, ring) = (modulus.prime(), Big::new(modulus.into()));
    let unit = ring.integer(unit);
    let leading = match *p.value() == 2 {
        true => Integer::from(if unit.get_bit(1) { 2 } else { 1 }),
        false => modulo_prime(&unit, p, known)?.value().clone(),
    };
    if modulus.exponent() == 1 {
        return Ok(leading);
    }
    let agreed = valuation(p, &(ring.pow(&unit, &leading) - 1u32));
    Ok(leading * power(p, agreed.map_or(0, |digits| modulus.exponent() - digits)))
}

/// The order of a unit modulo p.
pub(super) fn modulo_prime(
    unit: &Integer,
    p: &Prime,
    known: Option<&Factorization>,
) -> Result<Factorization> {
    let group = GroupOrder::new(p, 1, known)?;
    if let Some(ring) = p.value().to_u64().map(Word::new) {
        return group
            .order_of(&ring.integer(unit), &1, &|x, n| Ok(ring.power(*x, n.to_u64_wrapping())));
    }
    let ring = Big::new(p.into());
    group.order_of(&ring.integer(unit), &ring.one(), &|x, n| Ok(ring.pow(x, n)))
}
