//! The zeros modulo a small prime, one variable after another.
//!
//! An equation closes at its last variable, where it has become a polynomial in that alone. Only its
//! roots are tried there, so a plane curve takes p root findings and not p² evaluations.

use std::collections::{BTreeMap, BTreeSet};

use ffpoly::{Field, Poly};
use padic_core::{Limit, Prime};

use super::words::SmallPrime;
use crate::{
    Cause, Result,
    effort::Meter,
    multi::{Monomial, MultiPoly},
    thresholds::ROOT_FINDING_STEPS,
};

/// A term of the equations that are still open: its place among their coefficients, and its exponent
/// in the variable at hand.
type Entry = (usize, u64);

/// What happens when one variable gets its value.
struct Level {
    variable: usize,
    /// The equations that close here.
    closing: Vec<Vec<Entry>>,
    /// For each coefficient of the next level, the terms that add up to it.
    sums: Vec<Vec<Entry>>,
    /// The steps for each value.
    steps: u64,
}

/// A plan for going through the zeros of a system.
pub struct Search {
    p: SmallPrime,
    prime: Prime,
    coefficients: Vec<u32>,
    levels: Vec<Level>,
    /// Whether an equation is a nonzero constant.
    is_hopeless: bool,
}

impl Search {
    /// The plan for polynomials in the variables 0..variables, if p is below 2^32.
    pub fn new(polys: &[MultiPoly], variables: usize, prime: &Prime) -> Option<Self> {
        let p = SmallPrime(prime.value().to_u32()?);
        let folded = |f: &MultiPoly| {
            let terms = f.terms().iter().map(|(m, c)| (m.lowered(|_, e| p.folded(e)), c.clone()));
            MultiPoly::from_terms(terms).reduced(prime.value())
        };
        let polys = Vec::from_iter(polys.iter().map(folded).filter(|f| !f.is_zero()));
        let is_hopeless = polys.iter().any(|f| f.degree() == 0);
        let coefficients =
            polys.iter().flat_map(|f| f.terms()).map(|(_, c)| c.mod_u(p.0)).collect();

        let monomials = |f: &MultiPoly| f.terms().iter().map(|(m, _)| m.clone()).collect();
        let mut open = Vec::from_iter(polys.iter().map(monomials));
        let levels =
            order(&polys, variables).into_iter().map(|x| Level::new(x, &mut open)).collect();
        Some(Self { p, prime: prime.clone(), coefficients, levels, is_hopeless })
    }

    pub fn modulus(&self) -> SmallPrime {
        self.p
    }

    /// The steps that a run takes if each equation holds at one point in p.
    pub fn expected_steps(&self) -> u64 {
        let (p, mut points, mut steps) = (f64::from(self.p.0), 1.0, 0.0);
        for level in self.levels.iter().filter(|_| !self.is_hopeless) {
            steps += points * level.closing.first().map_or(0, |f| self.root_steps(f).0) as f64;
            points = (points * p.powi(1 - level.closing.len() as i32)).max(1.0);
            steps += points * level.steps as f64;
        }
        steps as u64
    }

    /// Calls `visit` with each zero.
    pub fn run(
        &self,
        meter: &mut Meter,
        visit: &mut dyn FnMut(&[u32], &mut Meter) -> Result<()>,
    ) -> Result<()> {
        let (p, depth) = (self.p, self.levels.len());
        let mut point = vec![0; depth];
        if self.is_hopeless {
            return Ok(());
        } else if depth == 0 {
            return visit(&point, meter);
        }
        let mut field = None;
        let mut coefficients = vec![Vec::new(); depth + 1];
        coefficients[0].clone_from(&self.coefficients);
        let mut untried =
            vec![self.candidates(&self.levels[0], &coefficients[0], &mut field, meter)?];
        while let Some(values) = untried.last_mut() {
            let Some(value) = values.next() else {
                untried.pop();
                continue;
            };
            let at = untried.len() - 1;
            let level = &self.levels[at];
            meter.spend(level.steps, Cause::Search)?;
            let (done, ahead) = coefficients.split_at_mut(at + 1);
            let evaluate = |f: &Vec<Entry>| evaluate(f, &done[at], value, p);
            if level.closing.iter().any(|f| evaluate(f) != 0) {
                continue;
            }
            point[level.variable] = value;
            let Some(next) = self.levels.get(at + 1) else {
                visit(&point, meter)?;
                continue;
            };
            ahead[0].clear();
            ahead[0].extend(level.sums.iter().map(evaluate));
            untried.push(self.candidates(next, &ahead[0], &mut field, meter)?);
        }
        Ok(())
    }

