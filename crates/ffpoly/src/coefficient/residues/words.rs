//! Residues of one word, whose rows of products go to the vector kernels.

use padic_core::internal::{
    base::Pairs,
    kernel::{Isa, Rows, Word, WordRows, WordSum},
    product::Convolver,
};
use rug::{Assign, Integer};

use super::registers::{self, Montgomery};
use crate::{
    coefficient::{Coefficients, Elements, Slots},
    thresholds::Thresholds,
};

#[derive(Debug)]
pub struct Words {
    ring: Word,
    is_prime: bool,
    isa: Isa,
    rows: WordRows,
    montgomery: Option<Montgomery>,
}

impl Words {
    pub fn new(ring: Word, is_prime: bool, isa: Isa) -> Self {
        Self {
            ring,
            is_prime,
            isa,
            rows: WordRows::new(isa, &ring),
            montgomery: Montgomery::new(&ring),
        }
    }
}

impl Coefficients for Words {
    #[inline(always)]
    fn width(&self) -> usize {
        1
    }

    fn thresholds(&self) -> Thresholds {
        Thresholds::modular(self.isa, (self.ring.get().ilog2() + 1).into())
    }

    fn convolver(&self) -> Option<Convolver> {
        Convolver::new(self.isa, self.ring.get().into(), self.is_prime, 1.into(), 1)
    }

    fn word_modulus(&self) -> Option<(Word, Isa)> {
        Some((self.ring, self.isa))
    }
}

impl Slots for Words {
    const HAS_ROW_KERNEL: bool = true;
    const FIXED_WIDTH: usize = 1;

    type Sum = WordSum;

    #[inline(always)]
    fn add(&self, out: &mut [u64], a: &[u64]) {
        out[0] = self.ring.add(&out[0], &a[0]);
    }

    #[inline(always)]
    fn subtract(&self, out: &mut [u64], a: &[u64]) {
        out[0] = self.ring.sub(&out[0], &a[0]);
    }

    #[inline(always)]
    fn empty_sum(&self) -> WordSum {
        WordSum::default()
    }

    #[inline(always)]
    fn add_products<'a>(&self, sum: &mut WordSum, pairs: impl Pairs<'a, [u64]>) {
        for (a, b) in pairs {
            sum.add_product(a[0], b[0]);
        }
    }

    #[inline(always)]
    fn settle(&self, sum: &mut WordSum, out: &mut [u64]) {
        let sum = std::mem::take(sum);
        // Only a short modulus tries the quicker way, so that the branch is predictable.
        let residue = match sum.to_word().filter(|_| self.ring.get() >> 31 == 0) {
            Some(word) => self.ring.small(word),
            None => self.ring.settle(sum),
        };
        self.add(out, &[residue]);
    }

    #[inline]
    fn sum_rows(&self, out: &mut [u64], weights: &[u64], list: &[u64], rows: Rows) {
        self.rows.add(&self.ring, out, weights, list, rows);
    }

    #[inline]
    fn cross_quickly(&self, a: &mut [u64], b: &[u64], weights: &[u64]) -> bool {
        let &[scale, constant, linear] = super::fixed(weights);
        if self.ring.get() >> 31 == 0 {
            cross_by(a, b, |[a, level, below]| {
                self.ring.small(scale * a + constant * level + linear * below)
            });
        } else if let Some(montgomery) = self.montgomery {
            cross_by(a, b, |terms| montgomery.dot([scale, constant, linear].iter().zip(&terms)));
        } else {
            return false;
        }
        true
    }

    fn power_in_registers(&self, f: &[u64], shift: &[u64], exponent: &Integer) -> Option<Vec<u64>> {
        registers::power(&self.ring, self.montgomery?, f, shift[0], exponent.to_u64()?)
    }
}

/// Replaces each a_j by the `sum` of a_j, b_j and b_(j−1).
#[inline(always)]
fn cross_by(a: &mut [u64], b: &[u64], sum: impl Fn([u64; 3]) -> u64) {
    let mut below = 0;
    for (j, a) in a.iter_mut().enumerate() {
        let level = b.get(j).copied().unwrap_or(0);
        *a = sum([*a, level, below]);
        below = level;
    }
}

impl Elements for Words {
    fn write_integer(&self, out: &mut [u64], n: &Integer) {
        out[0] = self.ring.integer(n);
    }

    fn write_number(&self, out: &mut Integer, a: &[u64]) {
        out.assign(a[0]);
    }

    fn write_inverse(&self, out: &mut [u64], a: &[u64]) -> bool {
        self.ring.inverse(&a[0]).map(|inverse| out[0] = inverse).is_some()
    }
}
