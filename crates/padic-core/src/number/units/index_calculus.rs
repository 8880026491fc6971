//! Logarithms modulo a prime of one word, by index calculus.
//!
//! A residue x·base^i is a fraction of two numbers below √p, and often both have only small primes.
//! Once there are more such relations than primes, some product of them has every prime to a power
//! that is 0 modulo the order of the base. That is a linear equation for the logarithm.

use crate::{
    Result, Stage,
    base::{Random, checkpoint},
    kernel::inverse_mod_word,
    number::primes_in,
    ring::Word,
};

/// The logarithm of a power x of the `base` modulo p. The `order` of the base is a prime whose square
/// does not divide p − 1.
pub fn by_index_calculus(field: &Word, x: u64, base: u64, order: u64) -> Result<u64> {
    let (exponents, primes) = (Word::new(order), FactorBase::new(field.get()));
    // A small base would give neighbours the same primes.
    let stride = 1 + Random::new(order).word() % (order - 1);
    let (step, mut value, mut shift) = (field.power(base, stride), x, 0);
    let mut echelon = Echelon { exponents, rows: vec![None; primes.len()], rank: 0 };
    loop {
        (value, shift) = (field.mul(&value, &step), exponents.add(&shift, &stride));
        let Some(powers) = primes.exponents(fraction(value, field.get()), &exponents) else {
            continue;
        };
        checkpoint(Stage::Elimination, echelon.rank, primes.len())?;
        if let Some([of_base, of_x]) = echelon.insert([&[shift, 1][..], &powers].concat())
            && let Some(inverse) = exponents.inverse(&of_x)
        {
            return Ok(exponents.neg(&exponents.mul(&of_base, &inverse)));
        }
    }
}

/// Positive u and v up to √p with ±u/v ≡ x, by half of Euclid's algorithm. The sign has no part in a
/// logarithm of odd order.
fn fraction(x: u64, p: u64) -> [u32; 2] {
    let (mut remainders, mut cofactors) = ([p, x], [0, 1]);
    while u128::from(remainders[1]).pow(2) > u128::from(p) {
        let quotient = remainders[0] / remainders[1];
        remainders = [remainders[1], remainders[0] - quotient * remainders[1]];
        cofactors = [cofactors[1], cofactors[0] + quotient * cofactors[1]];
    }
    [remainders[1] as u32, cofactors[1] as u32]
}

/// The first primes. An odd one divides n exactly when n times its inverse is at most its bound, and
/// that product is then the quotient.
struct FactorBase {
    inverses: Vec<u32>,
    bounds: Vec<u32>,
}

impl FactorBase {
    fn new(p: u64) -> Self {
        // About one number in ten up to √p is a product of the primes below p^(1/6).
        let odd_primes = primes_in(3..8 + (2.0 * (p as f64).powf(1.0 / 6.0)) as u32);
        let (inverses, bounds) =
            odd_primes.map(|r| (inverse_mod_word(r.into()) as u32, u32::MAX / r)).unzip();
        Self { inverses, bounds }
    }

    fn len(&self) -> usize {
        1 + self.inverses.len()
    }

    /// Divides out the primes, and tells `found` the index of each.
    fn is_smooth(&self, mut n: u32, mut found: impl FnMut(usize)) -> bool {
        (0..n.trailing_zeros()).for_each(|_| found(0));
        n >>= n.trailing_zeros();
        for (i, (&inverse, &bound)) in self.inverses.iter().zip(&self.bounds).enumerate() {
            while n.wrapping_mul(inverse) <= bound {
                n = n.wrapping_mul(inverse);
                found(i + 1);
            }
        }
        n == 1
    }

    /// The exponent of each prime in a fraction, if it has no others.
    fn exponents(&self, [numerator, denominator]: [u32; 2], ring: &Word) -> Option<Vec<u64>> {
        (self.is_smooth(numerator, drop) && self.is_smooth(denominator, drop)).then(|| {
            let mut exponents = vec![0; self.len()];
            self.is_smooth(numerator, |i| exponents[i] = ring.add(&exponents[i], &1));
            self.is_smooth(denominator, |i| exponents[i] = ring.sub(&exponents[i], &1));
            exponents
        })
    }
}

/// Relations modulo the order: the exponents of the base and of x, and then those of the primes.
struct Echelon {
    exponents: Word,
    /// For each prime, the relation that ends with it to the power −1, without that last entry.
    rows: Vec<Option<Vec<u64>>>,
    rank: usize,
}

impl Echelon {
    /// Clears the primes of a relation from the largest, which are the rarest. If they all go, this
    /// gives what is left; if not, the relation is kept.
    fn insert(&mut self, mut relation: Vec<u64>) -> Option<[u64; 2]> {
        let ring = &self.exponents;
        for row in self.rows.iter_mut().rev() {
            let Some(last) = relation.pop().filter(|&last| last != 0) else { continue };
            let Some(row) = row else {
                let scale = ring.inverse(&ring.neg(&last)).expect("the order is prime");
                *row = Some(relation.iter().map(|entry| ring.mul(entry, &scale)).collect());
                self.rank += 1;
                return None;
            };
            for (entry, pivot) in relation.iter_mut().zip(&*row).filter(|(_, pivot)| **pivot != 0) {
                *entry = ring.add(entry, &ring.mul(pivot, &last));
            }
        }
        Some([relation[0], relation[1]])
    }
}
