//! Powers, division and gcds of polynomials.

use crate::{
    algorithm::{division, powers::power},
    api::{
        error::{Error, Result},
        values::Poly,
    },
    field::gcd,
};

impl Poly {
    /// The multiple with leading coefficient 1, in linear time. Zero stays zero.
    ///
    /// ```
    /// # use ffpoly::{Field, Poly};
    /// assert_eq!(Poly::parse(&Field::prime(7)?, "2x + 1")?.monic().to_string(), "x + 4");
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn monic(&self) -> Self {
        self.sibling(self.polys().monic(self.value.clone()))
    }

    /// The power, in M(n) for a result of degree n. See [`Modulus::pow`](crate::Modulus::pow)
    /// for large exponents.
    ///
    /// # Errors
    ///
    /// A limit on the degree or size of the result.
    ///
    /// ```
    /// # use ffpoly::{Field, Poly};
    /// let f = Poly::parse(&Field::prime(7)?, "x + 1")?;
    /// assert_eq!(f.pow(7)?.to_string(), "x^7 + 1");
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn pow(&self, exponent: usize) -> Result<Self> {
        self.polys().check_degree(self.value.degree() as u128 * exponent as u128)?;
        Ok(self.sibling(power(self.polys(), &self.value, exponent)?))
    }

    /// The quotient and the remainder, in O(M(n)).
    ///
    /// # Errors
    ///
    /// [`Error::DifferentFields`] or [`Error::DivisionByZero`].
    ///
    /// ```
    /// # use ffpoly::{Field, Poly};
    /// let field = Field::prime(5)?;
    /// let (q, r) = Poly::parse(&field, "x^3")?.div_rem(&Poly::parse(&field, "x^2 + 1")?)?;
    /// assert_eq!((q.to_string(), r.to_string()), ("x".into(), "4*x".into()));
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias("divrem", "quo_rem", "gf_div"))]
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        self.field.expect(&divisor.field)?;
        divisor.nonzero().or(Err(Error::DivisionByZero))?;
        let (quotient, remainder) =
            division::div_rem(self.polys(), self.value.clone(), &divisor.value);
        Ok((self.sibling(quotient), self.sibling(remainder)))
    }

    /// The monic greatest common divisor, by half-gcd in O(M(n)·log n); 0 for two zeros.
    ///
    /// # Errors
    ///
    /// [`Error::DifferentFields`].
    ///
    /// ```
    /// # use ffpoly::{Field, Poly};
    /// let field = Field::prime(101)?;
    /// let (f, g) = (Poly::parse(&field, "x^12 - 1")?, Poly::parse(&field, "x^18 - 1")?);
    /// assert_eq!(f.gcd(&g)?, Poly::parse(&field, "x^6 - 1")?);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        self.field.expect(&other.field)?;
        Ok(self.sibling(gcd::gcd(self.polys(), self.value.clone(), other.value.clone())))
    }

    /// The monic gcd g and the least s and t with g = s·self + t·other, in O(M(n)·log n).
    ///
    /// # Errors
    ///
    /// [`Error::DifferentFields`].
    ///
    /// ```
    /// # use ffpoly::{Field, Poly};
    /// let field = Field::prime(101)?;
    /// let (a, b) = (Poly::parse(&field, "x^3 - 1")?, Poly::parse(&field, "x^2 - 1")?);
    /// let (g, s, t) = a.extended_gcd(&b)?;
    /// assert_eq!(s * a + t * b, g);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias("gcdext", "xgcd", "gcdex", "gf_gcdex"))]
    pub fn extended_gcd(&self, other: &Self) -> Result<(Self, Self, Self)> {
        self.field.expect(&other.field)?;
        Ok(gcd::extended_gcd(self.polys(), &self.value, &other.value)
            .map(|value| self.sibling(value))
            .into())
    }
}
