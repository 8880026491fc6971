//! The digits that a factor has beyond the bound from valuations alone.
//!
//! To first order, an error δ of f moves its factor F by δ·U modulo F, where U is the inverse of f/F.
//! That is linear in δ, so each coefficient of F has a precision that is attained.

use padic_core::{Padic, Rational};

use super::stability::{Stability, ceiling, least_at};
use crate::{
    Result,
    poly::{
        thresholds::{INVERSE_ATTEMPTS, REFINED_DEGREE, SPARE_GAIN},
        value::{PadicPoly, span},
    },
};

/// A factor that may have more digits.
pub struct Refinement<'a> {
    stability: &'a Stability,
    /// The most digits to look for. The terms of higher order are smaller by at least that many.
    gain: i64,
}

impl<'a> Refinement<'a> {
    /// One for each factor whose bound is not known to be attained, if its degree is moderate.
    pub fn of_all(f: &PadicPoly, all: &'a [Stability]) -> Vec<Option<Self>> {
        let mut by_margin = Vec::from_iter(all.iter().enumerate());
        by_margin.sort_by_key(|(_, stability)| &stability.margin);
        let leading_digits = f.leading_coefficient().relative_precision() as i64;
        let refinement = |(index, stability): (usize, &'a Stability)| {
            if !(2..=REFINED_DEGREE).contains(&stability.degree) || is_attained(f, stability) {
                return None;
            }
            let (_, other) = by_margin.iter().find(|(other, _)| *other != index)?;
            let likely = 2 * stability.height as i64 + ceiling(stability.loss.clone()) + SPARE_GAIN;
            let gain = likely.min(leading_digits).min(-ceiling(-other.margin.clone()));
            (gain > 0).then_some(Self { stability, gain })
        };
        all.iter().enumerate().map(refinement).collect()
    }

    /// The digits above their polygons that f and the factor need for the inverse.
    pub fn working_digits(&self) -> u64 {
        let Stability { overlap, loss, .. } = self.stability;
        (self.gain + ceiling(overlap.clone() + loss) + 1) as u64
    }

    /// The same, for the inverse and for the answer.
    pub fn digits(&self) -> u64 {
        self.working_digits().max(self.stability.digits() + self.gain as u64)
    }

    /// Raises the `precisions` of a monic factor of the `representative` of f, which has at least the
    /// working digits in each term.
    pub fn raise(
        &self,
        precisions: &mut [i64],
        f: &PadicPoly,
        representative: &PadicPoly,
        factor: &PadicPoly,
    ) -> Result<()> {
        let constant = span(&factor.coefficients[0]).map_or(0, |constant| constant.valuation);
        let modulus = factor.truncate(constant.max(0) + self.working_digits() as i64)?;
        let cofactor = cofactor(representative, &modulus)?;
        let Some(inverse) = self.inverse(&cofactor, &modulus)? else { return Ok(()) };

        let mut least = self.stability.precisions(self.gain);
        // The image of the error x^i, for each i in turn.
        let mut image = Vec::from_iter((0..least.len()).map(|j| inverse.coefficient(j)));
        for c in &f.coefficients {
            if let Some(error) = c.precision().finite() {
                for (least, term) in least.iter_mut().zip(&image) {
                    *least = span(term).map_or(*least, |span| (error + span.valuation).min(*least));
                }
                if least.iter().zip(&*precisions).all(|(least, known)| least <= known) {
                    return Ok(());
                }
            }
            multiply_by_x(&mut image, &modulus)?;
        }
        precisions.iter_mut().zip(least).for_each(|(known, least)| *known = least.max(*known));
        Ok(())
    }

