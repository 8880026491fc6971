//! The serde forms of this crate's types. They are frozen: see `docs/formats.md`.

use rug::Integer;
use serde::{Deserialize, Serialize};

use crate::{
    Factorization, IntPoly, Padic, Prime, PrimePower, Result, Valuation,
    base::{Number, require},
    ring::checked_power,
    stored_as,
};

stored_as!(Prime, Number, |p| Number::of(p), |n| Prime::new(n.0));

stored_as!(Valuation, Option<i64>, |v| v.finite(), |v| Ok(
    v.map_or(Valuation::Infinite, Valuation::Finite)
));

#[derive(Serialize, Deserialize)]
#[serde(rename = "PrimePower", deny_unknown_fields)]
struct Power {
    prime: Prime,
    exponent: u64,
}

impl Power {
    fn of(power: &PrimePower) -> Self {
        Self { prime: power.prime().clone(), exponent: power.exponent() }
    }
}

stored_as!(PrimePower, Power, Power::of, |power| power.prime.pow(power.exponent));

stored_as!(
    Factorization,
    Vec<Power>,
    |n| n.prime_powers().iter().map(Power::of).collect(),
    |powers| {
        Factorization::from_factors(powers.into_iter().map(|power| (power.prime, power.exponent)))
    }
);

stored_as!(
    IntPoly,
    Vec<(Number, Number)>,
    |f| f.terms().map(|(c, e)| (Number::of(c), Number::of(e))).collect(),
    |terms| IntPoly::from_terms(terms.into_iter().map(|(c, e)| (c.0, e.0)))
);

#[derive(Serialize, Deserialize)]
#[serde(rename = "Padic", deny_unknown_fields)]
struct Ball {
    prime: Prime,
    unit: Number,
    /// Null or missing for the exact zero.
    valuation: Option<i64>,
    digits: u64,
}

stored_as!(
    Padic,
    Ball,
    |x| {
        let Digits { unit, valuation, digits } = Digits::of(x);
        Ball { prime: x.prime().clone(), unit, valuation, digits }
    },
    |Ball { prime, unit, valuation, digits }| Digits { unit, valuation, digits }.open(&prime)
);

/// A [`Padic`] without its prime, for the types that hold many.
#[derive(Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Digits {
    unit: Number,
    /// Null or missing for the exact zero.
    valuation: Option<i64>,
    digits: u64,
}

impl Digits {
    /// The stored form.
    pub fn of(x: &Padic) -> Self {
        Self {
            unit: Number(x.unit().cloned().unwrap_or_default()),
            valuation: x.precision().finite().map(|n| n - x.relative_precision() as i64),
            digits: x.relative_precision(),
        }
    }

    /// The number, if the form is sound.
    pub fn open(self, p: &Prime) -> Result<Padic> {
        let Self { unit: Number(unit), valuation, digits } = self;
        let is_reduced = (Integer::new()..checked_power(p, digits)?).contains(&unit);
        require(
            is_reduced && (digits == 0 || !unit.is_divisible(p.value())),
            "the unit is prime to p and below p^digits",
        )?;
        require(valuation.is_some() || digits == 0, "the exact zero has no digits")?;
        valuation.map_or(Ok(Padic::zero(p)), |v| Padic::new(unit, p, digits as i64)?.shift(v))
    }
}
