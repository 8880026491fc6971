//! Primitive roots modulo n.

use rug::Integer;

use crate::{
    Factorization, PrimePower, Result, Stage,
    base::checkpoint,
    number::{Cyclic, GroupOrder, Units},
    ring::{Big, Ring, power},
};

/// The least residue whose powers are all the units modulo n, or `None` if there is none. There is
/// one exactly when n is 1, 2, 4, a power of an odd prime p, or twice such a power.
///
/// It factors n and p − 1, and takes a few powers for each prime of p − 1.
///
/// # Errors
///
/// Those of [`Factorization::new`]. If a number is too hard to factor, use
/// [`primitive_root_factored`].
///
/// ```
/// # use padic_core::primitive_root;
/// assert_eq!(primitive_root(998_244_353)?, Some(3.into()));
/// assert_eq!(primitive_root(8)?, None);
/// # Ok::<(), padic_core::Error>(())
/// ```
#[doc(alias = "znprimroot")]
pub fn primitive_root(n: impl Into<Integer>) -> Result<Option<Integer>> {
    primitive_root_factored(&Factorization::new(n)?, None)
}

/// [`primitive_root`], given factors as for
/// [`multiplicative_order_factored`](crate::multiplicative_order_factored).
///
/// # Errors
///
/// [`FactoringEffort`](crate::Error::FactoringEffort) if what is left of p − 1 is too hard.
///
/// ```
/// # use padic_core::primitive_root_factored;
/// let known = "74058212732561358302231226437062788676166966415465897661863160754340907".parse()?;
/// assert_eq!(primitive_root_factored(&"2^255 - 19".parse()?, Some(&known))?, Some(2.into()));
/// # Ok::<(), padic_core::Error>(())
/// ```
pub fn primitive_root_factored(
    n: &Factorization,
    known: Option<&Factorization>,
) -> Result<Option<Integer>> {
    let Some(generators) = Generators::new(n, known)? else { return Ok(None) };
    let mut candidate = 0;
    while !generators.contains(&candidate.into()) {
        candidate += 1;
        checkpoint(Stage::Enumeration, candidate, candidate + 1)?;
    }
    Ok(Some(candidate.into()))
}

/// Whether the powers of a are all the units modulo n, at the cost of [`primitive_root`].
///
/// # Errors
///
/// Those of [`Factorization::new`]. If a number is too hard to factor, use
/// [`is_primitive_root_factored`].
///
/// ```
/// # use padic_core::is_primitive_root;
/// assert!(is_primitive_root(5, 40_487)? && !is_primitive_root(5, 40_487 * 40_487)?);
/// # Ok::<(), padic_core::Error>(())
/// ```
pub fn is_primitive_root(a: impl Into<Integer>, n: impl Into<Integer>) -> Result<bool> {
    is_primitive_root_factored(a, &Factorization::new(n)?, None)
}

/// [`is_primitive_root`], given factors as for
/// [`multiplicative_order_factored`](crate::multiplicative_order_factored).
///
/// # Errors
///
/// [`FactoringEffort`](crate::Error::FactoringEffort) if what is left of p − 1 is too hard.
///
/// ```
/// assert!(padic_core::is_primitive_root_factored(3, &"2 * 7^100".parse()?, None)?);
/// # Ok::<(), padic_core::Error>(())
/// ```
pub fn is_primitive_root_factored(
    a: impl Into<Integer>,
    n: &Factorization,
    known: Option<&Factorization>,
) -> Result<bool> {
    Ok(Generators::new(n, known)?.is_some_and(|generators| generators.contains(&a.into())))
}

/// The test for a primitive root modulo an n that has some.
struct Generators<'a> {
    /// The exponent of 2 in n.
    twos: u64,
    /// The power of an odd prime p in n, with the factors of p − 1.
    odd: Option<(&'a PrimePower, Factorization)>,
}

impl<'a> Generators<'a> {
    fn new(n: &'a Factorization, known: Option<&Factorization>) -> Result<Option<Self>> {
        let (twos, odd) = match n.prime_powers() {
            [even, odd @ ..] if *even.prime().value() == 2 => (even.exponent(), odd),
            odd => (0, odd),
        };
        Ok(match (twos, odd) {
            (0..=2, []) => Some(Self { twos, odd: None }),
            (0..=1, [modulus]) => {
                let order = GroupOrder::new(modulus.prime(), 1, known)?.factored()?;
                Some(Self { twos, odd: Some((modulus, order)) })
            }
            _ => None,
        })
    }

    fn contains(&self, a: &Integer) -> bool {
        let generates_odd_part = |(modulus, order): &(&PrimePower, Factorization)| {
            let (p, units) = (modulus.prime(), Units::new(modulus.prime()));
            let (residue, square) = (units.ring().integer(a), Big::new(power(p, 2)));
            // A primitive root modulo p² is one modulo every power.
            !residue.is_zero()
                && units.is_generator(&residue, order)
                && (modulus.exponent() == 1 || square.pow(&square.integer(a), units.order()) != 1)
        };
        // Modulo 2 and modulo 4, the primitive root is −1.
        (0..self.twos as u32).all(|bit| a.get_bit(bit)) && self.odd.iter().all(generates_odd_part)
    }
}
