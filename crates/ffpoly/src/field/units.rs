//! The units of a field as a cyclic group: roots of unity, orders and logarithms.

use std::borrow::Cow;

use padic_core::{
    Factorization, Result, Stage,
    internal::{
        base::{Random, bits, checkpoint, unobserved},
        number::{Cyclic, Group, GroupOrder, RootsOfUnity, Units, by_rho},
        ring::Ring,
    },
};
use rug::Integer;

use super::polys::FieldPolys;
use crate::{
    algorithm::{reducer::Reducer, resultant::resultant},
    coefficient::{Scalar, Scalars},
    dense::Dense,
};

/// The units of a field.
#[derive(Clone, Debug)]
pub struct FieldUnits<'a> {
    field: &'a FieldPolys,
    order: Integer,
}

impl<'a> FieldUnits<'a> {
    pub fn new(field: &'a FieldPolys) -> Self {
        Self { field, order: Integer::from(field.order() - 1u32) }
    }

    /// Their number, with the `known` primes taken out. Without any, the field keeps what is found.
    pub fn size(&self, known: Option<&Factorization>) -> Result<Cow<'a, GroupOrder>> {
        let field = self.field;
        let size = || GroupOrder::new(field.characteristic(), field.extension_degree(), known);
        match known {
            Some(_) => size().map(Cow::Owned),
            None => field.group_order.try_get(size).map(Cow::Borrowed),
        }
    }

    /// The order of a unit.
    pub fn order_of(&self, a: &Scalar, known: Option<&Factorization>) -> Result<Factorization> {
        let k = self.ring();
        self.size(known)?.order_of(a, &k.one(), &|x, n| k.watched_power(x, n))
    }

    /// The generator that has the least number.
    pub fn least_generator(&self, known: Option<&Factorization>) -> Result<Scalar> {
        let order = self.size(known)?.factored()?;
        // The numbers below p are the prime field, which generates no extension.
        let mut number = match self.field.extension {
            Some(_) => self.field.characteristic().into(),
            None => Integer::from(1),
        };
        for tried in 0.. {
            checkpoint(Stage::Enumeration, tried, tried + 1)?;
            if self.is_generator(&self.ring().numbered(&number), &order) {
                break;
            }
            number += 1;
        }
        Ok(self.ring().numbered(&number))
    }

    /// The least logarithm of one unit to another, if it has one.
    pub fn discrete_log(
        &self,
        target: &Scalar,
        base: &Scalar,
        known: Option<&Factorization>,
    ) -> Result<Option<Integer>> {
        let order = self.order_of(base, known)?;
        self.is_within(target, &order).then(|| self.logarithm(target, base, &order)).transpose()
    }
}

impl Group for FieldUnits<'_> {
    type Unit = Scalar;
    type Ring = Scalars;

    fn ring(&self) -> &Scalars {
        self.field.scalars()
    }

    fn order(&self) -> &Integer {
        &self.order
    }

    fn samples(&self) -> impl Iterator<Item = Scalar> {
        let mut random = Random::seeded();
        let elements = std::iter::repeat_with(move || self.field.random_element(&mut random));
        elements.filter(|a| !a.is_zero())
    }

    fn is_square(&self, unit: &Scalar) -> bool {
        is_square(self.field, unit)
    }

    fn long_search(&self, x: &Scalar, base: &Scalar, order: u64) -> Result<u64> {
        let (k, p) = (self.ring(), self.field.characteristic());
        // The integers have the quicker searches, for a subgroup that lies in the prime field.
        match [x, base].map(|a| k.number(a)) {
            [x, base] if base < *p.value() => Units::new(p).long_search(&x, &base, order),
            _ => by_rho(k, x, base, order),
        }
    }
}

impl RootsOfUnity for FieldUnits<'_> {
    type Residues = Self;

    fn residues(&self) -> &Self {
        self
    }

    fn lifts(&self) -> &Scalars {
        self.ring()
    }

    fn lift(&self, unit: Scalar, _order: &Integer) -> Result<Scalar> {
        Ok(unit)
    }
}

/// Whether a nonzero element is a square: exactly when its norm is one in the prime field.
pub fn is_square(field: &FieldPolys, a: &Scalar) -> bool {
    let (k, p) = (field.scalars(), field.characteristic().value());
    let Some(extension) = &field.extension else { return k.number(a).jacobi(p) == 1 };
    if bits(field.order()) <= 64 {
        // A small field is quicker by Euler's criterion.
        return k.is_one(&k.pow(a, &Integer::from(field.order() >> 1)));
    }
    let norm =
        unobserved(|| resultant(&extension.base, p, extension.modulus.poly(), &extension.lift(a)));
    norm.expect("nothing cancels it").jacobi(p) == 1
}

/// A unit of exactly this order, which divides q − 1.
pub fn root_of_unity(field: &FieldPolys, order: usize) -> Result<Scalar> {
    FieldUnits::new(field).generator_over(&order.into(), Integer::ONE)
}

/// The order of x modulo a product of distinct irreducibles of one degree, none of them x.
pub fn order_of_x(
    field: &FieldPolys,
    f: Dense,
    degree: usize,
    known: Option<&Factorization>,
) -> Result<Integer> {
    let size = GroupOrder::new(field.characteristic(), degree * field.extension_degree(), known)?;
    let f = Reducer::new(field, f);
    let x = f.reduce(field, field.monomial(1));
    Ok(size.order_of(&x, &field.one(), &|a, n| f.pow(field, a, n))?.value().clone())
}
