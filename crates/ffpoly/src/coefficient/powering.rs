//! Long chains of products on a few elements, in buffers that are set up once.

use std::iter::once;

use padic_core::{
    Result, Stage,
    internal::base::{Windows, checkpoint},
};
use rug::Integer;

use super::slots::{Scratch, Slots, slot};

/// A nonnegative power of any value, which reports its progress.
pub fn windowed_power<T: Clone>(
    a: &T,
    exponent: &Integer,
    one: impl FnOnce() -> T,
    mul: impl Fn(&T, &T) -> T,
) -> Result<T> {
    let report = |done| checkpoint(Stage::Powering, done, exponent.significant_bits() as usize);
    Ok(Windows::new(exponent).power(a, mul, report)?.unwrap_or_else(one))
}

/// a ← a·b, or a² without a b.
#[inline]
pub fn multiply<S: Slots>(ring: &S, sum: &mut S::Sum, a: &mut [u64], b: Option<&[u64]>) {
    if let Some(product) = ring.quick_product(a, b.unwrap_or(a)) {
        return a[..ring.width()].copy_from_slice(&product[..ring.width()]);
    }
    ring.add_products(sum, once((&*a, b.unwrap_or(a))));
    a[..ring.width()].fill(0);
    ring.settle(sum, a);
}

/// Replaces each element by the total of those up to it, which `absorb` updates.
///
/// The total has a buffer of its own. If each step reads the element that the one before wrote,
/// rustc 1.95 may pass on a stale value when it optimises, as it does for products modulo 2^128.
#[inline(always)]
pub fn accumulate<S: Slots>(
    ring: &S,
    list: &mut [u64],
    mut absorb: impl FnMut(&mut [u64], &[u64]),
) {
    let width = ring.width();
    let Some((first, rest)) = list.split_at_mut_checked(width) else { return };
    let total = &mut Scratch::from_slice(first)[..width];
    for next in rest.chunks_exact_mut(width) {
        absorb(total, next);
        next.copy_from_slice(total);
    }
}

pub fn raise<S: Slots>(ring: &S, a: &mut [u64], exponent: &Integer) {
    let (width, mut sum, mut windows) = (ring.width(), ring.empty_sum(), Windows::new(exponent));
    let mut odd_powers = Scratch::from_slice(a);
    if windows.odd_powers() > 1 {
        multiply(ring, &mut sum, a, None);
        odd_powers.resize(width * windows.odd_powers(), 0);
        accumulate(ring, &mut odd_powers, |power, _| multiply(ring, &mut sum, power, Some(a)));
    }
    let first = windows.next().and_then(|(_, index)| index).expect("the exponent is positive");
    a.copy_from_slice(slot(&odd_powers, width, first));
    for (squarings, index) in windows {
        (0..squarings).for_each(|_| multiply(ring, &mut sum, a, None));
        if let Some(index) = index {
            multiply(ring, &mut sum, a, Some(slot(&odd_powers, width, index)));
        }
    }
}

/// With V_k = α^k + α^(−k), the pair (V_k, V_(k+1)) doubles k in two products.
pub fn lucas<S: Slots>(ring: &S, trace: &mut [u64], n: &Integer, two: &[u64]) {
    let (width, mut sum) = (ring.width(), ring.empty_sum());
    let mut buffer = Scratch::from_elem(0, 4 * width);
    let (constants, pair) = buffer.split_at_mut(2 * width);
    let ((minus_two, minus_trace), (low, high)) =
        (constants.split_at_mut(width), pair.split_at_mut(width));
    ring.subtract(minus_two, two);
    ring.subtract(minus_trace, trace);
    low.copy_from_slice(two);
    high.copy_from_slice(trace);

    let last_odd = n.find_one(0).expect("n is positive");
    for bit in (0..n.significant_bits()).rev() {
        let (doubled, between) =
            if n.get_bit(bit) { (&mut *high, &mut *low) } else { (&mut *low, &mut *high) };
        // Past the last odd bit, V_(k+1) is of no more use.
        if bit >= last_odd {
            ring.add_products(&mut sum, once((&*doubled, &*between)));
            between.copy_from_slice(&minus_trace[..width]);
            ring.settle(&mut sum, between);
        }
        ring.add_products(&mut sum, once((&*doubled, &*doubled)));
        doubled.copy_from_slice(&minus_two[..width]);
        ring.settle(&mut sum, doubled);
    }
    trace.copy_from_slice(low);
}
