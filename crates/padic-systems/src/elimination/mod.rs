//! The zeros modulo p of a system that has finitely many, with no search.
//!
//! A Gröbner basis gives a polynomial that one variable must satisfy. Each of its roots leaves a
//! system in fewer variables, so repeated zeros and zeros that share a coordinate need no special case.

mod basis;
mod eliminant;
mod exponents;
mod field;
mod reduction;
#[cfg(test)]
mod tests;

use std::collections::HashMap;

use padic_core::Prime;
use rug::Integer;

use self::{basis::Basis, field::PrimeField};
use crate::{
    Cause, Result,
    effort::Meter,
    multi::{Monomial, MultiPoly},
};

/// The steps that it takes to rewrite one term, beside the arithmetic.
const TERM_STEPS: u64 = 16;

/// The values that one variable may have, and the equations that each is to be put in.
struct Choice {
    variable: usize,
    values: Vec<Integer>,
    equations: Vec<MultiPoly>,
}

enum Step {
    NoZero,
    NoEquation,
    NotFinite,
    Choose(Choice),
}

/// All the zeros in F_p^variables, sorted, with coordinates in 0..p.
///
/// They are always given if they are finitely many over the algebraic closure, and otherwise the
/// answer may be `None`.
pub fn zeros(
    equations: &[MultiPoly],
    variables: usize,
    p: &Prime,
    meter: &mut Meter,
) -> Result<Option<Vec<Vec<Integer>>>> {
    let field = PrimeField::new(p);
    let mut equations = equations.iter().map(|f| folded(f, p)).collect::<Result<Vec<_>>>()?;
    let (mut found, mut point) = (Vec::new(), vec![Integer::new(); variables]);
    let mut choices: Vec<(Choice, u64)> = Vec::new();
    let point_bytes = variables as u64 * field.integer_bytes();
    loop {
        match step(equations, variables - choices.len(), &field, meter)? {
            Step::NoZero => {}
            Step::NoEquation if choices.len() == variables => found.push(point.clone()),
            Step::NoEquation | Step::NotFinite => return Ok(None),
            Step::Choose(choice) => {
                let before = choices.last().map_or(0, |(_, held)| *held);
                let held = before + choice.equations.iter().map(MultiPoly::footprint).sum::<u64>();
                choices.push((choice, held));
            }
        }
        while choices.pop_if(|(choice, _)| choice.values.is_empty()).is_some() {}
        let Some((choice, held)) = choices.last_mut() else { break };
        meter.afford(*held + found.len() as u64 * point_bytes)?;
        point[choice.variable] = choice.values.pop().expect("spent choices are gone");
        equations =
            fixed(&choice.equations, choice.variable, &point[choice.variable], &field, meter)?;
    }
    found.sort_unstable();
    Ok(Some(found))
}

/// Finds the values of one more variable, among the `open` ones that have none yet.
fn step(
    mut equations: Vec<MultiPoly>,
    open: usize,
    field: &PrimeField,
    meter: &mut Meter,
) -> Result<Step> {
    equations.retain(|f| !f.is_zero());
    equations.sort_by_key(MultiPoly::degree);
    match equations.first() {
        None => return Ok(Step::NoEquation),
        Some(f) if f.degree() == 0 => return Ok(Step::NoZero),
        Some(_) => {}
    }
    let occurring = Vec::from_iter(equations.iter().map(MultiPoly::variables));
    if let Some(alone) = occurring.iter().find(|variables| variables.len() == 1) {
        let alike = equations.iter().zip(&occurring).filter(|(_, variables)| *variables == alone);
        let values = field.common_roots(alike.map(|(f, _)| f), meter)?;
        return Ok(Step::Choose(Choice { variable: alone[0], values, equations }));
    }

    let mut variables = occurring.concat();
    variables.sort_unstable();
    variables.dedup();
    let Some(basis) = Basis::of(&equations, &variables, field, meter)? else {
        return Ok(Step::NoZero);
    };
    if variables.len() < open || !basis.is_zero_dimensional() {
        return Ok(Step::NotFinite);
    }
    let values = eliminant::last_coordinates(&basis, field, meter)?;
    Ok(Step::Choose(Choice { variable: variables[variables.len() - 1], values, equations }))
}

/// The same function on F_p, with each exponent below p.
fn folded(f: &MultiPoly, p: &Prime) -> Result<MultiPoly> {
    let Some(period) = p.value().to_u64().map(|p| p - 1).filter(|&period| period < f.degree())
    else {
        return Ok(f.reduced(p.value()));
    };
    let fold = |(monomial, c): &(Monomial, Integer)| {
        let powers = monomial.powers().map(|(variable, e)| (variable, (e - 1) % period + 1));
        Ok((Monomial::from_powers(powers)?, c.clone()))
    };
    let terms = f.terms().iter().map(fold).collect::<Result<Vec<_>>>()?;
    Ok(MultiPoly::from_terms(terms).into_reduced(Some(p.value())))
}

/// The equations with a value in place of one variable.
fn fixed(
    equations: &[MultiPoly],
    variable: usize,
    value: &Integer,
    field: &PrimeField,
    meter: &mut Meter,
) -> Result<Vec<MultiPoly>> {
    let (p, mut powers) = (field.prime().value(), HashMap::new());
    let mut fix = |f: &MultiPoly| {
        let terms = f.terms().len() as u64;
        let products = terms * u64::from(2 + f.degree().ilog2());
        meter.spend(terms * TERM_STEPS + field.steps(products), Cause::Elimination)?;
        let fixed = f.terms().iter().map(|(monomial, c)| {
            let power = powers.entry(monomial.exponent(variable)).or_insert_with_key(|&exponent| {
                value.clone().pow_mod(&Integer::from(exponent), p).expect("it is not negative")
            });
            (monomial.with_exponent(variable, 0), Integer::from(c * &*power))
        });
        Ok(MultiPoly::from_terms(fixed).into_reduced(Some(p)))
    };
    equations.iter().map(&mut fix).collect()
}
