//! Single products at a low degree, of coefficients so short that their sums stay in registers.
//!
//! The upper half of a product is folded back by a matrix, so that no coefficient waits for another.

use crate::{
    algorithm::division::remainder,
    coefficient::{QuickProduct, Slots},
    dense::{Dense, Polys},
};

/// Longer coefficients gain nothing from registers, and lose by the matrix of a sparse modulus.
const MOST_WORDS: usize = 2;

type Kernel<B> = fn(&B, &[u64], &[u64], &[u64]) -> QuickProduct;

#[derive(Debug)]
pub struct Unrolled<B> {
    kernel: Kernel<B>,
    /// For each j, the coefficients of x^j in the remainders of x^m, …, x^(2m−2).
    columns: Vec<u64>,
}

impl<B: Slots> Unrolled<B> {
    /// For a monic f, if its remainders are short enough.
    pub fn new(base: &Polys, f: &Dense) -> Option<Self> {
        if const { B::FIXED_WIDTH == 0 || B::FIXED_WIDTH > MOST_WORDS } {
            return None;
        }
        let m = f.degree();
        let kernel: Kernel<B> = match m {
            2 => product::<B, 2>,
            3 => product::<B, 3>,
            4 => product::<B, 4>,
            5 => product::<B, 5>,
            6 => product::<B, 6>,
            7 => product::<B, 7>,
            8 => product::<B, 8>,
            _ => return None,
        };
        let (mut power, mut columns) =
            (base.monomial(m - 1), vec![0; m * (m - 1) * B::FIXED_WIDTH]);
        for i in 0..m - 1 {
            base.mul_by_x(&mut power);
            power = remainder(base, power, f);
            for (j, c) in power.words().chunks_exact(B::FIXED_WIDTH).enumerate() {
                columns[(j * (m - 1) + i) * c.len()..][..c.len()].copy_from_slice(c);
            }
        }
        Some(Self { kernel, columns })
    }

    #[inline]
    pub fn product(&self, digits: &B, a: &[u64], b: &[u64]) -> QuickProduct {
        (self.kernel)(digits, &self.columns, a, b)
    }
}

fn product<B: Slots, const M: usize>(
    ring: &B,
    columns: &[u64],
    a: &[u64],
    b: &[u64],
) -> QuickProduct {
    let width = B::FIXED_WIDTH;
    let (a, b, columns) = (&a[..M * width], &b[..M * width], &columns[..M * (M - 1) * width]);
    let (mut low, mut high) = (QuickProduct::default(), QuickProduct::default());
    let place = |i: usize| i * width..(i + 1) * width;
    let mut sum = ring.empty_sum();
    for j in 0..M - 1 {
        ring.add_products(&mut sum, (j + 1..M).map(|i| (&a[place(i)], &b[place(M + j - i)])));
        ring.settle(&mut sum, &mut high[place(j)]);
    }
    for j in 0..M {
        ring.add_products(&mut sum, (0..j + 1).map(|i| (&a[place(i)], &b[place(j - i)])));
        let folded = (0..M - 1).map(|i| (&high[place(i)], &columns[place(j * (M - 1) + i)]));
        ring.add_products(&mut sum, folded);
        ring.settle(&mut sum, &mut low[place(j)]);
    }
    low
}
