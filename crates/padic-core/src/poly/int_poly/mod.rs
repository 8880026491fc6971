//! Polynomials with integer coefficients.

mod arithmetic;
mod evaluation;
mod power;

use std::fmt;

use rug::{Integer, Rational};

use crate::{
    Error, Limit, Result,
    base::{bits, bounded, bounded_pairs, common_divisor, within, write_sign, write_term},
};

/// A polynomial in one variable with integer coefficients and exponents of any size.
///
/// Only nonzero terms are stored, so `x^(10^100) - 1` is as small as `x - 1`.
///
/// ```
/// use padic_core::IntPoly;
///
/// let f: IntPoly = "x(x-1)^2 + 25".parse()?;
/// assert_eq!(f.to_string(), "x^3 - 2*x^2 + x + 25");
/// assert_eq!(f, IntPoly::from_coefficients([25, 1, -2, 1]));
/// assert_eq!(&f - &f, IntPoly::zero());
/// # Ok::<(), padic_core::Error>(())
/// ```
///
/// # Text
///
/// `parse` reads what people type, and what PARI, Sage, Magma, SymPy, FLINT, Nemo, galois,
/// Mathematica and LaTeX print:
///
/// | Piece | Forms |
/// | --- | --- |
/// | Variable | one symbol throughout: `x`, `θ`, `theta`, `\theta`, `x_1`, `$.1` |
/// | Numbers | `1000`, `1_000`, `0x3e8`, `0b101` |
/// | Products | `3*x`, `3x`, `3·x`, `3×x`, `3 \cdot x`, `(x-1)(x+1)` |
/// | Powers | `x^2`, `x**2`, `x²`, `x^{2}`, `x^(10^100)`; `2^3^2` is 2^9 |
/// | Quotients | exact ones by a constant: `x^((101-1)/2)`, `\frac{4x}{2}` |
/// | Equations | `a = b`, `a == b`, `a ≡ b` and `Eq(a, b)` mean a − b |
/// | Labels, dropped | `f =`, `g :=`, `f(x) =`, `%5 =`, `Out[5]=` |
/// | Wrappers | `Poly(x**2 - 3, x, domain='ZZ')` |
///
/// An `IntPoly` has no modulus and is exact, so `Mod(1, 7)*x` is for
/// [`parse_mod`](Self::parse_mod), and `2 + O(5^4)` is a [`Padic`](crate::Padic).
///
/// A text is one polynomial: white space, line breaks and a byte-order mark are ignored. A number
/// may run over a line that ends in a backslash, or over any line if the whole text was cut at one
/// width of 20 or more. A sum of terms is read in one pass. What could mean two things, such as
/// `x2`, `xy` or `1,000`, is a [`ParseError`](crate::ParseError) that shows the place;
/// [`parse_named`](Self::parse_named) takes any name.
/// `Display` writes text that parses back to the same polynomial.
///
/// # Operators
///
/// Integers mix in, and iterators have a `sum` and a `product`: see
/// [`Operand`](crate::Operand).
///
/// # Panics
///
/// `*` panics where [`checked_mul`](Self::checked_mul) returns an error.
#[doc(alias("fmpz_poly", "ZZX", "Pol"))]
#[derive(Clone, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct IntPoly {
    /// By strictly increasing exponent, with no zero coefficient.
    terms: Vec<Term>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Term {
    coefficient: Integer,
    exponent: Integer,
}

impl Term {
    fn nonzero(coefficient: Integer, exponent: usize) -> Option<Self> {
        (!coefficient.is_zero()).then(|| Self { coefficient, exponent: exponent.into() })
    }
}

impl IntPoly {
    /// The zero polynomial.
    pub fn zero() -> Self {
        Self::default()
    }

    /// The polynomial x.
    pub fn x() -> Self {
        Self { terms: vec![Term { coefficient: 1.into(), exponent: 1.into() }] }
    }

    /// A constant polynomial.
    pub fn constant(value: impl Into<Integer>) -> Self {
        Self { terms: Term::nonzero(value.into(), 0).map_or(Vec::new(), |term| vec![term]) }
    }

