//! The ways into an unramified field and out of it: rationals, Q_p, Galois rings and GF(q).

use ffpoly::{Element, GaloisElement, internal::galois};
use padic_core::{
    Padic,
    internal::{
        base::{Budget, bits, check_list, expect_same_prime},
        padic::{Span, expansion},
        poly::over_common_denominator,
        ring::{check_precision, checked_power, newton_inverse, remove, valuation},
    },
};
use rug::{Integer, Rational};

use super::{exact::ExactRing, number::Qadic};
use crate::{Result, UnramifiedField};

impl Qadic {
    /// The sum of c_i·t^i and O(p^`precision`), from any number of integers or rationals c_i, the
    /// constant first. It takes one inversion in Z_p, and a product for each m coefficients.
    ///
    /// # Errors
    ///
    /// A limit on the precision, the valuation or the size.
    ///
    /// ```
    /// # use padic_fields::{Qadic, UnramifiedField, padic_core::Rational};
    /// let field = UnramifiedField::new(5, 2)?;
    /// assert_eq!(Qadic::new(&field, [0, 1], 3)?.to_string(), "t + O(5^3)");
    /// let x = Qadic::new(&field, [Rational::from((1, 5)), Rational::from(-1)], 1)?;
    /// assert_eq!(x.to_string(), "5^-1 + 4*t + O(5)");
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn new(
        field: &UnramifiedField,
        coefficients: impl IntoIterator<Item: Into<Rational>>,
        precision: i64,
    ) -> Result<Self> {
        let (numerators, denominator) = over_common_denominator(coefficients)?;
        Self::from_fraction(field, numerators, denominator, 0, |_| precision.into())
    }

    /// The same sum, to this many digits from its first nonzero one. Zero is exact.
    ///
    /// # Errors
    ///
    /// A limit on the precision or the size.
    ///
    /// ```
    /// # use padic_fields::{Qadic, UnramifiedField};
    /// let x = Qadic::with_digits(&UnramifiedField::new(5, 2)?, [125, 25], 2)?;
    /// assert_eq!(x.to_string(), "t*5^2 + 5^3 + O(5^4)");
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn with_digits(
        field: &UnramifiedField,
        coefficients: impl IntoIterator<Item: Into<Rational>>,
        digits: u64,
    ) -> Result<Self> {
        check_precision(field.prime(), digits)?;
        let (numerators, denominator) = over_common_denominator(coefficients)?;
        let numerators = ExactRing::new(field).reduce_within(numerators, &mut Budget::default())?;
        if numerators.iter().all(Integer::is_zero) {
            return Ok(Self::zero(field));
        }
        Self::from_fraction(field, numerators, denominator, 0, |least| least + i128::from(digits))
    }

    /// numerators·p^shift/denominator, at a precision that may depend on the least valuation of a
    /// coefficient.
    pub(super) fn from_fraction(
        field: &UnramifiedField,
        mut numerators: Vec<Integer>,
        mut denominator: Integer,
        shift: i64,
        precision: impl FnOnce(i128) -> i128,
    ) -> Result<Self> {
        let p = field.prime();
        let above = numerators.iter().filter_map(|c| valuation(p, c)).min();
        let below = remove(p, &mut denominator).unwrap_or(0);
        let least = i128::from(shift) + i128::from(above.unwrap_or(0)) - i128::from(below);
        let precision = precision(least);
        let Some(above) = above.filter(|_| precision > least) else {
            return Self::inexact_zero(field, precision);
        };
        let span = Span::new(least, (precision - least).try_into().unwrap_or(u64::MAX))?;
        let level = field.integers().level(span.digits)?;
        if above > 0 {
            let common = checked_power(p, above)?;
            numerators.iter_mut().for_each(|c| c.div_exact_mut(&common));
        }
        let mut x = level.element(&numerators);
        if denominator != 1 {
            x = level.scale(&x, &newton_inverse(&denominator, p, span.digits));
        }
        Self::normalised(field, span.valuation, level, x)
    }

