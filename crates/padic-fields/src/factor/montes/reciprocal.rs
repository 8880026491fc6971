//! Division modulo a key by a polynomial that is no unit.

use std::sync::Arc;

use ffpoly::internal::Dense;
use padic_core::internal::ring::{Ring, ladder, power};

use super::{
    residues::Type,
    rings::{Rings, Truncated},
    valuation::{Leading, Units},
};
use crate::Result;

/// A divisor and the key that it is taken modulo.
#[derive(Clone, Copy)]
pub struct Divisor<'a> {
    pub ring: &'a Truncated,
    pub poly: &'a Dense,
    pub key: &'a Dense,
}

/// An approximate inverse of a divisor. Its *accuracy* is the value of its relative error.
///
/// Powers of p are kept out of both, so that their values are at most the excess. The digits that a
/// product needs then go by the accuracy, however large the divisor's value is.
pub struct Reciprocal {
    units: Units,
    /// The digits that are taken off the divisor.
    content: i64,
    /// What is left of it, times the inverse, is about p to this power.
    scale: i64,
    ring: Arc<Truncated>,
    inverse: Dense,
    accuracy: i64,
}

impl Reciprocal {
    /// With accuracy 1, from the leading terms of the divisor.
    pub fn new(kind: &Type, divisor: &Leading) -> Result<Self> {
        let units = kind.valuation.units;
        let content = units.content_of(divisor.value);
        let rest = divisor.value - content * units.ramification;
        let scale = (rest + units.excess) / units.ramification;
        let residue = kind.residue_of_p()?.pow(scale + content)? / kind.residue(divisor)?;
        let inverse = kind.construct(scale * units.ramification - rest, &residue)?;
        Ok(Self { units, content, scale, ring: kind.valuation.ring.clone(), inverse, accuracy: 1 })
    }

    /// Moves to a ring in which products have this accuracy.
    fn prepare(&mut self, rings: &mut Rings, accuracy: i64) -> Result<()> {
        let Units { ramification, excess } = self.units;
        let digits =
            self.units.digits_for(excess + excess.max(self.scale * ramification) + accuracy);
        let ring = rings.at_least(digits)?;
        if ring.digits() != self.ring.digits() {
            self.inverse = ring.shifted(&self.ring, &self.inverse, 0).into_owned();
            self.ring = ring;
        }
        Ok(())
    }

    /// Newton's step to an `accuracy` of at most twice the present one.
    fn improve(&mut self, rings: &mut Rings, divisor: Divisor, accuracy: i64) -> Result<()> {
        self.prepare(rings, accuracy)?;
        let (ring, key) = (&self.ring, self.ring.shifted(divisor.ring, divisor.key, 0));
        let rest = ring.shifted(divisor.ring, divisor.poly, -self.content);
        let target = ring.scalars().integer(&power(ring.prime(), self.scale as u64));
        let error = ring.sub(ring.constant(&target), &ring.mul_mod(&rest, &self.inverse, &key));
        let step = ring.mul_mod(&error, &self.inverse, &key);
        ring.add_shifted(&mut self.inverse, &ring.shifted(ring, &step, -self.scale), 0);
        self.accuracy = accuracy;
        Ok(())
    }

    /// a over the divisor, in its ring and to this `accuracy`. The `value` of a is a lower bound, and
    /// exceeds the divisor's by more than the excess.
    ///
    /// From one call to the next, the divisor may change by less than the accuracy shows.
    pub fn divide(
        &mut self,
        rings: &mut Rings,
        (a, value): (&Dense, i64),
        divisor: Divisor,
        accuracy: i64,
    ) -> Result<Dense> {
        for rung in ladder(self.accuracy as u64, accuracy as u64) {
            self.improve(rings, divisor, rung as i64)?;
        }
        self.prepare(rings, accuracy)?;
        let (ring, key) = (&self.ring, self.ring.shifted(divisor.ring, divisor.key, 0));
        let content = self.units.content_of(value);
        let product = ring.mul_mod(&ring.shifted(divisor.ring, a, -content), &self.inverse, &key);
        Ok(divisor.ring.shifted(ring, &product, content - self.content - self.scale).into_owned())
    }
}
