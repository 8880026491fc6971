//! Squares of short polynomials, and powers of x + c modulo one, in buffers that are set up once.

use std::{iter::once, mem::swap};

use padic_core::{Result, Stage, internal::base::checkpoint};
use rug::Integer;

use super::slots::{Slots, slot};

/// A short power reports its progress once in this many squarings.
const REPORT_BITS: u32 = 256;

/// The square of a polynomial, in which each product of two different coefficients is taken once.
pub struct Square<'a> {
    a: &'a [u64],
    len: usize,
    /// 2·a, unless that is zero, as it is in characteristic 2.
    doubled: Option<&'a [u64]>,
}

impl<'a> Square<'a> {
    /// `copy` holds a, and is doubled.
    #[inline]
    pub fn new<S: Slots>(ring: &S, a: &'a [u64], copy: &'a mut [u64]) -> Self {
        let width = ring.width();
        copy.chunks_exact_mut(width)
            .zip(a.chunks_exact(width))
            .for_each(|(out, a)| ring.add(out, a));
        let doubled = copy.iter().any(|&word| word != 0).then_some(&*copy);
        Self { a, len: a.len() / width, doubled }
    }

    /// Adds the coefficient of x^`exponent` to the sum, and tells whether it has any terms.
    #[inline]
    pub fn add_coefficient<S: Slots>(&self, ring: &S, sum: &mut S::Sum, exponent: usize) -> bool {
        let (width, lowest) = (ring.width(), (exponent + 1).saturating_sub(self.len));
        let first = if self.doubled.is_some() { lowest } else { lowest.max(exponent.div_ceil(2)) };
        let terms = first..exponent / 2 + 1;
        let factor = |i| self.doubled.filter(|_| 2 * i < exponent).unwrap_or(self.a);
        let pair = |i| (slot(factor(i), width, i), slot(self.a, width, exponent - i));
        ring.add_products(sum, terms.clone().map(pair));
        !terms.is_empty()
    }
}

/// A monic f of degree n ≥ 2, with the remainders of x^n, …, x^(2n−1).
struct Remainders {
    degree: usize,
    rows: Vec<u64>,
}

impl Remainders {
    fn new<S: Slots>(ring: &S, sum: &mut S::Sum, f: &[u64]) -> Self {
        let width = ring.width();
        let (degree, size) = (f.len() / width - 1, f.len() - width);
        let mut rows = vec![0; degree * size];
        let (first, rest) = rows.split_at_mut(size);
        first
            .chunks_exact_mut(width)
            .zip(f.chunks_exact(width))
            .for_each(|(out, c)| ring.subtract(out, c));
        let mut before = &*first;
        for row in rest.chunks_exact_mut(size) {
            times_x(ring, sum, row, before, first, None);
            before = row;
        }
        Self { degree, rows }
    }

    /// out ← the square, times x if `raised`, modulo f. The low half is reduced only once.
    #[inline]
    fn reduce<S: Slots>(
        &self,
        ring: &S,
        sum: &mut S::Sum,
        square: &Square,
        raised: bool,
        [out, high]: [&mut [u64]; 2],
    ) {
        let (n, width, raise) = (self.degree, ring.width(), usize::from(raised));
        let high = &mut high[..(n - 1 + raise) * width];
        high.fill(0);
        out.fill(0);
        for (i, high) in high.chunks_exact_mut(width).enumerate() {
            if square.add_coefficient(ring, sum, n + i - raise) {
                ring.settle(sum, high);
            }
        }
        for (j, out) in out.chunks_exact_mut(width).enumerate() {
            if j >= raise {
                square.add_coefficient(ring, sum, j - raise);
            }
            let terms = high
                .chunks_exact(width)
                .enumerate()
                .map(|(i, c)| (c, slot(&self.rows, width, i * n + j)));
            ring.add_products(
                sum,
                terms.filter(|(c, _)| square.doubled.is_some() || c.iter().any(|&word| word != 0)),
            );
            ring.settle(sum, out);
        }
    }
}

/// out ← a·(x + shift) modulo f, where `overflow` is the remainder of x^n.
fn times_x<S: Slots>(
    ring: &S,
    sum: &mut S::Sum,
    out: &mut [u64],
    a: &[u64],
    overflow: &[u64],
    shift: Option<&[u64]>,
) {
    let width = ring.width();
    let (low, top) = a.split_at(a.len() - width);
    out[..width].fill(0);
    out[width..].copy_from_slice(low);
    for (j, out) in out.chunks_exact_mut(width).enumerate() {
        if let Some(shift) = shift {
            ring.add_products(sum, once((slot(a, width, j), shift)));
        }
        ring.add_product(sum, out, top, slot(overflow, width, j));
    }
}

/// (x + shift)^exponent modulo a monic f, for a positive exponent.
pub fn short_power<S: Slots>(
    ring: &S,
    f: &[u64],
    shift: &[u64],
    exponent: &Integer,
) -> Result<Vec<u64>> {
    let (width, mut sum) = (ring.width(), ring.empty_sum());
    let (size, remainders) = (f.len() - width, Remainders::new(ring, &mut sum, f));
    let shift = shift.iter().any(|&word| word != 0).then_some(shift);
    let (mut power, mut next, mut room) = (vec![0; size], vec![0; size], vec![0; 2 * size]);
    let (doubled, high) = room.split_at_mut(size);
    power[..width].copy_from_slice(shift.unwrap_or(&high[..width]));
    power[width..2 * width].copy_from_slice(&f[size..]);

    let bits = exponent.significant_bits();
    for bit in (0..bits - 1).rev() {
        if bit % REPORT_BITS == REPORT_BITS - 1 {
            checkpoint(Stage::Powering, (bits - bit) as usize, bits as usize)?;
        }
        let is_set = exponent.get_bit(bit);
        doubled.copy_from_slice(&power);
        let square = Square::new(ring, &power, doubled);
        let raised = is_set && shift.is_none();
        remainders.reduce(ring, &mut sum, &square, raised, [&mut next, high]);
        if is_set && shift.is_some() {
            times_x(ring, &mut sum, &mut power, &next, &remainders.rows[..size], shift);
        } else {
            swap(&mut power, &mut next);
        }
    }
    Ok(power)
}
