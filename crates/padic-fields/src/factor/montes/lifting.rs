//! Single-factor lifting, and what a leaf tells about its factor.

use std::sync::Arc;

use ffpoly::internal::{
    Dense,
    division::{div_rem, remainder},
};
use padic_core::{
    Integer, Stage,
    internal::{base::checkpoint, ring::ladder},
};

use super::{
    reciprocal::{Divisor, Reciprocal},
    rings::{Rings, Truncated},
    tree::{Leaf, Start},
};
use crate::Result;

/// A multiple of a tree's factors by a polynomial that is prime to them modulo p, with its images in
/// the rings that have been needed so far.
pub struct Source<'a> {
    coefficients: Vec<&'a Integer>,
    images: Vec<(u64, Dense)>,
}

impl<'a> Source<'a> {
    pub fn new(coefficients: impl IntoIterator<Item = &'a Integer>) -> Self {
        Self { coefficients: coefficients.into_iter().collect(), images: Vec::new() }
    }

    pub fn image(&mut self, ring: &Truncated) -> Result<Dense> {
        if let Some((_, known)) = self.images.iter().find(|(digits, _)| *digits == ring.digits()) {
            return Ok(known.clone());
        }
        let image = ring.image(&self.coefficients)?;
        self.images.push((ring.digits(), image.clone()));
        Ok(image)
    }

    /// a₀ and a₁ in a₀ + a₁·key + …
    fn first_terms(&mut self, ring: &Truncated, key: &Dense) -> Result<[Dense; 2]> {
        let (quotient, constant) = div_rem(ring, self.image(ring)?, key);
        Ok([constant, remainder(ring, quotient, key)])
    }
}

/// The coefficients of a monic polynomial that agrees with the leaf's factor to these `digits`. The
/// source must be right to [`Leaf::lost_digits`] more, and have another factor in the same tree.
///
/// Each step adds a₀/a₁ to the key, which doubles the amount by which its value is above the cut.
pub fn lift(
    leaf: &Leaf,
    source: &mut Source,
    rings: &mut Rings,
    digits: u64,
) -> Result<Vec<Integer>> {
    let (kind, mut key) = match leaf.start.as_ref().expect("the tree has several factors") {
        Start::Key(kind, key) => (kind.clone(), key.poly().clone()),
        Start::Branch(branch) => branch.grow()?,
    };
    let (units, mut ring) = (kind.valuation.units, Arc::clone(&kind.valuation.ring));
    let goal = (digits as i64 - 1) * units.ramification + units.excess + 1 - leaf.cut;
    if goal <= 1 {
        return Ok(ring.numbers(&key));
    }
    let [_, slope] = source.first_terms(&ring, &key)?;
    let leading = kind.valuation.leading(slope)?.expect("the search has seen its value");
    let (mut reciprocal, mut gained) = (Reciprocal::new(&kind, &leading)?, 1);
    let floor = leaf.cofactor + leaf.cut;
    for rung in ladder(1, goal as u64).map(|rung| rung as i64) {
        checkpoint(Stage::Lifting, (digits as i64 * gained / goal) as usize, digits as usize)?;
        let next = rings.at_least(units.digits_for(floor + rung))?;
        (key, ring) = (next.shifted(&ring, &key, 0), next);
        let [constant, slope] = source.first_terms(&ring, &key)?;
        if constant.is_zero() && ring.digits() >= digits + leaf.lost_digits() {
            break;
        }
        let divisor = Divisor { ring: &ring, poly: &slope, key: &key };
        if gained > 1 {
            reciprocal.improve(rings, divisor, gained)?;
        }
        let step = reciprocal.divide(rings, (&constant, floor + gained), divisor, gained)?;
        (key, gained) = (ring.add(key, &step), rung);
    }
    Ok(ring.numbers(&key))
}

impl Leaf {
    pub fn degree(&self) -> usize {
        self.degree
    }

    pub fn ramification_index(&self) -> usize {
        self.valuation.units.ramification as usize
    }

    /// The whole digits in a value.
    fn digits_in(&self, value: i64) -> u64 {
        (value / self.valuation.units.ramification) as u64
    }

    /// How many digits fewer than f the factor may have.
    pub fn lost_digits(&self) -> u64 {
        self.digits_in(self.cofactor + self.valuation.units.excess)
    }

    /// Within these digits the factor differs from every other of its degree.
    pub fn isolating_digits(&self) -> u64 {
        self.digits_in(self.cut) + 1
    }

    /// The digits of the factor that [`different`](Self::different) needs. The ring has them.
    pub fn digits_for_different(&self, factors_p_in_ramification: u64) -> u64 {
        self.digits_in(self.valuation.units.excess) + factors_p_in_ramification + 1
    }

    /// The exponent of the different of the factor's field: the value of the derivative, less that
    /// of the conductor of Z_p\[θ\].
    pub fn different(&self, factor: &[Integer]) -> Result<u64> {
        let (ring, units) = (&self.valuation.ring, self.valuation.units);
        let conductor = units.excess + 1 - units.ramification;
        Ok((self.valuation.value(ring.derivative(&ring.reduction(factor)))? - conductor) as u64)
    }
}