    /// The polynomial with these coefficients, the constant first, in linear time.
    ///
    /// They are an array, a vector or a slice. An iterator might not end, so it goes to
    /// [`try_from_coefficients`](Self::try_from_coefficients).
    ///
    /// ```
    /// # use padic_core::IntPoly;
    /// assert_eq!(IntPoly::from_coefficients([-2, 0, 1]).to_string(), "x^2 - 2");
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    #[doc(alias = "Polrev")]
    pub fn from_coefficients<T>(
        coefficients: impl IntoIterator<Item: Into<Integer>> + AsRef<[T]>,
    ) -> Self {
        let numbered = coefficients.into_iter().map(Into::into).enumerate();
        Self { terms: numbered.filter_map(|(i, c)| Term::nonzero(c, i)).collect() }
    }

    /// The polynomial with the coefficients of any iterator, the constant first, in linear time.
    ///
    /// # Errors
    ///
    /// [`Limit::Enumeration`] or [`Limit::ListSize`].
    ///
    /// ```
    /// # use padic_core::IntPoly;
    /// assert_eq!(IntPoly::try_from_coefficients(1..=3)?.to_string(), "3*x^2 + 2*x + 1");
    /// assert!(IntPoly::try_from_coefficients(std::iter::repeat(0)).is_err());
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    pub fn try_from_coefficients(
        coefficients: impl IntoIterator<Item: Into<Integer>>,
    ) -> Result<Self> {
        let mut terms = Vec::new();
        for (i, c) in bounded(coefficients.into_iter().map(Into::into), bits).enumerate() {
            terms.extend(Term::nonzero(c?, i));
        }
        Ok(Self { terms })
    }

    /// The sum of the terms `(coefficient, exponent)`, which may repeat and come in any order. It
    /// takes one sort.
    ///
    /// # Errors
    ///
    /// [`Error::NegativeExponent`], [`Limit::Enumeration`] or [`Limit::ListSize`].
    ///
    /// ```
    /// # use padic_core::IntPoly;
    /// let f = IntPoly::from_terms([(1, u64::MAX), (-3, 1), (2, 0)])?;
    /// assert_eq!(f.to_string(), "x^18446744073709551615 - 3*x + 2");
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    pub fn from_terms(
        terms: impl IntoIterator<Item = (impl Into<Integer>, impl Into<Integer>)>,
    ) -> Result<Self> {
        let checked = bounded_pairs(terms).map(|term| match term? {
            (_, exponent) if exponent.is_negative() => Err(Error::NegativeExponent(exponent)),
            (coefficient, exponent) => Ok(Term { coefficient, exponent }),
        });
        Ok(Self::collect(checked.collect::<Result<_>>()?))
    }

    /// The least positive multiple with integer coefficients of the polynomial that has these
    /// rational ones, the constant first. It has the same roots in Q_p. It takes one gcd and one
    /// product for each coefficient.
    ///
    /// # Errors
    ///
    /// [`Limit::Size`], [`Limit::Enumeration`] or [`Limit::ListSize`].
    ///
    /// ```
    /// # use padic_core::{IntPoly, Rational};
    /// let f = IntPoly::from_rationals([(-1, 4), (0, 1), (1, 6)].map(Rational::from))?;
    /// assert_eq!(f.to_string(), "2*x^2 - 3");
    /// assert_eq!(f, IntPoly::parse_rational("x^2/6 - 1/4")?);
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    pub fn from_rationals(coefficients: impl IntoIterator<Item: Into<Rational>>) -> Result<Self> {
        Self::try_from_coefficients(over_common_denominator(coefficients)?.0)
    }

