//! The way from factors over GF(p) to factors modulo p^k, for the crates above.

use padic_core::{Prime, Result};
use rug::Integer;

use crate::{
    api::values::{Field, Poly},
    field::lifting::Lifter,
};

/// Lifts monic, nonconstant factors of f over GF(p) to monic factors modulo p^k, for k ≥ 1.
///
/// They must be coprime to each other and to their cofactor, whose lift follows theirs. Each list of
/// coefficients starts at the constant.
pub fn lift_factors<'a>(
    f: impl IntoIterator<Item = &'a Integer>,
    factors: &[Poly],
    p: &Prime,
    k: u64,
) -> Result<(Vec<Vec<Integer>>, Vec<Integer>)> {
    let (field, f) = (Field::from(p), Vec::from_iter(f));
    let lifter = Lifter::new(field.polys(), k, f.len().saturating_sub(1));
    let (ring, factors) = (lifter.ring(), Vec::from_iter(factors.iter().map(|g| g.value.clone())));
    let (lifted, cofactor) = lifter.lift(ring.reduction(f), &factors)?;
    Ok((lifted.iter().map(|g| ring.numbers(g)).collect(), ring.numbers(&cofactor)))
}
