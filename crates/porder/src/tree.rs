//! Integers as the leaves of their tree of digits, lowest digit first.
//!
//! The base need not be prime, so long as every difference is a power of it times a number prime
//! to it.

use std::cmp::Ordering;

use padic_core::{
    Limit,
    internal::{Ring, Word, bits, within},
};
use rug::{Integer, ops::Pow};

use crate::Result;

/// An integer that is on the heap only if it has to be.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Member {
    Word { negative: bool, magnitude: u64 },
    Long(Box<Integer>),
}

impl Member {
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

/// The distinct members of a list, from left to right in the tree.
pub struct Tree {
    /// The list as it was given.
    pub members: Vec<Member>,
    /// Indices of members, each the first of its value.
    pub leaves: Vec<u32>,
    /// For each leaf but the last, the number of digits that it shares with the next.
    shared: Vec<u32>,
}

impl Tree {
    /// Sorts by a word of leading digits, and compares whole integers only where those are the same.
    pub fn new(list: impl IntoIterator<Item: Into<Integer>>, base: &Integer) -> Result<Self> {
        let list = list.into_iter();
        let expected = list.size_hint().0.min(Limit::Enumeration.maximum() as usize);
        let prefixes = Prefixes::new(base, expected);
        let (mut members, mut keyed, mut size) =
            (Vec::with_capacity(expected), Vec::with_capacity(expected), 0);
        for x in list.map(Into::into) {
            size += bits(&x);
            keyed.push((
                prefixes.key(&x),
                within(Limit::Enumeration, members.len() + 1)? as u32 - 1,
            ));
            within(Limit::ListSize, size)?;
            members.push(Member::new(x));
        }
        keyed.sort_unstable_by_key(|&(key, _)| key);

        let (mut leaves, mut shared) =
            (Vec::with_capacity(keyed.len()), Vec::with_capacity(keyed.len()));
        let mut last_key = None;
        for tied in keyed.chunk_by(|a, b| a.0 == b.0) {
            shared.extend(last_key.replace(tied[0].0).map(|last| prefixes.shared(last, tied[0].0)));
            if let [(_, alone)] = tied {
                leaves.push(*alone);
                continue;
            }
            let mut exact: Vec<_> =
                tied.iter().map(|&(_, i)| (members[i as usize].to_integer(), i)).collect();
            exact.sort_unstable_by(|(a, i), (b, j)| compare(a, b, base).then(i.cmp(j)));
            exact.dedup_by(|a, b| a.0 == b.0);
            leaves.extend(exact.iter().map(|&(_, i)| i));
            shared.extend(
                exact.array_windows().filter_map(|[(a, _), (b, _)]| shared_digits(a, b, base)),
            );
        }
        Ok(Self { members, leaves, shared })
    }

    /// Calls `visit` for each place where the tree forks, from the leaves down, and last for the root.
    ///
    /// It is given the first leaf above each child and the end of the last, the depth of the fork,
    /// and the depth of the next fork below it.
    pub fn each_fork(&self, mut visit: impl FnMut(&[usize], u64, u64)) {
        // The forks that are still open, each with the place in `starts` where its children begin.
        let mut open: Vec<(u32, usize)> = Vec::new();
        let mut starts = vec![0];
        for end in 1..=self.leaves.len() {
            let next = self.shared.get(end - 1).copied();
            while let Some((depth, first)) = open.pop_if(|(depth, _)| Some(*depth) > next) {
                starts.push(end);
                let below = open.last().map(|&(depth, _)| depth).max(next).unwrap_or(0);
                visit(&starts[first..], depth.into(), below.into());
                starts.truncate(first + 1);
            }
            if let Some(next) =
                next.filter(|&next| open.last().is_none_or(|&(depth, _)| depth < next))
            {
                open.push((next, starts.len() - 1));
            }
            starts.push(end);
        }
    }
}

fn shared_digits(a: &Integer, b: &Integer, base: &Integer) -> Option<u32> {
    (a != b).then(|| Integer::from(a - b).remove_factor(base).1)
}

fn compare(a: &Integer, b: &Integer, base: &Integer) -> Ordering {
    shared_digits(a, b, base).map_or(Ordering::Equal, |shared| {
        let modulus = Integer::from(base.pow(shared + 1));
        Integer::from(a.modulo_ref(&modulus)).cmp(&b.modulo_ref(&modulus).into())
    })
}

/// Packs the first digits of an integer into a word, the lowest in the highest bits.
struct Prefixes {
    /// Modulo base^(all the digits); none if one digit is more than a word.
    ring: Option<Word>,
    base: u64,
    digit_bits: u32,
    /// Digits are taken `group` at a time, and `table` has the packed form of each such group.
    group: u32,
    groups: u32,
    table: Vec<u64>,
}

impl Prefixes {
    /// The table is kept smaller than the number of integers that it will serve.
    fn new(base: &Integer, uses: usize) -> Self {
        let base = base.to_u64();
        let (fits, base) = (base.is_some(), base.unwrap_or(u64::MAX));
        let (digit_bits, group) =
            ((base - 1).ilog2() + 1, (uses.clamp(1, 4096) as u64).ilog(base).max(1));
        let groups = (u64::MAX.ilog(base).min(64 / digit_bits) / group).max(1);
        let pack = |x: u64| {
            (0..group).fold((0, x), |(key, x), _| (key << digit_bits | x % base, x / base)).0
        };
        let table = if group > 1 { (0..base.pow(group)).map(pack).collect() } else { Vec::new() };
        Self {
            ring: fits.then(|| Word::new(base.pow(group * groups))),
            base,
            digit_bits,
            group,
            groups,
            table,
        }
    }

    fn key(&self, x: &Integer) -> u64 {
        let Some(ring) = &self.ring else { return 0 };
        let (mut rest, mut key, size) = (ring.integer(x), 0, self.base.pow(self.group));
        for i in 1..=self.groups {
            let digits = rest % size;
            rest /= size;
            key |= self.table.get(digits as usize).unwrap_or(&digits)
                << (64 - i * self.group * self.digit_bits);
        }
        key
    }

    fn shared(&self, a: u64, b: u64) -> u32 {
        (a ^ b).leading_zeros() / self.digit_bits
    }
}
