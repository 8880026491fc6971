//! What a ring of coefficients has to provide.

use std::{
    fmt::Debug,
    iter::once,
    panic::{RefUnwindSafe, UnwindSafe},
};

use padic_core::internal::{
    base::Pairs,
    kernel::{Isa, Rows, Word},
    product::Convolver,
};
use rug::Integer;

use crate::thresholds::Thresholds;

/// What the public types promise of everything that they hold.
pub trait Shared: Debug + Send + Sync + UnwindSafe + RefUnwindSafe + 'static {}

impl<T: Debug + Send + Sync + UnwindSafe + RefUnwindSafe + 'static> Shared for T {}

/// The size of a ring's elements, and its ways to multiply long lists of them.
pub trait Coefficients: Shared {
    /// The words that hold an element. Each element has one form, and that of 0 is all zeros.
    fn width(&self) -> usize;

    /// Where one algorithm takes over from another for polynomials over this ring.
    fn thresholds(&self) -> Thresholds;

    /// Transforms for lists of elements.
    fn convolver(&self) -> Option<Convolver> {
        None
    }

    /// The modulus and its kernels, if an element is a plain residue in one word.
    fn word_modulus(&self) -> Option<(Word, Isa)> {
        None
    }

    /// The product of two long polynomials by Kronecker substitution, for a ring that has no
    /// convolver. Squares are noticed by their address.
    fn long_product(&self, _a: &[u64], _b: &[u64]) -> Option<Vec<u64>> {
        None
    }
}

/// Arithmetic on single elements, in place. Products are summed first and reduced once.
pub trait Slots: Coefficients {
    /// Whether [`sum_rows`](Self::sum_rows) is so quick that it beats loops with fewer products.
    const HAS_ROW_KERNEL: bool = false;

    /// The [width](Coefficients::width) if the type fixes it, and otherwise 0.
    const FIXED_WIDTH: usize = 0;

    /// Whether a sum is a number of several words, which [`swap_sum`](Self::swap_sum) reaches.
    const HAS_LONG_SUM: bool = false;

    /// A sum of products that has not been reduced, with any room that it needs to work in.
    type Sum;

    /// out += a.
    fn add(&self, out: &mut [u64], a: &[u64]);
    /// out −= a.
    fn subtract(&self, out: &mut [u64], a: &[u64]);

    fn empty_sum(&self) -> Self::Sum;
    fn add_products<'a>(&self, sum: &mut Self::Sum, pairs: impl Pairs<'a, [u64]>);
    /// Adds the sum to `out`, and leaves it empty.
    fn settle(&self, sum: &mut Self::Sum, out: &mut [u64]);

    /// Exchanges a [long sum](Self::HAS_LONG_SUM) with a number of twice the width and one word.
    fn swap_sum(&self, _sum: &mut Self::Sum, _words: &mut [u64]) {
        unreachable!("this ring's sums are not numbers");
    }

    /// out += a·b, by way of an empty sum.
    #[inline(always)]
    fn add_product(&self, sum: &mut Self::Sum, out: &mut [u64], a: &[u64], b: &[u64]) {
        self.add_products(sum, once((a, b)));
        self.settle(sum, out);
    }

    /// a·b, if the ring has a way to one product that is quicker than a sum.
    #[inline(always)]
    fn quick_product(&self, _a: &[u64], _b: &[u64]) -> Option<QuickProduct> {
        None
    }

    /// See [`Lists::add_rows`](super::Lists::add_rows).
    #[inline]
    fn sum_rows(&self, out: &mut [u64], weights: &[u64], list: &[u64], rows: Rows) {
        sum_columns(self, out, weights, list, rows);
    }

    /// Whether rows are the quickest way to the square of a polynomial of this length.
    #[inline]
    fn squares_by_rows(&self, _len: usize) -> bool {
        Self::HAS_ROW_KERNEL
    }

    /// Does [`Lists::cross`](super::Lists::cross) if the ring has a quicker way, and says so.
    #[inline]
    fn cross_quickly(&self, _a: &mut [u64], _b: &[u64], _weights: &[u64]) -> bool {
        false
    }

    /// Does [`Lists::short_power`](super::Lists::short_power) if all of it fits in registers.
    fn power_in_registers(&self, _f: &[u64], _shift: &[u64], _: &Integer) -> Option<Vec<u64>> {
        None
    }
}

/// [`Slots::sum_rows`] by one sum of products for each column.
#[inline]
pub fn sum_columns<S: Slots + ?Sized>(
    ring: &S,
    out: &mut [u64],
    weights: &[u64],
    list: &[u64],
    rows: Rows,
) {
    let width = ring.width();
    let (count, len, mut sum) = (weights.len() / width, list.len() / width, ring.empty_sum());
    for (column, out) in out.chunks_exact_mut(width).enumerate() {
        let meeting = rows.meeting(column..column + 1, count, len);
        if meeting.is_empty() {
            continue;
        }
        let first = rows.index(meeting.start, column) as usize * width;
        let weights = weights[meeting.start * width..meeting.end * width].chunks_exact(width);
        match rows {
            Rows::Shifts { .. } => {
                ring.add_products(&mut sum, weights.zip(list[..first + width].rchunks_exact(width)))
            }
            Rows::Matrix { stride } => {
                let entries = list[first..].chunks(stride * width).map(|row| &row[..width]);
                ring.add_products(&mut sum, weights.zip(entries));
            }
        }
        ring.settle(&mut sum, out);
    }
}

/// Element `i` of a list.
#[inline(always)]
pub fn slot(list: &[u64], width: usize, i: usize) -> &[u64] {
    &list[i * width..][..width]
}

/// A short element, and then zeros.
pub type QuickProduct = [u64; 16];

/// Room for a few elements, off the heap if they are short.
pub type Scratch = smallvec::SmallVec<[u64; 16]>;
