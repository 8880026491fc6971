//! Bad input gets an error that names its cause, and long work can be cancelled.

use std::{fmt::Debug, ops::ControlFlow};

use fastrand::Rng;
use padic_fields::{
    Error, Qadic, Result, UnramifiedField,
    ffpoly::Field,
    padic_core::{self, Integer, Padic, monitor},
};

use crate::{constant, field, random_unit};

#[track_caller]
fn says(result: Result<impl Debug>, cause: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

#[test]
fn a_field_is_checked() {
    let with = |p, modulus: &str| UnramifiedField::with_modulus(p, &modulus.parse()?);
    says(with(5, "t^2 + 1"), "reducible");
    says(with(3, "t^2 + 3"), "reducible");
    says(with(3, "2t^2 + 2"), "monic");
    says(with(9, "t^2 + 1"), "not a prime");
    assert!(with(3, "1").is_err() && with(3, "0").is_err() && with(3, "t^(10^20) + 1").is_err());
    says(UnramifiedField::new(3, 0), "degree");
    says(UnramifiedField::new(3, 1 << 30), "limit");
}

#[test]
fn fields_do_not_mix() {
    let [a, b] = ["t^2 + 1", "t^2 + 4"].map(|modulus| {
        constant(&UnramifiedField::with_modulus(3, &modulus.parse().unwrap()).unwrap(), 1, 1)
    });
    for operation in
        [Qadic::checked_add, Qadic::checked_sub, Qadic::checked_mul, Qadic::checked_div]
    {
        says(operation(&a, &b), "t^2 + 1 and Q_(3^2) modulo t^2 + 4");
    }
    assert!(a != b && !a.agrees_with(&b));
    says(Qadic::from_padic(a.field(), &"1 + O(5)".parse::<Padic>().unwrap()), "different primes");
    says(a.field().lift(&Field::prime(3).unwrap().one(), 1), "different fields");
}

#[test]
fn functions_keep_to_their_domains() {
    let field = field("2", 2);
    let read = |text| Qadic::parse(&field, text).unwrap();
    says(read("2t + O(2^9)").exp(), "converges only from valuation 2");
    says(read("O(2)").exp(), "converges");
    says(read("0").log(), "exactly zero");
    says(read("O(2^3)").inverse(), "may be zero");
    says(read("t/2 + O(2^3)").teichmuller(), "not a p-adic integer");
    says(read("t + O(2^3)").to_galois(4), "needs it modulo p^4");
    says(read("1 + O(2^2)").sqrt(), "needs it modulo p^3");
    says(read("1 + 4t + O(2^9)").sqrt(), "no root of index 2");
    says(read("2 + O(2^9)").sqrt(), "no root of index 2");
    says(read("t + O(2^9)").nth_root(0), "positive");
    says(read("1 + O(2^9)").nth_root(Integer::from(1) << 100_000), "needs it modulo p^100002");
}

#[test]
fn sizes_are_limited() {
    let field = field("3", 6);
    let x = constant(&field, 3, 2);
    says(Qadic::new(&field, [1], i64::MAX), "limit");
    says(Qadic::new(&field, [1], i64::MIN), "limit");
    says(Qadic::with_digits(&field, [1], u64::MAX), "limit");
    says(Qadic::new(&field, std::iter::repeat(1), 5), "limit");
    says(x.shift(i64::MAX), "limit");
    says(x.pow(Integer::from(1) << 70), "limit");
    says(x.residue(u64::MAX), "limit");
    let far = x.shift(1 << 59).unwrap();
    says(far.checked_mul(&far), "limit");
    says(far.norm(), "limit");
    says(far.lift(), "limit");
    says(far.exp(), "limit");
    assert_eq!(&far + &x, x);
}

#[test]
fn long_work_can_be_cancelled() {
    let x = random_unit(&field("3", 2), 3000, &mut Rng::with_seed(1)).pow(2).unwrap();
    for function in [Qadic::log, Qadic::sqrt, |x: &Qadic| x.shift(1)?.exp()] {
        let stopped = monitor(|_| ControlFlow::Break(()), || function(&x));
        assert_eq!(stopped, Err(Error::Core(padic_core::Error::Cancelled)));
    }
}
