//! Roots modulo prime powers and modulo n, and how their cost grows.
#![allow(missing_docs, reason = "criterion's macros define public functions")]

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use primepower::{
    Field, IntPoly, Poly, PrimePower, padic_roots, root_counts, roots_mod, roots_mod_prime_power,
    rootsets::square_free_parts,
};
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

/// The text of a product with one factor for each i from 1 to `count`.
fn product(count: usize, factor: impl Fn(usize) -> String) -> String {
    (1..=count).map(|i| format!("({})", factor(i))).collect()
}

/// The shapes of trunk that rootsets' thresholds are set on, each as its group and a size.
fn shaped_problems() -> Vec<(&'static str, usize, String, &'static str)> {
    let mut rng = Rng::with_seed(1);
    let mut random = |degree| {
        IntPoly::from_coefficients(monic(degree, &1_000_000_000.into(), &mut rng)).to_string()
    };
    let mut problems = Vec::new();
    for (degree, modulus) in [(2, "2^64"), (4, "7^40"), (6, "19^100"), (20, "3^300")] {
        problems.push(("tiny", degree, format!("(x - 1)({}) + 798", random(degree - 1)), modulus));
    }
    for (degree, modulus) in
        [(3, "5^6"), (5, "2039^4"), (7, "2053^4"), (63, "1009^6"), (64, "1009^6")]
    {
        problems.push(("tiny", degree, random(degree), modulus));
    }
    for n in [30, 100, 300, 1000] {
        let pairs = product(n / 2, |i| format!("(x - {i})^2 - 1009^2"));
        problems.extend([
            ("forks", n, product(n, |i| format!("x - {i}")), "2^100"),
            ("close", n / 10, product(n / 10, |i| format!("x - 3^250 - 4096^{i}")), "2^1000"),
            ("clusters", n, pairs, "1009^20"),
            ("simple", n, product(n, |i| format!("x - {i}")) + " + 1009", "1009^20"),
            ("powers", n / 10, format!("(3x^2 - 5)^{}", n / 10), "7^1000"),
            ("dense", n, format!("(x - 1)({}) + 3", random(n)), "3^1000"),
        ]);
    }
    for (p, modulus) in [(31, "31^5"), (67, "67^5"), (1009, "1009^5")] {
        problems.push(("fermat", p, format!("(x^{p} - x)(x + 2)^20"), modulus));
    }
    problems
}

fn shapes(c: &mut Criterion) {
    for (shape, size, f, modulus) in shaped_problems() {
        let (f, modulus): (IntPoly, PrimePower) = (f.parse().unwrap(), modulus.parse().unwrap());
        let mut group = c.benchmark_group(shape);
        group.bench_function(BenchmarkId::new("classes", size), |b| {
            b.iter(|| roots_mod_prime_power(&f, &modulus).unwrap())
        });
        group.bench_function(BenchmarkId::new("counts", size), |b| {
            b.iter(|| root_counts(&f, &modulus).unwrap())
        });
        group.bench_function(BenchmarkId::new("p-adic", size), |b| {
            b.iter(|| {
                let roots = padic_roots(&f, modulus.prime()).unwrap();
                Vec::from_iter(roots.iter().map(|root| root.approximate(modulus.exponent())))
            })
        });
    }
}

fn square_free(c: &mut Criterion) {
    for f in ["(x - 10^1000)^2 (x + 1)", "(x - 10^100000)^2 (x + 1)", "(3^50 x - 1)^200 (x + 5)"] {
        let (name, f) = (format!("square_free/{f}"), f.parse().unwrap());
        c.bench_function(&name, |b| b.iter(|| square_free_parts(&f).unwrap()));
    }
}

criterion_group!(name = benches; config = Criterion::default().sample_size(10); targets = counts, growth, shapes, square_free);
criterion_main!(benches);
