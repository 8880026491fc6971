//! The orders of units of a finite field, with no more factoring than each one needs.

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::{LazyLock, OnceLock},
};

use rug::Integer;

use super::thresholds::SMOOTH_INDEX;
use crate::{
    Error, Factorization, Limit, Prime, PrimePower, Result, Stage,
    base::{bits, checkpoint, product, within},
    number::coprime_part,
    ring::{power, valuation},
};

/// The product of the primes that are split off by a gcd.
pub(super) static SMALL_PRIMES: LazyLock<Integer> =
    LazyLock::new(|| Integer::primorial(SMOOTH_INDEX).into());

/// Raises a member of a group to a positive power.
pub type Raise<'a, T> = &'a dyn Fn(&T, &Integer) -> Result<T>;

/// The number of units of GF(p^n), as a product of coprime parts.
#[derive(Clone, Debug)]
pub struct GroupOrder {
    /// The powers of the primes that cost little to find.
    easy: Vec<PrimePower>,
    /// The rest, which are factored only for a unit whose order has one of their primes.
    hard: Vec<HardPart>,
}

#[derive(Clone, Debug)]
struct HardPart {
    value: Integer,
    factors: OnceLock<Factorization>,
}

impl HardPart {
    fn factors(&self) -> Result<&Factorization> {
        if let Some(known) = self.factors.get() {
            return Ok(known);
        }
        let found = Factorization::new(&self.value)?;
        Ok(self.factors.get_or_init(|| found))
    }

    /// Its factors, or those of a divisor that is still a period and lacks what cannot be split.
    fn factored_period(
        &self,
        is_period: &dyn Fn(&Integer) -> Result<bool>,
    ) -> Result<Factorization> {
        let (mut period, mut outcome) = (self.value.clone(), self.factors().cloned());
        while let Err(Error::FactoringEffort(composite)) = &outcome {
            period = coprime_part(period, composite);
            if !is_period(&period)? {
                break;
            }
            outcome = Factorization::new(&period);
        }
        outcome
    }
}

impl GroupOrder {
    /// p^`degree` − 1. The `known` primes need no search, and need not divide it.
    pub fn new(p: &Prime, degree: usize, known: Option<&Factorization>) -> Result<Self> {
        within(Limit::Precision, u128::from(bits(p.value())) * degree as u128)?;
        let whole = power(p, degree as u64) - 1u32;
        if degree == 1 && whole.to_u64().is_some() {
            let easy = Factorization::new(whole)?.prime_powers().to_vec();
            return Ok(Self { easy, hard: Vec::new() });
        }
        let given = known.into_iter().flat_map(Factorization::prime_powers).map(PrimePower::prime);
        let mut primes =
            BTreeSet::from_iter(given.filter(|r| whole.is_divisible(r.value())).cloned());
        let radical = |primes: &BTreeSet<Prime>| product(primes.iter().map(Integer::from));

        let (values, known) = (cyclotomic_values(p, degree), radical(&primes));
        let unknown = values.iter().map(|value| coprime_part(value.clone(), &known));
        let quick = unknown.map(|value| match value.to_u64() {
            Some(_) => value,
            None => value.gcd(&SMALL_PRIMES),
        });
        // Two values can share only primes of the degree.
        for number in quick.chain([Integer::from(degree).gcd(&whole)]) {
            let found = Factorization::new(number)?;
            primes.extend(found.prime_powers().iter().map(|power| power.prime().clone()));
        }

        let radical = radical(&primes);
        let hard = values
            .into_iter()
            .map(|value| coprime_part(value, &radical))
            .filter(|value| *value > 1);
        let easy = primes.iter().map(|r| r.pow(valuation(r, &whole).unwrap_or(0)));
        Ok(Self {
            easy: easy.collect::<Result<_>>()?,
            hard: hard.map(|value| HardPart { value, factors: OnceLock::new() }).collect(),
        })
    }

    /// All its primes.
    pub fn factored(&self) -> Result<Factorization> {
        let mut powers = self.easy.clone();
        for part in &self.hard {
            powers.extend_from_slice(part.factors()?.prime_powers());
        }
        Ok(Factorization::from_coprime(powers))
    }

