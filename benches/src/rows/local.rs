//! Polynomials to factor over Q_p, most of them after Guàrdia, Nart and Pauli's test families.

use std::fmt;

use primepower::{IntPoly, Integer, Result};

use super::classical::cyclotomic;
use crate::{Rng, monic};

#[derive(Clone, Copy, Debug)]
pub enum Local {
    /// Of this degree, with coefficients of six decimal digits.
    Dense(usize),
    /// Of this degree, with short coefficients, and a power of x modulo p.
    Nilpotent(usize),
    /// The [`tower`] of this level.
    Tower(usize),
    /// Three totally ramified factors of this degree, each very near to a binomial.
    NearBinomials(usize),
    /// Six factors of degree 6, in two groups that part only at about a third of these digits.
    SixFactors(usize),
    /// Φ_n for an n that is a power of p times a small number.
    WildCyclotomic,
    /// Its roots are the sums ±√2 ± √3 ± … over this many primes.
    SwinnertonDyer(usize),
}

impl Local {
    pub fn draw(self, p: &Integer, rng: &mut Rng) -> Result<IntPoly> {
        let read = |text: String| text.replace('p', &p.to_string()).parse::<IntPoly>();
        Ok(match self {
            Self::Dense(degree) => {
                IntPoly::from_coefficients(monic(degree, &1_000_000.into(), rng))
            }
            Self::Nilpotent(degree) => {
                let mut f = monic(degree, &64.into(), rng);
                f[..degree].iter_mut().for_each(|c| *c *= p);
                IntPoly::from_coefficients(f)
            }
            Self::Tower(level) => tower(p, level)?,
            Self::NearBinomials(n) => {
                let is_prime_to_degree = |k: &usize| Integer::from(*k).gcd(&n.into()) == 1;
                let k = (rng.usize(3..3 * n)..).find(is_prime_to_degree).unwrap_or(1);
                let binomials = [0, 2, 4].map(|shift| format!("((x + {shift})^{n} + 2 * p^{k})"));
                read(format!("{} + 2 * p^{}", binomials.concat(), 3 * n * k))?
            }
            Self::SixFactors(digits) => read(format!(
                "((x^6 + 4 * p * x^3 + 3 * p^2 * x^2 + 4 * p^2)^2 + p^6)^3 + p^{digits}"
            ))?,
            Self::WildCyclotomic => {
                let p = p.to_usize_wrapping();
                let power = std::iter::successors(Some(p), |q| Some(q * p)).find(|&q| q > 20);
                let rest = (rng.usize(4..=20)..).find(|n| n % p != 0);
                IntPoly::from_coefficients(cyclotomic(power.unwrap_or(p) * rest.unwrap_or(1))?)
            }
            Self::SwinnertonDyer(count) => swinnerton_dyer(count)?,
        })
    }
}

/// A polynomial that is irreducible over Q_p, with one key for each `level` from 1 to 8. The degrees
/// are 2, 4, 12, 36, 72, 144, 432 and 864.
pub fn tower(p: &Integer, level: usize) -> Result<IntPoly> {
    /// Each key is a power of the last, plus 1 or p − 1 times a power of p and some earlier keys.
    const STEPS: [(u32, bool, u32, &[usize]); 8] = [
        (2, false, 1, &[]),
        (2, true, 3, &[0]),
        (3, false, 11, &[]),
        (3, false, 29, &[0, 2]),
        (2, true, 42, &[0, 1, 3, 3]),
        (2, false, 88, &[0, 3, 4]),
        (3, false, 295, &[2, 4, 5]),
        (2, true, 632, &[0, 1, 2, 2, 3, 3, 6]),
    ];
    let mut keys = vec![IntPoly::x()];
    for (below, &(exponent, is_top_digit, digits, factors)) in STEPS[..level].iter().enumerate() {
        let digit = IntPoly::constant(if is_top_digit { Integer::from(p - 1) } else { 1.into() });
        let scale = IntPoly::constant(p).pow(digits)? * digit;
        let term = factors.iter().fold(scale, |term, &i| term * &keys[i]);
        keys.push(keys[below].pow(exponent)? + term);
    }
    Ok(keys.swap_remove(level))
}

fn swinnerton_dyer(count: usize) -> Result<IntPoly> {
    let primes = std::iter::successors(Some(Integer::from(2)), |q| Some(q.clone().next_prime()));
    let (x, mut f) = (IntPoly::x(), IntPoly::x());
    for q in primes.take(count).map(IntPoly::constant) {
        // f(x + √q) = a + b·√q, by Horner's rule, and its norm is the next f.
        let (mut a, mut b) = (IntPoly::zero(), IntPoly::zero());
        for c in f.coefficients()?.into_iter().rev() {
            (a, b) = (&a * &x + &b * &q + IntPoly::constant(c), &b * &x + &a);
        }
        f = &a * &a - &b * &b * &q;
    }
    Ok(f)
}

impl fmt::Display for Local {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Dense(d) => write!(f, "degree {d}"),
            Self::Nilpotent(d) => write!(f, "x^{d} modulo p"),
            Self::Tower(level) => write!(f, "tower of {level} keys"),
            Self::NearBinomials(d) => write!(f, "three near binomials of degree {d}"),
            Self::SixFactors(_) => write!(f, "six close factors of degree 6"),
            Self::WildCyclotomic => write!(f, "wildly ramified Φ_n"),
            Self::SwinnertonDyer(count) => write!(f, "Swinnerton-Dyer of degree {}", 1 << count),
        }
    }
}
