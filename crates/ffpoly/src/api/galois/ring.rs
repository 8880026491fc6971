//! The ring GR(p^k, m).

use std::{
    fmt,
    hash::{Hash, Hasher},
    sync::Arc,
};

use padic_core::{
    IntPoly, Prime,
    internal::{base::Brief, ring::power},
};
use rug::Integer;

use crate::{
    api::{
        error::{Error, Result},
        shared::text::in_generator,
        values::{Field, GaloisDefinition, GaloisRing, Unramified},
    },
    dense::Polys,
    galois::Level,
};

impl GaloisRing {
    /// GR(p^`precision`, `degree`), with the modulus of [`Field::extension`], and at that cost.
    ///
    /// # Errors
    ///
    /// Those of [`Field::extension`] and [`from_field`](Self::from_field).
    ///
    /// ```
    /// let ring = ffpoly::GaloisRing::new(2, 64, 4)?;
    /// assert_eq!(ring.to_string(), "GR(2^64, 4) modulo t^4 + t + 1");
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn new(p: impl Into<Integer>, precision: u64, degree: usize) -> Result<Self> {
        Self::at(&Unramified::of_degree(&Prime::new(p)?, degree)?, precision)
    }

    /// The ring with this residue field, for the cost of a few products. Its modulus is the field's,
    /// with coefficients in 0..p, and for GF(p) it is t.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroPrecision`], or [`Limit::Precision`](padic_core::Limit::Precision) for the
    /// ring's order.
    ///
    /// ```
    /// # use ffpoly::{Field, GaloisRing};
    /// let bytes = Field::extension(2, 8)?;
    /// assert_eq!(GaloisRing::from_field(&bytes, 32)?.residue_field(), &bytes);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn from_field(field: &Field, precision: u64) -> Result<Self> {
        Self::at(&Unramified::of_field(field), precision)
    }

    /// The polynomials modulo p^`precision` and a monic `modulus` that is irreducible modulo p, at
    /// the cost of checking that.
    ///
    /// # Errors
    ///
    /// [`Error::ModulusNotMonic`], [`Error::ReducibleModulus`], [`Error::ConstantPolynomial`], or
    /// those of [`Prime::new`] and [`from_field`](Self::from_field).
    ///
    /// ```
    /// # use ffpoly::GaloisRing;
    /// // The modulus of the octacode divides t^7 − 1 over Z/4.
    /// let ring = GaloisRing::with_modulus(2, 2, &"t^3 + 2t^2 + t - 1".parse()?)?;
    /// assert_eq!(ring.generator().pow(7)?, ring.one());
    /// assert!(GaloisRing::with_modulus(5, 2, &"t^2 + 1".parse()?).is_err());
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn with_modulus(p: impl Into<Integer>, precision: u64, modulus: &IntPoly) -> Result<Self> {
        Self::at(&Unramified::new(&Prime::new(p)?, modulus)?, precision)
    }

    /// The ring with the same prime and modulus and another precision, higher or lower. Rings that
    /// come from one another in this way share their tables.
    ///
    /// # Errors
    ///
    /// Those of [`from_field`](Self::from_field).
    ///
    /// ```
    /// # use ffpoly::GaloisRing;
    /// assert_eq!(GaloisRing::new(3, 2, 5)?.with_precision(40)?, GaloisRing::new(3, 40, 5)?);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn with_precision(&self, precision: u64) -> Result<Self> {
        if precision == self.precision() {
            return Ok(self.clone());
        }
        Self::at(&self.0.unramified, precision)
    }

    pub(super) fn at(unramified: &Unramified, precision: u64) -> Result<Self> {
        if precision == 0 {
            return Err(Error::ZeroPrecision);
        }
        let (unramified, level) = (unramified.clone(), unramified.level(precision)?);
        Ok(Self(Arc::new(GaloisDefinition { unramified, polys: level.polys(), level })))
    }

    /// The prime p.
    pub fn prime(&self) -> &Prime {
        self.level().prime()
    }

    /// The k of GR(p^k, m).
    pub fn precision(&self) -> u64 {
        self.level().digits()
    }

    /// The m of GR(p^k, m).
    pub fn degree(&self) -> usize {
        self.level().degree()
    }

    /// p^k.
    pub fn characteristic(&self) -> &Integer {
        self.level().characteristic()
    }

    /// The number of elements, p^(km).
    pub fn order(&self) -> Integer {
        power(self.prime(), self.precision() * self.degree() as u64)
    }

    /// The monic polynomial that defines the ring, as it was given.
    pub fn modulus(&self) -> IntPoly {
        IntPoly::from_coefficients(self.0.unramified.modulus().to_vec())
    }

    /// GF(p^m), which is the ring modulo p.
    pub fn residue_field(&self) -> &Field {
        self.0.unramified.field()
    }

    #[inline]
    pub(super) fn level(&self) -> &Level {
        &self.0.level
    }

    #[inline]
    pub(in crate::api) fn polys(&self) -> &Polys {
        &self.0.polys
    }

    pub(in crate::api) fn additive_order(&self) -> &Integer {
        self.characteristic()
    }

    /// Refuses to mix this ring with another.
    #[inline]
    pub(in crate::api) fn expect(&self, other: &Self) -> Result<()> {
        if self == other { Ok(()) } else { Err(Error::DifferentRings(self.clone(), other.clone())) }
    }
}

impl PartialEq for GaloisRing {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || self.precision() == other.precision() && self.0.unramified == other.0.unramified
    }
}

impl Eq for GaloisRing {}

impl Hash for GaloisRing {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.0.unramified, self.precision()).hash(state);
    }
}

impl fmt::Display for GaloisRing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (p, k, m) = (Brief(self.prime().value()), self.precision(), self.degree());
        write!(f, "GR({p}^{k}, {m}) modulo {}", in_generator(self.0.unramified.modulus().to_vec()))
    }
}

padic_core::debug_as_display!(GaloisRing);
