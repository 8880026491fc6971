//! The solutions of a congruence as a set that is never listed, and factors n only if it must.

use std::iter::FusedIterator;

use padic_core::{
    Factorization, IntPoly, PrimePower,
    internal::{base::product, number::coprime_part},
};
use rootsets::internal::{Odometer, for_prime_powers, sorted_members};
use rug::Integer;

use crate::{
    Result,
    choice::Task,
    orbit_set::{OrbitMembers, OrbitSet},
    radicals::radical,
    unfactored::{Evident, easy_part_first},
};

/// The x with f(x) ≡ 0 modulo n, such as the n-th roots of a number, however many they are.
///
/// A [`RootsModN`](rootsets::RootsModN) shows the primes of n and the classes modulo each power, so
/// it has to find them all. This type shows neither, and so answers more:
///
/// - Roots that differ by roots of unity are held as one, so 2^61 roots of x^e ≡ c cost as much as a
///   single one.
/// - A linear congruence, as x^1 ≡ c is, takes no factors of n. Nor does one that a gcd, a Jacobi
///   symbol or a prime below 1000 shows to have no solution.
///
/// ```
/// use padic_core::Integer;
/// use padic_sparse::Solutions;
///
/// let roots = Solutions::nth_roots(1, 1u64 << 32, 0xffff_ffff_0000_0001u64)?;
/// assert_eq!(roots.count(), 1u64 << 32);
/// assert!(roots.contains(8) && !roots.contains(2));
/// assert!(roots.iter().take(5).all(|x| roots.contains(x)));
///
/// // Nobody has factored this number.
/// let n = (Integer::from(1) << 1277u32) - 1u32;
/// let half = Solutions::new(&"2x - 1".parse()?, n)?.solution();
/// assert_eq!(half, Some(Integer::from(1) << 1276u32));
/// # Ok::<(), padic_sparse::Error>(())
/// ```
#[derive(Clone, Debug)]
#[doc(alias = "NthRoots", alias = "linear congruence", alias = "nthroot_mod")]
pub struct Solutions {
    f: IntPoly,
    modulus: Integer,
    form: Form,
}

#[derive(Clone, Debug)]
enum Form {
    Evident(Evident),
    /// The sets modulo each prime power of n, in a fixed order. None is empty.
    Product(Vec<OrbitSet>),
}

impl Solutions {
    /// The solutions of f(x) ≡ 0 modulo n. A linear f takes one extended gcd; otherwise the cost is
    /// at most that of factoring n and of [`factored`](Self::factored).
    ///
    /// # Errors
    ///
    /// Those of [`Factorization::new`] and [`factored`](Self::factored). If n is too hard to factor,
    /// use the latter.
    ///
    /// ```
    /// # use padic_sparse::Solutions;
    /// assert_eq!(Solutions::new(&"6x - 4".parse()?, 10)?.to_sorted_vec()?, [4, 9]);
    /// assert!(Solutions::new(&"6x - 3".parse()?, 10)?.is_empty());
    /// # Ok::<(), padic_sparse::Error>(())
    /// ```
    pub fn new(f: &IntPoly, n: impl Into<Integer>) -> Result<Self> {
        let n = n.into();
        solutions_modulo_product(f, &n, &[(n.clone(), 1)])
    }

    /// The solutions modulo a number whose factors are known. For each prime power it costs at most
    /// as much as the quicker of [`roots_mod_prime_power`](crate::roots_mod_prime_power) and
    /// [its dense namesake](rootsets::roots_mod_prime_power).
    ///
    /// # Errors
    ///
    /// Theirs, but the limit on the number of classes counts each orbit once.
    ///
    /// ```
    /// # use padic_sparse::Solutions;
    /// let roots = Solutions::factored(&"x^(2^61 - 1) - x".parse()?, &"(2^61 - 1)^3".parse()?)?;
    /// assert_eq!(roots.count(), (1u64 << 61) - 1);
    /// # Ok::<(), padic_sparse::Error>(())
    /// ```
    pub fn factored(f: &IntPoly, n: &Factorization) -> Result<Self> {
        Self::solve(f, n.value(), || [Ok(n.clone())])
    }

