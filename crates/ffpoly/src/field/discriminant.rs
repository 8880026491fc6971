//! The discriminant, and what it says about the number of factors.

use padic_core::{Result, internal::ring::Ring};

use super::{polys::FieldPolys, units::is_square};
use crate::{algorithm::resultant::field_resultant, coefficient::Scalar, dense::Dense};

/// The product of the squared differences of the roots of a monic f.
pub fn discriminant(field: &FieldPolys, f: &Dense) -> Result<Scalar> {
    let resultant = field_resultant(field, f, &field.derivative(f))?;
    Ok(if f.degree() % 4 < 2 { resultant } else { field.scalars().neg(&resultant) })
}

/// Whether a monic square-free f over a field of odd order has an odd number of irreducible factors.
///
/// This is Stickelberger's theorem: the discriminant is a square exactly when Frobenius permutes the
/// roots evenly.
pub fn has_odd_factor_count(field: &FieldPolys, f: &Dense) -> Result<bool> {
    Ok(is_square(field, &discriminant(field, f)?) == (f.degree() % 2 == 1))
}
