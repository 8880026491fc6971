//! Where GF(p)\[t\]/T lies in a larger field: a root of T, and the maps that it defines.

use padic_core::{
    Result, Stage,
    internal::{
        base::{Random, checkpoint},
        ring::Ring,
    },
};

use super::{
    frobenius::{Exponent, Frobenius, Stepping, images},
    gcd::gcd,
    polys::{Extension, FieldPolys},
    splitting::quadratic_character,
};
use crate::{
    algorithm::{composition::Composer, division::quotient, reducer::Reducer},
    coefficient::Scalar,
    dense::Dense,
};

/// Evaluates polynomials over GF(p) at one element of an extension.
#[derive(Debug)]
pub struct Evaluator(Composer);

impl Evaluator {
    /// Balanced for `uses` polynomials of at most `len` coefficients.
    pub fn new(field: &FieldPolys, point: &Scalar, len: usize, uses: usize) -> Result<Self> {
        let Extension { base, modulus, .. } = parts(field);
        Ok(Self(Composer::new(base, modulus, &field.lift(point), len, uses)?))
    }

    pub fn value(&self, field: &FieldPolys, f: &Dense) -> Scalar {
        let Extension { base, modulus, .. } = parts(field);
        field.project(&self.0.compose(base, modulus, f))
    }
}

fn parts(field: &FieldPolys) -> &Extension {
    field.extension.as_deref().expect("the field is not prime")
}

/// The minimal polynomial of the generator z of `target` over the extension `source`, whose
/// generator t maps to `image`. Of the conjugates of z, it has those at which `image` is still t.
pub fn relative_modulus(source: &FieldPolys, target: &FieldPolys, image: &Scalar) -> Result<Dense> {
    source.check_degree(target.extension_degree())?;
    let t = source.project(&source.over_prime_field().monomial(1));
    let difference = source.sub(source.include(&target.lift(image)), &source.constant(&t));
    Ok(gcd(source, source.include(parts(target).modulus.poly()), difference))
}

/// The root in `target` of the modulus of the extension `source` that has the least number. The
/// degree of `source` divides that of `target`.
pub fn least_root(source: &FieldPolys, target: &FieldPolys) -> Result<Scalar> {
    let (m, Extension { base, modulus, .. }) = (source.extension_degree(), parts(target));
    target.check_degree(m)?;
    let image = images(base, modulus)?.by_order;
    let map = Frobenius::new(base, modulus, &image);
    let stepping = map.stepping(2 * m)?;
    let root = one_root(source, target, &subfield_conjugates(map, &stepping, m)?)?;
    let roots = conjugates(&stepping, target.lift(&root), m)?;
    Ok(target.project(roots.iter().min_by(|a, b| base.compare(a, b)).expect("m is positive")))
}

/// a, a^p, …: `count` of them.
fn conjugates(stepping: &Stepping, a: Dense, count: usize) -> Result<Vec<Dense>> {
    let mut all = vec![a];
    for done in 1..count {
        checkpoint(Stage::Powering, done, count)?;
        all.push(stepping.apply(&all[done - 1])?);
    }
    Ok(all)
}

/// The conjugates of some generator of the subfield of degree m, found as a trace.
fn subfield_conjugates(map: Frobenius, stepping: &Stepping, m: usize) -> Result<Vec<Dense>> {
    let (n, image, mut random) = (map.f.degree(), map.iterate(m)?, Random::seeded());
    let relative = Frobenius { exponent: Exponent::OrderToThe(m), image: &image, ..map };
    loop {
        let trace = relative.trace(&map.field.random_poly(n, &mut random), n / m)?;
        let all = conjugates(stepping, trace, m)?;
        if !all[1..].contains(&all[0]) {
            return Ok(all);
        }
    }
}

/// Some root of the source's modulus T, given the conjugates of a generator β of its copy in `target`.
///
/// For an a in that copy, the sum of a^(p^i)·x^(p^i) modulo T has a value in GF(p) at each root,
/// which splits T (Kaltofen and Shoup). The powers of x have coefficients in GF(p), so the sum is
/// one product of matrices there. Only the smaller part of each split is followed.
fn one_root(source: &FieldPolys, target: &FieldPolys, generators: &[Dense]) -> Result<Scalar> {
    let (m, n) = (source.extension_degree(), target.extension_degree());
    let Extension { base, modulus, .. } = parts(target);
    let weights = frobenius_weights(source)?;
    let mut factor = target.include(parts(source).modulus.poly());
    let (mut multipliers, mut random) = (generators.to_vec(), Random::seeded());
    while factor.degree() > 1 {
        checkpoint(Stage::Splitting, m - factor.degree(), m)?;
        let sums = base.combine(&base.matrix(&multipliers, n), &weights, base.is_large(n));
        let trace = target.poly(sums.iter().flat_map(|sum| target.project(sum).to_vec()).collect());
        let offset = base.constant(&base.random_element(&mut random));
        let part = gcd(target, factor.clone(), halving(target, &factor, trace, &offset)?);
        if (1..factor.degree()).contains(&part.degree()) {
            let is_smaller = 2 * part.degree() <= factor.degree();
            factor = if is_smaller { part } else { quotient(target, &factor, &part) };
        }
        // The next a is a·β plus a constant, whose conjugates take a product each.
        for (a, generator) in multipliers.iter_mut().zip(generators) {
            *a = base.add(modulus.mul(base, a, generator), &offset);
        }
    }
    Ok(target.scalars().neg(&target.coefficient(&factor, 0)))
}

/// A polynomial that vanishes at about half of the roots of f, from one with values in GF(p) there.
fn halving(field: &FieldPolys, f: &Dense, trace: Dense, offset: &Dense) -> Result<Dense> {
    let p = field.characteristic().value();
    if *p == 2 {
        return Ok(trace);
    }
    let f = Reducer::new(field, f.clone());
    let shifted = f.reduce(field, field.add(trace, &field.include(offset)));
    quadratic_character(field, &f, &shifted, p)
}

/// The coefficient of t^j in t^(p^i), at the place j·m + i.
fn frobenius_weights(field: &FieldPolys) -> Result<Dense> {
    let (m, Extension { base, modulus, .. }) = (field.extension_degree(), parts(field));
    let image = images(base, modulus)?.by_order;
    let stepping = Frobenius::new(base, modulus, &image).stepping(m)?;
    let powers = conjugates(&stepping, base.monomial(1), m)?;
    let mut weights = Dense::default();
    for j in 0..m {
        let mut column = Vec::new();
        powers.iter().for_each(|power| column.extend_from_slice(&base.coefficient(power, j)));
        base.add_shifted(&mut weights, &base.poly(column), j * m);
    }
    Ok(weights)
}
