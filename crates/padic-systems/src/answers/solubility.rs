//! Whether a system has a solution in Z_p.

use padic_core::{
    Padic, Prime, Rational,
    internal::{
        base::{Budget, bits},
        ring::{check_precision, checked_power},
    },
};
use rug::Integer;

use crate::{
    Cause, Effort, Error, Result, System,
    effort::Meter,
    local::Depth,
    multi::MultiPoly,
    walk::{Finding, Goal, Recipe, Walk},
};

/// The digits, and the length of the exact paths, in the first round. Each round doubles them.
const FIRST_REACH: u64 = 8;

/// What [`Solver::solubility`](crate::Solver::solubility) has proved.
#[derive(Clone, Debug)]
#[must_use]
pub enum Solubility {
    /// There is a solution in Z_p, and this is one.
    Soluble(Witness),
    /// There is none, and so none modulo some power of p.
    Insoluble,
    /// The effort ran out first.
    Undecided {
        /// There are solutions modulo this power of p.
        digits: u64,
    },
}

impl Solubility {
    /// Whether there is a solution, if that was decided.
    pub fn is_soluble(&self) -> Option<bool> {
        match self {
            Self::Soluble(_) => Some(true),
            Self::Insoluble => Some(false),
            Self::Undecided { .. } => None,
        }
    }

    /// The solution, if one was found.
    pub fn witness(&self) -> Option<&Witness> {
        match self {
            Self::Soluble(witness) => Some(witness),
            Self::Insoluble | Self::Undecided { .. } => None,
        }
    }
}

/// One solution of a system in Z_p, which carries what it needs to give any number of digits.
///
/// ```
/// use padic_core::Prime;
/// use padic_systems::Solver;
///
/// let system = "x^2 + y^2 = 3, x*y = 1".parse()?;
/// let solubility = Solver::new(&system).solubility(&Prime::new(11)?)?;
/// let [x, y] = &solubility.witness().unwrap().approximate(1000)?[..] else { unreachable!() };
/// assert_eq!((x * y).to_string(), "1 + O(11^1000)");
/// # Ok::<(), padic_systems::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Witness {
    p: Prime,
    source: Source,
}

#[derive(Clone, Debug)]
enum Source {
    Path { variables: usize, recipe: Recipe },
    Rational(Vec<Rational>),
}

impl Witness {
    /// The prime p.
    pub fn prime(&self) -> &Prime {
        &self.p
    }

    /// The coordinates modulo p^digits, in the order of the system's variables. Every call describes
    /// the same point, so more digits extend fewer. It takes a few Newton iterations.
    ///
    /// # Errors
    ///
    /// [`Limit::Precision`](padic_core::Limit::Precision).
    pub fn residues(&self, digits: u64) -> Result<Vec<Integer>> {
        let modulus = checked_power(&self.p, digits)?;
        match &self.source {
            Source::Path { variables, .. } if digits == 0 => Ok(vec![Integer::new(); *variables]),
            Source::Path { variables, recipe } => recipe.solution(*variables, &self.p, digits),
            Source::Rational(point) => {
                let residue = |x: &Rational| {
                    let inverse = x.denom().clone().invert(&modulus).expect("x lies in Z_p");
                    (inverse * x.numer()).modulo(&modulus)
                };
                Ok(point.iter().map(residue).collect())
            }
        }
    }

    /// The same as p-adic numbers, each x + O(p^digits).
    ///
    /// # Errors
    ///
    /// [`Limit::Precision`](padic_core::Limit::Precision).
    pub fn approximate(&self, digits: u64) -> Result<Vec<Padic>> {
        let number = |x| Ok(Padic::new(x, &self.p, digits as i64)?);
        self.residues(digits)?.into_iter().map(number).collect()
    }
}

