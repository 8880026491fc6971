//! Roots modulo prime powers and modulo n, and how their cost grows.
#![allow(missing_docs, reason = "criterion's macros define public functions")]

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use primepower::{Field, IntPoly, Poly, PrimePower, roots_mod, roots_mod_prime_power};
use primepower_benches::{Rng, below, monic, prime_of};

fn counts(c: &mut Criterion) {
    for (f, modulus) in
        [("x^2", "3^200"), ("(x - 1)^2 (x^2 - 17)", "2^100000"), ("x^2 + 1", "2^512")]
    {
        let name = format!("count/{f} mod {modulus}");
        let (f, modulus): (IntPoly, PrimePower) = (f.parse().unwrap(), modulus.parse().unwrap());
        c.bench_function(&name, |b| {
            b.iter(|| roots_mod_prime_power(&f, &modulus).unwrap().count())
        });
    }
    let f = "x^3 - x".parse().unwrap();
    c.bench_function("count/x^3 - x mod 2^128 - 1", |b| {
        b.iter(|| roots_mod(&f, u128::MAX).unwrap().count())
    });
}

fn growth(c: &mut Criterion) {
    let (p, mut rng) = (prime_of(60), Rng::with_seed(1));
    let mut group = c.benchmark_group("growth");
    let mut solve = |name, size: usize, f: IntPoly, k: usize| {
        let modulus = p.pow(k as u64).unwrap();
        group.bench_function(BenchmarkId::new(name, size), |b| {
            b.iter(|| roots_mod_prime_power(&f, &modulus).unwrap())
        });
    };
    for size in [1000, 10_000] {
        let mut split = |count| {
            let f =
                Poly::from_roots(&Field::from(&p), (0..count).map(|_| below(p.value(), &mut rng)))
                    .unwrap();
            IntPoly::try_from_coefficients(f.coefficients().map(|c| c.to_integer())).unwrap()
        };
        solve("precision", size, split(10), size);
        solve("roots", size, split(size), 4);
        solve(
            "degree",
            10 * size,
            IntPoly::from_coefficients(monic(10 * size, p.value(), &mut rng)),
            4,
        );
    }
}

criterion_group!(name = benches; config = Criterion::default().sample_size(10); targets = counts, growth);
criterion_main!(benches);
