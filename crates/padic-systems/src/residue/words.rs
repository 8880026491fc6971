//! Polynomials and ranks modulo a prime below 2^32, without big integers.

use crate::{local::matrix::Jacobian, multi::MultiPoly};

/// A prime whose products, with one more residue added, fit a word.
#[derive(Clone, Copy, Debug)]
pub struct SmallPrime(pub u32);

impl SmallPrime {
    /// a·b + c.
    #[inline]
    pub fn mul_add(self, a: u32, b: u32, c: u32) -> u32 {
        ((u64::from(a) * u64::from(b) + u64::from(c)) % u64::from(self.0)) as u32
    }

    #[inline]
    pub fn pow(self, base: u32, exponent: u64) -> u32 {
        let Some(top) = exponent.checked_ilog2() else { return 1 };
        (0..top).rev().fold(base, |power, bit| {
            let square = self.mul_add(power, power, 0);
            if exponent >> bit & 1 == 1 { self.mul_add(square, base, 0) } else { square }
        })
    }

    /// The least exponent that gives the same function.
    pub fn folded(self, exponent: u64) -> u64 {
        exponent.checked_sub(1).map_or(0, |less| less % u64::from(self.0 - 1) + 1)
    }
}

/// A polynomial as a function modulo a small prime.
struct Function(Vec<(u32, Vec<(usize, u64)>)>);

impl Function {
    fn new(f: &MultiPoly, p: SmallPrime) -> Self {
        let terms = f.terms().iter().map(|(monomial, c)| (c.mod_u(p.0), monomial.powers()));
        let terms = terms.filter(|(c, _)| *c != 0);
        Self(
            terms.map(|(c, powers)| (c, powers.map(|(x, e)| (x, p.folded(e))).collect())).collect(),
        )
    }

    fn at(&self, point: &[u32], p: SmallPrime) -> u32 {
        self.0.iter().fold(0, |sum, (c, powers)| {
            let factors = powers.iter().map(|&(x, exponent)| p.pow(point[x], exponent));
            p.mul_add(factors.reduce(|a, b| p.mul_add(a, b, 0)).unwrap_or(1), *c, sum)
        })
    }
}

/// Tells at which points a Jacobian has full rank.
pub struct RankTest {
    p: SmallPrime,
    entries: Vec<Vec<Function>>,
    rows: Vec<Vec<u32>>,
}

impl RankTest {
    pub fn new(jacobian: &Jacobian, p: SmallPrime) -> Self {
        let functions = |row: &Vec<MultiPoly>| row.iter().map(|f| Function::new(f, p)).collect();
        let entries = Vec::from_iter(jacobian.rows().iter().map(functions));
        Self { p, rows: vec![Vec::new(); entries.len()], entries }
    }

    /// The answer, and the steps that it took.
    pub fn is_full_at(&mut self, point: &[u32]) -> (bool, u64) {
        let (p, mut steps) = (self.p, 1);
        let mut value = |f: &Function| {
            steps += (self.entries.len() + 2 * f.0.len()) as u64;
            f.at(point, p)
        };
        if let [gradient] = &self.entries[..] {
            return (gradient.iter().any(|f| value(f) != 0), steps);
        }
        for (row, entries) in self.rows.iter_mut().zip(&self.entries) {
            row.clear();
            row.extend(entries.iter().map(&mut value));
        }
        for i in 1..=self.rows.len() {
            let (above, below) = self.rows.split_at_mut(i);
            let row = &above[i - 1];
            let Some(pivot) = row.iter().position(|&entry| entry != 0) else {
                return (false, steps);
            };
            for other in below.iter_mut().filter(|other| other[pivot] != 0) {
                let factor = p.0 - other[pivot];
                for (entry, &upper) in other.iter_mut().zip(row) {
                    *entry = p.mul_add(*entry, row[pivot], p.mul_add(factor, upper, 0));
                }
            }
        }
        (true, steps)
    }
}
