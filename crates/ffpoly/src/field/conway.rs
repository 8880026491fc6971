//! Conway polynomials, from their definition.
//!
//! That of degree n over GF(p) is the first monic primitive polynomial whose root has a root of
//! that of degree d as its norm to GF(p^d), for each divisor d. Polynomials are ordered by the
//! elementary symmetric functions of their roots, as numbers in 0..p, with the trace first.
//!
//! With L the least common multiple of the p^d − 1, about one polynomial in L has those norms, and
//! (p^n − 1)/L elements of the field do. The shorter search is made, as Heath and Loehr propose.

use std::{collections::BTreeMap, sync::Arc};

use padic_core::{
    Factorization, Prime, Result, Stage,
    internal::{
        base::{bits, checkpoint},
        number::{Cosets, Cyclic, Group},
        ring::{Ring, power},
    },
};
use rug::Integer;

use super::{
    irreducible::{find_irreducible, is_irreducible},
    polys::FieldPolys,
    radicals::nth_root,
    recurrence::minimal_polynomial,
    roots::roots,
    units::{FieldUnits, order_of_x},
};
use crate::{
    algorithm::{composition::compose, reducer::Reducer},
    coefficient::Scalar,
    dense::{Dense, Tuning},
};

/// The most that one degree may be expected to cost: its candidates, times the products for each,
/// times the words of an element.
pub const EFFORT: u64 = 1 << 29;

/// How to find the polynomial of one degree.
pub struct Plan {
    degree: usize,
    /// The degrees of the maximal subfields.
    subfields: Vec<usize>,
    is_by_elements: bool,
    /// The number of candidates that is expected.
    candidates: Integer,
}

impl Plan {
    /// The plans for the divisors of n from the least, unless one is past the effort.
    pub fn all(p: &Prime, n: usize) -> Option<Vec<Self>> {
        let divisors = Vec::from_iter((1..=n).filter(|d| n.is_multiple_of(*d)));
        divisors.iter().map(|&degree| Self::new(p, degree, &divisors)).collect()
    }

    fn new(p: &Prime, degree: usize, divisors: &[usize]) -> Option<Self> {
        let is_below = |d: usize, n: usize| d < n && n.is_multiple_of(d);
        let is_maximal = |&d: &usize| {
            is_below(d, degree) && !divisors.iter().any(|&e| is_below(d, e) && is_below(e, degree))
        };
        let subfields = Vec::from_iter(divisors.iter().copied().filter(is_maximal));
        let units = |d: usize| power(p, d as u64) - 1u32;
        let common = subfields.iter().fold(units(1), |lcm, &d| lcm.lcm(&units(d)));

        // The norm to GF(p) fixes the constant term. Each other norm may be any of d conjugates.
        let conjugates = if let [d] = subfields[..] { d } else { degree };
        let polynomials = &common / units(1) * (degree / conjugates);
        let elements = units(degree) / common;
        let is_by_elements = degree > 1 && elements < polynomials;
        let candidates = if is_by_elements { elements } else { polynomials };
        let (products, words) =
            (degree as u64 + bits(p.value()), bits(&units(degree)).div_ceil(64));
        let is_affordable = Integer::from(&candidates * products) * words <= EFFORT;
        is_affordable.then_some(Self { degree, subfields, is_by_elements, candidates })
    }

    fn report(&self, tried: usize) -> Result<()> {
        checkpoint(Stage::Enumeration, tried, self.candidates.to_usize_wrapping().max(tried + 1))
    }
}

/// The Conway polynomial of the last of the `plans`, over a prime field.
pub fn conway(
    prime: &Arc<FieldPolys>,
    plans: &[Plan],
    known: Option<&Factorization>,
) -> Result<Dense> {
    let norm = FieldUnits::new(prime).least_generator(known)?;
    let linear = prime.linear(&prime.scalars().neg(&norm));
    let mut search = Search { prime, known, norm, found: BTreeMap::from([(1, linear)]) };
    for plan in &plans[1..] {
        let f = match plan.is_by_elements {
            true => search.among_elements(plan)?,
            false => search.among_polynomials(plan)?,
        };
        search.found.insert(plan.degree, f);
    }
    Ok(search.found.pop_last().expect("degree 1 is there").1)
}

struct Search<'a> {
    prime: &'a Arc<FieldPolys>,
    known: Option<&'a Factorization>,
    /// The least primitive root, which is the norm of every root to GF(p).
    norm: Scalar,
    /// The polynomials of lower degrees.
    found: BTreeMap<usize, Dense>,
}

