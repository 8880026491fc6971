//! Elements of Galois rings: their arithmetic, and their digits.

use std::fmt;

use padic_core::{
    Valuation,
    internal::{
        base::bits,
        ring::{Ring, power},
    },
};
use rug::Integer;

use crate::{
    api::{
        error::{Error, Result},
        limits::check_exponent,
        shared::{elements, polynomials_in_t},
        values::{Element, GaloisElement, GaloisRing},
    },
    coefficient::Scalar,
};

elements!(
    GaloisElement in ring: GaloisRing,
    IntoGaloisElement::into_galois_element,
    DifferentRings,
    borrowed
);

impl GaloisRing {
    /// The image of an integer, by at most one division.
    ///
    /// Unlike [`Field::element`](crate::Field::element), it never reads digits as coefficients.
    ///
    /// ```
    /// assert_eq!(ffpoly::GaloisRing::new(2, 8, 2)?.element(-3).coefficients(), [253, 0]);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn element(&self, n: impl Into<Integer>) -> GaloisElement {
        self.image(&n.into())
    }

    /// The sum of c_i·t^i for the integers c_i, in linear time if there are at most m.
    ///
    /// They are an array, a vector or a slice, because an iterator might not end.
    ///
    /// ```
    /// let ring = ffpoly::GaloisRing::new(5, 2, 2)?;
    /// assert_eq!(ring.element_from_coefficients([-1, 2]).to_string(), "2*t + 24");
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn element_from_coefficients<T>(
        &self,
        coefficients: impl IntoIterator<Item: Into<Integer>> + AsRef<[T]>,
    ) -> GaloisElement {
        self.wrap(self.level().element(&Vec::from_iter(coefficients.into_iter().map(Into::into))))
    }

    /// The root t of the modulus, which need not be a root of unity.
    pub fn generator(&self) -> GaloisElement {
        self.wrap(self.level().generator())
    }

    /// The element with this reduction whose coefficients are in 0..p, in linear time. For the lift that
    /// respects products, take its [`teichmuller`](GaloisElement::teichmuller).
    ///
    /// # Errors
    ///
    /// [`Error::DifferentFields`], unless the element is in the [residue field](Self::residue_field).
    ///
    /// ```
    /// let ring = ffpoly::GaloisRing::new(2, 64, 4)?;
    /// assert_eq!(ring.lift(&ring.residue_field().element(0b1001))?.to_string(), "t^3 + 1");
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn lift(&self, residue: &Element) -> Result<GaloisElement> {
        self.residue_field().expect(residue.field())?;
        Ok(self.wrap(self.0.unramified.lift_of(self.level(), residue)))
    }

    pub(in crate::api) fn not_a_unit(&self, a: &Scalar) -> Error {
        Error::GaloisNotAUnit(self.wrap(a.clone()))
    }
}

impl GaloisElement {
    /// The m coefficients of this element as a polynomial in the generator, the constant first, each
    /// in 0..p^k. It takes linear time.
    pub fn coefficients(&self) -> Vec<Integer> {
        self.ring.level().coordinates(&self.value).into_padded(self.ring.degree())
    }

    /// Whether this has an inverse, which is whether it is not a multiple of p.
    pub fn is_unit(&self) -> bool {
        self.ring.level().is_unit(&self.value)
    }

    /// 1/self, by an inverse in the residue field and Newton's iteration: about four products, or two
    /// for each doubling of the digits within a word.
    ///
    /// # Errors
    ///
    /// [`Error::GaloisNotAUnit`].
    ///
    /// ```
    /// let ring = ffpoly::GaloisRing::new(2, 64, 4)?;
    /// let a = ring.parse_element("t + 2")?;
    /// assert_eq!(a.inverse()? * a, ring.one());
    /// assert!(ring.element(6).inverse().is_err());
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn inverse(&self) -> Result<Self> {
        let inverse = self.ring.level().inverse(&self.value);
        Ok(self.ring.wrap(inverse.ok_or_else(|| self.ring.not_a_unit(&self.value))?))
    }

