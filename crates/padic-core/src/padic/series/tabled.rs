//! Series at a precision of a few words, as polynomials whose coefficients the ring keeps.
//!
//! The argument is s·z or 1 + s·z, where s is the least power of p at which exp converges. In z,
//! both series have p-adic integers as their coefficients, so they need no extra digits.

use super::{exp_terms, least_valuation, log_terms};
use crate::{
    product::Natural,
    ring::{Inline, PowerRing, Powers, Ring, Vector, with_inline},
};

/// The coefficients that share one reduction.
const WIDTH: usize = 8;

/// The coefficients of log in an inline ring, as its elements end to end.
#[inline]
pub fn log_table<'a>(powers: &Powers, ring: &'a PowerRing) -> &'a [u64] {
    let coefficients = || {
        let terms = log_terms(powers, least_valuation(powers), ring.digits());
        let (wide, step) = widened(powers, ring, terms);
        let (wide, mut power) = (powers.ring(wide), Natural::from(1));
        let term = |j| {
            power = wide.mul(&power, &step);
            let mut coefficient = if j % 2 == 1 { power.clone() } else { wide.neg(&power) };
            powers.divide_by_word(&mut coefficient, j, &wide);
            coefficient
        };
        std::iter::once(ring.zero()).chain((1..=terms).map(term)).collect()
    };
    ring.logarithm.get_or_init(|| tabulate(ring, &coefficients))
}

/// The same for exp.
#[inline]
pub fn exp_table<'a>(powers: &Powers, ring: &'a PowerRing) -> &'a [u64] {
    let coefficients = || {
        let terms = exp_terms(powers, least_valuation(powers), ring.digits());
        let (wide, step) = widened(powers, ring, terms);
        let (wide, mut coefficient) = (powers.ring(wide), Natural::from(1));
        let term = |j| {
            coefficient = wide.reduce_product(&coefficient, &step);
            powers.divide_by_word(&mut coefficient, j, &wide);
            coefficient.clone()
        };
        std::iter::once(ring.one()).chain((1..=terms).map(term)).collect()
    };
    ring.exponential.get_or_init(|| tabulate(ring, &coefficients))
}

/// A precision that survives the divisions by j up to `terms`, and s.
fn widened(powers: &Powers, ring: &PowerRing, terms: u64) -> (u64, Natural) {
    let guard = powers.logarithm_of(terms) + 1;
    (ring.digits() + guard, powers.ring(least_valuation(powers)).get().clone())
}

/// The z = ⌊x/s⌋ of an argument, or of each of its coordinates.
#[inline]
pub fn table_argument<V: Vector>(powers: &Powers, x: &V) -> V {
    let step = powers.ring(least_valuation(powers));
    x.map(|c| c.floor_quotient(step.get()))
}

/// The value at x of the series with this table.
#[inline]
pub fn evaluate(powers: &Powers, ring: &PowerRing, table: &[u64], x: &Natural) -> Natural {
    let z = table_argument(powers, x);
    with_inline!(ring.inline(), |inline| by_rows(inline, table, &z), unreachable!("it has a table"))
}

#[cold]
fn tabulate(ring: &PowerRing, coefficients: &dyn Fn() -> Vec<Natural>) -> Vec<u64> {
    let mut words = Vec::new();
    for coefficient in coefficients().iter().map(|c| ring.reduce(c)) {
        with_inline!(
            ring.inline(),
            |inline| words.extend(inline.words(&inline.element(&coefficient))),
            unreachable!("the ring is inline")
        );
    }
    words
}

/// Horner's rule on rows of coefficients, each of which is one sum of products.
#[inline(never)]
fn by_rows<R: Inline>(ring: &R, table: &[u64], z: &Natural) -> Natural {
    let coefficients = ring.elements(table);
    let mut powers = [ring.one(); WIDTH + 1];
    powers[1] = ring.element(z);
    for i in 2..coefficients.len().min(WIDTH + 1) {
        powers[i] = ring.mul(&powers[i / 2], &powers[i - i / 2]);
    }
    let (rows, last_row) = coefficients.as_chunks::<WIDTH>();
    let value = rows.iter().rev().fold(ring.dot(last_row.iter().zip(&powers)), |above, row| {
        let terms: [_; WIDTH + 1] = std::array::from_fn(|i| row.get(i).unwrap_or(&above));
        ring.dot(terms.into_iter().zip(&powers))
    });
    ring.number(&value)
}
