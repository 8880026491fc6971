//! Distinct-degree factoring: x^(q^i) − x^(q^j) holds the irreducibles whose degree divides i − j.

use std::{collections::VecDeque, ops::Range};

use padic_core::{
    Result, Stage,
    internal::base::{bits, checkpoint, parallel},
};

use super::{
    discriminant::has_odd_factor_count, frobenius::Frobenius, gcd::gcd, polys::FieldPolys,
};
use crate::{
    algorithm::{
        composition::Composer,
        division::quotient,
        reducer::{Multiplier, Reducer},
    },
    dense::Dense,
    thresholds::{MULTIPLIER_WORDS, TABLE_WORDS},
};

/// A giant step costs about √n products, and a baby step this many for each bit of q.
const PRODUCTS_PER_BIT: usize = 3;
/// A gcd costs some dozens of products. So one covers this many times √n degrees, as a fraction.
const DEGREES_PER_GCD: (usize, usize) = (5, 2);
/// Factors turn up early and shorten the search, so only this share of the giant steps is expected.
const EXPECTED_GIANTS: (usize, usize) = (3, 4);
/// Moving to a smaller modulus costs about this many products for each baby step.
const PRODUCTS_TO_MOVE: usize = 6;
/// The parity of the number of factors costs a gcd, so it is found only if it may save this many
/// products.
const PRODUCTS_FOR_PARITY: usize = 48;
/// Threads share an interval in runs of at most this many products. Each run costs one more, but a
/// thread that is ahead can take over short ones.
const LONGEST_RUN: usize = 24;

/// Products of irreducible factors, each with the degree that they share, by increasing degree.
pub type Parts = Vec<(Dense, usize)>;

/// What is left of a square-free polynomial, and what has been split off it.
struct Sieve<'a> {
    field: &'a FieldPolys,
    rest: Dense,
    /// Whether the rest has an odd number of irreducible factors, if that is known.
    is_odd: Option<bool>,
    parts: Parts,
}

impl<'a> Sieve<'a> {
    fn new(field: &'a FieldPolys, f: Dense) -> Self {
        Self { field, rest: f, is_odd: None, parts: Vec::new() }
    }

    /// If the rest splits, it has a factor of at most this degree.
    fn last_degree(&self) -> usize {
        self.rest.degree() / if self.is_odd == Some(true) { 3 } else { 2 }
    }

    /// Finds the parity if that may cut short a search of these degrees, or of those after them.
    fn foresee(&mut self, degrees: Range<usize>) -> Result<()> {
        let (third, half) = (self.rest.degree() / 3, self.rest.degree() / 2);
        let repays = degrees.end > third && half > third.max(degrees.start) + PRODUCTS_FOR_PARITY;
        if repays && self.is_odd.is_none() && self.field.order().is_odd() {
            self.is_odd = Some(has_odd_factor_count(self.field, &self.rest)?);
        }
        Ok(())
    }

    /// Whether the rest may still split, when it has no factor of a degree below `least`.
    fn may_split(&self, least: usize) -> bool {
        self.last_degree() >= least
    }

    /// Takes out what the rest has in common with `a`.
    fn take(&mut self, a: Dense) -> Option<Dense> {
        let common = gcd(self.field, a, self.rest.clone());
        (common.degree() > 0).then(|| {
            (self.rest, self.is_odd) = (quotient(self.field, &self.rest, &common), None);
            common
        })
    }

    /// Takes out the factors of one degree d, given x^(q^d), when none of a divisor of d is left.
    fn take_degree(&mut self, power: &Dense, x: &Dense, degree: usize) {
        let part = self.take(self.field.sub(power.clone(), x));
        self.parts.extend(part.map(|part| (part, degree)));
    }

    /// Ends with a rest that is irreducible or 1.
    fn finish(mut self) -> Parts {
        let degree = self.rest.degree();
        self.parts.extend((degree > 0).then_some((self.rest, degree)));
        self.parts
    }
}

/// The classical method, with one gcd for each degree.
pub fn one_by_one(map: Frobenius) -> Result<Parts> {
    one_by_one_from(map, (1, map.image.clone()), map.f.degree() / 2)
}

