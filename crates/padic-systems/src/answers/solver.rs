//! A system with an effort, and all that can be asked of it.

use padic_core::{Factorization, Prime, PrimePower, internal::base::product};
use rug::Integer;

use super::{
    Solubility, SystemSolutions,
    joining::{at_each_prime, check_count, joined},
    solubility,
};
use crate::{
    Congruences, Effort, LinearSolutions, Result, System,
    local::Depth,
    walk::{Finding, Goal, Numbering, Walk},
};

/// Every solution of a system modulo n, as a succinct set. It is [`Solver::solve`] with the default
/// [`Effort`], and has its cost and its errors.
///
/// ```
/// let cusp = "y^2 = x^3".parse()?;
/// let solutions = padic_systems::solve_system(&cusp, 1u64 << 45)?;
/// assert_eq!(solutions.count(), 8_989_607_068_696_576_u64);
/// assert!(solutions.iter().take(10).all(|point| solutions.contains(&point)));
/// # Ok::<(), padic_systems::Error>(())
/// ```
#[doc(alias = "solve_mod")]
pub fn solve_system(system: &System, n: impl Into<Integer>) -> Result<SystemSolutions> {
    Solver::new(system).solve(n)
}

/// Counts and solves a [`System`] modulo n and in Z_p, within an [`Effort`].
///
/// ```
/// use padic_core::Integer;
/// use padic_systems::{Solver, System};
///
/// let cone: System = "x*y = z*w".parse()?;
/// let solver = Solver::new(&cone);
/// assert_eq!(solver.count(6)?, 330);
/// assert_eq!(solver.count(Integer::from(1) << 256)?.significant_bits(), 769);
/// # Ok::<(), padic_systems::Error>(())
/// ```
///
/// # Cost
///
/// A system that is linear modulo n takes one [Howell form](LinearSolutions), and no factors of n.
/// Any other is solved modulo each prime power p^k of n.
///
/// | Part | Cost |
/// | --- | --- |
/// | One variable | That of `roots_mod` |
/// | A variable that occurs linearly with a unit coefficient | One substitution |
/// | The zeros modulo p of s equations in m variables | About p^(m − s) root findings, and no fewer than p^(m − 1) if every equation has every variable. If the zeros are finitely many, elimination, for any p |
/// | One quadric modulo an odd p | About m³ products, for any p |
/// | A zero at which the Jacobian has rank s | Nothing more, whatever k is |
/// | A cone, a cusp, or a crossing of coordinate planes | A chain of about k small systems |
/// | A curved line of singular zeros | May grow exponentially with k |
///
/// # Errors
///
/// Each question fails with [`Error::EffortExceeded`](crate::Error::EffortExceeded) or
/// [`Error::MemoryExceeded`](crate::Error::MemoryExceeded) past its effort, and never gives part of an
/// answer. The errors of [`Factorization::new`], a [`Limit`](padic_core::Limit) and a cancellation
/// are passed on. If n is too hard to factor, use the methods that end in `_factored`.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Solver<'a> {
    system: &'a System,
    effort: Effort,
}

impl<'a> Solver<'a> {
    /// A solver with the default effort. It does nothing until it is asked.
    pub fn new(system: &'a System) -> Self {
        Self { system, effort: Effort::default() }
    }

    /// The same with another effort, which each prime of each question gets afresh.
    ///
    /// ```
    /// # use padic_systems::{Effort, Error, Solver};
    /// let curve = "y^2 = x^3 + 7".parse()?;
    /// let hasty = Solver::new(&curve).with_effort(Effort::default().with_steps(1000));
    /// assert!(matches!(hasty.count(10007), Err(Error::EffortExceeded { .. })));
    /// assert_eq!(hasty.with_effort(Effort::default()).count(10007)?, 10007);
    /// # Ok::<(), padic_systems::Error>(())
    /// ```
    pub fn with_effort(self, effort: Effort) -> Self {
        Self { effort, ..self }
    }

    /// Every solution modulo n, as a succinct set. Beyond [the cost](Self#cost) of a count, it keeps
    /// the zeros modulo p that it meets.
    ///
    /// # Errors
    ///
    /// Those [of every question](Self#errors).
    ///
    /// ```
    /// # use padic_systems::Solver;
    /// let system = "x^2 + 2 = x, x^2 + y = y^2".parse()?;
    /// let solutions = Solver::new(&system).solve(14)?;
    /// assert_eq!(solutions.to_sorted_vec()?, [[4, 2], [4, 6], [4, 9], [4, 13]]);
    /// # Ok::<(), padic_systems::Error>(())
    /// ```
    pub fn solve(&self, n: impl Into<Integer>) -> Result<SystemSolutions> {
        let n = n.into();
        self.solve_modulo(&n, || Ok(Factorization::new(&n)?))
    }

