//! Taylor coefficients and values of a polynomial over an unramified extension.

use std::{borrow::Cow, sync::Arc};

use ffpoly::internal::{
    Coordinates, Dense, Level, Polys, Scalar, Unramified, multipoint, taylor_shift,
};
use padic_core::{
    Stage,
    internal::{
        base::{check_list, checkpoint},
        ring::LocalRing,
    },
};
use rug::Integer;

use super::{Term, evaluation::Summands};
use crate::{
    Result,
    source::{is_too_long, modulus_bits},
    thresholds::{EXTENSION_DERIVATIVES, EXTENSION_TREE_POINTS},
    walk::{AnyTruncated, Evaluand, Seed, Truncated, vanishing_at},
};

pub struct Truncation<'a> {
    pub ring: &'a Unramified,
    /// By increasing exponent. The coefficients need not be reduced.
    pub terms: Vec<Term<'a>>,
}

impl<'a> Truncation<'a> {
    fn len(&self) -> usize {
        self.terms.last().map_or(0, |(degree, _)| degree + 1)
    }

    /// A copy without the digits past this precision, if it has many.
    pub fn reduced(&self, precision: u64) -> Result<Option<Truncation<'a>>> {
        let size = modulus_bits(self.ring.prime(), precision);
        let is_long = |c: &Coordinates| c.as_slice().iter().any(|a| is_too_long(a, size));
        if !self.terms.iter().any(|(_, c)| is_long(c)) {
            return Ok(None);
        }
        let quotient = self.ring.modulo(precision)?;
        let shorten = |(exponent, c): &Term<'a>| match is_long(c) {
            true => (*exponent, Cow::Owned(self.ring.reduce((**c).clone(), &quotient))),
            false => (*exponent, c.clone()),
        };
        Ok(Some(Self { ring: self.ring, terms: self.terms.iter().map(shorten).collect() }))
    }

    /// The polynomial with every coefficient written out.
    fn dense(&self, level: &Arc<Level>) -> Result<(Polys, Dense)> {
        let polys = level.polys();
        let width = polys.scalars().width();
        let mut list = vec![0; polys.check_degree(self.len().saturating_sub(1))? * width + width];
        for (exponent, c) in &self.terms {
            list[exponent * width..][..width].copy_from_slice(&level.element(c.as_slice()));
        }
        let f = polys.poly(list);
        Ok((polys, f))
    }

    /// Taylor coefficients one by one: the term c·x^e gives c·C(e, i)·centre^(e − i) to the i-th.
    fn by_derivatives(&self, level: &Level, centre: Scalar, len: usize) -> Result<Vec<Scalar>> {
        let f = Summands::new(level, &self.terms);
        let powers = f.powers(centre, len);
        let mut binomials = vec![Integer::from(1); self.terms.len()];
        let mut taylor = vec![f.value(&powers)];
        for order in 1..len {
            checkpoint(Stage::Lifting, order, len)?;
            for (binomial, (exponent, _)) in binomials.iter_mut().zip(&self.terms) {
                *binomial *= (exponent + 1).saturating_sub(order);
                binomial.div_exact_u_mut(order as u32);
            }
            taylor.push(f.lowered(order, &binomials).value(&powers));
        }
        Ok(taylor)
    }

    /// Whether a tree of products evaluates at this many points faster than they go one by one.
    fn suits_tree(&self, points: usize) -> bool {
        points.min(self.terms.len()) >= EXTENSION_TREE_POINTS
            && self.len() * EXTENSION_TREE_POINTS <= points * self.terms.len()
    }
}

fn coefficients(level: &Level, polys: &Polys, f: &Dense) -> Vec<Coordinates> {
    polys.scalars().each(&polys.list(f)).map(|c| level.coordinates(&c)).collect()
}

impl Truncated<Coordinates> for Truncation<'_> {
    fn width(&self) -> Option<usize> {
        Some(self.len())
    }

    fn taylor(&self, precision: u64, centre: &Coordinates, len: usize) -> Result<Vec<Coordinates>> {
        let (level, len) = (self.ring.level(precision)?, len.min(self.len()));
        check_list(len * level.degree(), level.characteristic())?;
        let centre = level.element(centre.as_slice());
        let mut taylor = vec![Coordinates::default(); len];
        if centre.is_zero() {
            for (exponent, c) in self.terms.iter().take_while(|(exponent, _)| *exponent < len) {
                taylor[*exponent] = level.coordinates(&level.element(c.as_slice()));
            }
        } else if len * self.terms.len() <= EXTENSION_DERIVATIVES * self.len() {
            let values = self.by_derivatives(&level, centre, len)?;
            taylor.iter_mut().zip(values).for_each(|(c, value)| *c = level.coordinates(&value));
        } else {
            let (polys, f) = self.dense(&level)?;
            taylor = coefficients(&level, &polys, &taylor_shift(&polys, &f, &centre, len));
        }
        Ok(taylor)
    }

    fn values(
        &self,
        of: Evaluand,
        precision: u64,
        points: &[Coordinates],
    ) -> Result<Vec<Coordinates>> {
        let level = self.ring.level(precision)?;
        let elements = points.iter().map(|x| level.element(x.as_slice()));
        if self.suits_tree(points.len()) {
            let (polys, mut f) = self.dense(&level)?;
            if of == Evaluand::Derivative {
                f = polys.derivative(&f);
            }
            let list = Vec::from_iter(elements.flat_map(|x| x.to_vec()));
            let values = multipoint::evaluate(&polys, &f, &list)?;
            return Ok(polys.scalars().each(&values).map(|y| level.coordinates(&y)).collect());
        }
        let mut f = Summands::new(&level, &self.terms);
        if of == Evaluand::Derivative {
            f = f.lowered(1, &Vec::from_iter(self.terms.iter().map(|(e, _)| Integer::from(*e))));
        }
        let value = |(done, x)| {
            checkpoint(Stage::Enumeration, done, points.len())?;
            Ok(level.coordinates(&f.value(&f.powers(x, 1))))
        };
        elements.enumerate().map(value).collect()
    }

    fn shortened(&self, precision: u64) -> Result<Option<AnyTruncated<'_, Coordinates>>> {
        Ok(self.reduced(precision)?.map(|f| Box::new(f) as _))
    }

    fn factor_above(&self, seeds: &[Seed], precision: u64) -> Result<Option<Vec<Coordinates>>> {
        let level = self.ring.level(precision)?;
        let Ok((polys, f)) = self.dense(&level) else { return Ok(None) };
        let residual = vanishing_at(self.ring.field(), seeds)?;
        let (mut lifted, _) = self.ring.lift_factors(&level, f, &[residual])?;
        Ok(lifted.pop().map(|factor| coefficients(&level, &polys, &factor)))
    }
}
