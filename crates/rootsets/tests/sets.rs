//! The algebra of root sets, against plain sets of integers.

mod common;

use padic_core::PrimePower;
use std::collections::BTreeSet;

use common::*;
use proptest::{collection::vec, prelude::*, sample::select};
use rootsets::{Error, RootSet, RootsModN};

fn assert_holds(set: &RootSet, want: &BTreeSet<u64>, p: u64, k: u32) {
    assert!(set.iter().eq(want.iter().copied()));
    assert_eq!(set.count(), want.len());
    assert!((0..2 * p.pow(k)).all(|x| set.contains(x) == want.contains(&(x % p.pow(k)))));
    // Minimal: the class one digit shorter around each class is not wholly inside.
    for class in set.classes().iter().filter(|class| class.exponent() > 0) {
        let step = p.pow(class.exponent() as u32 - 1);
        let first = class.residue().to_u64().unwrap() % step;
        assert!((first..p.pow(k)).step_by(step as usize).any(|x| !want.contains(&x)));
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn operations_match_plain_sets(
        (p, k) in select(vec![(2u64, 0u32), (2, 3), (2, 6), (3, 4), (5, 2)]),
        lists in [vec((-99..99i64, 0..20u32), 0..25), vec((-99..99i64, 0..20u32), 0..25)],
    ) {
        let [(a, plain_a), (b, plain_b)] = lists.map(|list| {
            let classes = list.iter().map(|&(r, e)| (r, k.saturating_sub(e / 8 + e / 19 * 2)));
            let inside = |x: &u64| classes.clone().any(|(r, e)| (*x as i64 - r) % p.pow(e) as i64 == 0);
            let plain: BTreeSet<u64> = (0..p.pow(k)).filter(inside).collect();
            (RootSet::from_classes(&modulus(p, k.into()), classes.map(|(r, e)| (r, e.into()))).unwrap(), plain)
        });
        assert_holds(&a, &plain_a, p, k);
        assert_holds(&a.union(&b).unwrap(), &(&plain_a | &plain_b), p, k);
        assert_holds(&a.intersection(&b).unwrap(), &(&plain_a & &plain_b), p, k);
        assert_holds(&a.difference(&b).unwrap(), &(&plain_a - &plain_b), p, k);
    }
}

#[test]
fn long_residues() {
    let top = modulus(3, 300);
    let point = RootSet::from_members(&top, [power(7, 160)]).unwrap();
    let rest = RootSet::full(&top).difference(&point).unwrap();
    assert_eq!((rest.classes().len(), rest.count()), (600, power(3, 300) - 1));
    assert!(!rest.contains(power(7, 160)));
    assert_eq!(rest.union(&point), Ok(RootSet::full(&top)));
}

#[test]
fn mismatches_are_errors() {
    let (small, large) = (modulus(5, 2), modulus((1u64 << 61) - 1, 2));
    assert_eq!(RootSet::from_classes(&small, [(1, 3)]), Err(Error::ClassTooFine(3, small.clone())));
    let (a, b) = (RootSet::full(&small), RootSet::full(&large));
    assert_eq!(a.union(&b), Err(Error::DifferentModuli(small, large.clone())));
    assert_eq!(RootsModN::from_components([a.clone(), a]), Err(Error::RepeatedPrime(prime(5))));
    let error = b.difference(&RootSet::from_members(&large, [1]).unwrap()).unwrap_err();
    assert!(error.to_string().contains("items to list"), "{error}");
}

#[test]
fn operations_that_would_fill_the_memory_are_refused() -> rootsets::Result<()> {
    let refused = |result: rootsets::Result<RootSet>| {
        use padic_core::{Error::LimitExceeded, Limit::ListSize};
        matches!(result, Err(rootsets::Error::Core(LimitExceeded { limit: ListSize, .. })))
    };
    let without_zero = |modulus: &PrimePower, digits| {
        RootSet::full(modulus).difference(&RootSet::from_classes(modulus, [(0, digits)])?)
    };
    let wide = PrimePower::new(65_537, 100_000)?;
    assert!(refused(without_zero(&wide, 1)?.union(&RootSet::from_members(&wide, [0])?)));
    let deep = PrimePower::new(3, 100_000)?;
    assert!(refused(without_zero(&deep, 100_000)));
    assert_eq!(without_zero(&deep, 1001)?.classes().len(), 2002);
    Ok(())
}
