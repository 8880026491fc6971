//! Solutions that are never listed, against a search.

use padic_core::{Factorization, IntPoly, Integer, Prime, rug::ops::Pow};
use padic_sparse::{Binomial, Solutions, count_nth_roots, count_nth_roots_mod};
use proptest::{collection::vec, prelude::*, sample::select, test_runner::RngSeed};

fn poly(text: &str) -> IntPoly {
    text.parse().unwrap()
}

/// A composite with no known factor.
fn unfactored() -> Integer {
    Integer::from(2).pow(1277) - 1
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 600, ..Default::default() })]

    #[test]
    fn solutions_match_a_search(
        n in 1..700u32,
        terms in vec((-12..13i32, 0..4u32), 0..4),
        stride in select(vec![1u128, 1, 2, 6, 60 << 70]),
    ) {
        let f = IntPoly::from_terms(terms.into_iter().map(|(c, e)| (c, stride * u128::from(e)))).unwrap();
        let want: Vec<_> = (0..n).filter(|&x| f.evaluate_mod(x, n).unwrap() == 0).collect();
        for found in [Solutions::new(&f, n), Solutions::factored(&f, &Factorization::new(n).unwrap())] {
            let found = found.unwrap();
            prop_assert_eq!(&found.to_sorted_vec().unwrap(), &want);
            prop_assert_eq!((found.count(), found.is_empty()), (want.len().into(), want.is_empty()));
            prop_assert_eq!(found.solution().is_some_and(|x| found.contains(x)), !want.is_empty());
        }
    }
}

#[test]
fn the_formula_counts_the_roots_modulo_prime_powers() {
    for n in [2u32, 4, 8, 16, 128, 3, 243, 125, 49] {
        let factors = Factorization::new(n).unwrap();
        for e in (0..13u32).chain([16, 18, 25, 64, 162]) {
            let powers: Vec<_> = (0..n).map(|x| Integer::from(x).pow(e) % n).collect();
            for c in 0..n {
                let want = powers.iter().filter(|power| **power == c).count();
                assert_eq!(count_nth_roots(c, e, &factors).unwrap(), want, "x^{e} = {c} mod {n}");
            }
        }
    }
}

#[test]
fn any_number_of_roots_costs_one() {
    let semiprime = Integer::from(2).pow(190).next_prime() * Integer::from(3).pow(130).next_prime();
    for e in [Integer::from(2).pow(34), Integer::from(2).pow(61) - 1, semiprime] {
        let p = (1u32..).find_map(|i| Prime::new(e.clone() * 2 * i + 1u32).ok()).unwrap();
        let n = p.value().clone().square();
        let c = Integer::from(5).pow_mod(&e, &n).unwrap();
        let roots = Solutions::nth_roots(&c, &e, &n).unwrap();
        assert_eq!(
            (roots.count(), count_nth_roots_mod(&c, &e, &n).unwrap()),
            (e.clone(), e.clone())
        );
        let some = std::collections::BTreeSet::from_iter(roots.iter().take(20));
        assert!(some.len() == 20 && some.into_iter().all(|x| x.pow_mod(&e, &n).unwrap() == c));
        assert!(roots.contains(5) && !roots.contains(6) && roots.to_sorted_vec().is_err());
        assert!(Binomial::new(-c, 1, &e).unwrap().roots(&p).unwrap().nth(3).unwrap().is_ok());
    }
}

#[test]
fn no_factors_are_sought_where_none_are_needed() {
    let n = unfactored();
    let count = |f: &str, n: Integer| Solutions::new(&poly(f), n).unwrap().count();
    assert_eq!(Solutions::nth_roots(-1, 1, &n).unwrap().solution(), Some(n.clone() - 1));
    assert_eq!([0, 1].map(|e| count_nth_roots_mod(1, e, &n).unwrap()), [n.clone(), 1.into()]);
    assert_eq!(count("(2^1277 - 1) x^5 + 3x - 1", n.clone()), 1);
    assert_eq!([count("0", n.clone()), count("7", n.clone())], [n.clone(), 0.into()]);
    assert_eq!(count("6x - 12", n.clone() * 9), 3);
    // The Jacobi symbol of −1 is −1, and 2 is no cube modulo 7.
    assert_eq!([count("x^10 + 1", n.clone()), count("x^2 + 2x + 2", n.clone())], [0, 0]);
    assert_eq!(count("x^3 - 2", n.clone() * 7), 0);
    assert_eq!(count_nth_roots_mod(2, 3, n * 7).unwrap(), 0);
}

#[test]
fn bad_input_is_named() {
    let message = |c, e, n| Solutions::nth_roots(c, e, n).unwrap_err().to_string();
    assert!(message(1, 1, 0).contains("positive integer, found 0"));
    assert!(message(1, -2, 5).contains("exponent -2"));
}