    /// The sum of c_i·t^i for numbers c_i of Q_p, the constant first, to the least of their
    /// precisions. It takes a few products for each.
    ///
    /// # Errors
    ///
    /// [`DifferentPrimes`](padic_core::Error::DifferentPrimes), or a limit.
    ///
    /// ```
    /// # use padic_fields::{Qadic, UnramifiedField, padic_core::Padic};
    /// let coefficients: [Padic; 2] = ["2 + O(5^3)".parse()?, "5 + O(5^2)".parse()?];
    /// let x = Qadic::from_coefficients(&UnramifiedField::new(5, 2)?, &coefficients)?;
    /// assert_eq!(x.to_string(), "2 + t*5 + O(5^2)");
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn from_coefficients(field: &UnramifiedField, coefficients: &[Padic]) -> Result<Self> {
        coefficients.iter().try_for_each(|c| expect_same_prime(field.prime(), c.prime()))?;
        let Some(precision) = coefficients.iter().filter_map(|c| c.precision().finite()).min()
        else {
            return Ok(Self::zero(field));
        };
        let valuations = coefficients.iter().filter_map(|c| c.valuation()?.finite());
        let least = valuations.fold(precision, i64::min);
        let (digits, mut budget) = (precision.abs_diff(least), Budget::default());
        let mut numerators = Vec::new();
        for c in coefficients {
            let residue = c.truncate(precision)?.shift(-least)?.residue(digits)?;
            budget.spend(bits(&residue).into())?;
            numerators.push(residue);
        }
        Self::from_fraction(field, numerators, 1.into(), least, |_| precision.into())
    }

    /// A number of Q_p as one of the field, with the same digits.
    ///
    /// # Errors
    ///
    /// [`DifferentPrimes`](padic_core::Error::DifferentPrimes), or a limit.
    ///
    /// ```
    /// # use padic_fields::{Qadic, UnramifiedField, padic_core::Padic};
    /// let two: Padic = "2 + O(5^9)".parse()?;
    /// let root = Qadic::from_padic(&UnramifiedField::new(5, 2)?, &two)?.sqrt()?;
    /// assert_eq!(root.to_padic(), None);
    /// assert_eq!(root.pow(2)?.to_padic(), Some(two));
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn from_padic(field: &UnramifiedField, x: &Padic) -> Result<Self> {
        Self::from_coefficients(field, std::slice::from_ref(x))
    }

    /// The number of Q_p that has the same digits, unless a known digit has a t in it.
    pub fn to_padic(&self) -> Option<Padic> {
        let mut unit = self.unit().unwrap_or_default().into_iter();
        let constant = unit.next().unwrap_or_default();
        unit.all(|c| c.is_zero()).then(|| self.linear_image(constant))
    }

    /// The m coefficients of the number as a polynomial in t, the constant first. Each has the
    /// number's precision.
    pub fn coefficients(&self) -> Vec<Padic> {
        self.unit_or_zeros().into_iter().map(|c| self.linear_image(c)).collect()
    }

    fn unit_or_zeros(&self) -> Vec<Integer> {
        self.unit().unwrap_or_else(|| vec![Integer::new(); self.field.degree()])
    }

    /// The image under a linear map to Q_p, given the integer that it takes the unit to.
    pub(super) fn linear_image(&self, of_unit: Integer) -> Padic {
        let Some(span) = self.span() else { return Padic::zero(self.prime()) };
        Padic::new(of_unit, self.prime(), span.digits as i64)
            .and_then(|image| image.shift(span.valuation))
            .expect("Q_p has the same limits")
    }

    /// The m rational coefficients that the known digits spell, in time quasi-linear in their size.
    ///
    /// # Errors
    ///
    /// A limit, for a huge valuation.
    pub fn lift(&self) -> Result<Vec<Rational>> {
        self.each_coefficient(Padic::lift)
    }

    /// [`Padic::reconstruct`] for each of the m coefficients, if they all have a short fraction.
    ///
    /// # Errors
    ///
    /// A limit, for a huge valuation.
    ///
    /// ```
    /// # use padic_fields::{Qadic, UnramifiedField};
    /// let field = UnramifiedField::with_modulus(7, &"t^2 + 1".parse()?)?;
    /// let fractions = Qadic::new(&field, [1, 2], 4)?.inverse()?.reconstruct()?.unwrap();
    /// assert_eq!([fractions[0].to_string(), fractions[1].to_string()], ["1/5", "-2/5"]);
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    #[doc(alias("bestappr", "rational_reconstruction"))]
    pub fn reconstruct(&self) -> Result<Option<Vec<Rational>>> {
        Ok(self.each_coefficient(Padic::reconstruct)?.into_iter().collect())
    }

    /// The rationals that the coefficients give, each as long as p to the valuation.
    fn each_coefficient<T>(&self, spell: fn(&Padic) -> padic_core::Result<T>) -> Result<Vec<T>> {
        let places = self.ball().map_or(0, |ball| ball.valuation.unsigned_abs());
        check_precision(self.prime(), places)?;
        let size = u128::from(places * bits(self.prime().value())) * self.field.degree() as u128;
        Budget::default().afford(size)?;
        Ok(self.coefficients().iter().map(spell).collect::<Result<_, _>>()?)
    }

