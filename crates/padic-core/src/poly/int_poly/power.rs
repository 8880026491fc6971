//! Powers of integer polynomials.

use std::collections::BTreeMap;

use rug::Integer;

use super::{IntPoly, Term};
use crate::{
    Error, Limit, Result, Stage,
    base::{Budget, bits, check_bits, checkpoint, log2, repeated_squaring, within},
    poly::thresholds::{
        FEW_TERMS, RECURRENCE_BITS_PER_TERM, RECURRENCE_EXPONENT, RECURRENCE_WORDS, TERM_OVERHEAD,
    },
};

/// The terms that the recurrence finds between two reports of progress.
const TERMS_PER_REPORT: usize = 256;

impl IntPoly {
    /// The power. Any polynomial to the power 0 is 1.
    ///
    /// For a base with few terms the time is linear in the size of the result. Otherwise it is at
    /// most two [products](Self::checked_mul) for each bit of the exponent.
    ///
    /// # Errors
    ///
    /// [`Error::NegativeExponent`], or [`Limit::Size`].
    ///
    /// ```
    /// # use padic_core::IntPoly;
    /// let f: IntPoly = "x + 1".parse()?;
    /// assert_eq!(f.pow(3)?.to_string(), "x^3 + 3*x^2 + 3*x + 1");
    /// assert!(f.pow(99_999_999_999u64).is_err());
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    pub fn pow(&self, exponent: impl Into<Integer>) -> Result<Self> {
        self.pow_within(&exponent.into(), &mut Budget::default())
    }

    pub(crate) fn pow_within(&self, exponent: &Integer, budget: &mut Budget) -> Result<Self> {
        if exponent.is_negative() {
            return Err(Error::NegativeExponent(exponent.clone()));
        }
        match &self.terms[..] {
            _ if exponent.is_zero() => Ok(Self::constant(1)),
            [] => Ok(Self::zero()),
            [term] => {
                budget.spend((bits(&term.exponent) + bits(exponent)).into())?;
                let coefficient = budget.power(&term.coefficient, exponent)?;
                let exponent = (&term.exponent * exponent).into();
                Ok(Self { terms: vec![Term { coefficient, exponent }] })
            }
            _ => match exponent.to_u32().filter(|&e| self.suits_recurrence(e, budget)) {
                Some(exponent) => self.power_by_recurrence(exponent, budget),
                None => self.power_by_squaring(exponent, budget),
            },
        }
    }

    fn power_by_squaring(&self, exponent: &Integer, budget: &mut Budget) -> Result<Self> {
        // Even (x + 1)^e has e terms of about e bits: refuse before the first square.
        check_bits(bits(exponent))?;
        within(Limit::Size, &(Integer::from(exponent.square_ref()) * 4u32))?;
        let is_long = |power: &Self| power.terms.len() > TERMS_PER_REPORT;
        repeated_squaring(self, exponent, is_long, |f, g| f.mul_within(g, budget))
    }

    /// Whether the recurrence is the quicker way, and a bound on its result fits the budget.
    fn suits_recurrence(&self, exponent: u32, budget: &Budget) -> bool {
        let words: usize = self.terms().map(|(c, _)| c.significant_digits::<u64>()).sum();
        let is_short = self.terms.len() == 2 || words <= RECURRENCE_WORDS;
        if !is_short || exponent < RECURRENCE_EXPONENT {
            return false;
        }
        let norm: Integer = self.terms().map(|(c, _)| c.clone().abs()).sum();
        let height = log2(&norm) * f64::from(exponent);
        let (choices, places) = self.bounds_on_terms_of_power(exponent);
        // Each term of the base makes a pass, whose fixed cost only long coefficients outweigh.
        // Squaring has no such cost, but it is slow where the power has gaps.
        let is_quicker = self.terms.len() <= FEW_TERMS
            || choices < places
            || height >= self.terms.len() as f64 * RECURRENCE_BITS_PER_TERM;
        let degree_bits = self.degree().map_or(0, bits) + u64::from(u32::BITS);
        let term_size = height + degree_bits as f64 + TERM_OVERHEAD as f64;
        is_quicker && budget.afford((choices.min(places) * term_size) as u128).is_ok()
    }

