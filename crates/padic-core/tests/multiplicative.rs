//! Orders, primitive roots and discrete logarithms modulo n.

use std::ops::ControlFlow;

use padic_core::{
    Error, Factorization, Integer, Prime, discrete_log, discrete_log_factored, is_primitive_root,
    monitor, multiplicative_order, multiplicative_order_factored, primitive_root,
    primitive_root_factored, rug::ops::Pow,
};

/// The least exponent of each residue, by taking every power.
fn logarithms(base: u32, n: u32) -> Vec<Option<u32>> {
    let (mut table, mut power) = (vec![None; n as usize], 1 % n);
    for exponent in 0..=n {
        table[power as usize].get_or_insert(exponent);
        power = power * base % n;
    }
    table
}

/// The least prime that is 1 modulo 2·m.
fn prime_above(m: &Integer) -> Integer {
    (1u32..).map(|i| m.clone() * 2 * i + 1u32).find(|p| Prime::new(p).is_ok()).unwrap()
}

fn power(base: &Integer, exponent: &Integer, n: &Integer) -> Integer {
    base.clone().pow_mod(exponent, n).unwrap()
}

#[test]
fn every_small_logarithm_matches_a_search() {
    let mut rng = fastrand::Rng::with_seed(18);
    for n in (1..=50).chain([64, 72, 81, 125, 128, 360, 512, 675, 1001, 1568, 2187, 7200]) {
        let factors = Factorization::new(n).unwrap();
        let mut some =
            || Vec::from_iter((0..n.min(50)).map(|x| if n > 50 { rng.u32(..n) } else { x }));
        for base in some() {
            let table = logarithms(base, n);
            let powers = some().into_iter().map(|e| power(&base.into(), &e.into(), &n.into()));
            for target in powers.map(|x| x.to_u32().unwrap()).take(8).chain(some()) {
                let found = discrete_log_factored(base, target, &factors, None).unwrap();
                assert_eq!(found, table[target as usize].map(Integer::from), "{base} {target} {n}");
            }
        }
    }
    assert_eq!(discrete_log(-2, -8 - 1001, 1001), Ok(Some(3.into())));
    assert_eq!(discrete_log(2, 3, 0), Err(Error::NotPositive(0.into())));
}

#[test]
fn small_orders_and_primitive_roots_match_a_search() {
    for n in (1..=130).chain([162, 243, 250, 256, 338, 343]) {
        let is_unit = |a: &u32| Integer::from(*a).gcd(&n.into()) == 1;
        let (units, mut roots) = ((0..n).filter(is_unit).count(), Vec::new());
        for a in 0..n {
            let powers = logarithms(a, n).iter().flatten().count();
            match multiplicative_order(a, n) {
                Ok(order) => assert!(is_unit(&a) && order == powers, "{a} modulo {n}"),
                Err(error) => assert!(!is_unit(&a) && matches!(error, Error::NoOrder { .. })),
            }
            roots.extend((is_unit(&a) && powers == units).then_some(a));
            assert_eq!(is_primitive_root(i64::from(a) - i64::from(n), n), Ok(roots.contains(&a)));
        }
        assert_eq!(primitive_root(n), Ok(roots.first().map(|&a| a.into())), "{n}");
    }
    // The least primitive root modulo this prime is none modulo its square.
    assert_eq!(primitive_root(40_487 * 40_487), Ok(Some(10.into())));
}

#[test]
fn logarithms_are_least_in_each_kind_of_large_group() {
    let big = |text: &str| text.parse::<Factorization>().unwrap().value().clone();
    let searched = (Integer::from(1) << 30u32).next_prime();
    let mut moduli = Vec::from(
        ["2^700", "3^500 * 5^3", "(2^61 - 1)^9", "2^127 - 1", "2^64 - 1469", "6^90 * 7^2 * 65537"]
            .map(big),
    );
    moduli.extend([0u32, 50, 150, 600].map(|bits| prime_above(&(searched.clone() << bits))));
    moduli.push(prime_above(&searched.square()));
    for n in moduli {
        let (base, exponent) = (Integer::from(11), Integer::from(7).pow(900));
        let order = multiplicative_order(&base, &n).unwrap();
        let found = discrete_log(&base, power(&base, &exponent, &n), &n).unwrap();
        assert_eq!(found, Some(exponent % &order), "{n}");
        for part in Factorization::new(&order).unwrap().prime_powers() {
            assert_ne!(power(&base, &(order.clone() / part.prime().value()), &n), 1);
        }
    }
}

#[test]
fn a_prime_past_the_effort_is_named_unless_no_search_is_needed() {
    let r = (Integer::from(1) << 100u32).next_prime();
    let p = prime_above(&r);
    let (base, cofactor) = (Integer::from(3), Integer::from(&p - 1u32) / &r);
    let log_of_power = |exponent: Integer| discrete_log(&base, power(&base, &exponent, &p), &p);
    let refused = log_of_power(r.clone() / 3).unwrap_err();
    assert!(refused.to_string().contains(&r.to_string()));
    assert_eq!(refused, Error::LogarithmEffort(Prime::new(&r).unwrap()));

    assert_eq!(log_of_power(u32::MAX.into()), Ok(Some(u32::MAX.into())));
    assert_eq!(log_of_power(r.clone()), Ok(Some(r)));
    // Modulo 8, 3 has no power 5, so the large prime does not matter.
    let target = padic_core::crt([(cofactor, p.clone()), (5.into(), 8.into())]).unwrap().0;
    assert_eq!(discrete_log(3, target, p * 8), Ok(None));
}

#[test]
fn known_primes_spare_the_factoring() {
    let [r, s] = [300u32, 301].map(|bits| (Integer::from(1) << bits).next_prime());
    let p = prime_above(&Integer::from(&r * &s));
    let (n, known) = (Factorization::new(&p).unwrap(), Factorization::new(&r).unwrap());
    let root = primitive_root_factored(&n, Some(&known)).unwrap().unwrap();
    assert_eq!(multiplicative_order_factored(&root, &n, Some(&known)), Ok(p.clone() - 1));
    // An order that has neither of the hard primes needs no help.
    let small = power(&root, &Integer::from(&r * &s), &p);
    assert_eq!(multiplicative_order(small, &p), Ok((p - 1) / r / s));
}

#[test]
fn a_long_search_can_be_cancelled() {
    let p = prime_above(&((Integer::from(1) << 62u32).next_prime() << 20));
    let stop_late = |progress: padic_core::Progress| match progress.total > 1 << 20 {
        true => ControlFlow::Break(()),
        false => ControlFlow::Continue(()),
    };
    let target = power(&3.into(), &u64::MAX.into(), &p);
    assert_eq!(monitor(stop_late, || discrete_log(3, target, p)), Err(Error::Cancelled));
}
