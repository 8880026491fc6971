//! Sums of weighted rows of two-word numbers, which are cut into digits as they are read.

use super::*;
use crate::kernel::{DoubleSum, Rows};

/// The columns that are summed at once, in two vectors.
const BLOCK: usize = 16;

/// The rows that are summed between carries; each adds up to five digits to a 64-bit lane.
const MAX_ROWS: usize = 512;

/// The digits of a product of two numbers of three digits.
const PLACES: usize = 6;

impl Detected {
    /// See [`Isa::add_double_rows`](crate::kernel::Isa::add_double_rows).
    pub fn add_double_rows(
        self,
        (bits, wraps): (u32, bool),
        out: &mut [u64],
        [weights, list]: [&[u64]; 2],
        rows: Rows,
        settle: &dyn Fn(&mut [u64], &[DoubleSum]),
    ) {
        let (weights, len) = (weights.as_chunks().0, list.len() / 2);
        for (column, out) in (0..).step_by(BLOCK).zip(out.chunks_mut(2 * BLOCK)) {
            let meeting = rows.meeting(column..column + out.len() / 2, weights.len(), len);
            for first in meeting.clone().step_by(MAX_ROWS) {
                let weights = &weights[first..meeting.end.min(first + MAX_ROWS)];
                let start = rows.index(first, column);
                let walk = (2 * start, 2 * (rows.index(first + 1, column) - start));
                let sums = simd!(match (bits <= 2 * DIGIT, wraps) {
                    (true, true) => block::<2, 2>(weights, list, walk),
                    (true, false) => block::<2, 4>(weights, list, walk),
                    (false, true) => block::<3, 3>(weights, list, walk),
                    (false, false) => block::<3, PLACES>(weights, list, walk),
                });
                settle(out, &sums);
            }
        }
    }
}

avx512! {
    /// The lowest P digits of the sums, for numbers of D digits. The first row is at word `start` of
    /// the list, and each other one `step` words further on.
    fn block<const D: usize, const P: usize>(
        weights: &[[u64; 2]],
        list: &[u64],
        (mut start, step): (isize, isize),
    ) -> [DoubleSum; BLOCK] {
        // A sum for each place and each digit of the weight, so that few additions wait for another.
        let mut sums = [[[splat(0); D]; P]; 2];
        let (even, odd) = (lanes([0, 2, 4, 6, 8, 10, 12, 14]), lanes([1, 3, 5, 7, 9, 11, 13, 15]));
        for &[low, high] in weights {
            let (weight, words) = (digits(splat(low), splat(high)), window::<4>(list, start));
            for v in 0..2 {
                let pick = |places| _mm512_permutex2var_epi64(words[2 * v], places, words[2 * v + 1]);
                let (entry, sums) = (digits(pick(even), pick(odd)), &mut sums[v]);
                for i in 0..D {
                    for j in 0..D {
                        if i + j < P {
                            sums[i + j][i] = add_low(sums[i + j][i], weight[i], entry[j]);
                        }
                        if i + j + 1 < P {
                            sums[i + j + 1][i] = add_high(sums[i + j + 1][i], weight[i], entry[j]);
                        }
                    }
                }
            }
            start += step;
        }
        let mut numbers = [DoubleSum::default(); BLOCK];
        for (numbers, sums) in numbers.chunks_exact_mut(8).zip(sums) {
            let mut places = [splat(0); PLACES];
            for (place, parts) in places.iter_mut().zip(sums) {
                *place = parts.into_iter().fold(splat(0), |sum, part| add(sum, part));
            }
            for (i, word) in words_of(places).into_iter().enumerate() {
                let mut column = [0; 8];
                store(&mut column, word);
                numbers.iter_mut().zip(column).for_each(|(number, word)| number[i] = word);
            }
        }
        numbers
    }

    #[inline]
    fn lanes(words: [u64; 8]) -> Vector {
        load(&words)
    }

    /// A multiplication ignores what lies above each digit.
    #[inline]
    fn digits(low: Vector, high: Vector) -> [Vector; 3] {
        [low, add(carry(low), _mm512_slli_epi64::<12>(high)), _mm512_srli_epi64::<40>(high)]
    }

    /// The words of the numbers with these sums in their places.
    #[inline]
    fn words_of(mut places: [Vector; PLACES]) -> [Vector; 5] {
        for i in 1..PLACES {
            (places[i], places[i - 1]) = (add(places[i], carry(places[i - 1])), digit(places[i - 1]));
        }
        let down = |i: usize, bits: u64| _mm512_srlv_epi64(places[i], splat(bits));
        let up = |i: usize, bits: u64| _mm512_sllv_epi64(places[i], splat(bits));
        [
            add(places[0], up(1, 52)),
            add(down(1, 12), up(2, 40)),
            add(down(2, 24), up(3, 28)),
            add(down(3, 36), up(4, 16)),
            add(down(4, 48), up(5, 4)),
        ]
    }
}
