//! A modulus that remembers how it was written, since its factors may be impossible to find again.

use std::fmt;

use rug::{Integer, ops::Pow};

use super::Factorization;
use crate::{
    Result,
    base::write_joined,
    text::{Expected, Statement},
};

/// An integer as powers whose bases need not be prime. Two are equal if their values are.
#[derive(Clone, Debug)]
pub struct WrittenModulus {
    value: Integer,
    powers: Vec<(Integer, u64)>,
}

impl WrittenModulus {
    /// Reads a text such as `15` or `2^10 * 3^5`.
    pub fn parse(text: &str) -> Result<Self> {
        let number = Statement::parse(text, Expected::Number)?;
        Ok(Self { value: number.integer()?, powers: number.powers()? })
    }

    /// The first modulus that a statement names.
    pub fn named_in(statement: &Statement) -> Result<Option<Self>> {
        let Some(written) = statement.modulus() else { return Ok(None) };
        let explain = |refusal| statement.explain(refusal);
        let value = written.integer().map_err(explain)?;
        Ok(Some(Self { value, powers: written.powers().map_err(explain)? }))
    }

    /// The product of the powers.
    pub fn value(&self) -> &Integer {
        &self.value
    }

    /// Pairs of a base and its exponent.
    pub fn powers(&self) -> &[(Integer, u64)] {
        &self.powers
    }

    /// Becomes the least common multiple of two positive moduli, and keeps the factors of both apart.
    pub fn include(&mut self, other: &Self) {
        let mut common = Integer::from(self.value.gcd_ref(&other.value));
        self.value *= Integer::from(&other.value / &common);
        for (base, exponent) in &other.powers {
            let mut left = *exponent;
            while left > 0
                && let shared = Integer::from(common.gcd_ref(base))
                && shared != 1
            {
                // As many copies of the base as can each give up the same divisor.
                let copies = left.min(common.clone().remove_factor_mut(&shared).into());
                common /= Integer::from((&shared).pow(copies as u32));
                self.powers.extend((shared != *base).then(|| (base / shared, copies)));
                left -= copies;
            }
            self.powers.extend((left > 0).then(|| (base.clone(), left)));
        }
    }

    /// Factors each base alone.
    pub fn factorization(&self) -> Result<Factorization> {
        Factorization::from_factors(self.powers.iter().map(|(base, exponent)| (base, *exponent)))
    }
}

impl fmt::Display for WrittenModulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let powers = self.powers.iter().map(|(base, exponent)| match exponent {
            1 => base.to_string(),
            _ => format!("{base}^{exponent}"),
        });
        write_joined(f, powers, " * ", "1")
    }
}

crate::compared_by!(WrittenModulus, |modulus| &modulus.value);
