//! Fields and Galois rings, their elements and their polynomials as data, which errors name. Their
//! methods are beside this.

use std::sync::Arc;

use crate::{
    coefficient::Scalar,
    dense::{Dense, Polys},
    field::{FieldPolys, Memo},
    galois::{Level, Levels},
};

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
#[doc(alias("GF", "FiniteField", "fq_ctx"))]
#[derive(Clone)]
pub struct Field(pub(super) Arc<Definition>);

pub(super) struct Definition {
    /// Monic and of degree at least 2, or none for a prime field.
    pub modulus: Option<Poly>,
    pub polys: Arc<FieldPolys>,
    pub service: Service,
    pub levels: Memo<Levels>,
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
/// # Operators
///
/// Integers mix in, and iterators have a `sum` and a `product`: see
/// [`Operand`](padic_core::Operand). There 2 is 1 + 1, whereas [`Field::element`] reads the digits
/// of a number as coefficients. In GF(2^8), `&a * 2` is 0, and `&a * field.element(2)` is a·t.
///
/// # Panics
///
/// `+`, `-`, `*` and `/` panic where their `checked_` twins return an error.
#[doc(alias("FFELT", "fq_t", "ZZ_p", "GF2E"))]
#[derive(Clone, PartialEq, Eq, Hash)]
#[must_use]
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
/// # Operators
///
/// Integers and coefficients mix in, and iterators have a `sum` and a `product`: see
/// [`Operand`](padic_core::Operand). There 2 is 1 + 1, whereas [`scale`](Self::scale) and the other
/// methods read integers as [`Field::element`] does.
///
/// # Panics
///
/// `+`, `-` and `*` panic where their `checked_` twins return an error, and `/` and `%` where
/// [`div_rem`](Self::div_rem) does.
#[doc(alias("nmod_poly", "fmpz_mod_poly", "fq_poly", "ZZ_pX", "GF2X"))]
#[derive(Clone, PartialEq, Eq, Hash)]
#[must_use]
pub struct Poly {
    pub(super) field: Field,
    pub(super) value: Dense,
}

/// Z_p\[t\]/F, for a monic integer polynomial F that is irreducible modulo p. It is cheap to clone.
#[derive(Clone)]
pub struct Unramified {
    pub(super) field: Field,
    pub(super) levels: Arc<Levels>,
}

/// The Galois ring GR(p^k, m), checked once and cheap to clone.
///
/// It is (Z/p^k)\[t\] modulo a monic polynomial of degree m that is irreducible modulo p. So it is
/// Z/p^k for m = 1, and GF(p^m) for k = 1. Its units are the elements that p does not divide.
///
/// The modulus is kept as an integer polynomial, which fixes the ring at
/// [every other precision](Self::with_precision). Two rings are equal, and their values mix, when p,
/// k and that polynomial are the same.
///
/// ```
/// use ffpoly::GaloisRing;
///
/// let ring = GaloisRing::new(2, 64, 4)?;
/// let t = ring.generator();
/// assert_eq!(t.pow(4)?, -(&t + ring.one()));
/// assert_eq!(t.frobenius()?.reduction(), t.reduction().pow(2)?);
/// # Ok::<(), ffpoly::Error>(())
/// ```
#[doc(alias = "GR", alias = "Zq", alias = "ZqFM", alias = "ZZ_pE", alias = "ZpXQ")]
#[derive(Clone)]
pub struct GaloisRing(pub(super) Arc<GaloisDefinition>);

pub(super) struct GaloisDefinition {
    pub unramified: Unramified,
    pub level: Arc<Level>,
    pub polys: Polys,
}

/// An element of a [`GaloisRing`]. One of up to four words, as in GR(2^64, 4), is not on the heap.
///
/// ```
/// let ring = ffpoly::GaloisRing::new(2, 2, 2)?;
/// let a = ring.parse_element("t + 2")?;
/// assert_eq!((&a * &a).to_string(), "3*t + 3");
/// assert_eq!((ring.one() / &a).to_string(), "t + 3");
/// # Ok::<(), ffpoly::Error>(())
/// ```
///
/// # Operators
///
/// Integers mix in, and iterators have a `sum` and a `product`: see
/// [`Operand`](padic_core::Operand).
///
/// # Panics
///
/// `+`, `-`, `*` and `/` panic where their `checked_` twins return an error.
#[derive(Clone, PartialEq, Eq, Hash)]
#[must_use]
pub struct GaloisElement {
    pub(super) ring: GaloisRing,
    pub(super) value: Scalar,
}

/// A polynomial over a [`GaloisRing`].
///
/// Costs are given in operations of the ring, with M(d) for a product of degree d: about d·log d.
///
/// ```
/// use ffpoly::{GaloisPoly, GaloisRing};
///
/// let ring = GaloisRing::new(2, 64, 2)?;
/// let f = GaloisPoly::parse(&ring, "x^3 - 1")?;
/// assert_eq!(f / GaloisPoly::parse(&ring, "(x - 1)(x - t)")?, GaloisPoly::parse(&ring, "x - t^2")?);
/// # Ok::<(), ffpoly::Error>(())
/// ```
///
/// # Operators
///
/// Integers and coefficients mix in, and iterators have a `sum` and a `product`: see
/// [`Operand`](padic_core::Operand).
///
/// # Panics
///
/// `+`, `-` and `*` panic where their `checked_` twins return an error, and `/` and `%` where
/// [`div_rem`](Self::div_rem) does.
#[doc(alias = "ZZ_pEX")]
#[derive(Clone, PartialEq, Eq, Hash)]
#[must_use]
pub struct GaloisPoly {
    pub(super) ring: GaloisRing,
    pub(super) value: Dense,
}
