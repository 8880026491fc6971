//! Solving for variables that occur linearly, with a unit as their coefficient.

use std::collections::{BTreeMap, HashSet};

use padic_core::internal::base::Budget;
use rug::Integer;

use super::{Context, Equation, Problem, matrix::Jacobian, monomials_up_to};
use crate::{
    Cause, Result,
    multi::{Monomial, MultiPoly},
    thresholds::SOLVED_TERMS,
};

/// An equation of a problem, and the variable that it determines.
#[derive(Clone, Copy, Debug)]
pub struct Pivot {
    pub equation: usize,
    pub variable: usize,
}

impl Pivot {
    /// The pivots of the first equations.
    pub fn in_order(variables: Vec<usize>) -> Vec<Self> {
        let pivot = |(equation, variable)| Self { equation, variable };
        variables.into_iter().enumerate().map(pivot).collect()
    }
}

/// Equations that Hensel's lemma solves for their pivots whatever the other variables are, and the
/// problem that is left for those.
pub fn solve_for_variables(
    problem: &Problem,
    cx: &mut Context,
) -> Result<Option<(Vec<Pivot>, Problem)>> {
    if let Some(pivots) = all_linear(problem, cx)? {
        return Ok(Some((pivots, Problem::default())));
    }
    let Some(pivot) = cheapest(problem, cx)? else { return Ok(None) };
    let solved = &problem.equations()[pivot.equation].poly;
    let mut rest = Vec::new();
    for (i, equation) in problem.equations().iter().enumerate() {
        if i != pivot.equation {
            rest.push(eliminated(equation, pivot.variable, solved, cx)?);
        }
    }
    Ok(Some((vec![pivot], Problem::new(rest, cx)?)))
}

/// The pivots of a problem that is linear modulo p, where the rank is full everywhere.
fn all_linear(problem: &Problem, cx: &mut Context) -> Result<Option<Vec<Pivot>>> {
    if problem.polys().any(|f| cx.unit_terms(f).any(|(m, _)| m.degree() > 1)) {
        return Ok(None);
    }
    let reductions = Vec::from_iter(problem.polys().map(|f| f.reduced(cx.p.value())));
    let variables = MultiPoly::variables_of(&reductions);
    let entries = reductions.len() as u64 * variables.len() as u64;
    cx.pay_for_terms(entries, 0)?;
    cx.meter.spend(entries.saturating_mul(reductions.len() as u64), Cause::Elimination)?;
    let jacobian = Jacobian::new(&reductions, &variables);
    Ok(jacobian.pivots(&[], cx.p.value()).map(Pivot::in_order))
}

/// How a variable occurs in one equation.
#[derive(Clone, Copy, Default)]
struct Occurrence {
    degree: u64,
    terms: usize,
}

