//! The least a_i + b_j for each i + j, which is how precision spreads through a product.
//!
//! No quasi-linear method is known. But the entries can be tried from the least up, and no pair that
//! is yet to come beats the sum of the two entries last tried (Fagin's threshold). With valuations
//! and precisions that are level, random, or level but for a few, that ends a search in a few steps.

use padic_core::{Result, Stage, internal::base::checkpoint};

use super::thresholds::SCANNED_PER_RANK;

/// Stands for a missing entry. A sum with it is still above half of it, and no other sum is.
const ABSENT: i128 = i128::MAX / 4;

/// An odd number near 2^64 over the golden ratio, whose multiples scatter evenly.
const SCATTER: u64 = 0x9e37_79b9_7f4a_7c15;

/// The sums between two reports of progress.
const SUMS_PER_REPORT: usize = 256;

/// Numbers at some of the places from 0 on.
pub struct Row {
    by_place: Vec<i128>,
    /// Pairs `(number, place)` from the least number up.
    ranked: Vec<(i128, usize)>,
}

impl Row {
    /// From one or more pairs `(number, place)`, by increasing place.
    pub fn new(mut entries: Vec<(i128, usize)>) -> Self {
        let mut by_place = vec![ABSENT; entries[entries.len() - 1].1 + 1];
        entries.iter().for_each(|&(number, place)| by_place[place] = number);
        // Ties are scattered, so that one of them soon falls into any range of places.
        entries
            .sort_unstable_by_key(|&(number, place)| (number, SCATTER.wrapping_mul(place as u64)));
        Self { by_place, ranked: entries }
    }

    /// The number at the place that makes up `total` with another.
    fn opposite(&self, place: usize, total: usize) -> i128 {
        total.checked_sub(place).and_then(|rest| self.by_place.get(rest)).map_or(ABSENT, |&n| n)
    }

    /// The least sum for each total of two places, where there is one.
    pub fn least_sums(&self, other: &Self) -> Result<Vec<Option<i128>>> {
        let len = self.by_place.len() + other.by_place.len() - 1;
        let sum = |total: usize| {
            if (total + 1).is_multiple_of(SUMS_PER_REPORT) {
                checkpoint(Stage::Enumeration, total, len)?;
            }
            Ok(Some(self.least_sum(other, total)).filter(|&sum| sum < ABSENT / 2))
        };
        (0..len).map(sum).collect()
    }

    fn least_sum(&self, other: &Self, total: usize) -> i128 {
        let first = (total + 1).saturating_sub(other.by_place.len());
        let places = first..self.by_place.len().min(total + 1);
        let mut least = ABSENT;
        for (rank, (&(a, i), &(b, j))) in self.ranked.iter().zip(&other.ranked).enumerate() {
            if a + b >= least {
                break;
            } else if rank * SCANNED_PER_RANK > places.len() {
                return places
                    .map(|i| self.by_place[i] + other.by_place[total - i])
                    .fold(least, i128::min);
            }
            least = least.min(a + other.opposite(i, total)).min(b + self.opposite(j, total));
        }
        least
    }
}
