//! Values in a Galois ring by Paterson and Stockmeyer's method.
//!
//! A value takes about 2·√n whole products. Each term adds one that is not reduced, or only m
//! products of residues if the coefficients are integers. Gaps are crossed by powering.

use std::{borrow::Cow, cell::OnceCell, sync::Arc};

use ffpoly::internal::{Level, Scalar};
use padic_core::internal::ring::Ring;
use rug::Integer;

use super::Term;
use crate::thresholds::HORNER_LEN;

/// Simple and double roots, which are the many, ask for no more derivatives than this.
const KEPT_DERIVATIVES: usize = 2;

/// A polynomial over one Galois ring.
pub struct Image {
    pub level: Arc<Level>,
    terms: Summands,
    derivatives: [OnceCell<Summands>; KEPT_DERIVATIVES],
}

#[derive(Clone)]
struct Summands {
    /// In increasing order.
    exponents: Vec<usize>,
    coefficients: Coefficients,
}

#[derive(Clone)]
enum Coefficients {
    Integers(Vec<Integer>),
    Elements(Vec<Scalar>),
}

/// 1, x, …, x^block.
pub struct Powers(Vec<Scalar>);

impl Image {
    pub fn new(level: Arc<Level>, terms: &[Term]) -> Self {
        let is_long = terms.last().is_some_and(|(degree, _)| *degree >= HORNER_LEN);
        let terms = if is_long && terms.iter().all(|(_, c)| c.as_slice().len() <= 1) {
            let integers =
                terms.iter().filter_map(|(e, c)| Some((e, c.as_slice().first()?.clone())));
            let (exponents, integers) = integers.unzip();
            Summands { exponents, coefficients: Coefficients::Integers(integers) }
        } else {
            let elements = terms.iter().map(|(e, c)| (e, level.element(c.as_slice())));
            let (exponents, elements) = elements.filter(|(_, c)| !c.is_zero()).unzip();
            Summands { exponents, coefficients: Coefficients::Elements(elements) }
        };
        Self { level, terms, derivatives: Default::default() }
    }

    /// The number of coefficients, zeros included.
    fn len(&self) -> usize {
        self.terms.exponents.last().map_or(0, |degree| degree + 1)
    }

    /// Every coefficient, from the constant on.
    pub fn coefficients(&self) -> Vec<Scalar> {
        let mut all = vec![self.level.zero(); self.len()];
        for (i, &exponent) in self.terms.exponents.iter().enumerate() {
            all[exponent] = match &self.terms.coefficients {
                Coefficients::Integers(integers) => self.level.integer(&integers[i]),
                Coefficients::Elements(elements) => elements[i].clone(),
            };
        }
        all
    }

    /// As many powers of x as suit so many [values](Self::value).
    pub fn powers(&self, x: Scalar, values: usize) -> Powers {
        let block = match self.len() {
            ..=HORNER_LEN => 1,
            len => (values * len).isqrt().min(self.terms.exponents.len()),
        };
        let mut powers = Vec::with_capacity(block + 1);
        powers.extend([self.level.one(), x]);
        for i in 2..=block {
            powers.push(self.level.mul(&powers[i / 2], &powers[i - i / 2]));
        }
        Powers(powers)
    }

    /// The Taylor coefficient of this order, at the point that has these powers.
    pub fn value(&self, order: usize, powers: &Powers) -> Scalar {
        let derive = || self.terms.derivative(&self.level, order);
        let terms = match order {
            0 => Cow::Borrowed(&self.terms),
            1..=KEPT_DERIVATIVES => Cow::Borrowed(self.derivatives[order - 1].get_or_init(derive)),
            _ => Cow::Owned(derive()),
        };
        terms.value(&self.level, powers)
    }
}

impl Summands {
    /// The derivative of this order over its factorial: c·x^e gives c·C(e, order)·x^(e − order).
    fn derivative(&self, level: &Level, order: usize) -> Self {
        let first = self.exponents.partition_point(|&e| e < order);
        let exponents = &self.exponents[first..];
        let weights = exponents.iter().map(|&e| match order {
            1 => Integer::from(e),
            _ => Integer::binomial_u(e as u32, order as u32).into(),
        });
        let coefficients = match &self.coefficients {
            Coefficients::Integers(all) => {
                Coefficients::Integers(weights.zip(&all[first..]).map(|(w, c)| w * c).collect())
            }
            Coefficients::Elements(all) => Coefficients::Elements(
                weights.zip(&all[first..]).map(|(w, c)| level.scale(c, &w)).collect(),
            ),
        };
        Self { exponents: exponents.iter().map(|e| e - order).collect(), coefficients }
    }

    fn value(&self, level: &Level, Powers(powers): &Powers) -> Scalar {
        let block = powers.len() - 1;
        let raise = |value: Scalar, blocks: usize| match blocks {
            _ if blocks == 0 || value.is_zero() => value,
            1 => level.mul(&value, &powers[block]),
            _ => level.mul(&value, &level.pow(&powers[block], &blocks.into())),
        };
        let (mut value, mut reached, mut end) = (level.zero(), None, self.exponents.len());
        for exponents in self.exponents.chunk_by(|a, b| a / block == b / block).rev() {
            let (index, start) = (exponents[0] / block, end - exponents.len());
            let factors = exponents.iter().map(|exponent| &powers[exponent % block]);
            let sum = match &self.coefficients {
                Coefficients::Elements(all) if block == 1 => Cow::Borrowed(&all[start]),
                Coefficients::Elements(all) => {
                    Cow::Owned(level.dot(all[start..end].iter().zip(factors)))
                }
                Coefficients::Integers(all) if exponents.len() == block => {
                    Cow::Owned(level.combination(&all[start..end], &powers[..block]))
                }
                Coefficients::Integers(all) => Cow::Owned(
                    level.combination(&all[start..end], &Vec::from_iter(factors.cloned())),
                ),
            };
            value = level.add(&raise(value, reached.unwrap_or(index) - index), &sum);
            (reached, end) = (Some(index), start);
        }
        raise(value, reached.unwrap_or(0))
    }
}
