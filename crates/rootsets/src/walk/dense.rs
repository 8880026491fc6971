//! Taylor coefficients and values of a polynomial that has most of its terms.

use std::borrow::Cow;

use ffpoly::internal::shift_modulo;
use padic_core::internal::{Big, Modular, Ring, Word};
use rug::Integer;

/// Up to this many coefficients, one synthetic division for each beats a fast Taylor shift.
const DIVISIONS: usize = 64;

pub fn taylor(ring: &Big, f: &[Cow<Integer>], centre: &Integer, len: usize) -> Vec<Integer> {
    let len = len.min(f.len());
    if centre.is_zero() {
        f[..len].iter().map(|c| ring.integer(c)).collect()
    } else if len > DIVISIONS {
        shift_modulo(&Vec::from_iter(f.iter().map(|c| ring.integer(c))), centre, len, ring.get())
    } else if let Some(word) = ring.get().to_u64() {
        divide_repeatedly(&Word::new(word), f, centre, len)
    } else {
        divide_repeatedly(ring, f, centre, len)
    }
}

/// Each division by x − centre leaves the next Taylor coefficient as its remainder.
fn divide_repeatedly<R: Modular>(
    ring: &R,
    f: &[Cow<Integer>],
    centre: &Integer,
    len: usize,
) -> Vec<Integer> {
    let mut f: Vec<_> = f.iter().map(|c| ring.integer(c)).collect();
    let centre = ring.integer(centre);
    for done in 0..len {
        for i in (done + 1..f.len()).rev() {
            f[i - 1] = ring.add(&f[i - 1], &ring.mul(&f[i], &centre));
        }
    }
    f[..len].iter().map(|c| ring.residue(c)).collect()
}

pub fn values(
    ring: &Big,
    f: &[Cow<Integer>],
    order: usize,
    points: &[&mut Integer],
) -> Vec<Integer> {
    let derivative = || Vec::from_iter((1..f.len()).map(|i| Cow::Owned((&*f[i] * i).into())));
    let f = if order == 0 { f } else { &derivative() };
    points.iter().map(|x| value(ring, f, x)).collect()
}

/// Paterson and Stockmeyer's evaluation, which needs only about 2·√n reductions.
fn value(ring: &Big, f: &[Cow<Integer>], x: &Integer) -> Integer {
    let block = f.len().isqrt().max(1);
    let mut powers = vec![ring.one(), ring.integer(x)];
    while powers.len() <= block {
        let i = powers.len();
        powers.push(ring.mul(&powers[i / 2], &powers[i - i / 2]));
    }
    f.chunks(block).rev().fold(Integer::new(), |above, coefficients| {
        let mut sum = above * &powers[block];
        coefficients.iter().zip(&powers).for_each(|(c, power)| sum += &**c * power);
        ring.reduce(sum)
    })
}
