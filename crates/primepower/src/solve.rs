//! The functions that choose between the dense and the sparse solver.

use padic_core::{Factorization, IntPoly, Integer, Limit, Prime, PrimePower};
use padic_sparse::Error::{Infeasible, Undecided};
use rootsets::{PadicRoot, RootCounts, RootSet, RootsModN};

use crate::Result;

/// A polynomial is sparse if its degree is this many times its number of terms.
const SPARSENESS: usize = 16;

/// Tries the sparse solver if `degree` is high for the number of terms, and the dense one if it is
/// not, or if the sparse one gives up and the degree allows.
fn choose<T>(
    f: &IntPoly,
    degree: &Integer,
    sparse: impl FnOnce() -> padic_sparse::Result<T>,
    dense: impl FnOnce() -> rootsets::Result<T>,
) -> Result<T> {
    if *degree > SPARSENESS * f.terms().len() {
        match sparse() {
            Err(Undecided(_) | Infeasible { .. }) if *degree <= Limit::Degree.maximum() => {}
            outcome => return Ok(outcome?),
        }
    }
    Ok(dense()?)
}

fn degree(f: &IntPoly) -> &Integer {
    f.degree().unwrap_or(const { &Integer::ZERO })
}

/// Every x with f(x) ≡ 0 modulo p^k, as the fewest residue classes, for f of any degree.
///
/// The cost is that of [`rootsets::roots_mod_prime_power`] or, for few terms,
/// [`padic_sparse::roots_mod_prime_power`]. Neither depends on the number of roots.
///
/// # Errors
///
/// A [`Limit`], or [`Infeasible`] for a huge degree together with a large p.
///
/// ```
/// use primepower::{Integer, PrimePower};
///
/// let roots = primepower::roots_mod_prime_power(&"x^2".parse()?, &PrimePower::new(3, 200)?)?;
/// assert_eq!(roots.count(), Integer::from(Integer::u_pow_u(3, 100)));
/// # Ok::<(), primepower::Error>(())
/// ```
pub fn roots_mod_prime_power(f: &IntPoly, modulus: &PrimePower) -> Result<RootSet> {
    choose(
        f,
        degree(f),
        || padic_sparse::roots_mod_prime_power(f, modulus),
        || rootsets::roots_mod_prime_power(f, modulus),
    )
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
    choose(
        f,
        degree(f),
        || padic_sparse::root_counts(f, modulus),
        || rootsets::root_counts(f, modulus),
    )
}

/// Every x with f(x) ≡ 0 modulo n, at the cost of factoring n and solving modulo each prime power.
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
/// The zero polynomial or a [`Limit`]. Past the limit on dense degrees, [`Infeasible`] for a large p,
/// and [`Undecided`] for four or more terms with roots that will not separate.
///
/// ```
/// use primepower::Prime;
///
/// let roots = primepower::padic_roots(&"x^(10^100) - 3x + 2".parse()?, &Prime::new(5)?)?;
/// assert_eq!(roots[0].approximate(50)?.to_string(), "1 + O(5^50)");
/// # Ok::<(), primepower::Error>(())
/// ```
pub fn padic_roots(f: &IntPoly, p: &Prime) -> Result<Vec<PadicRoot>> {
    // A power of x costs the dense solver nothing.
    let span =
        f.terms().next().map_or_else(Integer::new, |(_, lowest)| (degree(f) - lowest).into());
    choose(f, &span, || padic_sparse::padic_roots(f, p), || rootsets::padic_roots(f, p))
}

/// Every root of f in Z_p: those of [`padic_roots`] with valuation at least 0, at the same cost.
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
    let mut roots = padic_roots(f, p)?;
    roots.retain(|root| root.valuation().finite().is_none_or(|v| v >= 0));
    Ok(roots)
}
