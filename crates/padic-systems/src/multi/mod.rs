//! Sparse integer polynomials in numbered variables.

mod arithmetic;
mod monomial;
mod substitution;

use padic_core::{
    IntPoly,
    internal::base::{bits, longest},
};
use rug::Integer;

pub use self::{monomial::Monomial, substitution::power_mod};
use crate::{Error, Result};

/// A monomial and its coefficient.
pub type Term = (Monomial, Integer);

/// The bytes of a term beside the digits of its coefficient, the allocator's share included.
const TERM_BYTES: u64 = size_of::<Term>() as u64 + 24;

/// A polynomial over Z. Its terms are nonzero, and in decreasing order of their monomials.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MultiPoly(Vec<Term>);

impl MultiPoly {
    pub fn term(monomial: Monomial, coefficient: Integer) -> Self {
        Self(if coefficient.is_zero() { Vec::new() } else { vec![(monomial, coefficient)] })
    }

    pub fn constant(value: impl Into<Integer>) -> Self {
        Self::term(Monomial::one(), value.into())
    }

    pub fn variable(variable: usize) -> Self {
        Self::term(Monomial::variable(variable), 1.into())
    }

    /// The sum of terms that come in any order.
    pub fn from_terms(terms: impl IntoIterator<Item = Term>) -> Self {
        let mut terms = Vec::from_iter(terms);
        terms.sort_by(|a, b| b.0.cmp(&a.0));
        terms.dedup_by(|later, kept| {
            let is_alike = later.0 == kept.0;
            if is_alike {
                kept.1 += &later.1;
            }
            is_alike
        });
        terms.retain(|(_, c)| !c.is_zero());
        Self(terms)
    }

    pub fn from_univariate(f: &IntPoly, variable: usize) -> Result<Self> {
        let term = |(c, e): (&Integer, &Integer)| {
            Ok((Monomial::power(variable, e.to_u64().ok_or(Error::DegreeTooLarge)?), c.clone()))
        };
        Ok(Self::from_terms(f.terms().map(term).collect::<Result<Vec<_>>>()?))
    }

    /// The polynomial with x in place of every variable.
    pub fn to_univariate(&self) -> Result<IntPoly> {
        Ok(IntPoly::from_terms(self.0.iter().rev().map(|(m, c)| (c, m.degree())))?)
    }

    pub fn terms(&self) -> &[Term] {
        &self.0
    }

    pub fn into_terms(self) -> Vec<Term> {
        self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The value, if no variable occurs.
    pub fn as_constant(&self) -> Option<&Integer> {
        (self.degree() == 0).then(|| self.constant_term())
    }

    pub fn constant_term(&self) -> &Integer {
        self.coefficient(&Monomial::one())
    }

    pub fn coefficient(&self, monomial: &Monomial) -> &Integer {
        static ZERO: Integer = Integer::ZERO;
        self.0.binary_search_by(|(m, _)| monomial.cmp(m)).map_or(&ZERO, |i| &self.0[i].1)
    }

    /// The total degree, which is 0 for every constant.
    pub fn degree(&self) -> u64 {
        self.0.first().map_or(0, |(m, _)| m.degree())
    }

    pub fn degree_in(&self, variable: usize) -> u64 {
        self.0.iter().map(|(m, _)| m.exponent(variable)).max().unwrap_or(0)
    }

    /// The variables that occur, in increasing order.
    pub fn variables(&self) -> Vec<usize> {
        Self::variables_of([self])
    }

    /// The variables that occur in any of the polynomials, in increasing order.
    pub fn variables_of<'a>(polys: impl IntoIterator<Item = &'a Self>) -> Vec<usize> {
        let powers = polys.into_iter().flat_map(|f| &f.0).flat_map(|(m, _)| m.powers());
        let mut all = Vec::from_iter(powers.map(|(v, _)| v));
        all.sort_unstable();
        all.dedup();
        all
    }

    /// The greatest monomial that divides every term.
    pub fn common_monomial(&self) -> Monomial {
        let mut monomials = self.0.iter().rev().map(|(m, _)| m);
        let lowest = monomials.next().cloned().unwrap_or_default();
        monomials.fold(lowest, |common, m| common.lowered(|v, e| e.min(m.exponent(v))))
    }

    /// The quotient by a monomial, of the terms that it divides.
    pub fn divided_by(&self, divisor: &Monomial) -> Self {
        Self(self.0.iter().filter_map(|(m, c)| Some((m.divided_by(divisor)?, c.clone()))).collect())
    }

    /// The bits of the longest coefficient.
    pub fn height(&self) -> u64 {
        longest(self.0.iter().map(|(_, c)| c))
    }

    /// About the bytes that the terms take up.
    pub fn footprint(&self) -> u64 {
        self.0.iter().map(|(m, c)| TERM_BYTES + m.heap_bytes() + bits(c) / 8).sum()
    }
}
