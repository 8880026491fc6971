//! The serde forms of factors. They are frozen: see `docs/formats.md`.

use padic_core::{
    IntPoly, Limit, Prime,
    internal::base::{require, within},
    stored_as,
};
use serde::{Deserialize, Serialize};

use super::{
    factorization::{PadicFactorization, factors_of_part, into_irreducibles, padic_factors},
    irreducible::PadicFactor,
    part::Part,
    shape::FactorShape,
};
use crate::Result;

#[derive(Serialize, Deserialize)]
#[serde(rename = "FactorShape", deny_unknown_fields)]
struct StoredShape {
    ramification_index: u64,
    residue_degree: u64,
    multiplicity: u64,
}

stored_as!(
    FactorShape,
    StoredShape,
    |shape| StoredShape {
        ramification_index: shape.ramification_index() as u64,
        residue_degree: shape.residue_degree() as u64,
        multiplicity: shape.multiplicity(),
    },
    |StoredShape { ramification_index: e, residue_degree: f, multiplicity }| {
        require(e.min(f).min(multiplicity) > 0, "the numbers in a shape are positive")?;
        let degree = within(Limit::Degree, u128::from(e) * u128::from(f))?;
        Ok(FactorShape { degree, multiplicity, ramification_index: e as usize })
    }
);

#[derive(Serialize, Deserialize)]
#[serde(rename = "PadicFactor", deny_unknown_fields)]
struct StoredFactor {
    prime: Prime,
    polynomial: IntPoly,
    multiplicity: u64,
    position: u64,
}

stored_as!(
    PadicFactor,
    StoredFactor,
    |factor| StoredFactor {
        prime: factor.prime().clone(),
        polynomial: factor.polynomial().clone(),
        multiplicity: factor.multiplicity(),
        position: factor.position as u64,
    },
    |StoredFactor { prime, polynomial, multiplicity, position }| {
        require(multiplicity > 0, "a multiplicity is positive")?;
        let part = Part::all(&polynomial, &prime, into_irreducibles)?.pop();
        let part =
            part.filter(|part| *part.f == polynomial).ok_or(padic_core::Error::Malformed(
                "the polynomial is square-free and primitive, with a positive leading coefficient",
            ))?;
        let mut factors = factors_of_part(Part { multiplicity, ..part })?;
        let factor = usize::try_from(position).ok().and_then(|position| factors.nth(position));
        Ok(factor.ok_or(padic_core::Error::Malformed("the position is that of a factor"))?)
    }
);

#[derive(Serialize, Deserialize)]
#[serde(rename = "PadicFactorization", deny_unknown_fields)]
struct StoredFactorization {
    prime: Prime,
    polynomial: IntPoly,
}

stored_as!(
    PadicFactorization,
    StoredFactorization,
    |found| StoredFactorization {
        prime: found.prime().clone(),
        polynomial: found.polynomial().clone(),
    },
    |StoredFactorization { prime, polynomial }| padic_factors(&polynomial, &prime)
);
