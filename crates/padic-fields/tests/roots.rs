//! Roots in Q_q, against planted ones, the solver for Q_p and the roots in Galois rings.

use std::{iter::repeat, ops::ControlFlow};

use ffpoly::{GaloisPoly, GaloisRing};
use padic_core::{IntPoly, Integer, Limit, Rational, Valuation, monitor};
use padic_fields::{Error, NumberFieldPoly, Qadic, QadicRoot, UnramifiedField, unramified_roots};
use proptest::{collection::vec, prelude::*, sample::select, test_runner::RngSeed};

fn field(p: u64, modulus: &str) -> UnramifiedField {
    UnramifiedField::with_modulus(p, &modulus.parse().unwrap()).unwrap()
}

/// Some of these rings Z[t] are not integrally closed, and some F have no root modulo most primes.
fn fields() -> impl Strategy<Value = (u64, &'static str)> {
    select(vec![
        (2, "t^2 + t + 1"),
        (2, "t^3 + 3t^2 - 27"),
        (3, "t^2 - 245"),
        (3, "t^4 + t^3 + t^2 + t + 1"),
        (5, "t - 7"),
        (1_000_003, "t^2 + 1"),
    ])
}

fn poly(field: &UnramifiedField, text: &str) -> NumberFieldPoly {
    NumberFieldPoly::parse_named(field, text, "x", Some("t")).unwrap()
}

fn multiplicities(roots: &[QadicRoot]) -> Vec<u32> {
    roots.iter().map(|root| root.multiplicity().to_u32().unwrap()).collect()
}

/// A nonzero constant of the number field, to this many digits.
fn value(constant: &NumberFieldPoly, digits: u64) -> Qadic {
    Qadic::with_digits(constant.field(), constant.terms().next().unwrap().0, digits).unwrap()
}

