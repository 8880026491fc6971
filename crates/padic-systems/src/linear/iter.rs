//! Going through the solutions of a linear system.

use std::{iter::FusedIterator, sync::Arc};

use padic_core::internal::base::check_list;
use rootsets::internal::sorted_members;
use rug::Integer;

use super::relation::Relation;
use crate::Result;

/// The solutions of a linear system in lexicographic order, each once. See
/// [`LinearSolutions::iter`](crate::LinearSolutions::iter).
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct LinearSolutionsIter {
    modulus: Integer,
    relations: Arc<[Relation]>,
    next: Option<Vec<Integer>>,
}

impl LinearSolutionsIter {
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

impl Iterator for LinearSolutionsIter {
    type Item = Vec<Integer>;

    fn next(&mut self) -> Option<Vec<Integer>> {
        let solution = self.next.take()?;
        self.next = self.successor(&solution);
        Some(solution)
    }
}

impl FusedIterator for LinearSolutionsIter {}

/// Lists so many points modulo n in lexicographic order, unless their coordinates pass a limit.
pub fn sorted_points(
    points: impl Iterator<Item = Vec<Integer>>,
    count: &Integer,
    modulus: &Integer,
) -> Result<Vec<Vec<Integer>>> {
    let mut points = points.peekable();
    check_list(&Integer::from(count * points.peek().map_or(0, Vec::len)), modulus)?;
    Ok(sorted_members(points, count, modulus)?)
}
