//! Linear systems that have a solution.

use std::fmt;

use primepower::{Integer, LinearSolutions, Result};

use super::classical::semiprime;
use crate::{Rng, below};

#[derive(Clone, Copy, Debug)]
pub struct Linear {
    pub modulus: Modulus,
    pub equations: usize,
    pub unknowns: usize,
}

#[derive(Clone, Copy, Debug)]
pub enum Modulus {
    PowerOfTwo(u32),
    /// A product of two primes, of about this many bits.
    Rsa(u32),
    /// The factorial of this number, so that few entries are units.
    Factorial(u32),
}

/// A·x ≡ b (mod n).
#[derive(Debug)]
pub struct LinearProblem {
    n: Integer,
    /// Each row of A, followed by its entry of b.
    rows: Vec<Vec<Integer>>,
}

impl Linear {
    pub const fn new(modulus: Modulus, equations: usize, unknowns: usize) -> Self {
        Self { modulus, equations, unknowns }
    }

    /// The modulus and the number of unknowns, then each row with its right side.
    pub fn draw(self, rng: &mut Rng) -> Vec<Integer> {
        let n = match self.modulus {
            Modulus::PowerOfTwo(bits) => Integer::from(1) << bits,
            Modulus::Rsa(bits) => semiprime(bits, rng),
            Modulus::Factorial(last) => Integer::factorial(last).into(),
        };
        let mut vector = || Vec::from_iter((0..self.unknowns).map(|_| below(&n, rng)));
        let (solution, mut numbers) = (vector(), vec![n.clone(), self.unknowns.into()]);
        for _ in 0..self.equations {
            let row = vector();
            let right = row.iter().zip(&solution).map(|(a, x)| a * x).sum::<Integer>() % &n;
            numbers.extend(row.into_iter().chain([right]));
        }
        numbers
    }
}

impl LinearProblem {
    /// From the numbers that [`Linear::draw`] gives.
    pub fn new(numbers: &[Integer]) -> Self {
        let rows = numbers[2..].chunks(numbers[1].to_usize_wrapping() + 1);
        Self { n: numbers[0].clone(), rows: rows.map(<[Integer]>::to_vec).collect() }
    }

    /// Finds a solution and every generator of the kernel, and gives the bits of the count.
    pub fn solve(&self) -> Result<usize> {
        let rows = self.rows.iter().filter_map(|row| row.split_last());
        let (right, left): (Vec<_>, Vec<_>) = rows.unzip();
        let solutions = LinearSolutions::from_matrix(left, right, &self.n)?;
        std::hint::black_box(Vec::from_iter(solutions.kernel()));
        Ok(solutions.count().significant_bits() as usize)
    }
}

impl fmt::Display for Linear {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} equations in {} unknowns modulo ", self.equations, self.unknowns)?;
        match self.modulus {
            Modulus::PowerOfTwo(bits) => write!(f, "2^{bits}"),
            Modulus::Rsa(bits) => write!(f, "two primes of {} bits", bits / 2),
            Modulus::Factorial(last) => write!(f, "{last}!"),
        }
    }
}
