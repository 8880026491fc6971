//! The trace and the norm down to Z/p^k.

use padic_core::{
    Padic, Result,
    internal::{
        base::log2,
        kernel::Rows,
        ring::{Ring, power, remove},
    },
};
use rug::Integer;

use super::level::Level;
use crate::{
    algorithm::{division::series_inverse, resultant::resultant},
    coefficient::Scalar,
    thresholds::{CONJUGATES_WORDS, MONTGOMERY_WORDS, SHORT_QUOTIENT_DEGREE},
};

/// Up to this degree, a resultant of long coefficients spends its time on their inverses.
const INVERSION_DEGREE: usize = 32;

/// A resultant of long coefficients for a small p costs about as much as so many of Frobenius's maps.
const STUMBLING_MAPS: f64 = 10.0;

impl Level {
    /// The sum of the conjugates, in 0..p^k.
    pub fn trace(&self, a: &Scalar) -> Integer {
        let (k, traces) = (self.base.scalars(), self.traces.get(|| self.power_sums()));
        let mut trace = k.zero();
        k.add_rows(&mut trace, &self.list(a), traces, Rows::Matrix { stride: 1 });
        k.number(&trace)
    }

    /// The first m power sums of the roots of F, which are the terms of F′/F at infinity.
    fn power_sums(&self) -> Vec<u64> {
        let (base, m) = (&self.base, self.degree());
        let reciprocal = series_inverse(base, &base.reversed(&self.modulus, m + 1), m);
        let sums = base.mul(&base.reversed(&base.derivative(&self.modulus), m), &reciprocal);
        let mut list = base.list(&sums).into_owned();
        list.resize(m * self.step(), 0);
        list
    }

    /// The product of the conjugates, in 0..p^k.
    pub fn norm(&self, a: &Scalar) -> Result<Integer> {
        let m = self.degree();
        let lost = self.valuation(a).map_or(u64::MAX, |places| places * m as u64);
        if lost >= self.digits() {
            return Ok(Integer::new());
        } else if *self.characteristic() == 2 {
            return Ok(1.into());
        }
        // Euclid's algorithm inverts m residues, which for long ones costs more than a few maps.
        let inverses_dominate = m <= INVERSION_DEGREE && self.step() > MONTGOMERY_WORDS;
        if m <= SHORT_QUOTIENT_DEGREE || m * self.step() <= CONJUGATES_WORDS || inverses_dominate {
            return self.norm_by_conjugates(a);
        }
        if lost > 0 {
            let lower = self.at(self.digits() - lost);
            let unit = lower.shifted(self, a, -((lost / m as u64) as i64));
            return Ok(lower.norm(&unit)? * power(self.prime(), lost));
        }
        // Euclid's algorithm takes m steps, and stumbles on one leading coefficient in p.
        if self.digits() == 1 || *self.prime().value() > m / 4 {
            return self.norm_by_resultant(a);
        }
        match self.best_raisings() {
            (_, cost) if self.step() > 2 && cost > STUMBLING_MAPS * self.frobenius_cost() => {
                self.norm_by_resultant(a)
            }
            (raisings, _) => self.norm_by_logarithm(a, raisings),
        }
    }

    fn norm_by_resultant(&self, a: &Scalar) -> Result<Integer> {
        resultant(&self.base, self.characteristic(), &self.modulus, &self.remainder(a))
    }

    /// Each bit of m doubles the number of conjugates in the product.
    fn norm_by_conjugates(&self, a: &Scalar) -> Result<Integer> {
        let (m, mut product) = (self.degree(), a.clone());
        for bit in (0..m.ilog2()).rev() {
            product = self.mul(&product, &self.frobenius(&product, (m >> (bit + 1)) as i64)?);
            if m >> bit & 1 == 1 {
                product = self.mul(a, &self.frobenius(&product, 1)?);
            }
        }
        Ok(self.constant_term(&product))
    }

    /// How many p-th powers should precede the series of the logarithm, and the cost in products.
    fn best_raisings(&self) -> (u64, f64) {
        let (raising, map) = (self.raising_cost(), self.frobenius_cost());
        let cost = |raisings: u64| {
            let terms = (self.digits() / (raisings + 1)) as f64;
            let series = 2.0 * terms.sqrt() + terms * map / self.degree() as f64;
            map + 4.0 + (raisings + 1) as f64 * raising + series
        };
        // Raising takes more digits, which must not cost a word where words are few.
        let spare = 64.0 * self.step() as f64 / log2(self.prime().value()) - self.digits() as f64;
        let most = if self.step() <= 4 { spare as u64 } else { self.digits().isqrt() };
        let best = (0..=most).min_by(|a, b| cost(*a).total_cmp(&cost(*b))).unwrap_or(0);
        (best, cost(best))
    }

    /// The method of Satoh, Skjernaa and Taguchi, for a unit and k ≥ 2. The norm of u = a^p/σ(a),
    /// which is 1 modulo p, is exp(Tr(log u)), and it is the (p − 1)-th power of that of a.
    fn norm_by_logarithm(&self, a: &Scalar, raisings: u64) -> Result<Integer> {
        let (p, digits) = (self.prime(), self.digits() as i64);
        let inverse = self.inverse(&self.frobenius(a, 1)?).expect("it is a unit");
        let u = self.mul(&self.power(a, p.value())?, &inverse);
        let trace = Padic::new(self.trace_of_logarithm(&u, raisings)?, p, digits)?;
        let order = Padic::new(Integer::from(p.value() - 1u32), p, digits)?;
        let root_of_unity = if *p.value() == 2 {
            // N(1 + 2y) ≡ 1 + 2·Tr(y) modulo 4.
            let is_negative = self.trace(&self.sub(&u, &self.one())).get_bit(1);
            Padic::new(if is_negative { -1 } else { 1 }, p, digits)?
        } else {
            let ground = self.ground();
            let residue = ground.norm_by_resultant(&ground.convert(self, a))?;
            Padic::new(residue, p, digits)?.teichmuller()?
        };
        trace.checked_div(&order)?.exp()?.checked_mul(&root_of_unity)?.residue(self.digits())
    }

    /// Tr(log u) for u ≡ 1, as p^−s·Tr(log u^(p^s)) with s `raisings`.
    fn trace_of_logarithm(&self, u: &Scalar, raisings: u64) -> Result<Integer> {
        let (p, high) = (self.prime(), self.at(self.digits() + raisings));
        let raised = high.power(&high.convert(self, u), &power(p, raisings))?;
        let closeness = raisings + 1;
        let y = self.shifted(&high, &high.sub(&high.one(), &raised), -(closeness as i64));

        // log(1 − p^c·y)/p^s = −Σ p^(c·i − s)·y^i/i, where i has at most log₂ i factors p.
        let (k, mut numerators, mut denominators) = (self.base.scalars(), Vec::new(), Vec::new());
        for i in 1..=(self.digits() + raisings + u64::from(self.digits().ilog2()) + 2) / closeness {
            let mut unit = Integer::from(i);
            let exponent = closeness * i - raisings - remove(p, &mut unit).unwrap_or(0);
            numerators.push(power(p, exponent.min(self.digits())));
            denominators.push(-unit);
        }
        let inverses = k.each_inverse(&k.integers(&denominators)).expect("they are units");
        let mut series = self.base.poly(k.each_product(&k.integers(&numerators), &inverses));
        self.base.mul_by_x(&mut series);
        Ok(self.trace(&self.value(&series, &y)?))
    }
}
