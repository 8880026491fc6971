//! Roots modulo a prime power.

use ffpoly::{Field, Poly};
use padic_core::{IntPoly, PrimePower};
use rug::Integer;

use crate::{
    Result, RootSet,
    hensel::lift_coprime,
    root_set::from_disjoint,
    walk::{Seed, Source, Walk},
};

/// From this many roots modulo p on, it pays to split f into one factor for each.
const MANY_ROOTS: usize = 100;

/// Every x with f(x) ≡ 0 modulo p^k, as the fewest residue classes.
///
/// There are at most deg f classes, however many roots. Beyond finding the roots modulo p, a simple
/// root costs O(deg f) products of the size of p^k, and a root of multiplicity m costs m times that
/// for each place where its branch of the trunk forks or thins.
///
/// # Errors
///
/// [`Limit::Degree`](padic_core::Limit::Degree), for the degree of f modulo p.
///
/// ```
/// use padic_core::PrimePower;
///
/// let roots = rootsets::roots_mod_prime_power(&"x(x-1)^2 + 25".parse()?, &PrimePower::new(5, 4)?)?;
/// assert_eq!(roots.count(), 11);
/// assert_eq!(roots.to_string(), "{41 mod 5^3, 111 mod 5^3, 600 mod 5^4}");
/// # Ok::<(), rootsets::Error>(())
/// ```
pub fn roots_mod_prime_power(f: &IntPoly, modulus: &PrimePower) -> Result<RootSet> {
    let (source, field) = (Source::new(f, modulus.prime()), Field::from(modulus.prime()));
    let Some(k) = source.precision_left(modulus) else { return Ok(RootSet::full(modulus)) };
    from_disjoint(modulus, classes(&source, &field, source.seeds(&field)?, k)?)
}

/// Disjoint classes `(residue, exponent)` that make up the source's roots modulo p^k above the seeds.
pub fn classes(
    source: &Source,
    field: &Field,
    seeds: Vec<Seed>,
    k: u64,
) -> Result<Vec<(Integer, u64)>> {
    if seeds.len() >= MANY_ROOTS
        && k > 1
        && let Some(factors) = local_factors(source, &seeds, k)?
    {
        let mut all = Vec::with_capacity(seeds.len());
        for (factor, seed) in factors.iter().zip(seeds) {
            all.extend(classes(&Source::new(factor, source.prime()), field, vec![seed], k)?);
        }
        return Ok(all);
    }
    let stems = Walk::to_top(source, field, k).lifted_stems(seeds)?;
    Ok(stems
        .into_iter()
        .filter_map(|stem| stem.level_reaching(k).map(|e| (stem.centre, e)))
        .collect())
}

/// For each seed, the factor of a dense source modulo p^k that holds the roots above it. The other
/// factors are units there, so it has the same trunk.
fn local_factors(source: &Source, seeds: &[Seed], k: u64) -> Result<Option<Vec<IntPoly>>> {
    let (p, f) = (source.prime(), source.modulo(k));
    let is_dense = f.degree().is_some_and(|d| *d < 16 * f.terms().len());
    if !is_dense || seeds.iter().any(|seed| seed.multiplicity == u64::MAX) {
        return Ok(None);
    }
    let field = Field::from(p);
    let factor =
        |seed: &Seed| Poly::from_roots(&field, [&seed.digit])?.pow(seed.multiplicity as usize);
    let factors = seeds.iter().map(factor).collect::<Result<Vec<_>, _>>()?;
    Ok(Some(lift_coprime(&f, factors.into_iter(), &p.pow(k)?)?.0))
}
