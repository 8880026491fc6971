//! Taylor coefficients of a polynomial with few terms, by the binomial expansion of each.

use std::borrow::Cow;

use padic_core::{
    Limit,
    internal::{Big, Ring, bits, within},
};
use rug::Integer;

use crate::Result;

pub fn taylor(
    ring: &Big,
    terms: &[(Cow<Integer>, &Integer)],
    centre: &Integer,
    len: usize,
) -> Result<Vec<Integer>> {
    let mut sums = Vec::new();
    for &(ref c, e) in terms {
        // The term gives c·C(e, i)·centre^(e − i) to coefficient i.
        let last = e.to_usize().unwrap_or(usize::MAX).min(len - 1);
        let rest = Integer::from(e - last);
        let mut power = ring.mul(c, &ring.pow(centre, &rest));
        if power.is_zero() {
            continue;
        }
        sums.resize(sums.len().max(within(Limit::Degree, last)? + 1), Integer::new());
        let smaller = rest.to_usize().unwrap_or(usize::MAX).min(last);
        within(Limit::Precision, smaller as u128 * u128::from(bits(e)))?;
        let mut binomial = Integer::from(e.binomial_ref(smaller as u32));
        for i in (0..=last).rev() {
            sums[i] += &power * &binomial;
            power = ring.mul(&power, centre);
            if power.is_zero() {
                break;
            }
            binomial = (binomial * i).div_exact(&(Integer::from(e - i) + 1u32));
        }
    }
    Ok(sums.into_iter().map(|sum| ring.reduce(sum)).collect())
}
