//! What a type of integer polynomials provides so that texts over Q can be read in it.

use rug::Integer;

use crate::{IntPoly, base::Budget, text::Outcome};

/// An integer polynomial, in any number of variables.
pub trait Numerator: Sized {
    /// A constant polynomial.
    fn constant(value: Integer) -> Self;
    /// The variable with this number, if the type has so many.
    fn variable(index: usize) -> Option<Self>;
    /// The value, if it is a constant.
    fn value(&self) -> Option<&Integer>;
    /// The gcd of the coefficients.
    fn common_divisor(&self) -> Integer;
    /// The quotient by a divisor of every coefficient.
    fn quotient(&self, divisor: &Integer) -> Self;
    /// Minus the polynomial.
    fn negative(self) -> Self;
    /// The sum, in one sort.
    fn total(summands: impl Iterator<Item = Self>) -> Self;
    /// The product, whose factors are dropped next.
    fn product(&self, other: &Self, budget: &mut Budget) -> Outcome<Self>;
    /// A power with a nonnegative exponent.
    fn power(&self, exponent: &Integer, budget: &mut Budget) -> Outcome<Self>;
}

#[doc(hidden)]
impl Numerator for IntPoly {
    fn constant(value: Integer) -> Self {
        Self::constant(value)
    }

    fn variable(index: usize) -> Option<Self> {
        (index == 0).then(Self::x)
    }

    fn value(&self) -> Option<&Integer> {
        self.as_constant()
    }

    fn common_divisor(&self) -> Integer {
        self.content()
    }

    fn quotient(&self, divisor: &Integer) -> Self {
        self.div_exact(divisor).expect("it divides the content")
    }

    fn negative(self) -> Self {
        self.negated()
    }

    fn total(summands: impl Iterator<Item = Self>) -> Self {
        summands.sum()
    }

    fn product(&self, other: &Self, budget: &mut Budget) -> Outcome<Self> {
        // Only the growth stays on the budget. A tree of products then costs as much as its top, and
        // not that for each level.
        let product = self.mul_within(other, &mut budget.clone())?;
        budget.spend(product.footprint().saturating_sub(self.footprint() + other.footprint()))?;
        Ok(product)
    }

    fn power(&self, exponent: &Integer, budget: &mut Budget) -> Outcome<Self> {
        Ok(self.pow_within(exponent, budget)?)
    }
}
