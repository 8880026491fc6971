//! Roots in Galois rings and in unramified fields.
#![allow(missing_docs, reason = "criterion's macros define public functions")]

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use primepower::{GaloisPoly, GaloisRing, NumberFieldPoly, Qadic, UnramifiedField, galois_roots};
use primepower_benches::{Rng, monic};

fn refined_roots(f: &NumberFieldPoly, digits: u64) -> Vec<Qadic> {
    f.roots().unwrap().iter().map(|root| root.approximate(digits).unwrap()).collect()
}

/// Random polynomials with two planted roots, by degree and by precision.
fn simple(c: &mut Criterion) {
    let (field, mut group) = (UnramifiedField::new(3, 4).unwrap(), c.benchmark_group("simple"));
    for (degree, digits) in [(60, 200), (600, 200), (60, 2000), (60, 20_000)] {
        let random = monic(degree - 2, &1_000_000.into(), &mut Rng::with_seed(1));
        let random = primepower::IntPoly::from_coefficients(random);
        let f = NumberFieldPoly::parse(&field, &format!("(x^2 + 1)({random})")).unwrap();
        let id = BenchmarkId::new(format!("degree {degree}"), digits);
        group.bench_function(id, |b| b.iter(|| refined_roots(&f, digits)));
    }
}

/// Roots that share digits, and roots that need the square-free parts over the number field.
fn close(c: &mut Criterion) {
    let (field, mut group) = (UnramifiedField::new(3, 4).unwrap(), c.benchmark_group("close"));
    for n in [4, 40, 400] {
        for (name, text) in [
            ("shared digits", format!("((2x - t)^2 - 2 * 9^{n}) (x^20 + t x + 1)")),
            ("multiplicity", format!("((t + 1)x - 5)^{n} (x^20 + t x + 1)^2")),
        ] {
            let f = NumberFieldPoly::parse(&field, &text).unwrap();
            group.bench_function(BenchmarkId::new(name, n), |b| b.iter(|| refined_roots(&f, 100)));
        }
    }
}

/// High multiplicities, and as many roots or clusters as the residue field has units.
fn galois(c: &mut Criterion) {
    let mut group = c.benchmark_group("galois");
    let mut run = |name: &str, n: u64, ring: GaloisRing, text: String| {
        let f = GaloisPoly::parse(&ring, &text).unwrap();
        group.bench_function(BenchmarkId::new(name, n), |b| b.iter(|| galois_roots(&f).unwrap()));
    };
    for n in [8, 32, 128] {
        let ring = GaloisRing::new(2, 10_000, 4).unwrap();
        run("multiplicity", n, ring, format!("(3x - t)^{n} (x^100 + x + t)"));
    }
    for m in [6, 8, 10] {
        let (ring, n) = (GaloisRing::new(2, 64, m).unwrap(), (1 << m) - 1);
        run("roots", n, ring.clone(), format!("(x + t)^{n} - 1"));
        run("clusters", n, ring, format!("((x + t)^{n} - 1)^2"));
    }
}

criterion_group!(name = benches; config = Criterion::default().sample_size(10); targets = simple, close, galois);
criterion_main!(benches);
