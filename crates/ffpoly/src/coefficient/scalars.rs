//! Single coefficients as values, for the steps between the loops.

use std::{
    ops::{Deref, DerefMut},
    sync::Arc,
};

use padic_core::{
    Result,
    internal::{
        base::Pairs,
        kernel::{Rows, words},
        ring::Ring,
    },
};
use rug::{Integer, integer::MiniInteger};
use smallvec::SmallVec;

use super::{lists::Lists, powering::windowed_power, slots::Shared};

/// A power whose squarings go over at most this many words in all is too short to report.
const UNWATCHED_WORDS: usize = 1 << 20;

/// So many integers are counted one by one.
const COUNTED: usize = 64;

const INLINE_WORDS: usize = 4;

/// The words of one element, off the heap up to 256 bits.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Scalar(SmallVec<[u64; INLINE_WORDS]>);

impl Scalar {
    #[inline]
    pub fn zero(width: usize) -> Self {
        Self(match width {
            ..=INLINE_WORDS => SmallVec::from_buf_and_len([0; INLINE_WORDS], width),
            _ => SmallVec::from_vec(words::zeros(width)),
        })
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.iter().all(|&word| word == 0)
    }
}

impl Clone for Scalar {
    #[inline]
    fn clone(&self) -> Self {
        Self::from(&**self)
    }
}

impl From<&[u64]> for Scalar {
    #[inline]
    fn from(words: &[u64]) -> Self {
        if words.len() > INLINE_WORDS {
            return Self(SmallVec::from_slice(words));
        }
        // A copy of unknown length would be a call.
        let padded = std::array::from_fn(|i| words.get(i).copied().unwrap_or(0));
        Self(SmallVec::from_buf_and_len(padded, words.len()))
    }
}

impl Deref for Scalar {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        &self.0
    }
}

impl DerefMut for Scalar {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u64] {
        &mut self.0
    }
}

/// How a ring's elements meet the integers, and which are units. Each `out` starts as zero.
pub trait Elements: Shared {
    /// The image of an integer.
    fn write_integer(&self, out: &mut [u64], n: &Integer);
    /// The element's place, from 0, in the canonical order: a residue, or its digits in base p.
    fn write_number(&self, out: &mut Integer, a: &[u64]);
    /// 1/a, if this says that there is one.
    fn write_inverse(&self, out: &mut [u64], a: &[u64]) -> bool;

    /// The element at this place, which wraps around.
    fn write_numbered(&self, out: &mut [u64], number: &Integer) {
        self.write_integer(out, number);
    }
}

/// A ring of coefficients. It dereferences to its loops over lists.
#[derive(Clone, Debug)]
pub struct Scalars {
    lists: Arc<dyn Lists>,
    elements: Arc<dyn Elements>,
    one: Scalar,
}

impl Scalars {
    pub fn new(lists: Arc<dyn Lists>, elements: Arc<dyn Elements>) -> Self {
        let mut one = Scalar::zero(lists.width());
        elements.write_integer(&mut one, Integer::ONE);
        Self { lists, elements, one }
    }

    #[inline]
    pub fn width(&self) -> usize {
        self.one.len()
    }

    #[inline]
    pub fn is_one(&self, a: &[u64]) -> bool {
        *a == *self.one
    }

    pub fn elements(&self) -> &dyn Elements {
        &*self.elements
    }

    pub fn lists(&self) -> Arc<dyn Lists> {
        self.lists.clone()
    }

    /// The element's place, from 0, in the canonical order.
    pub fn number(&self, a: &[u64]) -> Integer {
        let mut number = Integer::new();
        self.elements.write_number(&mut number, a);
        number
    }

    /// The element at this place.
    pub fn numbered(&self, number: &Integer) -> Scalar {
        let mut a = self.zero();
        self.elements.write_numbered(&mut a, number);
        a
    }

    /// A nonnegative power that reports its progress, if it is long enough to need that.
    pub fn watched_power(&self, a: &Scalar, exponent: &Integer) -> Result<Scalar> {
        watched_power(self, a, exponent)
    }

    /// α^n + α^(−n), given α + 1/α, for n ≥ 1.
    pub fn lucas_term(&self, trace: &Scalar, n: &Integer) -> Scalar {
        let mut term = trace.clone();
        self.lists.lucas(&mut term, n, &self.small(2));
        term
    }

