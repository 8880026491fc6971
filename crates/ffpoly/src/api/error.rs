//! The crate's error type.

use padic_core::{Prime, internal::base::Brief};
use rug::Integer;

use super::values::{Element, Field, GaloisElement, GaloisRing, Poly};

/// Why an operation of this crate gave no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The operands belong to different fields.
    #[error("the operands are in different fields, {0} and {1}")]
    DifferentFields(Field, Field),
    /// A divisor or modulus was zero.
    #[error("division by zero")]
    DivisionByZero,
    /// The zero polynomial was given where it has no meaningful answer.
    #[error(
        "the polynomial is zero over {0}: every element is a root, and it has no factorisation"
    )]
    ZeroPolynomial(Field),
    /// A polynomial of positive degree was required.
    #[error("the polynomial is constant over {0}; it must have degree 1 or more")]
    ConstantPolynomial(Field),
    /// The text of an element holds a variable.
    #[error("expected an element of {0}, found a polynomial with a variable")]
    NotConstant(Field),
    /// The polynomial has a factor in common with the modulus.
    #[error("there is no inverse: the polynomial shares a factor of degree {0} with the modulus")]
    NotInvertible(usize),
    /// The modulus offered for an extension field or a Galois ring has a proper factor.
    #[error("the modulus is reducible over {0}; Poly::irreducible finds one that is not")]
    ReducibleModulus(Field),
    /// The modulus offered for an extension field is not over a prime field. No function returns
    /// this, since a modulus may be over any field.
    #[error("the field's modulus is over {0}; it must be over a prime field")]
    NotPrimeField(Field),
    /// The first field is not isomorphic to a subfield of the second.
    #[error("{0} does not embed in {1}: GF(p^m) lies in GF(p^n) only if m divides n")]
    NoEmbedding(Field, Field),
    /// The image offered for a field's generator is not a root of its modulus.
    #[error("the generator of {0} cannot map to {1}, which is not a root of its modulus")]
    NotAnImage(Field, Element),
    /// A field or an irreducible polynomial of degree 0 was asked for.
    #[error("the degree is 0; it must be 1 or more")]
    ZeroDegree,
    /// A step of factoring was given a polynomial with a repeated factor.
    #[error("the polynomial has a repeated factor; take its square-free decomposition first")]
    NotSquareFree,
    /// Equal-degree factoring was given a polynomial with a factor of another degree.
    #[error(
        "the polynomial has an irreducible factor of degree {found}, not only of degree {expected}"
    )]
    UnequalDegrees {
        /// The degree that was named.
        expected: usize,
        /// The degree of some factor.
        found: usize,
    },
    /// The order of x was asked for modulo a multiple of x.
    #[error("x has no order modulo f because f(0) = 0; divide the power of x out of f first")]
    ZeroConstantTerm,
    /// The multiplicative order of 0 was asked for.
    #[error("0 has no multiplicative order in {0}")]
    ZeroHasNoOrder(Field),
    /// A root of this index was asked of an element that is no such power.
    #[error("{} has no root of index {} in {}", .1, Brief(.0), .1.field)]
    NotAPower(Integer, Element),
    /// The search for the Conway polynomial of this degree, or of a divisor, has too many candidates.
    #[error(
        "the search for the Conway polynomial of degree {} over GF({}) is past the effort; \
         Field::extension has another modulus, and Field::with_modulus takes one from a table",
        .1, Brief(.0.value())
    )]
    ConwayEffort(Prime, usize),
    /// Interpolation was given the same point twice.
    #[error("the point {0} is given twice; interpolation needs distinct points")]
    RepeatedPoint(Element),
    /// The operands are residues modulo different numbers.
    #[error("the operands have different moduli, {} and {}", Brief(.0), Brief(.1))]
    DifferentModuli(Integer, Integer),
    /// A residue had to be inverted: as a divisor, or as the leading coefficient of one.
    #[error("{} has no inverse modulo {}: both are multiples of {}", Brief(.residue), Brief(.modulus), Brief(.divisor))]
    NotAUnit {
        /// The residue, in 0..n.
        residue: Integer,
        /// The modulus n.
        modulus: Integer,
        /// Their greatest common divisor, which is above 1.
        divisor: Integer,
    },
    /// The operands belong to different Galois rings.
    #[error("the operands are in different rings, {0} and {1}")]
    DifferentRings(GaloisRing, GaloisRing),
    /// The modulus offered for a Galois ring has this leading coefficient.
    #[error("the modulus must be monic, but its leading coefficient is {}", Brief(.0))]
    ModulusNotMonic(Integer),
    /// A Galois ring with no digits was asked for, or would hold a result.
    #[error("the precision would be 0; a Galois ring needs 1 digit or more")]
    ZeroPrecision,
    /// An element of a Galois ring had to be inverted: as a divisor, or as the leading coefficient of
    /// one.
    #[error("{} has no inverse in {}: it is a multiple of {}", .0, .0.ring, Brief(.0.ring.0.level.prime().value()))]
    GaloisNotAUnit(GaloisElement),
    /// An exact quotient by a power of p does not exist.
    #[error("the element has valuation {valuation}, so it is not a multiple of p^{places}")]
    NotDivisible {
        /// The exponent of p in the element.
        valuation: u64,
        /// That in the divisor.
        places: u64,
    },
    /// Interpolation over a Galois ring was given two points with the same residue.
    #[error(
        "the point {0} is congruent to another modulo p; interpolation needs distinct residues"
    )]
    CongruentPoints(GaloisElement),
    /// The text of an element of a Galois ring holds a variable.
    #[error("expected an element of {0}, found a polynomial with a variable")]
    GaloisNotConstant(GaloisRing),
    /// The product of the factors to be lifted does not divide the polynomial modulo p.
    #[error("the product of the factors does not divide the polynomial modulo p")]
    NotFactors,
    /// A factor to be lifted shares this one with another, or with their cofactor.
    #[error(
        "the factors and their cofactor must be coprime modulo p, but two are multiples of {0}"
    )]
    NotCoprime(Poly),
    /// A composite characteristic, a limit, a cancellation, or text that cannot be read.
    #[error(transparent)]
    Core(#[from] padic_core::Error),
}

padic_core::refusals!();

/// A result whose error is this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;
