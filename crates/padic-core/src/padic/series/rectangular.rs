//! Series of N terms in about 2√N long products, by rectangular splitting.
//!
//! The terms are cut into rows. Within a row, words multiply the first few powers of y, and Horner's
//! rule in the next power joins the rows.

use std::ops::Range;

use super::harmonic::Harmonic;
use crate::{
    Result, Stage,
    base::checkpoint,
    ring::{IntegerRing, KeptRing, PowerRing, Powers, Vector},
};

/// Later rows need fewer digits. They share this many precisions, since each has a ring to prepare.
const TIERS: u64 = 4;
/// The most consecutive numbers whose product fits a word.
const FACTORS_IN_A_WORD: u64 = 20;

/// A sum that takes its terms from the last to the first.
struct Rectangle<'a, Z: IntegerRing> {
    integers: &'a Z,
    /// 1, y, y² and so on, for one row.
    row: Vec<Z::Element>,
    /// The next power of y, in full and in the current ring.
    full_stride: Z::Element,
    stride: Z::Element,
    ring: KeptRing<'a>,
    plan: Plan,
    /// The sum so far is `sum` times `factor`, plus the `pending` columns times their weights.
    sum: Z::Element,
    factor: u64,
    pending: Range<usize>,
    weights: Vec<u64>,
}

/// The shape of a sum, and the precision that its rows need.
#[derive(Clone, Copy)]
struct Plan {
    terms: u64,
    width: u64,
    tiers: u64,
    /// The precision of the first row.
    digits: u64,
    valuation: u64,
    /// The denominators cost a digit for each so many terms, if they cost any.
    terms_per_loss: Option<u64>,
}

impl Plan {
    fn new(powers: &Powers, ring: &PowerRing, valuation: u64, terms: u64) -> Self {
        let tiers = match ring.get().len() {
            // In a radix each row can have its own.
            _ if powers.radix().is_some() => ring.digits(),
            // At the size of transforms, a shorter ring saves less than it costs to prepare.
            len if len >= powers.thresholds().long_division => 1,
            _ => (terms.isqrt() / 2).clamp(1, TIERS),
        };
        let rows = (terms + 1).isqrt();
        let width = (terms + 1).div_ceil(if tiers >= TIERS { rows + rows / 4 } else { rows });
        Self { terms, width, tiers, digits: ring.digits(), valuation, terms_per_loss: None }
    }

    /// The precision for the row of term j.
    fn digits_at(&self, j: u64) -> u64 {
        let first = j - j % self.width;
        let lost = self.terms_per_loss.map_or(0, |terms| first.div_ceil(terms));
        let needed = (self.digits + lost).saturating_sub(self.valuation * first).max(1);
        let tier = self.digits.div_ceil(self.tiers);
        needed.next_multiple_of(tier).min(self.digits)
    }
}

impl<'a, Z: IntegerRing> Rectangle<'a, Z> {
    /// An empty sum of the powers of y, all multiplied by `scale`.
    fn new(integers: &'a Z, plan: Plan, y: &Z::Element, scale: u64) -> Result<Self> {
        let powers = integers.powers();
        let full = powers.ring(plan.digits);
        let mut row = Vec::with_capacity(plan.width as usize + 1);
        row.extend([integers.one(), y.clone()]);
        for i in 2..=plan.width.min(plan.terms) as usize {
            checkpoint(Stage::Powering, i, plan.width as usize)?;
            row.push(integers.mul(&row[i / 2], &row[i - i / 2], &full));
        }
        let full_stride =
            row.drain(plan.width as usize..).next().unwrap_or_else(|| integers.zero());
        if scale > 1 {
            let coordinates = row.iter_mut().flat_map(Vector::coordinates_mut);
            coordinates.for_each(|c| full.accumulate(c, scale, std::iter::empty()));
        }
        let ring = powers.ring(plan.digits_at(plan.terms));
        let stride = full_stride.modulo(&ring);
        let (sum, weights) = (integers.zero(), vec![0; row.len()]);
        Ok(Self {
            integers,
            row,
            full_stride,
            stride,
            ring,
            plan,
            sum,
            factor: 1,
            pending: 0..0,
            weights,
        })
    }

