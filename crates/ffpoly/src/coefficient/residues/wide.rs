//! Residues of any number of words, on GMP's arithmetic but with no allocation for each.

use padic_core::internal::{
    base::{Pairs, bits},
    kernel::{Isa, inverse_mod_word, words},
    product::{
        Convolver, Divisor, Natural, Thresholds as NumberThresholds, add_product_words,
        multiply_words,
    },
    ring::{Big, Ring},
};
use rug::{Integer, integer::Order};

use crate::{
    coefficient::{Coefficients, Elements, Slots},
    thresholds::{MONTGOMERY_WORDS, Thresholds},
};

#[derive(Debug)]
pub struct Wide {
    ring: Big,
    isa: Isa,
    /// The low words of the modulus, as many as a residue has.
    n: Vec<u64>,
    reduction: Reduction,
}

#[derive(Debug)]
enum Reduction {
    /// The bits that the top word may have, modulo a power of two.
    Mask(u64),
    /// An element x is stored as x·R, where R has one word more than the modulus.
    Montgomery {
        negated_inverse: u64,
        r_squared: Vec<u64>,
    },
    Division(Box<Divisor>),
}

#[derive(Debug)]
pub struct WideSum {
    /// The sum, of twice the width and one word, and then as much room to work in.
    words: Vec<u64>,
}

impl WideSum {
    #[inline]
    fn parts(&mut self) -> (&mut [u64], &mut [u64]) {
        let half = self.words.len() / 2;
        self.words.split_at_mut(half)
    }
}

impl Wide {
    pub fn new(ring: Big, isa: Isa) -> Self {
        let modulus = ring.get();
        let residue_bits = bits(modulus) - u64::from(modulus.is_power_of_two());
        let (width, mut n) =
            (residue_bits.div_ceil(64) as usize, modulus.to_digits::<u64>(Order::Lsf));
        n.truncate(width);
        let reduction = if modulus.is_power_of_two() {
            Reduction::Mask(u64::MAX >> (residue_bits.wrapping_neg() % 64))
        } else if modulus.is_odd() && width <= MONTGOMERY_WORDS {
            let mut r_squared = vec![0; width];
            ring.reduce(Integer::from(1) << (128 * (width + 1)))
                .write_digits(&mut r_squared, Order::Lsf);
            Reduction::Montgomery {
                negated_inverse: inverse_mod_word(n[0]).wrapping_neg(),
                r_squared,
            }
        } else {
            Reduction::Division(Box::new(Divisor::new(
                Natural::from_words(&n),
                NumberThresholds::chosen(),
            )))
        };
        Self { ring, isa, n, reduction }
    }

    /// Clears the bits that a power of two rules out, and tells whether the modulus is one.
    #[inline]
    fn mask(&self, out: &mut [u64]) -> bool {
        let Reduction::Mask(mask) = self.reduction else { return false };
        out[self.n.len() - 1] &= mask;
        true
    }
}

impl Coefficients for Wide {
    #[inline]
    fn width(&self) -> usize {
        self.n.len()
    }

    fn thresholds(&self) -> Thresholds {
        Thresholds::modular(self.isa, 64 * self.width() as u64)
    }

    fn convolver(&self) -> Option<Convolver> {
        let Reduction::Montgomery { .. } = self.reduction else { return None };
        let (mut one, mut one_over_r) = (vec![0; self.width()], Integer::new());
        one[0] = 1;
        self.write_number(&mut one_over_r, &one);
        Convolver::new(self.isa, self.ring.get().clone(), false, one_over_r, self.width())
    }

