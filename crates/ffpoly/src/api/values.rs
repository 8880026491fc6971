//! Fields, their elements and their polynomials as data, which errors name. Their methods are beside
//! this.

use std::sync::Arc;

use crate::{coefficient::Scalar, dense::Dense, field::FieldPolys};

/// GF(p) or GF(p^m), checked once and cheap to clone.
///
/// An extension is GF(p)\[t\] modulo an irreducible polynomial. Two fields are equal, and their
/// values mix, when the prime and that polynomial are the same.
///
/// ```
/// use ffpoly::Field;
///
/// let field = Field::prime(7)?;
/// assert_eq!(field.element(3) * field.element(5), field.one());
/// assert!(Field::prime(9).is_err());
/// # Ok::<(), ffpoly::Error>(())
/// ```
#[derive(Clone)]
pub struct Field(pub(super) Arc<Definition>);

pub(super) struct Definition {
    /// Monic and of degree at least 2, or none for a prime field.
    pub modulus: Option<Poly>,
    pub polys: Arc<FieldPolys>,
    pub service: Service,
}

/// What a field is built for. It decides how elements are stored, so it is part of equality.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Service {
    /// Any amount of work. Every field that a user sees is of this kind.
    Lasting,
    /// A few operations, which would not repay tables of logarithms.
    Brief,
}

/// An element of a [`Field`].
///
/// ```
/// let field = ffpoly::Field::prime(11)?;
/// let a = field.element(7);
/// assert_eq!((&a * &a + field.one()).to_integer(), 6);
/// assert_eq!(a.pow(-1)?, field.element(8));
/// # Ok::<(), ffpoly::Error>(())
/// ```
///
/// # Panics
///
/// `+`, `-`, `*` and `/` panic where their `checked_` twins return an error.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Element {
    pub(super) field: Field,
    pub(super) value: Scalar,
}

/// A polynomial over a [`Field`].
///
/// Costs are given in field operations, with M(n) for a product of degree n: about n·log n.
///
/// ```
/// use ffpoly::{Field, Poly};
///
/// let field = Field::prime(7)?;
/// let f = Poly::parse(&field, "x^2 - 2")?;
/// let g = Poly::new(&field, [4, 1])?;
/// assert_eq!((&f / &g).to_string(), "x + 3");
/// assert!((&f % &g).is_zero());
/// # Ok::<(), ffpoly::Error>(())
/// ```
///
/// # Panics
///
/// `+`, `-` and `*` panic where their `checked_` twins return an error, and `/` and `%` where
/// [`div_rem`](Self::div_rem) does.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Poly {
    pub(super) field: Field,
    pub(super) value: Dense,
}
