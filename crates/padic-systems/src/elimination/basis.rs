//! A Gröbner basis over F_p: all the pairs of least degree are reduced together, and the criteria of
//! Gebauer and Möller drop those that would reduce to zero.

use padic_core::internal::ring::Ring;

use super::{
    exponents::{Exponents, HIGHEST_DEGREE},
    field::PrimeField,
    reduction::{NormalForms, Rule, Terms, normal_forms},
};
use crate::{Cause, Result, effort::Meter, linear::Howell, multi::MultiPoly};

pub(super) struct Basis {
    variables: usize,
    rules: Vec<Rule>,
    /// The rules whose lead no other divides.
    minimal: Vec<usize>,
    pairs: Vec<Pair>,
    /// The terms of all the rules.
    terms: usize,
}

/// Two rules that rewrite the lcm of their leads, perhaps to different ends.
struct Pair {
    rules: [usize; 2],
    lcm: Exponents,
}

impl Basis {
    /// The basis of equations by increasing degree, in the `variables` that occur; `None` if it is 1.
    pub fn of(
        mut equations: &[MultiPoly],
        variables: &[usize],
        field: &PrimeField,
        meter: &mut Meter,
    ) -> Result<Option<Self>> {
        let (rules, minimal, pairs) = Default::default();
        let mut basis = Self { variables: variables.len(), rules, minimal, pairs, terms: 0 };
        loop {
            let degrees = basis.pairs.iter().map(|pair| pair.lcm.degree());
            let Some(degree) = degrees.chain(equations.first().map(MultiPoly::degree)).min() else {
                return Ok(Some(basis));
            };
            if degree > HIGHEST_DEGREE {
                return Err(meter.exhausted(Cause::Elimination));
            }
            let given;
            (given, equations) =
                equations.split_at(equations.partition_point(|f| f.degree() == degree));
            let pairs =
                Vec::from_iter(basis.pairs.extract_if(.., |pair| pair.lcm.degree() == degree));

            let tails = pairs.iter().flat_map(|pair| pair.rules).map(|i| basis.rules[i].tail.len());
            let terms = tails.chain(given.iter().map(|f| f.terms().len())).sum();
            basis.pay_for_terms(terms, field, meter)?;
            let differences = pairs.iter().map(|pair| basis.difference(pair, field));
            let polys = given.iter().map(|f| written_out(f, variables, field)).chain(differences);
            let forms = basis.normal_forms(&Vec::from_iter(polys), field, meter)?;
            for rule in independent_rules(&forms, field, meter)? {
                if rule.lead.degree() == 0 {
                    return Ok(None);
                }
                basis.pay_for_terms(rule.tail.len(), field, meter)?;
                basis.add(rule, meter)?;
            }
        }
    }

    fn pay_for_terms(&self, terms: usize, field: &PrimeField, meter: &mut Meter) -> Result<()> {
        let each = Exponents::bytes(self.variables) + field.integer_bytes();
        meter.afford(((self.terms + self.pairs.len() + terms) as u64).saturating_mul(each))?;
        meter.spend((terms * (self.variables + 8)) as u64, Cause::Elimination)
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    pub fn rules(&self) -> impl ExactSizeIterator<Item = &Rule> {
        self.minimal.iter().map(|&i| &self.rules[i])
    }

    /// Whether a power of each variable is rewritten.
    pub fn is_zero_dimensional(&self) -> bool {
        let is_power = |lead: &Exponents, variable| lead.exponent(variable) == lead.degree();
        (0..self.variables).all(|variable| self.rules().any(|rule| is_power(&rule.lead, variable)))
    }

    pub fn normal_forms(
        &self,
        polys: &[Terms],
        field: &PrimeField,
        meter: &mut Meter,
    ) -> Result<NormalForms> {
        normal_forms(polys, &Vec::from_iter(self.rules()), self.variables, field, meter)
    }

    /// The S-polynomial.
    fn difference(&self, pair: &Pair, field: &PrimeField) -> Terms {
        let [first, second] = pair.rules.map(|i| {
            let Rule { lead, tail } = &self.rules[i];
            let multiplier = pair.lcm.over(lead);
            tail.iter().map(move |(monomial, c)| (monomial.times(&multiplier), c))
        });
        let negated = second.map(|(monomial, c)| (monomial, field.scalars().neg(c)));
        first.map(|(monomial, c)| (monomial, c.clone())).chain(negated).collect()
    }

    /// Adds a rule whose lead no other rewrites, and the pairs that it makes.
    fn add(&mut self, rule: Rule, meter: &mut Meter) -> Result<()> {
        let (lead, rules) = (&rule.lead, &self.rules);
        let lcms = Vec::from_iter(self.rules().map(|other| other.lead.lcm(lead)));
        let is_coprime =
            |i: usize| lcms[i].degree() == rules[self.minimal[i]].lead.degree() + lead.degree();
        let sharing = Vec::from_iter((0..lcms.len()).filter(|&i| !is_coprime(i)));
        let comparisons = (sharing.len() + 4) * lcms.len() + self.pairs.len();
        meter.spend((comparisons * self.variables.div_ceil(8) / 4) as u64, Cause::Elimination)?;

        // A pair is needless if its lcm is reached by a chain of two smaller pairs.
        self.pairs.retain(|Pair { rules: both, lcm }| {
            !lead.divides(lcm) || both.iter().any(|&i| rules[i].lead.lcm(lead) == *lcm)
        });
        let replaces = |i: usize, j: usize| {
            lcms[i].divides(&lcms[j]) && (lcms[i] != lcms[j] || i < j || is_coprime(i))
        };
        for j in sharing.into_iter().filter(|&j| !(0..lcms.len()).any(|i| replaces(i, j))) {
            self.pairs.push(Pair { rules: [self.minimal[j], rules.len()], lcm: lcms[j].clone() });
        }
        self.minimal.retain(|&i| !lead.divides(&rules[i].lead));
        self.minimal.push(rules.len());
        self.terms += rule.tail.len();
        self.rules.push(rule);
        Ok(())
    }
}

fn written_out(f: &MultiPoly, variables: &[usize], field: &PrimeField) -> Terms {
    let terms = f.terms().iter();
    terms
        .map(|(m, c)| {
            (variables.iter().map(|&v| m.exponent(v)).collect(), field.scalars().integer(c))
        })
        .collect()
}

/// The reduced echelon form of the rows, from the largest lead down.
fn independent_rules(
    NormalForms { monomials, rows }: &NormalForms,
    field: &PrimeField,
    meter: &mut Meter,
) -> Result<Vec<Rule>> {
    let (scalars, mut rules) = (field.scalars(), Vec::new());
    if monomials.is_empty() {
        return Ok(rules);
    }
    let mut echelon = Howell::new(scalars, field.prime().value(), monomials.len());
    for entries in rows.chunks_exact(monomials.len() * scalars.width()) {
        let products = 2 * (echelon.units() + 2) * monomials.len();
        meter.spend(field.steps(products as u64) + monomials.len() as u64, Cause::Elimination)?;
        let mut row = echelon.zero_row();
        row[..entries.len()].copy_from_slice(entries);
        echelon.insert(row)?;
    }
    echelon.reduce(|column, _, tail| {
        let terms = monomials[column + 1..].iter().zip(scalars.each(tail));
        let tail = terms.filter(|(_, c)| !c.is_zero()).map(|(m, c)| (m.clone(), scalars.neg(&c)));
        rules.push(Rule { lead: monomials[column].clone(), tail: tail.collect() });
    })?;
    rules.reverse();
    Ok(rules)
}
