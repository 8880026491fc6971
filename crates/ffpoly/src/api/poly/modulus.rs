//! Arithmetic modulo a fixed polynomial.

use std::{fmt, sync::Arc};

use rug::Integer;

use crate::{
    algorithm::{composition::compose, reducer::Reducer},
    api::{
        error::{Error, Result},
        limits::check_exponent,
        values::Poly,
    },
    dense::Dense,
};

/// A polynomial f of degree n ≥ 1, prepared for many reductions; cheap to clone.
///
/// Operands may have any degree, and results have degree below n.
///
/// ```
/// use ffpoly::{Field, Modulus, Poly};
///
/// let field = Field::prime(1_000_000_007)?;
/// let recurrence = Modulus::new(&Poly::parse(&field, "x^2 - x - 1")?)?;
/// let fibonacci = recurrence.pow(&Poly::x(&field), 10u64.pow(18))?.coefficient(1);
/// assert_eq!(fibonacci.to_integer(), 209_783_453);
/// # Ok::<(), ffpoly::Error>(())
/// ```
#[doc(alias = "ZZ_pXModulus")]
#[derive(Clone)]
pub struct Modulus {
    poly: Poly,
    reducer: Arc<Reducer>,
}

impl Modulus {
    /// Precomputes the reciprocal of `f` and its transforms, in O(M(n)).
    ///
    /// # Errors
    ///
    /// [`Error::ConstantPolynomial`].
    ///
    /// ```
    /// # use ffpoly::{Field, Modulus, Poly};
    /// let field = Field::prime(7)?;
    /// assert_eq!(Modulus::new(&Poly::parse(&field, "x^2 + 1")?)?.poly().degree(), Some(2));
    /// assert!(Modulus::new(&Poly::one(&field)).is_err());
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn new(f: &Poly) -> Result<Self> {
        f.positive_degree()?;
        Ok(Self { poly: f.clone(), reducer: Arc::new(Reducer::new(f.polys(), f.value.clone())) })
    }

    /// The polynomial f.
    pub fn poly(&self) -> &Poly {
        &self.poly
    }

    fn remainder(&self, a: &Poly) -> Result<Dense> {
        self.poly.field.expect(&a.field)?;
        Ok(self.reducer.reduce(self.poly.polys(), a.value.clone()))
    }

    /// The remainder of `a`, in O(M(n)) for every n coefficients.
    ///
    /// # Errors
    ///
    /// [`Error::DifferentFields`].
    ///
    /// ```
    /// # use ffpoly::{Field, Modulus, Poly};
    /// let poly = |text| Poly::parse(&Field::prime(7)?, text);
    /// let modulus = Modulus::new(&poly("x^2 + 1")?)?;
    /// assert_eq!(modulus.reduce(&poly("x^3 + 2")?)?, poly("2 - x")?);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn reduce(&self, a: &Poly) -> Result<Poly> {
        Ok(self.poly.sibling(self.remainder(a)?))
    }

    /// The product, in O(M(n)).
    ///
    /// # Errors
    ///
    /// [`Error::DifferentFields`].
    ///
    /// ```
    /// # use ffpoly::{Field, Modulus, Poly};
    /// let poly = |text| Poly::parse(&Field::prime(7)?, text);
    /// let modulus = Modulus::new(&poly("x^2 + 1")?)?;
    /// assert_eq!(modulus.mul(&poly("1 + x")?, &poly("1 - x")?)?, poly("2")?);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn mul(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        Ok(self.poly.sibling(self.reducer.mul(
            self.poly.polys(),
            &self.remainder(a)?,
            &self.remainder(b)?,
        )))
    }

    /// The inverse, in O(M(n)·log n).
    ///
    /// # Errors
    ///
    /// [`Error::DifferentFields`] or [`Error::NotInvertible`].
    ///
    /// ```
    /// # use ffpoly::{Field, Modulus, Poly};
    /// let field = Field::prime(3)?;
    /// let modulus = Modulus::new(&Poly::parse(&field, "x^2 + 1")?)?;
    /// assert_eq!(modulus.inverse(&Poly::x(&field))?.to_string(), "2*x");
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias("inverse_mod", "invmod", "InvMod"))]
    pub fn inverse(&self, a: &Poly) -> Result<Poly> {
        let (gcd, inverse, _) = self.reduce(a)?.extended_gcd(&self.poly)?;
        gcd.degree().filter(|&d| d > 0).map_or(Ok(inverse), |d| Err(Error::NotInvertible(d)))
    }

    /// The power, in O(M(n)) for each bit of the exponent, which may be negative.
    ///
    /// # Errors
    ///
    /// [`Error::DifferentFields`], [`Error::NotInvertible`] for a negative exponent, or
    /// [`Limit::Precision`](padic_core::Limit::Precision) for one of that many bits.
    ///
    /// ```
    /// # use ffpoly::{Field, Modulus, Poly};
    /// let poly = |text| Poly::parse(&Field::prime(7)?, text);
    /// let modulus = Modulus::new(&poly("x^5 - 1")?)?;
    /// assert_eq!(modulus.pow(&poly("x")?, 1_000_002)?, poly("x^2")?);
    /// assert_eq!(modulus.pow(&poly("x")?, -1)?, poly("x^4")?);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias("pow_mod", "power_mod", "powmod", "gf_pow_mod", "PowerMod"))]
    pub fn pow(&self, a: &Poly, exponent: impl Into<Integer>) -> Result<Poly> {
        let exponent = check_exponent(exponent.into())?;
        let base = if exponent < 0 { self.inverse(a)?.value } else { self.remainder(a)? };
        Ok(self.poly.sibling(self.reducer.pow(self.poly.polys(), &base, &exponent.abs())?))
    }

    /// The composition g(h), by Brent and Kung's method: O(√d·M(n) + d·n) for g of degree d.
    ///
    /// # Errors
    ///
    /// [`Error::DifferentFields`].
    ///
    /// ```
    /// # use ffpoly::{Field, Modulus, Poly};
    /// let poly = |text| Poly::parse(&Field::prime(7)?, text);
    /// let modulus = Modulus::new(&poly("x^3")?)?;
    /// assert_eq!(modulus.compose(&poly("x^4")?, &poly("x + 1")?)?, poly("6x^2 + 4x + 1")?);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias("compose_mod", "gf_compose_mod", "CompMod"))]
    pub fn compose(&self, g: &Poly, h: &Poly) -> Result<Poly> {
        self.poly.field.expect(&g.field)?;
        Ok(self.poly.sibling(compose(
            self.poly.polys(),
            &self.reducer,
            &g.value,
            &self.remainder(h)?,
        )?))
    }
}

impl fmt::Debug for Modulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Modulus").field(&self.poly).finish()
    }
}
