//! Every kernel against the portable one and the definitions, at the extremes of modulus and length.

use padic_core::internal::{Big, Limbs, Modular, Word, kronecker_product};
use rug::Integer;

use super::*;
use crate::ring::{Dense, Finite, PolyRing};

fn near(bits: u32, offset: i32) -> Integer {
    (Integer::from(1) << bits) + offset
}

/// Lists of the largest residue, of random ones, and of ones that keep the sums small.
fn samples<S: Finite>(ring: &S, len: usize, rng: &mut fastrand::Rng) -> [Vec<S::Element>; 3] {
    let small = (0..len).map(|_| ring.small(rng.u64(1..3))).collect();
    [vec![ring.neg(&ring.one()); len], (0..len).map(|_| ring.random(rng)).collect(), small]
}

#[test]
fn row_sums_agree() {
    let mut rng = fastrand::Rng::with_seed(1);
    let sizes = [2, 13, 20, 21, 24, 26, 27, 31, 32, 33, 46, 47, 49, 50, 51, 52, 53, 63, 64];
    let moduli =
        sizes.iter().flat_map(|&b| [u64::MAX >> (64 - b), (1 << (b - 1)) + 1, 1 << (b - 1)]);
    for ring in moduli.chain([u64::MAX - 58]).map(Word::new) {
        for (count, columns) in [(1, 1), (2, 9), (3, 40), (16, 17), (17, 32), (70, 25), (2100, 3)] {
            let lists = samples(&ring, count * columns, &mut rng);
            let shifts = [0, 1, count + 3].map(|offset| Rows::Shifts { offset });
            for rows in shifts.into_iter().chain([Rows::Matrix { stride: columns }]) {
                for (weights, list) in samples(&ring, count, &mut rng).iter().zip(&lists) {
                    let mut want = list[..columns].to_vec();
                    for (j, sum) in want.iter_mut().enumerate() {
                        let entry = |i| list.get(rows.index(i, j) as usize).copied().unwrap_or(0);
                        let total = (0..count).map(|i| Integer::from(weights[i]) * entry(i));
                        *sum = ((total.sum::<Integer>() + *sum) % ring.get()).to_u64().unwrap();
                    }
                    for isa in Isa::available() {
                        let mut got = list[..columns].to_vec();
                        WordRows::new(isa, &ring).add(&ring, &mut got, weights, list, rows);
                        assert_eq!(got, want, "{isa:?} {ring:?} {rows:?} {count}");
                    }
                }
            }
        }
    }
}

#[test]
fn carryless_products_agree() {
    let mut rng = fastrand::Rng::with_seed(2);
    for (m, n) in (0..20).flat_map(|m| [0, 1, 7, 8, 9, 33].map(|n| (m, n))) {
        let a: Vec<u64> = (0..m).map(|_| rng.u64(..)).collect();
        let b: Vec<u64> = (0..n).map(|i| if i % 3 == 0 { u64::MAX } else { rng.u64(..) }).collect();
        let mut want = vec![7; m + n];
        for (i, j) in (0..64 * m).flat_map(|i| (0..n).map(move |j| (i, j))) {
            let shifted = u128::from(b[j] * (a[i / 64] >> (i % 64) & 1)) << (i % 64);
            want[i / 64 + j] ^= shifted as u64;
            want[i / 64 + j + 1] ^= (shifted >> 64) as u64;
        }
        for isa in Isa::available() {
            let mut got = vec![7; m + n];
            isa.add_carryless_product(&mut got, &a, &b);
            assert_eq!(got, want, "{isa:?} {m} {n}");
        }
    }
}

/// Compares products by transforms, on each instruction set, with GMP's.
fn transforms_agree<S: Finite + Modular + Clone>(
    scalars: S,
    is_field: bool,
    lengths: &[(usize, usize)],
) {
    let mut rng = fastrand::Rng::with_seed(3);
    let new = if is_field { Dense::over_field } else { Dense::over_ring };
    let rings: Vec<_> =
        Isa::available().into_iter().map(|isa| new(scalars.clone(), isa).eager()).collect();
    for &(m, n) in lengths {
        for (a, b) in samples(&scalars, m, &mut rng).into_iter().zip(samples(&scalars, n, &mut rng))
        {
            let lift = |a: &[S::Element]| Vec::from_iter(a.iter().map(|c| scalars.residue(c)));
            let want = kronecker_product(&lift(&a), &lift(&b));
            let want = rings[0].poly(want.iter().map(|c| scalars.integer(c)).collect());
            for ring in &rings {
                let (a, b) = (ring.poly(a.clone()), ring.poly(b.clone()));
                assert!(ring.mul(&a, &b) == want, "{m} by {n} in {ring:?}");
            }
        }
    }
}

#[test]
fn transforms_agree_at_every_short_length() {
    let lengths: Vec<_> = (1..700).step_by(5).flat_map(|n| [(n, n), (n, 2 + n / 7)]).collect();
    transforms_agree(Word::new(u64::MAX - 58), true, &lengths);
    transforms_agree(Word::new(998_244_353), true, &lengths);
}

#[test]
fn transforms_agree_at_every_size_of_modulus() {
    let lengths = [(2, 2), (8, 9), (16, 17), (128, 129), (129, 129), (1000, 300)];
    for bits in 2..=64 {
        transforms_agree(Word::new(u64::MAX >> (64 - bits)), false, &lengths);
    }
    for q in [3, 17, 3329, 12289, 65537, 1_125_899_906_826_241] {
        assert!(padic_core::Prime::new(q).is_ok());
        transforms_agree(Word::new(q), true, &lengths);
    }
    for bits in [65, 104, 105, 128] {
        transforms_agree(Limbs::<2>::new(&near(bits, -1)).unwrap(), false, &lengths);
    }
    for bits in [129, 156, 157, 208, 256] {
        transforms_agree(Limbs::<4>::new(&near(bits, -1)).unwrap(), false, &lengths);
    }
    for bits in [257, 416, 417, 512] {
        transforms_agree(Limbs::<8>::new(&near(bits, -1)).unwrap(), false, &lengths[..5]);
    }
    for bits in [260, 521, 572, 1040, 1536, 1537] {
        transforms_agree(Big::new(near(bits, -1)), false, &lengths[..5]);
    }
}

#[test]
fn long_transforms_agree() {
    // At these lengths the largest sums just fit one, two and three primes.
    for (n, len) in [((1 << 17) - 1, 29_000), ((1 << 42) - 1, 29_000), (u64::MAX, 70_001)] {
        transforms_agree(Word::new(n), false, &[(len, len)]);
    }
}
