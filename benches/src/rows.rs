//! The workloads of the comparisons, and our own run of each.
#![allow(missing_docs, reason = "the names say it")]

use std::time::Instant;

use primepower::{
    Field, IntPoly, Integer, Padic, Poly, Prime, Result, padic_sparse, rug::ops::Pow,
};

use self::Peer::{Flint, Ntl, Pari};
use crate::{Rng, below, monic};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Peer {
    Flint,
    Ntl,
    Pari,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Job {
    FieldRoots,
    Factor,
    Roots,
    PadicRoots,
    SparseRoots,
    Log,
    Exp,
}

/// The ways to make one input of some size, as coefficients or as a single number.
#[derive(Clone, Copy, Debug)]
enum Input {
    Random,
    Split,
    /// Three in four of the roots are there modulo p, all simple.
    Liftable,
    /// Each root agrees with the next in twelve more bits.
    Clustered,
    SmallCoefficients,
    Trinomial,
    NearZero,
    NearOne,
}

#[derive(Clone, Copy, Debug)]
pub struct Row {
    pub name: &'static str,
    pub job: Job,
    pub peers: &'static [Peer],
    p: &'static str,
    digits: u32,
    input: Input,
    degree: usize,
    count: usize,
}

const ALL: &[Peer] = &[Flint, Ntl, Pari];

const fn row(
    name: &'static str,
    job: Job,
    peers: &'static [Peer],
    (p, digits): (&'static str, u32),
    (input, degree, count): (Input, usize, usize),
) -> Row {
    Row { name, job, peers, p, digits, input, degree, count }
}

#[rustfmt::skip]
pub const ROWS: [Row; 18] = {
    use {Input::*, Job::*};
    [
        row("roots-split-60bit",       FieldRoots,  ALL,            ("2^60 - 93", 1),       (Split, 8000, 1)),
        row("roots-split-fft-prime",   FieldRoots,  ALL,            ("998244353", 1),       (Split, 30000, 1)),
        row("roots-random-goldilocks", FieldRoots,  ALL,            ("2^64 - 2^32 + 1", 1), (Random, 50000, 1)),
        row("roots-random-255bit",     FieldRoots,  ALL,            ("2^255 - 19", 1),      (Random, 2000, 1)),
        row("roots-tiny-31bit",        FieldRoots,  ALL,            ("2^31 - 1", 1),        (Random, 5, 30000)),
        row("roots-lift-deep",         Roots,       &[Flint, Pari], ("101", 8000),          (Liftable, 40, 1)),
        row("roots-lift-tiny",         Roots,       &[Flint],       ("1009", 6),            (Random, 6, 30000)),
        row("factor-gf2",              Factor,      &[Ntl, Pari],   ("2", 1),               (Random, 10000, 3)),
        row("factor-gf7",              Factor,      ALL,            ("7", 1),               (Random, 3000, 3)),
        row("factor-31bit",            Factor,      ALL,            ("2^31 - 1", 1),        (Random, 2000, 3)),
        row("factor-60bit",            Factor,      ALL,            ("2^60 - 93", 1),       (Random, 2000, 3)),
        row("factor-255bit",           Factor,      ALL,            ("2^255 - 19", 1),      (Random, 300, 3)),
        row("factor-tiny-17bit",       Factor,      ALL,            ("65537", 1),           (Random, 16, 5000)),
        row("padic-roots-clustered",   PadicRoots,  &[Pari],        ("2", 1000),            (Clustered, 24, 3)),
        row("padic-roots-dense",       PadicRoots,  &[Pari],        ("3", 1000),            (SmallCoefficients, 300, 100)),
        row("padic-log",               Log,         &[Flint, Pari], ("5", 50000),           (NearOne, 0, 5)),
        row("padic-exp",               Exp,         &[Flint, Pari], ("5", 50000),           (NearZero, 0, 5)),
        row("sparse-trinomial",        SparseRoots, &[Pari],        ("7", 30),              (Trinomial, 5000, 10)),
    ]
};

/// The problems of one row.
#[derive(Debug)]
pub struct Workload {
    pub job: Job,
    pub p: Prime,
    pub digits: u32,
    pub inputs: Vec<Vec<Integer>>,
}

impl Row {
    /// Whether the name starts with one of the prefixes, or there are none.
    pub fn is_named(&self, prefixes: &[String]) -> bool {
        prefixes.is_empty() || prefixes.iter().any(|prefix| self.name.starts_with(prefix))
    }

    /// With `vary`, the prime, degree and precision are moved a little at random.
    pub fn workload(mut self, vary: bool, rng: &mut Rng) -> Result<Workload> {
        let mut p: Prime = self.p.parse()?;
        if vary {
            let mut scaled = |size: usize| (size * rng.usize(70..140)).div_ceil(100);
            self.degree = scaled(self.degree);
            self.digits = if self.digits > 1 { scaled(self.digits as usize) as u32 } else { 1 };
            if *p.value() > 2 {
                p = Prime::new(
                    (below(p.value(), rng) / 2u32 + Integer::from(p.value() * 3u32) / 4u32)
                        .next_prime(),
                )?;
            }
        }
        let inputs = (0..self.count).map(|_| self.input(&p, rng)).collect::<Result<_>>()?;
        Ok(Workload { job: self.job, p, digits: self.digits, inputs })
    }

    fn input(&self, p: &Prime, rng: &mut Rng) -> Result<Vec<Integer>> {
        let (degree, above_p) = (self.degree, Integer::from(p.value().pow(self.digits - 1)));
        let split = |count: usize, rng: &mut Rng| {
            let mut roots = std::collections::BTreeSet::new();
            while roots.len() < count {
                roots.insert(below(p.value(), rng));
            }
            Result::<_>::Ok(Vec::from_iter(
                Poly::from_roots(&Field::from(p), roots)?.coefficients().map(|c| c.to_integer()),
            ))
        };
        Ok(match self.input {
            Input::Random => monic(degree, &(above_p * p.value()), rng),
            Input::Split => split(degree, rng)?,
            Input::Liftable => {
                let mut f = split(3 * degree / 4, rng)?;
                f.resize(degree + 1, Integer::new());
                f.into_iter().map(|c| c + below(&above_p, rng) * p.value()).collect()
            }
            Input::Clustered => {
                let centre = below(&(Integer::from(1) << 400u32), rng) | 1u32;
                let roots =
                    (1..=degree).map(|i| &centre + (Integer::from(rng.u16(..) | 1) << (12 * i)));
                let f = roots.fold(IntPoly::constant(1), |f, root| {
                    f * IntPoly::from_coefficients([-root, 1.into()])
                });
                f.coefficients()?.into_iter().cloned().collect()
            }
            Input::SmallCoefficients => monic(degree, &1_000_000_000.into(), rng),
            Input::Trinomial => {
                let (mut f, c) = (monic(degree, &1.into(), rng), rng.u32(1..1_000_000));
                (f[0], f[rng.usize(1..degree)]) =
                    (Integer::from(p.value().pow(9)) - c - 1u32, c.into());
                f
            }
            Input::NearZero => vec![below(&above_p, rng) * p.value()],
            Input::NearOne => vec![below(&above_p, rng) * p.value() + 1u32],
        })
    }
}

impl Workload {
    /// The seconds that the library spends, and the number of results. As for the peers, putting
    /// the input into its type is not timed.
    pub fn run(&self) -> Result<(f64, usize)> {
        let (p, digits) = (&self.p, u64::from(self.digits));
        let (field, modulus, mut total) = (Field::from(p), p.pow(digits)?, (0.0, 0));
        let refined = |roots: Vec<primepower::PadicRoot>| {
            roots.iter().try_fold(0, |count, root| {
                Result::<_>::Ok(root.approximate(digits).map(|_| count + 1)?)
            })
        };
        for input in &self.inputs {
            let f = IntPoly::from_coefficients(input);
            let (reduced, x) =
                (Poly::from_int_poly(&field, &f)?, Padic::new(&input[0], p, digits as i64)?);
            let start = Instant::now();
            let results = match self.job {
                Job::FieldRoots => reduced.roots()?.len(),
                Job::Factor => reduced.factor()?.factors().len(),
                Job::Roots => {
                    primepower::roots_mod_prime_power(&f, &modulus)?.count().to_usize_wrapping()
                }
                Job::PadicRoots => refined(primepower::padic_roots(&f, p)?)?,
                Job::SparseRoots => refined(padic_sparse::padic_roots(&f, p)?)?,
                Job::Log => x.log().map(|_| 1)?,
                Job::Exp => x.exp().map(|_| 1)?,
            };
            total = (total.0 + start.elapsed().as_secs_f64(), total.1 + results);
        }
        Ok(total)
    }
}
