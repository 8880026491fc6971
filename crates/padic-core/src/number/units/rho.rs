//! Logarithms in a group of prime order by Pollard's rho method, in constant memory.

use std::{array::from_fn, hash::Hash};

use super::fingerprint::{Table, fingerprint};
use crate::{
    Result, Stage,
    base::{Random, checkpoint},
    ring::{Ring, Word},
};

/// A step multiplies by one of 2^5 powers of the base, enough for the walk to act as a random one.
const STEP_BITS: u32 = 5;

/// So many walks take turns, so that their products overlap in the processor.
const WALKS: usize = 4;

/// The steps of each walk between two reports.
const ROUND: u64 = 256;

/// About so many points are marked in √order steps. Walks that have met are noticed at the next one.
const MARKS: u64 = 256;

/// After so many times √order steps, the walks must be caught in cycles with no mark.
const PATIENCE: u64 = 8;

/// base^of_base·x^of_x.
struct Point<T> {
    value: T,
    of_base: u64,
    of_x: u64,
}

/// The logarithm of a power x of the `base`, in about 1.3·√`order` products. The answer is unique,
/// so the random steps do not show in it.
pub fn by_rho<R: Ring<Element: Hash>>(
    ring: &R,
    x: &R::Element,
    base: &R::Element,
    order: u64,
) -> Result<u64> {
    let (exponents, mut random) = (Word::new(order), Random::new(order));
    let mut power_of = |y: &R::Element| {
        let exponent = exponents.small(random.word());
        (ring.pow(y, &exponent.into()), exponent)
    };
    let unmarked = (order.isqrt() / MARKS).next_power_of_two() - 1;
    let rounds = (PATIENCE * order.isqrt()).div_ceil(ROUND * WALKS as u64) as usize;
    loop {
        let steps: [_; 1 << STEP_BITS] = from_fn(|_| power_of(base));
        let mut walks: [_; WALKS] = from_fn(|_| {
            let ((first, of_base), (second, of_x)) = (power_of(base), power_of(x));
            Point { value: ring.mul(&first, &second), of_base, of_x }
        });
        let mut marked = Table::default();
        for round in 0..rounds {
            checkpoint(Stage::Enumeration, round, rounds)?;
            for _ in 0..ROUND {
                for point in &mut walks {
                    let choice = fingerprint(&point.value);
                    if choice & unmarked != 0 {
                        let (step, length) = &steps[(choice >> (64 - STEP_BITS)) as usize];
                        point.value = ring.mul(&point.value, step);
                        point.of_base = exponents.add(&point.of_base, length);
                    } else if let Some(found) = point.mark(ring, x, &exponents, &mut marked) {
                        return Ok(found);
                    }
                }
            }
        }
    }
}

impl<T: Clone + Eq + Hash> Point<T> {
    /// Gives the logarithm if the point was reached before in another way. Otherwise it steps by x,
    /// so that a walk that meets itself has two ways too.
    #[cold]
    fn mark(
        &mut self,
        ring: &impl Ring<Element = T>,
        x: &T,
        exponents: &Word,
        marked: &mut Table<T, (u64, u64)>,
    ) -> Option<u64> {
        if let Some((of_base, of_x)) = marked.insert(self.value.clone(), (self.of_base, self.of_x))
            && let Some(inverse) = exponents.inverse(&exponents.sub(&self.of_x, &of_x))
        {
            return Some(exponents.mul(&exponents.sub(&of_base, &self.of_base), &inverse));
        }
        self.value = ring.mul(&self.value, x);
        self.of_x = exponents.add(&self.of_x, &1);
        None
    }
}
