//! The ring in which the text of a p-adic number is evaluated.

use rug::{Integer, Rational};

use super::Padic;
use crate::{
    Error, Limit, Prime, Result,
    base::{bits, fold_balanced},
    ring::{checked_power, valuation},
    text::{Algebra, Expected, Notation, Outcome, Part, Rationals, Refusal, Statement},
};

/// What is said of a text that is exact.
pub const NO_ORDER_TERM: &str =
    "expected a last term O(p^n), which gives the prime and the precision";

pub(super) fn read(text: &str) -> Result<Padic> {
    let statement = Statement::parse(text, Expected::Number)?;
    let order = statement.order_term().ok_or_else(|| statement.lacks(NO_ORDER_TERM))?;
    let (base, _) = order.base_and_exponent().map_err(|refusal| statement.explain(refusal))?;
    let p = Prime::new(base)?;
    let Scaled { factor, shift, precision } =
        statement.evaluate(&mut Expansions { p: &p, rationals: Rationals::default() })?;
    let precision = precision.ok_or_else(|| statement.lacks(NO_ORDER_TERM))?;
    Padic::from_rational(factor, shift, &p, |_| precision.into())
}

/// factor·p^shift + O(p^precision). Powers of p stay as exponents until terms are added.
#[derive(Clone)]
pub(super) struct Scaled {
    pub factor: Rational,
    pub shift: i64,
    /// None for an exact number.
    pub precision: Option<i64>,
}

impl Scaled {
    fn exact(factor: Rational, shift: i64) -> Self {
        Self { factor, shift, precision: None }
    }

    fn require_exact(&self) -> Outcome<()> {
        match self.precision {
            Some(_) => Err(Refusal::new("O(p^n) may appear once, as the last term of a sum")),
            None => Ok(()),
        }
    }
}

pub(super) struct Expansions<'a> {
    pub p: &'a Prime,
    pub rationals: Rationals,
}

/// An exponent of p in a text, if it is within the limit on valuations.
pub fn checked_exponent(exponent: impl Into<Integer>) -> Outcome<i64> {
    let exponent = exponent.into();
    match exponent.to_i64() {
        Some(small) if small.unsigned_abs() <= Limit::Valuation.maximum() => Ok(small),
        _ => Err(Error::LimitExceeded { limit: Limit::Valuation, found: exponent.abs() }.into()),
    }
}

impl Algebra for Expansions<'_> {
    type Value = Scaled;

    fn number(&mut self, n: &Integer, _: Notation) -> Outcome<Scaled> {
        Ok(if n == self.p.value() {
            Scaled::exact(1.into(), 1)
        } else {
            Scaled::exact(n.into(), 0)
        })
    }

    fn negative(&mut self, a: Scaled) -> Scaled {
        Scaled { factor: -a.factor, ..a }
    }

    fn sum(&mut self, mut terms: Vec<Scaled>) -> Outcome<Scaled> {
        let (last, others) = terms.split_last().expect("a sum has terms");
        others.iter().try_for_each(Scaled::require_exact)?;
        let precision = last.precision;
        terms.retain(|term| !term.factor.is_zero());
        terms.sort_by_key(|term| term.shift);
        let sum = fold_balanced(terms, |low, high| {
            let scale = checked_power(self.p, high.shift.abs_diff(low.shift))?;
            self.rationals.budget.spend(bits(&scale).into())?;
            Outcome::Ok(Scaled::exact(low.factor + high.factor * scale, low.shift))
        })?;
        Ok(Scaled { precision, ..sum.unwrap_or(Scaled::exact(Rational::new(), 0)) })
    }

    fn multiply(&mut self, a: &Scaled, b: &Scaled) -> Outcome<Scaled> {
        let (exact, other) = if a.precision.is_none() { (a, b) } else { (b, a) };
        exact.require_exact()?;
        if other.precision.is_some() && other.factor.is_zero() {
            return Err(Refusal::new("O(p^n) is not a factor; expected '+' before it"));
        }
        let factor = self.rationals.multiply(&a.factor, &b.factor)?;
        let mut product = Scaled::exact(factor, checked_exponent(a.shift + b.shift)?);
        if let Some(precision) = other.precision
            && let Some(above) = valuation(self.p, exact.factor.numer())
            && let Some(below) = valuation(self.p, exact.factor.denom())
        {
            let moved = Integer::from(precision + exact.shift) + above - below;
            product.precision = Some(checked_exponent(moved)?);
        }
        Ok(product)
    }

    fn power(&mut self, base: &Scaled, exponent: &Integer) -> Outcome<Scaled> {
        base.require_exact()?;
        let shift = checked_exponent(exponent * base.shift)?;
        Ok(Scaled::exact(self.rationals.power(&base.factor, exponent)?, shift))
    }

    fn inverse(&mut self, divisor: &Scaled, offset: usize) -> Outcome<Scaled> {
        divisor.require_exact()?;
        Ok(Scaled::exact(self.rationals.inverse(&divisor.factor, offset)?, -divisor.shift))
    }

    fn order_term(&mut self, inside: Part) -> Outcome<Scaled> {
        let (base, exponent) = inside.base_and_exponent()?;
        if base != *self.p.value() {
            return Err(inside.refuse("this is not the prime of the other O(p^n)"));
        }
        let precision = Some(checked_exponent(exponent)?);
        Ok(Scaled { factor: Rational::new(), shift: 0, precision })
    }
}