    /// The power, in about one product for each bit of the exponent or of p^(k+m), whichever is
    /// shorter; 0^0 is 1.
    ///
    /// # Errors
    ///
    /// [`Error::GaloisNotAUnit`] for a negative power of a multiple of p, or
    /// [`Limit::Precision`](padic_core::Limit::Precision) for an exponent of that many bits.
    ///
    /// ```
    /// // The orders of the units divide (p^m − 1)·p^(k−1).
    /// let ring = ffpoly::GaloisRing::new(3, 4, 2)?;
    /// assert_eq!(ring.parse_element("t + 5")?.pow(8 * 27)?, ring.one());
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn pow(&self, exponent: impl Into<Integer>) -> Result<Self> {
        let (ring, exponent) = (&self.ring, check_exponent(exponent.into())?);
        let base = if exponent < 0 { &self.inverse()? } else { self };
        let mut exponent = exponent.abs();
        if exponent >= ring.precision() && !self.is_unit() {
            return Ok(ring.zero());
        }
        if bits(&exponent) > bits(ring.characteristic()) {
            let units = ring.residue_field().order() - 1u32;
            exponent %= units * power(ring.prime(), ring.precision() - 1);
        }
        Ok(ring.wrap(ring.level().power(&base.value, &exponent)?))
    }

    /// The exponent of p in this element, which is below k; infinite for 0.
    ///
    /// ```
    /// # use ffpoly::{GaloisRing, padic_core::Valuation};
    /// let ring = GaloisRing::new(2, 8, 2)?;
    /// assert_eq!(ring.parse_element("24t + 16")?.valuation(), Valuation::Finite(3));
    /// assert_eq!(ring.element(256).valuation(), Valuation::Infinite);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn valuation(&self) -> Valuation {
        let found = self.ring.level().valuation(&self.value);
        found.map_or(Valuation::Infinite, |places| Valuation::Finite(places as i64))
    }

    /// The exact quotient by p^`places`, in linear time. It is in the ring of that many fewer digits,
    /// where it is unique.
    ///
    /// # Errors
    ///
    /// [`Error::NotDivisible`], or [`Error::ZeroPrecision`] if no digit would be left.
    ///
    /// ```
    /// let quotient = ffpoly::GaloisRing::new(2, 8, 2)?.parse_element("24t - 8")?.divide_by_p(3)?;
    /// assert_eq!((quotient.to_string(), quotient.ring().precision()), ("3*t + 31".into(), 5));
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn divide_by_p(&self, places: u64) -> Result<Self> {
        let level = self.ring.level();
        if let Some(valuation) = level.valuation(&self.value).filter(|&found| found < places) {
            return Err(Error::NotDivisible { valuation, places });
        }
        let ring = self.ring.with_precision(level.digits().saturating_sub(places))?;
        Ok(ring.wrap(ring.level().shifted(level, &self.value, -(places as i64))))
    }

    /// The image in the [residue field](GaloisRing::residue_field), in linear time.
    ///
    /// ```
    /// let ring = ffpoly::GaloisRing::new(3, 4, 2)?;
    /// assert_eq!(ring.parse_element("7t + 30")?.reduction(), ring.residue_field().generator());
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias = "residue")]
    pub fn reduction(&self) -> Element {
        self.ring.0.unramified.residue_of(self.ring.level(), &self.value)
    }

    /// This element in the ring of another precision, in linear time. A lower one reduces it, and a
    /// higher one keeps its [`coefficients`](Self::coefficients).
    ///
    /// # Errors
    ///
    /// Those of [`GaloisRing::with_precision`].
    ///
    /// ```
    /// let a = ffpoly::GaloisRing::new(2, 4, 2)?.parse_element("t - 1")?;
    /// assert_eq!(a.with_precision(2)?.to_string(), "t + 3");
    /// assert_eq!(a.with_precision(64)?.to_string(), "t + 15");
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn with_precision(&self, precision: u64) -> Result<Self> {
        let ring = self.ring.with_precision(precision)?;
        Ok(ring.wrap(ring.level().convert(self.ring.level(), &self.value)))
    }
}

polynomials_in_t!(GaloisElement in GaloisRing = "GaloisRing::new(2, 2, 3)");

impl fmt::Debug for GaloisElement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GaloisElement({self} in {})", self.ring)
    }
}
