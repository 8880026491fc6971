//! The serde forms of unramified fields and their numbers. They are frozen: see `docs/formats.md`.

use ffpoly::internal::Unramified;
use padic_core::{
    IntPoly, Prime,
    internal::{
        base::{Number, require},
        ring::checked_power,
    },
    stored_as,
};
use rug::Integer;
use serde::{Deserialize, Serialize};

use super::number::Qadic;
use crate::{Result, UnramifiedField};

fn integers(numbers: Vec<Number>) -> Vec<Integer> {
    numbers.into_iter().map(|n| n.0).collect()
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "UnramifiedField", deny_unknown_fields)]
struct Definition {
    prime: Prime,
    modulus: Vec<Number>,
}

stored_as!(
    UnramifiedField,
    Definition,
    |field| Definition {
        prime: field.prime().clone(),
        modulus: field.integers().modulus().iter().map(Number::of).collect(),
    },
    |Definition { prime, modulus }| {
        let modulus = IntPoly::from_coefficients(integers(modulus));
        Ok(UnramifiedField(Unramified::new(&prime, &modulus)?))
    }
);

#[derive(Serialize, Deserialize)]
#[serde(rename = "Qadic", deny_unknown_fields)]
struct Ball {
    field: UnramifiedField,
    /// Empty for either zero.
    unit: Vec<Number>,
    /// Null or missing for the exact zero.
    valuation: Option<i64>,
    digits: u64,
}

stored_as!(
    Qadic,
    Ball,
    |x| Ball {
        field: x.field().clone(),
        unit: x.unit().into_iter().flatten().map(Number).collect(),
        valuation: x.span().map(|span| span.valuation),
        digits: x.relative_precision(),
    },
    restore
);

fn restore(Ball { field, unit, valuation, digits }: Ball) -> Result<Qadic> {
    let (unit, p) = (integers(unit), field.prime());
    if digits == 0 {
        require(unit.is_empty(), "a number with no digits has no unit")?;
    } else {
        require(valuation.is_some(), "the exact zero has no digits")?;
        require(unit.len() == field.degree(), "the unit has one coefficient for each degree")?;
        let residues = Integer::new()..checked_power(p, digits)?;
        require(unit.iter().all(|c| residues.contains(c)), "the unit is reduced modulo p^digits")?;
        require(unit.iter().any(|c| !c.is_divisible(p.value())), "the unit is prime to p")?;
    }
    let Some(valuation) = valuation else { return Ok(Qadic::zero(&field)) };
    Qadic::new(&field, unit, digits as i64)?.shift(valuation)
}
