//! Functions of p-adic numbers, and roots in Q_p.
#![allow(missing_docs, reason = "criterion's macros define public functions")]

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use primepower::{Padic, Prime, WholeTrunk, padic_roots};
use primepower_benches::{Rng, below};

fn functions(c: &mut Criterion) {
    let (p, mut group) = (Prime::new(5).unwrap(), c.benchmark_group("Q_5"));
    for digits in [100, 10_000, 100_000] {
        let random = below(p.pow(digits).unwrap().value(), &mut Rng::with_seed(1));
        let x = Padic::new(random * 5 + 4, &p, digits as i64).unwrap();
        let small = x.shift(1).unwrap();
        group.bench_function(BenchmarkId::new("log", digits), |b| b.iter(|| x.log().unwrap()));
        group.bench_function(BenchmarkId::new("exp", digits), |b| b.iter(|| small.exp().unwrap()));
        group.bench_function(BenchmarkId::new("sqrt", digits), |b| b.iter(|| x.sqrt().unwrap()));
        group.bench_function(BenchmarkId::new("reconstruct", digits), |b| {
            b.iter(|| x.reconstruct().unwrap())
        });
    }
}

fn roots(c: &mut Criterion) {
    let (p, mut group) = (Prime::new(7).unwrap(), c.benchmark_group("close roots"));
    for shared in [100, 1000, 10_000] {
        let f = format!("((3x - 1)^2 - 2 * 7^(2 * {shared})) (x^2 - 2)^3").parse().unwrap();
        group.bench_function(BenchmarkId::new("roots", shared), |b| {
            b.iter(|| padic_roots(&f, &p).unwrap())
        });
        group.bench_function(BenchmarkId::new("whole trunk", shared), |b| {
            b.iter(|| WholeTrunk::new(&f, &p).unwrap())
        });
    }
}

criterion_group!(name = benches; config = Criterion::default().sample_size(10); targets = functions, roots);
criterion_main!(benches);
