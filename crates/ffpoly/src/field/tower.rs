//! K\[x\]/g as a simple extension of GF(p), where K = GF(p)\[t\]/T.
//!
//! The generator is γ = x + c for some c in K. A linear form ℓ to GF(p) gives the sequence ℓ(γ^i),
//! whose least recurrence is the minimal polynomial of γ. The sequence ℓ(t·γ^i) has the same one,
//! and the quotient of the numerators of their generating series is t as a polynomial in γ.
//!
//! Users store the fields that this leads to, so the choice of c must never change.

use padic_core::{
    Result, Stage,
    internal::{base::checkpoint, ring::Ring},
};
use rug::Integer;

use super::{
    gcd::gcd_with_cofactor,
    polys::{Extension, FieldPolys},
    recurrence::minimal_recurrence,
};
use crate::{
    algorithm::{division::div_rem, reducer::Reducer, substitution::taylor_shift},
    coefficient::Scalar,
    dense::Dense,
};

/// The fewest terms of a sequence that one division yields. They are elements of K, so holding all
/// of them at once would take memory quadratic in its degree.
const TERMS_AT_ONCE: usize = 32;

/// An extension of K in terms of its generator γ over GF(p).
pub struct Flattened {
    /// The minimal polynomial of γ over GF(p).
    pub modulus: Dense,
    /// Its minimal polynomial over K.
    pub relative_modulus: Dense,
    /// The generator t of K, as a polynomial in γ over GF(p).
    pub base_generator: Dense,
    /// The c in K for which γ − c is a root of g.
    pub shift: Scalar,
}

/// The extension by a monic irreducible g. One of degree 1 keeps the generator t; otherwise c is the
/// first that serves of the elements numbered 0, p, 2p, ….
pub fn flatten(field: &FieldPolys, g: &Dense) -> Result<Flattened> {
    let (k, prime) = (field.scalars(), field.over_prime_field());
    let numbered = |i: usize| k.numbered(&Integer::from(prime.order() * i));
    let extension = field.extension.as_deref();
    if g.degree() == 1 {
        let t = numbered(1);
        return Ok(Flattened {
            modulus: extension.map_or(prime.monomial(1), |own| own.modulus.poly().clone()),
            relative_modulus: field.linear(&k.neg(&t)),
            base_generator: field.lift(&t),
            shift: k.add(&t, &field.coefficient(g, 0)),
        });
    }
    let Some(extension) = extension else {
        let (base_generator, shift) = (Dense::default(), k.zero());
        return Ok(Flattened {
            modulus: g.clone(),
            relative_modulus: g.clone(),
            base_generator,
            shift,
        });
    };
    let degree = g.degree() * extension.degree();
    for shift in (0..).map(numbered) {
        let relative_modulus = taylor_shift(field, g, &k.neg(&shift), g.len());
        let [of_one, of_t] = projected_powers(field, extension, &relative_modulus, 2 * degree)?;
        let modulus = minimal_recurrence(prime, of_one.clone(), 2 * degree)?;
        if modulus.degree() < degree {
            continue;
        }
        let numerator = |terms| prime.top(&prime.mul(&prime.top(terms, degree), &modulus), degree);
        let (_, inverse) = gcd_with_cofactor(prime, numerator(&of_one), modulus.clone());
        let base_generator =
            Reducer::new(prime, modulus.clone()).mul(prime, &numerator(&of_t), &inverse);
        return Ok(Flattened { modulus, relative_modulus, base_generator, shift });
    }
    unreachable!("the c that fail lie in cosets of the maximal subfields, which do not cover K")
}

/// ℓ(γ^i) and ℓ(t·γ^i) for i < `count`, as coefficients from the top down, where γ is a root of g.
///
/// ℓ takes the highest coordinate over K, and of that the constant term. The highest coordinates of
/// the powers of γ are the coefficients of 1/g as a series in 1/x.
fn projected_powers(
    field: &FieldPolys,
    extension: &Extension,
    g: &Dense,
    count: usize,
) -> Result<[Dense; 2]> {
    let prime = &extension.base;
    let (mut constants, mut highest) = (Vec::new(), Vec::new());
    let (mut rest, stride) = (field.one(), g.degree().max(TERMS_AT_ONCE));
    for done in (0..count).step_by(stride) {
        checkpoint(Stage::Enumeration, done, count)?;
        let (len, mut dividend) = (stride.min(count - done), Dense::default());
        field.add_shifted(&mut dividend, &rest, len);
        let terms;
        (terms, rest) = div_rem(field, dividend, g);
        for i in (0..len).rev() {
            let term = extension.lift(&field.coefficient(&terms, i));
            constants.extend_from_slice(&prime.coefficient(&term, 0));
            highest.extend_from_slice(&prime.coefficient(&term, extension.degree() - 1));
        }
    }
    // The constant term of t·a is −T(0) times the highest coefficient of a.
    let [constants, highest] =
        [constants, highest].map(|list| prime.poly(prime.scalars().reversed(&list)));
    let factor = prime.scalars().neg(&prime.coefficient(extension.modulus.poly(), 0));
    Ok([constants, prime.scale(&highest, &factor)])
}
