//! Going through the roots of unity of an order that need not be factored.

use std::ops::ControlFlow;

use rug::Integer;

use super::{Cyclic, Units};
use crate::{
    Result,
    base::monitor,
    number::lift_radical,
    ring::{Big, Ring, power},
};

/// One member of each coset of a group of roots of unity in a larger one, modulo a power of p.
///
/// Only the factors of the index can certify a generator. So past a word, any unit is stepped by,
/// and if it comes round before the group is used up, a unit outside the part that is done takes
/// over as a slower wheel. A step is one product, and one more modulo p.
#[derive(Clone, Debug)]
pub struct Cosets {
    units: Units,
    digits: u64,
    ring: Big,
    order: Integer,
    /// The order of the subgroup that the closed wheels cover.
    covered: Integer,
    /// The wheels whose periods are known, the fastest first.
    closed: Vec<ClosedWheel>,
    open: Option<OpenWheel>,
    next: Option<Integer>,
}

#[derive(Clone, Debug)]
struct ClosedWheel {
    step: Integer,
    period: u64,
    turns: u64,
}

#[derive(Clone, Debug)]
struct OpenWheel {
    step: Integer,
    turns: u64,
    /// The step to the power `covered` modulo p, which has the period as its order.
    image: Integer,
    /// The image to the power `turns` + 1.
    ahead: Integer,
}

impl Cosets {
    /// The cosets of the group of order `small` in that of order `large`, from 1 on, modulo
    /// p^digits. That modulus must be within the limit.
    pub fn new(units: &Units, large: &Integer, small: &Integer, digits: u64) -> Result<Self> {
        let mut cosets = Self::unfactored(units, large, small, digits);
        match Integer::from(large / small).to_u64() {
            Some(1) => {}
            Some(period) => {
                let step = cosets.lift(&units.generator_over(large, small)?)?;
                cosets.closed.push(ClosedWheel { step, period, turns: 0 });
                cosets.covered.clone_from(large);
            }
            None => cosets.open = Some(cosets.new_wheel()?),
        }
        Ok(cosets)
    }

    fn unfactored(units: &Units, large: &Integer, small: &Integer, digits: u64) -> Self {
        Self {
            units: units.clone(),
            digits,
            ring: Big::new(power(&units.p, digits)),
            order: large.clone(),
            covered: small.clone(),
            closed: Vec::new(),
            open: None,
            next: Some(1.into()),
        }
    }

    /// The members of an unused iterator, each times `start`.
    pub fn times(&self, start: &Integer) -> Self {
        Self { next: Some(self.ring.integer(start)), ..self.clone() }
    }

    fn lift(&self, root: &Integer) -> Result<Integer> {
        lift_radical(&1.into(), &self.order, root, &self.units.p, self.digits)
    }

    fn new_wheel(&self) -> Result<OpenWheel> {
        let unit = self.units.outside(&self.order, &self.covered);
        let image = self.units.ring().pow(&unit, &self.covered);
        Ok(OpenWheel { step: self.lift(&unit)?, turns: 0, ahead: image.clone(), image })
    }

    /// The member after `member`, unless that was the last.
    fn advance(&mut self, member: &Integer) -> Option<Integer> {
        for wheel in &mut self.closed {
            wheel.turns = (wheel.turns + 1) % wheel.period;
            if wheel.turns > 0 {
                return Some(self.ring.mul(member, &wheel.step));
            }
        }
        if let Some(OpenWheel { step, turns, .. }) = self.open.take_if(|wheel| wheel.ahead == 1) {
            self.covered *= turns + 1;
            self.closed.push(ClosedWheel { step, period: turns + 1, turns: 0 });
        }
        if self.open.is_none() && self.covered != self.order {
            // An iterator cannot report a cancellation, so this one lift is not watched.
            let wheel = monitor(|_| ControlFlow::Continue(()), || self.new_wheel());
            self.open = Some(wheel.expect("the modulus is within the limit"));
        }
        let wheel = self.open.as_mut()?;
        wheel.turns += 1;
        wheel.ahead = self.units.ring().mul(&wheel.ahead, &wheel.image);
        Some(self.ring.mul(member, &wheel.step))
    }
}

impl Iterator for Cosets {
    type Item = Integer;

    fn next(&mut self) -> Option<Integer> {
        let member = self.next.take()?;
        self.next = self.advance(&member);
        Some(member)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::Prime;

    #[test]
    fn each_coset_comes_once_with_or_without_a_generator() {
        for p in [2u32, 3, 41, 73, 191, 241, 409] {
            let units = Units::new(&Prime::new(p).unwrap());
            let divisors = |n: u32| (1..=n).filter(move |d| n.is_multiple_of(*d));
            let pairs = divisors(p - 1).flat_map(|n| divisors(n).map(move |d| (n, d)));
            for (large, small) in pairs.map(|(n, d)| (Integer::from(n), Integer::from(d))) {
                let certified = Cosets::new(&units, &large, &small, 3).unwrap();
                for cosets in [certified, Cosets::unfactored(&units, &large, &small, 3)] {
                    let ring = cosets.ring.clone();
                    let names: Vec<_> = cosets.map(|x| ring.pow(&x, &small)).collect();
                    let index = Integer::from(&large / &small);
                    assert!(names.iter().all(|name| ring.pow(name, &index) == 1));
                    assert!(names.len() == index && BTreeSet::from_iter(names).len() == index);
                }
            }
        }
    }
}
