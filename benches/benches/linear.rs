//! Linear systems, the reading of systems, and elimination modulo a large prime.
#![allow(missing_docs, reason = "criterion's macros define public functions")]

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use primepower::{IntMultiPoly, Integer, System, solve_system};
use primepower_benches::{
    Rng, below, prime_of,
    rows::{Linear, LinearProblem, Modulus::*},
};

/// Words, limbs and long numbers; units and zero divisors; square, wide and tall.
fn linear(c: &mut Criterion) {
    let mut group = c.benchmark_group("linear");
    let moduli = [PowerOfTwo(64), Rsa(60), Factorial(20), PowerOfTwo(256), Rsa(512), Rsa(2048)];
    for modulus in moduli {
        for (equations, unknowns) in [(12, 12), (100, 100), (300, 300), (100, 200), (1000, 100)] {
            let shape = Linear::new(modulus, equations, unknowns);
            let problem = LinearProblem::new(&shape.draw(&mut Rng::with_seed(1)));
            group.bench_function(shape.to_string(), |b| b.iter(|| problem.solve().unwrap()));
        }
    }
}

/// As many equations as variables, each with every monomial up to the degree.
fn dense_system(variables: usize, degree: u64, bound: &Integer) -> System {
    let names = Vec::from_iter((1..=variables).map(|i| format!("x{i}")));
    let monomials = (0..variables).fold(vec![Vec::new()], |shorter: Vec<Vec<u64>>, _| {
        let longer = |m: &Vec<u64>| {
            Vec::from_iter((0..=degree - m.iter().sum::<u64>()).map(|e| [m, &[e][..]].concat()))
        };
        shorter.iter().flat_map(longer).collect()
    });
    let mut rng = Rng::with_seed(2);
    let equation =
        |_| IntMultiPoly::from_terms(monomials.iter().map(|m| (below(bound, &mut rng), m)), &names);
    System::new((0..variables).map(equation).map(Result::unwrap)).unwrap()
}

fn reading(c: &mut Criterion) {
    let mut group = c.benchmark_group("reading_systems");
    for unknowns in [30, 300] {
        let text = dense_system(unknowns, 1, &u64::MAX.into()).to_string();
        group.bench_function(BenchmarkId::from_parameter(unknowns), |b| {
            b.iter(|| text.parse::<System>().unwrap())
        });
    }
}

fn elimination(c: &mut Criterion) {
    let mut group = c.benchmark_group("elimination");
    for bits in [61, 255, 1024] {
        let p = prime_of(bits).value().clone();
        for (variables, degree) in [(2, 2), (2, 12), (3, 4), (4, 3), (7, 2)] {
            let system = dense_system(variables, degree, &p);
            let name = format!("{variables} variables of degree {degree}");
            group.bench_function(BenchmarkId::new(name, bits), |b| {
                b.iter(|| solve_system(&system, &p).unwrap().count())
            });
        }
    }
}

criterion_group!(name = benches; config = Criterion::default().sample_size(10); targets = linear, reading, elimination);
criterion_main!(benches);
