//! Substituting numbers and polynomials into an integer polynomial.

use rug::Integer;

use super::{IntPoly, Term};
use crate::{
    Error, Result,
    base::{Budget, bits, check_bits},
    ring::{Big, Ring},
};

impl IntPoly {
    /// The exact value at `x`, in time quasi-linear in its size.
    ///
    /// # Errors
    ///
    /// [`Limit::Precision`](crate::Limit::Precision) or [`Limit::Size`](crate::Limit::Size) when
    /// a power of x is too large; [`evaluate_mod`](Self::evaluate_mod) has no such limit.
    ///
    /// ```
    /// # use padic_core::IntPoly;
    /// assert_eq!("x^2 + 11".parse::<IntPoly>()?.evaluate(7)?, 60);
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    #[doc(alias("subst", "subs", "eval"))]
    pub fn evaluate(&self, x: impl Into<Integer>) -> Result<Integer> {
        Ok(self.compose(&Self::constant(x))?.coefficient(0).clone())
    }

    /// The value at `x` in 0..`modulus`, with one modular power for each gap between terms.
    ///
    /// # Errors
    ///
    /// [`Error::NotPositive`] for a modulus below 1.
    ///
    /// ```
    /// # use padic_core::IntPoly;
    /// assert_eq!("x^(10^100) + 1".parse::<IntPoly>()?.evaluate_mod(3, 1000)?, 2);
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    pub fn evaluate_mod(
        &self,
        x: impl Into<Integer>,
        modulus: impl Into<Integer>,
    ) -> Result<Integer> {
        let modulus = modulus.into();
        check_bits(bits(&modulus))?;
        let ring = match modulus {
            modulus if modulus < 1 => return Err(Error::NotPositive(modulus)),
            modulus if modulus == 1 => return Ok(Integer::new()),
            modulus => Big::new(modulus),
        };
        let x = ring.reduce(x.into());
        let (mut value, mut power, mut previous) = (Integer::new(), ring.one(), &Integer::new());
        for (coefficient, exponent) in self.terms() {
            power = match Integer::from(exponent - previous) {
                gap if gap == 1 => ring.mul(&power, &x),
                gap => ring.mul(&power, &ring.pow(&x, &gap)),
            };
            value += coefficient * &power;
            previous = exponent;
        }
        Ok(ring.reduce(value))
    }

    /// The polynomial f(g(x)), by halving f: a logarithmic number of rounds of products.
    ///
    /// # Errors
    ///
    /// [`Limit::Precision`](crate::Limit::Precision) or [`Limit::Size`](crate::Limit::Size).
    ///
    /// ```
    /// # use padic_core::IntPoly;
    /// let f: IntPoly = "x^2 + 3".parse()?;
    /// assert_eq!(f.compose(&"1 + 3x".parse()?)?.to_string(), "9*x^2 + 6*x + 4");
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    pub fn compose(&self, g: &Self) -> Result<Self> {
        compose(&self.terms, &Integer::new(), g)
    }
}

/// The sum of c·g^(e − base) over the terms.
fn compose(terms: &[Term], base: &Integer, g: &IntPoly) -> Result<IntPoly> {
    let Some(first) = terms.first() else { return Ok(IntPoly::zero()) };
    // The power comes first: if the answer is too large, this is where that shows.
    let scale = g.pow_within(&(&first.exponent - base).into(), &mut Budget::default())?;
    let inner = match terms.split_at(terms.len() / 2) {
        ([], _) => IntPoly::constant(&first.coefficient),
        (low, high) => {
            let high = compose(high, &first.exponent, g)?;
            [compose(low, &first.exponent, g)?, high].into_iter().sum()
        }
    };
    if first.exponent == *base { Ok(inner) } else { inner.checked_mul(&scale) }
}
