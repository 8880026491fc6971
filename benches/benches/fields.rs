//! Products, roots and factoring over each kind of finite field, and on both sides of each crossover
//! in ffpoly's `thresholds.rs`.
#![allow(missing_docs, reason = "criterion's macros define public functions")]

use std::hint::black_box;

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use primepower::{Field, IntPoly, Method, Poly, ffpoly::Modulus};
use primepower_benches::{Rng, below, prime_of, random_poly};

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

/// One size in a crossover's group: the field GF(p^m), and the work on it.
type Case = (Characteristic, usize, Work);

#[derive(Clone, Copy, Debug)]
enum Characteristic {
    Is(u32),
    Bits(u32),
}

#[derive(Clone, Copy, Debug)]
enum Work {
    /// The roots of random polynomials of this degree.
    Roots(usize),
    /// The roots of products of so many linear factors.
    Split(usize),
    /// The roots of polynomials of degree 200 with one root of this multiplicity.
    Repeated(usize),
    /// Squares modulo a polynomial of degree 200 with so many low terms, no two of them adjacent.
    Sparse(usize),
}

/// A constant, and cases just below and above it. It is well placed if the cost does not jump there.
#[rustfmt::skip]
const CROSSOVERS: [(&str, [Case; 2]); 13] = {
    use {Characteristic::*, Work::*};
    [
        ("SCAN_ORDER",            [(Is(61), 1, Roots(10)),        (Is(67), 1, Roots(10))]),
        ("SCAN_RATIO",            [(Is(1009), 1, Roots(252)),     (Is(1009), 1, Roots(253))]),
        ("TRIAL_DIVISIONS",       [(Bits(31), 1, Repeated(15)),   (Bits(31), 1, Repeated(16))]),
        ("GRAEFFE_DEGREE",        [(Is(998244353), 1, Split(47)), (Is(998244353), 1, Split(48))]),
        ("CUBIC_BITS",            [(Bits(61), 1, Roots(3)),       (Bits(62), 1, Roots(3))]),
        ("TABLE_ORDER",           [(Is(251), 2, Roots(20)),       (Is(257), 2, Roots(20))]),
        ("BUNDLED_DEGREE",        [(Is(17), 4, Roots(20)),        (Is(17), 5, Roots(20))]),
        ("SHORT_QUOTIENT_DEGREE", [(Bits(31), 8, Roots(20)),      (Bits(31), 9, Roots(20))]),
        ("MONTGOMERY_WORDS",      [(Bits(24 * 64), 1, Roots(4)),  (Bits(24 * 64 + 1), 1, Roots(4))]),
        ("POINTWISE_DEGREE",      [(Bits(2048), 1, Roots(8)),     (Bits(2048), 1, Roots(9))]),
        ("POINTWISE_REACH",       [(Bits(251), 2, Roots(31)),     (Bits(251), 2, Roots(32))]),
        ("POINTWISE_DIGIT_WORDS", [(Bits(192), 2, Roots(20)),     (Bits(193), 2, Roots(20))]),
        ("SPARSE_UNITS",          [(Bits(31), 1, Sparse(12)),     (Bits(31), 1, Sparse(13))]),
    ]
};

impl Work {
    const DEGREE: usize = 200;

    /// A call that does the work on one seeded input.
    fn prepare(self, field: &Field, rng: &mut Rng) -> Box<dyn Fn()> {
        let element = |rng: &mut Rng| field.element(below(&field.order(), rng));
        let f = match self {
            Self::Roots(degree) => random_poly(field, degree, rng),
            Self::Split(degree) => {
                Poly::from_roots(field, (0..degree).map(|_| element(rng))).unwrap()
            }
            Self::Repeated(multiplicity) => {
                let power = Poly::from_roots(field, vec![element(rng); multiplicity]).unwrap();
                power * random_poly(field, Self::DEGREE - multiplicity, rng)
            }
            Self::Sparse(terms) => {
                let exponents = (0..terms).map(|i| 10 * i).chain([Self::DEGREE]);
                let f = IntPoly::from_terms(exponents.map(|exponent| (1, exponent))).unwrap();
                let modulus = Modulus::new(&Poly::from_int_poly(field, &f).unwrap()).unwrap();
                let a = random_poly(field, Self::DEGREE - 1, rng);
                return Box::new(move || _ = black_box(modulus.mul(&a, &a).unwrap()));
            }
        };
        Box::new(move || _ = black_box(f.roots().unwrap()))
    }
}

fn crossovers(c: &mut Criterion) {
    for (constant, cases) in CROSSOVERS {
        let mut group = c.benchmark_group(constant);
        for (p, m, work) in cases {
            let field = match p {
                Characteristic::Is(p) => Field::extension(p, m),
                Characteristic::Bits(bits) => Field::extension(prime_of(bits), m),
            };
            let field = field.unwrap();
            let calls =
                Vec::from_iter((0..8).map(|seed| work.prepare(&field, &mut Rng::with_seed(seed))));
            group.bench_function(format!("p: {p:?}, m: {m}, {work:?}"), |b| {
                b.iter(|| calls.iter().for_each(|call| call()))
            });
        }
    }
}

criterion_group!(name = benches; config = Criterion::default().sample_size(10); targets = each_field, methods, order, crossovers);
criterion_main!(benches);
