//! The ring in which the text of a number is evaluated. Its values stay exact until they meet a term
//! O(p^n), so no digit is lost to a cancellation within the text.

use padic_core::{
    IntPoly, Limit,
    internal::{
        base::{Budget, bits, fold_balanced, log2, repeated_squaring, within},
        padic::{NO_ORDER_TERM, checked_exponent},
        ring::checked_power,
        text::{Algebra, Declared, GENERATOR, Notation, Outcome, Part, Refusal, Statement},
    },
};
use rug::Integer;

use super::{exact::ExactRing, number::Qadic};
use crate::{Result, UnramifiedField};

pub fn read(field: &UnramifiedField, statement: &Statement) -> Result<Qadic> {
    let mut numbers = Numbers { field, ring: ExactRing::new(field), budget: Budget::default() };
    match statement.evaluate(&mut numbers)? {
        Value::Rounded(x) => Ok(x),
        Value::Exact(zero) if zero.numerator.is_zero() => Ok(Qadic::zero(field)),
        Value::Exact(_) => Err(statement.lacks(NO_ORDER_TERM).into()),
    }
}

enum Value {
    Exact(Fraction),
    Rounded(Qadic),
}

/// p^shift·numerator/denominator, with polynomials in t of degree below m. Powers of p stay as
/// exponents until terms are added.
#[derive(Clone)]
struct Fraction {
    numerator: IntPoly,
    denominator: IntPoly,
    shift: i64,
}

impl Fraction {
    fn whole(numerator: IntPoly, shift: i64) -> Self {
        Self { numerator, denominator: IntPoly::constant(1), shift }
    }
}

struct Numbers<'a> {
    field: &'a UnramifiedField,
    ring: ExactRing,
    budget: Budget,
}

fn dense(f: &IntPoly) -> Outcome<Vec<Integer>> {
    Ok(f.coefficients()?.into_iter().cloned().collect())
}

fn size(f: &IntPoly) -> u128 {
    f.terms().map(|(c, _)| u128::from(bits(c))).sum()
}

impl Numbers<'_> {
    fn reduce(&mut self, f: IntPoly) -> Outcome<IntPoly> {
        if f.degree().is_none_or(|degree| *degree < self.field.degree()) {
            return Ok(f);
        }
        Ok(IntPoly::from_coefficients(self.ring.reduce_within(dense(&f)?, &mut self.budget)?))
    }

    /// The product. Its factors are dropped next, so only the growth stays on the budget.
    fn times(&mut self, f: &IntPoly, g: &IntPoly) -> Outcome<IntPoly> {
        let product = self.reduce(f.checked_mul(g)?)?;
        self.budget.spend(size(&product).saturating_sub(size(f) + size(g)))?;
        Ok(product)
    }

    fn raise(&mut self, f: &IntPoly, exponent: &Integer) -> Outcome<IntPoly> {
        let degree = f.degree().map_or(0, Integer::to_usize_wrapping);
        if Integer::from(exponent * degree) < self.field.degree() {
            let power = f.pow(exponent)?;
            self.budget.spend(size(&power))?;
            return Ok(power);
        }
        // A power that is too long is refused now, and not after its last square but one.
        let sum: Integer = f.terms().map(|(c, _)| c.clone().abs()).sum();
        let growth = log2(&sum) + degree as f64 * self.ring.growth();
        within(
            Limit::Precision,
            (growth * exponent.to_f64() * self.field.degree() as f64) as u128,
        )?;
        repeated_squaring(f, exponent, |_| true, |f, g| self.times(f, g))
    }

    fn exact_sum(&mut self, mut terms: Vec<Fraction>) -> Outcome<Fraction> {
        terms.retain(|term| !term.numerator.is_zero());
        terms.sort_by_key(|term| term.shift);
        let sum = fold_balanced(terms, |mut low, high| {
            let scale = checked_power(self.field.prime(), high.shift.abs_diff(low.shift))?;
            self.budget.spend(bits(&scale).into())?;
            let mut above = self.times(&high.numerator, &IntPoly::constant(scale))?;
            if low.denominator != high.denominator {
                above = self.times(&above, &low.denominator)?;
                low.numerator = self.times(&low.numerator, &high.denominator)?;
                low.denominator = self.times(&low.denominator, &high.denominator)?;
            }
            Outcome::Ok(Fraction { numerator: [low.numerator, above].into_iter().sum(), ..low })
        })?;
        Ok(sum.unwrap_or_else(|| Fraction::whole(IntPoly::zero(), 0)))
    }

    /// A polynomial times p^`shift` to so many digits.
    fn round(&self, f: &IntPoly, shift: i64, digits: u64) -> Outcome<Qadic> {
        let precision = |valuation| valuation + i128::from(digits);
        Qadic::from_fraction(self.field, dense(f)?, 1.into(), shift, precision)
            .map_err(Refusal::from)
    }

    /// A fraction to `digits` digits, which may depend on its valuation.
    fn rounded(&self, a: &Fraction, digits: impl FnOnce(i64) -> u64) -> Outcome<Qadic> {
        if a.numerator.is_zero() {
            return Ok(Qadic::zero(self.field));
        }
        let quotient = |digits| {
            let numerator = self.round(&a.numerator, a.shift, digits)?;
            numerator.checked_div(&self.round(&a.denominator, 0, digits)?).map_err(Refusal::from)
        };
        let first_digit = quotient(1)?;
        quotient(digits(first_digit.nonzero()?.valuation).max(1))
    }

    /// Whether the generator is a root of a polynomial, so that classes modulo it have a value.
    fn has_modulus(&mut self, written: Part) -> Outcome<bool> {
        Ok(matches!(written.evaluate(self)?, Value::Exact(value) if value.numerator.is_zero()))
    }

    /// A rounded result, which is paid for. One that is exactly zero stays exact.
    fn keep(&mut self, x: Result<Qadic>) -> Outcome<Value> {
        let x = x?;
        if x.is_exact_zero() {
            return Ok(Value::Exact(Fraction::whole(IntPoly::zero(), 0)));
        }
        let digit_bits = self.field.degree() as u128 * u128::from(bits(x.prime().value()));
        self.budget.spend(digit_bits * u128::from(x.relative_precision()))?;
        Ok(Value::Rounded(x))
    }
}