/// The texts of numbers of various valuations, many of which share their first digits.
fn number() -> impl Strategy<Value = String> {
    let depth = prop_oneof![0..4u32, 0..40u32];
    let divisor = select(vec!["1", "1", "p", "p^-2", "7", "(t + 3)"]);
    (-2..3, -2..3, depth, divisor).prop_map(|(a, b, depth, divisor): (i32, i32, u32, _)| {
        format!("(11t + 31 + ({a} + {b}t) p^{depth})/{divisor}")
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1), cases: 120, failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn planted_roots_come_back_in_order(
        (p, modulus) in fields(), planted in vec((number(), select(vec![1u32, 1, 2, 3, 9])), 0..5),
        scale in number(), barren in 0..3u32,
    ) {
        let field = field(p, modulus);
        let read = |text: &str| poly(&field, &text.replace('p', &format!("({p})")));
        let mut text = format!("({scale}) (x^2 - p t^2)^{barren}");
        let mut wanted: Vec<(Qadic, u32)> = Vec::new();
        for (root, multiplicity) in planted {
            text += &format!(" (x - {root})^{multiplicity}");
            let root = value(&read(&root), 60);
            match wanted.iter_mut().find(|(known, _)| *known == root) {
                Some((_, count)) => *count += multiplicity,
                None => wanted.push((root, multiplicity)),
            }
        }
        let digit_numbers = |x: &Qadic| Vec::from_iter((0..60).map(|i| {
            let digit = |c: Integer| c / Integer::from(Integer::u_pow_u(p as u32, i)) % p;
            Vec::from_iter(x.unit().unwrap().into_iter().rev().map(digit))
        }));
        wanted.sort_by_cached_key(|(x, count)| (x.valuation(), *count, digit_numbers(x)));

        let f = read(&text);
        prop_assert_eq!(&poly(&field, &f.to_string()), &f);
        let roots = f.roots().unwrap();
        let values = roots.iter().map(|root| root.approximate(60).unwrap());
        prop_assert_eq!(Vec::from_iter(values.zip(multiplicities(&roots))), wanted);
    }

    #[test]
    fn degree_one_matches_the_p_adic_solver(
        p in select(vec![2u64, 3, 7]), factors in vec((vec(-30..30, 2..5), 1..3u32), 1..4),
    ) {
        let power = |(g, e): (Vec<i32>, u32)| IntPoly::from_coefficients(g).pow(e).unwrap();
        let f = factors.into_iter().map(power).fold(IntPoly::constant(1), |f, g| f * g);
        prop_assume!(!f.is_zero());
        let field = UnramifiedField::new(p, 1).unwrap();
        let (found, wanted) =
            (unramified_roots(&f, &field).unwrap(), rootsets::padic_roots(&f, field.prime()).unwrap());
        prop_assert_eq!(found.len(), wanted.len());
        for (found, wanted) in found.iter().zip(&wanted) {
            prop_assert_eq!(found.multiplicity(), wanted.multiplicity());
            let lift = wanted.approximate(30).unwrap().lift().unwrap();
            prop_assert_eq!(found.approximate(30).unwrap().lift().unwrap(), [lift]);
        }
    }

    #[test]
    fn the_roots_of_a_monic_polynomial_are_those_in_a_deep_galois_ring(
        (p, modulus) in fields(), lower in vec([-8..9, -8..9], 1..9),
    ) {
        let (field, coefficients) = (field(p, modulus), [lower, vec![[1, 0]]].concat());
        let roots = NumberFieldPoly::new(&field, coefficients.clone()).unwrap().roots().unwrap();
        let ring = GaloisRing::with_modulus(p, 120, &field.modulus()).unwrap();
        let f = GaloisPoly::new(&ring, coefficients.iter().map(|c| ring.element_from_coefficients(*c)));
        let classes = rootsets::galois_roots(&f.unwrap()).unwrap();
        prop_assert_eq!(classes.classes().len(), roots.len());
        for root in roots {
            let residue = root.approximate(120).unwrap().residue(120).unwrap();
            prop_assert!(classes.contains(&ring.element_from_coefficients(residue)));
        }
    }

    #[test]
    fn a_quotient_times_its_divisor_is_the_dividend((p, modulus) in fields(), a in vec(-99..99, 4)) {
        let (field, a) = (field(p, modulus), IntPoly::from_coefficients(a).to_string().replace('x', "t"));
        prop_assume!(!poly(&field, &a).is_zero());
        prop_assert_eq!(poly(&field, &format!("(x/(({a})/6))^3 ({a})^3")), poly(&field, "216x^3"));
    }
}

#[test]
fn a_prime_that_misleads_is_passed_over() {
    // Modulo the first few dozen primes that are tried, the roots meet or the degree drops.
    let mut prime = Integer::from(rootsets::internal::first_prime());
    let mut all = Integer::from(1);
    for _ in 0..30 {
        all *= &prime;
        prime.next_prime_mut();
    }
    let field = field(2, "t^2 + t + 1");
    for (text, wanted) in [
        ("(x - t)(x - t - 2^20 q)", vec![1, 1]),
        ("(x - t)^2 (x - t - 2^20 q^3)", vec![1, 2]),
        ("(x - t)(x - t - q)(x - 1)^10", vec![1, 1, 10]),
        ("(q x - t)^10 (x - 1)", vec![1, 10]),
    ] {
        let roots = poly(&field, &text.replace('q', &format!("({all})"))).roots().unwrap();
        assert_eq!(multiplicities(&roots), wanted, "{text}");
    }
}

#[test]
fn factors_may_have_denominators_that_the_product_lacks() {
    // Here t/7 = √5, and (1 + √5)/2 is an algebraic integer.
    let field = field(3, "t^2 - 245");
    let f = poly(&field, "(x^2 - x - 1)^3 (14x - 7 - t)^7");
    assert_eq!(multiplicities(&f.roots().unwrap()), [3, 10]);
}

#[test]
fn roots_of_unity_are_refined_together() {
    let field = UnramifiedField::new(3, 5).unwrap();
    let roots = unramified_roots(&"x^(10^30) (x^726 - 1)".parse().unwrap(), &field).unwrap();
    let (zero, units) = roots.split_last().unwrap();
    assert_eq!(
        (zero.valuation(), zero.multiplicity().to_string().len()),
        (Valuation::Infinite, 31)
    );
    assert_eq!(units.len(), 242);
    for x in units.iter().map(|root| root.approximate(20).unwrap()) {
        assert_eq!(x.teichmuller(), Ok(x));
    }
}

#[test]
fn bad_input_is_refused_by_name() {
    let field = field(2, "t^2 + t + 1");
    for (text, cause) in [
        ("x/(t^2 + t + 1)", "division by zero"),
        ("1/(x + t)", "may not contain the variable"),
        ("x^t", "exponent"),
        ("Mod(t, t^2 + 1)*x", "another field"),
        ("x + t mod 8", "must be exact"),
        ("x + O(2^5)", "not exact"),
        ("(x + t)^(10^20)", "degree"),
        ("(x + t)^(10^6)", "size"),
    ] {
        let message = NumberFieldPoly::parse(&field, text).unwrap_err().to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
    assert_eq!(poly(&field, "t^(3 * 10^40 + 1)"), poly(&field, "t"));
    assert_eq!(poly(&field, "t^3 - 1").roots(), Err(rootsets::Error::ZeroPolynomial.into()));

    let limit = |error| match error {
        Error::Core(padic_core::Error::LimitExceeded { limit, .. }) => limit,
        other => panic!("{other}"),
    };
    assert_eq!(limit(poly(&field, "x^(10^9) - t").roots().unwrap_err()), Limit::Degree);
    let endless = NumberFieldPoly::new(&field, repeat(Vec::<Rational>::new()));
    assert_eq!(limit(endless.unwrap_err()), Limit::Enumeration);
    let root = poly(&field, "3x - t").roots().unwrap().remove(0);
    assert_eq!(limit(root.approximate(u64::MAX).unwrap_err()), Limit::Precision);
    let cancelled = monitor(|_| ControlFlow::Break(()), || root.approximate(1000));
    assert_eq!(cancelled, Err(padic_core::Error::Cancelled.into()));
}
