//! Polynomials with p-adic coefficients.
#![allow(missing_docs, reason = "criterion's macros define public functions")]

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use primepower::{Padic, PadicPoly, Prime};
use primepower_benches::{Rng, below};

const DIGITS: u64 = 20;

/// A random monic polynomial over Z_5.
fn random(degree: usize, rng: &mut Rng) -> PadicPoly {
    let p = Prime::new(5).unwrap();
    let modulus = p.pow(DIGITS).unwrap();
    let values = (0..degree).map(|_| below(modulus.value(), rng)).chain([1.into()]);
    PadicPoly::new(&p, values.map(|c| Padic::new(c, &p, DIGITS as i64).unwrap())).unwrap()
}

fn operations(c: &mut Criterion) {
    let (mut rng, mut group) = (Rng::with_seed(1), c.benchmark_group("Q_5[x]"));
    for degree in [4, 8, 16, 32, 1000, 10_000] {
        let (f, g) = (random(degree, &mut rng), random(degree, &mut rng));
        let product = &f * &g;
        group.bench_function(BenchmarkId::new("product", degree), |b| b.iter(|| &f * &g));
        group.bench_function(BenchmarkId::new("quotient", degree), |b| b.iter(|| &product / &g));
        group.bench_function(BenchmarkId::new("roots", degree), |b| b.iter(|| f.roots().unwrap()));
        if degree <= 1000 {
            group.bench_function(BenchmarkId::new("factor", degree), |b| {
                b.iter(|| f.factor().unwrap())
            });
        }
    }
}

criterion_group!(name = benches; config = Criterion::default().sample_size(10); targets = operations);
criterion_main!(benches);
