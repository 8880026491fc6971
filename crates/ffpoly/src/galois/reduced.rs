//! A Galois ring on plain integers, as the walk over a local ring wants it.

use std::sync::Arc;

use padic_core::internal::{
    base::{Pairs, bits},
    ring::Ring,
};
use rug::Integer;

use super::{coordinates::Coordinates, level::Level};
use crate::coefficient::Scalar;

/// A level whose elements are [`Coordinates`] in 0..p^k, which serve at every higher precision too.
#[derive(Clone, Debug)]
pub struct Reduced(pub Arc<Level>);

impl Reduced {
    fn enter(&self, a: &Coordinates) -> Scalar {
        self.0.element(a.as_slice())
    }

    fn leave(&self, a: Scalar) -> Coordinates {
        self.0.coordinates(&a)
    }

    /// The reduced element that is congruent to any.
    pub fn reduce(&self, a: Coordinates) -> Coordinates {
        let n = self.0.characteristic();
        a.map(|c| match n.is_power_of_two() {
            true => c.keep_bits(bits(n) as u32 - 1),
            false => c.modulo(n),
        })
    }
}

impl Ring for Reduced {
    type Element = Coordinates;

    fn zero(&self) -> Coordinates {
        Coordinates::default()
    }

    fn one(&self) -> Coordinates {
        self.small(1)
    }

    fn integer(&self, n: &Integer) -> Coordinates {
        self.reduce(Coordinates::new(vec![n.clone()]))
    }

    fn add(&self, a: &Coordinates, b: &Coordinates) -> Coordinates {
        self.leave(self.0.add(&self.enter(a), &self.enter(b)))
    }

    fn sub(&self, a: &Coordinates, b: &Coordinates) -> Coordinates {
        self.leave(self.0.sub(&self.enter(a), &self.enter(b)))
    }

    fn mul(&self, a: &Coordinates, b: &Coordinates) -> Coordinates {
        self.leave(self.0.mul(&self.enter(a), &self.enter(b)))
    }

    fn inverse(&self, a: &Coordinates) -> Option<Coordinates> {
        Some(self.leave(self.0.inverse(&self.enter(a))?))
    }

    fn dot<'a>(&self, pairs: impl Pairs<'a, Coordinates>) -> Coordinates {
        let pairs = Vec::from_iter(pairs.map(|(a, b)| (self.enter(a), self.enter(b))));
        self.leave(self.0.dot(pairs.iter().map(|(a, b)| (a, b))))
    }

    fn pow(&self, a: &Coordinates, exponent: &Integer) -> Coordinates {
        self.leave(self.0.pow(&self.enter(a), exponent))
    }

    fn horner(&self, coefficients: &[Coordinates], x: &Coordinates) -> Coordinates {
        let coefficients = Vec::from_iter(coefficients.iter().map(|c| self.enter(c)));
        self.leave(self.0.horner(&coefficients, &self.enter(x)))
    }
}
