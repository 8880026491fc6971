//! Making an unramified field, and what it tells of itself.

use ffpoly::{
    Field, GaloisRing,
    internal::{Unramified, galois},
};
use padic_core::{IntPoly, Prime};
use rug::Integer;

use crate::{Error, Result, UnramifiedField};

impl UnramifiedField {
    /// The extension of Q_p of this degree, with the modulus of [`Field::extension`] and at that
    /// cost. For degree 1 the modulus is t.
    ///
    /// # Errors
    ///
    /// Those of [`Field::extension`].
    ///
    /// ```
    /// let field = padic_fields::UnramifiedField::new(2, 4)?;
    /// assert_eq!(field.modulus(), "t^4 + t + 1".parse()?);
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn new(p: impl Into<Integer>, degree: usize) -> Result<Self> {
        Ok(Self(Unramified::of_degree(&Prime::new(p)?, degree)?))
    }

    /// Q_p\[t\] modulo a monic polynomial, at the cost of checking that it is irreducible modulo p.
    /// Its coefficients are kept as they are, since t² + 1 and t² + 4 give t different values in
    /// the same extension of Q_3. Short coefficients make the arithmetic quicker.
    ///
    /// # Errors
    ///
    /// Those of [`Prime::new`]; [`ReducibleModulus`](ffpoly::Error::ReducibleModulus),
    /// [`ModulusNotMonic`](ffpoly::Error::ModulusNotMonic) or
    /// [`ConstantPolynomial`](ffpoly::Error::ConstantPolynomial).
    pub fn with_modulus(p: impl Into<Integer>, modulus: &IntPoly) -> Result<Self> {
        Ok(Self(Unramified::new(&Prime::new(p)?, modulus)?))
    }

    /// The prime p.
    pub fn prime(&self) -> &Prime {
        self.0.prime()
    }

    /// The degree m over Q_p.
    pub fn degree(&self) -> usize {
        self.0.degree()
    }

    /// The polynomial that defines the field, of which the generator t is a root.
    pub fn modulus(&self) -> IntPoly {
        IntPoly::from_coefficients(self.0.modulus())
    }

    /// GF(q), which is the integers of the field modulo p.
    pub fn residue_field(&self) -> &Field {
        self.0.field()
    }

    /// The integers of the field modulo p^`precision`, on the same generator.
    ///
    /// # Errors
    ///
    /// [`ZeroPrecision`](ffpoly::Error::ZeroPrecision), or a limit.
    ///
    /// ```
    /// # use padic_fields::UnramifiedField;
    /// let field = UnramifiedField::new(2, 4)?;
    /// let ring = field.galois_ring(64)?;
    /// assert_eq!(UnramifiedField::from(&ring), field);
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn galois_ring(&self, precision: u64) -> Result<GaloisRing> {
        Ok(galois::ring_at(&self.0, precision)?)
    }

    /// The ring of integers.
    pub(crate) fn integers(&self) -> &Unramified {
        &self.0
    }

    /// q − 1, the number of units in the residue field.
    pub(super) fn residue_units(&self) -> Integer {
        self.residue_field().order() - 1u32
    }

    /// Refuses to mix this field with another.
    #[inline]
    pub(crate) fn expect(&self, other: &Self) -> Result<()> {
        if self != other {
            return Err(Error::DifferentFields(self.clone(), other.clone()));
        }
        Ok(())
    }
}

/// The field with this residue field. Its modulus has the same coefficients, from 0 to p − 1.
impl From<&Field> for UnramifiedField {
    fn from(residue_field: &Field) -> Self {
        Self(Unramified::of_field(residue_field))
    }
}

/// The field with the prime and the modulus of this ring.
impl From<&GaloisRing> for UnramifiedField {
    fn from(ring: &GaloisRing) -> Self {
        Self(galois::engine(ring).clone())
    }
}
