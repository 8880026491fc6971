//! Powers modulo a short polynomial with long coefficients, by Montgomery's method on values.
//!
//! A remainder modulo f, of degree n, is kept as its values at 2n consecutive points. With M the
//! product of x − a over the first n, the product t of two remainders becomes (t + q·f)/M, where
//! q ≡ −t/f modulo M. So q is known at the first points, and the result at the others. Finite
//! differences carry each to the other half. A step takes 5n products of coefficients where a table
//! takes 1.5n², and for the rest only sums.

use padic_core::{
    Result, Stage,
    internal::{base::checkpoint, ring::Ring},
};
use rug::Integer;

use super::multipoint::{from_roots, interpolate};
use crate::{
    coefficient::{Scalar, Scalars},
    dense::{Dense, Polys},
};

/// The points follow this one. Any would do, but small integers are often roots.
const OFFSET: u64 = 0x5bd1_e995_9e37_79b9;

/// The values of a polynomial at the first n points, and at the others.
type Values = [Vec<u64>; 2];

struct Pointwise<'a> {
    ring: &'a Polys,
    points: Values,
    /// M modulo f, which stands for 1.
    one: Values,
    /// −1/f at the first points, and 1/M at the others.
    weights: Values,
    /// f/M at the other points.
    ratio: Vec<u64>,
}

/// (x + shift)^exponent modulo a monic f. `None` unless f is a unit at the points, and their
/// differences are units.
pub fn power_of_linear(
    ring: &Polys,
    f: &Dense,
    shift: &Scalar,
    exponent: &Integer,
) -> Result<Option<Dense>> {
    let Some(modulus) = Pointwise::new(ring, f) else { return Ok(None) };
    let (k, bits) = (ring.scalars(), exponent.significant_bits());
    let raising = [0, 1].map(|half| {
        let base = k.values(ring.linear(shift).words(), &modulus.points[half]);
        k.each_product(&base, &modulus.weights[half])
    });
    let mut power = modulus.one.clone();
    for bit in (0..bits).rev() {
        checkpoint(Stage::Powering, (bits - 1 - bit) as usize, bits as usize)?;
        let weights = if exponent.get_bit(bit) { &raising } else { &modulus.weights };
        let weighted = [0, 1].map(|half| k.each_product(&power[half], &weights[half]));
        power = modulus.reduced_product(&power, &weighted);
    }
    let [values, _] = modulus.reduced_product(&power, &modulus.weights);
    Ok(interpolate(ring, &modulus.points[0], &values)?.ok())
}

impl<'a> Pointwise<'a> {
    fn new(ring: &'a Polys, f: &Dense) -> Option<Self> {
        let (k, n) = (ring.scalars(), f.degree());
        let mut first = k.counting(2 * n);
        k.add_to(&mut first, &k.small(OFFSET).repeat(2 * n));
        let others = first.split_off(n * k.width());
        let vanishing = from_roots(ring, &first);
        let over_vanishing = k.each_inverse(&k.values(vanishing.words(), &others))?;
        let minus_over_f = k.each_inverse(&k.values(ring.neg(f).words(), &first))?;
        let ratio = k.each_product(&k.values(f.words(), &others), &over_vanishing);
        let (one, points) = (ring.sub(vanishing, f), [first, others]);
        let one = points.each_ref().map(|points| k.values(one.words(), points));
        Some(Self { ring, points, one, weights: [minus_over_f, over_vanishing], ratio })
    }

    /// a·b/M modulo f, given b times the weights. The degree of b may be n.
    fn reduced_product(&self, a: &Values, weighted: &Values) -> Values {
        let k = self.ring.scalars();
        let quotient = extrapolate(k, k.each_product(&a[0], &weighted[0]));
        let mut others = k.each_product(&a[1], &weighted[1]);
        k.add_each_product(&mut others, &quotient, &self.ratio);
        [k.reversed(&extrapolate(k, k.reversed(&others))), others]
    }
}

/// The next n values of a polynomial of degree below n, from n consecutive ones.
fn extrapolate(k: &Scalars, mut table: Vec<u64>) -> Vec<u64> {
    let width = k.width();
    // Each pass leaves one more backward difference at the last point, the highest at the front.
    let mut spare = table.clone();
    for end in (width..table.len()).step_by(width).rev() {
        spare[..end].copy_from_slice(&table[width..end + width]);
        k.subtract_from(&mut spare[..end], &table);
        table[..end].copy_from_slice(&spare[..end]);
    }
    let mut values = spare;
    for value in values.chunks_exact_mut(width) {
        k.running_sums(&mut table);
        value.copy_from_slice(&table[table.len() - width..]);
    }
    values
}
