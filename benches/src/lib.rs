//! Seeded inputs and a stopwatch, shared by the benchmarks and the comparison.

pub mod rows;

use std::{
    hint::black_box,
    time::{Duration, Instant},
};

pub use fastrand::Rng;
use primepower::{Field, Integer, Poly, Prime, rug::integer::Order};

/// A number below `bound`, as good as uniform.
pub fn below(bound: &Integer, rng: &mut Rng) -> Integer {
    let words: Vec<u64> = (0..bound.significant_digits::<u64>() + 1).map(|_| rng.u64(..)).collect();
    Integer::from_digits(&words, Order::Lsf) % bound
}

/// The coefficients of a monic polynomial, the others below `bound`.
pub fn monic(degree: usize, bound: &Integer, rng: &mut Rng) -> Vec<Integer> {
    (0..=degree).map(|i| if i < degree { below(bound, rng) } else { 1.into() }).collect()
}

/// A random monic polynomial over a field.
pub fn random_poly(field: &Field, degree: usize, rng: &mut Rng) -> Poly {
    Poly::new(field, monic(degree, &field.order(), rng)).expect("the degree is within the limits")
}

/// The largest prime of this many bits, which for 1 is taken to be 2.
pub fn prime_of(bits: u32) -> Prime {
    Prime::new((Integer::from(1) << bits).max(3.into()).prev_prime()).expect("it is a prime")
}

/// The least time in seconds of one call, over three rounds that each take at least `round`. A call
/// of several seconds averages out the noise by itself, and is made once.
pub fn best_time<T>(round: Duration, mut work: impl FnMut() -> T) -> f64 {
    let mut one_round = || {
        let (start, mut calls) = (Instant::now(), 0);
        while calls == 0 || start.elapsed() < round {
            black_box(work());
            calls += 1;
        }
        start.elapsed().as_secs_f64() / f64::from(calls)
    };
    let first = one_round();
    if first > 2.0 { first } else { first.min(one_round()).min(one_round()) }
}

/// The most memory that this process has had. `None` on a system that does not tell.
pub fn peak_memory() -> Option<String> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    let kibibytes: u64 = line.split_whitespace().next()?.parse().ok()?;
    Some(format!("{} MiB", kibibytes.div_ceil(1024)))
}

/// The geometric mean.
pub fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

/// Compiles the README's code here, because a packaged crate cannot reach that file.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;

/// The same for the manual, one module to a page so that a failure names it.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../docs/algorithms.md")]
    mod algorithms {}
    #[doc = include_str!("../../docs/architecture.md")]
    mod architecture {}
    #[doc = include_str!("../../docs/comparison.md")]
    mod comparison {}
    #[doc = include_str!("../../docs/compatibility.md")]
    mod compatibility {}
    #[doc = include_str!("../../docs/formats.md")]
    mod formats {}
    #[doc = include_str!("../../docs/limits.md")]
    mod limits {}
    #[doc = include_str!("../../docs/migration.md")]
    mod migration {}
    #[doc = include_str!("../../docs/performance.md")]
    mod performance {}
    #[doc = include_str!("../../docs/precision.md")]
    mod precision {}
}
