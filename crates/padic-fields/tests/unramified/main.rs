//! Unramified fields against slow definitions, against themselves at a higher precision, and
//! against Q_p.

mod definitions;
mod precision;
mod refusals;
mod text;

use fastrand::Rng;
use padic_fields::{
    Qadic, UnramifiedField,
    padic_core::{IntPoly, Integer, rug::integer::Order},
};

/// A nonnegative number of at least so many bits, at random.
fn random_integer(bits: u64, rng: &mut Rng) -> Integer {
    Integer::from_digits(&Vec::from_iter((0..=bits / 64).map(|_| rng.u64(..))), Order::Lsf)
}

/// A field whose modulus has coefficients of both signs, which are not reduced modulo p.
fn field(p: &str, degree: usize) -> UnramifiedField {
    let p: padic_fields::padic_core::Prime = p.parse().unwrap();
    let reduced = UnramifiedField::new(&p, degree).unwrap().modulus();
    let multiples = Vec::from_iter((0..degree as i32).map(|i| p.value().clone() * (i % 3 - 1)));
    UnramifiedField::with_modulus(&p, &(reduced + IntPoly::from_coefficients(multiples))).unwrap()
}

fn fields() -> Vec<UnramifiedField> {
    let small = [("2", 1), ("2", 2), ("2", 3), ("2", 10), ("3", 1), ("3", 2), ("3", 6), ("5", 3)];
    let large = [("7", 11), ("65537", 2), ("2^61 - 1", 3), ("2^255 - 19", 2)];
    small.into_iter().chain(large).map(|(p, degree)| field(p, degree)).collect()
}

fn prime_bits(field: &UnramifiedField) -> u64 {
    field.prime().value().significant_bits().into()
}

/// An integer of the field modulo p^digits, at random.
fn random(field: &UnramifiedField, digits: u64, rng: &mut Rng) -> Qadic {
    let coefficients = (0..field.degree()).map(|_| random_integer(digits * prime_bits(field), rng));
    Qadic::new(field, coefficients, digits as i64).unwrap()
}

fn random_unit(field: &UnramifiedField, digits: u64, rng: &mut Rng) -> Qadic {
    let mut samples = std::iter::repeat_with(|| random(field, digits, rng));
    samples.find(|x| x.relative_precision() == digits).unwrap()
}

fn constant(field: &UnramifiedField, c: impl Into<Integer>, digits: u64) -> Qadic {
    Qadic::with_digits(field, [c.into()], digits).unwrap()
}

/// The least valuation at which exp converges.
fn least_valuation(field: &UnramifiedField) -> i64 {
    if *field.prime().value() == 2 { 2 } else { 1 }
}
