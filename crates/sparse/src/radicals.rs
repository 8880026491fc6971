//! The n-th roots modulo n as a list of classes, and their number.

use padic_core::{
    Factorization, IntPoly, Prime, PrimePower,
    internal::{
        base::{bits, check_bits, product},
        number::Units,
        ring::{Big, Ring, power, remove, valuation},
    },
};
use rootsets::RootsModN;
use rug::Integer;

use crate::{
    Result,
    congruence::{roots_mod, roots_mod_factored},
    unfactored::{Evident, easy_part_first},
};

/// x^e − c.
pub(crate) fn radical(c: Integer, e: Integer) -> Result<IntPoly> {
    Ok(IntPoly::from_terms([(Integer::from(1), e), (-c, Integer::new())])?)
}

/// Every x with x^e ≡ c modulo n, at the cost of factoring n and of [`nth_roots`].
///
/// [`Solutions::nth_roots`](crate::Solutions::nth_roots) lists no classes, so it takes any number of
/// roots, and it factors n only where it must.
///
/// # Errors
///
/// Those of [`Factorization::new`] and [`nth_roots`]. If n is too hard to factor, use the latter.
///
/// ```
/// assert_eq!(padic_sparse::nth_roots_mod(4, 2, 15)?.to_sorted_vec()?, [2, 7, 8, 13]);
/// # Ok::<(), padic_sparse::Error>(())
/// ```
#[doc(alias("nthroot_mod", "sqrt_mod", "nth_root"))]
pub fn nth_roots_mod(
    c: impl Into<Integer>,
    e: impl Into<Integer>,
    n: impl Into<Integer>,
) -> Result<RootsModN> {
    roots_mod(&radical(c.into(), e.into())?, n)
}

/// Every x with x^e ≡ c modulo a number whose factors are known, whether or not c is a unit.
///
/// For each prime it takes one root by Adleman, Manders and Miller's method, and one product for each
/// of the others.
///
/// # Errors
///
/// [`NegativeExponent`](padic_core::Error::NegativeExponent), or a limit on the number of classes,
/// which [`Solutions::nth_roots_factored`](crate::Solutions::nth_roots_factored) does not have.
///
/// ```
/// let roots = padic_sparse::nth_roots(8, 3, &"63".parse()?)?;
/// assert_eq!(roots.to_sorted_vec()?, [2, 8, 11, 23, 29, 32, 44, 50, 53]);
/// # Ok::<(), padic_sparse::Error>(())
/// ```
pub fn nth_roots(
    c: impl Into<Integer>,
    e: impl Into<Integer>,
    n: &Factorization,
) -> Result<RootsModN> {
    roots_mod_factored(&radical(c.into(), e.into())?, n)
}

/// The number of x with x^e ≡ c modulo n, at most at the cost of factoring n and of
/// [`count_nth_roots`]. Like [`Solutions`](crate::Solutions), it factors n only where it must.
///
/// # Errors
///
/// Those of [`Factorization::new`] and [`count_nth_roots`].
///
/// ```
/// assert_eq!(padic_sparse::count_nth_roots_mod(1, 3, 7 * 13)?, 3 * 3);
/// # Ok::<(), padic_sparse::Error>(())
/// ```
pub fn count_nth_roots_mod(
    c: impl Into<Integer>,
    e: impl Into<Integer>,
    n: impl Into<Integer>,
) -> Result<Integer> {
    let (c, e, n) = (c.into(), e.into(), n.into());
    if let Some(evident) = Evident::find(&radical(c.clone(), e.clone())?, &n)? {
        return Ok(evident.count(&n));
    }
    let [easy, rest] = easy_part_first(&n);
    match count_nth_roots(&c, &e, &Factorization::new(easy)?)? {
        none if none.is_zero() => Ok(none),
        count => Ok(count * count_nth_roots(c, e, &Factorization::new(rest)?)?),
    }
}

/// The number of x with x^e ≡ c modulo a number whose factors are known, by two modular powers
/// for each prime. No root is taken.
///
/// # Errors
///
/// [`NegativeExponent`](padic_core::Error::NegativeExponent).
///
/// ```
/// assert_eq!(padic_sparse::count_nth_roots(1, 65147, &"(2^255 - 19)^5".parse()?)?, 65147);
/// # Ok::<(), padic_sparse::Error>(())
/// ```
pub fn count_nth_roots(
    c: impl Into<Integer>,
    e: impl Into<Integer>,
    n: &Factorization,
) -> Result<Integer> {
    let (c, e) = (c.into(), e.into());
    check_bits(bits(&e))?;
    if e.is_negative() {
        return Err(padic_core::Error::NegativeExponent(e).into());
    } else if e.is_zero() {
        return Ok(n.value().clone() * u8::from(c.is_congruent(&1.into(), n.value())));
    }
    Ok(product(n.prime_powers().iter().map(|modulus| count_modulo(&c, &e, modulus))))
}

/// The number of roots modulo p^k, for e ≥ 1.
fn count_modulo(c: &Integer, e: &Integer, modulus: &PrimePower) -> Integer {
    let (p, k) = (modulus.prime(), modulus.exponent());
    let mut unit = Integer::from(c.modulo_ref(modulus.value()));
    let Some(v) = remove(p, &mut unit) else {
        let least_valuation = e.to_u64().map_or(1, |e| k.div_ceil(e));
        return power(p, k - least_valuation);
    };
    let (root_valuation, rest) = Integer::from(v).div_rem(e.clone());
    if !rest.is_zero() {
        return Integer::new();
    }
    // A root's unit is pinned down modulo p^(k − v), and its other digits are free.
    count_for_unit(&unit, e, p, k - v) * power(p, v - root_valuation.to_u64_wrapping())
}

/// The number of e-th roots of a unit modulo p^digits, for digits ≥ 1.
///
/// The units are the roots of unity times those that are 1 modulo p, or modulo 4 if p = 2.
fn count_for_unit(unit: &Integer, e: &Integer, p: &Prime, digits: u64) -> Integer {
    let (units, depth) = (Units::new(p), valuation(p, e).unwrap_or(0));
    let (leading_digits, roots_of_unity) = match *p.value() == 2 && depth > 0 && digits > 1 {
        true => (2, Integer::from(2)),
        false => (1, Integer::from(e.gcd_ref(units.order()))),
    };
    let lost_digits = depth.min(digits - leading_digits);
    let known = Big::new(power(p, leading_digits + lost_digits));
    match units.is_power(unit, e) && known.pow(unit, units.order()) == 1 {
        true => roots_of_unity * power(p, lost_digits),
        false => Integer::new(),
    }
}
