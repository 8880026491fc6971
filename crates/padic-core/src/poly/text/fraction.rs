//! Polynomials over Q, as integer polynomials over a common denominator.

use std::marker::PhantomData;

use rug::Integer;

use super::{Coefficients, Numerator};
use crate::{
    IntPoly,
    base::{Budget, bits, fold_balanced},
    text::{Algebra, Notation, Outcome, Refusal, VARIABLE},
};

/// A polynomial over Q, in lowest terms.
#[derive(Clone, Debug)]
pub struct Fraction<P = IntPoly> {
    /// The polynomial times its denominator.
    pub numerator: P,
    denominator: Option<Denominator>,
}

#[derive(Clone, Debug)]
struct Denominator {
    /// Above 1, and prime to the numerator's content.
    value: Integer,
    /// The place of a division that brought it in.
    offset: usize,
}

impl<P> From<P> for Fraction<P> {
    fn from(numerator: P) -> Self {
        Self { numerator, denominator: None }
    }
}

impl<P: Numerator> Fraction<P> {
    /// The quotient in lowest terms, for a nonzero divisor.
    fn reduced(numerator: P, divisor: Integer, offset: usize) -> Self {
        let common = numerator.common_divisor().gcd(&divisor) * divisor.clone().signum();
        let numerator = numerator.quotient(&common);
        let value = divisor / common;
        Self { numerator, denominator: (value != 1).then_some(Denominator { value, offset }) }
    }

    /// Another numerator over the same denominator.
    pub fn with_numerator(self, numerator: P) -> Self {
        match self.denominator {
            None => numerator.into(),
            Some(Denominator { value, offset }) => Self::reduced(numerator, value, offset),
        }
    }

    /// The least positive one.
    pub fn denominator(&self) -> &Integer {
        self.denominator.as_ref().map_or(Integer::ONE, |denominator| &denominator.value)
    }

    /// The polynomial over Z, or else a refusal that names a `reader` for such a text.
    pub fn into_integral(self, reader: &str) -> Outcome<P> {
        let Some(Denominator { offset, .. }) = self.denominator else { return Ok(self.numerator) };
        let advice = "clear the denominators first, or read the text with";
        let problem = format!("this division is not exact; {advice} {reader}");
        Err(Refusal::at(offset, problem))
    }
}

/// Polynomials over Q, as a ring in which texts are evaluated.
#[derive(Debug)]
pub struct Fractions<P = IntPoly> {
    pub(super) budget: Budget,
    /// Whether the value is bound for a ring in which a hexadecimal number is no integer.
    pub(super) refuses_bit_patterns: bool,
    /// The slot of the name that stands for x, or for the first of several variables.
    pub(super) slot: usize,
    pub(super) numerators: PhantomData<P>,
}

impl Default for Fractions {
    fn default() -> Self {
        Self::in_name(VARIABLE)
    }
}

impl Fractions {
    /// The polynomials in the name that has this slot.
    pub fn in_name(slot: usize) -> Self {
        Self::in_names_from(slot)
    }
}

impl<P> Fractions<P> {
    /// The polynomials in the names from this slot on, as many as the type has.
    pub fn in_names_from(slot: usize) -> Self {
        Self {
            budget: Budget::default(),
            refuses_bit_patterns: false,
            slot,
            numerators: PhantomData,
        }
    }
}

impl<P: Numerator> Algebra for Fractions<P> {
    type Value = Fraction<P>;

    fn number(&mut self, n: &Integer, notation: Notation) -> Outcome<Fraction<P>> {
        if self.refuses_bit_patterns && notation == Notation::Bits && *n > 1 {
            return Err(Refusal::new("a pattern of bits is not a rational number"));
        }
        Ok(P::constant(n.clone()).into())
    }

    fn name(&mut self, slot: usize) -> Outcome<Fraction<P>> {
        let variable = slot.checked_sub(self.slot).and_then(P::variable);
        Ok(variable.ok_or_else(|| Refusal::new("this name may not appear here"))?.into())
    }

    fn negative(&mut self, f: Fraction<P>) -> Fraction<P> {
        Fraction { numerator: f.numerator.negative(), ..f }
    }

    fn sum(&mut self, terms: Vec<Fraction<P>>) -> Outcome<Fraction<P>> {
        let denominators = terms.iter().filter_map(|term| term.denominator.clone()).collect();
        let common = fold_balanced(denominators, |a, b| {
            Outcome::Ok(Denominator { value: a.value.lcm(&b.value), ..a })
        })?;
        let Some(common) = common else {
            return Ok(P::total(terms.into_iter().map(|term| term.numerator)).into());
        };
        let mut scaled = Vec::with_capacity(terms.len());
        for term in terms {
            let factor = P::constant((&common.value / term.denominator()).into());
            scaled.push(term.numerator.product(&factor, &mut self.budget)?);
        }
        Ok(Fraction::reduced(P::total(scaled.into_iter()), common.value, common.offset))
    }

    fn multiply(&mut self, f: &Fraction<P>, g: &Fraction<P>) -> Outcome<Fraction<P>> {
        let numerator = f.numerator.product(&g.numerator, &mut self.budget)?;
        let Some(first) = f.denominator.as_ref().or(g.denominator.as_ref()) else {
            return Ok(numerator.into());
        };
        Ok(Fraction::reduced(numerator, (f.denominator() * g.denominator()).into(), first.offset))
    }

    fn power(&mut self, f: &Fraction<P>, exponent: &Integer) -> Outcome<Fraction<P>> {
        let numerator = f.numerator.power(exponent, &mut self.budget)?;
        let Some(Denominator { value, offset }) = &f.denominator else {
            return Ok(numerator.into());
        };
        Ok(Fraction::reduced(numerator, self.budget.power(value, exponent)?, *offset))
    }

    fn inverse(&mut self, divisor: &Fraction<P>, offset: usize) -> Outcome<Fraction<P>> {
        match divisor.numerator.value() {
            None => Err(Refusal::new("a divisor may not contain the variable")),
            Some(zero) if zero.is_zero() => Err(Refusal::new("division by zero")),
            Some(c) => {
                Ok(Fraction::reduced(P::constant(divisor.denominator().clone()), c.clone(), offset))
            }
        }
    }

    fn as_integer(&mut self, f: &Fraction<P>) -> Option<Integer> {
        f.numerator.value().filter(|_| f.denominator.is_none()).cloned()
    }
}

impl Coefficients for Fractions {
    fn is_zero(&self, f: &Fraction) -> bool {
        f.numerator.is_zero()
    }

    fn size(&self, f: &Fraction) -> u128 {
        f.numerator.footprint() + u128::from(bits(f.denominator()))
    }
}
