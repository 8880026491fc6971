//! Polynomials over any ring that texts can be evaluated in.
//!
//! They are lists of terms, so that `x^(10^100)` costs nothing and a long sum is one sort. A
//! product that has few gaps goes to the ring's own dense product.

use std::iter;

use rug::Integer;

use crate::{
    Limit, Stage,
    base::{Budget, bits, checkpoint, repeated_squaring, within},
    poly::{FEW_TERMS, TERM_OVERHEAD},
    text::{Algebra, Declared, Notation, Outcome, Part, Refusal},
};

/// From this many pairs of terms on, a product reports its progress.
const WATCHED_PAIRS: u128 = 1 << 10;

/// Pairs `(exponent, coefficient)` by strictly increasing exponent, with no zero coefficient.
pub type Terms<T> = Vec<(Integer, T)>;

/// What a ring needs beyond [`Algebra`] to give its polynomials.
pub trait Coefficients: Algebra<Value: Clone> {
    /// Whether a value is 0.
    fn is_zero(&self, c: &Self::Value) -> bool;

    /// The bits that a value takes up.
    fn size(&self, c: &Self::Value) -> u128;

    /// The product of two lists of coefficients, if the ring has a fast way to it.
    fn dense_product(
        &mut self,
        _f: &[Self::Value],
        _g: &[Self::Value],
    ) -> Outcome<Option<Vec<Self::Value>>> {
        Ok(None)
    }

    /// Whether a number in [`Notation::Bits`] is something other than an integer.
    fn reads_bit_patterns(&self) -> bool {
        false
    }
}

/// The polynomials over a ring in one name. Any other name is left to that ring.
#[derive(Debug)]
pub struct Polynomials<C> {
    ring: C,
    variable: usize,
    budget: Budget,
}

impl<C: Coefficients> Polynomials<C> {
    /// The polynomials in the name that has the slot `variable`.
    pub fn new(ring: C, variable: usize) -> Self {
        Self { ring, variable, budget: Budget::default() }
    }

    pub(super) fn into_coefficients(self) -> C {
        self.ring
    }

    fn monomial(&self, exponent: Integer, c: C::Value) -> Terms<C::Value> {
        if self.ring.is_zero(&c) { Vec::new() } else { vec![(exponent, c)] }
    }

    fn constant(&self, c: C::Value) -> Terms<C::Value> {
        self.monomial(Integer::new(), c)
    }

    fn as_constant(&mut self, f: &Terms<C::Value>) -> Option<C::Value> {
        match &f[..] {
            [] => self.ring.number(&Integer::ZERO, Notation::Decimal).ok(),
            [(degree, c)] if degree.is_zero() => Some(c.clone()),
            _ => None,
        }
    }

    /// The bits that the terms take up in memory.
    fn footprint(&self, f: &Terms<C::Value>) -> u128 {
        f.iter().map(|(e, c)| self.ring.size(c) + u128::from(bits(e)) + TERM_OVERHEAD).sum()
    }

    /// Sorts the terms and adds like ones. The sort is linear on a few ordered runs.
    fn collect(&mut self, mut terms: Terms<C::Value>) -> Outcome<Terms<C::Value>> {
        terms.sort_by(|a, b| a.0.cmp(&b.0));
        let mut collected = Vec::with_capacity(terms.len());
        let mut terms = terms.into_iter().peekable();
        while let Some((exponent, mut c)) = terms.next() {
            let mut next_alike = || terms.next_if(|next| next.0 == exponent).map(|(_, c)| c);
            if let Some(second) = next_alike() {
                c = self
                    .ring
                    .sum([c, second].into_iter().chain(iter::from_fn(next_alike)).collect())?;
            }
            if !self.ring.is_zero(&c) {
                collected.push((exponent, c));
            }
        }
        Ok(collected)
    }

    /// The product, which must fit the budget but is not charged to it.
    fn product(&mut self, f: &Terms<C::Value>, g: &Terms<C::Value>) -> Outcome<Terms<C::Value>> {
        if f.len().min(g.len()) > FEW_TERMS
            && let Some(product) = self.dense_product(f, g)?
        {
            return Ok(product);
        }
        let (m, n) = (f.len() as u128, g.len() as u128);
        let overhead_twice_counted = m * n * TERM_OVERHEAD;
        self.budget
            .afford(n * self.footprint(f) + m * self.footprint(g) - overhead_twice_counted)?;
        let mut pairs = Vec::with_capacity(f.len() * g.len());
        for (done, (i, a)) in f.iter().enumerate() {
            if m * n >= WATCHED_PAIRS {
                checkpoint(Stage::Enumeration, done, f.len())?;
            }
            for (j, b) in g {
                pairs.push(((i + j).into(), self.ring.multiply(a, b)?));
            }
        }
        self.collect(pairs)
    }

