//! Going through the roots of unity of an order that need not be factored.

use std::fmt::Debug;

use rug::Integer;

use super::{Cyclic, Group, Units};
use crate::{
    Result,
    base::unobserved,
    number::lift_radical,
    ring::{Big, Ring, power},
};

/// A ring whose roots of unity are the lifts of the units of a finite field.
pub trait RootsOfUnity: Clone + Debug {
    /// Those units.
    type Residues: Group;

    /// Their group.
    fn residues(&self) -> &Self::Residues;
    /// The arithmetic of the lifts.
    fn lifts(&self) -> &<Self::Residues as Group>::Ring;
    /// The lift of a unit whose order divides `order`.
    fn lift(&self, unit: Unit<Self>, order: &Integer) -> Result<Unit<Self>>;
}

type Unit<T> = <<T as RootsOfUnity>::Residues as Group>::Unit;

/// The integers modulo a power of p.
#[derive(Clone, Debug)]
pub struct ModuloPower {
    units: Units,
    digits: u64,
    ring: Big,
}

impl ModuloPower {
    fn new(units: &Units, digits: u64) -> Self {
        Self { units: units.clone(), digits, ring: Big::new(power(&units.p, digits)) }
    }
}

impl RootsOfUnity for ModuloPower {
    type Residues = Units;

    fn residues(&self) -> &Units {
        &self.units
    }

    fn lifts(&self) -> &Big {
        &self.ring
    }

    fn lift(&self, unit: Integer, order: &Integer) -> Result<Integer> {
        lift_radical(&1.into(), order, &unit, &self.units.p, self.digits)
    }
}

/// One member of each coset of a group of roots of unity in a larger one.
///
/// Only the factors of the index can certify a generator. So past a word, any unit is stepped by,
/// and if it comes round before the group is used up, a unit outside the part that is done takes
/// over as a slower wheel. A step is one product, and one more in the field.
#[derive(Clone, Debug)]
pub struct Cosets<T: RootsOfUnity = ModuloPower> {
    unity: T,
    order: Integer,
    /// The order of the subgroup that the closed wheels cover.
    covered: Integer,
    /// The wheels whose periods are known, the fastest first.
    closed: Vec<ClosedWheel<Unit<T>>>,
    open: Option<OpenWheel<Unit<T>>>,
    next: Option<Unit<T>>,
}

#[derive(Clone, Debug)]
struct ClosedWheel<U> {
    step: U,
    period: u64,
    turns: u64,
}

#[derive(Clone, Debug)]
struct OpenWheel<U> {
    step: U,
    turns: u64,
    /// The step to the power `covered` in the field, which has the period as its order.
    image: U,
    /// The image to the power `turns` + 1.
    ahead: U,
}

impl Cosets {
    /// [`within`](Self::within) the integers modulo p^digits, which must be within the limit.
    pub fn new(units: &Units, large: &Integer, small: &Integer, digits: u64) -> Result<Self> {
        Self::within(ModuloPower::new(units, digits), large, small)
    }
}

impl<T: RootsOfUnity> Cosets<T> {
    /// The cosets of the group of order `small` in that of order `large`, from 1 on.
    pub fn within(unity: T, large: &Integer, small: &Integer) -> Result<Self> {
        let mut cosets = Self::unfactored(unity, large, small);
        match Integer::from(large / small).to_u64() {
            Some(1) => {}
            Some(period) => {
                let generator = cosets.unity.residues().generator_over(large, small)?;
                let step = cosets.unity.lift(generator, large)?;
                cosets.closed.push(ClosedWheel { step, period, turns: 0 });
                cosets.covered.clone_from(large);
            }
            None => cosets.open = Some(cosets.new_wheel()?),
        }
        Ok(cosets)
    }

    fn unfactored(unity: T, large: &Integer, small: &Integer) -> Self {
        let (order, covered, next) = (large.clone(), small.clone(), Some(unity.lifts().one()));
        Self { unity, order, covered, closed: Vec::new(), open: None, next }
    }

    /// The members of an unused iterator, each times `start`.
    pub fn times(&self, start: &Unit<T>) -> Self {
        let next = self.next.as_ref().map(|one| self.unity.lifts().mul(one, start));
        Self { next, ..self.clone() }
    }

    fn new_wheel(&self) -> Result<OpenWheel<Unit<T>>> {
        let units = self.unity.residues();
        let unit = units.outside(&self.order, &self.covered);
        let image = units.ring().pow(&unit, &self.covered);
        let step = self.unity.lift(unit, &self.order)?;
        Ok(OpenWheel { step, turns: 0, ahead: image.clone(), image })
    }

    /// The member after `member`, unless that was the last.
    fn advance(&mut self, member: &Unit<T>) -> Option<Unit<T>> {
        let (field, lifts) = (self.unity.residues().ring(), self.unity.lifts());
        for wheel in &mut self.closed {
            wheel.turns = (wheel.turns + 1) % wheel.period;
            if wheel.turns > 0 {
                return Some(lifts.mul(member, &wheel.step));
            }
        }
        if let Some(wheel) = self.open.take_if(|wheel| wheel.ahead == field.one()) {
            self.covered *= wheel.turns + 1;
            self.closed.push(ClosedWheel { step: wheel.step, period: wheel.turns + 1, turns: 0 });
        }
        if self.open.is_none() && self.covered != self.order {
            // An iterator cannot report a cancellation, so this one lift is not watched.
            let wheel = unobserved(|| self.new_wheel());
            self.open = Some(wheel.expect("the modulus is within the limit"));
        }
        let wheel = self.open.as_mut()?;
        wheel.turns += 1;
        wheel.ahead = field.mul(&wheel.ahead, &wheel.image);
        Some(lifts.mul(member, &wheel.step))
    }
}

impl<T: RootsOfUnity> Iterator for Cosets<T> {
    type Item = Unit<T>;

    fn next(&mut self) -> Option<Unit<T>> {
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
                for cosets in
                    [certified, Cosets::unfactored(ModuloPower::new(&units, 3), &large, &small)]
                {
                    let ring = cosets.unity.ring.clone();
                    let names: Vec<_> = cosets.map(|x| ring.pow(&x, &small)).collect();
                    let index = Integer::from(&large / &small);
                    assert!(names.iter().all(|name| ring.pow(name, &index) == 1));
                    assert!(names.len() == index && BTreeSet::from_iter(names).len() == index);
                }
            }
        }
    }
}
