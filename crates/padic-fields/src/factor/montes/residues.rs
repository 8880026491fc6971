//! The leading digit at θ of a polynomial, and polynomials with a given leading digit.

use std::sync::Arc;

use ffpoly::{
    Element, Field, FieldExtension, Poly,
    internal::{Dense, extension_by_factor},
};
use padic_core::internal::ring::power;

use super::{
    rings::{Truncated, centre},
    valuation::{Leading, Level, Terms, Valuation},
};
use crate::Result;

/// A valuation with its residue field, which Montes calls a type.
#[derive(Clone)]
pub struct Type {
    pub valuation: Valuation,
    /// GF(p) extended by the factor modulo p, and then once for each level.
    tower: Vec<FieldExtension>,
}

impl Type {
    /// The type of the roots of an irreducible `factor` modulo p.
    pub fn first(valuation: Valuation, factor: &Poly) -> Result<Self> {
        Ok(Self { valuation, tower: vec![extension_by_factor(factor)?] })
    }

    /// The type of the roots that belong to an irreducible `factor` of a residual polynomial.
    pub fn augmented(&self, level: &Level, factor: &Poly) -> Result<Self> {
        let mut tower = self.tower.clone();
        if level.growth() > 1 {
            tower.push(extension_by_factor(factor)?);
        }
        Ok(Self { valuation: self.valuation.augmented(level), tower })
    }

    /// The same type, with its keys in a ring of more digits.
    pub fn moved_to(&self, ring: &Arc<Truncated>) -> Self {
        Self { valuation: self.valuation.moved_to(ring), tower: self.tower.clone() }
    }

    pub fn field(&self) -> &Field {
        self.tower[self.depth()].field()
    }

    fn depth(&self) -> usize {
        self.valuation.levels.len()
    }

    /// The leading digit, which is not zero.
    pub fn residue(&self, leading: &Leading) -> Result<Element> {
        self.residue_at(self.depth(), leading)
    }

    fn residue_at(&self, depth: usize, Leading { value, terms }: &Leading) -> Result<Element> {
        let (ring, storey) = (&self.valuation.ring, &self.tower[depth]);
        match terms {
            Terms::Plain(a) => {
                let content = power(ring.prime(), *value as u64);
                let digits = ring.numbers(a).into_iter().map(|c| c.div_exact(&content));
                Ok(storey.element(&Poly::new(storey.base(), digits)?)?)
            }
            Terms::Powers(terms) => {
                let level = &self.valuation.levels[depth - 1];
                let mut digits = vec![storey.base().zero(); level.residual_degree];
                for (power, term) in terms {
                    digits[power / level.ramification] = self.residue_at(depth - 1, term)?;
                }
                let twisted = storey.element(&Poly::new(storey.base(), digits)?)?;
                Ok(twisted * storey.root().pow(-level.first_term(*value).1)?)
            }
        }
    }

    /// The leading digit of p, which the twists move away from 1.
    pub fn residue_of_p(&self) -> Result<Element> {
        let (mut residue, mut value) = (self.tower[0].field().one(), 1);
        for (level, storey) in self.valuation.levels.iter().zip(&self.tower[1..]) {
            value *= level.ramification as i64;
            let untwist = storey.root().pow(-level.first_term(value).1)?;
            residue = storey.embedding().apply(residue)? * untwist;
        }
        Ok(residue)
    }

    /// A polynomial of this value and residue, or zero for zero. The value must be above the excess
    /// less that of p, so that the coefficients are integers.
    pub fn construct(&self, value: i64, residue: &Element) -> Result<Dense> {
        self.construct_at(self.depth(), value, residue)
    }

    fn construct_at(&self, depth: usize, value: i64, residue: &Element) -> Result<Dense> {
        let (ring, storey) = (&self.valuation.ring, &self.tower[depth]);
        if residue.is_zero() {
            return Ok(Dense::default());
        }
        let Some(level) = self.valuation.levels[..depth].last() else {
            return Ok(least_lift(ring, &storey.coordinates(residue)?, value as u64));
        };
        let (first, twist) = level.first_term(value);
        let digits = storey.coordinates(&(residue * storey.root().pow(twist)?))?;
        let top = (value - first as i64 * level.slope) / level.ramification as i64;
        level.key.combine(ring, (first, level.ramification, level.residual_degree), |j| {
            self.construct_at(depth - 1, top - j as i64 * level.slope, &digits.coefficient(j))
        })
    }

    /// The monic polynomial whose polygon at this `level` is one edge with the residual polynomial
    /// `factor`.
    pub fn next_key(&self, level: &Level, factor: &Poly) -> Result<Dense> {
        let (ring, degree) = (&self.valuation.ring, level.residual_degree);
        level.key.combine(ring, (0, level.ramification, degree + 1), |j| match degree - j {
            0 => Ok(ring.one()),
            below => self.construct(below as i64 * level.slope, &factor.coefficient(j)),
        })
    }
}

/// p^places times a polynomial over GF(p), with digits as near to 0 as they can be.
pub fn least_lift(ring: &Truncated, a: &Poly, places: u64) -> Dense {
    let scale = power(ring.prime(), places);
    let lifted = a.coefficients().map(|c| {
        let mut digit = c.to_integer();
        centre(&mut digit, ring.prime().value());
        digit * &scale
    });
    ring.reduction(&Vec::from_iter(lifted))
}
