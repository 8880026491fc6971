//! Residues of a few words, in Montgomery's form and off the heap.

use std::{array::from_fn, hint::select_unpredictable};

use rug::{Integer, integer::Order};

use super::{Modular, Pairs, Ring};
use crate::{
    base::bits,
    kernel::{inverse_mod_word, words},
};

/// The most words that a [`Limbs`] may have.
const MAX_WORDS: usize = 8;

/// The integers modulo an odd n < 2^(64·N).
///
/// The element x is stored as x·R mod n, least significant word first. R is one word longer than
/// the factors of a product are, so that a sum of any number of products needs one reduction.
#[derive(Clone, Copy, Debug)]
pub struct Limbs<const N: usize> {
    n: [u64; N],
    /// −1/n modulo 2^64.
    negated_inverse: u64,
    r: [u64; N],
    r_squared: [u64; N],
}

#[inline(always)]
fn add<const N: usize>(mut a: [u64; N], b: &[u64; N]) -> ([u64; N], bool) {
    let mut carry = false;
    for i in 0..N {
        (a[i], carry) = a[i].carrying_add(b[i], carry);
    }
    (a, carry)
}

#[inline(always)]
fn sub<const N: usize>(mut a: [u64; N], b: &[u64; N]) -> ([u64; N], bool) {
    let mut borrow = false;
    for i in 0..N {
        (a[i], borrow) = a[i].borrowing_sub(b[i], borrow);
    }
    (a, borrow)
}

/// Adds `row·factor` to the sum, then shifts the lowest word out and returns it.
#[inline(always)]
fn add_row<const N: usize>(sum: &mut [u64; N], row: &[u64; N], factor: u64) -> u64 {
    let (lowest, mut carry) = row[0].carrying_mul(factor, sum[0]);
    for i in 1..N {
        (sum[i - 1], carry) = row[i].carrying_mul_add(factor, sum[i], carry);
    }
    sum[N - 1] = carry;
    lowest
}

#[inline(always)]
fn select<const N: usize>(first: bool, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
    from_fn(|i| select_unpredictable(first, a[i], b[i]))
}

fn words_of<const N: usize>(x: &Integer) -> [u64; N] {
    let mut words = [0; N];
    x.write_digits(&mut words, Order::Lsf);
    words
}

/// A sum of products of N words each that has not been reduced.
#[derive(Clone, Copy, Debug)]
pub struct LimbSum<const N: usize> {
    low: [u64; N],
    high: [u64; N],
    top: u64,
}

impl<const N: usize> LimbSum<N> {
    /// The empty sum.
    pub const ZERO: Self = Self { low: [0; N], high: [0; N], top: 0 };

    /// The sum with these 2N + 1 words, the lowest first.
    #[inline(always)]
    pub fn from_words(words: &[u64]) -> Self {
        Self { low: from_fn(|i| words[i]), high: from_fn(|i| words[N + i]), top: words[2 * N] }
    }

    /// Undoes [`from_words`](Self::from_words).
    #[inline(always)]
    pub fn write_words(&self, words: &mut [u64]) {
        words[..N].copy_from_slice(&self.low);
        words[N..2 * N].copy_from_slice(&self.high);
        words[2 * N] = self.top;
    }

    /// Adds a·b.
    #[inline(always)]
    pub fn add_product(&mut self, a: &[u64; N], b: &[u64; N]) {
        let mut above = self.low;
        for (low, &factor) in self.low.iter_mut().zip(b) {
            *low = add_row(&mut above, a, factor);
        }
        self.add_to_high(above);
    }

    #[inline(always)]
    fn add_to_high(&mut self, x: [u64; N]) {
        let carry;
        (self.high, carry) = add(self.high, &x);
        self.top += u64::from(carry);
    }
}

