//! The public polynomial in several variables.

use std::{collections::HashMap, fmt, str::FromStr};

use padic_core::{
    IntPoly,
    internal::{
        base::{bits, bounded},
        text::{Statements, Variables, natural_order},
    },
};
use rug::Integer;

use super::{
    reading::Reader,
    writing::{Named, write_declaration},
};
use crate::{
    Error, Result,
    multi::{Monomial, MultiPoly},
};

/// A polynomial with integer coefficients in named variables. Only nonzero terms are stored.
///
/// Its variables are those that occur in it, so any two polynomials can be added, and `x + y - y`
/// equals `x`. The degree of a term is below 2^64.
///
/// ```
/// use padic_systems::IntMultiPoly;
///
/// let (x, y) = (IntMultiPoly::variable("x")?, IntMultiPoly::variable("y")?);
/// let f = y.pow(2)? - x.pow(3)? + 2 * &x * &y;
/// assert_eq!(f, "y^2 + 2xy = x^3".parse()?);
/// assert_eq!(f.to_string(), "-x^3 + 2*x*y + y^2");
/// assert_eq!(f.evaluate([("x", 3), ("y", 3)])?, 0);
/// # Ok::<(), padic_systems::Error>(())
/// ```
///
/// `parse` reads one equation of a [`System`](crate::System#text), and what `Display` writes.
///
/// # Operators
///
/// Integers mix in, and iterators have a `sum` and a `product`: see
/// [`Operand`](padic_core::Operand).
///
/// # Panics
///
/// `*` panics where [`checked_mul`](Self::checked_mul) returns an error.
#[doc(alias = "MPolynomial", alias = "fmpz_mpoly")]
#[derive(Clone, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct IntMultiPoly {
    /// In their natural order. Each occurs.
    variables: Vec<String>,
    poly: MultiPoly,
}

impl IntMultiPoly {
    /// The zero polynomial.
    pub fn zero() -> Self {
        Self::default()
    }

    /// A constant polynomial.
    pub fn constant(value: impl Into<Integer>) -> Self {
        Self { variables: Vec::new(), poly: MultiPoly::constant(value) }
    }

    /// The variable with this [name](crate::System#names).
    ///
    /// # Errors
    ///
    /// [`Parse`](padic_core::Error::Parse) for a text that is no name.
    pub fn variable(name: &str) -> Result<Self> {
        let variables = Variables::new(&[name])?.into_spellings();
        Ok(Self { variables, poly: MultiPoly::variable(0) })
    }

    /// The sum of the terms `(coefficient, exponents)`, with one exponent for each variable. They may
    /// repeat and come in any order. It takes two sorts.
    ///
    /// # Errors
    ///
    /// [`Parse`](padic_core::Error::Parse) for a bad or repeated name, [`Error::WrongLength`],
    /// [`Error::DegreeTooLarge`], or a limit on the list.
    ///
    /// ```
    /// # use padic_systems::IntMultiPoly;
    /// let f = IntMultiPoly::from_terms([(1, [0, 2]), (-1, [3, 0]), (7, [0, 0])], &["x", "y"])?;
    /// assert_eq!(f.to_string(), "-x^3 + y^2 + 7");
    /// # Ok::<(), padic_systems::Error>(())
    /// ```
    pub fn from_terms(
        terms: impl IntoIterator<Item = (impl Into<Integer>, impl AsRef<[u64]>)>,
        variables: &[impl AsRef<str>],
    ) -> Result<Self> {
        let names = Variables::new(variables)?.into_spellings();
        let terms = terms.into_iter().map(|(c, exponents)| (c.into(), exponents));
        let mut sum = Vec::new();
        for term in bounded(terms, |(c, _)| bits(c) + u64::from(u64::BITS) * names.len() as u64) {
            let (c, exponents) = term?;
            Error::check_length(names.len(), exponents.as_ref().len())?;
            sum.push((Monomial::from_powers(exponents.as_ref().iter().copied().enumerate())?, c));
        }
        Ok(Self::named(&MultiPoly::from_terms(sum), &names))
    }

