//! Polynomials with exact coefficients in the number field that defines an unramified field.

use padic_core::{
    IntPoly, Limit, Rational,
    internal::{
        base::{Budget, bits, bounded, within},
        poly::over_common_denominator,
    },
};
use rootsets::internal::gaps::inflate;
use rug::Integer;

use super::packing::Packing;
use crate::{Result, UnramifiedField};

/// A polynomial with exact coefficients in the number field Q\[t\]/F, where F is the modulus of an
/// [`UnramifiedField`]. It is there to have its [roots](Self::roots) found in that field.
///
/// Multiplicities depend on every digit, which is why the coefficients are not p-adic numbers. Only
/// the nonzero terms are stored. It prints with the variable `x` and the generator `t`, and
/// [`parse`](Self::parse) reads that back.
///
/// ```
/// use padic_fields::{NumberFieldPoly, UnramifiedField};
///
/// // Here t² + t + 1 = 0.
/// let field = UnramifiedField::new(2, 2)?;
/// let f = NumberFieldPoly::parse(&field, "(x - t)^2 / 3")?;
/// assert_eq!(f.to_string(), "(x^2 - 2*t*x + (-t - 1))/3");
/// assert_eq!(*f.roots()?[0].multiplicity(), 2);
/// # Ok::<(), padic_fields::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
#[doc(alias = "polmod")]
pub struct NumberFieldPoly {
    field: UnramifiedField,
    /// Packed, and reduced modulo F.
    pub(super) numerator: IntPoly,
    /// Positive, and prime to the numerator's content.
    pub(super) denominator: Integer,
}

impl NumberFieldPoly {
    /// From a fraction that is in lowest terms.
    pub(super) fn from_fraction(
        field: &UnramifiedField,
        numerator: IntPoly,
        denominator: Integer,
    ) -> Self {
        Self { field: field.clone(), numerator, denominator }
    }

    /// The polynomial with these coefficients, the constant first. Each is a polynomial in t, given
    /// by its integer or rational coefficients from the constant on, and is reduced modulo F. It
    /// takes one gcd and one product for each number.
    ///
    /// # Errors
    ///
    /// [`Limit::Size`], [`Limit::Enumeration`] or [`Limit::ListSize`].
    ///
    /// ```
    /// # use padic_fields::{NumberFieldPoly, UnramifiedField};
    /// let field = UnramifiedField::new(2, 2)?;
    /// let f = NumberFieldPoly::new(&field, [vec![5, -1], vec![], vec![0, 0, 0, 1]])?;
    /// assert_eq!(f.to_string(), "x^2 + (-t + 5)");
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn new(
        field: &UnramifiedField,
        coefficients: impl IntoIterator<Item: IntoIterator<Item: Into<Rational>>>,
    ) -> Result<Self> {
        let (mut fractions, mut common, mut count) = (Vec::new(), Integer::from(1), 0);
        let mut budget = Budget::default();
        for (exponent, coefficient) in bounded(coefficients, |_| 0).enumerate() {
            let (numerators, denominator) = over_common_denominator(coefficient?)?;
            count = within(Limit::Enumeration, count + numerators.len())?;
            common.lcm_mut(&denominator);
            budget.spend(numerators.iter().map(|c| u128::from(bits(c))).sum())?;
            budget.afford(count as u128 * u128::from(bits(&common)))?;
            if !numerators.is_empty() {
                fractions.push((exponent, numerators, denominator));
            }
        }
        let terms = fractions.into_iter().map(|(exponent, numerators, denominator)| {
            let scale = &common / denominator;
            (exponent, numerators.into_iter().map(|c| c * &scale).collect())
        });
        let numerator = Packing::of(field).pack(terms)?;
        // The reduction modulo F may have cancelled a denominator.
        let shared = numerator.terms().fold(common.clone(), |shared, (c, _)| shared.gcd(c));
        let numerator = numerator.div_exact(&shared).expect("it divides the content");
        Ok(Self::from_fraction(field, numerator, common / shared))
    }

    /// The same polynomial as one with integer coefficients, in linear time.
    ///
    /// # Errors
    ///
    /// [`Limit::ListSize`].
    pub fn from_int_poly(field: &UnramifiedField, f: &IntPoly) -> Result<Self> {
        Ok(Self::from_fraction(field, inflate(f, &Packing::of(field).stride().into())?, 1.into()))
    }

    /// The field whose modulus defines the coefficients.
    pub fn field(&self) -> &UnramifiedField {
        &self.field
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// The degree in x; `None` for the zero polynomial.
    pub fn degree(&self) -> Option<Integer> {
        self.numerator.degree().map(|packed| (packed / self.packing().stride()).into())
    }

    /// The nonzero terms as `(coefficient, exponent)`, by increasing exponent. A coefficient is the m
    /// rationals that multiply 1, t, …, t^(m − 1).
    ///
    /// ```
    /// # use padic_fields::{NumberFieldPoly, UnramifiedField};
    /// let f = NumberFieldPoly::parse(&UnramifiedField::new(2, 2)?, "x^7/t")?;
    /// let (coefficient, exponent) = f.terms().next().unwrap();
    /// assert!(coefficient == [-1, -1] && exponent == 7);
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn terms(
        &self,
    ) -> impl DoubleEndedIterator<Item = (Vec<Rational>, Integer)> + ExactSizeIterator {
        self.packing().unpack(&self.numerator).into_iter().map(|(exponent, mut coordinates)| {
            coordinates.resize(self.field.degree(), Integer::new());
            (coordinates.into_iter().map(|c| (c, &self.denominator).into()).collect(), exponent)
        })
    }

    pub(super) fn packing(&self) -> Packing<'_> {
        Packing::of(&self.field)
    }
}
