//! The rings Z/p^k that a prime keeps, so that no operation computes a power of p again.

use std::{
    ops::Deref,
    sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError},
};

use rug::Integer;

use super::{power_ring::PowerRing, powers::power_of, radix::Radix};
use crate::{
    base::bits,
    kernel::{Word, inverse_mod_word},
    product::Thresholds,
};

/// Short powers are kept for good, on shelves that are put up as they are needed.
const SHELVES: usize = 64;
const SHELF_LEN: usize = 32;
/// A power of up to this many bits is short. Past that, a lock costs little beside the arithmetic.
const SHORT_BITS: u64 = (SHELVES * SHELF_LEN) as u64;
/// Of the long powers, the one used last is kept, and others up to this count and total size. A
/// prepared ring takes up to twenty times the size of its modulus.
const RECENT_COUNT: usize = 48;
const RECENT_BITS: u64 = 1 << 23;

type Shelf = [OnceLock<Box<PowerRing>>; SHELF_LEN];

/// A prime with the rings modulo its powers, whose numbers are all in one base.
#[derive(Debug)]
pub struct Powers {
    p: Integer,
    word: Option<u64>,
    odd_word: Option<OddWord>,
    word_digits: u64,
    radix: Option<Radix>,
    order: Integer,
    thresholds: Thresholds,
    /// The powers up to this one are short.
    short_digits: u64,
    shelves: [OnceLock<Box<Shelf>>; SHELVES],
    /// The one used last is last.
    recent: Mutex<Vec<Arc<PowerRing>>>,
}

/// An odd word above 1, prepared for exact division.
#[derive(Clone, Copy, Debug)]
pub(super) struct OddWord {
    /// Its inverse modulo 2^64, which takes its multiples to their quotients, and all other words
    /// to something greater.
    inverse: u64,
    greatest_quotient: u64,
}

impl OddWord {
    fn new(p: u64) -> Option<Self> {
        (p % 2 == 1).then(|| Self { inverse: inverse_mod_word(p), greatest_quotient: u64::MAX / p })
    }

    #[inline]
    pub fn divides(self, word: u64) -> bool {
        word.wrapping_mul(self.inverse) <= self.greatest_quotient
    }

    /// How often it divides a word that is not zero, and what is left.
    #[inline]
    pub fn remove(self, mut word: u64) -> (u64, u64) {
        let mut count = 0;
        while self.divides(word) {
            (count, word) = (count + 1, word.wrapping_mul(self.inverse));
        }
        (count, word)
    }
}

/// A ring on loan from [`Powers`].
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "they differ only in who owns the ring")]
pub enum KeptRing<'a> {
    Short(&'a PowerRing),
    Long(Arc<PowerRing>),
}

impl Deref for KeptRing<'_> {
    type Target = PowerRing;

    #[inline]
    fn deref(&self) -> &PowerRing {
        match self {
            Self::Short(ring) => ring,
            Self::Long(ring) => ring,
        }
    }
}

impl Powers {
    /// In a radix, or else in base 2^64.
    pub(super) fn new(p: &Integer, radix: Option<Radix>, thresholds: Thresholds) -> Self {
        let order = Integer::from(p - 1u32);
        let most_in_a_word = p.to_u64().map_or(0, |p| u64::MAX.ilog(p).into());
        let word_digits = radix.map_or(most_in_a_word, |radix| radix.digits());
        Self {
            p: p.clone(),
            word: p.to_u64(),
            odd_word: p.to_u64().and_then(OddWord::new),
            word_digits,
            radix,
            short_digits: SHORT_BITS / bits(&order),
            order,
            thresholds,
            shelves: [const { OnceLock::new() }; SHELVES],
            recent: Mutex::default(),
        }
    }

    /// The prime.
    #[inline]
    pub fn prime(&self) -> &Integer {
        &self.p
    }

    /// The prime, if it fits a word.
    #[inline]
    pub fn word(&self) -> Option<u64> {
        self.word
    }

    #[inline]
    pub(super) fn odd_word(&self) -> Option<OddWord> {
        self.odd_word
    }

