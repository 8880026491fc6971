//! Powers of polynomials, whole or modulo another.

use std::ops::Range;

use padic_core::{
    Result, Stage,
    internal::base::{checkpoint, parallel, repeated_squaring},
};
use rug::Integer;

use super::{pointwise, reducer::Reducer};
use crate::{
    coefficient::{Scalar, windowed_power},
    dense::{Dense, Polys},
    thresholds::POINTWISE_DEGREE,
};

/// A second thread gets a run of powers only if it is this long, since it starts with a power.
const SHORTEST_RUN: usize = 8;

/// f^exponent, by repeated squaring. A degree past the limit is refused when it comes up, since zero
/// divisors may keep it low.
pub fn power(ring: &Polys, f: &Dense, exponent: usize) -> Result<Dense> {
    match exponent {
        0 => Ok(ring.one()),
        _ => repeated_squaring(f, &exponent.into(), |_| true, |f, g| ring.bounded_product(f, g)),
    }
}

/// (x + shift)^exponent modulo a monic f that is used for nothing else.
pub fn power_of_linear(
    ring: &Polys,
    f: &Dense,
    shift: &Scalar,
    exponent: &Integer,
) -> Result<Dense> {
    match short_power(ring, f, shift, exponent)? {
        Some(power) => Ok(power),
        None => Reducer::new(ring, f.clone()).long_power(ring, shift, exponent),
    }
}

fn short_power(
    ring: &Polys,
    f: &Dense,
    shift: &Scalar,
    exponent: &Integer,
) -> Result<Option<Dense>> {
    // The values take about as long to set up as n steps.
    let repays = exponent.significant_bits() as usize > 4 * f.degree();
    if repays
        && (POINTWISE_DEGREE..ring.thresholds().pointwise).contains(&f.degree())
        && let Some(power) = pointwise::power_of_linear(ring, f, shift, exponent)?
    {
        return Ok(Some(power));
    }
    if exponent.is_zero() || ring.grain() > 1 || !(2..ring.thresholds().table).contains(&f.degree())
    {
        return Ok(None);
    }
    Ok(ring.scalars().short_power(f.words(), shift, exponent)?.map(|list| ring.poly(list)))
}

impl Reducer {
    /// 1, b, b², …, without end.
    pub fn powers(&self, ring: &Polys, b: &Dense) -> impl Iterator<Item = Dense> {
        let (b, mut last) = (self.multiplier(ring, b), None);
        std::iter::repeat_with(move || {
            let next = last.as_ref().map_or_else(|| ring.one(), |last| self.mul_by(ring, last, &b));
            last.insert(next).clone()
        })
    }

    /// The first `count` of the [`powers`](Self::powers), in two runs if there are threads for them.
    pub fn first_powers(&self, ring: &Polys, b: &Dense, count: usize) -> Result<Vec<Dense>> {
        let run = |range: Range<usize>| {
            let (step, mut powers) = (self.multiplier(ring, b), Vec::with_capacity(range.len()));
            powers.push(if range.start == 0 {
                ring.one()
            } else {
                self.pow(ring, b, &range.start.into())?
            });
            for (i, exponent) in range.enumerate().skip(1) {
                checkpoint(Stage::Powering, exponent, count)?;
                powers.push(if exponent == 1 {
                    b.clone()
                } else {
                    self.mul_by(ring, &powers[i - 1], &step)
                });
            }
            Ok(powers)
        };
        if !parallel::spreads(ring.is_large(self.degree()) && count > SHORTEST_RUN) {
            return run(0..count);
        }
        let middle = count.div_ceil(2).max(SHORTEST_RUN);
        let (first, second) = parallel::join(true, || run(0..middle), || run(middle..count));
        Ok(first?.into_iter().chain(second?).collect())
    }

    /// A remainder to a nonnegative power, by a sliding window.
    pub fn pow(&self, ring: &Polys, a: &Dense, exponent: &Integer) -> Result<Dense> {
        if *exponent == 2 {
            // A whole step of Frobenius over GF(2), which is too short to plan or to report.
            return Ok(self.mul(ring, a, a));
        }
        windowed_power(a, exponent, || ring.one(), |a, b| self.mul(ring, a, b))
    }

    /// (x + shift)^exponent, for the price of the squarings alone.
    pub fn pow_linear(&self, ring: &Polys, shift: &Scalar, exponent: &Integer) -> Result<Dense> {
        match short_power(ring, self.poly(), shift, exponent)? {
            Some(power) => Ok(power),
            None => self.long_power(ring, shift, exponent),
        }
    }

    fn long_power(&self, ring: &Polys, shift: &Scalar, exponent: &Integer) -> Result<Dense> {
        let (bits, shift) = (exponent.significant_bits(), ring.constant(shift));
        // The leading bits cost nothing while they give a low power of x.
        let (mut rest, mut low) = (bits, 0);
        while shift.is_zero() && rest > 0 && 2 * low + 1 < self.degree() {
            rest -= 1;
            low = 2 * low + usize::from(exponent.get_bit(rest));
        }
        let mut power = ring.monomial(low);
        for bit in (0..rest).rev() {
            checkpoint(Stage::Powering, (bits - 1 - bit) as usize, bits as usize)?;
            let mut next = ring.mul(&power, &power);
            if exponent.get_bit(bit) {
                let square = (!shift.is_zero()).then(|| next.clone());
                ring.mul_by_x(&mut next);
                square.inspect(|square| ring.add_product(&mut next, square, &shift));
            }
            power = self.reduce(ring, next);
        }
        Ok(power)
    }
}
