//! Numbers, polynomials and other variables in place of the variables.

use std::collections::{HashMap, hash_map::Entry};

use padic_core::internal::base::{Budget, bits};
use rug::Integer;

use super::{Monomial, MultiPoly};
use crate::Result;

impl MultiPoly {
    /// The value at a point that has a coordinate for each variable.
    pub fn evaluate(&self, point: &[Integer]) -> Result<Integer> {
        let (mut sum, mut budget) = (Integer::new(), Budget::default());
        for (monomial, c) in &self.0 {
            if monomial.powers().all(|(v, _)| !point[v].is_zero()) {
                let mut value = c.clone();
                for (variable, exponent) in monomial.powers() {
                    value *= budget.power(&point[variable], &exponent.into())?;
                    budget.afford(bits(&value).into())?;
                }
                sum += value;
            }
        }
        Ok(sum)
    }

    /// The value in 0..n, for a positive n.
    pub fn evaluate_mod(&self, point: &[Integer], n: &Integer) -> Integer {
        let mut sum = Integer::new();
        for (monomial, c) in &self.0 {
            let mut value = c.clone();
            for (variable, exponent) in monomial.powers() {
                match exponent {
                    1 => value *= &point[variable],
                    _ => value *= power_mod(&point[variable], exponent, n),
                }
                value %= n;
            }
            sum += value;
        }
        sum.modulo(n)
    }

    /// The polynomial in other variables, of which several may be the same.
    pub fn renamed(&self, name: impl Fn(usize) -> usize) -> Self {
        Self::from_terms(self.0.iter().map(|(monomial, c)| {
            let renamed = Monomial::from_powers(monomial.powers().map(|(v, e)| (name(v), e)));
            (renamed.expect("renaming keeps the degree"), c.clone())
        }))
    }

    /// Replaces all the variables that have an image at once, and reduces if there is a modulus.
    pub fn substitute<'a>(
        &self,
        image: impl Fn(usize) -> Option<&'a Self>,
        modulus: Option<&Integer>,
        budget: &mut Budget,
    ) -> Result<Self> {
        let mut powers = HashMap::new();
        let mut terms = Vec::new();
        for (monomial, c) in &self.0 {
            let kept =
                Monomial::from_powers(monomial.powers().filter(|&(v, _)| image(v).is_none()))?;
            let mut product = Self::term(kept, c.clone());
            for (variable, exponent) in monomial.powers() {
                let Some(base) = image(variable) else { continue };
                let power = match powers.entry((variable, exponent)) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(new) => new.insert(base.pow(exponent, modulus, budget)?),
                };
                product = product.mul(power, modulus, budget)?;
            }
            budget.spend(8 * u128::from(product.footprint()))?;
            terms.extend(product.0);
        }
        Ok(Self::from_terms(terms).into_reduced(modulus))
    }
}

/// A number that is congruent to the power modulo n, and at most twice as long as the base or n.
pub fn power_mod(base: &Integer, exponent: u64, n: &Integer) -> Integer {
    match exponent {
        2 => base.square_ref().into(),
        _ => base.pow_mod_ref(&exponent.into(), n).expect("the exponent is not negative").into(),
    }
}
