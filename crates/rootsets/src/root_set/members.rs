//! The members of a union of classes, in order.

use std::{
    cmp::Reverse,
    collections::{BinaryHeap, binary_heap::PeekMut},
    iter::FusedIterator,
};

use rug::Integer;

use super::RootSet;

/// The members of a [`RootSet`] in increasing order; a step takes O(log classes) comparisons.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Members<'a> {
    /// The next member of each class that has one left, and the class's modulus.
    next: BinaryHeap<Reverse<(Integer, &'a Integer)>>,
    end: &'a Integer,
}

impl<'a> IntoIterator for &'a RootSet {
    type Item = Integer;
    type IntoIter = Members<'a>;

    fn into_iter(self) -> Members<'a> {
        let first = self
            .classes
            .iter()
            .map(|class| Reverse((class.residue.clone(), class.modulus.value())));
        Members { next: first.collect(), end: self.modulus.value() }
    }
}

impl Iterator for Members<'_> {
    type Item = Integer;

    fn next(&mut self) -> Option<Integer> {
        let mut least = self.next.peek_mut()?;
        let Reverse((member, step)) = &mut *least;
        match Integer::from(&*member + *step) {
            following if following < *self.end => Some(std::mem::replace(member, following)),
            _ => Some(PeekMut::pop(least).0.0),
        }
    }
}

impl FusedIterator for Members<'_> {}
