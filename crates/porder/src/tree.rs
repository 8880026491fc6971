//! Integers as the leaves of their tree of digits, lowest digit first.
//!
//! The base need not be prime, so long as every difference is a power of it times a number prime
//! to it.

use padic_core::{
    Limit,
    internal::{
        base::{bits, check_bits, compare_from_lowest_digit, shared_digits, within},
        ring::Word,
    },
};
use rug::Integer;

use crate::{Result, thresholds::DIGIT_TABLE};

/// An integer that is on the heap only if it has to be.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Member {
    Word { negative: bool, magnitude: u64 },
    Long(Box<Integer>),
}

impl Member {
    #[inline]
    fn new(x: Integer) -> Self {
        match x.as_abs().to_u64() {
            Some(magnitude) => Self::Word { negative: x.is_negative(), magnitude },
            None => Self::Long(Box::new(x)),
        }
    }

    pub fn to_integer(&self) -> Integer {
        match self {
            Self::Word { negative: false, magnitude } => (*magnitude).into(),
            Self::Word { magnitude, .. } => -Integer::from(*magnitude),
            Self::Long(x) => (**x).clone(),
        }
    }
}

/// An index shares a word with what it is sorted by, so that sorting compares plain words.
pub const INDEX_BITS: u32 = Limit::Enumeration.maximum().ilog2();

#[inline]
pub fn index_of(word: u64) -> usize {
    (word % (1 << INDEX_BITS)) as usize
}

#[inline]
fn with_index(value: u64, index: usize) -> u64 {
    value << INDEX_BITS | index as u64
}

/// The distinct members of a list, from left to right in the tree.
pub struct Tree {
    /// The list as it was given.
    pub members: Vec<Member>,
    /// The index of the first member of each value, below the number of digits that it shares with
    /// the leaf before.
    leaves: Vec<u64>,
}

impl Tree {
    /// Sorts by a word of leading digits, and compares whole integers only where those are the same.
    pub fn new(list: impl IntoIterator<Item: Into<Integer>>, base: &Integer) -> Result<Self> {
        let list = list.into_iter();
        let expected = within(Limit::Enumeration, list.size_hint().0)?;
        let prefixes = Prefixes::new(base, expected);
        let (mut members, mut keys) = (Vec::with_capacity(expected), Vec::with_capacity(expected));
        let mut size = 0;
        for x in list.map(Into::into) {
            check_bits(bits(&x))?;
            size += bits(&x);
            within(Limit::ListSize, size)?;
            within(Limit::Enumeration, members.len() + 1)?;
            let prefix = prefixes.as_ref().map_or(0, |prefixes| prefixes.key(&x));
            keys.push(with_index(prefix >> INDEX_BITS, members.len()));
            members.push(Member::new(x));
        }
        keys.sort_unstable();

        let (mut leaves, mut previous) = (Vec::with_capacity(keys.len()), 0);
        for tied in keys.chunk_by(|a, b| a >> INDEX_BITS == b >> INDEX_BITS) {
            let shared = prefixes.as_ref().map_or(0, |prefixes| prefixes.shared(previous, tied[0]));
            previous = tied[0];
            match tied {
                [only] => leaves.push(with_index(shared.into(), index_of(*only))),
                _ => leaves.extend(untie(tied, shared, &members, base)),
            }
        }
        Ok(Self { members, leaves })
    }

    /// The number of leaves.
    pub fn len(&self) -> usize {
        self.leaves.len()
    }

    /// The index of the member at a leaf.
    pub fn member(&self, leaf: usize) -> usize {
        index_of(self.leaves[leaf])
    }