/// The pivot whose elimination leaves the fewest terms, if those are not too many.
fn cheapest(problem: &Problem, cx: &mut Context) -> Result<Option<Pivot>> {
    let mut candidates = Vec::new();
    for (equation, f) in problem.polys().enumerate() {
        let (linear, higher): (Vec<_>, Vec<_>) = cx.unit_terms(f).partition(|t| t.0.degree() == 1);
        let tangled: HashSet<_> =
            higher.iter().flat_map(|t| t.0.powers()).map(|(x, _)| x).collect();
        let alone = linear.iter().flat_map(|t| t.0.powers()).filter(|(x, _)| !tangled.contains(x));
        candidates.extend(alone.map(|(variable, _)| Pivot { equation, variable }));
    }
    if candidates.is_empty() {
        return Ok(None);
    }
    cx.meter.spend((candidates.len() * problem.equations().len()) as u64, Cause::Branching)?;

    let mut occurrences: BTreeMap<usize, BTreeMap<usize, Occurrence>> = BTreeMap::new();
    for (i, f) in problem.polys().enumerate() {
        cx.pay_for(f)?;
        for (variable, exponent) in f.terms().iter().flat_map(|(m, _)| m.powers()) {
            let seen = occurrences.entry(variable).or_default().entry(i).or_default();
            *seen = Occurrence { degree: seen.degree.max(exponent), terms: seen.terms + 1 };
        }
    }
    let cost = |pivot: &Pivot| {
        let (solved, users) = (&problem.equations()[pivot.equation], &occurrences[&pivot.variable]);
        let own = users[&pivot.equation];
        let others = users.iter().filter(|(i, _)| **i != pivot.equation);
        let sizes = others.map(|(&i, occurrence)| {
            let other = &problem.equations()[i];
            // The variable is known only as deeply as its equation is.
            let is_possible = own.degree == 1 && solved.depth >= other.depth;
            let size =
                size_after(&other.poly, occurrence.degree, &solved.poly, own, occurrences.len());
            let allowed = SOLVED_TERMS.max(4.0 * other.poly.terms().len() as f64);
            (is_possible && size <= allowed).then_some(size)
        });
        sizes.sum::<Option<f64>>()
    };
    let priced = candidates.into_iter().filter_map(|pivot| Some((cost(&pivot)?, pivot)));
    Ok(priced.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, pivot)| pivot))
}

/// A bound on the terms of f after a variable, of that degree in it, is solved for.
fn size_after(
    f: &MultiPoly,
    degree: u64,
    solved: &MultiPoly,
    own: Occurrence,
    variables: usize,
) -> f64 {
    let total_degree = f.degree() as f64 + degree as f64 * (solved.degree() - 1) as f64;
    if total_degree >= u64::MAX as f64 {
        return f64::INFINITY;
    }
    let rest = (solved.terms().len() - own.terms).max(1);
    let each =
        monomials_up_to(degree as f64, rest - 1) * monomials_up_to(degree as f64, own.terms - 1);
    (each * f.terms().len() as f64).min(monomials_up_to(total_degree, variables - 1))
}

/// The coefficients of f as a polynomial in one variable.
fn coefficients_in(f: &MultiPoly, variable: usize) -> BTreeMap<u64, MultiPoly> {
    let mut groups: BTreeMap<u64, Vec<(Monomial, Integer)>> = BTreeMap::new();
    for (monomial, c) in f.terms() {
        let group = groups.entry(monomial.exponent(variable)).or_default();
        group.push((monomial.with_exponent(variable, 0), c.clone()));
    }
    groups.into_iter().map(|(exponent, terms)| (exponent, MultiPoly::from_terms(terms))).collect()
}

/// The equation at x = −g/u, where `solved` is u·x + g, times the power of the unit u that clears
/// the denominators. Nothing is inverted, so exact relations between equations survive.
fn eliminated(
    equation: &Equation,
    variable: usize,
    solved: &MultiPoly,
    cx: &mut Context,
) -> Result<Equation> {
    let degree = equation.poly.degree_in(variable);
    if degree == 0 {
        return Ok(equation.clone());
    }
    let mut parts = coefficients_in(solved, variable);
    let [g, u] = [0, 1].map(|exponent| parts.remove(&exponent).unwrap_or_default());
    let (root, modulus) = (g.negated(), equation.depth.modulus(&cx.p));
    let mut terms = Vec::new();
    for (exponent, coefficient) in coefficients_in(&equation.poly, variable) {
        let (modulus, budget) = (modulus.as_ref(), &mut Budget::default());
        let mut product = coefficient;
        for (base, exponent) in [(&root, exponent), (&u, degree - exponent)] {
            let power = base.pow(exponent, modulus, budget)?;
            cx.pay_for_product(&power, if exponent > 2 { &power } else { &product })?;
            cx.pay_for_product(&product, &power)?;
            product = product.mul(&power, modulus, budget)?;
        }
        terms.extend(product.into_terms());
    }
    Ok(Equation { depth: equation.depth, poly: MultiPoly::from_terms(terms) })
}