    /// Sorts the terms and adds like ones. The sort is linear on a few ordered runs.
    fn collect(mut terms: Vec<Term>) -> Self {
        terms.sort_by(|a, b| a.exponent.cmp(&b.exponent));
        terms.dedup_by(|next, kept| {
            let alike = next.exponent == kept.exponent;
            if alike {
                kept.coefficient += &next.coefficient;
            }
            alike
        });
        terms.retain(|term| !term.coefficient.is_zero());
        Self { terms }
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The degree; `None` for the zero polynomial.
    pub fn degree(&self) -> Option<&Integer> {
        self.terms.last().map(|term| &term.exponent)
    }

    /// The nonzero terms as `(coefficient, exponent)`, by increasing exponent.
    pub fn terms(
        &self,
    ) -> impl DoubleEndedIterator<Item = (&Integer, &Integer)> + ExactSizeIterator + Clone {
        self.terms.iter().map(|term| (&term.coefficient, &term.exponent))
    }

    /// The coefficient of x^`exponent`, found by binary search.
    ///
    /// ```
    /// # use padic_core::IntPoly;
    /// let f: IntPoly = "x^9 - 3x".parse()?;
    /// assert_eq!([f.coefficient(1), f.coefficient(2)], [&-3, &0]);
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    #[doc(alias("polcoef", "coeff"))]
    pub fn coefficient(&self, exponent: impl Into<Integer>) -> &Integer {
        let exponent = exponent.into();
        let place = self.terms.binary_search_by(|term| term.exponent.cmp(&exponent));
        place.map_or(const { &Integer::ZERO }, |i| &self.terms[i].coefficient)
    }

    /// Every coefficient from the constant to the leading one, zeros included, in time linear in
    /// the degree.
    ///
    /// # Errors
    ///
    /// [`Limit::Degree`].
    ///
    /// ```
    /// # use padic_core::IntPoly;
    /// let f: IntPoly = "x^3 - 2".parse()?;
    /// assert_eq!(f.coefficients()?, [&-2, &0, &0, &1]);
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    #[doc(alias("Vecrev", "all_coeffs"))]
    pub fn coefficients(&self) -> Result<Vec<&Integer>> {
        let len = self.degree().map_or(Ok(0), |d| within(Limit::Degree, d).map(|d| d + 1))?;
        let mut dense = vec![const { &Integer::ZERO }; len];
        for term in &self.terms {
            dense[term.exponent.to_usize_wrapping()] = &term.coefficient;
        }
        Ok(dense)
    }

    /// The greatest common divisor of the coefficients, by one gcd for each term; 0 for the zero
    /// polynomial.
    ///
    /// ```
    /// # use padic_core::IntPoly;
    /// assert_eq!("-6x^2 + 9".parse::<IntPoly>()?.content(), 3);
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    pub fn content(&self) -> Integer {
        common_divisor(self.terms().map(|(c, _)| c))
    }

    /// The value of a polynomial in which x does not appear.
    pub(crate) fn as_constant(&self) -> Option<&Integer> {
        self.degree().is_none_or(Integer::is_zero).then(|| self.coefficient(0))
    }
}

impl fmt::Display for IntPoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_zero() {
            return f.write_str("0");
        }
        for (i, (coefficient, exponent)) in self.terms().rev().enumerate() {
            write_sign(f, i == 0, coefficient)?;
            write_term(f, &*coefficient.as_abs(), 'x', exponent)?;
        }
        Ok(())
    }
}

crate::debug_as_display!(IntPoly);

/// The text of the polynomial in `t` with these coefficients, the constant first.
pub fn in_generator(coefficients: Vec<Integer>) -> String {
    IntPoly::from_coefficients(coefficients).to_string().replace('x', "t")
}

/// The text of a polynomial in `x` and `t`, with other names for them.
pub fn renamed(text: &str, variable: &str, generator: &str) -> String {
    Vec::from_iter(text.split('x').map(|part| part.replace('t', generator))).join(variable)
}

/// A caller's rationals, as numerators and their least common denominator.
pub fn over_common_denominator(
    rationals: impl IntoIterator<Item: Into<Rational>>,
) -> Result<(Vec<Integer>, Integer)> {
    let size = |c: &Rational| bits(c.numer()) + bits(c.denom());
    let rationals: Vec<_> =
        bounded(rationals.into_iter().map(Into::into), size).collect::<Result<_>>()?;
    let mut common = Integer::from(1);
    for c in rationals.iter().filter(|c| !c.is_integer()) {
        common.lcm_mut(c.denom());
        within(Limit::Size, rationals.len() as u128 * u128::from(bits(&common)))?;
    }
    let numerators = rationals.into_iter().map(|c| (c * &common).into_numer_denom().0).collect();
    Ok((numerators, common))
}
