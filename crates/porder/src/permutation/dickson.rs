//! Recognising the polynomials that permute a large prime field.
//!
//! Dickson's D_l(x, a) has D_l(y + a/y) = y^l + (a/y)^l. It permutes GF(p) exactly when l is prime to
//! p² − 1, or to p − 1 if a = 0 and it is x^l. By Fried's theorem, a permutation polynomial of degree
//! below about p^¼ is composed of these and linear maps.

use ffpoly::{Element, Poly, Result};
use padic_core::{Factorization, Stage, internal::base::checkpoint};
use rug::Integer;

/// Whether a polynomial of a degree from 1 to p − 1 is composed of linear maps and of Dickson
/// polynomials that permute GF(p).
pub fn is_composed_of_dickson(mut f: Poly) -> Result<bool> {
    let field = f.field().clone();
    let (below, above) = (field.order() - 1u32, field.order() + 1u32);
    'peeling: while let Some(n) = f.degree().filter(|&n| n > 1) {
        // If f = g(D_l(x + s, a)) with l ≥ 3, its three highest terms show s and a.
        let monic = f.monic();
        f = monic.taylor_shift(-monic.coefficient(n - 1) / field.element(n))?;
        let a = -f.coefficient(n - 2) / field.element(n);
        for power in Factorization::new(n)?.prime_powers() {
            let l = power.prime().value();
            if below.is_divisible(l) || above.is_divisible(l) && !a.is_zero() {
                continue;
            }
            if let Some(outer) = outer_part(&f, &dickson(l.to_usize_wrapping(), &a)?)? {
                f = outer;
                continue 'peeling;
            }
        }
        return Ok(false);
    }
    Ok(true)
}

/// D_l(x, a) for an l below p, whose coefficient of x^(l − 2i) is l/(l − i)·C(l − i, i)·(−a)^i.
fn dickson(l: usize, a: &Element) -> Result<Poly> {
    let field = a.field();
    let product = |m: usize, n: usize| field.element(Integer::from(m) * n);
    let mut coefficients = vec![field.zero(); l + 1];
    coefficients[l] = field.one();
    for (i, exponent) in (2..=l).rev().step_by(2).enumerate() {
        let ratio = -a * product(exponent, exponent - 1) / product(i + 1, l - i - 1);
        coefficients[exponent - 2] = &coefficients[exponent] * ratio;
    }
    Poly::new(field, coefficients)
}

/// The g with f = g(h), if there is one, by halving the expansion of f in powers of h.
fn outer_part(f: &Poly, h: &Poly) -> Result<Option<Poly>> {
    let mut powers = vec![h.clone()];
    while let Some(last) = powers.last().filter(|last| last.degree() <= f.degree().map(|n| n / 2)) {
        powers.push(last.pow(2)?);
    }
    let mut digits = vec![f.clone()];
    for (done, divisor) in powers.iter().rev().enumerate() {
        checkpoint(Stage::Splitting, done, powers.len())?;
        let halves = digits.iter().map(|part| part.div_rem(divisor).map(|(high, low)| [low, high]));
        digits = halves.collect::<Result<Vec<_>>>()?.concat();
    }
    let are_constants = digits.iter().all(|digit| digit.degree() < Some(1));
    are_constants.then(|| Poly::new(f.field(), digits.iter().map(|d| d.coefficient(0)))).transpose()
}