    /// A U such that 1 − U·a modulo the factor is smaller than its floor by the gain.
    fn inverse(&self, a: &PadicPoly, modulus: &PadicPoly) -> Result<Option<PadicPoly>> {
        // Euclid's algorithm loses digits at each step, so it runs on longer numbers nearby.
        let first =
            self.working_digits() + self.stability.height + 4 * self.stability.degree as u64;
        for digits in (0..INVERSE_ATTEMPTS).map(|attempt| first << (2 * attempt)) {
            let pad = |g: &PadicPoly| {
                PadicPoly::collect(&g.p, g.coefficients.iter().map(|c| padded(c, digits)))
            };
            let one = PadicPoly::trimmed(&a.p, vec![Padic::with_digits(1, &a.p, digits)?]);
            let Some(inverse) = guess_inverse(pad(a)?, pad(modulus)?, one.clone())? else {
                continue;
            };
            let inverse = pad(&inverse)?;
            let error = one.checked_sub(&inverse.checked_mul(a)?.div_rem(modulus)?.1)?;
            let heights = error.spans().map(|(j, span)| (j, span.valuation));
            if least_at(heights, &self.stability.slope) >= self.gain {
                return Ok(Some(inverse));
            }
        }
        Ok(None)
    }
}

/// Whether the errors of f reach every error of the factor that its bound allows. They do if no
/// other factor overlaps it, and as many coefficients in a row as its degree have the largest.
fn is_attained(f: &PadicPoly, stability: &Stability) -> bool {
    let Stability { degree, slope, noise, overlap, .. } = stability;
    let is_largest =
        |i: usize, precision: i64| precision == ceiling(noise - Rational::from(slope * i));
    let mut runs = f.coefficients.iter().enumerate().scan(0, |run, (i, c)| {
        *run = if c.precision().finite().is_some_and(|n| is_largest(i, n)) { *run + 1 } else { 0 };
        Some(*run)
    });
    *overlap == 0 && runs.any(|run| run == *degree)
}

/// f/F modulo its monic factor F, from the remainder of f by F².
fn cofactor(f: &PadicPoly, factor: &PadicPoly) -> Result<PadicPoly> {
    let square = factor.checked_mul(factor)?;
    let mut remainder = vec![Padic::zero(&f.p); square.coefficients.len() - 1];
    for c in f.coefficients.iter().rev() {
        multiply_by_x(&mut remainder, &square)?;
        remainder[0] += c;
    }
    Ok(PadicPoly::trimmed(&f.p, remainder).div_rem(factor)?.0)
}

/// The number that the known digits spell, to so many digits.
fn padded(x: &Padic, digits: u64) -> padic_core::Result<Padic> {
    let unit = x.unit().cloned().unwrap_or_default();
    Padic::with_digits(unit, x.prime(), digits)?.shift(span(x).map_or(0, |span| span.valuation))
}

/// The inverse of a by Euclid's algorithm, which takes each leading O(p^n) for zero.
fn guess_inverse(a: PadicPoly, modulus: PadicPoly, one: PadicPoly) -> Result<Option<PadicPoly>> {
    let (mut before, mut last) = ((modulus, PadicPoly::zero(&a.p)), (a, one));
    loop {
        while last.0.coefficients.pop_if(|c| c.relative_precision() == 0).is_some() {}
        match &last.0.coefficients[..] {
            [] => return Ok(None),
            [constant] => return last.1.scale(&constant.inverse()?).map(Some),
            _ => {}
        }
        let (quotient, remainder) = before.0.div_rem(&last.0)?;
        let cofactor = before.1.checked_sub(&quotient.checked_mul(&last.1)?)?;
        (before, last) = (last, (remainder, cofactor));
    }
}

/// Multiplies a remainder by x, modulo a monic polynomial.
fn multiply_by_x(remainder: &mut [Padic], modulus: &PadicPoly) -> Result<()> {
    remainder.rotate_right(1);
    let top = std::mem::replace(&mut remainder[0], Padic::zero(&modulus.p));
    for (c, lower) in remainder.iter_mut().zip(&modulus.coefficients) {
        *c -= top.checked_mul(lower)?;
    }
    Ok(())
}
