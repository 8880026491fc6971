//! Factoring over Q_p.
#![allow(missing_docs, reason = "criterion's macros define public functions")]

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use primepower::{IntPoly, Prime, padic_factors, padic_shape};
use primepower_benches::{Rng, monic, rows::tower};

fn towers(c: &mut Criterion) {
    let (p, mut group) = (Prime::new(5).unwrap(), c.benchmark_group("tower"));
    for (level, degree) in [(5, 72), (7, 432), (8, 864)] {
        let f = tower(p.value(), level).unwrap();
        group.bench_function(BenchmarkId::from_parameter(degree), |b| {
            b.iter(|| padic_factors(&f, &p).unwrap().approximate(200).unwrap())
        });
    }
}

/// Each family has sizes on both sides of a threshold of the search.
fn searches(c: &mut Criterion) {
    let mut group = c.benchmark_group("search");
    let mut shape = |name: &str, size: u32, text: String, p: u32| {
        let (f, p) = (text.parse::<IntPoly>().unwrap(), Prime::new(p).unwrap());
        group.bench_function(BenchmarkId::new(name, size), |b| {
            b.iter(|| padic_shape(&f, &p).unwrap())
        });
    };
    for p in [5, 11, 13, 31, 101] {
        shape("repeated factors", p, format!("(x^{p} - x)^2 - {p}^60"), p);
    }
    for digits in [2, 4, 8, 100, 10_000] {
        shape("shared digits", digits, format!("(3x - 1)^2 - 2 * 7^(2 * {digits})"), 7);
    }
}

fn lifting(c: &mut Criterion) {
    let f = "x^12 + 4x^6 + 16x^3 + 64".parse().unwrap();
    let found = padic_factors(&f, &Prime::new(2).unwrap()).unwrap();
    let mut group = c.benchmark_group("single-factor lifting");
    for digits in [100, 10_000, 100_000] {
        group.bench_function(BenchmarkId::from_parameter(digits), |b| {
            b.iter(|| found.approximate(digits).unwrap())
        });
    }
}

/// Polynomials that are square-free modulo p, or nearly so, and short enough to lift in one ring or not.
fn random(c: &mut Criterion) {
    let (p, mut group) = (Prime::new(5).unwrap(), c.benchmark_group("random, 50 digits"));
    for degree in [2, 6, 24, 100, 400] {
        let f = IntPoly::from_coefficients(monic(degree, &1000.into(), &mut Rng::with_seed(1)));
        group.bench_function(BenchmarkId::from_parameter(degree), |b| {
            b.iter(|| padic_factors(&f, &p).unwrap().approximate(50).unwrap())
        });
    }
}

criterion_group!(name = benches; config = Criterion::default().sample_size(10); targets = towers, searches, lifting, random);
criterion_main!(benches);
