//! The roots of a few-term polynomial in a subgroup of the units modulo p.

use ffpoly::{Field, Poly};
use padic_core::{
    IntPoly, Limit, Prime, Stage,
    internal::{
        base::checkpoint,
        number::{Cosets, Cyclic, Units, shortest_vector},
        ring::{Modular, Residues, Ring},
    },
    with_residues,
};
use rug::Integer;

use crate::{
    Error, Result,
    choice::{root_finding_work, words},
    thresholds::{EFFORT, LONG_SCAN_WORK, WORD_SCAN_WORK},
};

/// A scan reports its progress in units of this many steps.
const SCAN_BATCH: u64 = 1 << 16;

/// Σ c·y^a on the subgroup of some order. The c are units, and the a are distinct residues modulo
/// the order, start with 0, and have no factor in common with it.
pub struct OnSubgroup<'a> {
    pub p: &'a Prime,
    pub units: &'a Units,
    pub order: Integer,
    pub terms: Vec<(Integer, Integer)>,
}

impl OnSubgroup<'_> {
    /// The roots, by whichever method is cheapest. There must be at least two terms.
    ///
    /// Before they were folded, the exponents in x were multiples of `stride`.
    pub fn roots(&self, stride: &Integer) -> Result<Vec<Integer>> {
        let ring = self.units.ring();
        if let [(constant, _), (c, a)] = &self.terms[..] {
            let target = ring.neg(&ring.mul(constant, &ring.inverse(c).expect("it is a unit")));
            let root = ring.pow(&target, &a.clone().invert(&self.order).expect("they are coprime"));
            return Ok(Vec::from_iter((ring.pow(&target, &self.order) == 1).then_some(root)));
        }
        let multipliers = [Some(self.multiplier()), self.undoing(stride)];
        let (degree, multiplier, exponents) = (multipliers.into_iter().flatten())
            .map(|multiplier| {
                let exponents = self.compact_exponents(&multiplier);
                (exponents.iter().max().cloned().unwrap_or_default(), multiplier, exponents)
            })
            .min()
            .expect("there is a first multiplier");
        let step_work = match words(self.p.value()) {
            1 => WORD_SCAN_WORK,
            words => LONG_SCAN_WORK * words,
        };
        let scan = Integer::from(&self.order * self.terms.len()) * step_work;
        let dense = Integer::from(&degree * root_finding_work(self.p));
        if dense < scan && dense <= EFFORT && degree <= Limit::Degree.maximum() {
            self.by_reduction(&multiplier, &exponents)
        } else if scan > EFFORT {
            Err(Error::Infeasible { p: self.p.clone(), candidates: self.order.clone(), degree })
        } else {
            with_residues!(&Residues::new(self.p.value()), |ring| self.by_scan(ring))
        }
    }

    /// Tries each power of a generator; every term advances by one product.
    fn by_scan<R: Modular>(&self, ring: &R) -> Result<Vec<Integer>> {
        let generator = ring.integer(&self.units.generator_over(&self.order, &1.into())?);
        let term = |(c, a): &(Integer, Integer)| (ring.integer(c), ring.pow(&generator, a));
        let target = ring.neg(&ring.integer(&self.terms[0].0));
        let mut terms = Vec::from_iter(self.terms[1..].iter().map(term));
        let (count, mut roots) = (self.order.to_u64_wrapping(), Vec::new());
        for i in 0..count {
            if i % SCAN_BATCH == 0 {
                let [done, total] = [i, count].map(|steps| steps.div_ceil(SCAN_BATCH) as usize);
                checkpoint(Stage::Enumeration, done, total)?;
            }
            let mut sum = ring.zero();
            for (value, step) in &mut terms {
                (sum, *value) = (ring.add(&sum, value), ring.mul(value, step));
            }
            if sum == target {
                roots.push(ring.residue(&ring.pow(&generator, &i.into())));
            }
        }
        Ok(roots)
    }

    /// For a trinomial, an e that brings both exponents within about √order of zero: Rojas and
    /// Zhu's Lemma 6.15, by the shortest vector of the lattice of the pairs e·(a, b).
    fn multiplier(&self) -> Integer {
        let (n, [_, (_, a), (_, b)]) = (&self.order, &self.terms[..]) else { return 1.into() };
        let (common, factor) = <(Integer, Integer)>::from(a.extended_gcd_ref(n));
        let period = Integer::from(n / &common);
        let [x, y] = shortest_vector([[common, factor * b % &period], [Integer::new(), period]]);
        let (gcd, s, t) = <(Integer, Integer, Integer)>::from(a.extended_gcd_ref(b));
        ((s * x + t * y) * gcd.invert(n).expect("they are coprime")).modulo(n)
    }

    /// The multiplier that takes the exponents of g(x^stride) back to those of g, if there is one.
    fn undoing(&self, stride: &Integer) -> Option<Integer> {
        let in_subgroup = stride / Integer::from(stride.gcd_ref(self.units.order()));
        in_subgroup.invert(&self.order).ok().filter(|multiplier| *multiplier > 1)
    }

    /// The exponents times the multiplier, turned around the circle to end before its widest gap.
    fn compact_exponents(&self, multiplier: &Integer) -> Vec<Integer> {
        let n = &self.order;
        let exponents: Vec<_> =
            self.terms.iter().map(|(_, a)| Integer::from(a * multiplier) % n).collect();
        let mut sorted: Vec<_> = exponents.iter().chain([n]).collect();
        sorted.sort_unstable();
        let widest = sorted.array_windows().max_by_key(|&&[low, high]| Integer::from(high - low));
        exponents
            .iter()
            .map(|a| Integer::from(a - widest.map_or(n, |gap| gap[1])).modulo(n))
            .collect()
    }

    /// Substitutes y = z^multiplier, which reaches one coset of a subgroup at a time.
    fn by_reduction(&self, multiplier: &Integer, exponents: &[Integer]) -> Result<Vec<Integer>> {
        let (ring, field) = (self.units.ring(), Field::from(self.p));
        let index = multiplier.clone().gcd(&self.order);
        let (inner, multiplier) =
            (Integer::from(&self.order / &index), Integer::from(multiplier / &index));
        let mut roots = Vec::new();
        for shift in Cosets::new(self.units, &self.order, &inner, 1)? {
            let terms = self
                .terms
                .iter()
                .zip(exponents)
                .map(|((c, a), m)| (c * ring.pow(&shift, a), m / &index));
            let dense = Poly::from_int_poly(&field, &IntPoly::from_terms(terms)?);
            let found = dense.and_then(|f| f.roots()).map_err(rootsets::Error::from)?;
            let inside =
                found.into_iter().map(|(w, _)| w.to_integer()).filter(|w| ring.pow(w, &inner) == 1);
            roots.extend(inside.map(|w| ring.mul(&shift, &ring.pow(&w, &multiplier))));
        }
        Ok(roots)
    }
}

