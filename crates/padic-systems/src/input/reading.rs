//! Evaluating texts as polynomials in several variables, over Z or modulo n.

use padic_core::internal::{
    base::{Budget, bits},
    poly::{Fraction, Fractions, IntegersModulo, Numerator},
    text::{Algebra, Declared, Notation, Outcome, Refusal, Statement, Statements},
};
use rug::Integer;

use crate::{Error, Result, multi::MultiPoly};

/// Reads equations, all of which share one budget of size.
pub(super) struct Reader {
    rationals: Fractions<MultiPoly>,
    budget: Budget,
}

impl Default for Reader {
    fn default() -> Self {
        Self { rationals: Fractions::in_names_from(0), budget: Budget::default() }
    }
}

impl Reader {
    /// The equations over Z, where every division must be exact.
    pub fn equations(&mut self, statements: &Statements) -> Result<Vec<MultiPoly>> {
        for statement in statements.equations.iter().chain(&statements.moduli) {
            if let Some(modulus) = statement.modulus() {
                let problem = "the text has a modulus, which a System or an IntMultiPoly cannot \
                               keep; read it as Congruences";
                return Err(statement.explain(modulus.refuse(problem)).into());
            }
        }
        let integral = |statement: &Statement| {
            let value = statement.evaluate(&mut self.rationals)?;
            let integral = value.into_integral("its modulus, as Congruences");
            Ok(integral.map_err(|refusal| statement.explain(refusal))?)
        };
        statements.equations.iter().map(integral).collect()
    }

    pub fn only_equation(&mut self, text: &str, statements: &Statements) -> Result<MultiPoly> {
        let problem = "expected one polynomial; read a list of equations as a System";
        match &statements.equations[..] {
            [] => Err(Refusal::new(problem).in_text(text).into()),
            [_] => Ok(self.equations(statements)?.remove(0)),
            [_, second, ..] => Err(second.explain(second.value().refuse(problem)).into()),
        }
    }

    /// One equation modulo n, with which every modulus in it must agree.
    ///
    /// It is computed modulo n, so that nothing grows. If that fails it is computed over Q, where a
    /// divisor that is no unit may cancel.
    pub fn equation_modulo(&mut self, statement: &Statement, n: &Integer) -> Result<MultiPoly> {
        let mut ring = Modular { n, constants: IntegersModulo::new(n)?, budget: &mut self.budget };
        statement.check_moduli(&mut ring)?;
        let fault = match statement.value().evaluate(&mut ring) {
            Err(fault @ Refusal::Text { .. }) => fault,
            value => return Ok(value.map_err(|limit| statement.explain(limit))?),
        };
        let inverted = |value: Fraction<MultiPoly>| {
            Some((Integer::from(value.denominator().invert_ref(n)?), value.numerator))
        };
        let value = match statement.value().evaluate(&mut self.rationals) {
            Err(Refusal::Other(error)) if *error == padic_core::Error::Cancelled => Err(*error)?,
            value => value.ok().and_then(inverted),
        };
        let (scale, numerator) = value.ok_or_else(|| statement.explain(fault))?;
        self.budget.spend(numerator.terms().len() as u128 * u128::from(bits(&scale)))?;
        Ok(numerator.scaled(&scale).into_reduced(Some(n)))
    }
}

/// A power of a polynomial that is not constant.
fn power(
    f: &MultiPoly,
    e: &Integer,
    n: Option<&Integer>,
    budget: &mut Budget,
) -> Outcome<MultiPoly> {
    e.to_u64().ok_or(Error::DegreeTooLarge).and_then(|e| f.pow(e, n, budget)).map_err(Refusal::from)
}

impl Numerator for MultiPoly {
    fn constant(value: Integer) -> Self {
        Self::constant(value)
    }

    fn variable(index: usize) -> Option<Self> {
        Some(Self::variable(index))
    }

    fn value(&self) -> Option<&Integer> {
        self.as_constant()
    }

    fn common_divisor(&self) -> Integer {
        self.terms().iter().fold(Integer::new(), |gcd, (_, c)| gcd.gcd(c))
    }

    fn quotient(&self, divisor: &Integer) -> Self {
        self.map_coefficients(|c| c.div_exact_ref(divisor).into())
    }

    fn negative(self) -> Self {
        self.negated()
    }

    fn total(summands: impl Iterator<Item = Self>) -> Self {
        Self::from_terms(summands.flat_map(Self::into_terms))
    }

    fn product(&self, other: &Self, budget: &mut Budget) -> Outcome<Self> {
        self.mul(other, None, budget).map_err(Refusal::from)
    }

    fn power(&self, exponent: &Integer, budget: &mut Budget) -> Outcome<Self> {
        match self.as_constant() {
            Some(c) => Ok(Self::constant(budget.power(c, exponent)?)),
            None => power(self, exponent, None, budget),
        }
    }
}

/// Polynomials modulo n.
struct Modular<'a> {
    n: &'a Integer,
    constants: IntegersModulo<'a>,
    budget: &'a mut Budget,
}

impl Modular<'_> {
    /// A computed constant, which may be as long as n however short its text is.
    fn keep(&mut self, c: Integer) -> Outcome<MultiPoly> {
        self.budget.spend(bits(&c).into())?;
        Ok(MultiPoly::constant(c))
    }
}

impl Algebra for Modular<'_> {
    type Value = MultiPoly;

    fn number(&mut self, n: &Integer, notation: Notation) -> Outcome<MultiPoly> {
        self.constants.number(n, notation).map(MultiPoly::constant)
    }

    fn name(&mut self, slot: usize) -> Outcome<MultiPoly> {
        Ok(MultiPoly::variable(slot).into_reduced(Some(self.n)))
    }

    fn negative(&mut self, f: MultiPoly) -> MultiPoly {
        f.negated().into_reduced(Some(self.n))
    }

    fn sum(&mut self, terms: Vec<MultiPoly>) -> Outcome<MultiPoly> {
        Ok(MultiPoly::total(terms.into_iter()).into_reduced(Some(self.n)))
    }

    fn multiply(&mut self, f: &MultiPoly, g: &MultiPoly) -> Outcome<MultiPoly> {
        f.mul(g, Some(self.n), self.budget).map_err(Refusal::from)
    }

    fn power(&mut self, f: &MultiPoly, exponent: &Integer) -> Outcome<MultiPoly> {
        let Some(c) = f.as_constant() else { return power(f, exponent, Some(self.n), self.budget) };
        let power = self.constants.power(c, exponent)?;
        self.keep(power)
    }

    fn inverse(&mut self, divisor: &MultiPoly, offset: usize) -> Outcome<MultiPoly> {
        let c = divisor.as_constant().ok_or_else(|| Refusal::new("a divisor must be a number"))?;
        let inverse = self.constants.inverse(c, offset)?;
        self.keep(inverse)
    }

    fn accept(&mut self, declared: Declared) -> Outcome<Notation> {
        self.constants.accept(declared)
    }
}