    /// The product by the ring's fast way, if it has fewer places than there are pairs of terms.
    fn dense_product(
        &mut self,
        f: &Terms<C::Value>,
        g: &Terms<C::Value>,
    ) -> Outcome<Option<Terms<C::Value>>> {
        // Polynomials in x^stride are as dense as those in x.
        let gaps = f.windows(2).chain(g.windows(2)).map(|two| Integer::from(&two[1].0 - &two[0].0));
        let stride = gaps.fold(Integer::new(), |stride, gap| stride.gcd(&gap));
        let lowest = Integer::from(&f[0].0 + &g[0].0);
        let highest = Integer::from(&f[f.len() - 1].0 + &g[g.len() - 1].0);
        let degree = Integer::from(&highest - &lowest) / &stride;
        let pairs = f.len() as u128 * g.len() as u128;
        let Some(degree) = within(Limit::Degree, &degree).ok().filter(|&d| (d as u128) < pairs)
        else {
            return Ok(None);
        };
        let height = f.iter().chain(g).map(|(_, c)| self.ring.size(c)).max().unwrap_or(0);
        self.budget
            .afford(degree as u128 * (height + u128::from(bits(&highest)) + TERM_OVERHEAD))?;

        let (f, g) = (self.spread(f, &stride)?, self.spread(g, &stride)?);
        let Some(product) = self.ring.dense_product(&f, &g)? else { return Ok(None) };
        let nonzero = product.into_iter().enumerate().filter(|(_, c)| !self.ring.is_zero(c));
        Ok(Some(nonzero.map(|(i, c)| (Integer::from(&stride * i) + &lowest, c)).collect()))
    }

    /// The coefficients from the lowest exponent to the highest, in steps of `stride`.
    fn spread(&mut self, f: &Terms<C::Value>, stride: &Integer) -> Outcome<Vec<C::Value>> {
        let zero = self.ring.number(&Integer::ZERO, Notation::Decimal)?;
        let mut dense = Vec::with_capacity(f.len());
        for (exponent, c) in f {
            let place = Integer::from(exponent - &f[0].0).div_exact(stride);
            dense.resize_with(place.to_usize_wrapping(), || zero.clone());
            dense.push(c.clone());
        }
        Ok(dense)
    }

    fn power_by_squaring(
        &mut self,
        f: &Terms<C::Value>,
        exponent: &Integer,
    ) -> Outcome<Terms<C::Value>> {
        // Unless terms vanish by luck, the power has this degree in x^stride or more.
        within(Limit::Degree, &Integer::from(exponent * (f.len() - 1)))?;
        repeated_squaring(f, exponent, |_| true, |f, g| self.product(f, g))
    }
}

impl<C: Coefficients> Algebra for Polynomials<C> {
    type Value = Terms<C::Value>;

    fn number(&mut self, n: &Integer, notation: Notation) -> Outcome<Self::Value> {
        let c = self.ring.number(n, notation)?;
        Ok(self.constant(c))
    }

    fn name(&mut self, slot: usize) -> Outcome<Self::Value> {
        if slot == self.variable {
            let one = self.ring.number(Integer::ONE, Notation::Decimal)?;
            return Ok(self.monomial(1.into(), one));
        }
        let c = self.ring.name(slot)?;
        Ok(self.constant(c))
    }

    fn negative(&mut self, f: Self::Value) -> Self::Value {
        f.into_iter().map(|(exponent, c)| (exponent, self.ring.negative(c))).collect()
    }

    fn sum(&mut self, terms: Vec<Self::Value>) -> Outcome<Self::Value> {
        self.collect(terms.into_iter().flatten().collect())
    }

    fn multiply(&mut self, f: &Self::Value, g: &Self::Value) -> Outcome<Self::Value> {
        let product = self.product(f, g)?;
        // The factors are dropped next, so only the growth stays on the budget.
        let before = self.footprint(f) + self.footprint(g);
        self.budget.spend(self.footprint(&product).saturating_sub(before))?;
        Ok(product)
    }

    fn power(&mut self, f: &Self::Value, exponent: &Integer) -> Outcome<Self::Value> {
        let power = match &f[..] {
            _ if exponent.is_zero() => return self.number(Integer::ONE, Notation::Decimal),
            [] => Vec::new(),
            [(degree, c)] => {
                let c = self.ring.power(c, exponent)?;
                self.monomial((degree * exponent).into(), c)
            }
            _ => self.power_by_squaring(f, exponent)?,
        };
        self.budget.spend(self.footprint(&power).saturating_sub(self.footprint(f)))?;
        Ok(power)
    }

    fn inverse(&mut self, divisor: &Self::Value, offset: usize) -> Outcome<Self::Value> {
        let Some(c) = self.as_constant(divisor) else {
            return Err(Refusal::new("a divisor may not contain the variable"));
        };
        let inverse = self.ring.inverse(&c, offset)?;
        // The inverse of a short number is as long as the modulus.
        self.budget.spend(self.ring.size(&inverse).saturating_sub(self.ring.size(&c)))?;
        Ok(self.constant(inverse))
    }

    fn as_integer(&mut self, f: &Self::Value) -> Option<Integer> {
        let c = self.as_constant(f)?;
        self.ring.as_integer(&c)
    }

    fn accept(&mut self, declared: Declared) -> Outcome<Notation> {
        self.ring.accept(declared)
    }

    fn order_term(&mut self, inside: Part) -> Outcome<Self::Value> {
        let c = self.ring.order_term(inside)?;
        Ok(self.constant(c))
    }
}
