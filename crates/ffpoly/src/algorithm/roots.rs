//! Roots with multiplicities, without factoring the part that has none.

use padic_core::{
    Result, Stage,
    internal::{Ring, checkpoint},
};
use rug::Integer;

use super::{
    division::{quotient, remainder},
    gcd::gcd,
    modulus::Modulus,
    multipoint::evaluate,
    seeded,
    square_free::square_free,
    square_root::SquareRoots,
};
use crate::{
    ring::{FieldPolys, Finite, Scalar},
    thresholds::{SCAN_LEN, SCAN_ORDER},
};

/// The roots of a nonzero f, in no particular order.
pub fn roots<R: FieldPolys>(ring: &R, f: R::Poly) -> Result<Vec<(Scalar<R>, usize)>> {
    let order = ring.scalars().order();
    if let Some(q) = order.to_u32().filter(|&q| q <= SCAN_ORDER && ring.len(&f) <= SCAN_LEN) {
        return Ok(by_trial(ring, &f, q));
    }
    let f = ring.monic(f);
    let distinct = if ring.degree(&f) <= 1 { f.clone() } else { linear_part(ring, &f, &order)? };
    let all_simple = [0, ring.degree(&f)].contains(&ring.degree(&distinct))
        || ring.degree(&gcd(ring, ring.derivative(&f), distinct.clone())) == 0;
    let mut roots = Vec::new();
    if all_simple {
        split(ring, distinct, |root| roots.push((root, 1)))?;
    } else {
        for (part, multiplicity) in square_free(ring, f) {
            let linear = gcd(ring, part, distinct.clone());
            split(ring, linear, |root| roots.push((root, multiplicity)))?;
        }
    }
    Ok(roots)
}

/// Divides by x − a for each of the q elements, for as long as that leaves no remainder.
fn by_trial<R: FieldPolys>(ring: &R, f: &R::Poly, q: u32) -> Vec<(Scalar<R>, usize)> {
    let (k, mut f, mut roots) = (ring.scalars(), ring.coefficients(f), Vec::new());
    let mut index = Integer::new();
    while index < q && f.len() > 1 {
        let (a, len) = (k.numbered(&index), f.len());
        while k.is_zero(&k.horner(&f, &a)) {
            (2..f.len()).rev().for_each(|i| f[i - 1] = k.add(&f[i - 1], &k.mul(&f[i], &a)));
            f.remove(0);
        }
        roots.extend((f.len() < len).then_some((a, len - f.len())));
        index += 1;
    }
    roots
}

/// gcd(f, x^q − x): the product of x − a over the distinct roots a.
fn linear_part<R: FieldPolys>(ring: &R, f: &R::Poly, order: &Integer) -> Result<R::Poly> {
    let frobenius = match order.to_usize() {
        Some(q) if q <= 2 * ring.degree(f) => ring.monomial(q),
        _ => pow_linear(ring, f, ring.scalars().zero(), order)?,
    };
    Ok(gcd(ring, f.clone(), ring.sub(frobenius, &ring.monomial(1))))
}

/// Reports the roots of a monic product of distinct linear factors.
pub fn split<R: FieldPolys>(ring: &R, f: R::Poly, mut found: impl FnMut(Scalar<R>)) -> Result<()> {
    let (k, total) = (ring.scalars(), ring.degree(&f));
    let only_root = |f: &R::Poly| k.neg(&ring.coefficient(f, 0));
    if total <= 1 {
        (total == 1).then(|| found(only_root(&f)));
        return Ok(());
    }
    let order = k.order();
    if let Some(q) = order.to_u32().filter(|&q| q <= SCAN_ORDER.max(2 * total as u32)) {
        let elements: Vec<_> = (0..q).map(|i| k.numbered(&i.into())).collect();
        let values = evaluate(ring, &f, &elements);
        elements.into_iter().zip(values).filter(|(_, y)| k.is_zero(y)).for_each(|(a, _)| found(a));
        return Ok(());
    }

    let (mut rng, mut done) = (seeded(), 0);
    let one_half = order.is_odd().then(|| k.numbered(&((k.characteristic() + 1u32) / 2u32)));
    let mut square_roots = SquareRoots::new(k);
    let mut pending = vec![f];
    while let Some(f) = pending.pop() {
        match (ring.degree(&f), &one_half) {
            (0, _) => {}
            (1, _) => {
                found(only_root(&f));
                done += 1;
            }
            (2, Some(one_half)) => {
                let mean = k.neg(&k.mul(&ring.coefficient(&f, 1), one_half));
                let square = k.sub(&k.mul(&mean, &mean), &ring.coefficient(&f, 0));
                let offset = square_roots.of(&square).expect("the quadratic splits");
                found(k.add(&mean, &offset));
                found(k.sub(&mean, &offset));
                done += 2;
            }
            _ => {
                checkpoint(Stage::Splitting, done, total)?;
                let half = gcd(ring, f.clone(), splitter(ring, &f, k.random(&mut rng), &order)?);
                pending.extend([quotient(ring, &f, &half), half]);
            }
        }
    }
    Ok(())
}

/// A polynomial that vanishes at about half of the roots of f, for a random `a`.
fn splitter<R: FieldPolys>(
    ring: &R,
    f: &R::Poly,
    a: Scalar<R>,
    order: &Integer,
) -> Result<R::Poly> {
    if order.is_odd() {
        return Ok(ring.sub(pow_linear(ring, f, a, &(order >> 1u32).into())?, &ring.one()));
    }
    let term = remainder(ring, ring.poly(vec![ring.scalars().zero(), a]), f);
    halving(ring, &Modulus::new(ring, f.clone()), &term)
}

/// (x + shift)^exponent modulo a monic f that is used for nothing else.
fn pow_linear<R: FieldPolys>(
    ring: &R,
    f: &R::Poly,
    shift: Scalar<R>,
    exponent: &Integer,
) -> Result<R::Poly> {
    match ring.short_power(f, &shift, exponent) {
        Some(power) => Ok(power),
        None => Modulus::new(ring, f.clone()).pow_linear(ring, shift, exponent),
    }
}

/// For an `a` that is a random constant modulo each irreducible factor of the modulus, a
/// polynomial that about half of those factors divide.
pub fn halving<R: FieldPolys>(ring: &R, modulus: &Modulus<R>, a: &R::Poly) -> Result<R::Poly> {
    let order = ring.scalars().order();
    if order.is_odd() {
        return Ok(ring.sub(modulus.pow(ring, a, &(order >> 1u32))?, &ring.one()));
    }
    // In characteristic 2, the trace to GF(2) takes the place of the quadratic character.
    let add_square = |trace, _| ring.add(modulus.mul(ring, &trace, &trace), a);
    Ok((2..order.significant_bits()).fold(a.clone(), add_square))
}
