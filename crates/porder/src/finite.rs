//! Algorithm 1: the p-ordering of a finite set.

use std::hash::{Hash, Hasher};

use padic_core::Prime;
use rug::Integer;

use crate::{
    Result,
    tree::{INDEX_BITS, Member, Tree, index_of},
};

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
#[derive(Clone, Debug)]
pub struct POrdering {
    pub(crate) p: Prime,
    pub(crate) members: Vec<Member>,
    /// Indices of members.
    pub(crate) order: Vec<u32>,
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
    /// [`Limit::Enumeration`](padic_core::Limit::Enumeration) or
    /// [`Limit::ListSize`](padic_core::Limit::ListSize).
    pub fn new(set: impl IntoIterator<Item: Into<Integer>>, p: &Prime) -> Result<Self> {
        let tree = Tree::new(set, p.value())?;
        let (order, sequence) = order(&tree);
        Ok(Self { p: p.clone(), members: tree.members, order, sequence })
    }

    /// The prime p.
    pub fn prime(&self) -> &Prime {
        &self.p
    }

    /// The members of the set, in order.
    pub fn elements(&self) -> impl DoubleEndedIterator<Item = Integer> + ExactSizeIterator {
        self.order.iter().map(|&i| self.members[i as usize].to_integer())
    }

    /// The valuation that each element attains. It never decreases.
    pub fn p_sequence(&self) -> &[u64] {
        &self.sequence
    }
}

impl PartialEq for POrdering {
    fn eq(&self, other: &Self) -> bool {
        self.p == other.p && self.elements().eq(other.elements())
    }
}

impl Eq for POrdering {}

impl Hash for POrdering {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.p, &self.sequence).hash(state);
    }
}

/// A p-ordering of the tree's leaves, as the indices of members, and its p-sequence.
///
/// Children of a fork do not affect each other, so their orderings merge by valuation. Each digit
/// that they all share then adds i to the valuation of the i-th.
pub(crate) fn order(tree: &Tree) -> (Vec<u32>, Vec<u64>) {
    let (mut entries, mut scratch) = (Vec::from_iter(0..tree.len() as u64), Vec::new());
    tree.each_fork(|starts, depth, below| {
        merge_runs(&mut entries, starts, (depth - below) << INDEX_BITS, &mut scratch)
    });
    let order = entries.iter().map(|&entry| tree.member(index_of(entry)) as u32).collect();
    entries.iter_mut().for_each(|entry| *entry >>= INDEX_BITS);
    (order, entries)
}

/// The valuation that each member of the tree's list attains when they are taken in that order.
pub(crate) fn attained(tree: &Tree) -> Vec<u64> {
    let mut places: Vec<_> = (0..tree.len()).map(|leaf| tree.member(leaf) as u64).collect();
    let (mut valuations, mut scratch) = (vec![0; tree.members.len()], Vec::new());
    tree.each_fork(|starts, depth, below| {
        merge_runs(&mut places, starts, 0, &mut scratch);
        let above = &places[starts[0]..starts[starts.len() - 1]];
        above
            .iter()
            .zip(0..)
            .for_each(|(&place, i)| valuations[place as usize] += i * (depth - below));
    });
    valuations
}

/// Merges the increasing runs that lie between the `starts`, and adds i·step to the i-th entry.
#[inline]
fn merge_runs(entries: &mut [u64], starts: &[usize], step: u64, scratch: &mut Vec<u64>) {
    let (first, last) = (starts[0], starts[starts.len() - 1]);
    match &mut entries[first..last] {
        [a, b] => (*a, *b) = (*a.min(b), *a.max(b) + step),
        all if starts.len() > 8 => {
            all.sort_unstable();
            all.iter_mut().zip(0..).for_each(|(entry, i)| *entry += i * step);
        }
        all => {
            scratch.resize(scratch.len().max(all.len()), 0);
            for &[middle, end] in starts[1..].array_windows() {
                let (runs, merged) = (&mut all[..end - first], &mut scratch[..end - first]);
                merge(merged, runs, middle - first);
                let step = if end == last { step } else { 0 };
                runs.iter_mut()
                    .zip(merged)
                    .zip(0..)
                    .for_each(|((entry, merged), i)| *entry = *merged + i * step);
            }
        }
    }
}

/// Fills `out` from both ends at once and without branches, since the runs interleave at random.
#[inline]
fn merge(out: &mut [u64], runs: &[u64], middle: usize) {
    let (left, right) = runs.split_at(middle);
    let (mut i, mut j, mut k, mut l) = (0, 0, left.len(), right.len());
    let (front, back) = out.split_at_mut(runs.len() / 2);
    // A run that is used up offers an entry that loses.
    let mut least = || {
        let (a, b) = (*left.get(i).unwrap_or(&u64::MAX), *right.get(j).unwrap_or(&u64::MAX));
        (i, j) = (i + usize::from(a < b), j + usize::from(a >= b));
        a.min(b)
    };
    for (low, high) in front.iter_mut().zip(back.iter_mut().rev()) {
        let (a, b) = (
            *left.get(k.wrapping_sub(1)).unwrap_or(&0),
            *right.get(l.wrapping_sub(1)).unwrap_or(&0),
        );
        (k, l) = (k.wrapping_sub(usize::from(a > b)), l.wrapping_sub(usize::from(a <= b)));
        (*low, *high) = (least(), a.max(b));
    }
    if runs.len() % 2 == 1 {
        back[0] = least();
    }
}