impl Search<'_> {
    /// p^degree − 1.
    fn units(&self, degree: usize) -> Integer {
        power(self.prime.characteristic(), degree as u64) - 1u32
    }

    /// The i-th symmetric function of the roots is the coefficient of x^(n − i), times this sign.
    fn signed(&self, i: usize, c: Scalar) -> Scalar {
        if i % 2 == 1 { self.prime.scalars().neg(&c) } else { c }
    }

    fn among_polynomials(&self, plan: &Plan) -> Result<Dense> {
        let (prime, k, n) = (&**self.prime, self.prime.scalars(), plan.degree);
        let mut coefficients = vec![k.zero(); n + 1];
        (coefficients[0], coefficients[n]) = (self.signed(n, self.norm.clone()), k.one());
        for tried in 0.. {
            plan.report(tried)?;
            let f = prime.poly(coefficients.iter().flat_map(|c| c.iter().copied()).collect());
            if is_irreducible(prime, f.clone())?
                && self.has_the_norms(plan, &f)?
                && order_of_x(prime, f.clone(), n, self.known)? == self.units(n)
            {
                return Ok(f);
            }
            // The symmetric functions count up, the last one fastest.
            for (exponent, c) in coefficients.iter_mut().enumerate().skip(1) {
                *c = k.add(c, &self.signed(n - exponent, k.one()));
                if !c.is_zero() {
                    break;
                }
            }
        }
        unreachable!("there is a Conway polynomial of every degree")
    }

    fn has_the_norms(&self, plan: &Plan, f: &Dense) -> Result<bool> {
        let prime = &**self.prime;
        let f = Reducer::new(prime, f.clone());
        for &d in plan.subfields.iter().rev().filter(|&&d| d > 1) {
            let exponent = self.units(plan.degree) / self.units(d);
            let norm = f.pow_linear(prime, &prime.scalars().zero(), &exponent)?;
            if !compose(prime, &f, &self.found[&d], &norm)?.is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn among_elements(&self, plan: &Plan) -> Result<Dense> {
        let (prime, n) = (&**self.prime, plan.degree);
        let field =
            FieldPolys::extension(self.prime, &find_irreducible(prime, n)?, Tuning::default());
        let units = FieldUnits::new(&field);
        let order = units.size(self.known)?.factored()?;
        let Radical { index, radicand } = self.norm_equation(plan, &field)?;
        let first = nth_root(&field, &radicand, &index)?.expect("the Conway polynomial has a root");

        let mut least: Option<(Vec<Integer>, Dense)> = None;
        let candidates = Cosets::within(units.clone(), &index, Integer::ONE)?.times(&first);
        for (tried, candidate) in candidates.enumerate() {
            plan.report(tried)?;
            let f = minimal_polynomial(&field, &candidate)?;
            if f.degree() < n {
                continue;
            }
            let function =
                |i| prime.scalars().number(&self.signed(i, prime.coefficient(&f, n - i)));
            let functions = (1..n).map(function);
            let is_less = |(best, _): &(Vec<_>, _)| functions.clone().lt(best.iter().cloned());
            if least.as_ref().is_none_or(is_less) && units.is_generator(&candidate, &order) {
                least = Some((functions.collect(), f));
            }
        }
        Ok(least.expect("there is a Conway polynomial of every degree").1)
    }

    /// An equation whose solutions are, up to conjugates, the elements that have the right norms.
    fn norm_equation(&self, plan: &Plan, field: &FieldPolys) -> Result<Radical> {
        let units = FieldUnits::new(field);
        let mut equation =
            Radical { index: units.order().clone(), radicand: field.scalars().one() };
        for &d in &plan.subfields {
            let index = units.order() / self.units(d);
            let norms = roots(field, field.include(&self.found[&d]))?.into_iter();
            let mut choices = norms.map(|(radicand, _)| Radical { index: index.clone(), radicand });
            let both = choices.find_map(|choice| equation.and(&units, &choice));
            equation = both.expect("the lower polynomials agree on their common subfields");
        }
        Ok(equation)
    }
}

/// x^index = radicand, for a unit x.
struct Radical {
    index: Integer,
    radicand: Scalar,
}

impl Radical {
    /// The one equation that says both, unless they contradict each other.
    fn and(&self, units: &FieldUnits, other: &Self) -> Option<Self> {
        let k = units.ring();
        let (index, s, t) = self.index.extended_gcd_ref(&other.index).into();
        let raised = |a, exponent: Integer| k.pow(a, &exponent.modulo(units.order()));
        let radicand = k.mul(&raised(&self.radicand, s), &raised(&other.radicand, t));
        let both = Self { index, radicand };
        let follows = |given: &Self| {
            k.pow(&both.radicand, &Integer::from(&given.index / &both.index)) == given.radicand
        };
        (follows(self) && follows(other)).then_some(both)
    }
}
