//! Discrete logarithms, recurrences, Conway polynomials and inverses of permutations.
#![allow(missing_docs, reason = "criterion's macros define public functions")]

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use primepower::{Field, Integer, Poly, Prime, PrimePower, discrete_log, permutation_inverse};

/// Both sides of the step from the table to rho, and from rho to index calculus.
fn logarithms(c: &mut Criterion) {
    let mut group = c.benchmark_group("logarithms");
    let in_a_word = [(23u32, 40u32), (24, 40), (34, 40), (36, 40), (45, 62), (47, 62), (54, 62)];
    for (order_bits, bits) in in_a_word.into_iter().chain([(40, 128), (40, 256), (32, 2048)]) {
        let order = (Integer::from(1) << order_bits).next_prime();
        let candidates =
            (1u32..).map(|i| (order.clone() << (bits - order_bits - 5).max(1)) * i + 1u32);
        let p = Field::from(&candidates.filter_map(|p| Prime::new(p).ok()).next().unwrap());
        let base = p.element(3).pow((p.order() - 1u32) / &order).unwrap();
        let [target, base] = [base.pow(order / 3).unwrap(), base].map(|x| x.to_integer());
        group.bench_function(BenchmarkId::new(format!("p of {bits} bits"), order_bits), |b| {
            b.iter(|| discrete_log(&base, &target, p.characteristic()).unwrap())
        });
    }
}

fn recurrences(c: &mut Criterion) {
    let (mut group, mut rng) = (c.benchmark_group("recurrences"), fastrand::Rng::with_seed(1));
    for (p, len) in [2, 998_244_353].into_iter().flat_map(|p| [(p, 10_000), (p, 100_000)]) {
        let (field, terms) =
            (Field::prime(p).unwrap(), Vec::from_iter((0..len).map(|_| rng.u32(..))));
        group.bench_function(BenchmarkId::new(p.to_string(), len), |b| {
            b.iter(|| Poly::minimal_recurrence(&field, terms.iter().copied()).unwrap())
        });
    }
}

fn conway(c: &mut Criterion) {
    let mut group = c.benchmark_group("conway");
    for (p, degree) in [(2, 24), (2, 32), (2, 127), (3, 15), (251, 4)] {
        let prime = Prime::new(p).unwrap();
        group.bench_function(BenchmarkId::new(p.to_string(), degree), |b| {
            b.iter(|| Poly::conway(&prime, degree).unwrap())
        });
    }
}

fn inverses(c: &mut Criterion) {
    let (mut group, f) =
        (c.benchmark_group("permutation inverse"), "4x^5 + 2x^2 + x + 7".parse().unwrap());
    for k in [32, 64, 640] {
        let modulus = PrimePower::new(2, k).unwrap();
        group.bench_function(BenchmarkId::from_parameter(&modulus), |b| {
            b.iter(|| permutation_inverse(&f, &modulus).unwrap())
        });
    }
}

criterion_group!(
    name = benches;
    config = Criterion::default().sample_size(10);
    targets = logarithms, recurrences, conway, inverses
);
criterion_main!(benches);
