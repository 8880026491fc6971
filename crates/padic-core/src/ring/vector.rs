//! Vectors over Z_p, of which a number is the shortest.

use std::{borrow::Cow, slice};

use smallvec::SmallVec;

use super::{
    kept::{KeptRing, Powers},
    power_ring::PowerRing,
};
use crate::product::Natural;

/// A vector over Z_p, whose coordinates are written in the base of some [`Powers`].
pub trait Vector: Clone + PartialEq {
    fn coordinates(&self) -> &[Natural];
    fn coordinates_mut(&mut self) -> &mut [Natural];
    /// The vector of the images of the coordinates.
    fn map(&self, image: impl FnMut(&Natural) -> Natural) -> Self;

    /// Changes each coordinate in place.
    #[inline]
    fn update(&mut self, change: impl FnMut(&mut Natural)) {
        self.coordinates_mut().iter_mut().for_each(change);
    }

    /// Changes each coordinate by the matching one of `other`.
    #[inline]
    fn combine(&mut self, other: &Self, mut change: impl FnMut(&mut Natural, &Natural)) {
        self.coordinates_mut().iter_mut().zip(other.coordinates()).for_each(|(a, b)| change(a, b));
    }

    #[inline]
    fn vanishes(&self) -> bool {
        self.coordinates().iter().all(Natural::is_zero)
    }

    /// The residue of any vector.
    #[inline]
    fn modulo(&self, ring: &PowerRing) -> Self {
        self.map(|c| ring.reduce(c))
    }

    /// The same, without a copy if the vector is its own residue.
    #[inline]
    fn reduced(&self, ring: &PowerRing) -> Cow<'_, Self> {
        match self.coordinates().iter().all(|c| c < ring.get()) {
            true => Cow::Borrowed(self),
            false => Cow::Owned(self.modulo(ring)),
        }
    }

    /// The rings of rising `precisions`, each with the residue in it. Each residue comes from the
    /// next, so together they cost about one reduction.
    fn residues_along<'a>(
        &self,
        precisions: impl DoubleEndedIterator<Item = u64>,
        powers: &'a Powers,
    ) -> SmallVec<[(KeptRing<'a>, Self); 8]> {
        let mut rungs = SmallVec::<[(KeptRing<'a>, Self); 8]>::new();
        for ring in precisions.rev().map(|digits| powers.ring(digits)) {
            let residue = rungs.last().map_or(self, |(_, above)| above).modulo(&ring);
            rungs.push((ring, residue));
        }
        rungs.reverse();
        rungs
    }

    /// The sum of two residues.
    #[inline]
    fn plus(mut self, other: &Self, ring: &PowerRing) -> Self {
        self.combine(other, |a, b| ring.add_to(a, b));
        self
    }

    /// The difference of two residues.
    #[inline]
    fn minus(mut self, other: &Self, ring: &PowerRing) -> Self {
        self.combine(other, |a, b| ring.subtract_from(a, b));
        self
    }

    /// The least valuation of a coordinate; `None` for 0.
    #[inline]
    fn valuation(&self, powers: &Powers) -> Option<u64> {
        let mut least = None;
        for found in self.coordinates().iter().filter_map(|c| powers.remove(&mut c.clone())) {
            if found == 0 {
                return Some(0);
            }
            least = Some(found.min(least.unwrap_or(found)));
        }
        least
    }

    /// A multiple of p^`places` over that.
    #[inline]
    fn shifted_down(mut self, places: u64, powers: &Powers) -> Self {
        self.update(|c| powers.shift_down(c, places));
        self
    }
}

impl Vector for Natural {
    #[inline(always)]
    fn coordinates(&self) -> &[Natural] {
        slice::from_ref(self)
    }

    #[inline(always)]
    fn coordinates_mut(&mut self) -> &mut [Natural] {
        slice::from_mut(self)
    }

    #[inline(always)]
    fn map(&self, mut image: impl FnMut(&Natural) -> Natural) -> Self {
        image(self)
    }
}

impl Vector for Vec<Natural> {
    #[inline]
    fn coordinates(&self) -> &[Natural] {
        self
    }

    #[inline]
    fn coordinates_mut(&mut self) -> &mut [Natural] {
        self
    }

    #[inline]
    fn map(&self, image: impl FnMut(&Natural) -> Natural) -> Self {
        self.iter().map(image).collect()
    }
}
