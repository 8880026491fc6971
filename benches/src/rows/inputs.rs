//! The kinds of input, and how one of each is drawn.

use std::{collections::BTreeSet, fmt};

use primepower::{Field, IntPoly, Integer, Poly, Result, rug::ops::Pow};

use super::{
    classical::{cyclotomic, division_polynomial, related_messages, semiprime},
    linear::Linear,
    local::Local,
    unramified::Argument,
};
use crate::{Rng, below, monic};

/// A lone number is the degree, unless its variant says otherwise.
#[derive(Clone, Copy, Debug)]
pub enum Input {
    Random(usize),
    /// A product of distinct linear factors.
    Split(usize),
    /// So many simple roots modulo p, and `spare` higher coefficients that are multiples of p.
    Liftable {
        roots: usize,
        spare: usize,
    },
    /// x² + x modulo p.
    SplitQuadratic,
    /// Each root agrees with the next in twelve more bits.
    Clustered(usize),
    SmallCoefficients(usize),
    /// Reducible and square-free modulo p.
    CoprimeFactors(usize),
    /// It has a root near 1.
    Trinomial(usize),
    /// x^a + x^b + 1.
    BinaryTrinomial(usize, usize),
    /// x^d + 1.
    Binomial(usize),
    /// The polynomial of this index.
    Cyclotomic(usize),
    /// The product of (x² + x + i)^i, up to this i.
    Powers(usize),
    /// The roots are 1, 2, 3, ….
    Wilkinson(usize),
    /// (x^a − c)^b.
    Repeated(usize, usize),
    /// That of an elliptic curve, for this odd index.
    DivisionPolynomial(usize),
    /// One of the families for factoring over Q_p.
    Family(Local),
    NearZero,
    NearOne,
    Unit,
    Square,
    /// A number of the unramified extension.
    Vector(Argument),
    /// A product of two primes, of about this many bits.
    Semiprime(u32),
    /// An RSA modulus, then the coefficients of two polynomials of this degree.
    RelatedMessages(usize),
    System(Linear),
}

impl Input {
    /// A polynomial's coefficients from the constant up, or a single number. An element of an
    /// extension is given by its number.
    pub fn draw(self, field: &Field, digits: u32, rng: &mut Rng) -> Result<Vec<Integer>> {
        let p = field.characteristic().value();
        let above_p = Integer::from(p.pow(digits - 1));
        let multiple_of_p = |rng: &mut Rng| below(&above_p, rng) * p;
        let unit = |rng: &mut Rng| multiple_of_p(rng) + below(&Integer::from(p - 1), rng) + 1u32;
        Ok(match self {
            Self::Random(degree) => monic(degree, &field.order().pow(digits), rng),
            Self::Split(degree) => split(field, degree, rng)?,
            Self::Liftable { roots, spare } => {
                let mut f = split(field, roots, rng)?;
                f.resize(roots + spare + 1, Integer::new());
                f.into_iter().map(|c| c + multiple_of_p(rng)).collect()
            }
            Self::SplitQuadratic => vec![multiple_of_p(rng), multiple_of_p(rng) + 1, 1.into()],
            Self::Clustered(degree) => {
                let centre = below(&(Integer::from(1) << 400u32), rng) | 1u32;
                let mut offset = |i: usize| Integer::from(rng.u16(..) | 1) << (12 * i);
                with_roots((1..=degree).map(|i| offset(i) + &centre))?
            }
            Self::SmallCoefficients(degree) => monic(degree, &1_000_000_000.into(), rng),
            Self::CoprimeFactors(degree) => loop {
                let f = monic(degree, &1_000_000.into(), rng);
                let image = Poly::new(field, &f)?;
                if image.is_square_free() && !image.is_irreducible()? {
                    break f;
                }
            },
            Self::Trinomial(degree) => {
                let (c, middle) = (rng.u32(1..1_000_000), rng.usize(1..degree));
                let constant = Integer::from(p.pow(9)) - c - 1u32;
                dense(&IntPoly::from_terms([
                    (1.into(), degree),
                    (c.into(), middle),
                    (constant, 0),
                ])?)?
            }
            Self::BinaryTrinomial(a, b) => dense(&IntPoly::from_terms([(1, a), (1, b), (1, 0)])?)?,
            Self::Binomial(degree) => dense(&IntPoly::from_terms([(1, degree), (1, 0)])?)?,
            Self::Cyclotomic(index) => cyclotomic(index)?,
            Self::Powers(last) => {
                let mut f = Poly::one(field);
                for i in 1..=last {
                    f *= Poly::new(field, [i, 1, 1])?.pow(i)?;
                }
                numbers(&f)
            }
            Self::Wilkinson(degree) => with_roots((1..=degree).map(Integer::from))?,
            Self::Repeated(degree, multiplicity) => {
                let c = below(&Integer::from(p - 2), rng) + 2u32;
                dense(&IntPoly::from_terms([(1.into(), degree), (-c, 0)])?.pow(multiplicity)?)?
            }
            Self::DivisionPolynomial(index) => {
                dense(&division_polynomial(index, 5 * rng.i64(0..99)))?
            }
            Self::Family(family) => dense(&family.draw(p, rng)?)?,
            Self::NearZero => vec![multiple_of_p(rng)],
            Self::NearOne => vec![multiple_of_p(rng) + 1],
            Self::Unit => vec![unit(rng)],
            Self::Square => vec![unit(rng).square() % Integer::from(p.pow(digits))],
            Self::Vector(argument) => argument.draw(field, digits, rng)?,
            Self::Semiprime(bits) => vec![semiprime(bits, rng)],
            Self::System(shape) => shape.draw(rng),
            Self::RelatedMessages(e) => {
                let [f, g] = related_messages(e, rng)?;
                let coefficients = f.coefficients().chain(g.coefficients()).map(|c| c.to_integer());
                [f.ring().modulus().clone()].into_iter().chain(coefficients).collect()
            }
        })
    }
}

