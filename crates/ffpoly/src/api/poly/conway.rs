//! Conway polynomials.

use padic_core::{Factorization, Prime, internal::ring::check_precision};

use crate::{
    api::{
        error::{Error, Result},
        values::{Field, Poly},
    },
    field::conway::{Plan, conway},
};

impl Poly {
    /// The Conway polynomial of this degree over GF(p), computed from its definition. GAP, Magma and
    /// Sage build GF(p^n) on it, so [`Field::with_modulus`] of it agrees with them.
    ///
    /// It is the first primitive polynomial, in a standard order, whose root has as its norm to each
    /// subfield a root of that subfield's Conway polynomial. With L the least common multiple of
    /// p^d − 1 over the proper divisors d of n, the search has about L/(p − 1) or (p^n − 1)/L
    /// candidates, whichever is less. So a prime degree is easy, and twice a prime is hard.
    ///
    /// # Errors
    ///
    /// [`Error::ConwayEffort`], at once, if the candidates times n + log₂ p times the words of p^n are
    /// past 2^29, as for GF(2^64). [`Error::ZeroDegree`], or a limit on the degree.
    /// [`FactoringEffort`](padic_core::Error::FactoringEffort) when p^n − 1 is too hard, for which there
    /// is [`conway_factored`](Self::conway_factored).
    ///
    /// ```
    /// # use ffpoly::{Poly, Prime};
    /// assert_eq!(Poly::conway(&Prime::new(2)?, 8)?.to_string(), "x^8 + x^4 + x^3 + x^2 + 1");
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias = "conway_polynomial", alias = "ConwayPolynomial")]
    pub fn conway(p: &Prime, degree: usize) -> Result<Self> {
        Self::conway_given(p, degree, None)
    }

    /// [`conway`](Self::conway), given primes of p^n − 1 as for
    /// [`order_factored`](Self::order_factored).
    ///
    /// # Errors
    ///
    /// Those of [`conway`](Self::conway), if what is left is still too hard.
    pub fn conway_factored(p: &Prime, degree: usize, known: &Factorization) -> Result<Self> {
        Self::conway_given(p, degree, Some(known))
    }

    fn conway_given(p: &Prime, degree: usize, known: Option<&Factorization>) -> Result<Self> {
        let field = Field::from(p);
        if field.polys().check_degree(degree)? == 0 {
            return Err(Error::ZeroDegree);
        }
        check_precision(p, degree as u64)?;
        let plans = Plan::all(p, degree).ok_or_else(|| Error::ConwayEffort(p.clone(), degree))?;
        Ok(Self::wrap(&field, conway(&field.0.polys, &plans, known)?))
    }
}
