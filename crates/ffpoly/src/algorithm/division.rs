//! Division with remainder: long division, or Newton's iteration on the reversed divisor.

use crate::ring::PolyRing;

/// The quotient and remainder of a by a nonzero b.
pub fn div_rem<R: PolyRing>(ring: &R, mut a: R::Poly, b: &R::Poly) -> (R::Poly, R::Poly) {
    let negated = reduce(ring, &mut a, b);
    (ring.neg(negated), a)
}

pub fn remainder<R: PolyRing>(ring: &R, mut a: R::Poly, b: &R::Poly) -> R::Poly {
    reduce(ring, &mut a, b);
    a
}

/// The quotient alone, which depends only on the top of a and b.
pub fn quotient<R: PolyRing>(ring: &R, a: &R::Poly, b: &R::Poly) -> R::Poly {
    let len = ring.len(a).saturating_sub(ring.degree(b));
    let cut = ring.len(b).saturating_sub(len.max(1));
    let (mut a, b) = (ring.slice(a, cut..usize::MAX), ring.slice(b, cut..usize::MAX));
    if len.min(ring.len(&b)) < ring.thresholds().newton {
        return ring.neg(ring.long_division(&mut a, &b));
    }
    let inverse = series_inverse(ring, &ring.reversed(&b, ring.len(&b)), len);
    let top = ring.slice(&a, ring.degree(&b)..usize::MAX);
    let product = ring.mul(&top, &ring.reversed(&inverse, len));
    ring.slice(&product, len - 1..usize::MAX)
}

/// Replaces a by its remainder, and returns minus the quotient.
pub fn reduce<R: PolyRing>(ring: &R, a: &mut R::Poly, b: &R::Poly) -> R::Poly {
    let degree = ring.degree(b);
    let shorter = ring.len(a).saturating_sub(degree).min(degree + 1);
    if shorter < ring.thresholds().newton {
        return ring.long_division(a, b);
    }
    let negated = ring.neg(quotient(ring, a, b));
    // The top of the product cancels that of a, so both may wrap around.
    let plan = ring.plan(shorter, 1, ring.len(a)).wrapped(degree);
    let pair = (&ring.prepare(&negated, plan), &ring.prepare(b, plan));
    *a = ring.add(ring.sum_of_products(&[pair], plan, 0..degree), &ring.wrap(a, plan, degree));
    negated
}

/// 1/f modulo x^len, where f(0) is a unit.
pub fn series_inverse<R: PolyRing>(ring: &R, f: &R::Poly, len: usize) -> R::Poly {
    let f = ring.slice(f, 0..len);
    if len <= ring.thresholds().newton / 2 {
        let mut power = ring.monomial(2 * len - 2);
        let negated = ring.long_division(&mut power, &ring.reversed(&f, len));
        return ring.reversed(&ring.neg(negated), len);
    }
    let half = len.div_ceil(2);
    let mut inverse = series_inverse(ring, &f, half);
    // f·inverse is 1 up to `half`, so its top may wrap around onto that known part.
    let plan = ring.plan(half, 1, len + half).wrapped(len);
    let known = ring.prepare(&inverse, plan);
    let error = ring.sum_of_products(&[(&ring.prepare(&f, plan), &known)], plan, half..len);
    let step = ring.sum_of_products(&[(&ring.prepare(&error, plan), &known)], plan, 0..len - half);
    ring.add_shifted(&mut inverse, &ring.neg(step), half);
    inverse
}
