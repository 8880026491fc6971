//! The logarithm's series at a short number, as an exact fraction by binary splitting.

use super::harmonic::Harmonic;
use crate::{
    Result, Stage,
    base::checkpoint,
    product::Natural,
    ring::{IntegerRing, PowerRing, Powers, Vector},
};

/// A ring whose elements are exact vectors of natural numbers, in base 2^64.
pub trait Exact {
    type Element: Vector;

    fn one(&self) -> Self::Element;
    fn product(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
}

/// The natural numbers.
pub struct Naturals;

impl Exact for Naturals {
    type Element = Natural;

    fn one(&self) -> Natural {
        1.into()
    }

    fn product(&self, a: &Natural, b: &Natural) -> Natural {
        Natural::product(a, b)
    }
}

/// A fraction whose denominator is prime to p.
#[derive(Debug)]
pub struct Fraction<E> {
    pub numerator: E,
    pub denominator: Natural,
}

impl<E: Vector> Fraction<E> {
    pub(super) fn whole(numerator: E) -> Self {
        Self { numerator, denominator: 1.into() }
    }

    /// The sum, with both its parts reduced.
    pub(super) fn plus(&self, other: &Self, ring: &PowerRing) -> Self {
        let (above, below) = (other.numerator.modulo(ring), ring.reduce(&other.denominator));
        let mut numerator = times(&self.numerator, &below);
        numerator.combine(&times(&above, &self.denominator), Natural::add);
        let denominator = ring.reduce_product(&self.denominator, &below);
        Self { numerator: numerator.modulo(ring), denominator }
    }

    /// The element that a reduced fraction stands for.
    pub(super) fn value(self, integers: &impl IntegerRing<Element = E>, digits: u64) -> E {
        if self.numerator.vanishes() {
            return self.numerator;
        }
        integers.over(&self.numerator, &self.denominator, digits)
    }
}

fn times<E: Vector>(a: &E, factor: &Natural) -> E {
    a.map(|c| Natural::product(c, factor))
}

/// p^guard times the sum of a^j/j up to j = `terms`, which is −log(1 − a), for an a other than 0.
pub fn minus_log<X: Exact>(
    ring: &X,
    powers: &Powers,
    a: &X::Element,
    terms: u64,
    guard: u64,
) -> Result<Fraction<X::Element>> {
    // Leaves of one length, and a power of two of them, give every node halves of one size.
    let bits = a.coordinates().iter().map(Natural::bits).fold(1, u64::max);
    let longest_leaf = (64 * powers.thresholds().series_leaf as u64 / bits).max(1);
    let height = terms.div_ceil(longest_leaf).next_power_of_two().ilog2();
    let leaf = terms.div_ceil(1 << height);

    let mut row = vec![ring.one()];
    for i in 0..leaf as usize {
        row.push(ring.product(&row[i], a));
    }
    let mut strides = Vec::from_iter(row.pop());
    for level in 1..height as usize {
        strides.push(ring.product(&strides[level - 1], &strides[level - 1]));
    }
    let tree = Tree { ring, harmonic: Harmonic::new(powers, terms, guard), terms, row, strides };

    let Fraction { numerator, denominator } = tree.node(1, height)?;
    let factor = times(a, &tree.harmonic.rescale.into());
    Ok(Fraction { numerator: ring.product(&numerator, &factor), denominator })
}

/// Sums of a^(j − first)/j over runs of terms.
struct Tree<'a, X: Exact> {
    ring: &'a X,
    harmonic: Harmonic,
    terms: u64,
    /// 1, a, a² and so on, for the terms of a leaf.
    row: Vec<X::Element>,
    /// Entry i is the power of a that steps over 2^i leaves.
    strides: Vec<X::Element>,
}

impl<X: Exact> Tree<'_, X> {
    /// The sum over 2^height leaves, as far as there are terms.
    fn node(&self, first: u64, height: u32) -> Result<Fraction<X::Element>> {
        let Some(level) = height.checked_sub(1) else { return Ok(self.leaf(first)) };
        let (low, middle) = (self.node(first, level)?, first + ((self.row.len() as u64) << level));
        if middle > self.terms {
            return Ok(low);
        }
        let high = self.node(middle, level)?;
        checkpoint(Stage::Enumeration, middle as usize, self.terms as usize)?;
        let stride = times(&self.strides[level as usize], &low.denominator);
        let mut numerator = self.ring.product(&high.numerator, &stride);
        numerator.combine(&times(&low.numerator, &high.denominator), Natural::add);
        Ok(Fraction {
            numerator,
            denominator: Natural::product(&low.denominator, &high.denominator),
        })
    }

    fn leaf(&self, first: u64) -> Fraction<X::Element> {
        let end = (first + self.row.len() as u64).min(self.terms + 1);
        let mut part = self.row[0].map(|_| Natural::default());
        let mut sum = Fraction::whole(part.clone());
        for group in self.harmonic.groups(first..end) {
            part.update(Natural::clear);
            for j in group.terms.clone().rev() {
                let weight = self.harmonic.weight(&group, j);
                part.combine(&self.row[(j - first) as usize], |a, b| a.add_multiple(b, weight));
            }
            sum.numerator.combine(&part, |a, b| {
                a.scale(group.denominator);
                a.add(&Natural::product(b, &sum.denominator));
            });
            sum.denominator.scale(group.denominator);
        }
        sum
    }
}
