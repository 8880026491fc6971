//! The short way through a product whose factors have one prime and as many digits, which is most.
//!
//! At a word or two the arithmetic is a small part of the time. So the form of the residues is
//! chosen once, and the result is written where it is to stay: a number that is copied just after
//! it was written stalls the processor for longer than a product takes.

use super::{Padic, ball::Ball, precision::Span};
use crate::{
    Prime,
    product::Natural,
    ring::{Inline, PowerRing, with_inline},
};

/// Two factors whose product can only succeed.
pub struct Factors<'a> {
    p: &'a Prime,
    ring: &'a PowerRing,
    units: [&'a Natural; 2],
    valuation: i64,
}

impl<'a> Factors<'a> {
    #[inline(always)]
    pub fn new(x: &'a Padic, y: &'a Padic) -> Option<Self> {
        let (a, b) = (x.ball.as_ref()?, y.ball.as_ref()?);
        let valuation = a.valuation + b.valuation;
        if a.digits != b.digits || !(Span { valuation, ..a.span() }).is_in_bounds() || x.p != y.p {
            return None;
        }
        let ring = x.bases().at(a.digits).ready_ring(a.digits)?;
        Some(Self { p: &x.p, ring, units: [a.unit(), b.unit()], valuation })
    }

    #[inline(always)]
    pub fn product(&self) -> Padic {
        with_inline!(self.ring.inline(), |ring| self.inline_product(ring), self.long_product())
    }

    #[inline(never)]
    fn inline_product(&self, ring: &impl Inline) -> Padic {
        let (p, product) = (self.p.clone(), ring.plain_product(self.units[0], self.units[1]));
        self.with_unit(p, Natural::from_words(ring.words(&product)))
    }

    #[inline(never)]
    fn long_product(&self) -> Padic {
        self.with_unit(self.p.clone(), self.ring.reduce_product(self.units[0], self.units[1]))
    }

    #[inline(always)]
    fn with_unit(&self, p: Prime, unit: Natural) -> Padic {
        Padic { p, ball: Some(Ball::in_bounds(unit, self.valuation, self.ring.digits())) }
    }
}
