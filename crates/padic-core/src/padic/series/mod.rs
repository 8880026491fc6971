//! The logarithm and the exponential modulo p^digits: the choice of how to sum their series.

mod harmonic;
mod rectangular;
mod splitting;
mod tabled;

use self::splitting::Naturals;
pub use self::{
    splitting::{Exact, Fraction, minus_log as exact_minus_log},
    tabled::{exp_table, log_table, table_argument},
};
use crate::{
    Result, Stage,
    base::{checkpoint, log2},
    product::Natural,
    ring::{Bases, IntegerRing, PowerRing, Powers, Ring, Vector, power_of},
};

/// A ring in which the series are summed, with the short cuts that it has.
pub trait Series: IntegerRing + Sized {
    /// The most terms of a logarithm that rectangular splitting takes; `None` if there is no other way.
    fn most_plain_terms(&self) -> Option<u64>;

    /// [`exact_minus_log`], of which only the residue in `ring` matters.
    fn burst(
        &self,
        a: &Self::Element,
        terms: u64,
        guard: u64,
        ring: &PowerRing,
    ) -> Result<Fraction<Self::Element>>;

    /// log x from a table of coefficients, if one is kept for this precision.
    fn tabled_log(&self, _x: &Self::Element, _ring: &PowerRing) -> Option<Self::Element> {
        None
    }

    /// The same for exp x.
    fn tabled_exp(&self, _x: &Self::Element, _ring: &PowerRing) -> Option<Self::Element> {
        None
    }
}

impl Series for Powers {
    /// Exact sums need base 2^64, and pay only past the lengths of a radix.
    fn most_plain_terms(&self) -> Option<u64> {
        self.radix().is_none().then_some(self.thresholds().log_terms)
    }

    fn burst(
        &self,
        a: &Natural,
        terms: u64,
        guard: u64,
        _: &PowerRing,
    ) -> Result<Fraction<Natural>> {
        exact_minus_log(&Naturals, self, a, terms, guard)
    }

    #[inline]
    fn tabled_log(&self, x: &Natural, ring: &PowerRing) -> Option<Natural> {
        ring.inline().map(|_| tabled::evaluate(self, ring, log_table(self, ring), x))
    }

    #[inline]
    fn tabled_exp(&self, x: &Natural, ring: &PowerRing) -> Option<Natural> {
        ring.inline().map(|_| tabled::evaluate(self, ring, exp_table(self, ring), x))
    }
}

/// The least valuation at which exp converges, and from which log is its inverse.
pub fn least_valuation(powers: &Powers) -> u64 {
    1 + u64::from(powers.is_two())
}

/// The powers in whose base to sum a series. The tables of inline rings repay a change of base.
#[inline]
pub fn base_for(bases: &Bases, digits: u64) -> &Powers {
    let (binary, own) = (bases.binary(), bases.at(digits));
    let most_tabled = binary.word_digits() * binary.thresholds().inline_ring as u64;
    if digits > own.word_digits() && digits <= most_tabled { binary } else { own }
}

/// The last j for which y^j/j can matter to so many digits, if y has this valuation.
fn log_terms(powers: &Powers, valuation: u64, digits: u64) -> u64 {
    (digits - 1 + powers.logarithm_of(2 * digits)) / valuation
}

/// The same for y^j/j!, where j! has at most (j − 1)/(p − 1) factors p, and digits > valuation.
fn exp_terms(powers: &Powers, valuation: u64, digits: u64) -> u64 {
    let Some(order) = powers.word().map(|p| u128::from(p - 1)) else {
        return (digits - 1) / valuation;
    };
    ((u128::from(digits - 1) * order - 1) / (u128::from(valuation) * order - 1)) as u64
}

/// The logarithm of a unit below p^digits.
#[inline]
pub fn log(powers: &Powers, unit: &Natural, digits: u64) -> Result<Natural> {
    if digits <= least_valuation(powers) {
        return Ok(Natural::default());
    }
    // Roots of unity have logarithm 0, so a sign or a power can take the unit near 1.
    let ring = powers.ring(digits);
    if powers.is_two() && unit.low_word() % 4 == 3 {
        log_near_one(powers, &ring, &ring.neg(unit))
    } else if powers.ring(1).reduce(unit).to_word() == Some(1) {
        log_near_one(powers, &ring, unit)
    } else {
        let multiple = log_near_one(powers, &ring, &ring.raise(unit, powers.order())?)?;
        Ok(powers.quotient(&multiple, &powers.magnitude(powers.order()), digits))
    }
}

