//! The type that proves that coefficients are a finite field.

use std::{
    cmp::Ordering,
    ops::Deref,
    sync::{Arc, OnceLock},
};

use padic_core::{
    Prime,
    internal::{
        base::{Random, bits},
        kernel::words,
        number::GroupOrder,
        ring::Ring,
    },
};
use rug::{Integer, integer::Order};

use crate::{
    algorithm::{chirp::Chirp, composition::Composer, reducer::Reducer},
    coefficient::Scalar,
    dense::{Dense, Polys, Tuning},
    quotient::Quotient,
};

/// Polynomials over a finite field. It dereferences to [`Polys`], so whatever holds over a ring
/// serves it too.
#[derive(Debug)]
pub struct FieldPolys {
    pub(super) polys: Arc<Polys>,
    characteristic: Prime,
    order: Integer,
    pub(super) extension: Option<Arc<Extension>>,
    /// Every element, in a field that is small enough to search.
    pub(super) elements: Memo<Vec<u64>>,
    /// The powers of a generator, and the evaluation at them, in a somewhat larger one.
    pub(super) units: Memo<(Vec<u64>, Chirp)>,
    /// A unit whose order is the highest power of 3 that there is.
    pub(super) cubic_generator: Memo<Scalar>,
    /// The number of units, as far as it has been factored.
    pub(super) group_order: Memo<GroupOrder>,
    /// −1/2 and −1/3.
    pub(super) fractions: [Memo<Scalar>; 2],
}

/// A field's elements as polynomials over its prime field.
#[derive(Debug)]
pub struct Extension {
    pub base: Arc<FieldPolys>,
    pub modulus: Reducer,
    pub ring: Arc<dyn Quotient>,
    /// The map t ↦ t^(p^k) for k = m >> (i + 1), which are the steps that doubling takes toward m.
    pub conjugations: Vec<Memo<Composer>>,
}

/// A value that is computed when it is first needed. No lock is held meanwhile, since the work may
/// wait on threads that need the same value; they compute it again.
#[derive(Debug)]
pub struct Memo<T>(OnceLock<T>);

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self(OnceLock::new())
    }
}

impl<T> Memo<T> {
    pub fn try_get<E>(&self, compute: impl FnOnce() -> Result<T, E>) -> Result<&T, E> {
        if let Some(known) = self.0.get() {
            return Ok(known);
        }
        let value = compute()?;
        Ok(self.0.get_or_init(|| value))
    }

    pub fn get(&self, compute: impl FnOnce() -> T) -> &T {
        let Ok(value) = self.try_get(|| Ok::<_, std::convert::Infallible>(compute()));
        value
    }
}

impl Extension {
    pub fn degree(&self) -> usize {
        self.modulus.degree()
    }

    /// The remainder that an element stands for.
    pub fn lift(&self, a: &[u64]) -> Dense {
        let slot = self.base.words_for(self.degree());
        let mut digits = vec![0; slot];
        self.ring.lift(a, &mut digits, slot);
        self.base.load(digits)
    }

    /// The element that a remainder stands for.
    pub fn project(&self, a: &Dense) -> Scalar {
        let mut element = Scalar::zero(self.ring.width());
        if !a.is_zero() {
            self.ring.project(a.words(), a.words().len(), &mut element);
        }
        element
    }
}

impl Deref for FieldPolys {
    type Target = Polys;

    #[inline]
    fn deref(&self) -> &Polys {
        &self.polys
    }
}

impl FieldPolys {
    /// Polynomials over GF(p).
    pub fn prime(p: &Prime, tuning: Tuning) -> Self {
        Self::new(Polys::residues(p.value(), true, tuning), p, p.into(), None)
    }

    pub(super) fn new(
        polys: Polys,
        p: &Prime,
        order: Integer,
        extension: Option<Arc<Extension>>,
    ) -> Self {
        let (elements, units, cubic_generator, group_order, fractions) = Default::default();
        Self {
            polys: Arc::new(polys),
            characteristic: p.clone(),
            order,
            extension,
            elements,
            units,
            cubic_generator,
            group_order,
            fractions,
        }
    }

    pub fn characteristic(&self) -> &Prime {
        &self.characteristic
    }

    /// The same polynomials, with no proof that they are over a field.
    pub fn shared(&self) -> Arc<Polys> {
        self.polys.clone()
    }

    /// The way down to the prime field, unless this is it.
    pub fn as_extension(&self) -> Option<&Extension> {
        self.extension.as_deref()
    }

    /// The number q of elements.
    pub fn order(&self) -> &Integer {
        &self.order
    }

    /// The m of GF(p^m).
    pub fn extension_degree(&self) -> usize {
        self.extension.as_ref().map_or(1, |extension| extension.degree())
    }

    /// The m coefficients of an element as a polynomial over GF(p).
    pub fn digits(&self, a: &[u64]) -> Vec<Integer> {
        let Some(extension) = &self.extension else { return vec![self.scalars().number(a)] };
        let mut digits = extension.base.numbers(&extension.lift(a));
        digits.resize(extension.degree(), Integer::new());
        digits
    }

    /// An element as a polynomial over GF(p), of degree below m.
    pub fn lift(&self, a: &Scalar) -> Dense {
        self.extension.as_ref().map_or_else(|| self.constant(a), |extension| extension.lift(a))
    }

    /// The element that such a polynomial stands for.
    pub fn project(&self, a: &Dense) -> Scalar {
        self.extension
            .as_ref()
            .map_or_else(|| self.coefficient(a, 0), |extension| extension.project(a))
    }

    /// Polynomials over GF(p).
    pub fn over_prime_field(&self) -> &Self {
        self.extension.as_ref().map_or(self, |extension| &extension.base)
    }

    /// A polynomial over GF(p) as one over this field.
    pub fn include(&self, a: &Dense) -> Dense {
        self.convert(self.over_prime_field(), a, |_| ())
    }

    /// Close enough to uniform for Las Vegas algorithms.
    pub fn random_element(&self, random: &mut Random) -> Scalar {
        match (&self.extension, bits(&self.order).div_ceil(64)) {
            (Some(extension), _) => {
                extension.project(&extension.base.random_poly(extension.degree(), random))
            }
            (None, 1) => self.scalars().small(random.word()),
            (None, count) => {
                let words = Vec::from_iter((0..count).map(|_| random.word()));
                self.scalars().integer(&Integer::from_digits(&words, Order::Lsf))
            }
        }
    }

    /// A polynomial with `len` random coefficients.
    pub fn random_poly(&self, len: usize, random: &mut Random) -> Dense {
        let mut stored = Vec::with_capacity(self.words_for(len));
        if self.order == 2 {
            stored.resize_with(self.words_for(len), || random.word());
            words::keep_bits(&mut stored, len);
        } else {
            (0..len).for_each(|_| stored.extend_from_slice(&self.random_element(random)));
        }
        self.load(stored)
    }

    /// The canonical order: by degree, then by the numbers of the coefficients from the top down.
    pub fn compare(&self, a: &Dense, b: &Dense) -> Ordering {
        a.len().cmp(&b.len()).then_with(|| {
            if self.order == 2 {
                return a.words().iter().rev().cmp(b.words().iter().rev());
            }
            let differing =
                (0..a.len()).rfind(|&i| self.coefficient(a, i) != self.coefficient(b, i));
            let number = |f| differing.map(|i| self.scalars().number(&self.coefficient(f, i)));
            number(a).cmp(&number(b))
        })
    }
}
