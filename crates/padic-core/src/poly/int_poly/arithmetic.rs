//! Sums and products of integer polynomials, with their size checked first.

use std::iter::Sum;

use rug::{Integer, ops::NegAssign};

use super::{IntPoly, Term};
use crate::{
    Result,
    base::{Budget, Role, WithIntegers, balanced_product, bits, longest, or_panic},
    binary_operator, integer_operators, iterated, negation,
    poly::{FEW_TERMS, TERM_OVERHEAD},
    product::kronecker_product,
};

impl IntPoly {
    /// The product, in time quasi-linear in its size for dense factors, and in the number of
    /// pairs of terms for sparse ones.
    ///
    /// # Errors
    ///
    /// [`Limit::Size`](crate::Limit::Size).
    ///
    /// ```
    /// # use padic_core::IntPoly;
    /// let f: IntPoly = "x^(10^100) + 1".parse()?;
    /// assert_eq!(f.checked_mul(&f)?.terms().len(), 3);
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        self.mul_within(other, &mut Budget::default())
    }

    /// The derivative, in linear time.
    ///
    /// ```
    /// # use padic_core::IntPoly;
    /// assert_eq!("x^3 + 5".parse::<IntPoly>()?.derivative().to_string(), "3*x^2");
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    #[doc(alias("deriv", "diff"))]
    pub fn derivative(&self) -> Self {
        let varying = self.terms().filter(|(_, e)| !e.is_zero());
        let lowered = |(c, e): (&Integer, &Integer)| Term {
            coefficient: (c * e).into(),
            exponent: (e - 1u32).into(),
        };
        Self { terms: varying.map(lowered).collect() }
    }

    /// The quotient by an integer, if that is nonzero and divides every coefficient. It takes two
    /// divisions for each term.
    ///
    /// ```
    /// # use padic_core::IntPoly;
    /// let f: IntPoly = "6x + 9".parse()?;
    /// assert_eq!(f.div_exact(3), Some("2x + 3".parse()?));
    /// assert_eq!(f.div_exact(2), None);
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    #[must_use = "this returns the quotient, and leaves the polynomial as it is"]
    pub fn div_exact(&self, divisor: impl Into<Integer>) -> Option<Self> {
        let divisor = divisor.into();
        let exact = !divisor.is_zero() && self.terms().all(|(c, _)| c.is_divisible(&divisor));
        exact.then(|| self.map_coefficients(|c| c.div_exact_ref(&divisor).into()))
    }

    /// Applies a map that sends no coefficient to zero.
    fn map_coefficients(&self, map: impl Fn(&Integer) -> Integer) -> Self {
        let terms = self.terms().map(|(c, e)| Term { coefficient: map(c), exponent: e.clone() });
        Self { terms: terms.collect() }
    }

    fn height(&self) -> u128 {
        longest(self.terms().map(|(c, _)| c)).into()
    }

    /// The bits that the terms take up.
    fn size(&self) -> u128 {
        self.terms().map(|(c, e)| u128::from(bits(c) + bits(e))).sum()
    }

    /// The bits that the terms take up in memory.
    pub(crate) fn footprint(&self) -> u128 {
        self.size() + self.terms.len() as u128 * TERM_OVERHEAD
    }

    /// Minus the polynomial, in place.
    pub(crate) fn negated(mut self) -> Self {
        self.terms.iter_mut().for_each(|term| term.coefficient.neg_assign());
        self
    }

    /// The number of exponents from the lowest to the highest, of a nonzero polynomial.
    fn span(&self) -> u128 {
        let (low, high) = (&self.terms[0].exponent, &self.terms[self.terms.len() - 1].exponent);
        u128::from(Integer::from(high - low).to_u64().unwrap_or(u64::MAX)) + 1
    }

    /// The coefficients from the lowest exponent to the highest.
    fn spread(&self) -> Vec<Integer> {
        let mut dense = vec![Integer::new(); self.span() as usize];
        let low = self.terms[0].exponent.to_usize_wrapping();
        for (c, e) in self.terms() {
            dense[e.to_usize_wrapping().wrapping_sub(low)].clone_from(c);
        }
        dense
    }

    pub(crate) fn mul_within(&self, other: &Self, budget: &mut Budget) -> Result<Self> {
        let (m, n) = (self.terms.len() as u128, other.terms.len() as u128);
        // A monomial factor adds no terms, so that a long sum of `c*x^e` costs only its digits.
        let overhead = if m.min(n) > 1 { m * n * TERM_OVERHEAD } else { 0 };
        let by_pairs = n * self.size() + m * other.size() + overhead;
        if m.min(n) > FEW_TERMS as u128 {
            let low = Integer::from(&self.terms[0].exponent + &other.terms[0].exponent);
            let slot = self.height() + other.height() + u128::from(bits(&low)) + TERM_OVERHEAD;
            let packed = (self.span() + other.span()) * slot;
            if packed < by_pairs {
                budget.spend(packed)?;
                let first = self.spread();
                let second = (!std::ptr::eq(self, other)).then(|| other.spread());
                let dense = kronecker_product(&first, second.as_ref().unwrap_or(&first));
                let mut product = Self::from_coefficients(dense);
                product.terms.iter_mut().for_each(|term| term.exponent += &low);
                return Ok(product);
            }
        }
        budget.spend(by_pairs)?;
        let pairs = self.terms().flat_map(|(a, i)| {
            other
                .terms()
                .map(move |(b, j)| Term { coefficient: (a * b).into(), exponent: (i + j).into() })
        });
        let mut terms = Vec::with_capacity(self.terms.len() * other.terms.len());
        terms.extend(pairs);
        Ok(Self::collect(terms))
    }
}

impl Sum for IntPoly {
    fn sum<I: Iterator<Item = Self>>(summands: I) -> Self {
        Self::collect(summands.flat_map(|f| f.terms).collect())
    }
}

binary_operator!(IntPoly, Add::add, AddAssign::add_assign, |f, g| {
    [f.clone(), g.clone()].into_iter().sum()
});
binary_operator!(IntPoly, Sub::sub, SubAssign::sub_assign, |f, g| {
    [f.clone(), -g].into_iter().sum()
});
binary_operator!(IntPoly, Mul::mul, MulAssign::mul_assign, |f, g| or_panic(f.checked_mul(g)));
negation!(IntPoly, |f| f.clone().negated());

#[doc(hidden)]
impl WithIntegers for IntPoly {
    fn integer_beside(n: Integer, _: &Self, _: Role) -> Self {
        Self::constant(n)
    }
}

integer_operators!(IntPoly: right(+ - *), left(+ - *));
iterated!(IntPoly => IntPoly, Product::product, |factors| {
    balanced_product(factors).unwrap_or_else(|| IntPoly::constant(1))
});
