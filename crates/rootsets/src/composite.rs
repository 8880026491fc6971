//! Roots modulo any n, as a product of the sets modulo its prime powers.

use std::{collections::BTreeMap, fmt, iter::FusedIterator};

use padic_core::{
    Factorization, IntPoly, PrimePower, Stage,
    internal::base::{bits, bounded, check_list, checkpoint, parallel, product, write_joined},
};
use rug::Integer;

use crate::{
    Error, Members, Result, RootSet, odometer::Odometer, roots_mod_prime_power,
    thresholds::PARALLEL_MODULUS_BITS,
};

/// Every x with f(x) ≡ 0 modulo n, at the cost of factoring n and solving modulo each prime power.
///
/// # Errors
///
/// Those of [`Factorization::new`] and of [`roots_mod_prime_power`]. If n is too hard to factor,
/// use [`roots_mod_factored`].
///
/// ```
/// let roots = rootsets::roots_mod(&"x^2 + 11".parse()?, 15)?;
/// assert_eq!(roots.to_sorted_vec()?, [2, 7, 8, 13]);
/// # Ok::<(), rootsets::Error>(())
/// ```
#[doc(alias("polynomial_congruence", "solve_mod"))]
pub fn roots_mod(f: &IntPoly, n: impl Into<Integer>) -> Result<RootsModN> {
    roots_mod_factored(f, &Factorization::new(n)?)
}

/// Every x with f(x) ≡ 0 modulo a number whose factors are known, at the cost of solving modulo
/// each prime power.
///
/// # Errors
///
/// Those of [`roots_mod_prime_power`], which it calls for each prime.
///
/// ```
/// let n = "(2^127 - 1) * (2^521 - 1)^2".parse()?;
/// assert_eq!(rootsets::roots_mod_factored(&"x^2 - 2".parse()?, &n)?.count(), 4);
/// # Ok::<(), rootsets::Error>(())
/// ```
pub fn roots_mod_factored(f: &IntPoly, n: &Factorization) -> Result<RootsModN> {
    by_prime_powers(n, |modulus| roots_mod_prime_power(f, modulus))
}

/// The product of the sets that `solve` gives for the prime powers of n.
pub fn by_prime_powers<E: From<Error> + Send>(
    n: &Factorization,
    solve: impl Fn(&PrimePower) -> Result<RootSet, E> + Sync,
) -> Result<RootsModN, E> {
    Ok(RootsModN::from_components(for_prime_powers(n, solve)?)?)
}

/// What `solve` gives for each prime power of n.
pub fn for_prime_powers<T: Send, E: Send>(
    n: &Factorization,
    solve: impl Fn(&PrimePower) -> Result<T, E> + Sync,
) -> Result<Vec<T>, E> {
    let large = n.prime_powers().len() > 1 && bits(n.value()) > PARALLEL_MODULUS_BITS;
    parallel::map(large, n.prime_powers(), solve)
}

/// That many residues or points modulo n in increasing order, if such a list may be built.
pub fn sorted_members<T: Ord>(
    members: impl Iterator<Item = T>,
    count: &Integer,
    n: &Integer,
) -> Result<Vec<T>> {
    let count = check_list(count, n)?;
    let mut list = Vec::with_capacity(count);
    for member in members {
        checkpoint(Stage::Enumeration, list.len(), count)?;
        list.push(member);
    }
    list.sort_unstable();
    Ok(list)
}

/// A set of residues modulo n: those that lie, modulo each prime power of n, in its component.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct RootsModN {
    modulus: Integer,
    /// By increasing prime, without those that are all of Z/1.
    components: Vec<RootSet>,
}

impl RootsModN {
    /// The set modulo the product of the components' moduli, by one sort and that product.
    ///
    /// # Errors
    ///
    /// [`Error::RepeatedPrime`], or a limit on the number or size of the moduli.
    ///
    /// ```
    /// # use padic_core::PrimePower;
    /// # use rootsets::{RootSet, RootsModN};
    /// let odd = RootSet::from_members(&PrimePower::new(2, 1)?, [1])?;
    /// let units = RootSet::from_members(&PrimePower::new(5, 1)?, 1..5)?;
    /// assert_eq!(RootsModN::from_components([odd, units])?.to_sorted_vec()?, [1, 3, 7, 9]);
    /// # Ok::<(), rootsets::Error>(())
    /// ```
    pub fn from_components(components: impl IntoIterator<Item = RootSet>) -> Result<Self> {
        let mut by_prime = BTreeMap::new();
        for set in bounded(components, |set| bits(set.modulus().value())) {
            let set = set?;
            if (set.modulus().exponent() > 0 || set.is_empty())
                && let Some(earlier) = by_prime.insert(Integer::from(set.modulus().prime()), set)
            {
                return Err(Error::RepeatedPrime(earlier.modulus().prime().clone()));
            }
        }
        let components = Vec::from_iter(by_prime.into_values());
        Ok(Self { modulus: product(components.iter().map(|set| set.modulus().into())), components })
    }

