//! Building polynomials from a caller's data, within the limits.

use padic_core::{
    IntPoly, Limit,
    internal::{
        base::{bits, within},
        poly::Terms,
    },
};
use rug::Integer;

use super::error::Result;
use crate::{
    coefficient::Scalar,
    dense::{Dense, Polys},
};

/// Lists as many elements as a polynomial can hold, so that an endless iterator is an error.
pub fn bounded_list(
    ring: &Polys,
    elements: impl Iterator<Item = Result<Scalar>>,
) -> Result<Vec<u64>> {
    let mut list = Vec::new();
    for (i, element) in elements.enumerate() {
        ring.check_degree(i)?;
        list.extend_from_slice(&element?);
    }
    Ok(list)
}

/// The image of f in a ring of this characteristic. Only the terms that are left count for the limits.
pub fn reduced(ring: &Polys, characteristic: &Integer, f: &IntPoly) -> Result<Dense> {
    let Some((_, degree)) = f.terms().rfind(|(c, _)| !c.is_divisible(characteristic)) else {
        return Ok(Dense::default());
    };
    let (k, len) = (ring.scalars(), ring.check_degree(degree)? + 1);
    let mut list = vec![0; len * k.width()];
    for (c, exponent) in f.terms().take_while(|(_, exponent)| *exponent <= degree) {
        k.elements()
            .write_integer(&mut list[exponent.to_usize_wrapping() * k.width()..][..k.width()], c);
    }
    Ok(ring.poly(list))
}

/// The polynomial with the terms that a text gave.
pub fn from_terms<T>(ring: &Polys, terms: Terms<T>, value: fn(&T) -> &Scalar) -> Result<Dense> {
    let Some((degree, _)) = terms.last() else { return Ok(Dense::default()) };
    let width = ring.scalars().width();
    let mut list = vec![0; (ring.check_degree(degree)? + 1) * width];
    for (exponent, c) in &terms {
        list[exponent.to_usize_wrapping() * width..][..width].copy_from_slice(value(c));
    }
    Ok(ring.poly(list))
}

/// Refuses an exponent that is longer than a modulus may be.
pub fn check_exponent(exponent: Integer) -> Result<Integer> {
    within(Limit::Precision, bits(&exponent))?;
    Ok(exponent)
}
