//! What series and radicals ask of the ring that they are computed in.

use rug::Integer;

use super::{Ring, kept::Powers, power_ring::PowerRing, vector::Vector};
use crate::{Result, product::Natural};

/// Z_p, or the integers of an unramified extension, on a basis over Z_p that starts with 1.
///
/// Each `ring` is one of its [`powers`](Self::powers), and gives the precision. An element is a
/// *residue* in that ring if all its coordinates are.
pub trait IntegerRing {
    type Element: Vector;

    fn powers(&self) -> &Powers;
    /// A number of Z_p as an element.
    fn constant(&self, c: Natural) -> Self::Element;
    /// The product of two residues.
    fn mul(&self, a: &Self::Element, b: &Self::Element, ring: &PowerRing) -> Self::Element;
    /// A positive power of a residue.
    fn raise(&self, a: &Self::Element, n: &Integer, ring: &PowerRing) -> Result<Self::Element>;
    /// The inverse of a unit of any size, modulo p^digits.
    fn invert(&self, unit: &Self::Element, digits: u64) -> Result<Self::Element>;

    /// The residue of the product of any two elements.
    fn reduce_product(
        &self,
        a: &Self::Element,
        b: &Self::Element,
        ring: &PowerRing,
    ) -> Self::Element {
        self.mul(&a.reduced(ring), &b.reduced(ring), ring)
    }

    /// A residue over a unit of Z_p of any size.
    #[inline]
    fn over(&self, a: &Self::Element, unit: &Natural, digits: u64) -> Self::Element {
        let powers = self.powers();
        if a.coordinates().len() == 1 {
            return a.map(|c| powers.quotient(c, unit, digits));
        }
        let ring = powers.ring(digits);
        if let Some(word) = unit.to_word() {
            let mut quotient = a.clone();
            powers.divide_each_by_word(quotient.coordinates_mut(), word, &ring);
            return quotient;
        }
        let inverse = powers.inverse(unit, digits);
        a.map(|c| ring.mul(c, &inverse))
    }

    #[inline]
    fn zero(&self) -> Self::Element {
        self.constant(Natural::default())
    }

    #[inline]
    fn one(&self) -> Self::Element {
        self.constant(1.into())
    }
}

impl IntegerRing for Powers {
    type Element = Natural;

    #[inline(always)]
    fn powers(&self) -> &Powers {
        self
    }

    #[inline(always)]
    fn constant(&self, c: Natural) -> Natural {
        c
    }

    #[inline(always)]
    fn mul(&self, a: &Natural, b: &Natural, ring: &PowerRing) -> Natural {
        ring.mul(a, b)
    }

    #[inline]
    fn raise(&self, a: &Natural, n: &Integer, ring: &PowerRing) -> Result<Natural> {
        ring.raise(a, n)
    }

    #[inline]
    fn invert(&self, unit: &Natural, digits: u64) -> Result<Natural> {
        Ok(self.inverse(unit, digits))
    }

    #[inline(always)]
    fn reduce_product(&self, a: &Natural, b: &Natural, ring: &PowerRing) -> Natural {
        ring.reduce_product(a, b)
    }
}
