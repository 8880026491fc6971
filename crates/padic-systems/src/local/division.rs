//! Subtracting polynomial multiples of one equation from another.

use rug::Integer;

use super::{Context, Equation, Problem, problem::content};
use crate::{
    Result,
    multi::{Monomial, MultiPoly, Term},
};

/// Whether a division may raise the degree, through the terms of a divisor that are 0 modulo p.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Growth {
    Allowed,
    Forbidden,
}

/// An equivalent problem, if some equation is modulo p a sum of multiples of others as deep. The
/// rank of such a system is full nowhere, so it would branch at every zero.
pub fn with_multiples_removed(
    problem: &Problem,
    growth: Growth,
    cx: &mut Context,
) -> Result<Option<Problem>> {
    let equations = problem.equations();
    let leading = |f| cx.unit_terms(f).next();
    let leads = Vec::from_iter(problem.polys().map(leading));
    'equations: for (i, equation) in equations.iter().enumerate() {
        let divisor_of = |term: &Term| {
            let mut others = equations.iter().zip(&leads).enumerate().filter(|(j, _)| *j != i);
            others.find_map(|(_, (other, lead))| {
                let (monomial, c) = (*lead)?;
                let keeps_degree = monomial.degree() == other.poly.degree();
                let is_allowed = growth == Growth::Allowed || keeps_degree;
                let quotient = term.0.divided_by(monomial)?;
                (is_allowed && other.depth >= equation.depth).then_some((&other.poly, c, quotient))
            })
        };
        if leads[i].and_then(divisor_of).is_none() {
            continue;
        }
        let (mut poly, modulus) = (equation.poly.clone(), equation.depth.modulus(&cx.p));
        while let Some(term) = { cx.unit_terms(&poly).next() } {
            let Some((divisor, lead, quotient)) = divisor_of(term) else { continue 'equations };
            poly = cancelled(&poly, &term.1, divisor, lead, quotient, cx)?;
            poly = poly.into_reduced(modulus.as_ref());
        }
        let mut equations = equations.to_vec();
        equations[i] = Equation { depth: equation.depth, poly };
        return Problem::new(equations, cx).map(Some);
    }
    Ok(None)
}

/// lead·f − c·quotient·divisor.
fn cancelled(
    f: &MultiPoly,
    c: &Integer,
    divisor: &MultiPoly,
    lead: &Integer,
    quotient: Monomial,
    cx: &mut Context,
) -> Result<MultiPoly> {
    cx.pay_for(f)?;
    cx.pay_for(divisor)?;
    cx.meter.afford(2 * f.footprint())?;
    let mut terms = f.scaled(lead).into_terms();
    for (monomial, d) in divisor.terms() {
        terms.push((monomial.checked_mul(&quotient)?, -Integer::from(c * d)));
    }
    Ok(MultiPoly::from_terms(terms))
}

/// A greatest common divisor over Q of polynomials in one and the same variable.
pub fn common_divisor(problem: &Problem, cx: &mut Context) -> Result<MultiPoly> {
    let mut f = MultiPoly::default();
    for poly in problem.polys() {
        let mut g = poly.clone();
        while let Some((monomial, lead)) = g.terms().first() {
            while let Some((top, c)) = f.terms().first()
                && let Some(quotient) = top.divided_by(monomial)
            {
                let rest = cancelled(&f, c, &g, lead, quotient, cx)?;
                let content = content(&rest);
                f = rest.map_coefficients(|c| c.div_exact_ref(&content).into());
            }
            std::mem::swap(&mut f, &mut g);
        }
    }
    Ok(f)
}
