//! Evaluating texts as polynomials in several variables, over Q or modulo n.

use padic_core::internal::{
    base::{Budget, bits, fold_balanced},
    poly::IntegersModulo,
    text::{Algebra, Declared, Notation, Outcome, Refusal, Statement, Statements},
};
use rug::Integer;

use crate::{Error, Result, multi::MultiPoly};

/// Reads equations, all of which share one budget of size.
#[derive(Default)]
pub(super) struct Reader {
    budget: Budget,
}

impl Reader {
    /// The equations over Z, where every division must be exact.
    pub fn equations(&mut self, statements: &Statements) -> Result<Vec<MultiPoly>> {
        let mut ring = Fractions { modulus: None, budget: &mut self.budget };
        statements.moduli.iter().try_for_each(|modulus| modulus.check_moduli(&mut ring))?;
        let integral = |statement: &Statement| {
            let Fraction { numerator, denominator } = statement.evaluate(&mut ring)?;
            let Some(Denominator { offset, .. }) = denominator else { return Ok(numerator) };
            let problem = "this division is not exact; clear the denominators first, or read the \
                           text as Congruences";
            Err(statement.explain(Refusal::at(offset, problem)).into())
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
        let mut residues = IntegersModulo::new(n)?;
        statement.check_moduli(&mut residues)?;
        let mut ring = Fractions { modulus: Some((n, residues)), budget: &mut self.budget };
        let fault = match statement.value().evaluate(&mut ring) {
            Ok(value) => return Ok(value.numerator),
            Err(fault @ Refusal::Text { .. }) => fault,
            Err(limit) => return Err(statement.explain(limit).into()),
        };
        ring.modulus = None;
        let reduced = |value: Fraction| {
            let inverse = value.denominator().invert_ref(n)?.into();
            Some(value.numerator.scaled(&inverse).reduced(n))
        };
        let value = match statement.value().evaluate(&mut ring) {
            Err(Refusal::Other(error)) if *error == padic_core::Error::Cancelled => Err(*error)?,
            value => value.ok().and_then(reduced),
        };
        Ok(value.ok_or_else(|| statement.explain(fault))?)
    }
}

struct Fraction {
    numerator: MultiPoly,
    /// There is none modulo n.
    denominator: Option<Denominator>,
}

#[derive(Clone)]
struct Denominator {
    /// Above 1, and prime to the content of the numerator.
    value: Integer,
    /// The place of a division that brought it in.
    offset: usize,
}

impl Fraction {
    fn whole(numerator: MultiPoly) -> Self {
        Self { numerator, denominator: None }
    }

    /// The quotient in lowest terms, for a positive divisor.
    fn new(numerator: MultiPoly, divisor: Option<Denominator>) -> Self {
        let Some(Denominator { value, offset }) = divisor else { return Self::whole(numerator) };
        let common = numerator.terms().iter().fold(value.clone(), |gcd, (_, c)| gcd.gcd(c));
        let denominator = (value != common).then(|| Denominator { value: value / &common, offset });
        Self { numerator: numerator.map_coefficients(|c| (c / &common).into()), denominator }
    }

    fn denominator(&self) -> &Integer {
        self.denominator.as_ref().map_or(Integer::ONE, |denominator| &denominator.value)
    }
}

/// Polynomials over Q, or modulo n.
struct Fractions<'a> {
    modulus: Option<(&'a Integer, IntegersModulo<'a>)>,
    budget: &'a mut Budget,
}

impl<'a> Fractions<'a> {
    fn n(&self) -> Option<&'a Integer> {
        self.modulus.as_ref().map(|(n, _)| *n)
    }

    fn reduced(&self, f: MultiPoly) -> Fraction {
        Fraction::whole(f.into_reduced(self.n()))
    }

    fn power_of_numerator(&mut self, f: &MultiPoly, exponent: &Integer) -> Outcome<MultiPoly> {
        let Some(c) = f.as_constant() else {
            let exponent = exponent.to_u64().ok_or(Error::DegreeTooLarge);
            return exponent.and_then(|e| f.pow(e, self.n(), self.budget)).map_err(refusal);
        };
        Ok(MultiPoly::constant(match &mut self.modulus {
            Some((_, residues)) => residues.power(c, exponent)?,
            None => self.budget.power(c, exponent)?,
        }))
    }
}