    /// The order of a unit, in O(log n) powers when that has n primes.
    pub fn order_of<T: Clone + Eq>(
        &self,
        x: &T,
        one: &T,
        raise: Raise<T>,
    ) -> Result<Factorization> {
        let easy = product(self.easy.iter().map(Integer::from));
        let sizes =
            Vec::from_iter([&easy].into_iter().chain(self.hard.iter().map(|part| &part.value)));
        let parts = components(x, &sizes, raise)?;
        let mut order = order_dividing(&parts[0], &self.easy, one, raise)?;
        for (part, size) in parts[1..].iter().zip(&self.hard).filter(|(part, _)| *part != one) {
            let multiple = size.factored_period(&|n| Ok(raise(part, n)? == *one))?;
            order.extend(order_dividing(part, multiple.prime_powers(), one, raise)?);
        }
        Ok(Factorization::from_coprime(order))
    }
}

/// The values at p of the cyclotomic polynomials whose product is x^n − 1.
fn cyclotomic_values(p: &Prime, n: usize) -> Vec<Integer> {
    let mut values = BTreeMap::<usize, Integer>::new();
    for d in (1..=n).filter(|d| n.is_multiple_of(*d)) {
        let earlier = values.iter().filter(|&(e, _)| d % e == 0).map(|(_, value)| value.clone());
        values.insert(d, (power(p, d as u64) - 1u32) / product(earlier));
    }
    values.into_values().collect()
}

/// The prime powers of the order of x, given those of a multiple.
fn order_dividing<T: Clone + Eq>(
    x: &T,
    multiple: &[PrimePower],
    one: &T,
    raise: Raise<T>,
) -> Result<Vec<PrimePower>> {
    let sizes = Vec::from_iter(multiple.iter().map(PrimePower::value));
    let mut order = Vec::new();
    for (mut part, size) in components(x, &sizes, raise)?.into_iter().zip(multiple) {
        let mut exponent = 0;
        while part != *one {
            exponent += 1;
            if exponent == size.exponent() {
                break;
            }
            part = raise(&part, size.prime().value())?;
        }
        order.extend((exponent > 0).then(|| size.prime().pow(exponent)).transpose()?);
    }
    Ok(order)
}

/// For each of the `sizes`, x to the product of the others.
pub fn components<T: Clone>(x: &T, sizes: &[&Integer], raise: Raise<T>) -> Result<Vec<T>> {
    if sizes.len() <= 1 {
        return Ok(vec![x.clone(); sizes.len()]);
    }
    checkpoint(Stage::Powering, 0, sizes.len())?;
    // Halves of equal length in bits, so that a long size is in few of the exponents.
    let total: u64 = sizes.iter().map(|size| bits(size)).sum();
    let lengths = sizes.iter().scan(0, |sum, size| Some(std::mem::replace(sum, *sum + bits(size))));
    let middle = lengths.filter(|before| 2 * before < total).count().clamp(1, sizes.len() - 1);
    let (first, last) = sizes.split_at(middle);
    let without = |others: &[&Integer]| raise(x, &product(others.iter().copied().cloned()));
    let mut parts = components(&without(last)?, first, raise)?;
    parts.extend(components(&without(first)?, last, raise)?);
    Ok(parts)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_parts_are_coprime_and_multiply_to_the_whole() {
        let known = Factorization::new(7u64 * 2_147_483_647 * 65_537).unwrap();
        for (p, degree) in [2, 3, 65_537].into_iter().flat_map(|p| (1..130).map(move |n| (p, n))) {
            let p = Prime::new(p).unwrap();
            let GroupOrder { easy, hard } = GroupOrder::new(&p, degree, Some(&known)).unwrap();
            let parts = Vec::from_iter(
                easy.iter().map(Integer::from).chain(hard.into_iter().map(|part| part.value)),
            );
            let lcm = parts.iter().fold(Integer::from(1), |lcm, part| lcm.lcm(part));
            let whole = power(&p, degree as u64) - 1u32;
            assert!(lcm == whole && product(parts) == whole, "{p}^{degree}");
        }
    }
}