    /// The x with x^e ≡ c modulo n, whether or not c is a unit. For e ≤ 1 it takes no factors, and
    /// otherwise at most the cost of factoring n and of one root.
    ///
    /// # Errors
    ///
    /// Those of [`Factorization::new`] and [`nth_roots_factored`](Self::nth_roots_factored). If n is
    /// too hard to factor, use the latter.
    ///
    /// ```
    /// # use padic_sparse::Solutions;
    /// assert_eq!(Solutions::nth_roots(4, 2, 15)?.to_sorted_vec()?, [2, 7, 8, 13]);
    /// # Ok::<(), padic_sparse::Error>(())
    /// ```
    pub fn nth_roots(
        c: impl Into<Integer>,
        e: impl Into<Integer>,
        n: impl Into<Integer>,
    ) -> Result<Self> {
        Self::new(&radical(c.into(), e.into())?, n)
    }

    /// The x with x^e ≡ c modulo a number whose factors are known, at the cost of one root.
    ///
    /// That is a few modular powers for each prime p, and a logarithm of √r steps for each prime r
    /// that divides e and divides p − 1 more often.
    ///
    /// # Errors
    ///
    /// [`NegativeExponent`](padic_core::Error::NegativeExponent), or
    /// [`Limit::Enumeration`](padic_core::Limit::Enumeration) if the root needs a logarithm for an r
    /// above 2^48. [`count_nth_roots`](crate::count_nth_roots) never does.
    ///
    /// ```
    /// # use padic_sparse::Solutions;
    /// let roots = Solutions::nth_roots_factored(1, 65147, &"(2^255 - 19)^5".parse()?)?;
    /// assert_eq!(roots.count(), 65147);
    /// # Ok::<(), padic_sparse::Error>(())
    /// ```
    pub fn nth_roots_factored(
        c: impl Into<Integer>,
        e: impl Into<Integer>,
        n: &Factorization,
    ) -> Result<Self> {
        Self::factored(&radical(c.into(), e.into())?, n)
    }

    /// Asks for the factors of n, one coprime part after another, until the answer is known.
    fn solve<I>(f: &IntPoly, n: &Integer, parts: impl FnOnce() -> I) -> Result<Self>
    where
        I: IntoIterator<Item = padic_core::Result<Factorization>>,
    {
        let with_form = |form| Ok(Self { f: f.clone(), modulus: n.clone(), form });
        if let Some(evident) = Evident::find(f, n)? {
            return with_form(Form::Evident(evident));
        }
        let mut sets = Vec::new();
        for part in parts() {
            sets.extend(for_prime_powers(&part?, |modulus| component(f, modulus))?);
            if sets.iter().any(OrbitSet::is_empty) {
                return with_form(Form::Evident(Evident::Nothing));
            }
        }
        with_form(Form::Product(sets))
    }

    /// The modulus n.
    pub fn modulus(&self) -> &Integer {
        &self.modulus
    }

    /// Whether there is no solution.
    pub fn is_empty(&self) -> bool {
        matches!(self.form, Form::Evident(Evident::Nothing))
    }

    /// The number of solutions in 0..n, by a few products for each prime. None is listed.
    ///
    /// ```
    /// # use padic_sparse::Solutions;
    /// assert_eq!(Solutions::nth_roots(1, 3, 7 * 13)?.count(), 3 * 3);
    /// # Ok::<(), padic_sparse::Error>(())
    /// ```
    pub fn count(&self) -> Integer {
        match &self.form {
            Form::Evident(evident) => evident.count(&self.modulus),
            Form::Product(sets) => product(sets.iter().map(OrbitSet::count)),
        }
    }

    /// Whether `x` is a solution, by one [`IntPoly::evaluate_mod`]. Call that itself where membership
    /// is the only question: it needs no factors of n.
    ///
    /// ```
    /// # use padic_sparse::Solutions;
    /// let roots = Solutions::nth_roots(1, 2, 15)?;
    /// assert!(roots.contains(-4) && !roots.contains(2));
    /// # Ok::<(), padic_sparse::Error>(())
    /// ```
    pub fn contains(&self, x: impl Into<Integer>) -> bool {
        self.f.evaluate_mod(x, &self.modulus).is_ok_and(|value| value.is_zero())
    }