    /// A polynomial in one variable, under this name, in linear time.
    ///
    /// # Errors
    ///
    /// [`Parse`](padic_core::Error::Parse) for a text that is no name, or [`Error::DegreeTooLarge`].
    pub fn from_int_poly(f: &IntPoly, variable: &str) -> Result<Self> {
        let names = Variables::new(&[variable])?.into_spellings();
        Ok(Self::named(&MultiPoly::from_univariate(f, 0)?, &names))
    }

    /// Reads [text](crate::System#text) that may use these variables and no others. The cost is that
    /// of expanding its products and powers.
    ///
    /// # Errors
    ///
    /// [`Parse`](padic_core::Error::Parse), or a limit.
    ///
    /// ```
    /// # use padic_systems::IntMultiPoly;
    /// let f = IntMultiPoly::parse_named("ad - bc", &["a", "b", "c", "d"])?;
    /// assert_eq!(f.to_string(), "a*d - b*c");
    /// # Ok::<(), padic_systems::Error>(())
    /// ```
    pub fn parse_named(text: &str, variables: &[impl AsRef<str>]) -> Result<Self> {
        Self::read(text, Some(&Variables::new(variables)?))
    }

    fn read(text: &str, given: Option<&Variables>) -> Result<Self> {
        let statements = Statements::parse(text, given)?;
        let poly = Reader::default().only_equation(text, &statements)?;
        Ok(Self::named(&poly, &statements.variables.into_owned().into_spellings()))
    }

    /// The polynomial whose variable i has the name `names[i]`.
    pub(super) fn named(poly: &MultiPoly, names: &[impl AsRef<str>]) -> Self {
        let mut occurring = poly.variables();
        occurring.sort_by(|&a, &b| natural_order(names[a].as_ref(), names[b].as_ref()));
        let variables = occurring.iter().map(|&old| names[old].as_ref().to_owned()).collect();
        let places: HashMap<_, _> = occurring.into_iter().zip(0..).collect();
        Self { variables, poly: poly.renamed(|old| places[&old]) }
    }

    /// The polynomial with each variable numbered by its `place`.
    pub(super) fn numbered(&self, place: impl Fn(&str) -> Option<usize>) -> Result<MultiPoly> {
        let place = |name: &String| place(name).ok_or_else(|| Error::UnknownVariable(name.clone()));
        let places = self.variables.iter().map(place).collect::<Result<Vec<_>>>()?;
        Ok(self.poly.renamed(|own| places[own]))
    }

    pub(super) fn poly(&self) -> &MultiPoly {
        &self.poly
    }

    /// The place among [`variables`](Self::variables) of a name, however it is written.
    pub(super) fn place(&self, name: &str) -> Option<usize> {
        let spelling = Variables::spelling(name)?;
        self.variables.binary_search_by(|own| natural_order(own, &spelling)).ok()
    }

    /// The variables that occur, in alphabetical order but with `x2` before `x10`.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The nonzero terms as `(coefficient, exponents)`, with one exponent for each of the
    /// [`variables`](Self::variables). They come by decreasing degree, and then lexicographically.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&Integer, Vec<u64>)> + Clone {
        let variables = 0..self.variables.len();
        let exponents = move |m: &Monomial| variables.clone().map(|v| m.exponent(v)).collect();
        self.poly.terms().iter().map(move |(monomial, c)| (c, exponents(monomial)))
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.poly.is_zero()
    }

    /// The total degree; `None` for the zero polynomial.
    pub fn degree(&self) -> Option<u64> {
        (!self.is_zero()).then(|| self.poly.degree())
    }

    /// The degree in one variable; `None` for the zero polynomial.
    pub fn degree_in(&self, variable: &str) -> Option<u64> {
        (!self.is_zero()).then(|| self.place(variable).map_or(0, |v| self.poly.degree_in(v)))
    }

    /// The same polynomial as an [`IntPoly`], if it has at most one variable. It takes linear time.
    pub fn to_int_poly(&self) -> Option<IntPoly> {
        (self.variables.len() <= 1).then(|| self.poly.to_univariate().ok())?
    }
}

impl FromStr for IntMultiPoly {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::read(text, None)
    }
}

/// Writes `x^2*y - 3`. If a name is a word, the variables follow: `ab*c + 1 for ab, c`.
impl fmt::Display for IntMultiPoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", Named(&self.poly, &self.variables))?;
        write_declaration(f, std::slice::from_ref(&self.poly), &self.variables)
    }
}

padic_core::debug_as_display!(IntMultiPoly);
