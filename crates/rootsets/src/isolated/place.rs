//! The digits that isolate a root.

use std::slice;

use padic_core::internal::ring::LocalRing;

use crate::{
    Result,
    walk::{Height, Walkable, lift},
};

/// A root is written with this many digits unless others are asked for.
const SHOWN_DIGITS: u64 = 10;

/// A root that is p^valuation times the unit that starts with the digits of `centre`: those of a
/// vertex at `base` in the trunk of the scaled polynomial, and then a simple root of its successor.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Place<E = rug::Integer> {
    /// That of the root.
    pub valuation: i64,
    /// The last vertex that may have other roots above it.
    pub base: Height,
    /// The unit, reduced at its [isolating digits](Self::isolating_digits).
    pub centre: E,
}

impl<E: Clone + Eq> Place<E> {
    /// The digits of the unit that tell it from the other roots of its polynomial.
    pub fn isolating_digits(&self) -> u64 {
        self.base.level + 1
    }

    /// The digits to write the root with, if a format asks for this `precision`.
    pub fn shown_digits(&self, precision: Option<usize>) -> u64 {
        precision.map_or(self.isolating_digits().max(SHOWN_DIGITS), |digits| digits as u64)
    }

    /// The unit to at least this many digits. The source is the scaled polynomial.
    pub fn unit<S>(&self, source: &S, digits: u64) -> Result<E>
    where
        S: Walkable<Ring: LocalRing<Element = E>>,
    {
        let mut unit = self.centre.clone();
        lift(
            source,
            self.base,
            slice::from_mut(&mut unit),
            digits.saturating_sub(self.base.level),
        )?;
        Ok(unit)
    }

    /// Whether the centre is a reduced unit, whose last digit is a simple root of the source's
    /// successor at the vertex before it.
    pub fn isolates<S>(&self, source: &S) -> Result<bool>
    where
        S: Walkable<Ring: LocalRing<Element = E>>,
    {
        let (ring, Self { base, centre, .. }) = (source.ring(), self);
        let precision = base.top.saturating_add(1);
        let f = source.truncated(precision)?;
        let plausible = (if base.level == 0 { base.top == 0 } else { base.top >= base.level })
            && ring.reduce(centre.clone(), &ring.modulo(self.isolating_digits())?) == *centre
            && ring.valuation(centre) == Some(0);
        if !plausible {
            return Ok(false);
        }
        let len = if base.level == 0 { 2 } else { precision.div_ceil(base.level) as usize };
        let taylor = f.taylor(precision, centre, len)?;
        let height = |i: usize| Some(ring.valuation(taylor.get(i)?)? + i as u64 * base.level);
        Ok(height(0).is_none()
            && height(1) == Some(base.top)
            && (2..len).filter_map(height).all(|h| h >= base.top))
    }
}