/// The same from some d and x^(q^d) on, when f has no factor of a lower degree.
fn one_by_one_from(
    map: Frobenius,
    (mut degree, mut power): (usize, Dense),
    expected: usize,
) -> Result<Parts> {
    let (mut sieve, x) = (Sieve::new(map.field, map.f.poly().clone()), map.field.monomial(1));
    sieve.take_degree(&power, &x, degree);
    if sieve.may_split(degree + 1) {
        let stepping = map.stepping(expected.min(sieve.rest.degree() / 2 - degree))?;
        while sieve.may_split(degree + 1) {
            checkpoint(Stage::Splitting, degree, map.f.degree() / 2)?;
            (degree, power) = (degree + 1, stepping.apply(&power)?);
            sieve.take_degree(&power, &x, degree);
        }
    }
    Ok(sieve.finish())
}

/// Kaltofen and Shoup's method: each giant step x^(q^(j·l)) is tried against l baby steps at once.
pub fn by_intervals(map: Frobenius) -> Result<Parts> {
    let (field, n) = (map.field, map.f.degree());
    // In a small field a baby step is a few squarings, far cheaper than a giant one.
    let cheapness = (n.isqrt() / (PRODUCTS_PER_BIT * bits(field.order()) as usize)).max(1);
    let stride = (n * cheapness / 2).isqrt().clamp(1, field.fitting(TABLE_WORDS, n));
    let mut babies = baby_steps(map, stride)?;
    if babies.last() == babies.first() {
        return Ok(by_divisors(field, map.f.poly(), &babies));
    }
    let batch_len = (n.isqrt() * DEGREES_PER_GCD.0 / DEGREES_PER_GCD.1 / stride).max(1);

    let mut sieve = Sieve::new(field, map.f.poly().clone());
    // The giant step x^(q^done), and those after it that are known.
    let (mut giants, mut done) = (VecDeque::from([babies[0].clone()]), 0);
    while sieve.may_split(done + 1) {
        let steps = Steps::new(field, sieve.rest.clone(), &mut babies, done)?;
        giants = giants.into_iter().map(|giant| steps.f.reduce(field, giant)).collect();
        let large = field.is_large(steps.f.degree());
        while sieve.may_split(done + 1) && !steps.is_stale(sieve.rest.degree(), done) {
            checkpoint(Stage::Splitting, done, n / 2)?;
            // Several intervals share one gcd with the whole polynomial.
            let left = (sieve.last_degree() - done).div_ceil(stride);
            let count = left.min(batch_len);
            steps.advance(&mut giants, count);
            let products: Vec<_> =
                parallel::map(large, giants.range(1..=count), |giant| steps.interval(giant));
            let starts = (done..).step_by(stride).zip(giants.drain(..count));
            let batch = starts
                .zip(products)
                .map(|((after, start), product)| Interval { after, start, product })
                .collect();
            done += count * stride;
            // A gcd keeps one thread busy, so a second works ahead, though that may be in vain.
            let ahead = if parallel::spreads(large) { (left - count).min(batch_len) } else { 0 };
            let (sifted, ()) = parallel::join(
                large,
                || sift(&mut sieve, &steps, batch, &babies[1]),
                || steps.advance(&mut giants, ahead),
            );
            sifted?;
            sieve.foresee(done..done + batch_len * stride)?;
        }
    }
    Ok(sieve.finish())
}

/// x^(q^i) for i from 0 to `last`, or until it comes back to x.
fn baby_steps(map: Frobenius, last: usize) -> Result<Vec<Dense>> {
    let mut babies = vec![map.f.reduce(map.field, map.field.monomial(1)), map.image.clone()];
    let mut stepping = None;
    while babies.len() <= last && babies.last() != babies.first() {
        checkpoint(Stage::Splitting, 0, map.f.degree() / 2)?;
        let stepping = match &stepping {
            Some(built) => built,
            None => stepping.insert(map.stepping(last)?),
        };
        babies.push(stepping.apply(&babies[babies.len() - 1])?);
    }
    Ok(babies)
}

/// The parts when the last of the baby steps is x again, as it is for a cyclotomic polynomial. Every
/// degree then divides its index.
fn by_divisors(field: &FieldPolys, f: &Dense, babies: &[Dense]) -> Parts {
    let (mut sieve, period) = (Sieve::new(field, f.clone()), babies.len() - 1);
    for degree in (1..=period).filter(|&degree| period.is_multiple_of(degree)) {
        sieve.take_degree(&babies[degree], &babies[0], degree);
    }
    sieve.finish()
}

