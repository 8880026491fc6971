//! Taylor coefficients and values of an integer polynomial that has most of its terms.

use std::{borrow::Cow, mem::take};

use ffpoly::{
    Field,
    internal::{Polys, lift_factors, multipoint, taylor_shift},
};
use padic_core::{
    internal::{
        base::{bits, check_list, log2},
        product::{add_product, multiply},
        ring::{Big, LocalRing, PadicIntegers, Residues, Ring, ladder, power},
    },
    with_residues,
};
use rug::{Assign, Integer};

use super::{Term, each_value, inline, is_too_long, modulus_bits, shorten};
use crate::{
    Result,
    thresholds::{
        DIVISIONS, DIVISIONS_BY_A_WORD, INLINE_BITS, INLINE_LEN, TREE_POINTS, TREE_POINTS_INLINE,
        UNREDUCED_GROWTH,
    },
    walk::{AnyTruncated, Evaluand, Seed, Truncated, divide_repeatedly, vanishing_at},
};

const WORD_BITS: u64 = u64::BITS as u64;

pub struct Dense<'a> {
    pub ring: PadicIntegers<'a>,
    /// From the constant on. They need not be reduced.
    pub coefficients: Vec<Cow<'a, Integer>>,
}

impl<'a> Dense<'a> {
    /// From terms whose exponents increase and are below `len`.
    pub fn from_terms(ring: PadicIntegers<'a>, terms: Vec<Term<'a>>, len: usize) -> Self {
        let mut coefficients = Vec::with_capacity(len);
        for (c, e) in terms {
            coefficients.resize(e.to_usize_wrapping(), Cow::Borrowed(const { &Integer::ZERO }));
            coefficients.push(c);
        }
        Self { ring, coefficients }
    }

    fn modulo(&self, quotient: &Big) -> (Polys, ffpoly::internal::Dense) {
        let ring = Polys::modulo(quotient.get());
        let f = ring.reduction(self.coefficients.iter().map(|c| &**c));
        (ring, f)
    }

    /// Whether a tree of products evaluates at this many points faster than they go one by one.
    fn suits_tree(&self, points: usize, quotient: &Big) -> bool {
        let (len, size) = (self.coefficients.len(), bits(quotient.get()));
        // One by one, a short coefficient costs next to nothing.
        let long = || self.coefficients.iter().filter(|c| 2 * bits(c) > size).count();
        points >= TREE_POINTS
            && 2 * len.isqrt() + long() >= TREE_POINTS
            && check_list(len.max(points), quotient.get()).is_ok()
    }

    /// Lifts the roots up the highest rung toward `digits` that has at most this many bits and
    /// stays off the heap, and tells how many digits they then have.
    fn lift_inline(&self, roots: &mut [Integer], known: u64, digits: u64, size: u64) -> u64 {
        let p = self.ring.0;
        let most = (size as f64 / log2(p.value())) as u64;
        let rungs = ladder(known, digits).rev().skip_while(|&goal| goal > most);
        let mut rings = rungs.filter_map(|goal| Some((Residues::inline(&power(p, goal))?, goal)));
        let Some((residues, goal)) = rings.next() else { return known };
        with_residues!(
            &residues,
            |ring| inline::lift(ring, &self.coefficients, roots, known, goal),
            |_| return known
        );
        goal
    }

    /// Synthetic divisions that reduce only when a sum has grown by a good part.
    fn long_taylor(&self, quotient: &Big, centre: &Integer, len: usize) -> Vec<Integer> {
        let size = bits(quotient.get());
        let copy = |c: &Cow<Integer>| match is_too_long(c, size) {
            true => quotient.integer(c),
            false => (**c).clone(),
        };
        let f = self.coefficients.iter().map(copy).collect();
        let growth = self.coefficients.len() as u64 * (bits(centre) + 1);
        let taylor = match centre.to_u64() {
            Some(1) if growth <= UNREDUCED_GROWTH * size => {
                divide_repeatedly(f, len, |low: &mut Integer, high| *low += high)
            }
            Some(word) if growth <= UNREDUCED_GROWTH * size => {
                divide_repeatedly(f, len, |low: &mut Integer, high| *low += high * word)
            }
            _ => divide_repeatedly(f, len, |low: &mut Integer, high| {
                *low = add_product(take(low), high, centre);
                if is_too_long(low, size + size / 4 + WORD_BITS) {
                    *low = quotient.reduce(take(low));
                }
            }),
        };
        taylor.into_iter().map(|c| quotient.reduce(c)).collect()
    }

