//! Lifting simple roots by Newton's iteration, with the precision doubling at each step.

use std::slice;

use padic_core::{
    Stage,
    internal::{
        base::checkpoint,
        ring::{LocalRing, Ring, ladder},
    },
};

use super::{
    polynomial::{Element, Evaluand, Truncated, Walkable, successor, successor_len},
    stem::Height,
};
use crate::{
    Result,
    thresholds::{DEEP_LOSS, FEW_DIGITS, INLINE_LEN, SHORT_SUCCESSOR},
};

/// Lifts roots above vertices at `base`, each simple in its successor, from one further digit to
/// `digits`.
pub fn lift<S: Walkable>(
    source: &S,
    base: Height,
    roots: &mut [Element<S>],
    digits: u64,
) -> Result<()> {
    if digits <= 1 || roots.is_empty() {
        return Ok(());
    }
    lift_roots_of(source, &*source.truncated(base.top.saturating_add(digits))?, base, roots, digits)
}

/// The same for another polynomial over the source's ring.
pub fn lift_roots_of<S: Walkable>(
    source: &S,
    f: &dyn Truncated<Element<S>>,
    base: Height,
    roots: &mut [Element<S>],
    digits: u64,
) -> Result<()> {
    let iteration = Iteration { ring: source.ring(), base, digits };
    let is_small = digits <= FEW_DIGITS && f.width().is_some_and(|len| len <= INLINE_LEN);
    let is_deep = iteration.loss() > DEEP_LOSS;
    if base.level > 0 && (is_small || is_deep && successor_len(f, base, digits) <= SHORT_SUCCESSOR)
    {
        return roots
            .iter_mut()
            .try_for_each(|root| lift_on_successor(source, f, base, root, digits));
    }
    let known = if base.level == 0 { f.start_lifting(roots, digits)? } else { 1 };
    iteration.advance(f, roots, known, &Vec::from_iter(ladder(known, digits))).map(drop)
}

/// Pays for the digits below the vertex once, and not in every step, and opens the short
/// cuts for roots that are simple modulo p.
fn lift_on_successor<S: Walkable>(
    source: &S,
    f: &dyn Truncated<Element<S>>,
    base: Height,
    root: &mut Element<S>,
    digits: u64,
) -> Result<()> {
    let ring = source.ring();
    let successor = source.with_coefficients(successor(ring, f, root, base, digits)?);
    let mut rest = Element::<S>::default();
    lift_roots_of(source, &*successor, Height::default(), slice::from_mut(&mut rest), digits)?;
    *root = ring.modulo(base.level + digits)?.add(root, &ring.shift_up(rest, base.level));
    Ok(())
}

struct Iteration<'a, R> {
    ring: &'a R,
    base: Height,
    digits: u64,
}

impl<R: LocalRing> Iteration<'_, R> {
    /// The valuation of the derivative at each of the roots.
    fn loss(&self) -> u64 {
        self.base.top - self.base.level
    }

    /// Takes the roots from `start` digits up the rungs, and returns the inverses of the slopes that
    /// the last step used. It recurses so that each rung's coefficients are cut from the next one's.
    fn advance(
        &self,
        f: &dyn Truncated<R::Element>,
        roots: &mut [R::Element],
        start: u64,
        rungs: &[u64],
    ) -> Result<Option<Vec<R::Element>>> {
        let Some((&goal, lower_rungs)) = rungs.split_last() else { return Ok(None) };
        let known = lower_rungs.last().copied().unwrap_or(start);
        let shortened = f.shortened(self.base.top + known)?;
        let coarse = shortened.as_deref().unwrap_or(f);
        let earlier = self.advance(coarse, roots, start, lower_rungs)?;

        checkpoint(Stage::Lifting, known as usize, self.digits as usize)?;
        let inverses = self.inverse_slopes(coarse, roots, known, earlier)?;
        self.correct(f, roots, &inverses, known, goal)?;
        Ok(Some(inverses))
    }

    /// The inverses of the derivative's units to `known` digits, from any that have half as many.
    fn inverse_slopes(
        &self,
        f: &dyn Truncated<R::Element>,
        roots: &[R::Element],
        known: u64,
        earlier: Option<Vec<R::Element>>,
    ) -> Result<Vec<R::Element>> {
        let quotient = self.ring.modulo(known)?;
        let slopes = f.values(Evaluand::Derivative, self.loss() + known, roots)?;
        let units = slopes.into_iter().map(|slope| self.ring.shift_down(slope, self.loss()));
        Ok(match earlier {
            None => {
                units.map(|unit| quotient.inverse(&unit).expect("the root is simple")).collect()
            }
            Some(earlier) => {
                units.zip(earlier).map(|(unit, old)| quotient.refine_inverse(&unit, &old)).collect()
            }
        })
    }

    /// One step, which gives the roots their digits from `known` up to `goal`.
    fn correct(
        &self,
        f: &dyn Truncated<R::Element>,
        roots: &mut [R::Element],
        inverses: &[R::Element],
        known: u64,
        goal: u64,
    ) -> Result<()> {
        let Self { ring, base, .. } = *self;
        let (gained, whole) = (ring.modulo(goal - known)?, ring.modulo(base.level + goal)?);
        let values = f.values(Evaluand::Function, base.top + goal, roots)?;
        for ((root, value), inverse) in roots.iter_mut().zip(values).zip(inverses) {
            let error = ring.shift_down(value, base.top + known);
            let step = gained.mul(&error, &ring.reduce(inverse.clone(), &gained));
            *root = whole.sub(root, &ring.shift_up(step, base.level + known));
        }
        Ok(())
    }
}
