//! Z\[t\] modulo a field's polynomial, with no precision.

use padic_core::{
    Stage,
    internal::{
        base::{Budget, checkpoint, log2, longest},
        product::add_product,
    },
};
use rug::Integer;

use crate::UnramifiedField;

/// Its elements are lists of at most m coefficients, the constant first.
pub struct ExactRing {
    degree: usize,
    /// The nonzero terms of t^m, as a polynomial of lower degree, with their exponents.
    overflow: Vec<(usize, Integer)>,
}

impl ExactRing {
    pub fn new(field: &UnramifiedField) -> Self {
        let terms = field.integers().modulus()[..field.degree()].iter().enumerate();
        let overflow = terms.filter(|(_, c)| !c.is_zero()).map(|(i, c)| (i, (-c).into()));
        Self { degree: field.degree(), overflow: overflow.collect() }
    }

    /// A bound on the binary logarithm of each complex root of the modulus, so that t^j has
    /// coefficients of about j times as many bits.
    pub fn growth(&self) -> f64 {
        // No root is so large that each term of the overflow is below its share of t^m.
        let share = (self.overflow.len() as f64).log2();
        let bound =
            |(i, c): &(usize, Integer)| (log2(&c.as_abs()) + share) / (self.degree - i) as f64;
        let height = longest(self.overflow.iter().map(|(_, c)| c));
        // Nor does any pass the largest coefficient by 1, which is Cauchy's bound.
        self.overflow.iter().map(bound).fold(0.0, f64::max).min(height as f64)
    }

    /// The remainder of a polynomial.
    pub fn reduce(&self, mut f: Vec<Integer>) -> Vec<Integer> {
        while f.len() > self.degree {
            self.fold_top(&mut f);
        }
        f
    }

    /// The same for a polynomial of any size, whose remainder is paid for first.
    pub fn reduce_within(
        &self,
        mut f: Vec<Integer>,
        budget: &mut Budget,
    ) -> padic_core::Result<Vec<Integer>> {
        let Some(steps) = f.len().checked_sub(self.degree) else { return Ok(f) };
        let height = longest(&f) as f64 + steps as f64 * self.growth();
        budget.afford((height * self.degree as f64) as u128)?;
        for done in 0..steps {
            checkpoint(Stage::Enumeration, done, steps)?;
            self.fold_top(&mut f);
        }
        Ok(f)
    }

    /// Takes the leading term, of degree m or more, into the lower ones.
    fn fold_top(&self, f: &mut Vec<Integer>) {
        let Some(top) = f.pop().filter(|top| !top.is_zero()) else { return };
        let offset = f.len() - self.degree;
        for (exponent, c) in &self.overflow {
            let sum = &mut f[offset + exponent];
            *sum = add_product(std::mem::take(sum), &top, c);
        }
    }
}
