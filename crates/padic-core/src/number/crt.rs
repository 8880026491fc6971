//! The Chinese remainder theorem.

use rug::Integer;

use crate::{
    Error, Result,
    base::{bounded_pairs, fold_balanced},
};

/// Solves the congruences x ≡ residue (mod modulus), whose moduli need not be coprime.
///
/// Returns the least x ≥ 0 and the least common multiple of the moduli. The time is quasi-linear
/// in their total size.
///
/// # Errors
///
/// [`Error::NotPositive`] for a modulus below 1, and [`Error::Inconsistent`] if there is no x;
/// [`Limit::Enumeration`](crate::Limit::Enumeration) or
/// [`Limit::ListSize`](crate::Limit::ListSize).
///
/// ```
/// let (x, modulus) = padic_core::crt([(2, 3), (3, 5), (2, 7)])?;
/// assert_eq!((x, modulus), (23.into(), 105.into()));
/// # Ok::<(), padic_core::Error>(())
/// ```
#[doc(alias("chinese", "CRT_list", "solve_congruence", "fmpz_CRT"))]
pub fn crt(
    congruences: impl IntoIterator<Item = (impl Into<Integer>, impl Into<Integer>)>,
) -> Result<(Integer, Integer)> {
    let checked = bounded_pairs(congruences).map(|congruence| match congruence? {
        (_, modulus) if modulus < 1 => Err(Error::NotPositive(modulus)),
        (residue, modulus) => Ok((residue.modulo(&modulus), modulus)),
    });
    let solution = fold_balanced(checked.collect::<Result<_>>()?, merge)?;
    Ok(solution.unwrap_or_else(|| (Integer::new(), Integer::from(1))))
}

fn merge((a, m): (Integer, Integer), (b, n): (Integer, Integer)) -> Result<(Integer, Integer)> {
    let (gcd, inverse) = <(Integer, Integer)>::from(m.extended_gcd_ref(&n));
    let gap = Integer::from(&b - &a);
    if !gap.is_divisible(&gcd) {
        return Err(Error::Inconsistent { residue: b, modulus: n });
    }
    let period = n.div_exact(&gcd);
    let steps = (gap.div_exact(&gcd) * inverse).modulo(&period);
    Ok((a + steps * &m, m * period))
}