    /// The same as [`solve`](Self::solve), modulo a number whose factors are known.
    ///
    /// # Errors
    ///
    /// Those [of every question](Self#errors).
    ///
    /// ```
    /// # use padic_systems::Solver;
    /// let system = "x + y = 5, x*y = 6".parse()?;
    /// let n = "(2^127 - 1) * (2^521 - 1)".parse()?;
    /// assert_eq!(Solver::new(&system).solve_factored(&n)?.count(), 4);
    /// # Ok::<(), padic_systems::Error>(())
    /// ```
    pub fn solve_factored(&self, n: &Factorization) -> Result<SystemSolutions> {
        self.solve_modulo(n.value(), || Ok(n.clone()))
    }

    /// The number of solutions modulo n, at [this cost](Self#cost). None is lifted or listed.
    ///
    /// # Errors
    ///
    /// Those [of every question](Self#errors).
    ///
    /// ```
    /// # use padic_systems::Solver;
    /// assert_eq!(Solver::new(&"x*y = 0".parse()?).count(1024)?, 6144);
    /// # Ok::<(), padic_systems::Error>(())
    /// ```
    pub fn count(&self, n: impl Into<Integer>) -> Result<Integer> {
        let n = n.into();
        self.count_modulo(&n, || Ok(Factorization::new(&n)?))
    }

    /// The same as [`count`](Self::count), modulo a number whose factors are known.
    ///
    /// # Errors
    ///
    /// Those [of every question](Self#errors).
    pub fn count_factored(&self, n: &Factorization) -> Result<Integer> {
        self.count_modulo(n.value(), || Ok(n.clone()))
    }

    /// The numbers of solutions modulo p, p², …, p^k, which begin the Poincaré series. They take one
    /// walk, and a few products for each.
    ///
    /// # Errors
    ///
    /// Those [of every question](Self#errors).
    ///
    /// ```
    /// # use padic_systems::Solver;
    /// assert_eq!(Solver::new(&"y^2 = x^3".parse()?).counts(&"3^4".parse()?)?, [3, 15, 45, 135]);
    /// # Ok::<(), padic_systems::Error>(())
    /// ```
    #[doc(alias = "poincare", alias = "igusa")]
    pub fn counts(&self, modulus: &PrimePower) -> Result<Vec<Integer>> {
        check_count(self.variables(), modulus.value())?;
        self.walk(modulus.prime(), Goal::Series).counts(
            self.system.polys(),
            self.variables(),
            modulus,
        )
    }

    /// One solution modulo n, if there is any, with its coordinates in 0..n.
    ///
    /// It does not count. The walk stops at the first zero of full rank, and looks for one on random
    /// slices, so p may be large even where the solutions are far too many to count. The same call
    /// gives the same solution.
    ///
    /// # Errors
    ///
    /// Those [of every question](Self#errors).
    ///
    /// ```
    /// # use padic_core::Integer;
    /// # use padic_systems::{Solver, System};
    /// let surface: System = "x^3 + y^3 + z^3 = 33".parse()?;
    /// let p = (Integer::from(1) << 255) - 19;
    /// let point = Solver::new(&surface).solution(&p)?.unwrap();
    /// assert!(surface.is_solution(&point, p)?);
    /// # Ok::<(), padic_systems::Error>(())
    /// ```
    #[doc(alias = "satisfiable")]
    pub fn solution(&self, n: impl Into<Integer>) -> Result<Option<Vec<Integer>>> {
        let n = n.into();
        self.solution_modulo(&n, || Ok(Factorization::new(&n)?))
    }

    /// The same as [`solution`](Self::solution), modulo a number whose factors are known.
    ///
    /// # Errors
    ///
    /// Those [of every question](Self#errors).
    pub fn solution_factored(&self, n: &Factorization) -> Result<Option<Vec<Integer>>> {
        self.solution_modulo(n.value(), || Ok(n.clone()))
    }

