//! The algorithms that hold over every ring.

use fastrand::Rng;
use padic_core::internal::ring::Ring;
use rug::Integer;

use super::rings::*;
use crate::{
    algorithm::{
        composition::Composer, division::*, euclid::try_gcd, multipoint::evaluate, pointwise,
        powers::power_of_linear, reducer::Reducer, substitution::*,
    },
    coefficient::Scalar,
    dense::{CrowdedMatrix, Dense, Polys, SplitMatrix},
};

fn slow_product(ring: &Polys, a: &Dense, b: &Dense) -> Dense {
    let mut product = Dense::default();
    (0..a.len())
        .for_each(|i| ring.add_shifted(&mut product, &ring.scale(b, &ring.coefficient(a, i)), i));
    product
}

/// Cancels one leading term at a time, unless the divisor's is not a unit.
pub fn slow_remainder(ring: &Polys, mut a: Dense, b: &Dense) -> Option<Dense> {
    let (k, inverse) = (ring.scalars(), ring.leading_inverse(b)?);
    while let Some(shift) = a.len().checked_sub(b.len()) {
        let factor = k.neg(&k.mul(&ring.leading(&a), &inverse));
        ring.add_shifted(&mut a, &ring.scale(b, &factor), shift);
    }
    Some(a)
}

pub fn slow_gcd(ring: &Polys, mut a: Dense, mut b: Dense) -> Result<Dense, Scalar> {
    while !b.is_zero() {
        a = slow_remainder(ring, a, &b).ok_or_else(|| ring.leading(&b))?;
        std::mem::swap(&mut a, &mut b);
    }
    if a.is_zero() || ring.leading_inverse(&a).is_some() {
        Ok(ring.monic(a))
    } else {
        Err(ring.leading(&a))
    }
}

fn horner(ring: &Polys, f: &Dense, g: &Dense, reduce: impl Fn(Dense) -> Dense) -> Dense {
    let terms = (0..f.len()).rev().map(|i| ring.slice(f, i..i + 1));
    terms.fold(Dense::default(), |sum, c| reduce(ring.add(ring.mul(&sum, g), &c)))
}

#[test]
fn products_and_quotients() {
    in_every_ring(|ring, size| {
        let mut rng = Rng::with_seed(1);
        for _ in 0..6 {
            let (a, degree) = (varied_poly(ring, 2 * size, &mut rng), rng.usize(1..size));
            let b = random_monic(ring, degree, &mut rng);
            assert_eq!(ring.mul(&a, &b), slow_product(ring, &a, &b), "{ring:?}");
            assert_eq!(ring.mul(&b, &b), slow_product(ring, &b, &b), "{ring:?}");
            let (q, r) = div_rem(ring, a.clone(), &b);
            assert!(r.len() < b.len() && ring.add(ring.mul(&q, &b), &r) == a, "{ring:?}");
            assert_eq!(quotient(ring, &a, &b), q, "{ring:?}");
            let want = (q, r);
            for reducer in [Reducer::new(ring, b.clone()), Reducer::brief(ring, b)] {
                let apart = (reducer.quotient(ring, &a), reducer.reduce(ring, a.clone()));
                assert_eq!(apart, want, "{ring:?}");
                assert_eq!(reducer.div_rem(ring, a.clone()), want, "{ring:?}");
            }
        }
    });
}

#[test]
fn half_gcd_ends_where_euclid_does() {
    // Large prime factors let it run for a while before it meets one.
    let moduli =
        [Integer::from(101 * 103), Integer::from(53 * 53), near(61, -1) * 211, near(521, -1) * 31];
    let mut rng = Rng::with_seed(2);
    for (tuning, n) in
        tunings().into_iter().flat_map(|tuning| moduli.iter().map(move |n| (tuning, n)))
    {
        let ring = Polys::residues(n, false, tuning);
        for _ in 0..30 {
            let common = random_monic(&ring, rng.usize(1..20), &mut rng);
            let [a, b] = [(); 2].map(|()| ring.mul(&varied_poly(&ring, 70, &mut rng), &common));
            assert_eq!(try_gcd(&ring, a.clone(), b.clone()), Ok(slow_gcd(&ring, a, b)), "{ring:?}");
        }
    }
}

#[test]
fn powers_by_values_match_plain_ones() {
    let (mut rng, mut answered) = (Rng::with_seed(4), 0);
    // The last two have small factors, which points that far apart cannot avoid.
    for n in [near(127, -1), near(521, -1), near(2203, -1), near(61, -1) * 13, near(200, 0)] {
        let ring = &Polys::residues(&n, false, Default::default());
        for degree in [1, 2, 3, 8, 19] {
            let (f, k) = (random_monic(ring, degree, &mut rng), ring.scalars());
            let modulus = Reducer::new(ring, f.clone());
            for (shift, exponent) in
                [(k.zero(), rng.u16(..)), (random_scalar(k, &mut rng), 77), (k.one(), 0)]
            {
                let (base, exponent) = (modulus.reduce(ring, ring.linear(&shift)), exponent.into());
                if let Some(power) =
                    pointwise::power_of_linear(ring, &f, &shift, &exponent).unwrap()
                {
                    assert_eq!(
                        Ok(power),
                        modulus.pow(ring, &base, &exponent),
                        "{degree} modulo {n}"
                    );
                    answered += 1;
                }
            }
        }
    }
    assert!(answered >= 45, "{answered}");
}

