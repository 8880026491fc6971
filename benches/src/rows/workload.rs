//! The problems of one row, and the library's own run of them.

use std::{hint::black_box, time::Instant};

use primepower::{
    Factorization, Field, IntPoly, Integer, Padic, PadicRoot, Poly, Qadic, ResidueGcd, ResiduePoly,
    ResidueRing, Result, UnramifiedField, hensel_lift_factors, padic_roots, padic_sparse,
    roots_mod_prime_power,
};

use super::{
    linear::LinearProblem,
    unramified::{Call, Function, ITERATIONS},
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Job {
    FieldRoots,
    Factor,
    Irreducible,
    /// Roots modulo p^k.
    Roots,
    /// Factors modulo p, lifted to p^k.
    LiftFactors,
    PadicFactors,
    PadicRoots,
    SparseRoots,
    Log,
    Exp,
    Sqrt,
    Teichmuller,
    /// From y = x, the steps y ← y·y + x.
    Iterate,
    /// In the unramified extension that has the row's field as its residue field.
    Unramified(Function),
    FactorInteger,
    /// Its results are the degree of the gcd.
    GcdModN,
    /// Its results are the bits of the number of solutions.
    LinearSystem,
}

impl Job {
    /// The steps of [`Job::Iterate`], which the peers' programs take too.
    pub const ITERATIONS: usize = ITERATIONS;
}

#[derive(Debug)]
pub struct Workload {
    pub job: Job,
    /// The residue field.
    pub field: Field,
    pub digits: u32,
    pub inputs: Vec<Vec<Integer>>,
    pub description: String,
}

/// One pass over a workload.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    pub seconds: f64,
    /// The roots, factors or values found, in all.
    pub results: usize,
}

impl Workload {
    /// Solves every problem with the library.
    pub fn run(&self) -> Result<Run> {
        let (field, p, digits) = (&self.field, self.field.characteristic(), u64::from(self.digits));
        let modulus = p.pow(digits)?;
        let over_field = |f: &[Integer]| Ok(Poly::new(field, f.iter().map(|c| field.element(c)))?);
        let over_z = |f: &[Integer]| Ok(IntPoly::from_coefficients(f));
        let refined = |roots: Vec<PadicRoot>| {
            for root in &roots {
                black_box(&root.approximate(digits)?);
            }
            Ok(roots.len())
        };
        match self.job {
            Job::FieldRoots => self.time(over_field, |f| Ok(f.roots()?.len())),
            Job::Factor => self.time(over_field, |f| Ok(f.factor()?.factors().len())),
            Job::Irreducible => self.time(over_field, |f| Ok(f.is_irreducible()?.into())),
            Job::Roots => self.time(over_z, |f| {
                Ok(roots_mod_prime_power(f, &modulus)?.count().to_usize_wrapping())
            }),
            Job::LiftFactors => self.time(over_z, |f| {
                let factored = Poly::from_int_poly(field, f)?.factor()?;
                let factors = Vec::from_iter(factored.factors().iter().map(|(g, _)| g.clone()));
                Ok(hensel_lift_factors(f, &factors, &modulus)?.0.len())
            }),
            Job::PadicFactors => self
                .time(over_z, |f| Ok(primepower::padic_factors(f, p)?.approximate(digits)?.len())),
            Job::PadicRoots => self.time(over_z, |f| refined(padic_roots(f, p)?)),
            Job::SparseRoots => self.time(over_z, |f| refined(padic_sparse::padic_roots(f, p)?)),
            Job::Log => self.map(Padic::log),
            Job::Exp => self.map(Padic::exp),
            Job::Sqrt => self.map(Padic::sqrt),
            Job::Teichmuller => self.map(Padic::teichmuller),
            Job::Iterate => {
                self.map(|x| Ok((0..Job::ITERATIONS).fold(x.clone(), |y, _| &y * &y + x)))
            }
            Job::Unramified(function) => self.unramified(function),
            Job::FactorInteger => {
                self.time(|n| Ok(n[0].clone()), |n| Ok(Factorization::new(n)?.prime_powers().len()))
            }
            Job::LinearSystem => self.time(|v| Ok(LinearProblem::new(v)), LinearProblem::solve),
            Job::GcdModN => self.time(residue_pair, |[f, g]| match f.gcd(g)? {
                ResidueGcd::Monic(gcd) => Ok(gcd.degree().unwrap_or(0)),
                ResidueGcd::Divisor(_) => Ok(0),
            }),
        }
    }

    /// As for the peers, putting the inputs into their type is not timed.
    fn time<T>(
        &self,
        load: impl Fn(&[Integer]) -> Result<T>,
        solve: impl Fn(&T) -> Result<usize>,
    ) -> Result<Run> {
        let problems: Vec<T> =
            self.inputs.iter().map(|input| load(input)).collect::<Result<_>>()?;
        let start = Instant::now();
        let results = problems.iter().map(solve).sum::<Result<_>>()?;
        Ok(Run { seconds: start.elapsed().as_secs_f64(), results })
    }

    fn unramified(&self, function: Function) -> Result<Run> {
        let (field, digits) = (UnramifiedField::from(&self.field), u64::from(self.digits));
        match function.call() {
            Call::InRing(call) => {
                let ring = field.galois_ring(digits)?;
                self.time(
                    |x| Ok(ring.element_from_coefficients(x)),
                    |x| Ok(black_box(call(x)).map(|_| 1)?),
                )
            }
            Call::InField(call) => self.time(
                |x| Ok(Qadic::new(&field, x, self.digits.into())?),
                |x| Ok(black_box(call(x)).map(|_| 1)?),
            ),
            Call::Roots => self.time(
                |f| Ok(IntPoly::from_coefficients(f)),
                |f| {
                    let roots = primepower::unramified_roots(f, &field)?;
                    for root in &roots {
                        black_box(&root.approximate(digits)?);
                    }
                    Ok(roots.len())
                },
            ),
        }
    }

    /// Times a function of p-adic numbers.
    fn map(&self, function: fn(&Padic) -> primepower::padic_core::Result<Padic>) -> Result<Run> {
        self.time(
            |x| Ok(Padic::new(&x[0], self.field.characteristic(), self.digits.into())?),
            |x| Ok(black_box(function(x)).map(|_| 1)?),
        )
    }
}

/// Two polynomials, from their modulus and then as many coefficients for each.
fn residue_pair(input: &[Integer]) -> Result<[ResiduePoly; 2]> {
    let ring = ResidueRing::new(&input[0])?;
    let (f, g) = input[1..].split_at(input.len() / 2);
    Ok([ResiduePoly::new(&ring, f)?, ResiduePoly::new(&ring, g)?])
}
