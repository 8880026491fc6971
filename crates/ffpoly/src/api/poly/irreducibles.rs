//! Irreducible and primitive polynomials, and the period of a recurrence.

use padic_core::Factorization;
use rug::{Integer, ops::Pow};

use crate::{
    api::{
        error::{Error, Result},
        values::{Field, Poly},
    },
    field::{
        irreducible::{find_irreducible, is_irreducible},
        units::order_of_x,
    },
};

impl Poly {
    /// Whether the degree is positive and there is no proper factor. It takes one power x^q and
    /// O(log² n) compositions, and far less on most reducible polynomials.
    ///
    /// # Errors
    ///
    /// Only cancellation.
    ///
    /// ```
    /// # use ffpoly::{Field, Poly};
    /// assert!(Poly::parse(&Field::prime(2)?, "x^233 + x^74 + 1")?.is_irreducible()?);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias("polisirreducible", "gf_irreducible_p", "IterIrredTest"))]
    pub fn is_irreducible(&self) -> Result<bool> {
        Ok(is_irreducible(self.polys(), self.value.clone())?)
    }

    /// A monic irreducible polynomial of this degree, after about that many tests.
    ///
    /// Over GF(p) it is fixed for good: of those whose largest coefficient is least, the first in
    /// the order of [`PolyFactorization`](crate::PolyFactorization).
    /// Over an extension it is fixed too, by a seeded search.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroDegree`], or a limit on the degree.
    ///
    /// ```
    /// # use ffpoly::{Field, Poly};
    /// assert_eq!(Poly::irreducible(&Field::prime(2)?, 128)?.to_string(), "x^128 + x^7 + x^2 + x + 1");
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias("ffinit", "irreducible_element", "gf_irreducible", "BuildIrred"))]
    pub fn irreducible(field: &Field, degree: usize) -> Result<Self> {
        if field.polys().check_degree(degree)? == 0 {
            return Err(Error::ZeroDegree);
        }
        Ok(Self::wrap(field, find_irreducible(field.polys(), degree)?))
    }

    /// The least n > 0 with x^n ≡ 1 modulo this polynomial: the period of its LFSR or CRC.
    ///
    /// It takes a distinct-degree factorisation, and the prime factors of q^d − 1 for each degree d.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroPolynomial`] or [`Error::ZeroConstantTerm`], or
    /// [`FactoringEffort`](padic_core::Error::FactoringEffort) when q^d − 1 is too hard, for which
    /// there is [`order_factored`](Self::order_factored); or
    /// [`Limit::Precision`](padic_core::Limit::Precision) when it is too long.
    ///
    /// ```
    /// # use ffpoly::{Field, Poly};
    /// let crc16 = Poly::parse(&Field::prime(2)?, "x^16 + x^12 + x^5 + 1")?;
    /// assert_eq!(crc16.order()?, 32767);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn order(&self) -> Result<Integer> {
        self.order_given(None)
    }

    /// [`order`](Self::order), with the primes of `known` taken out of each q^d − 1 before any search.
    ///
    /// `known` may be q^d − 1 itself, only its hard part, or any number that has those primes; for
    /// factors of several degrees, a product of such numbers. Primes that are of no use do no harm.
    ///
    /// # Errors
    ///
    /// Those of [`order`](Self::order), if what is left is still too hard.
    ///
    /// ```
    /// # use ffpoly::{Field, Poly};
    /// let f = Poly::parse(&Field::prime(2)?, "x^137 + x^21 + 1")?;
    /// let units = "32032215596496435569 * 5439042183600204290159".parse()?;
    /// assert_eq!(f.order_factored(&units)?, *units.value());
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn order_factored(&self, known: &Factorization) -> Result<Integer> {
        self.order_given(Some(known))
    }

    fn order_given(&self, known: Option<&Factorization>) -> Result<Integer> {
        let parts = self.square_free_parts()?;
        if self.coefficient(0).is_zero() {
            return Err(Error::ZeroConstantTerm);
        }
        // A multiplicity m brings in the least power of p that is at least m.
        let mut order = Integer::from(1);
        while parts.last().is_some_and(|&(_, multiplicity)| order < multiplicity) {
            order *= self.field.characteristic().value();
        }
        for (part, _) in parts {
            for (g, degree) in part.distinct_degree_parts()? {
                order.lcm_mut(&order_of_x(self.polys(), g.value, degree, known)?);
            }
        }
        Ok(order)
    }

    /// Whether this is irreducible and x generates the units of the field that it defines, so that
    /// its LFSR has the longest period. It costs [`order`](Self::order).
    ///
    /// # Errors
    ///
    /// [`FactoringEffort`](padic_core::Error::FactoringEffort) when q^n − 1 is too hard, for which
    /// there is [`is_primitive_factored`](Self::is_primitive_factored).
    ///
    /// ```
    /// # use ffpoly::{Field, Poly};
    /// let poly = |text| Poly::parse(&Field::prime(2)?, text);
    /// assert!(poly("x^8 + x^4 + x^3 + x^2 + 1")?.is_primitive()?);
    /// assert!(!poly("x^8 + x^4 + x^3 + x + 1")?.is_primitive()?);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn is_primitive(&self) -> Result<bool> {
        self.is_primitive_given(None)
    }

    /// [`is_primitive`](Self::is_primitive), given primes of q^n − 1 as for
    /// [`order_factored`](Self::order_factored), and at that cost.
    ///
    /// # Errors
    ///
    /// Those of [`is_primitive`](Self::is_primitive), if what is left is still too hard.
    ///
    /// ```
    /// # use ffpoly::{Field, Poly};
    /// let f = Poly::parse(&Field::prime(2)?, "x^137 + x^21 + 1")?;
    /// assert!(f.is_primitive_factored(&"32032215596496435569".parse()?)?);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn is_primitive_factored(&self, known: &Factorization) -> Result<bool> {
        self.is_primitive_given(Some(known))
    }

    fn is_primitive_given(&self, known: Option<&Factorization>) -> Result<bool> {
        if self.coefficient(0).is_zero() || !self.is_irreducible()? {
            return Ok(false);
        }
        let degree = self.value.degree();
        let order = order_of_x(self.polys(), self.value.clone(), degree, known)?;
        Ok(order + 1u32 == self.field.order().pow(degree as u32))
    }
}
