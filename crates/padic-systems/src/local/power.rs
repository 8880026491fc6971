//! Recognising perfect powers, all of whose zeros are singular.

use padic_core::internal::base::Budget;
use rug::Integer;

use super::{Context, monomials_up_to};
use crate::{
    Result,
    multi::{MultiPoly, Term},
    thresholds::SOLVED_TERMS,
};

/// Some g and m ≥ 2 with f = ±g^m, for a primitive f.
pub fn perfect_root(f: &MultiPoly, cx: &mut Context) -> Result<Option<(MultiPoly, u64)>> {
    if let [(monomial, _)] = f.terms() {
        let index = monomial.powers().fold(Integer::new(), |gcd, (_, e)| gcd.gcd(&e.into()));
        let index = index.to_u64().filter(|&index| index > 1);
        let root = |index| MultiPoly::term(monomial.lowered(|_, e| e / index), 1.into());
        return Ok(index.map(|index| (root(index), index)));
    }
    let [(first, lead), .., (last, _)] = f.terms() else { return Ok(None) };
    // An m-th power of several terms has more than m.
    let most = first.degree().min(f.terms().len() as u64 - 1).min(u32::MAX.into());
    for index in 2..=most {
        if first.powers().chain(last.powers()).all(|(_, exponent)| exponent % index == 0) {
            let positive = if lead.is_negative() { f.negated() } else { f.clone() };
            if let Some(root) = root(&positive, index, cx)? {
                return Ok(Some((root, index)));
            }
        }
    }
    Ok(None)
}

/// The root of that index, term by term from the top.
fn root(f: &MultiPoly, index: u64, cx: &mut Context) -> Result<Option<MultiPoly>> {
    let Some((top, lead)) = f.terms().first() else { return Ok(None) };
    let (lead_root, remainder) = lead.clone().root_rem(Integer::new(), index as u32);
    if !remainder.is_zero() {
        return Ok(None);
    }
    // A new term t changes the power by index·top^(index − 1)·t, and by lower terms.
    let slope = Integer::from(lead.div_exact_ref(&lead_root)) * index;
    let slope_monomial = top.lowered(|_, exponent| exponent - exponent / index);
    let next_term = |(monomial, c): &Term| {
        let quotient = monomial.divided_by(&slope_monomial).filter(|_| c.is_divisible(&slope))?;
        Some(MultiPoly::term(quotient, c.div_exact_ref(&slope).into()))
    };
    let mut root = MultiPoly::term(top.lowered(|_, exponent| exponent / index), lead_root);
    while root.terms().len() < f.terms().len() && root.height() <= f.height() {
        let size = monomials_up_to(index as f64, root.terms().len() - 1);
        if size > SOLVED_TERMS.max(4.0 * f.terms().len() as f64) {
            break;
        }
        cx.pay_for_terms(index * size as u64, f.height())?;
        let error = f.minus(&root.pow(index, None, &mut Budget::default())?);
        let Some(term) = error.terms().first() else { return Ok(Some(root)) };
        let Some(next) = next_term(term) else { break };
        root = root.plus(&next);
    }
    Ok(None)
}
