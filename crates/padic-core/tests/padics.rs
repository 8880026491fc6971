//! p-adic numbers against exact rationals and brute force, and Newton polygons.

use padic_core::{
    Error, IntPoly, Integer, NewtonPolygon, Padic, Prime, Rational, Valuation, rug::ops::Pow,
};
use proptest::{collection::vec, prelude::*, sample::select, test_runner::RngSeed};

fn prime(p: u64) -> Prime {
    Prime::new(p).unwrap()
}

fn number(text: &str) -> Padic {
    text.parse().unwrap()
}

fn any_prime() -> impl Strategy<Value = Prime> {
    select(vec![2, 2, 3, 5, 7, 257, (1 << 61) - 1]).prop_map(prime)
}

fn any_rational() -> impl Strategy<Value = Rational> {
    (-2000..2000, 1..300).prop_map(Rational::from)
}

/// The sum of the first terms of a series, each from the one before.
fn series(first: Rational, terms: u32, next: impl Fn(&Rational, u32) -> Rational) -> Rational {
    let (mut term, mut sum) = (first, Rational::new());
    for j in 1..terms {
        sum += &term;
        term = next(&term, j);
    }
    sum
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn results_hold_the_exact_answer(
        p in any_prime(), a in any_rational(), b in any_rational(), m in -3..12i64, n in -3..12i64, e in -9..10i32,
    ) {
        let (x, y) = (Padic::new(&a, &p, m).unwrap(), Padic::new(&b, &p, n).unwrap());
        let holds = |got: &Padic, want: Rational| Padic::new(want, &p, got.precision().finite().unwrap()).unwrap() == *got;
        prop_assert!(holds(&(&x + &y), a.clone() + &b) && holds(&(&x - &y), a.clone() - &b));
        prop_assert!(holds(&(&x * &y), a.clone() * &b));
        prop_assert_eq!((&x + &y).precision(), Valuation::Finite(m.min(n)));
        if !y.is_inexact_zero() {
            prop_assert!(holds(&(&x / &y), a / &b) && holds(&y.pow(e).unwrap(), b.pow(e)));
            prop_assert_eq!((&x / &y).relative_precision(), x.relative_precision().min(y.relative_precision()));
        }
        prop_assert_eq!(x.to_string().parse(), Ok(x));
    }

    #[test]
    fn twenty_more_digits_change_nothing(p in any_prime(), a in any_rational(), n in 1..60i64, e in 1..13) {
        type Case<'a> = &'a dyn Fn(&Padic) -> padic_core::Result<Padic>;
        let functions: [Case; 7] = [
            &Padic::log,
            &Padic::inverse,
            &|x| x.shift(2)?.exp(),
            &|x| x.unit_part()?.teichmuller(),
            &|x| x.pow(e),
            &|x| x.nth_root(e),
            &|x| x.pow(e)?.nth_root(e),
        ];
        for function in functions {
            if let Ok(coarse) = function(&Padic::new(&a, &p, n).unwrap()) {
                let fine = function(&Padic::new(&a, &p, n + 20).unwrap()).unwrap();
                prop_assert_eq!(fine.truncate(coarse.precision().finite().unwrap()), Ok(coarse));
            }
        }
    }

    #[test]
    fn log_and_exp_match_their_series(p in any_prime(), a in -999..999, n in 2..70u32) {
        let x: Rational = Rational::from(a) * p.value() * if *p.value() == 2 { 2 } else { 1 };
        let at = |value: Rational| Padic::new(value, &p, n.into()).unwrap();
        let exp = series(1.into(), 2 * n + 4, |term, j| term.clone() * &x / j);
        let log = series(x.clone(), n + 12, |term, j| -term.clone() * &x * j / (j + 1));
        prop_assert_eq!(at(x.clone()).exp(), Ok(at(exp)));
        prop_assert_eq!(at(x + 1).log(), Ok(at(log)));
    }

    #[test]
    fn reconstruction_matches_a_search(p in select(vec![2u64, 3, 5]), k in 1..6u32, x in 1..4000u64) {
        let (n, x) = (p.pow(k) as i64, (x * p + 1) as i64);
        let small = || (-40..40i64).filter(|a| 2 * a * a < n);
        let mut pairs = small().flat_map(|a| small().map(move |b| (a, b)));
        let want = pairs.find(|(a, b)| b % p as i64 != 0 && (a - b * x) % n == 0).map(Rational::from);
        prop_assert_eq!(Padic::new(x, &prime(p), k.into()).unwrap().reconstruct(), Ok(want));
    }

    #[test]
    fn the_polygon_shows_the_valuations_of_the_roots(mut valuations in vec(-4..5i32, 0..7), zeros in 0..3u32) {
        let linear = |v: &i32| IntPoly::from_rationals([Rational::from(3).pow(*v) * 2, 1.into()]).unwrap();
        let f = valuations.iter().map(linear).fold(IntPoly::x().pow(zeros).unwrap(), |f, g| f * g);
        let polygon = NewtonPolygon::new(&f, &prime(3));
        valuations.sort_unstable();
        let want: Vec<_> = valuations.chunk_by(|a, b| a == b).map(|run| (Rational::from(-run[0]), run.len())).collect();
        let got = polygon.edges().iter().rev().map(|edge| (edge.slope().clone(), edge.length().to_usize().unwrap()));
        prop_assert_eq!(got.collect::<Vec<_>>(), want);
        prop_assert_eq!(&polygon.vertices()[0].0, &zeros);
    }

    #[test]
    fn any_text_is_a_number_or_an_error(text in "([-+*/^0235 ]|5\\^|O\\(5|\\)){0,8}( \\+ O\\(5\\^-?[0-9]\\))?") {
        if let Ok(x) = text.parse::<Padic>() {
            prop_assert_eq!(x.to_string().parse(), Ok(x));
        }
    }
}