    /// Whether there is a solution in Z_p.
    ///
    /// It follows the exact equations to a zero of full rank, a rational solution or a root in one
    /// variable, and in turn looks for a power of p without solutions. Either answer is proved. Where
    /// the effort finds neither, the answer is [`Solubility::Undecided`].
    ///
    /// # Errors
    ///
    /// A cancellation.
    ///
    /// ```
    /// use padic_core::Prime;
    /// use padic_systems::{Solubility, Solver};
    ///
    /// let squares = "x^2 + y^2 + z^2 = 112".parse()?;
    /// let solver = Solver::new(&squares);
    /// assert!(matches!(solver.solubility(&Prime::new(2)?)?, Solubility::Insoluble));
    /// assert!(matches!(solver.solubility(&Prime::new(7)?)?, Solubility::Soluble(_)));
    /// # Ok::<(), padic_systems::Error>(())
    /// ```
    #[doc(alias = "is_locally_solvable", alias = "solvability")]
    pub fn solubility(&self, p: &Prime) -> Result<Solubility> {
        solubility::decide(self.system, p, self.effort)
    }

    fn variables(&self) -> usize {
        self.system.variables().len()
    }

    fn walk(&self, p: &Prime, goal: Goal) -> Walk {
        Walk::new(p, goal, self.effort)
    }

    /// The solutions, if the system is linear modulo n.
    fn linear(&self, n: &Integer) -> Result<Option<LinearSolutions>> {
        if !n.is_positive() {
            return Err(padic_core::Error::NotPositive(n.clone()).into());
        }
        check_count(self.variables(), n)?;
        let mut terms = self.system.polys().iter().flat_map(|f| f.terms());
        let is_linear = terms.all(|(monomial, c)| monomial.degree() <= 1 || c.is_divisible(n));
        is_linear.then(|| LinearSolutions::new(self.system, n)).transpose()
    }

    fn solve_modulo(
        &self,
        n: &Integer,
        factors: impl FnOnce() -> Result<Factorization>,
    ) -> Result<SystemSolutions> {
        if let Some(linear) = self.linear(n)? {
            return Ok(SystemSolutions::linear(linear));
        }
        let parts = at_each_prime(&factors()?, |modulus| {
            let part = Numbering::new(self.system.polys(), self.variables(), modulus, self.effort)?;
            Ok((*part.count() > 0).then_some(part))
        })?;
        Ok(SystemSolutions::product(self.system, n, parts))
    }

    fn count_modulo(
        &self,
        n: &Integer,
        factors: impl FnOnce() -> Result<Factorization>,
    ) -> Result<Integer> {
        if let Some(linear) = self.linear(n)? {
            return Ok(linear.count());
        }
        let counts = at_each_prime(&factors()?, |modulus| {
            let mut walk = self.walk(modulus.prime(), Goal::Count);
            Ok(Some(walk.count(self.system.polys(), self.variables(), modulus)?)
                .filter(|count| *count > 0))
        })?;
        Ok(counts.map(product).unwrap_or_default())
    }

    fn solution_modulo(
        &self,
        n: &Integer,
        factors: impl FnOnce() -> Result<Factorization>,
    ) -> Result<Option<Vec<Integer>>> {
        if let Some(linear) = self.linear(n)? {
            return Ok(linear.solution());
        }
        if self.system.polys().iter().all(|f| f.constant_term().is_divisible(n)) {
            return Ok(Some(vec![Integer::new(); self.variables()]));
        }
        let factors = factors()?;
        let points = at_each_prime(&factors, |modulus| {
            let (p, k) = (modulus.prime(), modulus.exponent());
            match self.walk(p, Goal::OneSolution).find(
                self.system.polys(),
                Depth::Digits(k),
                usize::MAX,
            )? {
                Finding::Found(recipe) => recipe.solution(self.variables(), p, k).map(Some),
                Finding::Refuted | Finding::Open => Ok(None),
            }
        })?;
        Ok(points.map(|points| joined(self.variables(), points.iter().zip(factors.prime_powers()))))
    }
}

impl Congruences {
    /// Every solution, as by [`Solver::solve`] with the default effort. Only the written factors of
    /// the modulus are factored, and for a linear system none is.
    ///
    /// # Errors
    ///
    /// Those of [`Solver::solve`].
    ///
    /// ```
    /// # use padic_systems::Congruences;
    /// let congruences: Congruences = "x*y = 1, x + y = 2 (mod 3^5)".parse()?;
    /// assert_eq!(congruences.solutions()?.count(), 9);
    /// # Ok::<(), padic_systems::Error>(())
    /// ```
    pub fn solutions(&self) -> Result<SystemSolutions> {
        Solver::new(self.system()).solve_modulo(self.modulus(), || self.factorization())
    }
}
