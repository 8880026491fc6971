//! Elements of finite fields.

mod conjugates;
mod orders;
mod radicals;

use std::fmt;

use padic_core::internal::ring::Ring;
use rug::Integer;

pub use self::radicals::NthRoots;
use super::{
    error::{Error, Result},
    shared::{elements, polynomials_in_t},
    values::{Element, Field},
};

elements!(Element in field: Field, IntoElement::into_element, DifferentFields);
padic_core::machine_integers!(Element, |a| a.to_integer());

impl Element {
    /// The number below the field's order that [`Field::element`] maps to this element. It takes at
    /// most m integer products in GF(p^m).
    ///
    /// ```
    /// let field = ffpoly::Field::extension(7, 2)?;
    /// assert_eq!(field.parse_element("2t + 3")?.to_integer(), 2 * 7 + 3);
    /// assert_eq!(u8::try_from(field.generator())?, 7);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn to_integer(&self) -> Integer {
        self.scalars().number(&self.value)
    }

    /// The m coefficients of this element as a polynomial in the generator, the constant first. It
    /// takes linear time.
    ///
    /// ```
    /// let field = ffpoly::Field::extension(7, 3)?;
    /// assert_eq!(field.parse_element("t - 1")?.coefficients(), [6, 1, 0]);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn coefficients(&self) -> Vec<Integer> {
        self.field.polys().digits(&self.value)
    }

    /// 1/self, at the cost of one extended gcd.
    ///
    /// # Errors
    ///
    /// [`Error::DivisionByZero`].
    ///
    /// ```
    /// let field = ffpoly::Field::prime(7)?;
    /// assert_eq!(field.element(3).inverse()?, field.element(5));
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn inverse(&self) -> Result<Self> {
        Ok(self.field.wrap(self.scalars().inverse(&self.value).ok_or(Error::DivisionByZero)?))
    }

    /// The power, in O(log q) products in GF(q) whatever the exponent; 0^0 is 1.
    ///
    /// # Errors
    ///
    /// [`Error::DivisionByZero`] for a negative power of 0.
    ///
    /// ```
    /// let field = ffpoly::Field::prime(7)?;
    /// assert_eq!(field.element(3).pow(6 * 1000 + 2)?, field.element(9));
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn pow(&self, exponent: impl Into<Integer>) -> Result<Self> {
        let exponent = exponent.into();
        if self.is_zero() && exponent != 0 {
            return if exponent > 0 { Ok(self.clone()) } else { Err(Error::DivisionByZero) };
        }
        let exponent = exponent.modulo(&(self.field.order() - 1u32));
        Ok(self.field.wrap(self.scalars().pow(&self.value, &exponent)))
    }
}

polynomials_in_t!(Element in Field = "Field::extension(2, 3)");

/// Writes [`to_integer`](Element::to_integer), the usual form in binary fields.
impl fmt::LowerHex for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::LowerHex::fmt(&self.to_integer(), f)
    }
}

padic_core::debug_as_display!(Element);
