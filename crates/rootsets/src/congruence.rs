//! Roots modulo a prime power, and their numbers.

use ffpoly::{Field, Poly, internal::lift_factors};
use padic_core::{
    IntPoly, PrimePower,
    internal::{Big, Ring, power},
};
use rug::Integer;

use crate::{
    Error, Result, RootSet,
    walk::{Height, Seed, Source, Stem, Walk, lift_stems, seeds},
};

/// From this many roots modulo p on, it pays to split f into one factor for each.
const MANY_ROOTS: usize = 100;

/// Finds the roots of a polynomial modulo p.
pub trait Seeder {
    type Error: From<Error>;

    /// The roots in `field` of an f that is not zero there.
    fn seeds(&self, f: &IntPoly, field: &Field) -> Result<Vec<Seed>, Self::Error>;
}

/// Finds them with every coefficient written out.
#[derive(Debug)]
pub struct Densely;

impl Seeder for Densely {
    type Error = Error;

    fn seeds(&self, f: &IntPoly, field: &Field) -> Result<Vec<Seed>> {
        seeds(&Poly::from_int_poly(field, f)?)
    }
}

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
    solve(f, modulus, &Densely)
}

/// [`roots_mod_prime_power`], with the roots modulo p from `seeder`.
pub fn solve<S: Seeder>(
    f: &IntPoly,
    modulus: &PrimePower,
    seeder: &S,
) -> Result<RootSet, S::Error> {
    let (source, field) = (Source::new(f, modulus.prime()), Field::from(modulus.prime()));
    let Some(k) = precision_left(f, &source, modulus) else { return Ok(RootSet::full(modulus)) };
    let seeds = seeder.seeds(&source.modulo(1), &field)?;
    Ok(RootSet::from_disjoint(modulus, classes(&source, &field, seeds, k)?)?)
}

/// The precision that f's content leaves to be met, unless f vanishes identically.
fn precision_left(f: &IntPoly, source: &Source, modulus: &PrimePower) -> Option<u64> {
    modulus.exponent().checked_sub(source.content()).filter(|&k| k > 0 && !f.is_zero())
}

fn classes(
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
    let mut stems =
        Walk { source, field, horizon: Height { level: u64::MAX, top: k } }.stems(seeds)?;
    lift_stems(source, &mut stems, |stem| stem.base.level + k - stem.base.top)?;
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
    let (field, ring) = (Field::from(p), Big::new(power(p, k)));
    let mut factors = Vec::with_capacity(seeds.len());
    for Seed { digit, multiplicity } in seeds {
        let factor = Poly::from_roots(&field, [digit])?.pow(*multiplicity as usize)?;
        factors.push(factor.coefficients().map(|c| c.to_integer()).collect());
    }
    let f: Vec<_> = f.coefficients()?.into_iter().map(|c| ring.integer(c)).collect();
    let (factors, _) = lift_factors(&f, &factors, p, k)?;
    Ok(Some(factors.into_iter().map(IntPoly::from_coefficients).collect()))
}

/// The numbers N_0, …, N_k of roots of f modulo p^0, …, p^k, from one walk that lifts no root.
///
/// # Errors
///
/// Those of [`roots_mod_prime_power`].
///
/// ```
/// use padic_core::PrimePower;
///
/// let counts = rootsets::root_counts(&"x(x-1)^2 + 25".parse()?, &PrimePower::new(5, 5)?)?;
/// assert_eq!(counts.iter().collect::<Vec<_>>(), [2, 6, 11, 11, 11]);
/// assert_eq!(counts.get(2), Some(6.into()));
/// # Ok::<(), rootsets::Error>(())
/// ```
pub fn root_counts(f: &IntPoly, modulus: &PrimePower) -> Result<RootCounts> {
    count(f, modulus, &Densely)
}

/// [`root_counts`], with the roots modulo p from `seeder`.
pub fn count<S: Seeder>(
    f: &IntPoly,
    modulus: &PrimePower,
    seeder: &S,
) -> Result<RootCounts, S::Error> {
    let (source, field) = (&Source::new(f, modulus.prime()), &Field::from(modulus.prime()));
    let (content, stems) = match precision_left(f, source, modulus) {
        None => (modulus.exponent(), Vec::new()),
        Some(top) => {
            let walk = Walk { source, field, horizon: Height { level: u64::MAX, top } };
            (source.content(), walk.stems(seeder.seeds(&source.modulo(1), field)?)?)
        }
    };
    Ok(RootCounts { modulus: modulus.clone(), content, stems })
}

/// The numbers of roots modulo each power of p up to p^k. Each is worked out when asked for.
#[derive(Clone, Debug)]
pub struct RootCounts {
    modulus: PrimePower,
    content: u64,
    stems: Vec<Stem>,
}

impl RootCounts {
    /// The largest modulus, p^k.
    pub fn modulus(&self) -> &PrimePower {
        &self.modulus
    }

    /// N_e, the number of roots modulo p^e, for e ≤ k. It is a sum of at most deg f powers of p.
    pub fn get(&self, e: u64) -> Option<Integer> {
        let p = self.modulus.prime();
        (e <= self.modulus.exponent()).then(|| {
            class_levels(&self.stems, self.content, e).map(|level| power(p, e - level)).sum()
        })
    }

    /// N_1, …, N_k.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Integer> {
        (1..=self.modulus.exponent()).filter_map(|e| self.get(e))
    }
}

/// The exponents of disjoint classes that make up the roots modulo p^e of p^content times a
/// polynomial with these stems.
pub fn class_levels(stems: &[Stem], content: u64, e: u64) -> impl Iterator<Item = u64> {
    let top = e.saturating_sub(content);
    stems.iter().filter_map(move |stem| stem.level_reaching(top)).chain((top == 0).then_some(0))
}
