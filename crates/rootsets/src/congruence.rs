//! Roots modulo a prime power.

use std::collections::HashSet;

use padic_core::{
    IntPoly, Prime, PrimePower, Stage,
    internal::{
        base::{check_list, checkpoint},
        number::{Cosets, Units},
        ring::power,
    },
};
use rug::Integer;

use crate::{
    Error, Result, RootSet, explore,
    fermat::{AlikeUnits, Typical},
    gaps::gcd_of_gaps,
    root_set::from_disjoint,
    source::Source,
    thresholds::ALIKE_UNITS,
    walk::{Height, Horizon, Seed, Stem, lift},
};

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
    let source = Source::new(f, modulus.prime());
    let Some(k) = source.precision_left(modulus) else { return Ok(RootSet::full(modulus)) };
    if let Some(roots) = succinct_roots(&source, modulus, |g| g.unit_seeds())? {
        return Ok(roots);
    }
    let seeds = source.seeds()?;
    if k > 1 && seeds.iter().all(Seed::is_simple) {
        // The usual case needs no walk, and no two of its classes are siblings.
        let mut roots: Vec<_> = seeds.into_iter().map(|seed| seed.digit).collect();
        lift(&source, Height::default(), &mut roots, k)?;
        return RootSet::from_minimal(modulus, roots.into_iter().map(|root| (root, k)).collect());
    }
    from_disjoint(modulus, classes(&source, seeds, k)?)
}

/// Disjoint classes `(residue, exponent)` that make up the source's roots modulo p^k above the seeds.
pub fn classes(source: &Source, seeds: Vec<Seed>, k: u64) -> Result<Vec<(Integer, u64)>> {
    Ok(Stem::classes(explore::lifted_stems(source, Horizon::at_top(k), seeds)?, k))
}

/// The roots, if every unit is a root modulo p and the typical ones need no walk. `unit_roots` finds
/// the nonzero roots modulo p.
pub fn succinct_roots<E: From<Error>>(
    source: &Source,
    modulus: &PrimePower,
    unit_roots: impl Fn(&Source) -> Result<Vec<Seed>, E>,
) -> Result<Option<RootSet>, E> {
    let Some(k) = source.precision_left(modulus) else { return Ok(Some(RootSet::full(modulus))) };
    let Some(units) = AlikeUnits::new(source, k)? else { return Ok(None) };
    let typical_exponent = match units.typical() {
        Typical::Mixed => return Ok(None),
        Typical::Barren => None,
        Typical::AboutUnity(exponent) => Some(exponent),
    };
    let mut all = classes(source, Vec::from_iter(source.seed(Integer::new())?), k)?;
    if typical_exponent == Some(1) && matches!(all[..], [(_, 1)]) {
        return Ok(Some(RootSet::full(modulus)));
    }
    let p = modulus.prime();
    if let Some(exponent) = typical_exponent {
        // A caller may hold the roots as a few orbits, which takes no list.
        let count = Integer::from(p.value() - 1u32);
        let orbits = &count / gcd_of_gaps(source.polynomial(), count.clone());
        if orbits < ALIKE_UNITS || check_list(&count, &power(p, exponent)).is_err() {
            return Ok(None);
        }
    }
    let [(_, exceptional), _] = units.groups(&1.into(), unit_roots)?;
    if let Some(exponent) = typical_exponent {
        all.extend(roots_of_unity(p, exponent, &exceptional)?);
    }
    all.extend(classes(source, exceptional, k)?);
    Ok(Some(from_disjoint(modulus, all)?))
}

/// The classes of the (p − 1)-th roots of unity modulo p^exponent, but for those above the seeds.
fn roots_of_unity(p: &Prime, exponent: u64, skipped: &[Seed]) -> Result<Vec<(Integer, u64)>> {
    let (units, skipped) =
        (Units::new(p), HashSet::<_>::from_iter(skipped.iter().map(|s| &s.digit)));
    let mut found = Vec::new();
    for root in Cosets::new(&units, units.order(), &1.into(), exponent)? {
        checkpoint(Stage::Enumeration, found.len(), units.order().to_usize_wrapping())?;
        if !skipped.contains(&Integer::from(&root % p.value())) {
            found.push((root, exponent));
        }
    }
    Ok(found)
}
