//! MacLane's inductive valuations: the value at θ of a polynomial of low degree, from a chain of keys.

use std::sync::Arc;

use ffpoly::internal::Dense;

use super::{key::Key, polygon::Edge, rings::Truncated};
use crate::Result;

/// A key, and what its polygon has shown about θ.
#[derive(Clone)]
pub struct Level {
    pub key: Arc<Key>,
    /// The key's value, in the units of this level.
    pub slope: i64,
    /// By how much the level refines the units.
    pub ramification: usize,
    /// By how much it extends the residue field.
    pub residual_degree: usize,
    /// The inverse of the slope modulo the ramification.
    slope_inverse: i64,
}

impl Level {
    pub fn new(key: &Arc<Key>, edge: &Edge, residual_degree: usize) -> Self {
        let (slope, e) = (edge.slope, edge.ramification as i64);
        let slope_inverse = (0..e).find(|i| i * (slope % e) % e == 1).unwrap_or(0);
        let key = key.shortened(edge.ramification * residual_degree + 1);
        Self { key, slope, ramification: edge.ramification, residual_degree, slope_inverse }
    }

    /// The degree of the next key over that of this one.
    pub fn growth(&self) -> usize {
        self.ramification * self.residual_degree
    }

    /// The value of this key to the power of the growth, which the next key exceeds at θ.
    pub fn next_cut(&self) -> i64 {
        self.growth() as i64 * self.slope
    }

    /// The least power of the key in a term of this value, and the twist t of its residue.
    ///
    /// Residues are taken after dividing by a power of π = φ^l·π′^m, where π′ belongs to the level
    /// below and l·slope + m·ramification = 1. That makes them multiplicative. The term's residue is
    /// then that of its coefficient over z^t, for the root z of the residual polynomial.
    pub fn first_term(&self, value: i64) -> (usize, i64) {
        let (scaled, e) = (self.slope_inverse * value, self.ramification as i64);
        ((scaled % e) as usize, scaled / e)
    }
}

/// The terms of least value in a polynomial.
pub struct Leading {
    pub value: i64,
    pub terms: Terms,
}

/// Those terms, by level.
pub enum Terms {
    /// Below the first key, the polynomial itself.
    Plain(Dense),
    /// The powers of a key, each with the leading terms of its coefficient.
    Powers(Vec<(usize, Leading)>),
}

/// The valuation at θ of the polynomials whose degree is below that of the next key.
///
/// A value is right if it is below that of p^digits. Otherwise the true value is not below it either.
#[derive(Clone)]
pub struct Valuation {
    pub ring: Arc<Truncated>,
    pub levels: Vec<Level>,
    pub units: Units,
}

/// How values relate to the digits of coefficients.
#[derive(Clone, Copy)]
pub struct Units {
    /// The value of p.
    pub ramification: i64,
    /// The most by which a value exceeds that of the polynomial's content.
    pub excess: i64,
}

impl Units {
    /// The digits that keep rounding errors at this value or above.
    pub fn digits_for(self, value: i64) -> u64 {
        (value.max(0) as u64).div_ceil(self.ramification as u64)
    }

    /// The zero digits that every polynomial of this value or above starts with.
    pub fn content_of(self, value: i64) -> i64 {
        self.digits_for(value - self.excess) as i64
    }
}

impl Valuation {
    /// The least valuation of a coefficient.
    pub fn of_content(ring: &Arc<Truncated>) -> Self {
        Self { ring: ring.clone(), levels: Vec::new(), units: Units { ramification: 1, excess: 0 } }
    }

    /// With one more level, unless that leads to a key of the same degree.
    pub fn augmented(&self, level: &Level) -> Self {
        let mut next = self.clone();
        if level.growth() > 1 {
            let e = level.ramification as i64;
            next.units.ramification *= e;
            next.units.excess = e * self.units.excess + level.next_cut() - level.slope;
            next.levels.push(level.clone());
        }
        next
    }

    /// The same valuation, with its keys in a ring of more digits.
    pub fn moved_to(&self, ring: &Arc<Truncated>) -> Self {
        let moved = |level: &Level| {
            let key = Key::new(ring, ring.adopt(&self.ring, level.key.poly()), level.growth());
            Level { key: Arc::new(key), ..*level }
        };
        Self { ring: ring.clone(), levels: self.levels.iter().map(moved).collect(), ..*self }
    }

    /// `None` if `a` is zero to the ring's digits.
    pub fn leading(&self, a: Dense) -> Result<Option<Leading>> {
        self.leading_under(&self.levels, a)
    }

    /// The value of `a`, which for zero is more than any other.
    pub fn value(&self, a: Dense) -> Result<i64> {
        Ok(self.leading(a)?.map_or(i64::MAX, |leading| leading.value))
    }

    fn leading_under(&self, levels: &[Level], a: Dense) -> Result<Option<Leading>> {
        if a.is_zero() {
            return Ok(None);
        }
        let Some((level, lower)) = levels.split_last() else {
            let content = self.ring.content(&a);
            return Ok(content.map(|v| Leading { value: v as i64, terms: Terms::Plain(a) }));
        };
        let count = a.degree() / level.key.poly().degree() + 1;
        let (mut least, mut terms) = (i64::MAX, Vec::new());
        for (power, coefficient) in level.key.expand(&self.ring, a, count)?.into_iter().enumerate()
        {
            let Some(term) = self.leading_under(lower, coefficient)? else { continue };
            let value = term.value * level.ramification as i64 + power as i64 * level.slope;
            if value < least {
                least = value;
                terms.clear();
            }
            if value == least {
                terms.push((power, term));
            }
        }
        Ok(Some(Leading { value: least, terms: Terms::Powers(terms) }))
    }
}
