//! Roots in the residue field.

use ffpoly::{Field, Modulus, Poly, internal::Unramified};
use padic_core::internal::ring::LocalRing;
use rug::Integer;

use super::Term;
use crate::{
    Result,
    thresholds::{SUBFIELD_DEGREE, SUBFIELD_ORDER_RATIO},
    walk::{Seed, seeds},
};

/// The roots modulo p of a polynomial that is not zero there, in increasing order.
pub fn roots_modulo_p(ring: &Unramified, terms: &[Term]) -> Result<Vec<Seed>> {
    let (field, p) = (ring.field(), ring.prime());
    let mut numbers = Vec::new();
    for (exponent, c) in terms {
        numbers.resize(*exponent, Integer::new());
        numbers.push(ring.residue(c));
    }
    let is_large = field.degree() > 1
        && numbers.len() > SUBFIELD_DEGREE
        && field.order() > SUBFIELD_ORDER_RATIO * numbers.len();
    if is_large && numbers.iter().all(|number| number < p.value()) {
        return through_factors(&Poly::new(&Field::from(p), numbers)?, field);
    }
    seeds(&Poly::new(field, numbers)?)
}

/// The roots in an extension of a polynomial over GF(p). Only the factors that have some leave GF(p).
fn through_factors(f: &Poly, field: &Field) -> Result<Vec<Seed>> {
    let (x, mut all) = (Poly::x(f.field()), Vec::new());
    for (part, multiplicity) in f.square_free_parts()? {
        let split = part.gcd(&(Modulus::new(&part)?.pow(&x, field.order())? - &x))?;
        for (factor, _) in split.factor()?.factors() {
            let factor = Poly::new(field, factor.coefficients().map(|c| c.to_integer()))?;
            let multiplicity = Some(multiplicity as u64);
            all.extend(seeds(&factor)?.into_iter().map(|seed| Seed { multiplicity, ..seed }));
        }
    }
    all.sort_unstable_by(|a, b| a.digit.cmp(&b.digit));
    Ok(all)
}
