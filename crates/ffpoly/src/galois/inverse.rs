//! Inverses, from the residue field up by Newton's iteration.

use padic_core::internal::ring::{Ring, ladder, newton_inverse};

use super::level::Level;
use crate::{
    coefficient::Scalar,
    thresholds::{HALVED_CORRECTION_WORDS, SHORT_QUOTIENT_DEGREE},
};

impl Level {
    pub(super) fn invert(&self, a: &Scalar) -> Option<Scalar> {
        if self.digits() == 1 {
            return self.field().scalars().inverse(a);
        } else if self.degree() <= 2 && self.step() > 1 {
            return self.is_unit(a).then(|| self.invert_by_norm(a));
        }
        // Within a word and at a low degree, less precision saves less than the change costs.
        let is_flat = self.degree() <= SHORT_QUOTIENT_DEGREE && self.step() == 1;
        let below = if is_flat { self.ground() } else { self.half() };
        let known = below.invert(&below.convert(self, a))?;
        let first = self.convert(below, &known);
        if self.width < HALVED_CORRECTION_WORDS || below.width == self.width {
            let steps = ladder(below.digits(), self.digits());
            return Some(steps.fold(first, |inverse, _| self.refine_inverse(a, &inverse)));
        }
        let (error, places) = (self.sub(&self.one(), &self.mul(a, &first)), below.digits() as i64);
        let correction = below.mul(&known, &below.shifted(self, &error, -places));
        Some(self.add(&first, &self.shifted(below, &correction, places)))
    }

    /// At degree 1 or 2, the other conjugates of a unit are at hand.
    fn invert_by_norm(&self, a: &Scalar) -> Scalar {
        let inverse = |a| newton_inverse(&self.constant_term(a), self.prime(), self.digits());
        if self.degree() == 1 {
            return self.integer(&inverse(a));
        }
        let conjugate = self.sub(&self.integer(&self.trace(a)), a);
        self.scale(&conjugate, &inverse(&self.mul(a, &conjugate)))
    }
}