    /// The m coefficients of an integral number modulo p^`k`, each in 0..p^k.
    ///
    /// # Errors
    ///
    /// [`InsufficientPrecision`](padic_core::Error::InsufficientPrecision),
    /// [`NotIntegral`](padic_core::Error::NotIntegral), or a limit.
    ///
    /// ```
    /// # use padic_fields::{Qadic, UnramifiedField};
    /// let x = Qadic::new(&UnramifiedField::new(5, 2)?, [-1, 30], 3)?;
    /// assert_eq!(x.residue(2)?, [24, 5]);
    /// assert!(x.residue(4).is_err());
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn residue(&self, k: u64) -> Result<Vec<Integer>> {
        if k == 0 {
            self.known().expect_residue(0)?;
            return Ok(vec![Integer::new(); self.field.degree()]);
        }
        Ok(self.to_galois(k)?.coefficients())
    }

    /// The image of an integral number in the [Galois ring](UnramifiedField::galois_ring) modulo
    /// p^`k`. `Qadic::from` is the way back.
    ///
    /// # Errors
    ///
    /// Those of [`residue`](Self::residue) and [`UnramifiedField::galois_ring`].
    ///
    /// ```
    /// # use padic_fields::{Qadic, UnramifiedField};
    /// let x = Qadic::new(&UnramifiedField::new(2, 4)?, [6, 2], 100)?;
    /// assert_eq!(Qadic::from(&x.to_galois(64)?), x.truncate(64)?);
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn to_galois(&self, k: u64) -> Result<GaloisElement> {
        check_precision(self.prime(), k)?;
        self.known().expect_residue(k)?;
        let ring = self.field.galois_ring(k)?;
        Ok(galois::element(&ring, self.aligned(0, galois::level(&ring)).into_owned()))
    }

    /// The image of an integral number in the [residue field](UnramifiedField::residue_field).
    ///
    /// # Errors
    ///
    /// Those of [`residue`](Self::residue).
    pub fn reduction(&self) -> Result<Element> {
        self.known().expect_residue(1)?;
        Ok(match self.ball().filter(|ball| ball.valuation == 0) {
            Some(ball) => self.field.integers().residue_of(&ball.level, &ball.unit),
            None => self.field.residue_field().zero(),
        })
    }

    /// The known digits from the valuation on, in quasi-linear time. Each is a polynomial in t with
    /// coefficients from 0 to p − 1, and is given as that element of the residue field.
    ///
    /// # Errors
    ///
    /// A limit on the length or the size of the list.
    ///
    /// ```
    /// # use padic_fields::{Qadic, UnramifiedField};
    /// let digits = Qadic::new(&UnramifiedField::new(5, 2)?, [7, 1], 3)?.digits()?;
    /// assert_eq!(Vec::from_iter(digits.iter().map(|d| d.to_string())), ["t + 2", "1", "0"]);
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn digits(&self) -> Result<Vec<Element>> {
        let residue_field = self.field.residue_field();
        check_list(self.relative_precision(), &residue_field.order())?;
        Ok(self.expansion().map(|digit| residue_field.element_from_coefficients(digit)).collect())
    }

    /// The coefficients of each known digit.
    pub(super) fn expansion(&self) -> impl Iterator<Item = Vec<Integer>> {
        let len = self.relative_precision() as usize;
        let expand = |c| expansion(&c, self.prime(), len);
        let mut columns = Vec::from_iter(self.unit_or_zeros().into_iter().map(expand));
        (0..len).map(move |_| columns.iter_mut().flat_map(Iterator::next).collect())
    }
}

impl UnramifiedField {
    /// The number with the coefficients of an element of the residue field, from 0 to p − 1, plus
    /// O(p^`precision`). [`Qadic::teichmuller`] takes it to the multiplicative lift.
    ///
    /// # Errors
    ///
    /// [`DifferentFields`](ffpoly::Error::DifferentFields), or a limit.
    ///
    /// ```
    /// let field = padic_fields::UnramifiedField::new(2, 8)?;
    /// let byte = field.residue_field().element(0x53);
    /// assert_eq!(field.lift(&byte, 10)?.reduction()?, byte);
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn lift(&self, residue: &Element, precision: i64) -> Result<Qadic> {
        let residue = ffpoly::IntoElement::into_element(residue, self.residue_field())?;
        Qadic::new(self, residue.coefficients(), precision)
    }
}

/// The element as a number that is known modulo the characteristic of its ring.
impl From<&GaloisElement> for Qadic {
    fn from(x: &GaloisElement) -> Self {
        let (level, value) = (galois::level(x.ring()).clone(), galois::value(x).clone());
        Self::normalised(&x.ring().into(), 0, level, value).expect("the ring is within the limits")
    }
}
