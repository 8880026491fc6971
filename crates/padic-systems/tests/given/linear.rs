//! Linear systems, against a search and against systems that are built from their answers.

use std::{collections::HashMap, ops::ControlFlow};

use fastrand::Rng;
use padic_systems::{
    Error, LinearSolutions, Result,
    padic_core::{self, Integer, monitor, rug::integer::Order},
};

type Matrix = Vec<Vec<Integer>>;

fn times(rows: &Matrix, x: &[Integer], n: &Integer) -> Vec<Integer> {
    let dot = |row: &Vec<Integer>| row.iter().zip(x).map(|(a, x)| a * x).sum::<Integer>().modulo(n);
    rows.iter().map(dot).collect()
}

fn below(n: &Integer, random: &mut Rng) -> Integer {
    let words = Vec::from_iter((0..=n.significant_bits() / 64).map(|_| random.u64(..)));
    Integer::from_digits(&words, Order::Lsf) % n
}

#[test]
fn small_systems_agree_with_a_search() -> Result<()> {
    let mut random = Rng::with_seed(3);
    for _ in 0..500 {
        let n = [1, 2, 4, 6, 7, 8, 9, 12, 16, 30][random.usize(..10)];
        let unknowns = random.u32(
            ..if n < 7 {
                5
            } else if n < 13 {
                4
            } else {
                3
            },
        );
        let (height, factor) = (random.usize(1..5), random.i32(1..4));
        let mut entry = || Integer::from(random.i32(-9..9) * random.i32(1..=factor) * factor);
        let rows = Vec::from_iter((0..height).map(|_| (0..unknowns).map(|_| entry()).collect()));
        let modulus = Integer::from(n);
        let right = Vec::from_iter((0..height).map(|_| entry().modulo(&modulus)));
        let solutions = LinearSolutions::from_matrix(&rows, &right, n)?;

        let mut found = Vec::new();
        for index in 0..i32::pow(n, unknowns) {
            let x = Vec::from_iter((0..unknowns).rev().map(|i| (index / n.pow(i) % n).into()));
            let holds = times(&rows, &x, &modulus) == right;
            assert_eq!(solutions.contains(&x), holds);
            found.extend(holds.then_some(x));
        }
        assert_eq!(Vec::from_iter(&solutions), found);
        assert_eq!(solutions.count(), found.len());
        assert_eq!(solutions.solution().as_ref(), found.first());
        assert_eq!(solutions.to_sorted_vec().as_ref(), Ok(&found));
    }
    Ok(())
}

/// Adds multiples of rows to others, which keeps what they span.
fn mix(rows: &mut Matrix, n: &Integer, random: &mut Rng) {
    for _ in 0..4 * rows.len() {
        let (from, to) = (random.usize(..rows.len()), random.usize(..rows.len()));
        let (factor, source) = (below(n, random) * u8::from(from != to), rows[from].clone());
        for (entry, other) in rows[to].iter_mut().zip(source) {
            *entry = (other * &factor + &*entry) % n;
        }
    }
}

fn transposed(rows: &Matrix) -> Matrix {
    (0..rows[0].len()).map(|j| rows.iter().map(|row| row[j].clone()).collect()).collect()
}

#[test]
fn mixed_diagonal_systems_keep_their_count_in_every_ring() -> Result<()> {
    let mut random = Rng::with_seed(4);
    let power = |exponent: u32| Integer::from(1) << exponent;
    let smooth = |bound| Integer::from(Integer::factorial(bound));
    let moduli = [
        2.into(),
        power(32),
        power(64),
        power(100),
        power(200),
        smooth(12),
        smooth(20),
        smooth(30),
        smooth(150),
        power(64) - 1,
        power(128) - 1,
        power(512) - 1,
        power(2048) - 1,
    ];
    for n in moduli {
        let size = if n.significant_bits() <= 65 { 70 } else { 12 };
        for (height, unknowns) in [(size, size), (size / 2, size), (size, size / 2)] {
            for units in [0, 4, 5] {
                let mut rows = vec![vec![Integer::new(); unknowns]; height];
                let mut count = Integer::from(1);
                for i in 0..unknowns {
                    let divisor = match rows.get(i) {
                        Some(_) if random.u8(..5) < units => 1.into(),
                        Some(_) => (below(&n, &mut random) << random.u32(..70)).gcd(&n),
                        None => n.clone(),
                    };
                    count *= &divisor;
                    rows.iter_mut().skip(i).take(1).for_each(|row| row[i] = divisor.clone());
                }
                let mut columns = transposed(&rows);
                mix(&mut columns, &n, &mut random);
                check_system(transposed(&columns), &count, &n, &mut random)?;
            }
        }
    }
    Ok(())
}

