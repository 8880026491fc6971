//! The truncated number-theoretic transform, written once for every kind of [`Lanes`].
//!
//! It stops at single vectors: each is a residue modulo some x^WIDTH − c, and is multiplied as
//! one. No layer works across lanes, and the tables are WIDTH times shorter. Truncation is van
//! der Hoeven's: only the first `kept` vectors of the spectrum are computed or needed.

use super::prime::Roots;
use crate::{
    base::parallel,
    kernel::{Lanes, Twiddle},
};

/// Two spectra to be multiplied.
type Pair<'a, V> = (&'a [V], &'a [V]);

/// Blocks of this many bytes are finished layer by layer, within the first-level cache.
const CACHED_BYTES: usize = 16 << 10;
/// A part of one row is worth another thread from this many words on. That is later than a whole row
/// is, since each layer moves it between the cores' caches. The `threads` benchmark sets it.
const PART_WORDS: usize = 1 << 16;

#[derive(Clone, Copy)]
pub struct Transform<'a, L> {
    pub lanes: L,
    pub roots: &'a Roots,
}

impl<L: Lanes> Transform<'_, L> {
    /// Turns the integers in `data[..len]`, followed by implied zeros, into a loose spectrum.
    pub fn forward(self, data: &mut [L::Vector], len: usize, kept: usize) {
        let s = self.lanes;
        s.run(
            #[inline(always)]
            || {
                data[..len].iter_mut().for_each(
                    #[inline(always)]
                    |x| *x = s.import(*x),
                )
            },
        );
        // A short polynomial is its own residue in the first layers.
        let block = len.next_power_of_two();
        (1..kept.div_ceil(block)).for_each(|node| data.copy_within(..block, node * block));
        let blocks = data.chunks_mut(block).take(kept.div_ceil(block)).enumerate();
        parallel::map(block * L::WIDTH >= 2 * PART_WORDS, blocks, |(mut node, mut data)| {
            let mut kept = (kept - node * block).min(block);
            while kept < data.len() {
                self.split_in_two(data, node);
                let (left, right) = data.split_at_mut(data.len() / 2);
                if kept <= left.len() {
                    (data, node) = (left, 2 * node);
                } else {
                    self.forward_whole(left, 2 * node);
                    (kept, data, node) = (kept - left.len(), right, 2 * node + 1);
                }
            }
            self.forward_whole(data, node);
        })
    }

    fn forward_whole(self, data: &mut [L::Vector], node: usize) {
        if data.len().ilog2() % 2 == 1 {
            self.split_in_two(data, node);
            return self.each_part(data, 2, node, Self::forward_whole);
        }
        if size_of_val(data) > CACHED_BYTES {
            self.split_in_four(data, data.len(), node);
            return self.each_part(data, 4, node, Self::forward_whole);
        }
        for layer in (0..data.len().ilog2()).step_by(2) {
            self.split_in_four(data, data.len() >> layer, node << layer);
        }
    }

    /// Undoes [`forward_whole`](Self::forward_whole) on tight vectors, but for a factor `data.len()`.
    fn inverse_whole(self, data: &mut [L::Vector], node: usize) {
        if data.len().ilog2() % 2 == 1 {
            self.each_part(data, 2, node, Self::inverse_whole);
            let (left, right) = data.split_at_mut(data.len() / 2);
            return self.join_two(left, right, node);
        }
        if size_of_val(data) > CACHED_BYTES {
            self.each_part(data, 4, node, Self::inverse_whole);
            return self.join_four(data, data.len(), node);
        }
        for layer in (0..data.len().ilog2()).step_by(2).rev() {
            self.join_four(data, data.len() >> layer, node << layer);
        }
    }

    fn each_part(
        self,
        data: &mut [L::Vector],
        parts: usize,
        node: usize,
        work: fn(Self, &mut [L::Vector], usize),
    ) {
        let (size, large) = (data.len() / parts, data.len() * L::WIDTH >= 4 * PART_WORDS);
        parallel::map(large, data.chunks_exact_mut(size).enumerate(), |(i, part)| {
            work(self, part, parts * node + i)
        })
    }

    /// Recovers the first `kept` coefficients, times `data.len()`, from as many tight vectors of
    /// the spectrum. The rest of `data` holds the other coefficients, scaled alike, and is spoilt.
    pub fn inverse(self, data: &mut [L::Vector], kept: usize, node: usize) {
        if kept == data.len() {
            return self.inverse_whole(data, node);
        } else if kept == 0 {
            return;
        }
        let (s, w, one_half) = (self.lanes, self.roots.forward[node], self.roots.one_half);
        let (left, right) = data.split_at_mut(data.len() / 2);
        if let Some(more) = kept.checked_sub(left.len()) {
            self.inverse_whole(left, 2 * node);
            self.each_pair(
                &mut left[more..],
                &mut right[more..],
                #[inline(always)]
                |x, y| {
                    let residue = s.tighten(s.sub(x, s.scale(y, w)));
                    (s.tighten(s.add(x, residue)), residue)
                },
            );
            self.inverse(right, more, 2 * node + 1);
            self.join_two(&mut left[..more], right, node);
        } else {
            self.each_pair(
                &mut left[kept..],
                &mut right[kept..],
                #[inline(always)]
                |x, y| (s.scale(s.add(x, s.scale(y, w)), one_half), y),
            );
            self.inverse(left, kept, 2 * node);
            self.each_pair(
                &mut left[..kept],
                right,
                #[inline(always)]
                |x, y| (s.tighten(s.sub(s.tighten(s.add(x, x)), s.scale(y, w))), y),
            );
        }
    }

    #[inline(always)]
    fn each_pair(
        self,
        left: &mut [L::Vector],
        right: &mut [L::Vector],
        step: impl Fn(L::Vector, L::Vector) -> (L::Vector, L::Vector),
    ) {
        self.lanes.run(
            #[inline(always)]
            move || {
                for (x, y) in left.iter_mut().zip(right) {
                    (*x, *y) = step(*x, *y);
                }
            },
        );
    }

    #[inline(always)]
    fn butterfly(self, x: L::Vector, y: L::Vector, w: Twiddle) -> (L::Vector, L::Vector) {
        let (s, t) = (self.lanes, self.lanes.scale(y, w));
        (s.add(x, t), s.sub(x, t))
    }

    /// The sum comes out loose.
    #[inline(always)]
    fn inverse_butterfly(self, x: L::Vector, y: L::Vector, w: Twiddle) -> (L::Vector, L::Vector) {
        let s = self.lanes;
        (s.add(x, y), s.scale(s.sub(x, y), w))
    }

    fn split_in_two(self, data: &mut [L::Vector], node: usize) {
        let (left, right) = data.split_at_mut(data.len() / 2);
        let w = self.roots.forward[node];
        self.each_pair(
            left,
            right,
            #[inline(always)]
            move |x, y| self.butterfly(self.lanes.tighten_forward(x), y, w),
        );
    }

    fn join_two(self, left: &mut [L::Vector], right: &mut [L::Vector], node: usize) {
        let w = self.roots.inverse[node];
        self.each_pair(
            left,
            right,
            #[inline(always)]
            move |x, y| {
                let (sum, difference) = self.inverse_butterfly(x, y, w);
                (self.lanes.tighten(sum), difference)
            },
        );
    }

    /// Applies `step` to the quarters of each block of `size` vectors, with the block's root and
    /// those of its halves. The blocks are numbered from `first`.
    #[inline(always)]
    fn each_quadruple(
        self,
        data: &mut [L::Vector],
        size: usize,
        (roots, first): (&[Twiddle], usize),
        step: impl Fn([L::Vector; 4], [Twiddle; 3]) -> [L::Vector; 4],
    ) {
        let roots = roots[first..].iter().zip(roots[2 * first..].as_chunks::<2>().0);
        self.lanes.run(
            #[inline(always)]
            move || {
                if size == 4 {
                    for (block, (&w, &[left, right])) in
                        data.as_chunks_mut().0.iter_mut().zip(roots)
                    {
                        *block = step(*block, [w, left, right]);
                    }
                    return;
                }
                for (block, (&w, &[left, right])) in data.chunks_exact_mut(size).zip(roots) {
                    let (low, high) = block.split_at_mut(size / 2);
                    let ((a, b), (c, d)) =
                        (low.split_at_mut(size / 4), high.split_at_mut(size / 4));
                    for ((a, b), (c, d)) in a.iter_mut().zip(b).zip(c.iter_mut().zip(d)) {
                        [*a, *b, *c, *d] = step([*a, *b, *c, *d], [w, left, right]);
                    }
                }
            },
        );
    }

    fn split_in_four(self, data: &mut [L::Vector], size: usize, first: usize) {
        let s = self.lanes;
        self.each_quadruple(
            data,
            size,
            (&self.roots.forward, first),
            #[inline(always)]
            move |[a, b, c, d], [w, left, right]| {
                let (a, c) = self.butterfly(s.tighten_forward(a), c, w);
                let (b, d) = self.butterfly(s.tighten_forward(b), d, w);
                let (a, b) = self.butterfly(s.tighten_between_layers(a), b, left);
                let (c, d) = self.butterfly(s.tighten_between_layers(c), d, right);
                [a, b, c, d]
            },
        );
    }

    fn join_four(self, data: &mut [L::Vector], size: usize, first: usize) {
        let s = self.lanes;
        self.each_quadruple(
            data,
            size,
            (&self.roots.inverse, first),
            #[inline(always)]
            move |[a, b, c, d], [w, left, right]| {
                let (a, b) = self.inverse_butterfly(a, b, left);
                let (c, d) = self.inverse_butterfly(c, d, right);
                let (a, c) = (s.tighten_between_layers(a), s.tighten_between_layers(c));
                let (a, c) = self.inverse_butterfly(a, c, w);
                let (b, d) = self.inverse_butterfly(b, d, w);
                [s.tighten(a), s.tighten(b), c, d]
            },
        );
    }

    /// Sets `out`, of even length, to the tight sum of the products of pairs of spectra.
    pub fn multiply(self, out: &mut [L::Vector], pairs: &[Pair<L::Vector>]) {
        parallel::pieces(out, PART_WORDS / L::WIDTH, |start, out| {
            self.multiply_from(start / 2, out, pairs)
        });
    }

    fn multiply_from(self, first: usize, out: &mut [L::Vector], pairs: &[Pair<L::Vector>]) {
        let s = self.lanes;
        s.run(
            #[inline(always)]
            move || {
                let leaves = out.as_chunks_mut().0.iter_mut().zip(&self.roots.forward[first..]);
                for (i, (out, &w)) in (first..).zip(leaves) {
                    let (mut even, mut odd) = (s.empty_sum(), s.empty_sum());
                    for (a, b) in pairs {
                        let (a, b) = (&a[2 * i..][..2], &b[2 * i..][..2]);
                        even = s.add_leaf_product(even, &a[0], b[0], s.scale(b[0], w));
                        odd = s.add_leaf_product(odd, &a[1], b[1], s.neg(s.scale(b[1], w)));
                    }
                    *out = [s.settle(even), s.settle(odd)];
                }
            },
        );
    }

    /// Turns tight vectors into integers in 0..q, times `factor`.
    pub fn export(self, data: &mut [L::Vector], factor: u64) {
        let (s, w) = (self.lanes, self.lanes.twiddle(factor));
        s.run(
            #[inline(always)]
            move || {
                for x in data {
                    *x = s.export(*x, w);
                }
            },
        );
    }
}