impl<const N: usize> Limbs<N> {
    /// The ring modulo `n`, if that is odd, above 1 and fits N words.
    pub fn new(n: &Integer) -> Option<Self> {
        const { assert!(N <= MAX_WORDS) };
        if n.is_even() || *n <= 1 || bits(n) > 64 * N as u64 {
            return None;
        }
        let n = words_of(n);
        let negated_inverse = inverse_mod_word(n[0]).wrapping_neg();
        let mut ring = Self { n, negated_inverse, r: [0; N], r_squared: [0; N] };

        let divisor = words::trimmed(&n);
        let power = &mut [0; 2 * MAX_WORDS + 3][..2 * N + 3];
        let quotient = &mut [0; 2 * MAX_WORDS + 3][..2 * N + 4 - divisor.len()];
        power[2 * N + 2] = 1;
        words::divide(power, divisor, quotient);
        ring.r_squared[..divisor.len()].copy_from_slice(&power[..divisor.len()]);
        ring.r = ring.leave(&ring.r_squared);
        Some(ring)
    }

    /// The bits of the modulus.
    #[inline]
    pub fn bits(&self) -> u32 {
        words::bits(&self.n) as u32
    }

    /// The element that any N words stand for as a number.
    #[inline]
    pub fn enter(&self, number: &[u64; N]) -> [u64; N] {
        self.mul(number, &self.r_squared)
    }

    /// The words of an element's representative in 0..n.
    #[inline]
    pub fn leave(&self, a: &[u64; N]) -> [u64; N] {
        self.trim((0..=N).fold(*a, |x, _| self.drop_word(x)), false)
    }

    /// The element that a sum of products of elements stands for.
    #[inline(always)]
    pub fn settle(&self, mut sum: LimbSum<N>) -> [u64; N] {
        for _ in 0..N {
            sum.low = self.drop_word(sum.low);
        }
        sum.add_to_high(sum.low);
        let (mut reduced, carry);
        reduced = self.drop_word(sum.high);
        (reduced[N - 1], carry) = reduced[N - 1].overflowing_add(sum.top);
        self.trim(reduced, carry)
    }

    /// One step of Montgomery's reduction: x/2^64 modulo n.
    #[inline(always)]
    fn drop_word(&self, mut x: [u64; N]) -> [u64; N] {
        let factor = x[0].wrapping_mul(self.negated_inverse);
        add_row(&mut x, &self.n, factor);
        x
    }

    /// Reduces a sum below 2n, given with its carry.
    #[inline(always)]
    fn trim(&self, x: [u64; N], carry: bool) -> [u64; N] {
        let (reduced, borrow) = sub(x, &self.n);
        select(borrow & !carry, &x, &reduced)
    }
}

impl<const N: usize> Ring for Limbs<N> {
    type Element = [u64; N];

    #[inline]
    fn zero(&self) -> [u64; N] {
        [0; N]
    }

    #[inline]
    fn one(&self) -> [u64; N] {
        self.r
    }

    fn small(&self, n: u64) -> [u64; N] {
        self.enter(&from_fn(|i| if i == 0 { n } else { 0 }))
    }

    fn integer(&self, x: &Integer) -> [u64; N] {
        if bits(x) > 64 * N as u64 {
            return self.integer(&(x % self.modulus()));
        }
        let magnitude = self.enter(&words_of(x));
        if x.is_negative() { self.neg(&magnitude) } else { magnitude }
    }

    #[inline]
    fn add(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (sum, carry) = add(*a, b);
        self.trim(sum, carry)
    }

    #[inline]
    fn sub(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (difference, borrow) = sub(*a, b);
        add(difference, &select(borrow, &self.n, &[0; N])).0
    }

    fn inverse(&self, a: &[u64; N]) -> Option<[u64; N]> {
        Some(self.integer(&self.residue(a).invert(&self.modulus()).ok()?))
    }

    #[inline]
    fn dot<'a>(&self, pairs: impl Pairs<'a, [u64; N]>) -> [u64; N] {
        let mut sum = LimbSum::ZERO;
        for (a, b) in pairs {
            sum.add_product(a, b);
        }
        self.settle(sum)
    }
}

impl<const N: usize> Modular for Limbs<N> {
    fn modulus(&self) -> Integer {
        Integer::from_digits(&self.n, Order::Lsf)
    }

    fn residue(&self, a: &[u64; N]) -> Integer {
        Integer::from_digits(&self.leave(a), Order::Lsf)
    }
}