    /// Calls `visit` for each place where the tree forks, from the leaves down, and last for the root.
    ///
    /// It is given the first leaf above each child and the end of the last, the depth of the fork,
    /// and the depth of the next fork below it.
    pub fn each_fork(&self, mut visit: impl FnMut(&[usize], u64, u64)) {
        // The forks that are still open, each with the place in `starts` where its children begin.
        // Depths count from 1, above a fork that never closes.
        let (mut open, mut starts) = (Vec::new(), vec![0]);
        let (mut depth, mut first) = (0, 0);
        for end in 1..=self.leaves.len() {
            let next = self.leaves.get(end).map_or(0, |leaf| (leaf >> INDEX_BITS) + 1);
            while depth > next {
                let below: (u64, usize) = open.pop().unwrap_or_default();
                starts.push(end);
                visit(&starts[first..], depth - 1, below.0.max(next).max(1) - 1);
                starts.truncate(first + 1);
                (depth, first) = below;
            }
            if depth < next {
                open.push((depth, first));
                (depth, first) = (next, starts.len() - 1);
            }
            starts.push(end);
        }
    }
}

/// The leaves for keys with one prefix, of which the first shares this many digits with the one before.
fn untie(keys: &[u64], shared: u32, members: &[Member], base: &Integer) -> Vec<u64> {
    let indices = keys.iter().map(|&key| index_of(key));
    let mut exact: Vec<_> = indices.map(|i| (members[i].to_integer(), i)).collect();
    exact.sort_by(|(a, _), (b, _)| compare_from_lowest_digit(a, b, base));
    exact.dedup_by(|(a, _), (b, _)| a == b);
    let after_first =
        exact.array_windows().filter_map(|[(a, _), (b, i)]| Some((shared_digits(a, b, base)?, *i)));
    let all = std::iter::once((shared.into(), exact[0].1)).chain(after_first);
    all.map(|(shared, i)| with_index(shared, i)).collect()
}

/// Packs the first digits of an integer into a word, the lowest in the highest bits.
struct Prefixes {
    /// Modulo base^(all the digits).
    ring: Word,
    /// The base to the power `group`.
    group_size: u64,
    digit_bits: u32,
    /// Digits are taken `group` at a time, and `table` has the packed form of each such group.
    group: u32,
    groups: u32,
    table: Vec<u64>,
}

impl Prefixes {
    /// `None` if one digit is more than a word. The table is kept smaller than the number of
    /// integers that it will serve.
    fn new(base: &Integer, uses: usize) -> Option<Self> {
        let base = base.to_u64()?;
        let digit_bits = (base - 1).ilog2() + 1;
        let group = (uses.clamp(1, DIGIT_TABLE) as u64).ilog(base).max(1);
        let digits_in_word = u64::MAX.ilog(base).min(u64::BITS / digit_bits);
        let groups_in_key = (u64::BITS - INDEX_BITS).div_ceil(group * digit_bits);
        let groups = (digits_in_word / group).clamp(1, groups_in_key);
        let pack =
            |x: u64| (0..group).fold(0, |key, i| (key << digit_bits) | (x / base.pow(i) % base));
        let group_size = base.pow(group);
        let table = if group > 1 { (0..group_size).map(pack).collect() } else { Vec::new() };
        let ring = Word::new(group_size.pow(groups));
        Some(Self { ring, group_size, digit_bits, group, groups, table })
    }

    #[inline]
    fn key(&self, x: &Integer) -> u64 {
        let ring = &self.ring;
        if self.digit_bits > u64::BITS - INDEX_BITS {
            // Only part of such a digit will be kept, and its low bits tell the most.
            return ring.integer(x) << INDEX_BITS;
        }
        let (mut rest, mut key) = (x.to_u64().unwrap_or_else(|| ring.integer(x)), 0);
        for i in 1..=self.groups {
            let digits = rest % self.group_size;
            rest /= self.group_size;
            key |= self.table.get(digits as usize).unwrap_or(&digits)
                << (u64::BITS - i * self.group * self.digit_bits);
        }
        key
    }

    #[inline]
    fn shared(&self, a: u64, b: u64) -> u32 {
        (a ^ b).leading_zeros() / self.digit_bits
    }
}