    /// The elements of a list.
    pub fn each<'a>(
        &self,
        list: &'a [u64],
    ) -> impl DoubleEndedIterator<Item = Scalar> + ExactSizeIterator + use<'a> {
        list.chunks_exact(self.width()).map(Scalar::from)
    }

    /// The list of the images of integers.
    pub fn integers<'a>(&self, integers: impl IntoIterator<Item = &'a Integer>) -> Vec<u64> {
        let integers = integers.into_iter();
        let mut list = Vec::with_capacity(integers.size_hint().0 * self.width());
        for n in integers {
            let start = list.len();
            list.resize(start + self.width(), 0);
            self.elements.write_integer(&mut list[start..], n);
        }
        list
    }

    /// The list 1, 2, …, `len`.
    pub fn counting(&self, len: usize) -> Vec<u64> {
        let mut list = Vec::with_capacity(len * self.width());
        list.extend(self.one.iter().cycle().take(len.min(COUNTED) * self.width()));
        self.lists.running_sums(&mut list);
        // A running sum waits for each addition. Doubling the list lets them overlap.
        while list.len() < len * self.width() {
            let (known, more) = (list.len(), list.len().min(len * self.width() - list.len()));
            let offsets = list[known - self.width()..].repeat(more / self.width());
            list.extend_from_within(..more);
            self.lists.add_to(&mut list[known..], &offsets);
        }
        list
    }

    /// The list 1, a, …, a^(len − 1), for a positive `len`.
    pub fn powers(&self, a: &Scalar, len: usize) -> Vec<u64> {
        let mut list = a.repeat(len);
        list[..self.width()].copy_from_slice(&self.one);
        self.lists.running_products(&mut list);
        list
    }

    /// The products of the lists, element by element.
    pub fn each_product(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let mut products = vec![0; a.len().min(b.len())];
        self.lists.add_each_product(&mut products, a, b);
        products
    }

    /// The list from its last element to its first.
    pub fn reversed(&self, list: &[u64]) -> Vec<u64> {
        let mut reversed = list.to_vec();
        reversed.reverse();
        if self.width() > 1 {
            reversed.chunks_exact_mut(self.width()).for_each(<[u64]>::reverse);
        }
        reversed
    }

    /// The inverses of all the elements, if they are units, for one inversion and four products each.
    pub fn each_inverse(&self, list: &[u64]) -> Option<Vec<u64>> {
        let width = self.width();
        let mut before = [&self.one, list].concat();
        self.lists.running_products(&mut before);
        // The inverse of the whole product, times the elements that follow each one.
        let mut after =
            self.reversed(&[list, &self.inverse(&before[list.len()..].into())?].concat());
        self.lists.running_products(&mut after);
        Some(self.each_product(&before, &self.reversed(&after)[width..]))
    }
}

impl Deref for Scalars {
    type Target = dyn Lists;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &*self.lists
    }
}

/// The methods of [`Ring`] that take nothing but a ring's `lists` and its `one`.
macro_rules! ring_by_lists {
    () => {
        type Element = Scalar;

        #[inline]
        fn zero(&self) -> Scalar {
            Scalar::zero(self.one.len())
        }

        #[inline]
        fn one(&self) -> Scalar {
            self.one.clone()
        }

        #[inline]
        fn is_zero(&self, a: &Scalar) -> bool {
            a.is_zero()
        }

        fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
            let mut sum = a.clone();
            self.lists.add_to(&mut sum, b);
            sum
        }

        fn sub(&self, a: &Scalar, b: &Scalar) -> Scalar {
            let mut difference = a.clone();
            self.lists.subtract_from(&mut difference, b);
            difference
        }

        #[inline]
        fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
            let mut product = self.zero();
            self.lists.write_product(&mut product, a, b);
            product
        }

        fn dot<'a>(&self, pairs: impl Pairs<'a, Scalar>) -> Scalar {
            let (mut weights, mut column, mut sum) = (Vec::new(), Vec::new(), self.zero());
            for (a, b) in pairs {
                weights.extend_from_slice(a);
                column.extend_from_slice(b);
            }
            self.lists.add_rows(&mut sum, &weights, &column, Rows::Matrix { stride: 1 });
            sum
        }

        fn pow(&self, a: &Scalar, exponent: &Integer) -> Scalar {
            if exponent.is_zero() {
                return self.one();
            }
            let mut power = a.clone();
            self.lists.raise(&mut power, exponent);
            power
        }
    };
}

pub(crate) use ring_by_lists;

impl Ring for Scalars {
    ring_by_lists!();

    fn integer(&self, n: &Integer) -> Scalar {
        let mut a = self.zero();
        self.elements.write_integer(&mut a, n);
        a
    }

    fn small(&self, n: u64) -> Scalar {
        self.integer(&MiniInteger::from(n).borrow())
    }

    fn inverse(&self, a: &Scalar) -> Option<Scalar> {
        let mut inverse = self.zero();
        self.elements.write_inverse(&mut inverse, a).then_some(inverse)
    }
}

/// [`Scalars::watched_power`], in any ring of such elements.
pub fn watched_power(
    ring: &impl Ring<Element = Scalar>,
    a: &Scalar,
    exponent: &Integer,
) -> Result<Scalar> {
    if (exponent.significant_bits() as usize).saturating_mul(a.len()) <= UNWATCHED_WORDS {
        return Ok(ring.pow(a, exponent));
    }
    windowed_power(a, exponent, || ring.one(), |a, b| ring.mul(a, b))
}
