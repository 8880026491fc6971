//! What the walk asks of a polynomial.

use ffpoly::{Field, Poly};
use padic_core::internal::ring::LocalRing;

use super::stem::{Height, Seed};
use crate::Result;

/// The elements of the ring that a polynomial is over.
pub type Element<S> = <<S as Walkable>::Ring as LocalRing>::Element;

/// An exact polynomial over a local ring, not zero modulo p.
///
/// [`Coefficients`](super::Coefficients) is one for any ring. Other types are there to be faster.
pub trait Walkable {
    /// The ring of the coefficients.
    type Ring: LocalRing;

    /// That ring.
    fn ring(&self) -> &Self::Ring;
    /// The polynomial, as far as it matters modulo p^precision.
    fn truncated(&self, precision: u64) -> Result<AnyTruncated<'_, Element<Self>>>;
    /// Another polynomial over the ring, from reduced coefficients.
    fn with_coefficients(&self, f: Vec<Element<Self>>) -> AnyTruncated<'_, Element<Self>>;
    /// The roots modulo p of another polynomial over the ring, in increasing order.
    fn seeds_of(&self, f: &[Element<Self>]) -> Result<Vec<Seed>>;

    /// The digits that a factor of the polynomial is lifted to at once, as they cost little more
    /// than fewer.
    fn least_factor_digits(&self) -> u64 {
        0
    }
}

/// A [`Truncated`] in whichever form suits it.
pub type AnyTruncated<'a, E> = Box<dyn Truncated<E> + 'a>;

/// A polynomial that is known to some precision, which no method asks past. Results are reduced.
///
/// The provided methods are short cuts, which a form may take or leave.
pub trait Truncated<E> {
    /// A bound on the number of coefficients, unless that is astronomical.
    fn width(&self) -> Option<usize>;

    /// The first `len` coefficients at centre + x. Zeros at the end may be left out.
    fn taylor(&self, precision: u64, centre: &E, len: usize) -> Result<Vec<E>>;

    /// The values at the points.
    fn values(&self, of: Evaluand, precision: u64, points: &[E]) -> Result<Vec<E>>;

    /// A copy without the digits past this precision, if that makes it quicker.
    fn shortened(&self, _precision: u64) -> Result<Option<AnyTruncated<'_, E>>> {
        Ok(None)
    }

    /// Lifts simple roots modulo p part of the way to `digits`, and tells how far.
    fn start_lifting(&self, _roots: &mut [E], _digits: u64) -> Result<u64> {
        Ok(1)
    }

    /// The monic factor that holds the roots above the seeds, whose multiplicities are known.
    fn factor_above(&self, _seeds: &[Seed], _precision: u64) -> Result<Option<Vec<E>>> {
        Ok(None)
    }
}

/// The two polynomials whose values Newton's iteration takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Evaluand {
    /// The polynomial itself.
    Function,
    /// Its derivative.
    Derivative,
}

impl Evaluand {
    /// The index of the Taylor coefficient that the value is.
    pub fn order(self) -> usize {
        usize::from(self == Self::Derivative)
    }
}

/// The roots of a polynomial over the residue field.
pub fn seeds(f: &Poly) -> Result<Vec<Seed>> {
    let seed = |(root, multiplicity): (ffpoly::Element, usize)| Seed {
        digit: root.to_integer(),
        multiplicity: Some(multiplicity as u64),
    };
    Ok(f.roots()?.into_iter().map(seed).collect())
}

/// The monic polynomial that has these roots, whose multiplicities are known.
pub fn vanishing_at(field: &Field, seeds: &[Seed]) -> Result<Poly> {
    let roots = seeds
        .iter()
        .flat_map(|seed| std::iter::repeat_n(&seed.digit, seed.multiplicity.unwrap_or(0) as usize));
    Ok(Poly::from_roots(field, roots)?)
}

/// The successor at a vertex above level 0, given any member of its class, modulo p^digits.
pub fn successor<R: LocalRing>(
    ring: &R,
    f: &dyn Truncated<R::Element>,
    centre: &R::Element,
    vertex: Height,
    digits: u64,
) -> Result<Vec<R::Element>> {
    let len = successor_len(f, vertex, digits);
    let quotient = ring.modulo(digits)?;
    let taylor = f.taylor(vertex.top + digits, centre, len as usize)?;
    let rescale = |(c, exponent): (R::Element, u64)| {
        let gained = exponent * vertex.level;
        match gained.checked_sub(vertex.top) {
            Some(excess) => ring.reduce(ring.shift_up(c, excess), &quotient),
            None => ring.reduce(ring.shift_down(c, vertex.top - gained), &quotient),
        }
    };
    let mut successor: Vec<_> = taylor.into_iter().zip(0..).map(rescale).collect();
    while successor.pop_if(|c| *c == Default::default()).is_some() {}
    Ok(successor)
}

/// A bound on the number of coefficients of that [`successor`].
pub fn successor_len<E>(f: &dyn Truncated<E>, vertex: Height, digits: u64) -> u64 {
    let surviving = (vertex.top + digits).div_ceil(vertex.level);
    f.width().map_or(surviving, |all| surviving.min(all as u64))
}