    fn long_product(&self, a: &[u64], b: &[u64]) -> Option<Vec<u64>> {
        let width = self.width();
        let height = |list: &[u64]| list.chunks_exact(width).map(words::bits).max().unwrap_or(0);
        let terms = (a.len().min(b.len()) / width).ilog2() as usize + 1;
        let slot = (height(a) + height(b) + terms).div_ceil(64);
        let pack = |list: &[u64]| {
            let mut packed = vec![0; list.len() / width * slot];
            for (place, c) in
                packed.chunks_exact_mut(slot).zip(list.chunks_exact(width).map(words::trimmed))
            {
                place[..c.len()].copy_from_slice(c);
            }
            packed
        };
        let first = pack(a);
        let second = (!std::ptr::eq(a, b)).then(|| pack(b));
        let second = second.as_ref().unwrap_or(&first);
        let mut product = vec![0; first.len() + second.len()];
        multiply_words(&mut product, &first, second);

        let (mut out, mut sum) = (vec![0; a.len() + b.len() - width], self.empty_sum());
        for (out, place) in out.chunks_exact_mut(width).zip(product.chunks(slot)) {
            sum.words[..place.len()].copy_from_slice(place);
            self.settle(&mut sum, out);
        }
        Some(out)
    }
}

impl Slots for Wide {
    const HAS_LONG_SUM: bool = true;

    type Sum = WideSum;

    fn swap_sum(&self, sum: &mut WideSum, words: &mut [u64]) {
        sum.parts().0.swap_with_slice(words);
    }

    fn add(&self, out: &mut [u64], a: &[u64]) {
        let carry = words::add_to(out, a);
        if !self.mask(out) && (carry || !words::is_below(out, &self.n)) {
            words::subtract_from(out, &self.n);
        }
    }

    fn subtract(&self, out: &mut [u64], a: &[u64]) {
        let borrow = words::subtract_from(out, a);
        if !self.mask(out) && borrow {
            words::add_to(out, &self.n);
        }
    }

    fn empty_sum(&self) -> WideSum {
        WideSum { words: words::zeros(2 * (2 * self.width() + 1)) }
    }

    #[inline]
    fn add_products<'a>(&self, sum: &mut WideSum, pairs: impl Pairs<'a, [u64]>) {
        pairs.for_each(|(a, b)| accumulate(sum, a, b));
    }

    fn settle(&self, sum: &mut WideSum, out: &mut [u64]) {
        let (width, (total, room)) = (self.width(), sum.parts());
        let len = words::trimmed(total).len();
        match &self.reduction {
            _ if len == 0 => return,
            Reduction::Montgomery { negated_inverse, .. } => {
                words::montgomery_reduce(&mut room[..width], total, &self.n, *negated_inverse);
                self.add(out, &room[..width]);
                return total.fill(0);
            }
            Reduction::Mask(_) => {}
            Reduction::Division(_) if len < width => {}
            Reduction::Division(divisor) => {
                let remainder = divisor.remainder(&total[..len]);
                total[..remainder.len()].copy_from_slice(&remainder);
                total[remainder.len()..width].fill(0);
            }
        }
        self.add(out, &total[..width]);
        total.fill(0);
    }
}

fn accumulate(sum: &mut WideSum, a: &[u64], b: &[u64]) {
    let (a, b, (total, room)) = (words::trimmed(a), words::trimmed(b), sum.parts());
    add_product_words(total, a, b, room);
}

impl Elements for Wide {
    fn write_integer(&self, out: &mut [u64], n: &Integer) {
        if !n.is_negative() && n < self.ring.get() {
            n.write_digits(out, Order::Lsf);
        } else {
            self.ring.integer(n).write_digits(out, Order::Lsf);
        }
        if let Reduction::Montgomery { r_squared, .. } = &self.reduction {
            let mut sum = self.empty_sum();
            accumulate(&mut sum, out, r_squared);
            out.fill(0);
            self.settle(&mut sum, out);
        }
    }

    fn write_number(&self, out: &mut Integer, a: &[u64]) {
        let Reduction::Montgomery { negated_inverse, .. } = self.reduction else {
            return out.assign_digits(a, Order::Lsf);
        };
        let mut sum = self.empty_sum();
        let (total, room) = sum.parts();
        total[..a.len()].copy_from_slice(a);
        words::montgomery_reduce(&mut room[..a.len()], total, &self.n, negated_inverse);
        out.assign_digits(&room[..a.len()], Order::Lsf);
    }

    fn write_inverse(&self, out: &mut [u64], a: &[u64]) -> bool {
        let mut residue = Integer::new();
        self.write_number(&mut residue, a);
        self.ring.inverse(&residue).map(|inverse| self.write_integer(out, &inverse)).is_some()
    }
}
