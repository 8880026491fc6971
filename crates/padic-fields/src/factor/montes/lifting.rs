//! Single-factor lifting, and what a leaf tells about its factor.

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
    rings::{Rings, Source, Truncated},
    tree::{Leaf, Start},
};
use crate::Result;

/// a₀ and a₁ in f = a₀ + a₁·key + …
fn first_terms(f: &mut Source, ring: &Truncated, key: &Dense) -> Result<[Dense; 2]> {
    let (quotient, constant) = div_rem(ring, f.image(ring)?, key);
    Ok([constant, remainder(ring, quotient, key)])
}

/// The coefficients of a monic polynomial that agrees with the leaf's factor to these `digits`.
///
/// `f` is the product of the tree's factors, of which there are several, times anything that is
/// prime to them modulo p. It must be right to [`Leaf::lost_digits`] more. Each step adds a₀/a₁ to
/// the key, which doubles the amount by which its value is above the cut.
pub fn lift(leaf: &Leaf, f: &mut Source, rings: &mut Rings, digits: u64) -> Result<Vec<Integer>> {
    let (kind, mut key) = match leaf.start.as_ref().expect("the tree has several factors") {
        Start::Key(kind, key) => (kind.clone(), key.clone()),
        Start::Branch(branch) => branch.grow()?,
    };
    let (units, mut ring) = (kind.valuation.units, kind.valuation.ring.clone());
    let goal = (digits as i64 - 1) * units.ramification + units.excess + 1 - leaf.cut;
    if goal <= 1 {
        return Ok(ring.numbers(&key));
    }
    // The value of a₀ is this floor plus what the key has gained.
    let floor = leaf.cofactor + leaf.cut;
    let horizon = |ring: &Truncated| ring.digits() as i64 * units.ramification;
    let [constant, slope] = first_terms(f, &ring, &key)?;
    let mut gained = kind.valuation.value(constant)?.min(horizon(&ring)) - floor;
    let leading = kind.valuation.leading(slope)?.expect("the search has seen its value");
    let mut reciprocal = Reciprocal::new(&kind, &leading)?;

    while let Some(rung) = ladder(gained as u64, goal as u64).next() {
        checkpoint(Stage::Lifting, (digits as i64 * gained / goal) as usize, digits as usize)?;
        let next = rings.at_least(units.digits_for(floor + rung as i64))?;
        (key, ring) = (next.adopt(&ring, &key), next);
        let [constant, slope] = first_terms(f, &ring, &key)?;
        if constant.is_zero() {
            gained = horizon(&ring) - floor;
            continue;
        }
        let divisor = Divisor { ring: &ring, poly: &slope, key: &key };
        let step = reciprocal.divide(rings, (&constant, floor + gained), divisor, gained)?;
        (key, gained) = (ring.add(key, &step), rung as i64);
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
