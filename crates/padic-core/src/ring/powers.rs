//! Powers of a prime, and valuations of integers.

use rug::{Integer, ops::Pow};

use crate::{
    Limit, Prime, Result,
    base::{bits, log2, remove_factor, trailing_zeros, within},
    product::multiply,
};

/// A longer power has its last squares, which are the costly ones, done by the vector kernels.
const GMP_POWER_BITS: u64 = 1 << 15;

/// Refuses an exponent for which p^exponent is past [`Limit::Precision`].
#[inline]
pub fn check_precision(p: &Prime, exponent: u64) -> Result<()> {
    if bits(p.value()).saturating_mul(exponent) <= Limit::Precision.maximum() {
        return Ok(());
    }
    let size = log2(p.value()) * exponent as f64;
    within(Limit::Precision, size.ceil() as u128).map(drop)
}

/// p^exponent, if it is within [`Limit::Precision`].
pub fn checked_power(p: &Prime, exponent: u64) -> Result<Integer> {
    check_precision(p, exponent)?;
    Ok(power(p, exponent))
}

/// p^exponent, for an exponent that is bounded by one already checked.
pub fn power(p: &Prime, exponent: u64) -> Integer {
    power_of(p.value(), exponent)
}

/// The same, for the value of a prime.
pub fn power_of(p: &Integer, exponent: u64) -> Integer {
    let exponent = u32::try_from(exponent).expect("the precision was checked");
    if *p == 2 || u64::from(exponent) * bits(p) < GMP_POWER_BITS || exponent < 2 {
        return p.pow(exponent).into();
    }
    let half = power_of(p, u64::from(exponent / 2));
    if exponent % 2 == 1 { multiply(&half, &half) * p } else { multiply(&half, &half) }
}

/// Divides out every factor p and returns their number; `None` for 0.
pub fn remove(p: &Prime, n: &mut Integer) -> Option<u64> {
    (!n.is_zero()).then(|| remove_factor(n, p.value()))
}

/// The valuation of a borrowed integer; `None` for 0.
pub fn valuation(p: &Prime, n: &Integer) -> Option<u64> {
    if *p.value() == 2 {
        trailing_zeros(n)
    } else if n.is_divisible(p.value()) {
        remove(p, &mut n.clone())
    } else {
        Some(0)
    }
}

/// An exponent n ≥ 0 that is not much longer than p^digits·order, and acts as n does on the units
/// modulo p^digits, if the residue field has `order` units. It is congruent to n modulo p^digits.
pub fn shortened_exponent(p: &Prime, order: &Integer, n: Integer, digits: u64) -> Integer {
    if bits(&n) <= bits(p.value()) * digits + bits(order) {
        return n;
    }
    n % (power(p, digits) * order)
}
