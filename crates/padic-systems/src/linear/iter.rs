//! Going through the solutions of a linear system.

use std::{iter::FusedIterator, sync::Arc};

use rug::Integer;

use super::relation::Relation;

/// The solutions of a linear system in lexicographic order, each once. See
/// [`LinearSolutions::iter`](crate::LinearSolutions::iter).
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct LinearIter {
    modulus: Integer,
    relations: Arc<[Relation]>,
    next: Option<Vec<Integer>>,
}

impl LinearIter {
    pub(super) fn new(
        modulus: Integer,
        relations: Arc<[Relation]>,
        first: Option<Vec<Integer>>,
    ) -> Self {
        Self { modulus, relations, next: first }
    }

    /// Raises the last coordinate that can be raised, and makes those after it least.
    fn successor(&self, solution: &[Integer]) -> Option<Vec<Integer>> {
        let mut choices = self.relations.iter().enumerate().rev().filter(|(_, x)| x.divisor != 1);
        let (place, raised) = choices.find_map(|(place, relation)| {
            let raised = Integer::from(&solution[place] + &relation.step);
            (raised < self.modulus).then_some((place, raised))
        })?;
        let mut next = solution[..place].to_vec();
        next.push(raised);
        for relation in &self.relations[place + 1..] {
            next.push(relation.least(&next, &relation.constant));
        }
        Some(next)
    }
}

impl Iterator for LinearIter {
    type Item = Vec<Integer>;

    fn next(&mut self) -> Option<Vec<Integer>> {
        let solution = self.next.take()?;
        self.next = self.successor(&solution);
        Some(solution)
    }
}

impl FusedIterator for LinearIter {}
