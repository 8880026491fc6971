//! Products in which each coefficient has exactly the precision that its terms give it.
//!
//! The digits come from one product of residues, and the precisions from the valuations alone.

use ffpoly::internal::Polys;
use padic_core::{
    Limit, Padic, Prime, Result, Stage,
    internal::{
        base::{bits, checkpoint, within},
        padic::Span,
        ring::{checked_power, power},
    },
};
use rug::Integer;

use super::{
    min_plus::Row,
    thresholds::{FEW_TERMS, PAIR_OVERHEAD, PAIRS_PER_PLACE},
    value::span,
};

/// The products of numbers between two reports of progress.
const PAIRS_PER_REPORT: usize = 1 << 10;

/// A coefficient that is not the exact zero.
struct Term<'a> {
    exponent: usize,
    span: Span,
    value: &'a Padic,
}

fn terms(f: &[Padic]) -> Vec<Term<'_>> {
    let term = |(exponent, value)| Some(Term { exponent, span: span(value)?, value });
    f.iter().enumerate().filter_map(term).collect()
}

/// The product of two lists of coefficients.
pub fn product(p: &Prime, f: &[Padic], g: &[Padic]) -> Result<Vec<Padic>> {
    let (a, b) = (terms(f), terms(g));
    let len = (f.len() + g.len()).saturating_sub(1);
    let most_digits = |terms: &[Term]| terms.iter().map(|term| term.span.digits).max().unwrap_or(0);
    let size = u128::from(most_digits(&a).min(most_digits(&b)) * bits(p.value()));
    within(Limit::Size, size * (len as u128).min(a.len() as u128 * b.len() as u128))?;
    let mut sum = vec![Padic::zero(p); len];
    add_product(p, &mut sum, &a, &b)?;
    Ok(sum)
}

fn add_product(p: &Prime, sum: &mut [Padic], a: &[Term], b: &[Term]) -> Result<()> {
    if a.len() < b.len() {
        return add_product(p, sum, b, a);
    } else if b.len() <= FEW_TERMS {
        return add_pairs(sum, a, b);
    }
    let grid = Grid::new(a, b);
    let places = (grid.place(a, a.len() - 1) + grid.place(b, b.len() - 1) + 1) as u128;
    let pairs = a.len() as u128 * b.len() as u128;
    if places * PAIRS_PER_PLACE > pairs {
        return add_pairs(sum, a, b);
    }
    let [left, right] = [a, b].map(|terms| grid.lay(terms));
    let precisions = left.precisions_times(&right)?;
    let digits = precisions.iter().flatten().max().map_or(0, |&most| most.unsigned_abs());

    let cost = |digits: u128| digits * u128::from(bits(p.value())) + PAIR_OVERHEAD;
    let dense = places.saturating_mul(cost(digits));
    let fits = within(Limit::Size, dense).and(within(Limit::Precision, cost(digits))).is_ok();
    if !fits || dense * PAIRS_PER_PLACE > pairs * cost(mean_digits(a).min(mean_digits(b))) {
        // The valuations are too far apart for one modulus. Those of each half may not be.
        let (low, high) = a.split_at(a.len() / 2);
        checkpoint(Stage::Enumeration, a[0].exponent + b[0].exponent, sum.len())?;
        return [low, high].into_iter().try_for_each(|half| add_product(p, sum, half, b));
    }
    let ring = Polys::modulo(&checked_power(p, digits as u64)?);
    let [f, g] = [&left, &right].map(|laid| ring.reduction(&laid.integers(p, digits as i128)));
    let mut values = ring.numbers(&ring.mul(&f, &g)).into_iter();
    for (place, precision) in precisions.into_iter().enumerate() {
        let value = values.next().unwrap_or_default();
        let Some(precision) = precision else { continue };
        let shift = left.base + right.base + grid.tilt * place as i128;
        within(Limit::Valuation, shift.unsigned_abs())?;
        sum[a[0].exponent + b[0].exponent + place * grid.stride] +=
            Padic::new(value, p, precision as i64)?.shift(shift as i64)?;
    }
    Ok(())
}