#[test]
fn powers_are_recognised_exactly() {
    for (p, k) in [(2u64, 7u32), (3, 5), (5, 3), (7, 3), (17, 2), (37, 2), (97, 1)] {
        let modulus = Integer::from(p.pow(k));
        for n in (1..=18).filter(|n| n % p.pow(k.max(2) - 1) != 0) {
            let units = (1..p.pow(k)).filter(|x| x % p != 0);
            let powers: Vec<_> =
                units.clone().map(|x| Integer::from(x).pow(n as u32) % &modulus).collect();
            for u in units {
                let x = Padic::new(u, &prime(p), k.into()).unwrap();
                assert_eq!(x.is_nth_power(n), Ok(powers.contains(&u.into())), "{x}, {n}");
                let back = x.nth_root(n).and_then(|root| root.pow(n));
                assert_eq!(back.ok(), powers.contains(&u.into()).then_some(x));
            }
        }
    }
}

#[test]
fn radicals_where_p_minus_one_has_high_powers() {
    // 2^64 − 2^32 + 1, and a prime that is 1 modulo 1009^3.
    let second =
        (1..).map(|i| 2 * i * 1009u64.pow(3) + 1).find(|&p| Prime::new(p).is_ok()).unwrap();
    for (p, n) in [(u64::MAX - (1 << 32) + 2, 3 << 20), (second, 1009), (second, 2 * 1009 * 1009)] {
        let x = Padic::new(123_456_789, &prime(p), 3).unwrap().pow(n).unwrap();
        assert_eq!(x.nth_root(n).unwrap().pow(n), Ok(x));
    }
}

#[test]
fn thousands_of_digits() {
    for p in [2, 3, 101].map(prime) {
        let fraction = Rational::from((Integer::from(7).pow(700), Integer::from(11).pow(600) * -1));
        let x = Padic::new(&fraction, &p, 5000).unwrap();
        assert_eq!(x.reconstruct(), Ok(Some(fraction)));
        let y = Padic::new(13, &p, 5000).unwrap();
        assert_eq!((&x * &y).log(), Ok(x.log().unwrap() + y.log().unwrap()));
        assert_eq!(x.shift(2).unwrap().exp().unwrap().log(), x.shift(2));
        let lift = x.teichmuller().unwrap();
        assert!(lift.pow(&p).unwrap().agrees_with(&lift) && lift.residue(1) == x.residue(1));
        assert_eq!(x.to_string().parse(), Ok(x));
    }
}

#[test]
fn the_two_zeros_differ() {
    let (exact, inexact, one) = (Padic::zero(&prime(5)), number("O(5^3)"), number("1 + O(5^9)"));
    assert!(exact != inexact && exact.agrees_with(&inexact));
    assert_eq!((exact.valuation(), inexact.valuation()), (Some(Valuation::Infinite), None));
    assert_eq!(
        (&one * &exact, &one + &exact, &one - &one),
        (exact.clone(), one.clone(), number("O(5^9)"))
    );
    assert_eq!(one.checked_div(&exact), Err(Error::ExactZero));
    assert_eq!(one.checked_div(&inexact), Err(Error::InexactZero(prime(5), 3)));
    assert_eq!(inexact.exp(), Ok(number("1 + O(5^3)")));
}

#[test]
fn text_forms() {
    assert_eq!(number("-1/3 + O(5^3)").to_string(), "3 + 5 + 3*5^2 + O(5^3)");
    assert_eq!(number("2*5^-2 + 7/25 + 5^(-1) + 5^9 + O(5)").to_string(), "4*5^-2 + 2*5^-1 + O(5)");
    assert_eq!(number("5^1000000000000 + O(5^1000000000001)").relative_precision(), 1);
    for text in [
        "",
        "0",
        "1 + 5",
        "1 + O(6^2)",
        "1 O(5)",
        "O(5) + 1",
        "1/0 + O(5)",
        "x + O(5)",
        "1 + O(5^10^20)",
    ] {
        assert!(text.parse::<Padic>().is_err(), "{text}");
    }
}

#[test]
fn refusals_name_their_cause() {
    let says = |result: padic_core::Result<Padic>, cause: &str| {
        let message = result.unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    };
    says(number("2 + O(2^9)").exp(), "converges only from valuation 2");
    says(number("O(5^0)").exp(), "converges");
    says(number("2 + O(5^3)").sqrt(), "no root of index 2");
    says(number("1 + O(3)").nth_root(3), "modulo p^2");
    says(number("1/5 + O(5)").teichmuller(), "not a p-adic integer");
    says(number("1 + O(3)").checked_add(&number("1 + O(5)")), "different primes");
    says(number("5 + O(5^2)").pow(u128::MAX), "valuation");
    says(Padic::new(1, &prime(5), i64::MAX), "limit");
    says(Padic::new(1, &prime(5), i64::MIN), "limit");
}

#[test]
fn a_long_number_prints_each_digit_in_its_place() {
    let value = (Integer::from(3) << 65_535u32) + (Integer::from(1) << 139_999u32) + 1u32;
    let x = Padic::new(value, &Prime::new(2).unwrap(), 140_000).unwrap();
    assert_eq!(x.to_string(), "1 + 2^65535 + 2^65536 + 2^139999 + O(2^140000)");
}
