//! Answers modulo n from those modulo its prime powers.

use padic_core::{
    Factorization, Limit, PrimePower, crt,
    internal::base::{bits, within},
};
use rug::Integer;

use crate::{Error, Result};

/// Refuses a modulus whose n^variables points are too many to write their number down.
pub fn check_count(variables: usize, n: &Integer) -> Result<()> {
    within(Limit::Size, variables as u128 * u128::from(bits(n)))?;
    Ok(())
}

/// What `solve` gives for each prime power of n, or `None` if it gives that for any. A prime without
/// solutions settles the question, even if another is too hard.
pub fn at_each_prime<T>(
    n: &Factorization,
    solve: impl Fn(&PrimePower) -> Result<Option<T>>,
) -> Result<Option<Vec<T>>> {
    let (mut answers, mut refusal) = (Vec::new(), None);
    for modulus in n.prime_powers() {
        match solve(modulus) {
            Ok(Some(answer)) => answers.push(answer),
            Ok(None) => return Ok(None),
            Err(error @ (Error::EffortExceeded { .. } | Error::MemoryExceeded { .. })) => {
                refusal.get_or_insert(error);
            }
            Err(error) => return Err(error),
        }
    }
    refusal.map_or(Ok(Some(answers)), Err)
}

/// The point that is congruent to each of the given ones, modulo its own of some coprime moduli.
pub fn joined<'a>(
    variables: usize,
    points: impl Iterator<Item = (&'a Vec<Integer>, &'a PrimePower)> + Clone,
) -> Vec<Integer> {
    let coordinate = |x: usize| {
        let residues = points.clone().map(|(point, modulus)| (&point[x], modulus.value()));
        crt(residues).expect("the moduli are coprime").0
    };
    (0..variables).map(coordinate).collect()
}
