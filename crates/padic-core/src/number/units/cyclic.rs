//! Radicals, generators and logarithms in the units of any finite field.

use rug::Integer;

use super::{
    group::Group,
    logarithm::logarithm,
    order::{SMALL_PRIMES, components},
};
use crate::{
    Error, Limit, Prime, PrimePower, Result,
    base::within,
    number::{Factorization, coprime_part, crt},
    ring::{Ring, power, valuation},
};

impl<G: Group> Cyclic for G {}

/// The algorithms that rest on the units being a cyclic group.
pub trait Cyclic: Group {
    /// Whether the unit c is an n-th power.
    fn has_root(&self, c: &Self::Unit, n: &Integer) -> bool {
        if *n == 2 {
            return self.order().is_odd() || self.is_square(c);
        }
        let index = Integer::from(n.gcd_ref(self.order()));
        index == 1 || self.ring().pow(c, &(self.order() / index)) == self.ring().one()
    }

    /// Whether a unit generates the group, given the factors of its order.
    fn is_generator(&self, x: &Self::Unit, order: &Factorization) -> bool {
        order.prime_powers().iter().all(|power| !self.has_root(x, power.prime().value()))
    }

    /// A generator of the subgroup of order `large` over that of order `small`, which it contains.
    /// Their ratio is factored, so it should fit a word; [`Cosets`](super::Cosets) takes any.
    fn generator_over(&self, large: &Integer, small: &Integer) -> Result<Self::Unit> {
        let mut generator = self.ring().one();
        for factor in Factorization::new(large / small)?.prime_powers() {
            let r = factor.prime();
            let size = power(r, valuation(r, large).unwrap_or(0));
            generator = self.ring().mul(&generator, &self.generator(r, &size));
        }
        Ok(generator)
    }

    /// Whether the unit x is a power of the units of this order.
    fn is_within(&self, x: &Self::Unit, order: &Factorization) -> bool {
        self.ring().pow(x, order.value()) == self.ring().one()
    }

    /// The least logarithm of a power x of the `base`, which has this `order`.
    fn logarithm(
        &self,
        x: &Self::Unit,
        base: &Self::Unit,
        order: &Factorization,
    ) -> Result<Integer> {
        let sizes = Vec::from_iter(order.prime_powers().iter().map(PrimePower::value));
        let parts = |y| components(y, &sizes, &|y, n| Ok(self.ring().pow(y, n)));
        let problems = parts(x)?.into_iter().zip(parts(base)?).zip(order.prime_powers());
        // The largest prime goes first, since it is the one that may be refused.
        let congruences = problems.rev().map(|((x, base), size)| {
            Ok((logarithm(self, x, &base, size.prime(), size.exponent())?, size))
        });
        Ok(crt(congruences.collect::<Result<Vec<_>>>()?)?.0)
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
            within(Limit::Enumeration, &Integer::from(r.value().sqrt_ref()))?;
            let size = power(r, valuation(r, self.order()).unwrap_or(0));
            let (generator, in_n) = (self.generator(r, &size), Integer::from(&size / &part_order));
            let base = ring.pow(&generator, &in_n);
            let exponent = logarithm(self, part, &base, r, digits)?;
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
        let small = Integer::from(SMALL_PRIMES.gcd_ref(&primes));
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
