//! The row and carry-less kernels against their definitions, at the extremes of modulus and length.

use rug::Integer;

use super::*;

/// Lists of the largest residue, of random ones, and of ones that keep the sums small.
fn samples(ring: &Word, len: usize, rng: &mut fastrand::Rng) -> [Vec<u64>; 3] {
    let n = ring.get();
    [n - 1..n, 0..n, 1..n.min(3)].map(|range| (0..len).map(|_| rng.u64(range.clone())).collect())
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
fn double_row_sums_agree() {
    let mut rng = fastrand::Rng::with_seed(3);
    let number = |words: &[u64]| Integer::from_digits(words, rug::integer::Order::Lsf);
    let isas = Isa::available().into_iter().filter(|isa| isa.favours_double_rows(100, 100));
    for (isa, bits) in isas.flat_map(|isa| [65, 104, 105, 128].map(|bits| (isa, bits))) {
        for (count, columns, is_full) in
            [(1, 1, false), (9, 17, false), (40, 33, true), (1100, 3, true)]
        {
            let mut word = |i: usize| {
                (if is_full { u64::MAX } else { rng.u64(..) }) >> (i as u32 % 2 * (128 - bits))
            };
            let [weights, list] =
                [1, columns].map(|n| Vec::from_iter((0..2 * n * count).map(&mut word)));
            let shapes = [Rows::Shifts { offset: 0 }, Rows::Shifts { offset: count }];
            for rows in shapes.into_iter().chain([Rows::Matrix { stride: columns }]) {
                // Each sum is checked modulo a prime, or modulo 2^bits if it wraps.
                for (wraps, n) in
                    [(true, Integer::from(1) << bits), (false, (u128::MAX / 2).into())]
                {
                    let mut got = vec![0; 2 * columns];
                    isa.add_double_rows(
                        (bits, wraps),
                        &mut got,
                        [&weights, &list],
                        rows,
                        &|out, sums| {
                            for (out, sum) in out.chunks_mut(2).zip(sums) {
                                ((number(out) + number(sum)) % &n)
                                    .write_digits(out, rug::integer::Order::Lsf);
                            }
                        },
                    );
                    for (j, got) in got.chunks(2).enumerate() {
                        let pairs = rows.column(j, weights.as_chunks::<2>().0, list.as_chunks().0);
                        let want: Integer = pairs.map(|(a, b)| number(a) * number(b)).sum();
                        assert_eq!(number(got), want % &n, "{bits} {wraps} {rows:?} {count}");
                    }
                }
            }
        }
    }
}

#[test]
fn carryless_products_agree() {
    let mut rng = fastrand::Rng::with_seed(2);
    for (m, n) in (0..20).flat_map(|m| [0, 1, 7, 8, 9, 16, 33].map(|n| (m, n))) {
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
