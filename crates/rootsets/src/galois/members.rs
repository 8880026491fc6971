//! The members of a union of classes in a Galois ring, in order.

use std::{cmp::Reverse, collections::BinaryHeap, iter::FusedIterator};

use ffpoly::{GaloisElement, GaloisRing};
use rug::Integer;

use super::class::GaloisClass;

/// An element's coefficients from the highest down, which is how elements are ordered.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Numeral(Vec<Integer>);

impl Numeral {
    pub fn of(x: &GaloisElement) -> Self {
        Self(x.coefficients().into_iter().rev().collect())
    }

    pub fn modulo(&self, n: &Integer) -> Self {
        Self(self.0.iter().map(|c| Integer::from(c % n)).collect())
    }

    /// The next one with coefficients below `end` that is congruent modulo `step`, which divides that.
    fn following(mut self, step: &Integer, end: &Integer) -> Option<Self> {
        for c in self.0.iter_mut().rev() {
            *c += step;
            if *c < *end {
                return Some(self);
            }
            *c -= end;
        }
        None
    }
}

/// The members of a [`GaloisRootSet`](crate::GaloisRootSet) in increasing order; a step takes
/// O(log classes) comparisons.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct GaloisMembers<'a> {
    ring: &'a GaloisRing,
    /// The next member of each class that has one left, and the class's modulus.
    next: BinaryHeap<Reverse<(Numeral, &'a Integer)>>,
}

impl<'a> GaloisMembers<'a> {
    pub(super) fn new(ring: &'a GaloisRing, classes: &'a [GaloisClass]) -> Self {
        let first = classes.iter().map(|c| Reverse((Numeral::of(&c.residue), c.modulus.value())));
        Self { ring, next: first.collect() }
    }
}

impl Iterator for GaloisMembers<'_> {
    type Item = GaloisElement;

    fn next(&mut self) -> Option<GaloisElement> {
        let Reverse((least, step)) = self.next.pop()?;
        let member = self.ring.element_from_coefficients(Vec::from_iter(least.0.iter().rev()));
        let following = least.following(step, self.ring.characteristic());
        self.next.extend(following.map(|following| Reverse((following, step))));
        Some(member)
    }
}

impl FusedIterator for GaloisMembers<'_> {}
