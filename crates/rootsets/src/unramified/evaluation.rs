//! Values in a Galois ring by Paterson and Stockmeyer's method.
//!
//! A value takes about 2·√n whole products. Each term adds one that is not reduced, or only m
//! products of residues if the coefficients are integers. Gaps are crossed by powering.

use ffpoly::internal::{Level, Scalar};
use padic_core::internal::ring::Ring;
use rug::Integer;

use super::Term;

/// The terms of a polynomial over one Galois ring.
pub struct Summands<'a> {
    level: &'a Level,
    /// In increasing order.
    exponents: Vec<usize>,
    coefficients: Coefficients,
}

enum Coefficients {
    Integers(Vec<Integer>),
    Elements(Vec<Scalar>),
}

/// 1, x, …, x^block.
pub struct Powers(Vec<Scalar>);

impl<'a> Summands<'a> {
    pub fn new(level: &'a Level, terms: &[Term]) -> Self {
        let integer = |(_, c): &Term| match c.as_slice() {
            [] => Some(Integer::new()),
            [n] => Some(n.clone()),
            _ => None,
        };
        let elements = || terms.iter().map(|(_, c)| level.element(c.as_slice())).collect();
        let integers = terms.iter().map(integer).collect::<Option<_>>();
        Self {
            level,
            exponents: terms.iter().map(|(exponent, _)| *exponent).collect(),
            coefficients: integers
                .map_or_else(|| Coefficients::Elements(elements()), Coefficients::Integers),
        }
    }

    /// The terms c·w·x^(e − order), given a weight w for each term c·x^e. Those with e < order go.
    pub fn lowered(&self, order: usize, weights: &[Integer]) -> Self {
        let (level, first) = (self.level, self.exponents.partition_point(|&e| e < order));
        let weights = &weights[first..];
        let coefficients = match &self.coefficients {
            Coefficients::Integers(all) => Coefficients::Integers(
                all[first..].iter().zip(weights).map(|(c, w)| (c * w).into()).collect(),
            ),
            Coefficients::Elements(all) => Coefficients::Elements(
                all[first..].iter().zip(weights).map(|(c, w)| level.scale(c, w)).collect(),
            ),
        };
        let exponents = self.exponents[first..].iter().map(|e| e - order).collect();
        Self { level, exponents, coefficients }
    }

    /// As many powers of x as suit this polynomial and its derivatives, for so many values.
    pub fn powers(&self, x: Scalar, values: usize) -> Powers {
        let degree = self.exponents.last().copied().unwrap_or(0);
        let block = (values * degree).isqrt().min(self.exponents.len()).max(1);
        let mut powers = vec![self.level.one(), x];
        for i in 2..=block {
            powers.push(self.level.mul(&powers[i / 2], &powers[i - i / 2]));
        }
        Powers(powers)
    }

    pub fn value(&self, Powers(powers): &Powers) -> Scalar {
        let (level, block) = (self.level, powers.len() - 1);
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
                Coefficients::Elements(all) => level.dot(all[start..end].iter().zip(factors)),
                Coefficients::Integers(all) if exponents.len() == block => {
                    level.combination(&all[start..end], &powers[..block])
                }
                Coefficients::Integers(all) => {
                    level.combination(&all[start..end], &Vec::from_iter(factors.cloned()))
                }
            };
            value = level.add(&raise(value, reached.unwrap_or(index) - index), &sum);
            (reached, end) = (Some(index), start);
        }
        raise(value, reached.unwrap_or(0))
    }
}