    /// One solution in 0..n, if there is any: the first of [`iter`](Self::iter). It takes one use of
    /// the Chinese remainder theorem.
    ///
    /// ```
    /// # use padic_sparse::Solutions;
    /// assert_eq!(Solutions::nth_roots(8, 3, 55)?.solution(), Some(2.into()));
    /// assert_eq!(Solutions::nth_roots(2, 2, 55)?.solution(), None);
    /// # Ok::<(), padic_sparse::Error>(())
    /// ```
    pub fn solution(&self) -> Option<Integer> {
        self.iter().next()
    }

    /// The solutions in 0..n, lazily, in an order that is the same in every run but is not by size.
    /// A step takes about two products modulo n.
    ///
    /// ```
    /// # use padic_sparse::Solutions;
    /// let roots = Solutions::new(&"4x - 8".parse()?, 12)?;
    /// assert_eq!(roots.iter().sum::<padic_core::Integer>(), 2 + 5 + 8 + 11);
    /// # Ok::<(), padic_sparse::Error>(())
    /// ```
    pub fn iter(&self) -> SolutionsIter<'_> {
        let n = &self.modulus;
        SolutionsIter(match &self.form {
            Form::Evident(Evident::Nothing) => Cursor::Done,
            Form::Evident(Evident::Class { first, step }) => {
                Cursor::Class { next: first.clone(), step, end: n }
            }
            Form::Product(sets) => {
                let wheels = sets.iter().map(|set| (set.modulus().value(), set.iter()));
                Cursor::Product(Odometer::new(n, wheels))
            }
        })
    }

    /// All solutions in increasing order, by one step of [`iter`](Self::iter) for each, and a sort.
    ///
    /// # Errors
    ///
    /// [`Limit::Enumeration`](padic_core::Limit::Enumeration) or
    /// [`Limit::ListSize`](padic_core::Limit::ListSize).
    ///
    /// ```
    /// # use padic_sparse::Solutions;
    /// assert_eq!(Solutions::nth_roots(1, 3, 13)?.to_sorted_vec()?, [1, 3, 9]);
    /// # Ok::<(), padic_sparse::Error>(())
    /// ```
    pub fn to_sorted_vec(&self) -> Result<Vec<Integer>> {
        Ok(sorted_members(self.iter(), &self.count(), &self.modulus)?)
    }
}

/// The solutions modulo n, given as a product of powers whose bases need not be prime.
pub fn solutions_modulo_product(
    f: &IntPoly,
    n: &Integer,
    powers: &[(Integer, u64)],
) -> Result<Solutions> {
    Solutions::solve(f, n, || {
        let [easy, _] = easy_part_first(n);
        let without_easy = |(base, e): &(Integer, u64)| (coprime_part(base.clone(), &easy), *e);
        let rest = Vec::from_iter(powers.iter().map(without_easy));
        [vec![(easy, 1)], rest].into_iter().map(Factorization::from_factors)
    })
}

/// The roots modulo one prime power, by the quicker solver.
fn component(f: &IntPoly, modulus: &PrimePower) -> Result<OrbitSet> {
    let dense = || rootsets::roots_mod_prime_power(f, modulus).map(OrbitSet::from);
    Task::Congruence.choose(f, modulus.prime(), || OrbitSet::new(f, modulus), dense)
}

impl<'a> IntoIterator for &'a Solutions {
    type Item = Integer;
    type IntoIter = SolutionsIter<'a>;

    fn into_iter(self) -> SolutionsIter<'a> {
        self.iter()
    }
}

/// The members of a [`Solutions`]; a step takes about two products modulo n.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct SolutionsIter<'a>(Cursor<'a>);

#[derive(Clone, Debug)]
enum Cursor<'a> {
    Done,
    Class { next: Integer, step: &'a Integer, end: &'a Integer },
    Product(Odometer<'a, OrbitMembers<'a>>),
}

impl Iterator for SolutionsIter<'_> {
    type Item = Integer;

    fn next(&mut self) -> Option<Integer> {
        match &mut self.0 {
            Cursor::Class { next, step, end } if *next < **end => {
                let member = next.clone();
                *next += *step;
                Some(member)
            }
            Cursor::Product(odometer) => odometer.next(),
            Cursor::Class { .. } | Cursor::Done => None,
        }
    }
}

impl FusedIterator for SolutionsIter<'_> {}
