//! A polynomial as a function on the residues modulo p.

use ffpoly::{Field, Poly};
use padic_core::{
    IntPoly, Limit, Prime, Stage,
    internal::base::{Random, checkpoint},
};
use rug::Integer;

use super::dickson::is_composed_of_dickson;
use crate::{
    Error, Result,
    thresholds::{PREIMAGE_TRIALS, SCAN_BATCH},
    values::int_values_at,
};

/// A function from GF(p) to itself, as the one polynomial of degree below p that gives it.
pub struct Function<'a> {
    p: &'a Prime,
    /// The coefficients are in 1..p.
    poly: IntPoly,
}

impl<'a> Function<'a> {
    pub fn new(f: &IntPoly, p: &'a Prime) -> Result<Self> {
        let period = Integer::from(p.value() - 1u32);
        let fold = |e: &Integer| if *e == 0 { e.clone() } else { (e.clone() - 1) % &period + 1 };
        let folded = IntPoly::from_terms(f.terms().map(|(c, e)| (c, fold(e))))?;
        let reduced = folded.terms().map(|(c, e)| (c.modulo_ref(p.value()), e));
        Ok(Self { p, poly: IntPoly::from_terms(reduced)? })
    }

    /// The a and e of a·x^e + b, if it has that form with e > 0.
    fn lone_term(&self) -> Option<(&Integer, &Integer)> {
        let mut terms = self.poly.terms().filter(|(_, e)| **e > 0);
        terms.next().filter(|_| terms.next().is_none())
    }

    pub fn is_linear(&self) -> bool {
        self.poly.degree().is_some_and(|degree| *degree == 1)
    }

    fn units(&self) -> Integer {
        Integer::from(self.p.value() - 1u32)
    }

    /// The number of residues, if they are few enough to go through.
    fn listable(&self) -> Option<usize> {
        self.p.value().to_usize().filter(|&p| p as u64 <= Limit::Enumeration.maximum())
    }

    fn dense(&self) -> ffpoly::Result<Poly> {
        Poly::from_int_poly(&Field::from(self.p), &self.poly)
    }

    /// Goes through the values at 0, 1, …, p − 1 with their arguments, until one is `found`.
    fn any_value(&self, p: usize, mut found: impl FnMut(usize, usize) -> bool) -> Result<bool> {
        let (modulus, batch) = (self.p.pow(1)?, SCAN_BATCH.max(self.poly.terms().len()));
        for start in (0..p).step_by(batch) {
            checkpoint(Stage::Enumeration, start, p)?;
            let points = Vec::from_iter((start..p).take(batch).map(Integer::from));
            let mut values = (start..).zip(int_values_at(&modulus, &self.poly, &points)?);
            if values.any(|(x, y)| found(x, y.to_usize_wrapping())) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub fn has_root(&self) -> Result<bool> {
        if self.poly.coefficient(0).is_zero() || self.poly.terms().len() == 1 {
            return Ok(self.poly.coefficient(0).is_zero());
        }
        match (self.dense(), self.listable()) {
            (Err(_), Some(p)) => self.any_value(p, |_, y| y == 0),
            (f, _) => Ok(!f.and_then(|f| f.roots()).map_err(Error::of_field)?.is_empty()),
        }
    }

    pub fn is_permutation(&self) -> Result<bool> {
        let Some(degree) = self.poly.degree().filter(|degree| **degree > 0) else {
            return Ok(false);
        };
        if let Some((_, exponent)) = self.lone_term() {
            return Ok(self.units().gcd(exponent) == 1);
        } else if self.units().is_divisible(degree) {
            // Hermite's criterion.
            return Ok(false);
        }
        // For a few residues, or a high degree, a scan costs less than the look for a known form.
        let scannable = self.listable();
        let is_worth_a_look = scannable.is_none_or(|p| *degree <= p / SCAN_BATCH);
        if is_worth_a_look
            && self.dense().and_then(is_composed_of_dickson).map_err(Error::of_field)?
        {
            return Ok(true);
        }
        if let Some(p) = scannable {
            let mut is_taken = vec![false; p];
            return Ok(!self.any_value(p, |_, y| std::mem::replace(&mut is_taken[y], true))?);
        }
        match self.has_uneven_preimages().map_err(Error::of_field)? {
            true => Ok(false),
            false => Err(Error::UndecidedPermutation(self.p.clone())),
        }
    }

    /// Whether a search finds a residue with no preimage, or with several.
    fn has_uneven_preimages(&self) -> ffpoly::Result<bool> {
        let (f, mut random) = (self.dense()?, Random::seeded());
        for trial in 0..PREIMAGE_TRIALS {
            checkpoint(Stage::Enumeration, trial, PREIMAGE_TRIALS)?;
            if (&f - Poly::new(f.field(), [random.word()])?).roots()?.len() != 1 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The inverse of a permutation a·x^e, which has one term too.
    pub fn inverse_of_one_term(&self) -> Result<Option<IntPoly>> {
        let term = self.lone_term().filter(|_| self.poly.coefficient(0).is_zero());
        let Some((a, e)) = term else { return Ok(None) };
        let exponent = e.clone().invert(&self.units()).expect("it is a permutation").max(1.into());
        let scale = a.pow_mod_ref(&exponent.as_neg(), self.p.value()).map(Integer::from);
        Ok(Some(IntPoly::from_terms([(scale.expect("a is a unit"), exponent)])?))
    }

    /// The preimages under a permutation, which is linear unless p is within the limit on degrees.
    pub fn preimages(&self, values: &[Integer]) -> Result<Vec<Integer>> {
        let p = self.p.value();
        if self.is_linear() {
            let inverse = self.poly.coefficient(1).clone().invert(p).expect("p is prime");
            let solve = |y| (Integer::from(y - self.poly.coefficient(0)) * &inverse).modulo(p);
            return Ok(values.iter().map(solve).collect());
        }
        let mut table = vec![0; p.to_usize_wrapping()];
        self.any_value(table.len(), |x, y| {
            table[y] = x;
            false
        })?;
        Ok(values.iter().map(|y| table[y.to_usize_wrapping() % table.len()].into()).collect())
    }
}
