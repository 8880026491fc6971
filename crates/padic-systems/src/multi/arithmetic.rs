//! Sums, products and derivatives, over Z or modulo n.

use std::collections::HashMap;

use padic_core::{
    Stage,
    internal::base::{Budget, bits, checkpoint, repeated_squaring},
};
use rug::Integer;

use super::{Monomial, MultiPoly, TERM_BYTES};
use crate::Result;

impl MultiPoly {
    /// Applies a map to each coefficient, and drops the terms that become zero.
    pub fn map_coefficients(&self, mut map: impl FnMut(&Integer) -> Integer) -> Self {
        let terms = self.0.iter().map(|(m, c)| (m, map(c))).filter(|(_, c)| !c.is_zero());
        Self(terms.map(|(m, c)| (m.clone(), c)).collect())
    }

    pub fn negated(&self) -> Self {
        self.map_coefficients(|c| (-c).into())
    }

    pub fn scaled(&self, factor: &Integer) -> Self {
        self.map_coefficients(|c| (c * factor).into())
    }

    /// The polynomial modulo n, with each coefficient c in −n/2 < c ≤ n/2.
    pub fn reduced(&self, n: &Integer) -> Self {
        self.clone().into_reduced(Some(n))
    }

    /// The same in place, if there is a modulus.
    pub fn into_reduced(mut self, modulus: Option<&Integer>) -> Self {
        let Some(n) = modulus else { return self };
        let short = bits(n).saturating_sub(2);
        self.0.retain_mut(|(_, c)| {
            if bits(c) > short {
                c.modulo_mut(n);
                if Integer::from(&*c << 1u32) > *n {
                    *c -= n;
                }
            }
            !c.is_zero()
        });
        self
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self::from_terms(self.0.iter().chain(&other.0).cloned())
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.plus_multiple(Integer::NEG_ONE, other)
    }

    pub fn plus_multiple(&self, factor: &Integer, other: &Self) -> Self {
        Self::from_terms(self.0.iter().cloned().chain(other.scaled(factor).0))
    }

    /// The product, reduced if there is a modulus. The budget pays for every pair of terms, so it
    /// bounds the time too.
    pub fn mul(
        &self,
        other: &Self,
        modulus: Option<&Integer>,
        budget: &mut Budget,
    ) -> Result<Self> {
        let pairs = self.0.len() as u128 * other.0.len() as u128;
        let digits = u128::from(self.height() + other.height());
        budget.spend(pairs * (digits + u128::from(u64::BITS)))?;
        let mut sums: HashMap<Monomial, Integer> = HashMap::new();
        for (done, (m, a)) in self.0.iter().enumerate() {
            checkpoint(Stage::Enumeration, done, self.0.len())?;
            let widest =
                m.heap_bytes() + other.0.iter().map(|t| t.0.heap_bytes()).max().unwrap_or(0);
            let terms = (sums.len() + other.0.len()) as u128;
            budget.afford(terms * 8 * u128::from(TERM_BYTES + widest))?;
            for (n, b) in &other.0 {
                *sums.entry(m.checked_mul(n)?).or_default() += a * b;
            }
        }
        Ok(Self::from_terms(sums).into_reduced(modulus))
    }

    /// The power, reduced if there is a modulus.
    pub fn pow(
        &self,
        exponent: u64,
        modulus: Option<&Integer>,
        budget: &mut Budget,
    ) -> Result<Self> {
        if exponent == 0 {
            return Ok(Self::constant(1).into_reduced(modulus));
        }
        let base = self.clone().into_reduced(modulus);
        repeated_squaring(&base, &exponent.into(), |_| false, |f, g| f.mul(g, modulus, budget))
    }

    /// The partial derivative.
    pub fn derivative(&self, variable: usize) -> Self {
        let lowered = |(m, c): &(Monomial, Integer)| {
            let exponent = m.exponent(variable);
            Some((m.with_exponent(variable, exponent.checked_sub(1)?), (c * exponent).into()))
        };
        // Division by a variable keeps the order of the monomials.
        Self(self.0.iter().filter_map(lowered).collect())
    }
}
