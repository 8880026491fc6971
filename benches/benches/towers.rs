//! Extensions of extensions, and embeddings.
#![allow(missing_docs, reason = "criterion's macros define public functions")]

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use primepower::{Embedding, Field, FieldExtension, Poly, Prime};

fn towers(c: &mut Criterion) {
    let mut group = c.benchmark_group("towers");
    for (p, m, d) in [("2", 16, 2), ("2^255 - 19", 2, 2), ("3", 32, 32), ("2", 500, 2)] {
        let base = Field::extension(p.parse::<Prime>().unwrap().value(), m).unwrap();
        let (modulus, name) = (Poly::irreducible(&base, d).unwrap(), format!("({p})^{m}, {d}"));
        group.bench_function(BenchmarkId::new("extend", &name), |b| {
            b.iter(|| FieldExtension::new(&modulus).unwrap())
        });
        let top = FieldExtension::new(&modulus).unwrap();
        let a = (top.root() + top.field().one()).inverse().unwrap();
        group.bench_function(BenchmarkId::new("down and up", &name), |b| {
            b.iter(|| top.element(&top.coordinates(&a).unwrap()).unwrap())
        });
        group.bench_function(BenchmarkId::new("embed", &name), |b| {
            b.iter(|| Embedding::new(&base, top.field()).unwrap())
        });
    }
}

criterion_group!(name = benches; config = Criterion::default().sample_size(10); targets = towers);
criterion_main!(benches);
