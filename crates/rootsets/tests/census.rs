//! The classification of root sets, against exhaustive search.

mod common;

use std::collections::{BTreeMap, HashSet};

use common::*;
use padic_core::Integer;
use proptest::prelude::*;
use rootsets::{Census, Error, Family, RootSet, classify, roots_mod_prime_power};

/// The root sets inside p·Z, from every polynomial function there, as masks of the x/p.
fn exhaustive(p: u64, k: u32) -> HashSet<u128> {
    let (n, points) = (p.pow(k), p.pow(k - 1));
    // The functions are spanned by the falling products x(x − p)(x − 2p)⋯.
    let (mut basis, mut falling) = (Vec::new(), vec![1; points as usize]);
    while falling.iter().any(|&y| y != 0) {
        let node = basis.len() as u64 * p;
        let next = (0..).zip(&falling).map(|(i, y)| y * ((i * p + n - node % n) % n) % n).collect();
        basis.push(std::mem::replace(&mut falling, next));
    }
    fn sweep(basis: &[Vec<u64>], values: &[u64], n: u64, found: &mut HashSet<u128>) {
        let Some((step, rest)) = basis.split_first() else {
            // Each value that is taken is cancelled by one constant term.
            let mut masks = BTreeMap::<u64, u128>::new();
            (0..).zip(values).for_each(|(i, &y)| *masks.entry(y).or_default() |= 1 << i);
            return found.extend(masks.into_values());
        };
        let mut current = values.to_vec();
        loop {
            sweep(rest, &current, n, found);
            current.iter_mut().zip(step).for_each(|(y, step)| *y = (*y + step) % n);
            if current == values {
                break;
            }
        }
    }
    let mut found = HashSet::from([0]);
    sweep(&basis[1..], &vec![0; points as usize], n, &mut found);
    found
}

fn mask(set: &RootSet, p: u64) -> u128 {
    set.iter().map(|x| 1 << (x.to_u64().unwrap() / p)).sum()
}

fn assert_witnessed(set: &RootSet) {
    let classification = classify(set).unwrap().unwrap_or_else(|| panic!("{set:?}"));
    assert_eq!(roots_mod_prime_power(classification.polynomial(), set.modulus()).as_ref(), Ok(set));
}

#[test]
fn the_census_matches_exhaustive_search() {
    for (p, most) in [(2, 8), (3, 5), (5, 4), (7, 3)] {
        for k in 1..=most {
            let (census, want) = (Census::new(&modulus(p, k.into())).unwrap(), exhaustive(p, k));
            let sets: Vec<_> = census.in_class(1).collect();
            assert_eq!(
                (census.per_class(), sets.len()),
                (want.len().into(), want.len()),
                "{p}^{k}"
            );
            assert_eq!(HashSet::from_iter(sets.iter().map(|set| mask(set, p))), want);
            sets.iter().for_each(assert_witnessed);
        }
    }
}

#[test]
fn every_other_set_is_refused() {
    for (p, k) in [(2u64, 5u32), (3, 3), (11, 2)] {
        let root_sets = exhaustive(p, k);
        for subset in 0..1u128 << p.pow(k - 1) {
            let members = (0..p.pow(k - 1)).filter(|i| subset >> i & 1 == 1).map(|i| i * p);
            let set = RootSet::from_members(&modulus(p, k.into()), members).unwrap();
            assert_eq!(classify(&set).unwrap().is_some(), root_sets.contains(&subset), "{set:?}");
        }
    }
}

#[test]
fn the_counts_that_the_paper_misprints_and_those_past_it() {
    for (p, k, want) in
        [(2, 3, 8), (2, 4, 20), (3, 4, 71), (2, 8, 2752), (3, 6, 4040), (5, 5, 8707), (7, 4, 1486)]
    {
        let census = Census::new(&modulus(p, k)).unwrap();
        assert_eq!(
            (census.per_class(), census.in_class(0).collect::<HashSet<_>>().len()),
            (want.into(), want)
        );
    }
}

#[test]
fn families_have_their_closed_forms() {
    for (p, k) in [2u64, 3, 5, 7].into_iter().flat_map(|p| (1..=4).map(move |k| (p, k))) {
        let mut seen = BTreeMap::<Family, Integer>::new();
        for set in Census::new(&modulus(p, k)).unwrap().in_class(0) {
            let family = classify(&set)
                .unwrap()
                .unwrap()
                .families()
                .unwrap()
                .first()
                .map_or(Family::Empty, |part| part.1);
            *seen.entry(family).or_default() += 1;
        }
        assert_eq!(seen, BTreeMap::from_iter(Family::all(&modulus(p, k)).unwrap()));
    }
    let p = Integer::from(u128::MAX >> 1);
    let want = poly("3x^4 + 4x^3 + 6x^2 + 5x + 12").evaluate(&p).unwrap() / 6;
    let census = Census::new(&modulus(&p, 4)).unwrap();
    assert_eq!(census.per_class(), want);
    assert_eq!(
        Family::all(census.modulus()).unwrap().into_iter().map(|family| family.1).sum::<Integer>(),
        want
    );
    assert!(census.total().is_err());
    census.iter().take(20).for_each(|set| assert_witnessed(&set));
}

#[test]
fn all_classes_together() {
    let census = Census::new(&modulus(3, 3)).unwrap();
    let sets: HashSet<_> = census.iter().collect();
    assert_eq!((census.total(), sets.len()), (Ok(4913.into()), 4913));
    sets.iter().for_each(assert_witnessed);
}

#[test]
fn root_sets_are_not_closed_under_intersection() {
    let sets: Vec<_> = Census::new(&modulus(2, 7)).unwrap().in_class(0).collect();
    let mut meets = sets.iter().flat_map(|a| sets.iter().map(|b| a.intersection(b).unwrap()));
    assert!(meets.any(|meet| classify(&meet).unwrap().is_none()));
}

#[test]
fn exponents_out_of_range_are_refused() {
    assert_eq!(Census::new(&modulus(2, 0)).unwrap_err(), Error::ZeroExponent);
    assert!(Census::new(&modulus(2, 99)).unwrap_err().to_string().contains("census"));
    assert!(
        classify(&RootSet::empty(&modulus(2, 99))).unwrap_err().to_string().contains("classifying")
    );
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_roots_of_any_polynomial_are_recognised((p, f) in clustered(8), k in 0..=60u64) {
        assert_witnessed(&roots_mod_prime_power(&f, &modulus(p, k)).unwrap());
    }
}
