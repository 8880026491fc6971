//! Galois rings: how the costs grow with the precision and with the degree.
#![allow(missing_docs, reason = "criterion's macros define public functions")]

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use primepower::{GaloisElement, GaloisRing};
use primepower_benches::{Rng, below};

/// A random unit outside Z/p^k.
fn unit(p: u64, k: u64, m: usize) -> GaloisElement {
    let (ring, mut rng) = (GaloisRing::new(p, k, m).unwrap(), Rng::with_seed(1));
    let mut random = || Vec::from_iter((0..m).map(|_| below(ring.characteristic(), &mut rng)));
    let mut samples = std::iter::repeat_with(|| ring.element_from_coefficients(random()));
    samples.find(|a| a.reduction().to_integer() >= p).unwrap()
}

fn functions(
    c: &mut Criterion,
    name: &str,
    elements: impl IntoIterator<Item = (u64, GaloisElement)>,
) {
    let mut group = c.benchmark_group(name);
    for (size, a) in elements {
        let (id, other) = (|function| BenchmarkId::new(function, size), &a + a.ring().one());
        group.bench_function(id("product"), |b| b.iter(|| &a * &other));
        group.bench_function(id("inverse"), |b| b.iter(|| a.inverse().unwrap()));
        group.bench_function(id("frobenius"), |b| b.iter(|| a.frobenius().unwrap()));
        group.bench_function(id("trace"), |b| b.iter(|| a.trace()));
        group.bench_function(id("norm"), |b| b.iter(|| a.norm().unwrap()));
        group.bench_function(id("teichmuller"), |b| b.iter(|| a.teichmuller().unwrap()));
    }
}

/// Ten times the digits should cost each function about as much more as they cost the product.
fn precision(c: &mut Criterion) {
    for (p, m) in [(3, 5), (2, 163)] {
        let elements = [200, 2000, 20_000].map(|k| (k, unit(p, k, m)));
        functions(c, &format!("GR({p}^k, {m})"), elements);
    }
}

/// These degrees lie on both sides of each change of method.
fn degree(c: &mut Criterion) {
    for (p, k) in [(2, 64), (3, 50), ((1 << 61) - 1, 8)] {
        let elements = [4, 8, 9, 16, 17, 64, 163].map(|m| (m as u64, unit(p, k, m)));
        functions(c, &format!("GR({p}^{k}, m)"), elements);
    }
}

criterion_group!(name = benches; config = Criterion::default().sample_size(10); targets = precision, degree);
criterion_main!(benches);
