//! Volumes of subsets of Z_p^n.

use padic_core::{
    Prime,
    internal::{base::bits, ring::power},
};
use rug::Integer;

/// The number numerator / p^exponent. A set of volume μ has μ·p^(nk) members modulo p^k, so volumes
/// need not know n, and a short numerator stands for a long count.
#[derive(Clone, Debug, Default)]
pub struct Measure {
    numerator: Integer,
    exponent: u64,
}

impl Measure {
    pub fn new(numerator: impl Into<Integer>, exponent: u64) -> Self {
        Self { numerator: numerator.into(), exponent }
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    pub fn exponent(&self) -> u64 {
        self.exponent
    }

    pub fn bits(&self) -> u64 {
        bits(&self.numerator)
    }

    /// The measure divided by p^digits.
    pub fn shrunk(&self, digits: u64) -> Self {
        Self::new(&self.numerator, self.exponent + digits)
    }

    pub fn negated(&self) -> Self {
        Self::new(-&self.numerator, self.exponent)
    }

    pub fn times(&self, other: &Self) -> Self {
        Self::new(&self.numerator * &other.numerator, self.exponent + other.exponent)
    }

    pub fn add(&mut self, other: &Self, p: &Prime) {
        if self.is_zero() {
            self.clone_from(other);
        } else if !other.is_zero() {
            let exponent = self.exponent.max(other.exponent);
            *self = Self::new(self.scaled(exponent, p) + other.scaled(exponent, p), exponent);
        }
    }

    /// The measure times p^digits, which must be an integer.
    pub fn scaled(&self, digits: u64, p: &Prime) -> Integer {
        match digits.checked_sub(self.exponent) {
            _ if self.is_zero() => Integer::new(),
            Some(more) => power(p, more) * &self.numerator,
            None => self.numerator.div_exact_ref(&power(p, self.exponent - digits)).into(),
        }
    }

    /// The measure times p^digits.
    pub fn grown(&self, digits: u64, p: &Prime) -> Self {
        let exponent = self.exponent.saturating_sub(digits);
        Self::new(self.scaled(digits + exponent, p), exponent)
    }
}
