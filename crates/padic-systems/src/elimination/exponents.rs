//! Monomials with every exponent written out, in the order that suits a Gröbner basis.

use std::{
    cmp::Ordering,
    hash::{Hash, Hasher},
};

use smallvec::SmallVec;

/// An odd multiplier that spreads the exponents over a word, for hashing.
const SPREAD: u64 = 0x9e37_79b9_7f4a_7c15;

/// The highest degree that may come in. A basis would need more memory than there is to raise it
/// by a factor that overflows a word.
pub(super) const HIGHEST_DEGREE: u64 = 1 << 40;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Exponents {
    degree: u64,
    each: SmallVec<[u64; 6]>,
}

impl FromIterator<u64> for Exponents {
    fn from_iter<I: IntoIterator<Item = u64>>(exponents: I) -> Self {
        let each = SmallVec::from_iter(exponents);
        Self { degree: each.iter().sum(), each }
    }
}

impl Exponents {
    /// The bytes of a monomial in so many variables.
    pub fn bytes(variables: usize) -> u64 {
        (size_of::<Self>() + variables * size_of::<u64>()) as u64
    }

    pub fn one(variables: usize) -> Self {
        std::iter::repeat_n(0, variables).collect()
    }

    pub fn degree(&self) -> u64 {
        self.degree
    }

    pub fn exponent(&self, variable: usize) -> u64 {
        self.each[variable]
    }

    fn pairs<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = (u64, u64)> + 'a {
        self.each.iter().copied().zip(other.each.iter().copied())
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut each = SmallVec::from_slice(&self.each);
        each.iter_mut().zip(&other.each).for_each(|(a, b)| *a += b);
        Self { degree: self.degree + other.degree, each }
    }

    pub fn times_variable(&self, variable: usize) -> Self {
        let mut each = SmallVec::from_slice(&self.each);
        each[variable] += 1;
        Self { degree: self.degree + 1, each }
    }

    /// The quotient by a divisor.
    pub fn over(&self, divisor: &Self) -> Self {
        self.pairs(divisor).map(|(a, b)| a - b).collect()
    }

    pub fn lcm(&self, other: &Self) -> Self {
        self.pairs(other).map(|(a, b)| a.max(b)).collect()
    }

    pub fn divides(&self, other: &Self) -> bool {
        self.degree <= other.degree && self.pairs(other).all(|(a, b)| a <= b)
    }
}

/// Graded reverse lexicographic: by degree, and then the one with less of the last variable is larger.
impl Ord for Exponents {
    fn cmp(&self, other: &Self) -> Ordering {
        let from_the_end = || other.each.iter().rev().cmp(self.each.iter().rev());
        self.degree.cmp(&other.degree).then_with(from_the_end)
    }
}

impl PartialOrd for Exponents {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Exponents {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.each.iter().fold(0, |hash, e| (hash ^ e).wrapping_mul(SPREAD)));
    }
}
