//! Q\[x\], as integer polynomials over a common denominator.

use rug::Integer;

use super::Coefficients;
use crate::{
    IntPoly,
    base::{Budget, bits, fold_balanced},
    text::{Algebra, Notation, Outcome, Refusal},
};

/// A polynomial over Q, in lowest terms.
#[derive(Clone, Debug)]
pub struct Fraction {
    /// The polynomial times its denominator.
    pub numerator: IntPoly,
    denominator: Option<Denominator>,
}

#[derive(Clone, Debug)]
struct Denominator {
    /// Above 1, and prime to the numerator's content.
    value: Integer,
    /// The place of a division that brought it in.
    offset: usize,
}

impl From<IntPoly> for Fraction {
    fn from(numerator: IntPoly) -> Self {
        Self { numerator, denominator: None }
    }
}

impl Fraction {
    /// The quotient in lowest terms, for a nonzero divisor.
    fn reduced(numerator: IntPoly, divisor: Integer, offset: usize) -> Self {
        let common = numerator.content().gcd(&divisor) * divisor.clone().signum();
        let numerator = numerator.div_exact(&common).expect("it divides the content");
        let value = divisor / common;
        Self { numerator, denominator: (value != 1).then_some(Denominator { value, offset }) }
    }

    /// Another numerator over the same denominator.
    pub fn with_numerator(self, numerator: IntPoly) -> Self {
        match self.denominator {
            None => numerator.into(),
            Some(Denominator { value, offset }) => Self::reduced(numerator, value, offset),
        }
    }

    /// The least positive one.
    pub fn denominator(&self) -> &Integer {
        self.denominator.as_ref().map_or(Integer::ONE, |denominator| &denominator.value)
    }

    pub(super) fn into_integral(self) -> Outcome<IntPoly> {
        let Some(Denominator { offset, .. }) = self.denominator else { return Ok(self.numerator) };
        let problem = "this division is not exact; clear the denominators first, or read the text \
                       with IntPoly::parse_rational or IntPoly::parse_mod";
        Err(Refusal::at(offset, problem))
    }
}

/// Q\[x\], as a ring in which texts are evaluated.
#[derive(Debug, Default)]
pub struct Fractions {
    pub(super) budget: Budget,
    /// Whether the value is bound for a ring in which a hexadecimal number is no integer.
    pub(super) refuses_bit_patterns: bool,
    /// The slot of the name that stands for x, which by default is the variable's.
    pub(super) slot: usize,
}

impl Fractions {
    /// The polynomials in the name that has this slot.
    pub fn in_name(slot: usize) -> Self {
        Self { slot, ..Self::default() }
    }
}

impl Algebra for Fractions {
    type Value = Fraction;

    fn number(&mut self, n: &Integer, notation: Notation) -> Outcome<Fraction> {
        if self.refuses_bit_patterns && notation == Notation::Bits && *n > 1 {
            return Err(Refusal::new("a pattern of bits is not a rational number"));
        }
        Ok(IntPoly::constant(n).into())
    }

    fn name(&mut self, slot: usize) -> Outcome<Fraction> {
        if slot != self.slot {
            return Err(Refusal::new("this name may not appear here"));
        }
        Ok(IntPoly::x().into())
    }

    fn negative(&mut self, f: Fraction) -> Fraction {
        Fraction { numerator: f.numerator.negated(), ..f }
    }

    fn sum(&mut self, terms: Vec<Fraction>) -> Outcome<Fraction> {
        let denominators = terms.iter().filter_map(|term| term.denominator.clone()).collect();
        let common = fold_balanced(denominators, |a, b| {
            Outcome::Ok(Denominator { value: a.value.lcm(&b.value), ..a })
        })?;
        let Some(common) = common else {
            return Ok(terms.into_iter().map(|term| term.numerator).sum::<IntPoly>().into());
        };
        let mut scaled = Vec::with_capacity(terms.len());
        for term in terms {
            let factor = IntPoly::constant(&common.value / term.denominator());
            scaled.push(term.numerator.mul_within(&factor, &mut self.budget)?);
        }
        Ok(Fraction::reduced(scaled.into_iter().sum(), common.value, common.offset))
    }

    fn multiply(&mut self, f: &Fraction, g: &Fraction) -> Outcome<Fraction> {
        // The factors are dropped next, so only the growth stays on the budget. A tree of products
        // then costs as much as its top, and not that for each level.
        let numerator = f.numerator.mul_within(&g.numerator, &mut self.budget.clone())?;
        let before = f.numerator.footprint() + g.numerator.footprint();
        self.budget.spend(numerator.footprint().saturating_sub(before))?;
        let Some(first) = f.denominator.as_ref().or(g.denominator.as_ref()) else {
            return Ok(numerator.into());
        };
        Ok(Fraction::reduced(numerator, (f.denominator() * g.denominator()).into(), first.offset))
    }

    fn power(&mut self, f: &Fraction, exponent: &Integer) -> Outcome<Fraction> {
        let numerator = f.numerator.pow_within(exponent, &mut self.budget)?;
        let Some(Denominator { value, offset }) = &f.denominator else {
            return Ok(numerator.into());
        };
        Ok(Fraction::reduced(numerator, self.budget.power(value, exponent)?, *offset))
    }

    fn inverse(&mut self, divisor: &Fraction, offset: usize) -> Outcome<Fraction> {
        match divisor.numerator.as_constant() {
            None => Err(Refusal::new("a divisor may not contain the variable")),
            Some(zero) if zero.is_zero() => Err(Refusal::new("division by zero")),
            Some(c) => {
                Ok(Fraction::reduced(IntPoly::constant(divisor.denominator()), c.clone(), offset))
            }
        }
    }

    fn as_integer(&mut self, f: &Fraction) -> Option<Integer> {
        f.numerator.as_constant().filter(|_| f.denominator.is_none()).cloned()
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