    /// Paterson and Stockmeyer's method, which needs only about 2·√n reductions.
    fn long_value(&self, quotient: &Big, of: Evaluand, x: &Integer) -> Integer {
        let f = self.coefficients.get(of.order()..).unwrap_or_default();
        let block = f.len().isqrt().max(1);
        let mut powers = vec![quotient.one(), quotient.integer(x)];
        for i in 2..=block {
            powers.push(quotient.mul(&powers[i / 2], &powers[i - i / 2]));
        }
        let (mut value, mut weighted) = (Integer::new(), Integer::new());
        for (index, coefficients) in f.chunks(block).enumerate().rev() {
            let mut sum = multiply(&value, &powers[block]);
            for ((c, power), exponent) in coefficients.iter().zip(&powers).zip(block * index + 1..)
            {
                sum = match of {
                    Evaluand::Function => add_product(sum, c, power),
                    Evaluand::Derivative => {
                        weighted.assign(&**c * exponent);
                        add_product(sum, &weighted, power)
                    }
                };
            }
            value = quotient.reduce(sum);
        }
        value
    }
}

/// Whether residues off the heap are quicker than integers, whatever the polynomial's length.
fn is_inline(quotient: &Big) -> bool {
    let largest_residue = bits(quotient.get()) - u64::from(quotient.get().is_power_of_two());
    largest_residue <= INLINE_BITS
}

impl Truncated<Integer> for Dense<'_> {
    fn width(&self) -> Option<usize> {
        Some(self.coefficients.len())
    }

    fn taylor(&self, precision: u64, centre: &Integer, len: usize) -> Result<Vec<Integer>> {
        let quotient = self.ring.modulo(precision)?;
        let len = check_list(len.min(self.coefficients.len()), quotient.get())?;
        let by_additions = bits(centre) <= WORD_BITS && !is_inline(&quotient);
        if centre.is_zero() {
            Ok(self.coefficients[..len].iter().map(|c| quotient.integer(c)).collect())
        } else if len > if by_additions { DIVISIONS_BY_A_WORD } else { DIVISIONS } {
            let (ring, f) = self.modulo(&quotient);
            Ok(ring.numbers(&taylor_shift(&ring, &f, &ring.scalars().integer(centre), len)))
        } else if is_inline(&quotient) {
            Ok(with_residues!(
                &Residues::new(quotient.get()),
                |ring| inline::taylor(ring, &self.coefficients, centre, len),
                |ring| self.long_taylor(ring, centre, len)
            ))
        } else {
            Ok(self.long_taylor(&quotient, centre, len))
        }
    }

    fn values(&self, of: Evaluand, precision: u64, points: &[Integer]) -> Result<Vec<Integer>> {
        let quotient = self.ring.modulo(precision)?;
        if !is_inline(&quotient) && !self.suits_tree(points.len(), &quotient) {
            return each_value(&quotient, points, |x| self.long_value(&quotient, of, x));
        }
        let (ring, mut f) = self.modulo(&quotient);
        if of == Evaluand::Derivative {
            f = ring.derivative(&f);
        }
        let scalars = ring.scalars();
        let values = multipoint::evaluate(&ring, &f, &scalars.integers(points))?;
        Ok(values.chunks_exact(scalars.width()).map(|value| scalars.number(value)).collect())
    }

    fn shortened(&self, precision: u64) -> Result<Option<AnyTruncated<'_, Integer>>> {
        let size = modulus_bits(self.ring.0, precision);
        if size <= INLINE_BITS || !self.coefficients.iter().any(|c| is_too_long(c, size)) {
            return Ok(None);
        }
        let mut coefficients =
            Vec::from_iter(self.coefficients.iter().map(|c| Cow::Borrowed(&**c)));
        shorten(self.ring, coefficients.iter_mut(), precision)?;
        Ok(Some(Box::new(Dense { ring: self.ring, coefficients })))
    }

    fn start_lifting(&self, roots: &mut [Integer], digits: u64) -> Result<u64> {
        if self.coefficients.len().min(roots.len()) >= TREE_POINTS_INLINE {
            return Ok(1);
        }
        let known = self.lift_inline(roots, 1, digits, WORD_BITS);
        if known == digits {
            return Ok(known);
        }
        let is_short = self.coefficients.len() <= INLINE_LEN;
        let size = if is_short { 8 * WORD_BITS } else { INLINE_BITS };
        Ok(self.lift_inline(roots, known, digits, size))
    }

    fn factor_above(&self, seeds: &[Seed], precision: u64) -> Result<Option<Vec<Integer>>> {
        let (p, quotient) = (self.ring.0, self.ring.modulo(precision)?);
        if check_list(self.coefficients.len(), quotient.get()).is_err() {
            return Ok(None);
        }
        let residual = vanishing_at(&Field::from(p), seeds)?;
        Ok(lift_factors(self.coefficients.iter().map(|c| &**c), &[residual], p, precision)?.0.pop())
    }
}
