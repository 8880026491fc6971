//! The ring in which the coefficients of a p-adic polynomial's text are evaluated. They stay exact
//! until they meet a term O(p^n).

use rug::Integer;

use super::{
    Padic,
    reading::{Expansions, Scaled},
};
use crate::{
    Error, Limit, Prime, Result,
    base::{bits, within},
    poly::{Coefficients, Polynomials},
    text::{Algebra, Expected, Notation, Outcome, Part, Rationals, Statement, VARIABLE},
};

const NO_PRECISION: &str = "expected a term O(p^n), which gives the prime and a precision; an \
                            exact polynomial is an IntPoly";

/// The prime and the coefficients, the constant first, of a polynomial's text. Only with a `prime`,
/// which the text must agree with, can it be the exact zero.
pub fn read_padic_coefficients(text: &str, prime: Option<&Prime>) -> Result<(Prime, Vec<Padic>)> {
    let statement = Statement::parse(text, Expected::Polynomial { has_generator: false })?;
    let base = statement.order_term().map(Part::base_and_exponent).transpose();
    let p = match (prime, base.map_err(|refusal| statement.explain(refusal))?) {
        (Some(p), Some((base, _))) if base != *p.value() => {
            return Err(Error::DifferentPrimes(p.clone(), Prime::new(base)?));
        }
        (Some(p), _) => p.clone(),
        (None, Some((base, _))) => Prime::new(base)?,
        (None, None) => return Err(statement.lacks(NO_PRECISION)),
    };
    let ring = Balls(Expansions { p: &p, rationals: Rationals::default() });
    let terms = statement.evaluate(&mut Polynomials::new(ring, VARIABLE))?;
    let Some((degree, _)) = terms.last() else { return Ok((p, Vec::new())) };
    let mut coefficients = vec![Padic::zero(&p); within(Limit::Degree, degree)? + 1];

    // Exact coefficients get enough digits to span the places of all the others.
    let (mut lowest, mut highest, mut exact) = (i64::MAX, None, Vec::new());
    for (exponent, c) in terms {
        let (index, first_digits) = (exponent.to_usize_wrapping(), c.rounded(&p, 1)?);
        let span = first_digits.ball.as_ref().expect("no term is zero").span();
        lowest = lowest.min(span.valuation);
        match c {
            Value::Exact(_) => exact.push((index, c)),
            Value::Rounded(x) => {
                (coefficients[index], highest) = (x, highest.max(Some(span.precision())));
            }
        }
    }
    let digits = highest.ok_or_else(|| statement.lacks(NO_PRECISION))?.abs_diff(lowest).max(1);
    within(Limit::Size, exact.len() as u128 * u128::from(digits) * u128::from(bits(p.value())))?;
    for (index, c) in exact {
        coefficients[index] = c.rounded(&p, digits)?;
    }
    Ok((p, coefficients))
}

#[derive(Clone)]
enum Value {
    Exact(Scaled),
    /// Never the exact zero.
    Rounded(Padic),
}

impl Value {
    /// The number, to so many digits if it is exact.
    fn rounded(&self, p: &Prime, digits: u64) -> Result<Padic> {
        match self {
            Self::Exact(a) => Padic::with_digits(&a.factor, p, digits)?.shift(a.shift),
            Self::Rounded(x) => Ok(x.clone()),
        }
    }
}

struct Balls<'a>(Expansions<'a>);

impl Algebra for Balls<'_> {
    type Value = Value;

    fn number(&mut self, n: &Integer, notation: Notation) -> Outcome<Value> {
        self.0.number(n, notation).map(Value::Exact)
    }

    fn negative(&mut self, a: Value) -> Value {
        match a {
            Value::Exact(a) => Value::Exact(self.0.negative(a)),
            Value::Rounded(x) => Value::Rounded(-x),
        }
    }

    fn sum(&mut self, terms: Vec<Value>) -> Outcome<Value> {
        let (mut exact, mut sum) = (Vec::new(), Padic::zero(self.0.p));
        for term in terms {
            match term {
                Value::Exact(a) => exact.push(a),
                Value::Rounded(x) => sum += x,
            }
        }
        if !exact.is_empty() {
            let exact = self.0.sum(exact)?;
            let Some(precision) = sum.precision().finite() else { return Ok(Value::Exact(exact)) };
            sum += Padic::from_rational(exact.factor, exact.shift, self.0.p, |_| precision.into())?;
        }
        self.0.rationals.budget.spend(size(&sum))?;
        Ok(Value::Rounded(sum))
    }

    fn multiply(&mut self, a: &Value, b: &Value) -> Outcome<Value> {
        let (x, other) = match (a, b) {
            (Value::Exact(a), Value::Exact(b)) => return self.0.multiply(a, b).map(Value::Exact),
            (Value::Rounded(x), other) | (other, Value::Rounded(x)) => (x, other),
        };
        if self.is_zero(other) {
            return Ok(other.clone());
        }
        Ok(Value::Rounded(x.checked_mul(&other.rounded(self.0.p, x.relative_precision().max(1))?)?))
    }

    fn power(&mut self, base: &Value, exponent: &Integer) -> Outcome<Value> {
        Ok(match base {
            Value::Exact(a) => Value::Exact(self.0.power(a, exponent)?),
            Value::Rounded(x) => Value::Rounded(x.pow(exponent)?),
        })
    }

    fn inverse(&mut self, divisor: &Value, offset: usize) -> Outcome<Value> {
        Ok(match divisor {
            Value::Exact(a) => Value::Exact(self.0.inverse(a, offset)?),
            Value::Rounded(x) => Value::Rounded(x.inverse()?),
        })
    }

    fn order_term(&mut self, inside: Part) -> Outcome<Value> {
        let precision = self.0.order_term(inside)?.precision.expect("O(p^n) has a precision");
        Ok(Value::Rounded(Padic::new(0, self.0.p, precision)?))
    }
}

impl Coefficients for Balls<'_> {
    fn is_zero(&self, c: &Value) -> bool {
        matches!(c, Value::Exact(a) if a.factor.is_zero())
    }

    fn size(&self, c: &Value) -> u128 {
        match c {
            Value::Exact(a) => (bits(a.factor.numer()) + bits(a.factor.denom())).into(),
            Value::Rounded(x) => size(x),
        }
    }
}

fn size(x: &Padic) -> u128 {
    u128::from(x.relative_precision()) * u128::from(bits(x.p.value()))
}