#[test]
fn powers_match_repeated_products() {
    in_every_ring(|ring, size| {
        let mut rng = Rng::with_seed(3);
        for degree in [1, 2, 3, rng.usize(4..10), size / 2] {
            let (f, k) = (random_monic(ring, degree, &mut rng), ring.scalars());
            let modulus = Reducer::new(ring, f.clone());
            for shift in [k.zero(), random_scalar(k, &mut rng)] {
                let (base, mut want) = (remainder(ring, ring.linear(&shift), &f), ring.one());
                for exponent in 0..degree + 12 {
                    if exponent < 4 || exponent % 5 == 0 {
                        assert_eq!(
                            power_of_linear(ring, &f, &shift, &exponent.into()).unwrap(),
                            want,
                            "{ring:?}"
                        );
                    }
                    want = remainder(ring, ring.mul(&want, &base), &f);
                }
                let large = Integer::from(rng.u64(..) >> if degree < 10 { 0 } else { 54 });
                assert_eq!(
                    modulus.pow(ring, &base, &large),
                    modulus.pow_linear(ring, &shift, &large),
                    "{ring:?}"
                );
            }
        }
    });
}

#[test]
fn substitutions_and_values_match_horner() {
    in_every_ring(|ring, size| {
        let (k, mut rng) = (ring.scalars(), Rng::with_seed(4));
        let (f, a) = (random_poly(ring, size, &mut rng), random_scalar(k, &mut rng));
        let want = horner(ring, &f, &ring.linear(&a), |sum| sum);
        assert_eq!(taylor_shift(ring, &f, &a, 5), ring.slice(&want, 0..5));
        assert_eq!(taylor_shift(ring, &f, &a, size), want);
        let slopes =
            (1..f.len()).flat_map(|i| k.mul(&ring.coefficient(&f, i), &k.small(i as u64)).to_vec());
        assert_eq!(ring.derivative(&f), ring.poly(slopes.collect()));
        let [short, g] = [7, 4].map(|len| varied_poly(ring, len, &mut rng));
        assert_eq!(substitute(ring, &short, &g), Ok(horner(ring, &short, &g, |sum| sum)));

        let coefficients = Vec::from_iter((0..f.len()).map(|i| ring.coefficient(&f, i)));
        let points = Vec::from_iter((0..size + 9).map(|_| random_scalar(k, &mut rng)));
        let want = Vec::from_iter(points.iter().flat_map(|x| k.horner(&coefficients, x).to_vec()));
        assert_eq!(
            evaluate(ring, &f, &Vec::from_iter(points.iter().flat_map(|x| x.to_vec()))),
            Ok(want)
        );
    });
}

#[test]
fn crowded_rows_combine_as_plain_ones_do() {
    let mut rng = Rng::with_seed(6);
    for (n, rows, columns) in
        [(3, 1, 400), (3, 63, 200), (7, 150, 333), (15, 9, 97), (101, 200, 50)]
    {
        let ring = &Polys::residues(&n.into(), false, Default::default());
        // The largest entries and weights fill the lanes.
        let largest = |len| ring.poly(vec![n - 1; len]);
        let mut table = Vec::from_iter((0..rows).map(|_| varied_poly(ring, columns, &mut rng)));
        for weights in [random_poly(ring, 3 * rows + 1, &mut rng), largest(rows)] {
            let crowded = CrowdedMatrix::new(ring, &table, columns).unwrap();
            let plain = ring.combine(&ring.matrix(&table, columns), &weights, false);
            assert_eq!(crowded.combine(ring, &weights, true), plain, "modulo {n}");
            table.fill(largest(columns));
        }
    }
}

#[test]
fn split_rows_combine_as_plain_ones_do() {
    let mut rng = Rng::with_seed(7);
    let sizes = [129u32, 191, 256, 320, 512, 577, 1536, 1537, 4000];
    for (bits, offset) in
        sizes.into_iter().flat_map(|bits| [-2, -1, 0].map(|offset| (bits, offset)))
    {
        let n: Integer = (Integer::from(1) << bits) + offset;
        let ring = &Polys::modulo(&n);
        let (rows, columns) = (rng.usize(1..40), rng.usize(1..40));
        // The largest entries and weights give the largest sums.
        let mut words = vec![0; ring.scalars().width()];
        (n - 1u32).write_digits(&mut words, rug::integer::Order::Lsf);
        let largest = |len| ring.poly(words.repeat(len));
        let mut table = Vec::from_iter((0..rows).map(|_| varied_poly(ring, columns, &mut rng)));
        for weights in [random_poly(ring, 3 * rows + 1, &mut rng), largest(rows), Dense::default()]
        {
            let split = SplitMatrix::new(ring, &table, columns, true);
            let plain = ring.combine(&ring.matrix(&table, columns), &weights, false);
            assert_eq!(split.combine(ring, &weights, true), plain, "modulo 2^{bits} + {offset}");
            table.fill(largest(columns));
        }
    }
}

#[test]
fn composition_and_multipliers_match_horner() {
    in_every_ring(|ring, size| {
        let mut rng = Rng::with_seed(5);
        for (degree, len, uses) in [(1, 3, 1), (7, 0, 1), (9, 9, 50), (size / 2, 30, 1)] {
            let modulus = Reducer::new(ring, random_monic(ring, degree, &mut rng));
            let [g, h, other] = [len, degree, degree].map(|len| random_poly(ring, len, &mut rng));
            let want = horner(ring, &g, &h, |sum| remainder(ring, sum, modulus.poly()));
            assert_eq!(
                Composer::new(ring, &modulus, &h, len, uses).unwrap().compose(ring, &modulus, &g),
                want
            );
            let [a, b] = [&h, &other].map(|a| modulus.multiplier(ring, a));
            let product = modulus.mul_by(ring, &want, &modulus.difference(ring, &a, &b));
            assert_eq!(product, modulus.mul(ring, &want, &ring.sub(h, &other)));
        }
    });
}
