//! Products of powers of variables.

use std::cmp::{Ordering, Reverse};

use smallvec::SmallVec;

use crate::{Error, Result};

type Power = (usize, u64);

/// Pairs of a variable and its positive exponent, by increasing variable. The sum of the exponents
/// fits a word.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Monomial(SmallVec<[Power; 3]>);

impl Monomial {
    pub fn one() -> Self {
        Self::default()
    }

    pub fn variable(variable: usize) -> Self {
        Self::power(variable, 1)
    }

    pub fn power(variable: usize, exponent: u64) -> Self {
        Self::one().with_exponent(variable, exponent)
    }

    /// The product of powers that come in any order.
    pub fn from_powers(powers: impl IntoIterator<Item = Power>) -> Result<Self> {
        let mut powers: SmallVec<_> = powers.into_iter().filter(|&(_, e)| e > 0).collect();
        powers
            .iter()
            .try_fold(0u64, |sum, &(_, e)| sum.checked_add(e))
            .ok_or(Error::DegreeTooLarge)?;
        powers.sort_unstable();
        powers.dedup_by(|later: &mut Power, kept: &mut Power| {
            let is_alike = later.0 == kept.0;
            if is_alike {
                kept.1 += later.1;
            }
            is_alike
        });
        Ok(Self(powers))
    }

    pub fn powers(&self) -> impl ExactSizeIterator<Item = Power> + Clone + '_ {
        self.0.iter().copied()
    }

    pub fn is_one(&self) -> bool {
        self.0.is_empty()
    }

    pub fn degree(&self) -> u64 {
        self.powers().map(|(_, e)| e).sum()
    }

    pub fn exponent(&self, variable: usize) -> u64 {
        self.position(variable).map_or(0, |i| self.0[i].1)
    }

    /// The monomial with another exponent for one variable. The degree must still fit a word.
    pub fn with_exponent(&self, variable: usize, exponent: u64) -> Self {
        let mut powers = self.0.clone();
        match (self.position(variable), exponent) {
            (Ok(i), 0) => drop(powers.remove(i)),
            (Ok(i), _) => powers[i].1 = exponent,
            (Err(_), 0) => {}
            (Err(i), _) => powers.insert(i, (variable, exponent)),
        }
        Self(powers)
    }

    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        Self::from_powers(self.powers().chain(other.powers()))
    }

    /// The exact quotient, if there is one.
    pub fn divided_by(&self, divisor: &Self) -> Option<Self> {
        let divide = |rest: Self, (variable, exponent): Power| {
            Some(rest.with_exponent(variable, rest.exponent(variable).checked_sub(exponent)?))
        };
        divisor.powers().try_fold(self.clone(), divide)
    }

    /// The monomial with a map applied to each variable's exponent, which must not raise it.
    pub fn lowered(&self, lower: impl Fn(usize, u64) -> u64) -> Self {
        Self(self.powers().map(|(v, e)| (v, lower(v, e))).filter(|&(_, e)| e > 0).collect())
    }

    pub(super) fn heap_bytes(&self) -> u64 {
        if self.0.spilled() { (self.0.capacity() * size_of::<Power>()) as u64 } else { 0 }
    }

    fn position(&self, variable: usize) -> Result<usize, usize> {
        self.0.binary_search_by_key(&variable, |&(v, _)| v)
    }
}

/// By degree, and then lexicographically with the first variable as the largest.
impl Ord for Monomial {
    fn cmp(&self, other: &Self) -> Ordering {
        let rank = |(variable, exponent): Power| (Reverse(variable), exponent);
        let by_degree = self.degree().cmp(&other.degree());
        by_degree.then_with(|| self.powers().map(rank).cmp(other.powers().map(rank)))
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
