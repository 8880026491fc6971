//! Polynomials modulo the powers of p that one computation passes through.

use std::{borrow::Cow, ops::Deref, sync::Arc};

use ffpoly::internal::{Dense, Polys, division::remainder};
use padic_core::{
    Integer, Prime,
    internal::{
        base::log2,
        ring::{check_precision, power, remove},
    },
};

use crate::Result;

/// Polynomials modulo p^digits.
pub struct Truncated {
    polys: Polys,
    p: Prime,
    digits: u64,
    modulus: Integer,
}

impl Deref for Truncated {
    type Target = Polys;

    fn deref(&self) -> &Polys {
        &self.polys
    }
}

impl Truncated {
    pub fn prime(&self) -> &Prime {
        &self.p
    }

    pub fn digits(&self) -> u64 {
        self.digits
    }

    /// The least valuation of a coefficient; `None` for zero.
    pub fn content(&self, a: &Dense) -> Option<u64> {
        let (scalars, mut number) = (self.scalars(), Integer::new());
        let valuation = |c: &[u64]| {
            scalars.elements().write_number(&mut number, c);
            remove(&self.p, &mut number)
        };
        self.list(a).chunks_exact(scalars.width()).filter_map(valuation).min()
    }

    /// A key of the `source`, with coefficients as near to 0 as they can be: short integers then stay
    /// what they are, whatever their sign.
    pub fn adopt(&self, source: &Self, key: &Dense) -> Dense {
        if source.digits >= self.digits {
            return self.shifted(source, key, 0).into_owned();
        }
        self.convert(source, key, |c| centre(c, &source.modulus))
    }

    /// The image of a·p^places, for an `a` of the `source` that leaves no fraction.
    pub fn shifted<'a>(&self, source: &Self, a: &'a Dense, places: i64) -> Cow<'a, Dense> {
        if places == 0 && source.digits == self.digits {
            return Cow::Borrowed(a);
        }
        let scale = power(&self.p, places.unsigned_abs());
        Cow::Owned(self.convert(source, a, |c| match places {
            ..0 => c.div_exact_mut(&scale),
            0 => {}
            1.. => *c *= &scale,
        }))
    }

    /// a·b modulo a monic polynomial.
    pub fn mul_mod(&self, a: &Dense, b: &Dense, modulus: &Dense) -> Dense {
        remainder(self, self.mul(a, b), modulus)
    }
}

/// Moves a residue to between −modulus/2 and modulus/2.
pub fn centre(residue: &mut Integer, modulus: &Integer) {
    if Integer::from(&*residue << 1) > *modulus {
        *residue -= modulus;
    }
}

/// The rings that have been needed so far.
pub struct Rings {
    p: Prime,
    bits_per_digit: f64,
    made: Vec<Arc<Truncated>>,
}

impl Rings {
    pub fn new(p: &Prime) -> Self {
        Self { p: p.clone(), bits_per_digit: log2(p.value()), made: Vec::new() }
    }

    /// A ring with these digits, and the others that fit the same words and so cost nothing.
    pub fn at_least(&mut self, digits: u64) -> Result<Arc<Truncated>> {
        check_precision(&self.p, digits)?;
        let words = (digits.max(1) as f64 * self.bits_per_digit / 64.0).ceil();
        let digits = digits.max((64.0 * words / self.bits_per_digit) as u64);
        if let Some(known) = self.made.iter().find(|ring| ring.digits == digits) {
            return Ok(known.clone());
        }
        let modulus = power(&self.p, digits);
        let polys = Polys::modulo(&modulus);
        let ring = Arc::new(Truncated { polys, p: self.p.clone(), digits, modulus });
        self.made.push(ring.clone());
        Ok(ring)
    }
}

/// A polynomial over Z, with its images in the rings that have been needed so far.
pub struct Source<'a> {
    coefficients: Vec<&'a Integer>,
    images: Vec<(u64, Dense)>,
}

impl<'a> Source<'a> {
    pub fn new(coefficients: impl IntoIterator<Item = &'a Integer>) -> Self {
        Self { coefficients: coefficients.into_iter().collect(), images: Vec::new() }
    }

    /// Its image, if that is within the limit on size.
    pub fn image(&mut self, ring: &Truncated) -> Result<Dense> {
        if let Some((_, known)) = self.images.iter().find(|(digits, _)| *digits == ring.digits) {
            return Ok(known.clone());
        }
        ring.check_degree(self.coefficients.len().saturating_sub(1))?;
        let image = ring.reduction(self.coefficients.iter().copied());
        self.images.push((ring.digits, image.clone()));
        Ok(image)
    }
}
