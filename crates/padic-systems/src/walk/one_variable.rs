//! Problems in one variable, which go to the solvers for those.

use padic_core::{
    IntPoly, Prime, PrimePower,
    internal::{base::bits, ring::power},
};
use padic_sparse::internal::Task;
use rootsets::{PadicRoot, RootCounts, RootSet};

use super::Goal;
use crate::{
    Cause, Result,
    effort::Meter,
    local::{Context, Depth, Equation, Measure, Problem, common_divisor},
    thresholds::{NODE_STEPS, ONE_VARIABLE_STEPS, ROOT_FINDING_STEPS},
};

/// The roots of a problem in one variable, in the cheapest form that serves the goal.
#[derive(Clone, Debug)]
pub enum Roots {
    Counts(RootCounts),
    Classes { variable: usize, set: RootSet },
    Exact { variable: usize, root: Option<PadicRoot> },
}

impl Roots {
    /// The roots, if the problem has one variable and no cheaper step.
    pub fn of(problem: &Problem, goal: Goal, cx: &mut Context) -> Result<Option<Self>> {
        let is_linear = problem.equations()[0].poly.degree() == 1;
        let Some(variable) = problem.only_variable().filter(|_| !is_linear) else {
            return Ok(None);
        };
        problem.polys().try_for_each(|f| cx.pay_for(f))?;
        problem
            .equations()
            .iter()
            .try_for_each(|e| cx.meter.spend(price(e, &cx.p), Cause::Branching))?;
        let Depth::Digits(deepest) = problem.equations()[0].depth else {
            let f = common_divisor(problem, cx)?.to_univariate()?;
            return Ok(Some(Self::Exact { variable, root: integral_root(&f, cx)? }));
        };
        let modulus = cx.p.pow(deepest)?;
        Ok(match (goal, problem.equations()) {
            (Goal::Count | Goal::Series, [only]) => {
                let f = only.poly.to_univariate()?;
                let sparse = || padic_sparse::root_counts(&f, &modulus);
                let dense = || rootsets::root_counts(&f, &modulus);
                cx.meter.hold(2 * bits(modulus.value()) / 8)?;
                Some(Self::Counts(Task::Congruence.choose(&f, &cx.p, sparse, dense)?))
            }
            // Common roots would have to be found afresh for each power of p.
            (Goal::Series, _) => None,
            (_, equations) => {
                let set = common_roots(equations, &modulus)?;
                cx.meter
                    .hold((set.classes().len() as u64 + 1) * (64 + bits(modulus.value()) / 4))?;
                Some(Self::Classes { variable, set })
            }
        })
    }

    /// The measure of the roots with the depth lowered by `deficit`, which only counts may have.
    pub fn measure(&self, deficit: u64) -> Measure {
        match self {
            Self::Counts(counts) => {
                let digits = counts.modulus().exponent() - deficit;
                Measure::new(counts.get(digits).unwrap_or_default(), digits)
            }
            Self::Classes { set, .. } => Measure::new(set.count(), set.modulus().exponent()),
            Self::Exact { .. } => Measure::default(),
        }
    }

    /// The measures of the classes, one by one.
    pub fn shares(&self) -> Vec<Measure> {
        let Self::Classes { set, .. } = self else { return Vec::new() };
        set.classes().iter().map(|class| Measure::new(1, class.exponent())).collect()
    }
}

/// The steps of finding and lifting the roots of an equation.
fn price(Equation { depth, poly }: &Equation, p: &Prime) -> u64 {
    let size = bits(p.value());
    let finding = poly.degree().saturating_mul(ROOT_FINDING_STEPS * size * size.div_ceil(64));
    let lifting =
        8 * poly.terms().len() as u64 * Meter::product_steps(size * depth.digits().unwrap_or(1));
    (NODE_STEPS + lifting).saturating_add(finding).min(ONE_VARIABLE_STEPS)
}

fn integral_root(f: &IntPoly, cx: &Context) -> Result<Option<PadicRoot>> {
    let sparse = || padic_sparse::padic_roots(f, &cx.p);
    let dense = || rootsets::padic_integer_roots(f, &cx.p);
    let roots = Task::PadicRoots.choose(f, &cx.p, sparse, dense)?;
    Ok(roots.into_iter().find(|root| root.valuation().finite().is_none_or(|v| v >= 0)))
}

/// The residues modulo the deepest equation's modulus that satisfy them all.
fn common_roots(equations: &[Equation], modulus: &PrimePower) -> Result<RootSet> {
    let (p, mut common) = (modulus.prime(), None::<RootSet>);
    for Equation { depth, poly } in equations {
        // Times a power of p, a shallower equation is one modulo the deepest modulus.
        let missing = modulus.exponent() - depth.digits().unwrap_or(0);
        let f = if missing == 0 {
            poly.to_univariate()?
        } else {
            poly.scaled(&power(p, missing)).to_univariate()?
        };
        let sparse = || padic_sparse::roots_mod_prime_power(&f, modulus);
        let dense = || rootsets::roots_mod_prime_power(&f, modulus);
        let roots = Task::Congruence.choose(&f, p, sparse, dense)?;
        let set = match common {
            Some(earlier) => earlier.intersection(&roots)?,
            None => roots,
        };
        if set.is_empty() {
            return Ok(set);
        }
        common = Some(set);
    }
    Ok(common.unwrap_or_else(|| RootSet::full(modulus)))
}