    /// The modulus n.
    pub fn modulus(&self) -> &Integer {
        &self.modulus
    }

    /// The sets modulo each prime power of n, by increasing prime.
    pub fn components(&self) -> &[RootSet] {
        &self.components
    }

    /// Whether there is no member, by one look at each component.
    ///
    /// ```
    /// // −1 is a square modulo 5, but not modulo 3.
    /// assert!(rootsets::roots_mod(&"x^2 + 1".parse()?, 15)?.is_empty());
    /// # Ok::<(), rootsets::Error>(())
    /// ```
    pub fn is_empty(&self) -> bool {
        self.components.iter().any(RootSet::is_empty)
    }

    /// The number of members in 0..n, as the product of the components' counts. None is listed.
    ///
    /// ```
    /// assert_eq!(rootsets::roots_mod(&"x^2 - 1".parse()?, 3 * 5 * 7)?.count(), 2 * 2 * 2);
    /// # Ok::<(), rootsets::Error>(())
    /// ```
    pub fn count(&self) -> Integer {
        product(self.components.iter().map(RootSet::count))
    }

    /// Whether the residue of `x` is a member, by one test in each component.
    ///
    /// ```
    /// let roots = rootsets::roots_mod(&"x^2 - 1".parse()?, 15)?;
    /// assert!(roots.contains(-4) && !roots.contains(2));
    /// # Ok::<(), rootsets::Error>(())
    /// ```
    pub fn contains(&self, x: impl Into<Integer>) -> bool {
        let x = x.into();
        self.components.iter().all(|set| set.contains(&x))
    }

    /// The members in 0..n, lazily. They are ordered by their residues modulo the prime powers,
    /// that of the largest prime first; [`to_sorted_vec`](Self::to_sorted_vec) orders them by size.
    /// A step takes about one product modulo n.
    ///
    /// ```
    /// let roots = rootsets::roots_mod(&"x^2 - x".parse()?, 6)?;
    /// assert_eq!(roots.iter().collect::<Vec<_>>(), [0, 3, 4, 1]);
    /// # Ok::<(), rootsets::Error>(())
    /// ```
    pub fn iter(&self) -> MembersModN<'_> {
        self.into_iter()
    }

    /// All members in increasing order, by about one product modulo n for each, and a sort.
    ///
    /// # Errors
    ///
    /// [`Limit::Enumeration`](padic_core::Limit::Enumeration) or
    /// [`Limit::ListSize`](padic_core::Limit::ListSize).
    ///
    /// ```
    /// let roots = rootsets::roots_mod(&"x^2 - x".parse()?, 100)?;
    /// assert_eq!(roots.to_sorted_vec()?, [0, 1, 25, 76]);
    /// # Ok::<(), rootsets::Error>(())
    /// ```
    pub fn to_sorted_vec(&self) -> Result<Vec<Integer>> {
        sorted_members(self.iter(), &self.count(), &self.modulus)
    }
}

/// Shows the components: `{2 mod 3} and {0 mod 5, 1 mod 5}`.
impl fmt::Display for RootsModN {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_joined(f, &self.components, " and ", "{0 mod 1}")
    }
}

padic_core::debug_as_display!(RootsModN);

/// The members of a [`RootsModN`]; a step takes about one product modulo n.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct MembersModN<'a>(Odometer<'a, Members<'a>>);

impl<'a> IntoIterator for &'a RootsModN {
    type Item = Integer;
    type IntoIter = MembersModN<'a>;

    fn into_iter(self) -> MembersModN<'a> {
        let wheels = self.components.iter().map(|set| (set.modulus().value(), set.iter()));
        MembersModN(Odometer::new(&self.modulus, wheels))
    }
}

impl Iterator for MembersModN<'_> {
    type Item = Integer;

    fn next(&mut self) -> Option<Integer> {
        self.0.next()
    }
}

impl FusedIterator for MembersModN<'_> {}
