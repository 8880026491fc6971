//! Inverses and quotients modulo a prime power, by Newton's iteration.

use rug::Integer;

use super::{
    Modular, Ring, bases::Bases, kept::Powers, ladder::ladder, power_ring::PowerRing, radix::Slope,
    vector::Vector,
};
use crate::{
    base::Prime,
    kernel::{Word, words},
    product::Natural,
};

/// The inverse of a unit modulo p^digits, for digits ≥ 1.
pub fn newton_inverse(unit: &Integer, p: &Prime, digits: u64) -> Integer {
    let powers = Bases::of(p).binary();
    let ring = powers.ring(digits);
    ring.residue(&powers.inverse(&ring.integer(unit), digits))
}

impl Powers {
    /// The inverse of a unit of any size modulo p^digits, for digits ≥ 1.
    pub fn inverse(&self, unit: &Natural, digits: u64) -> Natural {
        if self.radix().is_some() {
            return self.quotient(&1.into(), unit, digits);
        }
        let start = self.word_digits().clamp(1, digits);
        let rungs = unit.residues_along(ladder(start, digits), self);
        let ring = self.ring(start);
        let unit = ring.reduce(rungs.first().map_or(unit, |(_, low)| low));
        let first = match ring.word() {
            Some(_) => self.word_inverse(unit.low_word(), start).into(),
            None => ring.inverse(&unit).expect("it is a unit"),
        };
        rungs.iter().fold(first, |inverse, (ring, unit)| ring.refine_inverse(unit, &inverse))
    }

    /// The inverse of any word that is a unit, modulo an odd p^digits of one word. There a lower
    /// precision is no cheaper, so all steps are taken in one ring.
    pub fn word_inverse(&self, unit: u64, digits: u64) -> u64 {
        let (field, ring) = (self.word_ring(1), self.word_ring(digits));
        let (first, unit) =
            (field.inverse(&field.small(unit)).expect("it is a unit"), ring.small(unit));
        ladder(1, digits).fold(first, |inverse, _| ring.refine_inverse(&unit, &inverse))
    }

    /// An element of Z/p^digits over a unit of any size.
    pub fn quotient(&self, a: &Natural, unit: &Natural, digits: u64) -> Natural {
        let ring = self.ring(digits);
        if let Some(word) = ring.word() {
            let inverse = self.word_inverse(ring.reduce(unit).low_word(), digits);
            return word.mul(&a.low_word(), &inverse).into();
        } else if let Some(truncation) = ring.truncation() {
            return truncation.quotient(a, unit, self.slope(unit.low_word()));
        } else if let Some(word) = unit.to_word() {
            let mut quotient = a.clone();
            self.divide_by_word(&mut quotient, word, &ring);
            return quotient;
        } else if digits == 1 || ring.inline().is_some() {
            return ring.mul(a, &self.inverse(unit, digits));
        }
        // Half the inverse gives half the quotient, and then the other half from what that leaves.
        let (low, unit) = (self.ring(digits.div_ceil(2)), ring.reduced(unit));
        let inverse = self.inverse(&unit, low.digits());
        let half = low.mul(&low.reduced(a), &inverse);
        let mut quotient = ring.mul(&ring.sub(a, &ring.mul(&unit, &half)), &inverse);
        ring.add_to(&mut quotient, &half);
        quotient
    }

    fn slope(&self, factor: u64) -> Slope {
        Slope { factor, inverse: self.word_inverse(factor, self.word_digits()) }
    }

    /// Replaces any number a by a b with b·divisor ≡ a, in linear time. If a is an element and the
    /// divisor a unit, b is an element. The divisor's factors p must divide both a and the modulus.
    #[inline]
    pub fn divide_by_word(&self, a: &mut Natural, divisor: u64, ring: &PowerRing) {
        self.divide_each_by_word(a.coordinates_mut(), divisor, ring);
    }

    /// The same for several numbers, which share one inverse modulo the divisor.
    pub fn divide_each_by_word(&self, numbers: &mut [Natural], divisor: u64, ring: &PowerRing) {
        if divisor == 1 {
            return;
        }
        let (places, unit) = self.remove_from_word(divisor);
        if let Some(truncation) = ring.truncation() {
            for a in numbers {
                self.shift_down(a, places);
                if unit > 1 {
                    *a = truncation.quotient(a, &[], self.slope(unit));
                }
            }
            return;
        }
        let mut inverse = None;
        for a in numbers {
            // A multiple of p^k makes the division exact.
            let rest = words::remainder(a, unit);
            if rest != 0 {
                let (small, inverse) =
                    inverse.get_or_insert_with(|| self.inverse_of_power(ring.digits(), unit));
                a.add_multiple(ring.get(), small.mul(&(unit - rest), inverse));
            }
            a.divide_by_word(divisor);
        }
    }

    /// The ring modulo a unit above 1, and 1/p^`digits` in it.
    fn inverse_of_power(&self, digits: u64, unit: u64) -> (Word, u64) {
        let small = Word::new(unit);
        let inverse = match words::remainder(&words::of_integer(self.prime()), unit) {
            1 => 1,
            p => small.power(small.inverse(&p).expect("its factors p were taken out"), digits),
        };
        (small, inverse)
    }
}
