//! The roots modulo a small prime of a short polynomial, by trying every residue.

use std::array::from_fn;

use padic_core::{
    Prime,
    internal::{
        kernel::inverse_mod_word,
        ring::{Ring, Word},
    },
};
use rug::Integer;

use crate::{
    thresholds::{SIEVE_PRIME, TRIAL_LEN, TRIAL_PRIME},
    walk::Seed,
};

/// The residues that are tried side by side: a few vectors, to hide the latency of their products.
const LANES: usize = 64;

// A value stays below 3p, and its product with a point below 2^16·p.
const _: () = assert!(3 * (TRIAL_PRIME + LANES as u64) < 1 << 16);

/// The roots of a polynomial that is not zero modulo p, unless trial is the slower way.
pub fn seeds<'a>(
    p: &Prime,
    degree: usize,
    terms: impl Iterator<Item = (&'a Integer, usize)>,
) -> Option<Vec<Seed>> {
    let p = p.value().to_u64().filter(|&p| p < TRIAL_PRIME && degree < TRIAL_LEN)?;
    let field = Word::new(p);
    let mut room = [0; TRIAL_LEN];
    terms.for_each(|(c, exponent)| room[exponent] = field.integer(c));
    let len = room[..=degree].iter().rposition(|&c| c != 0)? + 1;
    let scaled = (p >= SIEVE_PRIME).then(|| scale(&field, &room[..len]));

    let (mut f, mut seeds) = (&mut room[..len], Vec::new());
    let mut try_digit = |digit: u64| {
        let mut multiplicity = 0;
        while field.horner(f, &digit) == 0 {
            // Synthetic division leaves the quotient after the remainder.
            for i in (1..f.len() - 1).rev() {
                f[i] = field.add(&f[i], &field.mul(&f[i + 1], &digit));
            }
            f = &mut std::mem::take(&mut f)[1..];
            multiplicity += 1;
        }
        if multiplicity > 0 {
            seeds.push(Seed { digit: digit.into(), multiplicity: Some(multiplicity) });
        }
    };
    match scaled {
        Some(scaled) => sieve(p as u16, &scaled[..len], &mut try_digit),
        None => (0..p).for_each(try_digit),
    }
    Some(seeds)
}

/// The coefficients of f(2^16·x), which make up for Montgomery's products in Horner's rule.
fn scale(field: &Word, f: &[u64]) -> [u16; TRIAL_LEN] {
    let (radix, mut weight, mut scaled) = (field.reduce(1 << 16), 1, [0; TRIAL_LEN]);
    for (scaled, c) in scaled.iter_mut().zip(f) {
        *scaled = field.mul(c, &weight) as u16;
        weight = field.mul(&weight, &radix);
    }
    scaled
}

/// Visits the roots, in rising order, of a [scaled](scale) polynomial modulo an odd p.
///
/// The compiler vectorises it best on its own, and for the baseline instructions.
#[inline(never)]
fn sieve(p: u16, f: &[u16], visit: &mut dyn FnMut(u64)) {
    let inverse = inverse_mod_word(p.into()) as u16;
    let is_zero = |value: u16| (value == p) | (value == 2 * p);
    for start in (0..p).step_by(LANES) {
        let values = values(p, inverse, f, from_fn(|i| start + i as u16));
        if values.iter().fold(false, |any, &value| any | is_zero(value)) {
            let roots = (start..p).zip(values).filter(|&(_, value)| is_zero(value));
            roots.for_each(|(x, _)| visit(x.into()));
        }
    }
}

/// Horner's rule with Montgomery's products. No value is 0, and none reaches 3p.
#[inline(always)]
fn values(p: u16, inverse: u16, f: &[u16], points: [u16; LANES]) -> [u16; LANES] {
    let high = |a: u16, b: u16| ((u32::from(a) * u32::from(b)) >> 16) as u16;
    let [lower @ .., leading] = f else { return [p; LANES] };
    let mut values = [leading + p; LANES];
    for &c in lower.iter().rev() {
        // Each step is a pass of its own, or the compiler does not vectorise it.
        let multiples: [u16; LANES] =
            from_fn(|i| values[i].wrapping_mul(points[i].wrapping_mul(inverse)));
        let products: [u16; LANES] = from_fn(|i| high(values[i], points[i]));
        let corrections = multiples.map(|multiple| high(multiple, p));
        values = from_fn(|i| products[i] + (c + p) - corrections[i]);
    }
    values
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;

    #[test]
    fn the_sieve_finds_what_horners_rule_does() {
        let mut rng = Rng::with_seed(1);
        for p in [3, 61, 67, 257, 1009, 2039] {
            let field = Word::new(p);
            for len in (1..12).chain([TRIAL_LEN]) {
                let mut f = Vec::from_iter((1..len).map(|_| [rng.u64(..p), p - 1][rng.usize(..2)]));
                f.push(rng.u64(1..p));
                if len > 1 {
                    let root = [0, p - 1, rng.u64(..p)][len % 3];
                    f[0] = field.sub(&f[0], &field.horner(&f, &root));
                }
                let mut found = Vec::new();
                sieve(p as u16, &scale(&field, &f)[..len], &mut |x| found.push(x));
                let roots = Vec::from_iter((0..p).filter(|x| field.horner(&f, x) == 0));
                assert_eq!(found, roots, "{f:?} modulo {p}");
            }
        }
    }
}
