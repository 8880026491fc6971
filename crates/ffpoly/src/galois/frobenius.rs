//! Frobenius's map σ, which sends t to the root of F that is t^p modulo p, and its powers.
//!
//! The image of t is found once, by Newton's iteration. A map is then a composition with it, whose
//! table grows with its uses until it is the whole matrix.

use std::sync::Arc;

use padic_core::{
    Result, Stage,
    internal::{
        base::{checkpoint, log2},
        ring::{Ring, power},
    },
};

use super::level::{Conjugation, Level, lock};
use crate::{
    algorithm::composition::{Composer, compose},
    coefficient::Scalar,
    dense::Dense,
    field::frobenius::Frobenius,
};

/// A level keeps this many maps, which is enough for the doublings of a norm.
const KEPT_MAPS: usize = 12;

/// A first table is balanced for this many uses, and each later one for so many times more.
const GROWTH: usize = 8;

impl Level {
    /// σ^`steps` of an element.
    pub fn frobenius(&self, a: &Scalar, steps: i64) -> Result<Scalar> {
        let steps = steps.rem_euclid(self.degree() as i64) as usize;
        let remainder = self.remainder(a);
        if steps == 0 || remainder.degree() == 0 {
            return Ok(a.clone());
        }
        if self.digits() == 1 && steps as f64 * self.raising_cost() < 2.0 * self.frobenius_cost() {
            return self.power(a, &power(self.prime(), steps as u64));
        }
        Ok(self.class(&self.composer(steps)?.compose(&self.base, self.reducer(), &remainder)))
    }

    /// About how many products a p-th power costs: squares, which are cheaper, and a few others.
    pub(super) fn raising_cost(&self) -> f64 {
        let p = self.prime().value();
        let others = f64::from(p.count_ones().unwrap_or(1) - 1);
        0.8 * log2(p) + others.min(log2(p) / 4.0 + 1.0)
    }

    /// About how many products one use of a map costs.
    pub(super) fn frobenius_cost(&self) -> f64 {
        // The m² products of coefficients, against a product that is quasi-linear in m.
        0.5 + self.degree() as f64 / if self.step() <= 2 { 96.0 } else { 12.0 }
    }

    /// The table for one more use. No lock is held while it is built.
    fn composer(&self, steps: usize) -> Result<Arc<Composer>> {
        let mut planned = GROWTH;
        if let Some(map) = lock(&self.conjugations).iter_mut().find(|map| map.steps == steps) {
            map.uses = map.uses.saturating_add(1);
            if map.planned >= self.degree() || 2 * map.uses <= GROWTH * map.planned {
                return Ok(map.composer.clone());
            }
            planned *= map.planned;
        }
        let image = self.image(steps)?;
        let (remainder, len) = (self.remainder(&image), self.degree());
        let composer =
            Arc::new(Composer::new(&self.base, self.reducer(), &remainder, len, planned)?);
        let mut kept = lock(&self.conjugations);
        kept.retain(|map| map.steps != steps);
        if kept.len() == KEPT_MAPS {
            kept.remove(0);
        }
        kept.push(Conjugation { steps, image, composer: composer.clone(), planned, uses: 1 });
        Ok(composer)
    }

    /// σ^`steps`(t), for 0 < `steps` < m.
    fn image(&self, steps: usize) -> Result<Arc<Scalar>> {
        if let Some(map) = lock(&self.conjugations).iter().find(|map| map.steps == steps) {
            return Ok(map.image.clone());
        }
        Ok(Arc::new(match (self.degree(), self.digits()) {
            (2, _) => self.sub(&self.integer(&self.trace(&self.generator())), &self.generator()),
            (_, 1) => self.image_in_field(steps)?,
            _ => self.lift_root(&*self.half().image(steps)?)?,
        }))
    }

    fn image_in_field(&self, steps: usize) -> Result<Scalar> {
        let extension = self.field().as_extension().expect("the degree is above 1");
        let (base, modulus) = (&extension.base, &extension.modulus);
        let first = modulus.pow_linear(base, &base.scalars().zero(), base.order())?;
        Ok(self.class(&Frobenius::new(base, modulus, &first).iterate(steps)?))
    }

    /// Newton's step from a root of F at half the precision.
    fn lift_root(&self, known: &Scalar) -> Result<Scalar> {
        let half = self.half();
        checkpoint(Stage::Lifting, half.digits() as usize, self.digits() as usize)?;
        let (root, places) = (self.convert(half, known), half.digits() as i64);
        let error = half.shifted(self, &self.value(&self.modulus, &root)?, -places);
        let slope = half.value(&half.base.derivative(&half.modulus), known)?;
        let step = half.mul(&error, &half.inverse(&slope).expect("F has no repeated root"));
        Ok(self.sub(&root, &self.shifted(half, &step, places)))
    }

    /// The value at x of a polynomial over Z/p^k.
    pub(super) fn value(&self, f: &Dense, x: &Scalar) -> Result<Scalar> {
        let base = &self.base;
        let is_term =
            |exponent: &usize| *exponent == 0 || !base.coefficient(f, *exponent).is_zero();
        let exponents = Vec::from_iter((0..f.len()).rev().filter(is_term));
        let gaps = exponents.windows(2).map(|pair| pair[0] - pair[1]);
        let products: u32 = gaps.clone().map(|gap| gap.ilog2() + gap.count_ones()).sum();
        if products as usize > 2 * f.len().isqrt() + 2 {
            return Ok(self.class(&compose(base, self.reducer(), f, &self.remainder(x))?));
        }
        let term = |exponent: usize| self.class(&base.slice(f, exponent..exponent + 1));
        let mut value = term(f.degree());
        for (gap, &exponent) in gaps.zip(exponents.iter().skip(1)) {
            value = self.add(&self.mul(&value, &self.power(x, &gap.into())?), &term(exponent));
        }
        Ok(value)
    }
}