fn refusal(error: Error) -> Refusal {
    match error {
        Error::Core(error) => error.into(),
        error => Refusal::new(error.to_string()),
    }
}

impl Algebra for Fractions<'_> {
    type Value = Fraction;

    fn number(&mut self, n: &Integer, _: Notation) -> Outcome<Fraction> {
        Ok(self.reduced(MultiPoly::constant(n)))
    }

    fn name(&mut self, slot: usize) -> Outcome<Fraction> {
        Ok(self.reduced(MultiPoly::variable(slot)))
    }

    fn negative(&mut self, f: Fraction) -> Fraction {
        Fraction { numerator: f.numerator.negated().into_reduced(self.n()), ..f }
    }

    fn sum(&mut self, terms: Vec<Fraction>) -> Outcome<Fraction> {
        let divisors = terms.iter().filter_map(|term| term.denominator.clone()).collect();
        let lcm =
            |a: Denominator, b: Denominator| Denominator { value: a.value.lcm(&b.value), ..a };
        let common = fold_balanced(divisors, |a, b| Outcome::Ok(lcm(a, b)))?;
        let mut all = Vec::with_capacity(terms.len());
        for mut term in terms {
            if let Some(Denominator { value, .. }) = &common {
                let factor = Integer::from(value / term.denominator());
                self.budget
                    .spend(term.numerator.terms().len() as u128 * u128::from(bits(&factor)))?;
                term.numerator = term.numerator.scaled(&factor);
            }
            all.extend(term.numerator.into_terms());
        }
        Ok(Fraction::new(MultiPoly::from_terms(all).into_reduced(self.n()), common))
    }

    fn multiply(&mut self, f: &Fraction, g: &Fraction) -> Outcome<Fraction> {
        let numerator = f.numerator.mul(&g.numerator, self.n(), self.budget).map_err(refusal)?;
        let divisor = f.denominator.as_ref().or(g.denominator.as_ref()).map(|first| Denominator {
            value: (f.denominator() * g.denominator()).into(),
            offset: first.offset,
        });
        Ok(Fraction::new(numerator, divisor))
    }

    fn power(&mut self, f: &Fraction, exponent: &Integer) -> Outcome<Fraction> {
        let numerator = self.power_of_numerator(&f.numerator, exponent)?;
        let mut divisor = f.denominator.clone();
        if let Some(divisor) = &mut divisor {
            divisor.value = self.budget.power(&divisor.value, exponent)?;
        }
        Ok(Fraction::new(numerator, divisor))
    }

    fn inverse(&mut self, divisor: &Fraction, offset: usize) -> Outcome<Fraction> {
        match (divisor.numerator.as_constant(), &mut self.modulus) {
            (None, _) => Err(Refusal::new("a divisor may not contain a variable")),
            (Some(c), Some((_, residues))) => {
                Ok(Fraction::whole(MultiPoly::constant(residues.inverse(c, offset)?)))
            }
            (Some(c), None) if c.is_zero() => Err(Refusal::new("division by zero")),
            (Some(c), None) => {
                let numerator = MultiPoly::constant(c.clone().signum() * divisor.denominator());
                Ok(Fraction::new(numerator, Some(Denominator { value: c.clone().abs(), offset })))
            }
        }
    }

    fn accept(&mut self, declared: Declared) -> Outcome<Notation> {
        match &mut self.modulus {
            Some((_, residues)) => residues.accept(declared),
            None => Err(Refusal::new(
                "the text has a modulus, which a System or an IntMultiPoly cannot keep; read it as \
                 Congruences",
            )),
        }
    }
}
