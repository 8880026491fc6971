//! Orders, primitive elements and discrete logarithms in a finite field.

use padic_core::Factorization;
use rug::Integer;

use super::IntoElement;
use crate::{
    api::{
        error::{Error, Result},
        values::{Element, Field},
    },
    field::units::FieldUnits,
};

impl Field {
    fn units(&self) -> FieldUnits<'_> {
        FieldUnits::new(self.polys())
    }

    /// The generator of the units that has the least [number](Element::to_integer). It takes the
    /// factors of q − 1, and a few powers for each.
    ///
    /// # Errors
    ///
    /// [`FactoringEffort`](padic_core::Error::FactoringEffort) when q − 1 is too hard, for which there
    /// is [`primitive_element_factored`](Self::primitive_element_factored).
    ///
    /// ```
    /// // In the field of AES, t has order 51.
    /// assert_eq!(ffpoly::Field::extension(2, 8)?.primitive_element()?.to_string(), "t + 1");
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias = "ffprimroot", alias = "multiplicative_generator")]
    pub fn primitive_element(&self) -> Result<Element> {
        Ok(self.wrap(self.units().least_generator(None)?))
    }

    /// [`primitive_element`](Self::primitive_element), given primes of q − 1 as for
    /// [`Poly::order_factored`](crate::Poly::order_factored).
    ///
    /// # Errors
    ///
    /// [`FactoringEffort`](padic_core::Error::FactoringEffort) if what is left is still too hard.
    pub fn primitive_element_factored(&self, known: &Factorization) -> Result<Element> {
        Ok(self.wrap(self.units().least_generator(Some(known))?))
    }
}

impl Element {
    /// The least e > 0 for which the e-th power is 1. It takes a few powers, and as many of the
    /// factors of q − 1 as the order needs.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroHasNoOrder`], or [`FactoringEffort`](padic_core::Error::FactoringEffort) when
    /// q − 1 is too hard, for which there is
    /// [`multiplicative_order_factored`](Self::multiplicative_order_factored).
    ///
    /// ```
    /// assert_eq!(ffpoly::Field::extension(2, 8)?.generator().multiplicative_order()?, 51);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias = "fforder")]
    pub fn multiplicative_order(&self) -> Result<Integer> {
        self.order_given(None)
    }

    /// [`multiplicative_order`](Self::multiplicative_order), given primes of q − 1 as for
    /// [`Poly::order_factored`](crate::Poly::order_factored).
    ///
    /// # Errors
    ///
    /// Those of [`multiplicative_order`](Self::multiplicative_order), if what is left is still too
    /// hard.
    pub fn multiplicative_order_factored(&self, known: &Factorization) -> Result<Integer> {
        self.order_given(Some(known))
    }

    fn order_given(&self, known: Option<&Factorization>) -> Result<Integer> {
        if self.is_zero() {
            return Err(Error::ZeroHasNoOrder(self.field.clone()));
        }
        Ok(self.field.units().order_of(&self.value, known)?.value().clone())
    }

    /// The least e ≥ 0 for which `base`^e is this element, or `None` if there is none. 0^0 is 1.
    ///
    /// It takes the [order](Self::multiplicative_order) of the base, and for each prime r of that a
    /// search of about 1.3·√r products in constant memory. In a prime field it costs what
    /// [`padic_core::discrete_log`] does.
    ///
    /// # Errors
    ///
    /// [`Error::DifferentFields`]; [`LogarithmEffort`](padic_core::Error::LogarithmEffort), which
    /// names an r of 2^64 or more; or [`FactoringEffort`](padic_core::Error::FactoringEffort), for which
    /// there is [`discrete_log_factored`](Self::discrete_log_factored).
    ///
    /// ```
    /// let field = ffpoly::Field::extension(2, 8)?;
    /// assert_eq!(field.element(2).discrete_log(3)?, Some(25.into()));
    /// assert_eq!(field.element(3).discrete_log(2)?, None);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias = "fflog", alias = "log", alias = "dlog")]
    pub fn discrete_log(&self, base: impl IntoElement) -> Result<Option<Integer>> {
        self.logarithm_given(&base.into_element(&self.field)?, None)
    }

    /// [`discrete_log`](Self::discrete_log), given primes of q − 1 as for
    /// [`Poly::order_factored`](crate::Poly::order_factored).
    ///
    /// # Errors
    ///
    /// Those of [`discrete_log`](Self::discrete_log), if what is left is still too hard.
    pub fn discrete_log_factored(
        &self,
        base: impl IntoElement,
        known: &Factorization,
    ) -> Result<Option<Integer>> {
        self.logarithm_given(&base.into_element(&self.field)?, Some(known))
    }

    fn logarithm_given(
        &self,
        base: &Self,
        known: Option<&Factorization>,
    ) -> Result<Option<Integer>> {
        Ok(if *self == self.field.one() {
            Some(Integer::new())
        } else if self.is_zero() || base.is_zero() {
            (self == base).then(|| 1.into())
        } else {
            self.field.units().discrete_log(&self.value, &base.value, known)?
        })
    }
}