fn mean_digits(terms: &[Term]) -> u128 {
    terms.iter().map(|term| u128::from(term.span.digits)).sum::<u128>() / terms.len() as u128
}

fn add_pairs(sum: &mut [Padic], a: &[Term], b: &[Term]) -> Result<()> {
    let rows_per_report = PAIRS_PER_REPORT.div_ceil(b.len().max(1));
    for (done, x) in a.iter().enumerate() {
        if (done + 1).is_multiple_of(rows_per_report) {
            checkpoint(Stage::Enumeration, done, a.len())?;
        }
        for y in b {
            sum[x.exponent + y.exponent] += x.value.checked_mul(y.value)?;
        }
    }
    Ok(())
}

/// The change of variable y = p^tilt·x^stride, which makes two factors dense and their valuations
/// level.
#[derive(Clone, Copy)]
struct Grid {
    stride: usize,
    tilt: i128,
}

impl Grid {
    /// For factors of two or more terms, the longer first.
    fn new(a: &[Term], b: &[Term]) -> Self {
        let mut stride = Integer::new();
        for [low, high] in a.array_windows().chain(b.array_windows()) {
            if stride != 1 {
                stride.gcd_u_mut((high.exponent - low.exponent) as u32);
            }
        }
        let level = Self { stride: stride.to_usize_wrapping(), tilt: 0 };
        let rise = a[a.len() - 1].span.valuation - a[0].span.valuation;
        let tilt = (rise as f64 / level.place(a, a.len() - 1) as f64).round() as i128;
        let tilted = Self { tilt, ..level };
        let excess = |grid: Self| [a, b].map(|terms| grid.lay(terms).excess()).iter().sum::<i128>();
        if tilt != 0 && excess(tilted) < excess(level) { tilted } else { level }
    }

    fn place(self, terms: &[Term], index: usize) -> usize {
        (terms[index].exponent - terms[0].exponent) / self.stride
    }

    fn lay<'a>(self, terms: &'a [Term]) -> Laid<'a> {
        let height = |index: usize| {
            let place = self.place(terms, index);
            (i128::from(terms[index].span.valuation) - self.tilt * place as i128, place)
        };
        let mut heights = Vec::from_iter((0..terms.len()).map(height));
        let base = heights.iter().map(|&(height, _)| height).min().unwrap_or(0);
        heights.iter_mut().for_each(|(height, _)| *height -= base);
        Laid { terms, base, heights }
    }
}

/// A factor on the grid, as p^base times a polynomial over Z_p.
struct Laid<'a> {
    terms: &'a [Term<'a>],
    base: i128,
    /// The valuation of each term in that polynomial, with its place.
    heights: Vec<(i128, usize)>,
}

impl Laid<'_> {
    fn excess(&self) -> i128 {
        self.heights.iter().map(|&(height, _)| height).sum()
    }

    /// The valuations, and the precisions.
    fn rows(&self) -> [Row; 2] {
        let precision = |(&(height, place), term): (&(i128, usize), &Term)| {
            (height + i128::from(term.span.digits), place)
        };
        [self.heights.clone(), self.heights.iter().zip(self.terms).map(precision).collect()]
            .map(Row::new)
    }

    /// The precision at each place of the product; `None` where it is exactly zero.
    fn precisions_times(&self, other: &Self) -> Result<Vec<Option<i128>>> {
        let ([valuations, precisions], [other_valuations, other_precisions]) =
            (self.rows(), other.rows());
        let by_own = precisions.least_sums(&other_valuations)?;
        let by_other = valuations.least_sums(&other_precisions)?;
        Ok(by_own.into_iter().zip(by_other).map(|(a, b)| a.min(b)).collect())
    }

    /// The coefficients as integers, which matter modulo p^`digits`.
    fn integers(&self, p: &Prime, digits: i128) -> Vec<Integer> {
        let mut integers = Vec::new();
        for (&(height, place), term) in self.heights.iter().zip(self.terms) {
            if let Some(unit) = term.value.unit().filter(|_| height < digits) {
                integers.resize(place, Integer::new());
                integers.push(power(p, height as u64) * unit);
            }
        }
        integers
    }
}
