//! Factoring, its steps, and the questions that it answers.

use padic_core::internal::base::grouped;
use std::fmt;

use padic_core::internal::base::{parallel, write_joined};

use crate::{
    api::{
        error::{Error, Result},
        values::{Element, Poly},
    },
    dense::Dense,
    field::{
        equal_degree::equal_degree,
        factor::{Method, distinct_degree, factor},
        square_free::square_free,
    },
};

/// A nonzero polynomial as a unit times powers of distinct monic irreducibles.
///
/// The factors are ordered by degree, then by their coefficients from the leading one down.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct PolyFactorization {
    pub(crate) unit: Element,
    pub(crate) factors: Vec<(Poly, usize)>,
}

impl PolyFactorization {
    /// The leading coefficient.
    pub fn unit(&self) -> &Element {
        &self.unit
    }

    /// The irreducible factors with their multiplicities.
    pub fn factors(&self) -> &[(Poly, usize)] {
        &self.factors
    }
}

/// Writes a product that [`Poly::parse`] reads back.
impl fmt::Display for PolyFactorization {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unit = (self.unit != self.unit.field().one()).then(|| grouped(&self.unit));
        let powers = self.factors.iter().map(|(g, multiplicity)| match multiplicity {
            1 => grouped(g),
            m => format!("{}^{m}", grouped(g)),
        });
        write_joined(f, unit.into_iter().chain(powers), " * ", "1")
    }
}

padic_core::debug_as_display!(PolyFactorization);

impl Poly {
    fn siblings(&self, parts: Vec<(Dense, usize)>) -> Vec<(Self, usize)> {
        parts.into_iter().map(|(g, number)| (self.sibling(g), number)).collect()
    }

    /// The complete factorisation, in O(n^2.5 + M(n)·log q) on average over GF(q).
    ///
    /// # Errors
    ///
    /// [`Error::ZeroPolynomial`].
    ///
    /// ```
    /// # use ffpoly::{Field, Poly};
    /// let f = Poly::parse(&Field::prime(2)?, "x^6 + 1")?;
    /// assert_eq!(f.factor()?.to_string(), "(x + 1)^2 * (x^2 + x + 1)^2");
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias(
        "factormod",
        "factorff",
        "factor_list",
        "gf_factor",
        "nmod_poly_factor",
        "CanZass"
    ))]
    pub fn factor(&self) -> Result<PolyFactorization> {
        self.factor_with(Method::Auto)
    }

    /// The complete factorisation by a named [`Method`], which gives its cost.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroPolynomial`], or [`Limit::Size`](padic_core::Limit::Size) for Berlekamp's matrix.
    ///
    /// ```
    /// # use ffpoly::{Field, Method, Poly};
    /// let f = Poly::parse(&Field::extension(3, 2)?, "x^8 - 1")?;
    /// assert_eq!(f.factor_with(Method::Berlekamp)?.factors().len(), 8);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn factor_with(&self, method: Method) -> Result<PolyFactorization> {
        self.nonzero()?;
        let (polys, f) = (self.polys(), self.polys().monic(self.value.clone()));
        let factors = parallel::within_pool(polys.is_large(f.len()), || factor(polys, f, method))?;
        Ok(PolyFactorization { unit: self.leading_coefficient(), factors: self.siblings(factors) })
    }

    /// For each multiplicity, in increasing order, the monic product of the factors that have it.
    /// It takes O(M(n)·log n), in every characteristic.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroPolynomial`].
    ///
    /// ```
    /// # use ffpoly::{Field, Poly};
    /// let poly = |text| Poly::parse(&Field::prime(3)?, text);
    /// assert_eq!(poly("x^7 + x")?.square_free_parts()?, [(poly("x")?, 1), (poly("x^2 + 1")?, 3)]);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias("factormodSQF", "squarefree_decomposition", "sqf_list", "gf_sqf_list"))]
    pub fn square_free_parts(&self) -> Result<Vec<(Self, usize)>> {
        self.nonzero()?;
        let mut parts = self.siblings(square_free(self.polys(), self.monic().value)?);
        parts.sort_by_key(|&(_, multiplicity)| multiplicity);
        Ok(parts)
    }

    /// Whether no factor is repeated, by one gcd. Zero is not square-free.
    ///
    /// ```
    /// # use ffpoly::{Field, Poly};
    /// let poly = |text| Poly::parse(&Field::prime(2)?, text);
    /// assert!(poly("x^2 + x")?.is_square_free());
    /// assert!(!poly("x^2 + 1")?.is_square_free()); // (x + 1)²
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias("issquarefree", "is_squarefree"))]
    pub fn is_square_free(&self) -> bool {
        self.gcd(&self.derivative()).is_ok_and(|common| common.degree() == Some(0))
    }

    fn expect_square_free(&self) -> Result<()> {
        self.nonzero()?;
        if self.is_square_free() { Ok(()) } else { Err(Error::NotSquareFree) }
    }

    /// For each degree, in increasing order, the monic product of the irreducible factors that have
    /// it. This is most of the cost of [`factor`](Self::factor).
    ///
    /// # Errors
    ///
    /// [`Error::ZeroPolynomial`] or [`Error::NotSquareFree`].
    ///
    /// ```
    /// # use ffpoly::{Field, Poly};
    /// let poly = |text| Poly::parse(&Field::prime(2)?, text);
    /// let parts = poly("x^8 + x")?.distinct_degree_parts()?;
    /// assert_eq!(parts[0], (poly("x^2 + x")?, 1));
    /// assert_eq!(parts[1].0.equal_degree_factors(3)?, [poly("x^3 + x + 1")?, poly("x^3 + x^2 + 1")?]);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias("factormodDDF", "gf_ddf_zassenhaus"))]
    pub fn distinct_degree_parts(&self) -> Result<Vec<(Self, usize)>> {
        self.expect_square_free()?;
        if self.degree() == Some(0) {
            return Ok(Vec::new());
        }
        Ok(self.siblings(distinct_degree(self.polys(), self.value.clone(), Method::Auto)?.0))
    }

    /// The monic factors of a product of distinct irreducibles of one `degree`, in the canonical
    /// order. The claim is checked by [`distinct_degree_parts`](Self::distinct_degree_parts); each
    /// level of splitting then takes O(log degree) compositions and one power.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroPolynomial`], [`Error::NotSquareFree`] or [`Error::UnequalDegrees`].
    ///
    /// ```
    /// # use ffpoly::{Field, Poly};
    /// let poly = |text| Poly::parse(&Field::prime(3)?, text);
    /// let factors = poly("x^4 + 1")?.equal_degree_factors(2)?;
    /// assert_eq!(factors, [poly("x^2 + x + 2")?, poly("x^2 + 2x + 2")?]);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias("gf_edf_zassenhaus", "EDF"))]
    pub fn equal_degree_factors(&self, degree: usize) -> Result<Vec<Self>> {
        self.expect_square_free()?;
        if self.degree() == Some(0) {
            return Ok(Vec::new());
        }
        let polys = self.polys();
        let (parts, image) = distinct_degree(polys, self.value.clone(), Method::Auto)?;
        if let Some(&(_, found)) = parts.iter().find(|(_, d)| *d != degree) {
            return Err(Error::UnequalDegrees { expected: degree, found });
        }
        let mut factors = equal_degree(polys, self.monic().value, degree, &image)?;
        factors.sort_unstable_by(|a, b| polys.compare(a, b));
        Ok(factors.into_iter().map(|g| self.sibling(g)).collect())
    }
}
