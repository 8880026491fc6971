//! Writing polynomials in powers of a key.

use std::sync::Arc;

use ffpoly::internal::{
    Dense, Polys,
    division::{div_rem, remainder},
};
use padic_core::{Stage, internal::base::checkpoint};

use crate::Result;

/// A monic polynomial φ, ready to expand others in.
pub struct Key {
    /// φ, φ², φ⁴, …
    squares: Vec<Dense>,
    is_x: bool,
}

impl Key {
    /// For expansions of up to this many `terms`.
    pub fn new(ring: &Polys, key: Dense, terms: usize) -> Self {
        let is_x = key.degree() == 1 && ring.coefficient(&key, 0).is_zero();
        let mut squares = vec![key];
        while !is_x && 1 << squares.len() < terms {
            let last = &squares[squares.len() - 1];
            squares.push(ring.mul(last, last));
        }
        Self { squares, is_x }
    }

    /// The same key for fewer `terms`, without the powers that those do not need.
    pub fn shortened(self: &Arc<Self>, terms: usize) -> Arc<Self> {
        match terms.next_power_of_two().ilog2().max(1) as usize {
            needed if needed >= self.squares.len() => self.clone(),
            needed => Arc::new(Self { squares: self.squares[..needed].to_vec(), ..**self }),
        }
    }

    pub fn poly(&self) -> &Dense {
        &self.squares[0]
    }

    /// The first `terms` coefficients of a = a₀ + a₁·φ + …, each of lower degree than φ.
    pub fn expand(&self, ring: &Polys, a: Dense, terms: usize) -> Result<Vec<Dense>> {
        if self.is_x {
            return Ok((0..terms).map(|i| ring.slice(&a, i..i + 1)).collect());
        }
        let mut coefficients = Vec::with_capacity(terms);
        self.halve(ring, a, terms, &mut coefficients)?;
        Ok(coefficients)
    }

    fn halve(&self, ring: &Polys, a: Dense, terms: usize, out: &mut Vec<Dense>) -> Result<()> {
        if terms == 1 || a.len() < self.poly().len() {
            out.push(remainder(ring, a, self.poly()));
            out.resize(out.len() + terms - 1, Dense::default());
            return Ok(());
        }
        if ring.is_large(a.degree()) {
            checkpoint(Stage::Enumeration, out.len(), out.capacity())?;
        }
        let level = (terms - 1).ilog2();
        let (high, low) = div_rem(ring, a, &self.squares[level as usize]);
        self.halve(ring, low, 1 << level, out)?;
        self.halve(ring, high, terms - (1 << level), out)
    }

    /// The sum of `coefficient(j)`·φ^(start + j·step) for j below `count`, by Horner's rule.
    pub fn combine(
        &self,
        ring: &Polys,
        (start, step, count): (usize, usize, usize),
        mut coefficient: impl FnMut(usize) -> Result<Dense>,
    ) -> Result<Dense> {
        let mut sum = Dense::default();
        for j in (0..count).rev() {
            sum = ring.add(self.times_power(ring, sum, step), &coefficient(j)?);
        }
        Ok(self.times_power(ring, sum, start))
    }

    /// a·φ^exponent, for an exponent below the number of terms.
    fn times_power(&self, ring: &Polys, a: Dense, exponent: usize) -> Dense {
        if self.is_x {
            let mut moved = Dense::default();
            ring.add_shifted(&mut moved, &a, exponent);
            return moved;
        }
        let needed = self.squares.iter().enumerate().filter(|(bit, _)| exponent >> bit & 1 == 1);
        needed.fold(a, |a, (_, square)| ring.mul(&a, square))
    }
}