/// Runs two searches in turn, each on half the effort and each time twice as far.
///
/// The exact walk proves either answer where it ends. It need not end, so the other solves modulo
/// p^digits: it ends for every insoluble system, and comes upon singular solutions that are rational.
pub(super) fn decide(system: &System, p: &Prime, effort: Effort) -> Result<Solubility> {
    let (polys, variables) = (system.polys(), system.variables().len());
    let half = effort.with_steps(effort.steps() / 2).with_memory(effort.memory() / 2);
    let [mut exact, mut modular] = [(); 2].map(|()| Some(Walk::new(p, Goal::OneSolution, half)));
    let soluble = |source| Ok(Solubility::Soluble(Witness { p: p.clone(), source }));
    let (mut reach, mut digits) = (FIRST_REACH, 0);
    while (exact.is_some() || modular.is_some()) && check_precision(p, reach).is_ok() {
        match go_on(&mut exact, |walk| walk.find(polys, Depth::Exact, reach as usize))? {
            Some(Finding::Found(recipe)) => return soluble(Source::Path { variables, recipe }),
            Some(Finding::Refuted) => return Ok(Solubility::Insoluble),
            Some(Finding::Open) | None => {}
        }
        let solve = |walk: &mut Walk| {
            walk.restart();
            let Finding::Found(recipe) = walk.find(polys, Depth::Digits(reach), usize::MAX)? else {
                return Ok(None);
            };
            digits = reach;
            let point = recipe.solution(variables, p, reach)?;
            rational_solution_near(&point, polys, p, reach, walk.meter()).map(Some)
        };
        match go_on(&mut modular, solve)? {
            Some(None) => return Ok(Solubility::Insoluble),
            Some(Some(Some(point))) => return soluble(Source::Rational(point)),
            Some(Some(None)) | None => {}
        }
        reach *= 2;
    }
    Ok(Solubility::Undecided { digits })
}

/// Runs a round of a walk that is still going, and ends the walk if that is refused.
fn go_on<T>(
    walk: &mut Option<Walk>,
    round: impl FnOnce(&mut Walk) -> Result<T>,
) -> Result<Option<T>> {
    match walk.as_mut().map(round).transpose() {
        Err(error) if error != Error::Core(padic_core::Error::Cancelled) => {
            *walk = None;
            Ok(None)
        }
        outcome => outcome,
    }
}

/// An exact solution in short fractions that begin like the point. Near a singular solution only a
/// part of the digits are its own, so ever fewer are tried.
fn rational_solution_near(
    point: &[Integer],
    polys: &[MultiPoly],
    p: &Prime,
    mut digits: u64,
    meter: &mut Meter,
) -> Result<Option<Vec<Rational>>> {
    let terms: u64 = polys.iter().map(|f| f.terms().len() as u64).sum();
    let size = bits(p.value()) * digits;
    meter.spend(
        Meter::product_steps(size).saturating_mul(64 * (terms + point.len() as u64)),
        Cause::Branching,
    )?;
    while digits > 0 {
        let fraction = |x| Ok(Padic::new(x, p, digits as i64)?.reconstruct()?);
        let fractions: Option<Vec<_>> = point.iter().map(fraction).collect::<Result<_>>()?;
        if let Some(fractions) = fractions
            && polys.iter().all(|f| vanishes(f, &fractions))
        {
            return Ok(Some(fractions));
        }
        digits /= 2;
    }
    Ok(None)
}

/// Whether f is 0 at a point. A value that is too long to write down counts as not 0.
fn vanishes(f: &MultiPoly, point: &[Rational]) -> bool {
    let (mut sum, mut budget) = (Rational::new(), Budget::default());
    for (monomial, c) in f.terms() {
        let mut value = Rational::from(c);
        for (x, exponent) in monomial.powers() {
            let powers =
                [point[x].numer(), point[x].denom()].map(|n| budget.power(n, &exponent.into()));
            let [Ok(numerator), Ok(denominator)] = powers else { return false };
            value *= Rational::from((numerator, denominator));
        }
        sum += value;
    }
    sum.is_zero()
}
