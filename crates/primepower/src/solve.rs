//! The functions that choose between the dense and the sparse solver.

use padic_core::{Factorization, IntPoly, Integer, Prime, PrimePower};
use padic_sparse::internal::Task;
use rootsets::{PadicRoot, RootCounts, RootSet, RootsModN};

use crate::Result;

/// Every x with f(x) ≡ 0 modulo p^k, as the fewest residue classes, for f of any degree.
///
/// The cost is that of [`rootsets::roots_mod_prime_power`] or, for few terms,
/// [`padic_sparse::roots_mod_prime_power`]. Neither depends on the number of roots.
///
/// # Errors
///
/// A [`Limit`](crate::Limit), or [`Infeasible`](padic_sparse::Error::Infeasible) for a huge degree together with a large p.
///
/// ```
/// use primepower::{Integer, PrimePower};
///
/// let roots = primepower::roots_mod_prime_power(&"x^2".parse()?, &PrimePower::new(3, 200)?)?;
/// assert_eq!(roots.count(), Integer::from(Integer::u_pow_u(3, 100)));
/// # Ok::<(), primepower::Error>(())
/// ```
pub fn roots_mod_prime_power(f: &IntPoly, modulus: &PrimePower) -> Result<RootSet> {
    let sparse = || padic_sparse::roots_mod_prime_power(f, modulus);
    let dense = || rootsets::roots_mod_prime_power(f, modulus);
    Ok(Task::Congruence.choose(f, modulus.prime(), sparse, dense)?)
}

/// The numbers of roots modulo p, p², …, p^k, from one walk that lifts no root. It costs at most as
/// much as [`roots_mod_prime_power`].
///
/// # Errors
///
/// Those of [`roots_mod_prime_power`].
///
/// ```
/// let counts = primepower::root_counts(&"x^(2^100) - 1".parse()?, &"2^200".parse()?)?;
/// assert_eq!(counts.get(200).unwrap(), 1u128 << 101);
/// # Ok::<(), primepower::Error>(())
/// ```
pub fn root_counts(f: &IntPoly, modulus: &PrimePower) -> Result<RootCounts> {
    let sparse = || padic_sparse::root_counts(f, modulus);
    let dense = || rootsets::root_counts(f, modulus);
    Ok(Task::Congruence.choose(f, modulus.prime(), sparse, dense)?)
}

/// Every x with f(x) ≡ 0 modulo n, at the cost of factoring n and solving modulo each prime power.
///
/// The answer shows the primes of n and lists its classes. [`Solutions`](crate::Solutions) does
/// neither, so it takes a linear f modulo any n, and roots too many to list.
///
/// # Errors
///
/// Those of [`Factorization::new`] and [`roots_mod_prime_power`]. If n is too hard to factor, use
/// [`roots_mod_factored`].
///
/// ```
/// assert_eq!(primepower::roots_mod(&"x^2 + 11".parse()?, 15)?.to_sorted_vec()?, [2, 7, 8, 13]);
/// # Ok::<(), primepower::Error>(())
/// ```
#[doc(alias("polynomial_congruence", "solve_mod", "polrootsmod", "quadratic_congruence"))]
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
/// let n = "(2^127 - 1) * (2^521 - 1)".parse()?;
/// assert_eq!(primepower::roots_mod_factored(&"x^65537 - 42".parse()?, &n)?.count(), 1);
/// # Ok::<(), primepower::Error>(())
/// ```
#[doc(alias = "fmpz_mod_poly_roots_factored")]
pub fn roots_mod_factored(f: &IntPoly, n: &Factorization) -> Result<RootsModN> {
    rootsets::internal::by_prime_powers(n, |modulus| roots_mod_prime_power(f, modulus))
}

/// Every root of f in Q_p, once each with its multiplicity, for f of any degree.
///
/// The order and the cost are those of [`rootsets::padic_roots`] or, for few terms,
/// [`padic_sparse::padic_roots`].
///
/// # Errors
///
/// The zero polynomial or a [`Limit`](crate::Limit). Past the limit on dense degrees, [`Infeasible`](padic_sparse::Error::Infeasible) for a large p,
/// and [`Undecided`](padic_sparse::Error::Undecided) for roots that will not separate.
///
/// ```
/// use primepower::Prime;
///
/// let roots = primepower::padic_roots(&"x^(10^100) - 3x + 2".parse()?, &Prime::new(5)?)?;
/// assert_eq!(roots[0].approximate(50)?.to_string(), "1 + O(5^50)");
/// # Ok::<(), primepower::Error>(())
/// ```
#[doc(alias = "polrootspadic")]
pub fn padic_roots(f: &IntPoly, p: &Prime) -> Result<Vec<PadicRoot>> {
    let (sparse, dense) = (|| padic_sparse::padic_roots(f, p), || rootsets::padic_roots(f, p));
    Ok(Task::PadicRoots.choose(f, p, sparse, dense)?)
}

/// Every root of f in Z_p: those of [`padic_roots`] with valuation at least 0, at no more cost.
///
/// # Errors
///
/// Those of [`padic_roots`].
///
/// ```
/// let roots = primepower::padic_integer_roots(&"x(5x - 1)".parse()?, &"5".parse()?)?;
/// assert_eq!(roots.len(), 1);
/// # Ok::<(), primepower::Error>(())
/// ```
pub fn padic_integer_roots(f: &IntPoly, p: &Prime) -> Result<Vec<PadicRoot>> {
    let sparse = || padic_sparse::padic_roots(f, p);
    let dense = || rootsets::padic_integer_roots(f, p);
    let mut roots = Task::PadicRoots.choose(f, p, sparse, dense)?;
    roots.retain(|root| root.valuation().finite().is_none_or(|v| v >= 0));
    Ok(roots)
}