    /// Adds weight·y^j, where j is one less than last time.
    #[inline]
    fn add_term(&mut self, j: u64, weight: u64) -> Result<()> {
        let column = (j % self.plan.width) as usize;
        self.weights[column] = weight;
        self.pending = column..self.pending.end.max(column + 1);
        if column == 0 && j > 0 { self.enter_row(j - 1) } else { Ok(()) }
    }

    /// Takes in the pending terms, which in a radix share one pass of carries.
    fn settle(&mut self) {
        let (factor, pending) =
            (std::mem::replace(&mut self.factor, 1), std::mem::take(&mut self.pending));
        if factor > 1 || !pending.is_empty() {
            for (i, sum) in self.sum.coordinates_mut().iter_mut().enumerate() {
                let term =
                    |column: usize| (&self.row[column].coordinates()[i], self.weights[column]);
                self.ring.accumulate(sum, factor, pending.clone().map(term));
            }
        }
    }

    /// Moves down to the row that ends with term j.
    fn enter_row(&mut self, j: u64) -> Result<()> {
        checkpoint(Stage::Enumeration, (self.plan.terms - j) as usize, self.plan.terms as usize)?;
        self.settle();
        let (powers, digits) = (self.integers.powers(), self.plan.digits_at(j));
        if digits != self.ring.digits() {
            self.ring = powers.ring(digits);
            self.stride = self.full_stride.modulo(&self.ring);
        }
        if digits < self.plan.digits && powers.radix().is_none() {
            self.sum = self.sum.modulo(&self.ring);
        }
        self.sum = self.integers.reduce_product(&self.sum, &self.stride, &self.ring);
        Ok(())
    }

    fn divide(&mut self, divisor: u64) {
        self.settle();
        self.integers.powers().divide_each_by_word(self.sum.coordinates_mut(), divisor, &self.ring);
    }
}

/// p^guard times the sum of y^j/j up to j = `terms`, which is −log(1 − y).
pub fn minus_log<Z: IntegerRing>(
    integers: &Z,
    ring: &PowerRing,
    y: &Z::Element,
    valuation: u64,
    terms: u64,
    guard: u64,
) -> Result<Z::Element> {
    let powers = integers.powers();
    let harmonic = Harmonic::new(powers, terms, guard);
    let mut series = Rectangle::new(integers, Plan::new(powers, ring, valuation, terms), y, 1)?;
    for group in harmonic.groups(1..terms + 1) {
        series.factor = group.denominator;
        for j in group.terms.clone().rev() {
            series.add_term(j, harmonic.weight(&group, j))?;
        }
        series.divide(group.denominator);
    }
    series.factor = harmonic.rescale;
    series.settle();
    Ok(series.sum.modulo(ring))
}

/// The sum of y^j/j! up to j = `terms`, modulo p^digits.
pub fn exp<Z: IntegerRing>(
    integers: &Z,
    y: &Z::Element,
    valuation: u64,
    terms: u64,
    digits: u64,
) -> Result<Z::Element> {
    let powers = integers.powers();
    let ring = powers.ring(digits);
    let (mut plan, guard) =
        (Plan::new(powers, &ring, valuation, terms), powers.logarithm_of(terms));
    let mut scale = 1;
    if let Some(p) = powers.word().filter(|&p| p <= terms) {
        // The scale keeps every partial sum an integer. The other digits make up for the divisions
        // that come before the powers of y which repay them.
        scale = p.pow(guard as u32);
        plan.digits += guard + (plan.width + FACTORS_IN_A_WORD).div_ceil(p - 1);
        plan.terms_per_loss = Some(p - 1);
    }
    let mut series = Rectangle::new(integers, plan, y, scale)?;
    // Horner's rule divides by each j in turn, which is put off until the divisor fills a word.
    let mut divisor = 1u64;
    for j in (1..=terms).rev() {
        series.add_term(j, divisor)?;
        divisor = divisor.checked_mul(j).unwrap_or_else(|| {
            series.divide(divisor);
            j
        });
    }
    series.add_term(0, divisor)?;
    series.divide(divisor);
    Ok(series.sum.shifted_down(guard, powers).modulo(&ring))
}
