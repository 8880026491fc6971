//! Each fault gets an error that names it.

use std::{fmt::Debug, ops::ControlFlow};

use ffpoly::{Error, Field, GaloisPoly, GaloisRing, Poly, Result, padic_core};

#[track_caller]
fn refused<T: Debug>(result: Result<T>, cause: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

#[test]
fn rings_that_do_not_exist() {
    let with = |modulus: &str| GaloisRing::with_modulus(5, 3, &modulus.parse().unwrap());
    refused(with("t^2 + 1"), "reducible over GF(5)");
    refused(with("t^2 + 5"), "reducible over GF(5)");
    refused(with("5t^3 + t^2 + 2"), "must be monic");
    refused(with("1"), "constant");
    refused(with("0"), "constant");
    refused(with("t^(10^30) + 2"), "degree");
    refused(GaloisRing::new(4, 2, 2), "4 is not a prime");
    refused(GaloisRing::new(2, 0, 2), "precision would be 0");
    refused(GaloisRing::new(2, 2, 0), "degree is 0");
    refused(GaloisRing::new(2, u64::MAX, 2), "past the limit");
    refused(GaloisRing::new(2, 1 << 25, 3), "past the limit");
    refused(GaloisRing::new(2, 2, usize::MAX), "past the limit");
}

#[test]
fn operands_that_do_not_fit() {
    let ring = GaloisRing::new(2, 4, 2).unwrap();
    let other_lift = GaloisRing::with_modulus(2, 4, &"t^2 - t + 1".parse().unwrap()).unwrap();
    for other in [ring.with_precision(5).unwrap(), other_lift] {
        refused(
            ring.one().checked_div(&other.zero()),
            "different rings, GR(2^4, 2) modulo t^2 + t + 1",
        );
        refused(GaloisPoly::x(&ring).evaluate(other.one()), "different rings");
    }
    assert_eq!(ring.one() + GaloisRing::new(2, 4, 2).unwrap().one(), ring.element(2));
    refused(ring.lift(&Field::prime(2).unwrap().one()), "different fields");
    refused(ring.element(6).inverse(), "it is a multiple of 2");
    refused(ring.element(6).pow(-100), "6 has no inverse");
    refused(ring.element(6).divide_by_p(2), "valuation 1");
    refused(ring.zero().divide_by_p(u64::MAX), "precision would be 0");
    refused(ring.parse_element("x + t"), "variable");
    refused(ring.parse_element("1/(2t)"), "multiple of 2");
    refused(ring.parse_element("Mod(1, 8)"), "this modulus is 8");
    refused(ring.parse_element("Mod(y, y^2 + y + 3)"), "another ring");
    refused(GaloisPoly::parse(&ring, "x^(10^20)"), "past the limit");
    refused(GaloisPoly::interpolate(&ring, [(1, 0), (0, 0), (3, 0)]), "1 is congruent to another");
    refused(GaloisPoly::x(&ring).div_rem(&GaloisPoly::zero(&ring)), "division by zero");
}

#[test]
fn factors_that_do_not_lift() {
    let ring = GaloisRing::new(3, 4, 2).unwrap();
    let lift = |f: &str, factors: &[&str]| {
        let factors = factors.iter().map(|g| Poly::parse(ring.residue_field(), g).unwrap());
        GaloisPoly::parse(&ring, f).unwrap().lift_factors(&Vec::from_iter(factors))
    };
    refused(lift("x^2 + 3", &["x", "x"]), "two are multiples of x");
    refused(lift("x^2 + 3", &["x"]), "two are multiples of x");
    refused(lift("x^2 - 1", &["x"]), "does not divide");
    refused(lift("x^2 - 1", &["x^3"]), "does not divide");
    refused(lift("3x", &["x"]), "is zero");
    refused(lift("x", &["0"]), "is zero");
}

#[test]
fn long_work_can_be_cancelled_and_spoils_nothing() {
    let a = GaloisRing::new(3, 30, 23).unwrap().generator();
    let cancelled = Some(Error::Core(padic_core::Error::Cancelled));
    padic_core::monitor(
        |_| ControlFlow::Break(()),
        || {
            assert_eq!(a.frobenius().err(), cancelled);
            assert_eq!(a.norm().err(), cancelled);
            assert_eq!(a.teichmuller().err(), cancelled);
            assert_eq!(a.teichmuller_digits().err(), cancelled);
        },
    );
    assert_eq!(a.frobenius().unwrap().frobenius_power(-1), Ok(a));
}
