//! Products, roots and factoring over each kind of finite field.
#![allow(missing_docs, reason = "criterion's macros define public functions")]

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use primepower::{Field, Method, Poly};
use primepower_benches::{Rng, prime_of, random_poly};

fn each_field(c: &mut Criterion) {
    for (name, bits, m, degree) in [
        ("GF(2)", 1, 1, 5000),
        ("GF(7)", 3, 1, 1000),
        ("60-bit p", 60, 1, 1000),
        ("255-bit p", 255, 1, 200),
        ("GF(2^8)", 1, 8, 500),
        ("GF(2^128)", 1, 128, 100),
        ("GF(p^2), 61-bit p", 61, 2, 300),
    ] {
        let field = Field::extension(prime_of(bits), m).unwrap();
        let [f, g] = [1, 2].map(|seed| random_poly(&field, degree, &mut Rng::with_seed(seed)));
        let mut group = c.benchmark_group(name);
        group.bench_function(BenchmarkId::new("product", degree), |b| b.iter(|| &f * &g));
        group.bench_function(BenchmarkId::new("roots", degree), |b| b.iter(|| f.roots().unwrap()));
        group
            .bench_function(BenchmarkId::new("factor", degree), |b| b.iter(|| f.factor().unwrap()));
    }
}

fn methods(c: &mut Criterion) {
    let (field, mut group) = (Field::from(&prime_of(31)), c.benchmark_group("methods"));
    for degree in [16, 40, 100, 400] {
        let polys: Vec<_> =
            (0..8).map(|seed| random_poly(&field, degree, &mut Rng::with_seed(seed))).collect();
        for method in [Method::Berlekamp, Method::CantorZassenhaus, Method::KaltofenShoup] {
            let factor_all =
                || polys.iter().map(|f| f.factor_with(method).unwrap()).collect::<Vec<_>>();
            group.bench_function(BenchmarkId::new(format!("{method:?}"), degree), |b| {
                b.iter(factor_all)
            });
        }
    }
}

fn order(c: &mut Criterion) {
    let f = Poly::parse(&Field::prime(2).unwrap(), "x^60 + x + 1").unwrap();
    c.bench_function("order/degree 60 over GF(2)", |b| b.iter(|| f.order().unwrap()));
}

criterion_group!(name = benches; config = Criterion::default().sample_size(10); targets = each_field, methods, order);
criterion_main!(benches);
