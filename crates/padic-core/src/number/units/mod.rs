//! The units of a finite field: radicals, roots of unity, orders and logarithms.

mod cosets;
mod cyclic;
mod fingerprint;
#[allow(missing_docs, reason = "reachable only through `internal`")]
mod group;
mod index_calculus;
mod logarithm;
mod order;
mod rho;
mod square_root;
mod thresholds;

use std::sync::OnceLock;

use rug::Integer;

pub use self::{
    cosets::{Cosets, RootsOfUnity},
    cyclic::Cyclic,
    group::Group,
    order::GroupOrder,
    rho::by_rho,
    square_root::word_square_root,
};
use self::{
    index_calculus::by_index_calculus,
    thresholds::{TONELLI_DEPTH, index_calculus_bits},
};
use crate::{
    Prime, Result,
    ring::{Big, Residues, Ring, Word},
    with_residues,
};

/// The cyclic group of order p − 1.
#[derive(Clone, Debug)]
pub struct Units {
    p: Prime,
    /// These two are made on first use, since a square root modulo a word needs neither.
    ring: OnceLock<Big>,
    order: OnceLock<Integer>,
}

impl Units {
    /// The units modulo `p`.
    #[inline]
    pub fn new(p: &Prime) -> Self {
        Self { p: p.clone(), ring: OnceLock::new(), order: OnceLock::new() }
    }

    /// The arithmetic modulo p.
    pub fn ring(&self) -> &Big {
        self.ring.get_or_init(|| Big::new(self.p.value().clone()))
    }

    /// p − 1.
    pub fn order(&self) -> &Integer {
        self.order.get_or_init(|| Integer::from(self.p.value() - 1u32))
    }

    /// Whether the unit c is an n-th power.
    pub fn is_power(&self, c: &Integer, n: &Integer) -> bool {
        match *n == 2 {
            true => *self.p.value() == 2 || self.is_square(c),
            false => self.has_root(c, n),
        }
    }

    /// One n-th root of a unit that has some, at most at the cost of [`Cyclic::root_by_logarithms`].
    pub fn nth_root(&self, c: &Integer, n: &Integer) -> Result<Integer> {
        let p = self.p.value();
        if *n == 2 {
            if let Some(ring) = p.to_u64().map(Word::new) {
                return Ok(word_square_root(&ring, ring.integer(c))
                    .expect("it is a square")
                    .into());
            } else if self.order().is_divisible_2pow(TONELLI_DEPTH + 1) {
                return square_root::by_lucas_sequence(c, p);
            }
        }
        self.root_by_logarithms(c, n)
    }
}

impl Group for Units {
    type Unit = Integer;
    type Ring = Big;

    fn ring(&self) -> &Big {
        self.ring()
    }

    fn order(&self) -> &Integer {
        self.order()
    }

    fn samples(&self) -> impl Iterator<Item = Integer> {
        (2u64..).map(Integer::from)
    }

    fn is_square(&self, unit: &Integer) -> bool {
        unit.jacobi(self.p.value()) == 1
    }

    fn long_search(&self, x: &Integer, base: &Integer, order: u64) -> Result<u64> {
        match Residues::new(self.p.value()) {
            Residues::Word(field) if order.ilog2() >= index_calculus_bits(field.get().ilog2()) => {
                by_index_calculus(&field, field.integer(x), field.integer(base), order)
            }
            residues => with_residues!(&residues, |ring| {
                by_rho(ring, &ring.integer(x), &ring.integer(base), order)
            }),
        }
    }
}

#[cfg(test)]
mod tests {
    use rug::ops::Pow;

    use super::*;
    use crate::{Error, Limit};

    /// The least prime that is 1 modulo 2·m.
    fn prime_above(m: Integer) -> Prime {
        (1u32..).find_map(|i| Prime::new(m.clone() * 2 * i + 1u32).ok()).unwrap()
    }

    fn takes_roots(p: &Prime, n: &Integer, bases: impl Iterator<Item = Integer>) {
        let units = Units::new(p);
        for base in bases {
            let c = units.ring().pow(&base, n);
            assert!(units.is_power(&c, n));
            assert_eq!(units.ring().pow(&units.nth_root(&c, n).unwrap(), n), c, "{n} modulo {p}");
        }
    }

    #[test]
    fn powers_and_roots_match_a_search() {
        for p in [2u32, 3, 5, 17, 73, 109, 251, 433] {
            let prime = Prime::new(p).unwrap();
            let units = Units::new(&prime);
            for n in (1..20).chain([24, 36, 216]).map(Integer::from) {
                let powers: Vec<_> = (1..p).map(|x| units.ring().pow(&x.into(), &n)).collect();
                for c in (1..p).map(Integer::from) {
                    assert_eq!(units.is_power(&c, &n), powers.contains(&c));
                }
                takes_roots(&prime, &n, (1..p).map(Integer::from));
            }
        }
    }

    #[test]
    fn both_long_searches_find_a_known_logarithm() {
        let mut rng = fastrand::Rng::with_seed(18);
        for (order_bits, extra_bits) in [(24u32, 0u32), (30, 8), (33, 20), (45, 0), (55, 0)] {
            let order = (Integer::from(1) << order_bits).next_prime();
            let field =
                Word::new(prime_above(order.clone() << extra_bits).value().to_u64().unwrap());
            let order = order.to_u64().unwrap();
            let base = field.power(3, (field.get() - 1) / order);
            for exponent in [0, 1, order - 1, rng.u64(..order)] {
                let x = field.power(base, exponent);
                assert_eq!(by_index_calculus(&field, x, base, order), Ok(exponent));
                assert!(order_bits > 33 || by_rho(&field, &x, &base, order) == Ok(exponent));
            }
        }
    }

    #[test]
    fn towers_and_large_indices() {
        let pow = |r: u64, s: u32| Integer::from(r).pow(s);
        for (tower, n) in [
            (pow(2, 5) * pow(7, 30), pow(2, 1)),
            (pow(2, 100), pow(2, 1)),
            (pow(2, 700), pow(2, 1)),
            (pow(2, 301), pow(2, 64)),
            (pow(3, 200), pow(3, 1)),
            (pow(5, 83), pow(15, 2)),
            (pow(30, 37), pow(30, 2)),
            (pow(1009, 9), pow(1009, 2)),
            (pow(100_000_007, 3), pow(100_000_007, 1)),
        ] {
            takes_roots(&prime_above(tower), &n, (2..6).map(Integer::from));
        }
    }

    #[test]
    fn huge_indices_are_refused_only_if_they_must_be_searched() {
        let [r, s] = [190u32, 200].map(|bits| (Integer::from(1) << bits).next_prime());
        let n = Integer::from(&r * &s) * 2u32;
        let p = prime_above(n.clone().square() * 8);
        let units = Units::new(&p);
        let of_order_eight = units.generator_over(&8.into(), &1.into()).unwrap();
        takes_roots(&p, &n, [1.into(), of_order_eight].into_iter());
        let refused = units.nth_root(&units.ring().pow(&3.into(), &r), &r);
        assert!(matches!(refused, Err(Error::LimitExceeded { limit: Limit::Enumeration, .. })));
    }
}