    /// The ways to choose a term from each factor of a power, and the places that those can fill.
    fn bounds_on_terms_of_power(&self, exponent: u32) -> (f64, f64) {
        let exponent = f64::from(exponent);
        let choices: f64 = (1..self.terms.len()).map(|i| 1.0 + exponent / i as f64).product();
        let mut distances = self.terms().map(|(_, e)| Integer::from(e - &self.terms[0].exponent));
        let stride = distances.clone().fold(Integer::new(), |stride, d| stride.gcd(&d));
        let steps = distances.next_back().unwrap_or_default() / stride;
        (choices, steps.to_f64() * exponent + 1.0)
    }

    /// J. C. P. Miller's recurrence, which is f·g′ = e·f′·g for g = f^e. With exponents counted
    /// from the lowest, it says that k·f₀·g_k is the sum of (e·j − i)·f_j·g_i over i + j = k.
    ///
    /// Each g_i is added to the sums that need it, so that a sparse power skips its gaps.
    fn power_by_recurrence(&self, e: u32, budget: &mut Budget) -> Result<Self> {
        let (first, others) = self.terms.split_first().expect("the base has terms");
        let others: Vec<(Integer, &Integer)> = others
            .iter()
            .map(|term| ((&term.exponent - &first.exponent).into(), &term.coefficient))
            .collect();
        let last = Integer::from(&others[others.len() - 1].0 * e);
        let shift = Integer::from(&first.exponent * e);
        let (choices, places) = self.bounds_on_terms_of_power(e);
        let most_terms = choices.min(places).ceil() as usize;

        let mut terms = Vec::new();
        let mut sums = BTreeMap::<Integer, Integer>::new();
        let (mut i, mut g_i) = (Integer::new(), budget.power(&first.coefficient, &e.into())?);
        loop {
            for (j, f_j) in &others {
                let k = Integer::from(&i + j);
                if k <= last {
                    let weight = (Integer::from(j * e) - &i) * *f_j;
                    *sums.entry(k).or_default() += &weight * &g_i;
                }
            }
            terms.push(Term { coefficient: g_i, exponent: i + &shift });
            if terms.len().is_multiple_of(TERMS_PER_REPORT) {
                checkpoint(Stage::Enumeration, terms.len(), most_terms)?;
            }
            let mut pending = std::iter::from_fn(|| sums.pop_first());
            let Some((k, sum)) = pending.find(|(_, sum)| !sum.is_zero()) else { break };
            g_i = sum.div_exact(&Integer::from(&k * &first.coefficient));
            i = k;
        }
        let power = Self { terms };
        budget.spend(power.footprint())?;
        Ok(power)
    }
}

#[cfg(test)]
mod tests {
    use proptest::{collection::vec, prelude::*, test_runner::RngSeed};

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn the_recurrence_matches_repeated_products(
            terms in vec((prop_oneof![-2..3i128, any::<i128>()], 0..6u32, any::<bool>()), 2..6),
            e in 1..9u32,
        ) {
            let exponent = |low, is_far: bool| (Integer::from(is_far) << 100u32) + low;
            let terms = terms.into_iter().map(|(c, low, is_far)| (c, exponent(low, is_far)));
            let f = IntPoly::from_terms(terms).unwrap();
            prop_assume!(f.terms.len() > 1);
            let want = (1..e).fold(f.clone(), |power, _| power * &f);
            let (choices, places) = f.bounds_on_terms_of_power(e);
            prop_assert!(want.terms.len() as f64 <= choices.min(places).round());
            prop_assert_eq!(&f.power_by_recurrence(e, &mut Budget::default()).unwrap(), &want);
            prop_assert_eq!(f.power_by_squaring(&e.into(), &mut Budget::default()), Ok(want));
        }
    }
}