fn check_system(mut rows: Matrix, count: &Integer, n: &Integer, random: &mut Rng) -> Result<()> {
    let x = Vec::from_iter(rows[0].iter().map(|_| below(n, random)));
    let before = LinearSolutions::from_matrix(&rows, times(&rows, &x, n), n)?;
    mix(&mut rows, n, random);
    let right = times(&rows, &x, n);
    let solutions = LinearSolutions::from_matrix(&rows, &right, n)?;
    assert_eq!((&solutions, &solutions.count()), (&before, count));
    assert!(solutions.contains(&x));
    for y in solutions.iter().take(2).chain(solutions.sample(|| random.u64(..))) {
        assert_eq!(times(&rows, &y, n), right);
    }
    // Triangular generators span at least the product of the orders of their first entries.
    let mut spanned = Integer::from(1);
    for generator in solutions.kernel() {
        assert!(times(&rows, &generator, n).iter().all(Integer::is_zero));
        spanned *= Integer::from(n / generator.iter().find(|c| !c.is_zero()).unwrap());
    }
    assert_eq!(spanned, *count);

    rows.push(rows[0].clone());
    let contradicted = right.iter().cloned().chain([right[0].clone() + 1]);
    assert!(LinearSolutions::from_matrix(&rows, contradicted, n)?.is_empty());
    Ok(())
}

#[test]
fn samples_are_even() -> Result<()> {
    let solutions = LinearSolutions::new(&"2x + 4y = 6, 3x + 3y = 9".parse()?, 12)?;
    let (mut random, mut times_seen) = (Rng::with_seed(5), HashMap::new());
    for _ in 0..6000 {
        *times_seen.entry(solutions.sample(|| random.u64(..)).unwrap()).or_insert(0) += 1;
    }
    assert!(solutions.iter().all(|x| (900..1100).contains(&times_seen[&x])), "{times_seen:?}");
    Ok(())
}

#[test]
fn degenerate_systems_have_answers_and_misuse_has_errors() -> Result<()> {
    let solve = |text: &str, n: i32| LinearSolutions::new(&text.parse()?, n);
    assert_eq!(solve("[] for x, y", 6)?.count(), 36);
    assert_eq!(solve("[]", 6)?.to_string(), "() mod 6");
    assert_eq!(solve("6, 4", 6)?.to_string(), "{} mod 6");
    assert_eq!(solve("x + y = 1", 1)?.to_string(), "(0, 0) mod 1");
    assert_eq!(solve("6x^2 + y = 1", 6)?.count(), 6);
    assert!(!solve("x = 1", 6)?.contains(&[]) && solve("x = 1", 6)?.contains(&[(-5).into()]));
    assert_eq!(solve("x, xy", 6), Err(Error::NotLinear { equation: 1 }));
    assert_eq!(solve("x", 0), Err(padic_core::Error::NotPositive(0.into()).into()));

    let ragged = LinearSolutions::from_matrix([vec![1, 2], vec![3]], [0, 0], 5);
    assert_eq!(ragged, Err(Error::WrongLength { expected: 2, found: 1 }));
    let short = LinearSolutions::from_matrix([[1], [3]], [0], 5);
    assert_eq!(short, Err(Error::WrongLength { expected: 2, found: 1 }));
    assert!(LinearSolutions::from_matrix(std::iter::repeat([1]), [0], 5).is_err());

    let stopped =
        monitor(|_| ControlFlow::Break(()), || LinearSolutions::from_matrix([[1]], [0], 5));
    assert_eq!(stopped, Err(padic_core::Error::Cancelled.into()));
    Ok(())
}
