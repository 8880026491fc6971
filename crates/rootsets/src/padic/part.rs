//! An integer polynomial whose simple roots are wanted.

use std::sync::{Arc, OnceLock};

use padic_core::{IntPoly, NewtonPolygon, Prime, internal::base::bits};
use rug::Integer;

use crate::{
    Result,
    isolated::Scalable,
    source::{Source, valuations},
    walk::Seed,
};

/// The polynomial, with what all its scalings share.
pub struct Part {
    pub f: Arc<IntPoly>,
    pub p: Prime,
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
}

impl Scalable for Part {
    type Element = Integer;
    type Source<'a> = Source<'a>;

    fn source(&self, valuation: i64) -> Source<'_> {
        let known = || self.valuations.get_or_init(|| valuations(&self.f, &self.p)).into();
        Source::scaled_with(&self.f, &self.p, valuation, known)
    }

    fn unit_seeds(source: &Source) -> Result<Vec<Seed>> {
        source.unit_seeds()
    }

    fn digit_bits(&self) -> u64 {
        bits(self.p.value())
    }
}
