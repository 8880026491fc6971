//! Algorithm 1: the p-ordering of a finite set.

use padic_core::{Limit, Prime};
use rug::Integer;

use crate::{
    Result,
    tree::{Member, Tree},
};

/// A leaf's number and its valuation share a word, so that merging compares plain words.
const LEAF_BITS: u32 = Limit::Enumeration.maximum().ilog2();

/// A p-ordering of a finite set of integers, with its p-sequence.
///
/// Each element a_i makes the valuation of (a_i − a_0)⋯(a_i − a_(i−1)) as small as any member can.
/// Those valuations are the *p-sequence*, which is the same for every p-ordering of the set.
///
/// ```
/// use padic_core::Prime;
/// use porder::POrdering;
///
/// let ordering = POrdering::new([7, 0, 5, 3, 1, 5], &Prime::new(2)?)?;
/// assert_eq!(ordering.elements().collect::<Vec<_>>(), [0, 1, 3, 5, 7]);
/// assert_eq!(ordering.p_sequence(), [0, 0, 1, 3, 4]);
/// # Ok::<(), porder::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct POrdering {
    pub(crate) p: Prime,
    pub(crate) elements: Vec<Member>,
    pub(crate) sequence: Vec<u64>,
}

impl POrdering {
    /// Orders the distinct integers of `set`; the result does not depend on their order.
    ///
    /// For n members of k digits it takes O(n·log n) operations on them, and at most n·k·log n on
    /// words, whatever the size of p.
    ///
    /// # Errors
    ///
    /// [`Limit::Enumeration`] or [`Limit::ListSize`].
    pub fn new(set: impl IntoIterator<Item: Into<Integer>>, p: &Prime) -> Result<Self> {
        let tree = Tree::new(set, p.value())?;
        let (elements, sequence) = order(&tree).map(|(i, v)| (tree.members[i].clone(), v)).unzip();
        Ok(Self { p: p.clone(), elements, sequence })
    }

    /// The prime p.
    pub fn prime(&self) -> &Prime {
        &self.p
    }

    /// The members of the set, in order.
    pub fn elements(&self) -> impl DoubleEndedIterator<Item = Integer> + ExactSizeIterator {
        self.elements.iter().map(Member::to_integer)
    }

    /// The valuation that each element attains. It never decreases.
    pub fn p_sequence(&self) -> &[u64] {
        &self.sequence
    }
}

/// A p-ordering of the tree's leaves, as the indices of members with their valuations.
///
/// Children of a fork do not affect each other, so their orderings merge by valuation. Each digit
/// that they all share then adds i to the valuation of the i-th.
pub(crate) fn order(tree: &Tree) -> impl Iterator<Item = (usize, u64)> {
    let mut entries: Vec<u64> = (0..tree.leaves.len() as u64).collect();
    let mut scratch = Vec::new();
    tree.each_fork(|starts, depth, below| {
        merge_runs(&mut entries, starts, &mut scratch);
        let step = (depth - below) << LEAF_BITS;
        let above = &mut entries[starts[0]..starts[starts.len() - 1]];
        above.iter_mut().zip(0..).for_each(|(entry, i)| *entry += i * step);
    });
    entries.into_iter().map(|entry| {
        (tree.leaves[(entry % (1 << LEAF_BITS)) as usize] as usize, entry >> LEAF_BITS)
    })
}

/// The valuation that each member of the tree's list attains when they are taken in that order.
pub(crate) fn attained(tree: &Tree) -> Vec<u64> {
    let mut places: Vec<u64> = tree.leaves.iter().map(|&i| i.into()).collect();
    let (mut valuations, mut scratch) = (vec![0; tree.members.len()], Vec::new());
    tree.each_fork(|starts, depth, below| {
        merge_runs(&mut places, starts, &mut scratch);
        let above = &places[starts[0]..starts[starts.len() - 1]];
        above
            .iter()
            .zip(0..)
            .for_each(|(&place, i)| valuations[place as usize] += i * (depth - below));
    });
    valuations
}

/// Merges the increasing runs that lie between the `starts`.
fn merge_runs(entries: &mut [u64], starts: &[usize], scratch: &mut Vec<u64>) {
    let (first, end) = (starts[0], starts[starts.len() - 1]);
    if end - first <= 16 || starts.len() > 8 {
        return entries[first..end].sort_unstable();
    }
    for &[middle, end] in starts[1..].array_windows() {
        scratch.clear();
        scratch.extend_from_slice(&entries[first..end]);
        merge(&mut entries[first..end], scratch, middle - first);
    }
}

/// Fills `out` from both ends at once and without branches, since the runs interleave at random.
fn merge(out: &mut [u64], runs: &[u64], middle: usize) {
    let (mut left, mut right, mut left_end, mut right_end) = (0, middle, middle, runs.len());
    let (mut front, mut back) = (0, runs.len());
    while left < left_end && right < right_end {
        for _ in 0..(left_end - left).min(right_end - right) {
            let (a, b) = (runs[left], runs[right]);
            (out[front], front) = (a.min(b), front + 1);
            (left, right) = (left + usize::from(a < b), right + usize::from(a >= b));
            let (a, b) = (runs[left_end - 1], runs[right_end - 1]);
            (out[back - 1], back) = (a.max(b), back - 1);
            (left_end, right_end) =
                (left_end - usize::from(a >= b), right_end - usize::from(a < b));
        }
    }
    let rest = if left < left_end { left } else { right };
    out[front..back].copy_from_slice(&runs[rest..rest + (back - front)]);
}