impl Algebra for Numbers<'_> {
    type Value = Value;

    fn number(&mut self, n: &Integer, _: Notation) -> Outcome<Value> {
        Ok(Value::Exact(match n == self.field.prime().value() {
            true => Fraction::whole(IntPoly::constant(1), 1),
            false => Fraction::whole(IntPoly::constant(n), 0),
        }))
    }

    fn name(&mut self, slot: usize) -> Outcome<Value> {
        if slot != GENERATOR {
            let problem = "expected a number, found a variable; if this is the generator, give its \
                           name to parse_named";
            return Err(Refusal::new(problem));
        }
        Ok(Value::Exact(Fraction::whole(self.reduce(IntPoly::x())?, 0)))
    }

    fn negative(&mut self, a: Value) -> Value {
        match a {
            Value::Exact(a) => Value::Exact(Fraction { numerator: -a.numerator, ..a }),
            Value::Rounded(x) => Value::Rounded(-x),
        }
    }

    fn sum(&mut self, terms: Vec<Value>) -> Outcome<Value> {
        let (mut exact, mut sum) = (Vec::new(), Qadic::zero(self.field));
        for term in terms {
            match term {
                Value::Exact(a) => exact.push(a),
                Value::Rounded(x) => sum = sum.checked_add(&x)?,
            }
        }
        let exact = self.exact_sum(exact)?;
        let Some(precision) = sum.precision().finite() else { return Ok(Value::Exact(exact)) };
        let rounded = self.rounded(&exact, |valuation| (precision - valuation).max(0) as u64)?;
        self.keep(sum.checked_add(&rounded))
    }

    fn multiply(&mut self, a: &Value, b: &Value) -> Outcome<Value> {
        let product = match (a, b) {
            // PARI prints O(p^n)*t, but nobody prints 2*O(p^n).
            (_, Value::Rounded(x)) if x.is_inexact_zero() => {
                return Err(Refusal::new("O(p^n) is not a factor; expected '+' before it"));
            }
            (Value::Exact(a), Value::Exact(b)) => {
                return Ok(Value::Exact(Fraction {
                    numerator: self.times(&a.numerator, &b.numerator)?,
                    denominator: self.times(&a.denominator, &b.denominator)?,
                    shift: checked_exponent(a.shift + b.shift)?,
                }));
            }
            (Value::Exact(a), Value::Rounded(x)) | (Value::Rounded(x), Value::Exact(a)) => {
                x.checked_mul(&self.rounded(a, |_| x.relative_precision())?)
            }
            (Value::Rounded(x), Value::Rounded(y)) => x.checked_mul(y),
        };
        self.keep(product)
    }

    fn power(&mut self, base: &Value, exponent: &Integer) -> Outcome<Value> {
        match base {
            Value::Exact(a) => Ok(Value::Exact(Fraction {
                shift: checked_exponent(exponent * a.shift)?,
                numerator: self.raise(&a.numerator, exponent)?,
                denominator: self.raise(&a.denominator, exponent)?,
            })),
            Value::Rounded(x) => self.keep(x.pow(exponent)),
        }
    }

    fn inverse(&mut self, divisor: &Value, _: usize) -> Outcome<Value> {
        match divisor {
            Value::Exact(a) if a.numerator.is_zero() => Err(Refusal::new("division by zero")),
            Value::Exact(a) => {
                let Fraction { numerator, denominator, shift } = a.clone();
                Ok(Value::Exact(Fraction {
                    numerator: denominator,
                    denominator: numerator,
                    shift: -shift,
                }))
            }
            Value::Rounded(x) => self.keep(x.inverse()),
        }
    }

    fn accept(&mut self, declared: Declared) -> Outcome<Notation> {
        match declared {
            Declared::Extension(modulus) if self.has_modulus(modulus)? => Ok(Notation::Decimal),
            _ => Err(Refusal::new(format!(
                "this modulus is inexact or defines another ring, but the text is read in {}",
                self.field
            ))),
        }
    }

    fn order_term(&mut self, inside: Part) -> Outcome<Value> {
        let (base, exponent) = inside.base_and_exponent()?;
        if base != *self.field.prime().value() {
            return Err(inside.refuse(format!("this is not the prime of {}", self.field)));
        }
        self.keep(Qadic::inexact_zero(self.field, checked_exponent(exponent)?.into()))
    }
}
