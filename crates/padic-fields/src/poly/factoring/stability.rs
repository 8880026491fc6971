//! How far each factor F of a representative f can move, by Rouché's theorem on discs.
//!
//! With θ a root of F, the *floor* of a polynomial is the least valuation of its terms at θ. Each
//! number here is a valuation less that floor, so it does not change when x is scaled or inverted.

use padic_core::{IntPoly, Rational, internal::ring::valuation};

use crate::{
    Error, Result,
    factor::{PadicFactor, PadicFactorization, Separation},
    poly::{polygon::Lowest, value::PadicPoly},
};

/// The bounds for one factor.
#[derive(Clone)]
pub struct Stability {
    pub degree: usize,
    /// The valuation of θ.
    pub slope: Rational,
    /// The rise or fall of F's polygon.
    pub height: u64,
    /// The least valuation at θ of an error of f. This one is not less any floor.
    pub noise: Rational,
    /// By how much f/F cancels at θ. It is 0 unless another factor starts with the same digit.
    pub overlap: Rational,
    /// The most by which an error of F can cancel at θ.
    pub loss: Rational,
    /// The least valuation at θ of an error of F.
    accuracy: Rational,
    /// The least valuation of that error over F, at the roots of the other factors.
    pub margin: Rational,
}

impl Stability {
    /// The bounds for each of the exact factors, if all of them persist.
    pub fn of_all(
        f: &PadicPoly,
        polygon: &Lowest,
        exact: &PadicFactorization,
    ) -> Result<Vec<Self>> {
        if exact.factors().iter().any(|factor| factor.multiplicity() > 1) {
            return Err(Error::UndecidedFactors);
        }
        let rises = rises(polygon, exact)?;
        let mut shells: Vec<Shell> = Vec::new();
        let mut all = Vec::with_capacity(rises.len());
        for (factor, rise) in exact.factors().iter().zip(rises) {
            let slope = Rational::from((rise, factor.degree()));
            let place = shells.iter().position(|shell| shell.slope == slope).unwrap_or_else(|| {
                shells.push(Shell::new(f, slope));
                shells.len() - 1
            });
            all.push(Self::new(factor, rise, &shells[place], polygon)?);
        }
        Ok(all)
    }

    fn new(factor: &PadicFactor, rise: i64, shell: &Shell, polygon: &Lowest) -> Result<Self> {
        let (degree, height) = (factor.degree(), rise.unsigned_abs());
        let Separation { cofactor, cut, okutsu_bound } = factor.separation();
        // The separation is that of the primitive f, reversed if θ is not integral.
        let content = polygon.corners.iter().map(|corner| corner.valuation).min().unwrap_or(0);
        let reversal = polygon.corners.last().filter(|_| rise < 0).map_or(0, |last| last.exponent);
        let floor = shell.floor.clone() - content - shell.slope.clone() * reversal;
        let overlap = cofactor - (floor - height);
        let [closeness, depth] =
            [cut, okutsu_bound].map(|value| (value - height).max(Rational::new()));

        let accuracy = shell.noise.clone() - &shell.floor - &overlap;
        let mut margin = accuracy.clone() - closeness;
        if polygon.tiny_root().is_some_and(|valuation| shell.slope == valuation) {
            // The polygon alone keeps this root apart, by the turn at its corner.
            margin = polygon.edges.get(1).map_or(margin, |next| shell.slope.clone() + next.slope());
        } else if margin <= 0 {
            return Err(Error::UndecidedFactors);
        }
        let mut loss = Rational::new();
        if overlap > 0 {
            // The cut was rounded down to a valuation of F's field.
            margin -= Rational::from((1, factor.ramification_index()));
            loss = depth * Rational::from((degree - 1, degree));
        }
        let (slope, noise) = (shell.slope.clone(), shell.noise.clone());
        Ok(Self { degree, slope, height, noise, overlap, loss, accuracy, margin })
    }

    /// The precision of each coefficient below the leading one, for an error that is `extra` digits
    /// smaller than the largest.
    pub fn precisions(&self, extra: i64) -> Vec<i64> {
        let above_polygon = self.accuracy.clone() - &self.loss + extra;
        let precision = |j| ceiling(self.slope.clone() * (self.degree - j) + &above_polygon);
        (0..self.degree).map(precision).collect()
    }

    /// The most digits above the polygon that any of those has, with no `extra`.
    pub fn digits(&self) -> u64 {
        ceiling(self.accuracy.clone()) as u64
    }
}

pub fn ceiling(x: Rational) -> i64 {
    x.ceil().numer().to_i64_wrapping()
}

/// The least valuations of f's terms, and of their errors, at a number of one valuation.
struct Shell {
    slope: Rational,
    floor: Rational,
    noise: Rational,
}

impl Shell {
    fn new(f: &PadicPoly, slope: Rational) -> Self {
        let floor = least_at(f.spans().map(|(i, span)| (i, span.valuation)), &slope);
        let noise = least_at(f.spans().map(|(i, span)| (i, span.precision())), &slope);
        Self { slope, floor, noise }
    }
}

/// The least of height + exponent·slope over one or more points `(exponent, height)`.
pub fn least_at(points: impl Iterator<Item = (usize, i64)>, slope: &Rational) -> Rational {
    let [rise, run] = [slope.numer(), slope.denom()].map(rug::Integer::to_i128_wrapping);
    let least = points.map(|(i, height)| i128::from(height) * run + i as i128 * rise).min();
    Rational::from((least.expect("there is a point"), run))
}

/// The valuation of the constant of each factor, made monic.
fn rises(polygon: &Lowest, exact: &PadicFactorization) -> Result<Vec<i64>> {
    let heights = || polygon.corners.iter().map(|corner| corner.valuation);
    let span = heights().max().unwrap_or(0).abs_diff(heights().min().unwrap_or(0));
    if span == 0 {
        return Ok(vec![0; exact.factors().len()]);
    }
    let rise = |g: &IntPoly| {
        let [constant, leading] = [g.terms().next(), g.terms().next_back()]
            .map(|term| term.and_then(|(c, _)| valuation(exact.prime(), c)).unwrap_or(0) as i64);
        constant - leading
    };
    Ok(exact.approximate(span + 1)?.iter().map(rise).collect())
}