    /// The steps of finding the roots of a closing equation, and whether that is by trial.
    fn root_steps(&self, f: &[Entry]) -> (u64, bool) {
        let degree = f.iter().map(|&(_, exponent)| exponent).max().unwrap_or(0);
        let (bits, trial) = (u64::from(self.p.0.ilog2()), u64::from(self.p.0) * f.len() as u64);
        let solving = match degree {
            0 | 1 => 2 * bits,
            _ if degree > Limit::Degree.maximum() => u64::MAX,
            _ => ROOT_FINDING_STEPS * degree * u64::from(degree.ilog2()) * (bits + 8),
        };
        (trial.min(solving), trial <= solving)
    }

    /// Values of a level's variable, among which are all that close its equations.
    fn candidates(
        &self,
        level: &Level,
        coefficients: &[u32],
        field: &mut Option<Field>,
        meter: &mut Meter,
    ) -> Result<Candidates> {
        let p = self.p;
        let is_nonzero = |f: &&Vec<Entry>| f.iter().any(|&(place, _)| coefficients[place] != 0);
        let Some(f) = level.closing.iter().find(is_nonzero) else { return Ok(Candidates::all(p)) };
        let (steps, is_by_trial) = self.root_steps(f);
        if is_by_trial {
            return Ok(Candidates::all(p));
        }
        meter.spend(steps, Cause::Search)?;
        let mut dense = Vec::new();
        for &(place, exponent) in f.iter().filter(|&&(place, _)| coefficients[place] != 0) {
            dense.resize(dense.len().max(exponent as usize + 1), 0);
            dense[exponent as usize] = coefficients[place];
        }
        let roots = match dense[..] {
            [] | [_] => Vec::new(),
            [b, a] => vec![p.mul_add(p.0 - b, p.pow(a, u64::from(p.0) - 2), 0)],
            _ => {
                let field = field.get_or_insert_with(|| Field::from(&self.prime));
                let roots = Poly::new(field, dense)?.roots()?;
                roots.iter().map(|(root, _)| root.to_integer().to_u32_wrapping()).collect()
            }
        };
        Ok(Candidates((0..0).chain(roots)))
    }
}

/// Every residue, or a list of roots.
struct Candidates(std::iter::Chain<std::ops::Range<u32>, std::vec::IntoIter<u32>>);

impl Candidates {
    fn all(p: SmallPrime) -> Self {
        Self((0..p.0).chain(Vec::new()))
    }

    fn next(&mut self) -> Option<u32> {
        self.0.next()
    }
}

#[inline]
fn evaluate(f: &[Entry], coefficients: &[u32], value: u32, p: SmallPrime) -> u32 {
    f.iter().fold(0, |sum, &(place, e)| p.mul_add(coefficients[place], p.pow(value, e), sum))
}

impl Level {
    /// The level of a variable. It takes the variable out of the monomials of the open equations.
    fn new(variable: usize, open: &mut Vec<Vec<Monomial>>) -> Self {
        let mut level = Self { variable, closing: Vec::new(), sums: Vec::new(), steps: 1 };
        let mut places = 0..;
        open.retain_mut(|monomials| {
            let mut sums: BTreeMap<Monomial, Vec<Entry>> = BTreeMap::new();
            for (monomial, place) in monomials.iter().zip(&mut places) {
                let sum = sums.entry(monomial.with_exponent(variable, 0)).or_default();
                sum.push((place, monomial.exponent(variable)));
            }
            *monomials = sums.keys().cloned().collect();
            let stays_open = monomials.iter().any(|monomial| !monomial.is_one());
            (if stays_open { &mut level.sums } else { &mut level.closing })
                .extend(sums.into_values());
            stays_open
        });
        level.closing.sort_by_key(|f| f.iter().map(|&(_, exponent)| exponent).max());
        level.steps += level.sums.iter().chain(level.closing.first()).flatten().count() as u64;
        level
    }
}

/// An order of the variables in which equations close early, each at a variable of low degree.
fn order(polys: &[MultiPoly], variables: usize) -> Vec<usize> {
    let mut waiting = Vec::from_iter(polys.iter().map(|f| (f, f.variables())));
    let mut unplaced = BTreeSet::from_iter(0..variables);
    let mut order = Vec::with_capacity(variables);
    while let Some(nearest) = (0..waiting.len()).min_by_key(|&i| waiting[i].1.len()) {
        let (f, mut own) = waiting.swap_remove(nearest);
        own.sort_by_cached_key(|&x| std::cmp::Reverse(f.degree_in(x)));
        order.extend(own.into_iter().filter(|x| unplaced.remove(x)));
        waiting.iter_mut().for_each(|(_, rest)| rest.retain(|x| unplaced.contains(x)));
    }
    order.extend(unplaced);
    order
}
