//! Values of polynomials at many points modulo p^k.

use ffpoly::internal::{Dense, Polys, multipoint::evaluate};
use padic_core::{IntPoly, PrimePower, Stage, internal::base::checkpoint};
use rug::Integer;

use crate::{Result, thresholds::FEW_TERMS};

/// The reduced values of f at the points.
pub fn values_at(ring: &Polys, f: &Dense, points: &[Integer]) -> Result<Vec<Integer>> {
    let scalars = ring.scalars();
    let values = evaluate(ring, f, &scalars.integers(points))?;
    Ok(scalars.each(&values).map(|value| scalars.number(&value)).collect())
}

/// The same for an integer polynomial, which is written out only if it has few gaps.
pub fn int_values_at(
    modulus: &PrimePower,
    f: &IntPoly,
    points: &[Integer],
) -> Result<Vec<Integer>> {
    let (ring, terms) = (Polys::modulo(modulus.value()), f.terms().len());
    let is_worth_writing_out = |degree: usize| {
        let steps = if terms > FEW_TERMS { points.len() } else { FEW_TERMS };
        degree / terms <= steps && ring.check_degree(degree).is_ok()
    };
    if f.degree().and_then(Integer::to_usize).is_some_and(is_worth_writing_out) {
        return values_at(&ring, &ring.reduction(f.coefficients()?), points);
    }
    let value = |(done, point)| {
        checkpoint(Stage::Enumeration, done, points.len())?;
        Ok(f.evaluate_mod(point, modulus)?)
    };
    points.iter().enumerate().map(value).collect()
}

/// The polynomial whose coefficients are the least residues.
pub fn to_int_poly(ring: &Polys, f: &Dense) -> IntPoly {
    IntPoly::from_coefficients(ring.numbers(f))
}
