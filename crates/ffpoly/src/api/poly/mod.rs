//! Polynomials over a finite field: building, inspecting and printing them.

mod arithmetic;
mod conway;
mod factoring;
mod invariants;
mod irreducibles;
mod lifting;
mod modulus;
mod reading;
mod recurrence;
mod roots;
mod text;

pub use self::{factoring::PolyFactorization, lifting::lift_factors, modulus::Modulus};
use super::{
    element::IntoElement,
    error::{Error, Result},
    shared::{polynomials, through_points},
    values::{Element, Field, Poly},
};
use crate::field::FieldPolys;

polynomials!(
    Poly over field: Field = "Field::prime(7)",
    Element,
    IntoElement::into_element,
    DifferentFields
);

through_points!(
    Poly over field: Field = "Field::prime(7)",
    IntoElement::into_element,
    DifferentFields,
    RepeatedPoint
);

impl Poly {
    fn polys(&self) -> &FieldPolys {
        self.field.polys()
    }

    pub(super) fn nonzero(&self) -> Result<()> {
        if self.is_zero() { Err(Error::ZeroPolynomial(self.field.clone())) } else { Ok(()) }
    }

    /// The degree, which must be positive.
    pub(super) fn positive_degree(&self) -> Result<usize> {
        self.degree()
            .filter(|&n| n > 0)
            .ok_or_else(|| Error::ConstantPolynomial(self.field.clone()))
    }
}