fn numbers(f: &Poly) -> Vec<Integer> {
    f.coefficients().map(|c| c.to_integer()).collect()
}

fn dense(f: &IntPoly) -> Result<Vec<Integer>> {
    Ok(f.coefficients()?.into_iter().cloned().collect())
}

fn with_roots(roots: impl Iterator<Item = Integer>) -> Result<Vec<Integer>> {
    let factors = roots.map(|root| IntPoly::from_coefficients([-root, 1.into()]));
    dense(&factors.fold(IntPoly::constant(1), |f, factor| f * factor))
}

fn split(field: &Field, degree: usize, rng: &mut Rng) -> Result<Vec<Integer>> {
    let (order, mut roots) = (field.order(), BTreeSet::new());
    while roots.len() < degree {
        roots.insert(below(&order, rng));
    }
    Ok(numbers(&Poly::from_roots(field, roots.into_iter().map(|root| field.element(root)))?))
}

impl fmt::Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Random(d) | Self::SmallCoefficients(d) | Self::CoprimeFactors(d) => {
                write!(f, "degree {d}")
            }
            Self::Split(d) => write!(f, "degree {d}, split"),
            Self::Liftable { roots, spare } => write!(f, "degree {}, {roots} roots", roots + spare),
            Self::SplitQuadratic => write!(f, "degree 2, split"),
            Self::Clustered(d) => write!(f, "{d} close roots"),
            Self::Trinomial(d) => write!(f, "trinomial of degree {d}"),
            Self::BinaryTrinomial(a, b) => write!(f, "x^{a} + x^{b} + 1"),
            Self::Binomial(d) => write!(f, "x^{d} + 1"),
            Self::Cyclotomic(index) => write!(f, "Φ_{index}"),
            Self::Powers(last) => write!(f, "∏ (x² + x + i)^i up to {last}"),
            Self::Wilkinson(d) => write!(f, "∏ (x − i) up to {d}"),
            Self::Repeated(a, b) => write!(f, "(x^{a} − c)^{b}"),
            Self::DivisionPolynomial(index) => write!(f, "ψ_{index} of an elliptic curve"),
            Self::Family(family) => family.fmt(f),
            Self::NearZero => write!(f, "multiple of p"),
            Self::NearOne => write!(f, "1 modulo p"),
            Self::Unit => write!(f, "unit"),
            Self::Square => write!(f, "square"),
            Self::Vector(argument) => argument.fmt(f),
            Self::Semiprime(bits) => write!(f, "two primes of {} bits", bits / 2),
            Self::System(shape) => shape.fmt(f),
            Self::RelatedMessages(e) => write!(f, "related RSA messages, e = {e}"),
        }
    }
}