    /// The greatest k for which a word holds k digits.
    #[inline]
    pub fn word_digits(&self) -> u64 {
        self.word_digits
    }

    /// Whether p = 2.
    #[inline]
    pub fn is_two(&self) -> bool {
        self.word == Some(2)
    }

    /// p − 1.
    #[inline]
    pub fn order(&self) -> &Integer {
        &self.order
    }

    /// The thresholds in force.
    #[inline]
    pub fn thresholds(&self) -> &Thresholds {
        &self.thresholds
    }

    /// The greatest k with p^k ≤ n, for n ≥ 1.
    #[inline]
    pub fn logarithm_of(&self, n: u64) -> u64 {
        self.word.map_or(0, |p| n.ilog(p).into())
    }

    /// The radix that the numbers are in; `None` for base 2^64.
    #[inline]
    pub fn radix(&self) -> Option<&Radix> {
        self.radix.as_ref()
    }

    /// The ring modulo an odd p^`digits` that fits a word.
    #[inline]
    pub fn word_ring(&self, digits: u64) -> Word {
        *self.ring(digits).word().expect("it is an odd word")
    }

    /// Z/p^`digits`, for an exponent that is bounded by one already checked.
    #[inline]
    pub fn ring(&self, digits: u64) -> KeptRing<'_> {
        self.ready_ring(digits).map_or_else(|| self.find_ring(digits), KeptRing::Short)
    }

    /// The same, if it has a digit, is short, and has been used before.
    #[inline(always)]
    pub fn ready_ring(&self, digits: u64) -> Option<&PowerRing> {
        let place = usize::try_from(digits.wrapping_sub(1)).ok()?;
        Some(self.shelves.get(place / SHELF_LEN)?.get()?[place % SHELF_LEN].get()?)
    }

    #[inline(never)]
    fn find_ring(&self, digits: u64) -> KeptRing<'_> {
        if !(1..=self.short_digits).contains(&digits) {
            return KeptRing::Long(self.long_ring(digits));
        }
        let place = digits as usize - 1;
        let shelf = self.shelves[place / SHELF_LEN].get_or_init(Box::default);
        KeptRing::Short(shelf[place % SHELF_LEN].get_or_init(|| Box::new(self.build(digits))))
    }

    fn build(&self, digits: u64) -> PowerRing {
        match &self.radix {
            Some(radix) => PowerRing::in_radix(digits, radix),
            None => PowerRing::binary(digits, &power_of(&self.p, digits), &self.thresholds),
        }
    }

    fn recent(&self) -> MutexGuard<'_, Vec<Arc<PowerRing>>> {
        // The list is valid at every step, so a panic leaves nothing to repair.
        self.recent.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn long_ring(&self, digits: u64) -> Arc<PowerRing> {
        let mut recent = self.recent();
        if let Some(place) = recent.iter().rposition(|ring| ring.digits() == digits) {
            let ring = recent.remove(place);
            recent.push(ring.clone());
            return ring;
        }
        // A long power may wait for other threads, which must not find the lock taken.
        drop(recent);
        let ring = Arc::new(self.build(digits));

        let mut recent = self.recent();
        let mut size = ring.get().bits() + recent.iter().map(|old| old.get().bits()).sum::<u64>();
        while !recent.is_empty() && (recent.len() >= RECENT_COUNT || size > RECENT_BITS) {
            size -= recent.remove(0).get().bits();
        }
        recent.push(ring.clone());
        ring
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_long_powers_kept_are_bounded() {
        let powers = Powers::new(&2.into(), None, *Thresholds::chosen());
        let kept = || Vec::from_iter(powers.recent().iter().map(|ring| ring.digits()));
        for digits in (1..3000).chain([2990]) {
            assert_eq!(powers.ring(digits).get().bits(), digits + 1);
        }
        assert_eq!((kept().len(), kept().last()), (RECENT_COUNT, Some(&2990)));
        for digits in [RECENT_BITS / 2, 2 * RECENT_BITS, 5000] {
            powers.ring(digits);
            assert!(kept() == [digits] || kept().iter().sum::<u64>() <= RECENT_BITS);
        }
    }
}