#[cfg(test)]
mod tests {
    use padic_core::internal::ring::Word;

    use super::*;

    #[test]
    fn degree_reduction_matches_the_scan() {
        let (mut rng, mut split_into_cosets) = (fastrand::Rng::with_seed(1), 0);
        for p in [61u64, 211, 1009, 2521].repeat(100) {
            let (prime, order) = (Prime::new(p).unwrap(), (p - 1) / rng.u64(1..4));
            let (a, b) = (rng.u64(1..order), rng.u64(1..order));
            if a == b || Integer::from(a).gcd(&b.into()).gcd(&order.into()) != 1 {
                continue;
            }
            let terms = [0, a, b].map(|e| (rng.u64(1..p).into(), e.into())).into();
            let f =
                OnSubgroup { p: &prime, units: &Units::new(&prime), order: order.into(), terms };
            let multiplier = f.multiplier();
            let exponents = f.compact_exponents(&multiplier);
            assert!(exponents.iter().all(|m| m.clone().square() <= 8 * order));
            split_into_cosets += usize::from(multiplier.clone().gcd(&f.order) > 1);
            let mut found = [f.by_reduction(&multiplier, &exponents), f.by_scan(&Word::new(p))]
                .map(Result::unwrap);
            found.iter_mut().for_each(|roots| roots.sort_unstable());
            assert_eq!(found[0], found[1]);
        }
        assert!(split_into_cosets > 20);
    }
}
