//! The roots that one walk found, which are refined together when a caller goes through them.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use padic_core::internal::ring::LocalRing;

use super::place::Place;
use crate::{
    Result,
    thresholds::{REFINED_BITS, REFINED_TOGETHER},
    walk::{Bud, Growth, Height, Horizon, Seed, Stem, Walk, Walkable},
};

/// An exact polynomial over a local ring, whose roots of any one valuation can be scaled to units.
pub trait Scalable {
    /// Those of the ring.
    type Element: Clone + Default + Eq;
    /// The polynomial once it is scaled.
    type Source<'a>: Walkable<Ring: LocalRing<Element = Self::Element>>
    where
        Self: 'a;

    /// The source whose units are the roots of this valuation.
    fn source(&self, valuation: i64) -> Self::Source<'_>;
    /// The nonzero roots of a source modulo p, in increasing order.
    fn unit_seeds(source: &Self::Source<'_>) -> Result<Vec<Seed>>;
    /// The bits that one digit of an element takes.
    fn digit_bits(&self) -> u64;
}

/// The roots of one part that have one valuation.
///
/// Lifting n roots one by one takes n passes over the polynomial, and all at once about log n. So
/// once a caller has asked that many for the same digits, the rest are lifted too, and kept.
#[derive(Debug)]
pub struct Siblings<P: Scalable> {
    part: Arc<P>,
    valuation: i64,
    growth: Growth<P::Element>,
    count: usize,
    refined: Mutex<Refined<P::Element>>,
}

#[derive(Debug, Default)]
struct Refined<E> {
    /// The digits that the units have.
    digits: u64,
    units: Vec<E>,
    /// The digits of the latest request that these could not meet.
    wanted: u64,
    /// The roots that have asked for just those since.
    asking: Vec<usize>,
}

impl<P: Scalable> Siblings<P> {
    /// The part's simple roots of one valuation, but for those above the buds that `is_left`.
    pub fn find(
        part: &Arc<P>,
        valuation: i64,
        is_left: &mut dyn FnMut(&Bud<P::Element>) -> Result<bool>,
    ) -> Result<Arc<Self>> {
        let source = &part.source(valuation);
        let walk = Walk { source, horizon: Horizon::default() };
        let growth = walk.grow_until(P::unit_seeds(source)?, is_left)?;
        let count = growth.stems.iter().filter(|stem| stem.is_simple()).count();
        let (part, refined) = (part.clone(), Mutex::default());
        Ok(Arc::new(Self { part, valuation, growth, count, refined }))
    }

    /// The roots in the order of their indices, which is that of their digits from the first on.
    pub fn places(&self) -> impl Iterator<Item = Place<P::Element>> {
        let simple = self.growth.stems.iter().filter(|stem| stem.is_simple());
        simple.map(|Stem { base, centre, .. }| Place {
            valuation: self.valuation,
            base: *base,
            centre: centre.clone(),
        })
    }

    /// The unit of the root that has this index and place, to at least these digits.
    pub fn unit(&self, index: usize, place: &Place<P::Element>, digits: u64) -> Result<P::Element> {
        if digits <= place.isolating_digits() {
            return Ok(place.centre.clone());
        }
        match self.shared_unit(index, digits)? {
            Some(unit) => Ok(unit),
            None => place.unit(&self.part.source(self.valuation), digits),
        }
    }

    /// The same, unless the root is to be lifted by itself.
    fn shared_unit(&self, index: usize, digits: u64) -> Result<Option<P::Element>> {
        if self.count < REFINED_TOGETHER {
            return Ok(None);
        }
        let mut refined = self.refined();
        if refined.digits >= digits {
            return Ok(refined.units.get(index).cloned());
        }
        let asking = refined.record(index, digits);
        // The lifting may wait for other threads, which must not find the lock taken.
        drop(refined);
        if asking <= self.count.ilog2().div_ceil(2) as usize || !self.fit(digits) {
            return Ok(None);
        }
        let further = |base: Height| digits.saturating_sub(base.level);
        let units = self.growth.simple_roots(&self.part.source(self.valuation), further)?;
        let unit = units[index].clone();
        *self.refined() = Refined { digits, units, ..Refined::default() };
        Ok(Some(unit))
    }

    fn refined(&self) -> MutexGuard<'_, Refined<P::Element>> {
        self.refined.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Whether the values at all the roots, to these digits, are short enough to hold unasked.
    fn fit(&self, digits: u64) -> bool {
        let deepest = self.growth.stems.iter().map(|stem| stem.base.top).max().unwrap_or(0);
        let size = (deepest + digits).saturating_mul(self.part.digit_bits());
        size <= REFINED_BITS / self.count as u64
    }
}

impl<E> Refined<E> {
    /// Notes a request, and tells how many roots have made it. Only a few are told apart, as the
    /// count matters only until it is high enough.
    fn record(&mut self, index: usize, digits: u64) -> usize {
        if self.wanted != digits {
            (self.wanted, self.asking) = (digits, Vec::new());
        }
        if self.asking.len() < usize::BITS as usize && !self.asking.contains(&index) {
            self.asking.push(index);
        }
        self.asking.len()
    }
}
