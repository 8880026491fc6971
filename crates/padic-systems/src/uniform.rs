//! Uniform integers from a caller's random words.

use padic_core::internal::base::bits;
use rug::{Integer, integer::Order};

/// The words drawn beyond the length of the bound, which make the bias negligible.
const SPARE_WORDS: u64 = 2;

/// A number in 0..bound, for a positive bound. It is uniform to within 2^−128 if the words are.
/// Nothing is rejected, so it ends whatever they are.
pub fn below(bound: &Integer, random: &mut dyn FnMut() -> u64) -> Integer {
    if *bound == 1 {
        return Integer::new();
    }
    let words = Vec::from_iter((0..bits(bound).div_ceil(64) + SPARE_WORDS).map(|_| random()));
    Integer::from_digits(&words, Order::Lsf) % bound
}
