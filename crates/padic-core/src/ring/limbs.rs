//! Residues of a few words, in Montgomery's form and off the heap.

use std::hint::select_unpredictable;

use rug::{Integer, integer::Order};

use super::{Modular, Pairs, Ring, inverse_mod_word};
use crate::integer::bits;

/// The integers modulo an odd n < R = 2^(64·N). The element x is stored as x·R mod n.
#[derive(Clone, Debug)]
pub struct Limbs<const N: usize> {
    n: Digits<N>,
    /// −1/n modulo 2^64.
    negated_inverse: u64,
    r: Digits<N>,
    r_squared: Digits<N>,
    modulus: Integer,
}

/// A number below 2^(64·N), least significant word first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Digits<const N: usize>(pub [u64; N]);

impl<const N: usize> Default for Digits<N> {
    #[inline]
    fn default() -> Self {
        Self([0; N])
    }
}

impl<const N: usize> Digits<N> {
    fn of(x: &Integer) -> Self {
        let mut digits = [0; N];
        x.write_digits(&mut digits, Order::Lsf);
        Self(digits)
    }

    #[inline(always)]
    fn add(mut self, other: &Self, mut carry: bool) -> (Self, bool) {
        for (a, b) in self.0.iter_mut().zip(other.0) {
            (*a, carry) = a.carrying_add(b, carry);
        }
        (self, carry)
    }

    #[inline(always)]
    fn sub(mut self, other: &Self) -> (Self, bool) {
        let mut borrow = false;
        for (a, b) in self.0.iter_mut().zip(other.0) {
            (*a, borrow) = a.borrowing_sub(b, borrow);
        }
        (self, borrow)
    }

    /// Adds `other·factor`, then shifts the lowest word out and returns it.
    #[inline(always)]
    fn add_row(&mut self, other: &Self, factor: u64) -> u64 {
        let (lowest, mut carry) = other.0[0].carrying_mul(factor, self.0[0]);
        for i in 1..N {
            (self.0[i - 1], carry) = other.0[i].carrying_mul_add(factor, self.0[i], carry);
        }
        self.0[N - 1] = carry;
        lowest
    }

    #[inline(always)]
    fn select(first: bool, a: &Self, b: &Self) -> Self {
        Self(std::array::from_fn(|i| select_unpredictable(first, a.0[i], b.0[i])))
    }
}

impl<const N: usize> Limbs<N> {
    /// The ring modulo `n`, if that is odd, above 1 and fits N words.
    pub fn new(n: &Integer) -> Option<Self> {
        let power_of_r = |k: usize| Digits::of(&((Integer::from(1) << (64 * N * k)) % n));
        (n.is_odd() && *n > 1 && bits(n) <= 64 * N as u64).then(|| Self {
            n: Digits::of(n),
            negated_inverse: inverse_mod_word(n.to_u64_wrapping()).wrapping_neg(),
            r: power_of_r(1),
            r_squared: power_of_r(2),
            modulus: n.clone(),
        })
    }

    /// x/R modulo n, by Montgomery's reduction; it may be n itself in place of 0.
    #[inline(always)]
    fn divide_by_r(&self, mut x: Digits<N>) -> Digits<N> {
        for _ in 0..N {
            x.add_row(&self.n, x.0[0].wrapping_mul(self.negated_inverse));
        }
        x
    }

    /// Reduces a sum below 2n, given with its carry.
    #[inline(always)]
    fn trim(&self, (x, carry): (Digits<N>, bool)) -> Digits<N> {
        let (reduced, borrow) = x.sub(&self.n);
        Digits::select(borrow & !carry, &x, &reduced)
    }
}

impl<const N: usize> Ring for Limbs<N> {
    type Element = Digits<N>;

    #[inline]
    fn one(&self) -> Digits<N> {
        self.r
    }

    fn integer(&self, x: &Integer) -> Digits<N> {
        let fits = !x.is_negative() && *x < self.modulus;
        let digits =
            if fits { Digits::of(x) } else { Digits::of(&x.modulo_ref(&self.modulus).into()) };
        self.mul(&digits, &self.r_squared)
    }

    #[inline]
    fn add(&self, a: &Digits<N>, b: &Digits<N>) -> Digits<N> {
        self.trim(a.add(b, false))
    }

    #[inline]
    fn sub(&self, a: &Digits<N>, b: &Digits<N>) -> Digits<N> {
        let (difference, borrow) = a.sub(b);
        difference.add(&Digits::select(borrow, &self.n, &Digits::default()), false).0
    }

    fn inverse(&self, a: &Digits<N>) -> Option<Digits<N>> {
        Some(self.integer(&self.residue(a).invert(&self.modulus).ok()?))
    }

    #[inline]
    fn dot<'a>(&self, pairs: impl Pairs<'a, Digits<N>>) -> Digits<N> {
        let (mut low, mut high) = (Digits::default(), Digits::default());
        for (a, b) in pairs {
            let mut above = low;
            for (word, &factor) in low.0.iter_mut().zip(&b.0) {
                *word = above.add_row(a, factor);
            }
            // What is above is less than n, because a·b + R − 1 < n·R.
            high = self.add(&high, &above);
        }
        self.add(&self.divide_by_r(low), &high)
    }
}

impl<const N: usize> Modular for Limbs<N> {
    fn modulus(&self) -> Integer {
        self.modulus.clone()
    }

    fn residue(&self, a: &Digits<N>) -> Integer {
        Integer::from_digits(&self.divide_by_r(*a).0, Order::Lsf)
    }
}