/// The degrees that follow `after`, as many as there are baby steps.
struct Interval {
    after: usize,
    /// x^(q^after).
    start: Dense,
    /// Divisible by the irreducibles of those degrees.
    product: Dense,
}

/// The baby steps and the giant stride, prepared for one modulus.
struct Steps<'a> {
    field: &'a FieldPolys,
    f: Reducer,
    babies: Vec<Multiplier>,
    stride: Composer,
    /// Whether there is room for the transforms of the baby steps.
    is_roomy: bool,
}

fn multiplier(field: &FieldPolys, f: &Reducer, is_roomy: bool, a: &Dense) -> Multiplier {
    if is_roomy { f.multiplier(field, a) } else { Multiplier::Plain(a.clone()) }
}

impl<'a> Steps<'a> {
    /// Reduces x^(q^i) for i = 0, …, l modulo what is left.
    fn new(field: &'a FieldPolys, rest: Dense, powers: &mut [Dense], done: usize) -> Result<Self> {
        let (n, count, f) = (rest.degree(), powers.len() - 1, Reducer::new(field, rest));
        let large = field.is_large(n);
        parallel::map::<_, _, ()>(large, &mut *powers, |power| {
            *power = f.reduce(field, std::mem::take(power))
        });
        let is_roomy = count <= field.fitting(MULTIPLIER_WORDS, n);
        let giants = (n / 2 - done) / count * EXPECTED_GIANTS.0 / EXPECTED_GIANTS.1;
        let (stride, babies) = parallel::join(
            large,
            || Composer::new(field, &f, &powers[count], n, giants),
            || parallel::map(large, &powers[..count], |baby| multiplier(field, &f, is_roomy, baby)),
        );
        Ok(Self { field, stride: stride?, f, babies, is_roomy })
    }

    /// Takes giant steps until `count` follow the first.
    fn advance(&self, giants: &mut VecDeque<Dense>, count: usize) {
        for last in giants.len() - 1..count {
            giants.push_back(self.stride.compose(self.field, &self.f, &giants[last]));
        }
    }

    /// Whether a modulus of the smaller degree `rest` would save more than it costs to set up.
    fn is_stale(&self, rest: usize, done: usize) -> bool {
        let (n, products_left) = (self.f.degree() as u64, (rest / 2 - done) as u64);
        products_left * (n - rest as u64) / n > (PRODUCTS_TO_MOVE * self.babies.len()) as u64
    }

    /// The product of the differences between a giant step and each baby step.
    fn interval(&self, giant: &Dense) -> Dense {
        let Self { field, f, babies, .. } = self;
        let giant = multiplier(field, f, self.is_roomy, giant);
        let times = |product, baby| f.mul_by(field, &product, &f.difference(field, &giant, baby));
        let large = field.is_large(f.degree());
        let run_len = if large { babies.len().div_ceil(2).min(LONGEST_RUN) } else { babies.len() };
        let runs = parallel::ranges(babies.len(), run_len);
        let products: Vec<_> =
            parallel::map(large, runs, |run| babies[run].iter().fold(field.one(), times));
        products.into_iter().reduce(|a, b| f.mul(field, &a, &b)).unwrap_or_default()
    }
}

/// Takes the factors that belong to the intervals out of the sieve, and sorts them by degree.
fn sift(sieve: &mut Sieve, steps: &Steps, batch: Vec<Interval>, image: &Dense) -> Result<()> {
    let (field, products) = (sieve.field, batch.iter().map(|interval| interval.product.clone()));
    let all = products.reduce(|all, product| steps.f.mul(field, &all, &product));
    let Some(found) = all.and_then(|all| sieve.take(all)) else { return Ok(()) };
    let mut found = Sieve::new(field, found);
    for Interval { after, start, product } in batch {
        if !found.may_split(after + 1) {
            break;
        }
        let Some(inside) = found.take(product) else { continue };
        let degree = inside.degree();
        if degree < 2 * (after + 1) {
            found.parts.push((inside, degree));
            continue;
        }
        // Stepping again modulo so short a factor is quicker than reducing the baby steps.
        let f = Reducer::new(field, inside);
        let image = f.reduce(field, image.clone());
        let start = if after == 0 { (1, image.clone()) } else { (after, f.reduce(field, start)) };
        let expected = (degree / 2 - after).min(steps.babies.len());
        found.parts.extend(one_by_one_from(Frobenius::new(field, &f, &image), start, expected)?);
    }
    sieve.parts.extend(found.finish());
    Ok(())
}
