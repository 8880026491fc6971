//! Radicals and generators in the units of any finite field.

use std::hash::Hash;

use rug::Integer;

use super::{logarithm::logarithm, thresholds::SMOOTH_INDEX};
use crate::{
    Error, Limit, Prime, Result,
    number::{Factorization, coprime_part},
    ring::{Ring, power, valuation},
};

/// The units of a finite field, which are a cyclic group.
pub trait Cyclic: Sized {
    type Unit: Clone + Eq + Hash;
    type Ring: Ring<Element = Self::Unit>;

    fn ring(&self) -> &Self::Ring;
    /// The number of units.
    fn order(&self) -> &Integer;
    /// Endless units, the same in every run, that leave each proper subgroup soon.
    fn samples(&self) -> impl Iterator<Item = Self::Unit>;
    /// Whether a unit is a square, by a way that is quicker than a power if there is one.
    fn is_square(&self, unit: &Self::Unit) -> bool;
    /// A word whose low bits are well spread over the units.
    fn fingerprint(unit: &Self::Unit) -> u64;

    /// Whether the unit c is an n-th power.
    fn has_root(&self, c: &Self::Unit, n: &Integer) -> bool {
        if *n == 2 {
            return self.order().is_odd() || self.is_square(c);
        }
        let index = Integer::from(n.gcd_ref(self.order()));
        index == 1 || self.ring().pow(c, &(self.order() / index)) == self.ring().one()
    }

    /// A unit of order `size`, which is a power of r above 1.
    fn generator(&self, r: &Prime, size: &Integer) -> Self::Unit {
        self.outside(size, &Integer::from(size / r.value()))
    }

    /// A member of the subgroup of order `large` that is not in its proper subgroup of order `small`.
    fn outside(&self, large: &Integer, small: &Integer) -> Self::Unit {
        let (ring, cofactor) = (self.ring(), Integer::from(self.order() / large));
        let has_index_two = *large == Integer::from(small * 2u32);
        self.samples()
            .filter(|base| !has_index_two || !self.is_square(base))
            .map(|base| ring.pow(&base, &cofactor))
            .find(|member| ring.pow(member, small) != ring.one())
            .expect("the subgroup is proper")
    }

    /// One n-th root of a unit that has some, by Adleman, Manders and Miller's method.
    ///
    /// It takes a few powers, and a logarithm for each prime r that divides n and divides the order
    /// more often. For r^s in the order that is O(log s) powers and searches of √r steps.
    fn root_by_logarithms(&self, c: &Self::Unit, n: &Integer) -> Result<Self::Unit> {
        let ring = self.ring();
        // The n-th powers are a group, and on its part of order prime to n the root is a power.
        let powers = self.order() / Integer::from(n.gcd_ref(self.order()));
        let easy = coprime_part(powers.clone(), n);
        let mut root = ring.pow(c, &n.clone().invert(&easy).expect("they are coprime"));
        let hard = powers.div_exact(&easy);
        if hard == 1 {
            return Ok(root);
        }

        // What is left is an n-th power whose order divides `hard`. Each prime is mended alone.
        let error = ring.mul(c, &ring.inverse(&ring.pow(&root, n)).expect("it is a unit"));
        for factor in primes_of_order(ring, &error, &hard, n)?.prime_powers() {
            let r = factor.prime();
            let digits = valuation(r, &hard).unwrap_or(0);
            let part_order = power(r, digits);
            let others = Integer::from(&hard / &part_order);
            let projection = others.clone().invert(&part_order).expect("they are coprime") * others;
            let part = ring.pow(&error, &projection);
            if part == ring.one() {
                continue;
            }
            let size = power(r, valuation(r, self.order()).unwrap_or(0));
            let (generator, in_n) = (self.generator(r, &size), Integer::from(&size / &part_order));
            let base = ring.pow(&generator, &in_n);
            let exponent = logarithm(ring, Self::fingerprint, part, &base, r, digits)?;
            let inverse = (n / in_n).invert(&size).expect("r was taken out of n");
            root = ring.mul(&root, &ring.pow(&generator, &(exponent * inverse % size)));
        }
        Ok(root)
    }
}

/// A number that has every prime of the order of `x`, given a multiple of that order whose primes
/// all divide n. Large primes are looked for only if one of them is needed.
fn primes_of_order<R: Ring>(
    ring: &R,
    x: &R::Element,
    multiple: &Integer,
    n: &Integer,
) -> Result<Factorization> {
    let mut primes = Integer::from(multiple.gcd_ref(n));
    if primes.to_u64().is_none() {
        let small = Integer::from(Integer::primorial(SMOOTH_INDEX)).gcd(&primes);
        let smooth_part = multiple / coprime_part(multiple.clone(), &small);
        if ring.pow(x, &smooth_part) == ring.one() {
            primes = small;
        }
    }
    // Primes that are too large to find are far too large to search, so no factors would help.
    Factorization::new(primes).map_err(|error| match error {
        Error::FactoringEffort(rest) => {
            Error::LimitExceeded { limit: Limit::Enumeration, found: rest.sqrt().sqrt() }
        }
        other => other,
    })
}
