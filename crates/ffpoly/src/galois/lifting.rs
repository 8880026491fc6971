//! The rungs on which factors over the residue field are lifted to a Galois ring.

use std::sync::Arc;

use padic_core::{Result, internal::ring::ladder};

use super::level::Level;
use crate::{
    dense::{Dense, Polys},
    field::lifting::{Carry, Lifter, Rung},
};

/// A level for each rung, from the residue field up.
#[derive(Debug)]
struct Ladder(Vec<Arc<Level>>);

impl Carry for Ladder {
    fn carry(&self, f: &Dense, from: (usize, &Polys), to: (usize, &Polys), shift: i64) -> Dense {
        let places = shift * self.0[from.0.min(to.0)].digits() as i64;
        self.0[to.0].shifted_poly(to.1, &self.0[from.0], f, places)
    }
}

impl Level {
    /// Lifts monic, nonconstant factors over the residue field to monic factors of f.
    ///
    /// They must be coprime to each other and to their cofactor, whose lift follows theirs.
    pub fn lift_factors(
        self: &Arc<Self>,
        f: Dense,
        factors: &[Dense],
    ) -> Result<(Vec<Dense>, Dense)> {
        let at = |digits| if digits == self.digits() { self.clone() } else { self.at(digits) };
        let levels = Vec::from_iter([1].into_iter().chain(ladder(1, self.digits())).map(at));
        let rung = |level: &Arc<Self>| Rung { digits: level.digits(), ring: level.polys() };
        let rungs = levels[1..].iter().map(rung).collect();
        Lifter::on_rungs(self.field(), rungs, Box::new(Ladder(levels))).lift(f, factors)
    }
}