/// The logarithm of a residue x that is 1 modulo p, and in Z_2 modulo 4.
#[inline]
pub fn log_near_one<Z: Series>(
    integers: &Z,
    ring: &PowerRing,
    x: &Z::Element,
) -> Result<Z::Element> {
    match integers.tabled_log(x, ring) {
        Some(logarithm) => Ok(logarithm),
        None => long_log(integers, ring, x),
    }
}

fn long_log<Z: Series>(integers: &Z, ring: &PowerRing, x: &Z::Element) -> Result<Z::Element> {
    let powers = integers.powers();
    let Some(mut valuation) = integers.one().minus(x, ring).valuation(powers) else {
        return Ok(integers.zero());
    };
    // Each p-th power brings x a digit nearer to 1, and shortens the series.
    let raised = closeness(integers, ring).saturating_sub(valuation);
    let digits = ring.digits() + raised;
    // The sums are multiplied by p^guard, which clears the factors p of their denominators.
    let guard = powers.logarithm_of(2 * digits);
    let wide = powers.ring(digits + guard);
    let mut x = match raised {
        0 => x.clone(),
        _ => integers.raise(x, &power_of(powers.prime(), raised), &wide)?,
    };
    valuation += raised;

    // The bit-burst method: a factor 1 − a takes x nearer still, and a short a has a quick series.
    let mut bursts = Fraction::whole(integers.zero());
    let most_terms = integers.most_plain_terms().unwrap_or(u64::MAX);
    while log_terms(powers, valuation, digits) > most_terms {
        checkpoint(Stage::Lifting, valuation as usize, digits as usize)?;
        let nearer = digits.min(powers.thresholds().burst_ratio * valuation);
        let a = integers.one().minus(&integers.invert(&x, nearer)?, &powers.ring(nearer));
        if !a.vanishes() {
            let step = integers.mul(&x, &a, &wide);
            x = x.minus(&step, &wide);
            let terms = log_terms(powers, valuation, digits);
            bursts = bursts.plus(&integers.burst(&a, terms, guard, &wide)?, &wide);
        }
        valuation = nearer;
    }

    let (gap, terms) = (integers.one().minus(&x, &wide), log_terms(powers, valuation, digits));
    let tail = rectangular::minus_log(integers, &wide, &gap, valuation, terms, guard)?;
    let sum = bursts.value(integers, wide.digits()).minus(&tail, &wide);
    Ok(sum.shifted_down(guard + raised, powers))
}

/// The valuation of x − 1 up to which p-th powers cost less than the terms that they save.
fn closeness(integers: &impl Series, ring: &PowerRing) -> u64 {
    // Powers cost in proportion to the bits gained, and the series as the root of size over that.
    let (p, thresholds) = (integers.powers().prime(), integers.powers().thresholds());
    let mut bits = (ring.get().bits() as f64).cbrt() * thresholds.closeness_percent as f64 / 100.0;
    // The cap is for a ring that has a cheaper way on: bursts, or the short rows of a radix.
    if integers.most_plain_terms().is_some() || integers.powers().radix().is_some() {
        bits = bits.min(thresholds.closeness_bits as f64);
    }
    (bits / log2(p)).round() as u64
}

/// The exponential of an x below p^digits, whose valuation is at least this and the least one.
pub fn exp<Z: Series>(
    integers: &Z,
    x: &Z::Element,
    valuation: u64,
    digits: u64,
) -> Result<Z::Element> {
    if valuation >= digits {
        return Ok(integers.one());
    }
    let powers = integers.powers();
    let (ring, thresholds) = (powers.ring(digits), powers.thresholds());
    if let Some(exponential) = integers.tabled_exp(x, &ring) {
        return Ok(exponential);
    }
    let terms = exp_terms(powers, valuation, digits);
    let rough_digits = digits.div_ceil(thresholds.exp_tail_terms).max(2 * valuation);
    if terms <= thresholds.exp_terms || rough_digits >= digits {
        return rectangular::exp(integers, x, valuation, terms, digits);
    }
    // exp(x) = y·exp(x − log y) for any y, and with a y that is partly right the series is short.
    let rough = exp(integers, &x.modulo(&powers.ring(rough_digits)), valuation, rough_digits)?;
    let rest = x.clone().minus(&log_near_one(integers, &ring, &rough)?, &ring);
    let terms = exp_terms(powers, rough_digits, digits);
    let correction = rectangular::exp(integers, &rest, rough_digits, terms, digits)?;
    Ok(integers.mul(&rough, &correction, &ring))
}
