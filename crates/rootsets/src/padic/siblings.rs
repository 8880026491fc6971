//! The roots that one walk found, which are refined together when a caller goes through them.

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use padic_core::{IntPoly, NewtonPolygon, Prime, internal::base::bits};
use rug::Integer;

use crate::{
    Result,
    source::{Source, valuations},
    thresholds::{REFINED_BITS, REFINED_TOGETHER},
    walk::{Growth, Height, Stem},
};

/// A polynomial whose simple roots are wanted, with what all its scalings share.
pub struct Part {
    pub f: Arc<IntPoly>,
    p: Prime,
    valuations: OnceLock<Vec<u64>>,
}

impl Part {
    pub fn new(f: IntPoly, p: &Prime) -> Self {
        Self { f: Arc::new(f), p: p.clone(), valuations: Default::default() }
    }

    /// The valuations that a root can have, if the constant is not zero.
    pub fn root_valuations(&self) -> impl Iterator<Item = i64> + use<> {
        let mut ends = self.f.terms().take(1).chain(self.f.terms().next_back());
        let valuations = match ends.any(|(c, _)| c.is_divisible(self.p.value())) {
            true => NewtonPolygon::new(&self.f, &self.p).root_valuations().collect(),
            false => vec![0],
        };
        valuations.into_iter()
    }

    /// The source whose units are the roots of this valuation.
    pub fn source(&self, valuation: i64) -> Source<'_> {
        let known = || self.valuations.get_or_init(|| valuations(&self.f, &self.p)).into();
        Source::scaled_with(&self.f, &self.p, valuation, known)
    }
}

/// The roots of one part that have one valuation.
///
/// Lifting n roots one by one takes n passes over the polynomial, and all at once about log n. So
/// once a caller has asked that many for the same digits, the rest are lifted too, and kept.
pub struct Siblings {
    part: Arc<Part>,
    valuation: i64,
    growth: Growth<Integer>,
    count: usize,
    refined: Mutex<Refined>,
}

#[derive(Default)]
struct Refined {
    /// The digits that the units have.
    digits: u64,
    units: Vec<Integer>,
    /// The digits of the latest request that these could not meet.
    wanted: u64,
    /// The roots that have asked for just those since.
    asking: Vec<usize>,
}

impl Siblings {
    pub fn new(part: &Arc<Part>, valuation: i64, growth: Growth<Integer>) -> Self {
        let count = growth.stems.iter().filter(|stem| stem.is_simple()).count();
        Self { part: part.clone(), valuation, growth, count, refined: Mutex::default() }
    }

    pub fn source(&self) -> Source<'_> {
        self.part.source(self.valuation)
    }

    /// The roots' stems, in the order of their indices.
    pub fn stems(&self) -> impl Iterator<Item = &Stem> {
        self.growth.stems.iter().filter(|stem| stem.is_simple())
    }

    /// The unit of one root to at least these digits, unless it is to be lifted by itself.
    pub fn unit(&self, index: usize, digits: u64) -> Result<Option<Integer>> {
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
        let units = self.growth.simple_roots(&self.source(), further)?;
        let unit = units[index].clone();
        *self.refined() = Refined { digits, units, ..Refined::default() };
        Ok(Some(unit))
    }

    fn refined(&self) -> MutexGuard<'_, Refined> {
        self.refined.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Whether the values at all the roots, to these digits, are short enough to hold unasked.
    fn fit(&self, digits: u64) -> bool {
        let deepest = self.growth.stems.iter().map(|stem| stem.base.top).max().unwrap_or(0);
        let size = (deepest + digits).saturating_mul(bits(self.part.p.value()));
        size <= REFINED_BITS / self.count as u64
    }
}

impl Refined {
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
