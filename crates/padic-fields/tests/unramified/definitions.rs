//! Each function against its definition.

use std::collections::HashSet;

use fastrand::Rng;
use padic_fields::{
    Qadic, UnramifiedField,
    padic_core::{IntPoly, Integer, Rational, rug::ops::Pow},
};

use crate::{
    constant, field, fields, least_valuation, prime_bits, random, random_integer, random_unit,
};

/// The sum of y^j/j, term by term.
fn minus_log_by_terms(y: &Qadic, digits: u64) -> Qadic {
    let (mut sum, mut power) = (Qadic::zero(y.field()), y.clone());
    for j in 1..digits + 12 {
        sum += &power / constant(y.field(), j, digits);
        power *= y;
    }
    sum.truncate(digits as i64).unwrap()
}

#[test]
fn log_is_its_series_and_exp_undoes_it() {
    let mut rng = Rng::with_seed(1);
    for field in fields() {
        for digits in [0, 2, 60, 126, 200, 600].map(|bits| 2 + bits / prime_bits(&field)) {
            let one = constant(&field, 1, digits);
            let y = random(&field, digits - 1, &mut rng).shift(1).unwrap();
            assert_eq!((&one - &y).log(), Ok(-minus_log_by_terms(&y, digits)), "{y} in {field}");
            let x = y.shift(least_valuation(&field) - 1).unwrap();
            assert_eq!(x.exp().unwrap().log(), Ok(x));

            let unit = random_unit(&field, digits, &mut rng);
            let near_one = &unit / unit.teichmuller().unwrap();
            assert_eq!(unit.shift(-3).unwrap().log(), near_one.log());
        }
    }
}

/// These are long enough for the bit-burst method, or have a modulus that rules it out.
#[test]
fn long_series_keep_their_laws() {
    let mut rng = Rng::with_seed(2);
    let long_modulus =
        IntPoly::from_coefficients([random_integer(4000, &mut rng) * 3 + 1, 0.into(), 1.into()]);
    let long_field = UnramifiedField::with_modulus(3, &long_modulus).unwrap();
    for (field, digits) in [
        (field("2", 3), 9000),
        (field("3", 2), 5000),
        (field("2^61 - 1", 2), 700),
        (long_field, 5000),
    ] {
        let shift = least_valuation(&field);
        let [x, y] = [0, 1].map(|_| random(&field, digits, &mut rng).shift(shift).unwrap());
        let [a, b] = [&x, &y].map(|x| x.exp().unwrap());
        assert_eq!((&a * &b).log(), Ok(&x + &y), "{field}");
        assert_eq!(a.norm().unwrap(), x.trace().exp().unwrap(), "{field}");
        assert_eq!(a.truncate(30), x.truncate(30).unwrap().exp());
    }
}

#[test]
fn trace_and_norm_are_those_of_the_conjugates() {
    let mut rng = Rng::with_seed(3);
    for field in fields() {
        let x = random_unit(&field, 7, &mut rng).shift(-2).unwrap();
        let conjugates = (0..field.degree() as i64).map(|steps| x.frobenius_power(steps).unwrap());
        assert_eq!(conjugates.clone().reduce(|a, b| a + b).unwrap().to_padic(), Some(x.trace()));
        assert_eq!(conjugates.reduce(|a, b| a * b).unwrap().to_padic(), x.norm().ok());

        let lift = x.unit_part().unwrap().teichmuller().unwrap();
        assert_eq!(lift.reduction(), x.unit_part().unwrap().reduction());
        assert_eq!(lift.frobenius(), lift.pow(field.prime()).unwrap().truncate(7));
    }
}

/// Every number of the field modulo p^digits.
fn residues(field: &UnramifiedField, digits: u32) -> impl Iterator<Item = Qadic> {
    let (base, m) = (field.prime().value().to_u32().unwrap().pow(digits), field.degree() as u32);
    (0..base.pow(m)).map(move |number| {
        Qadic::new(field, (0..m).map(|i| number / base.pow(i) % base), digits.into()).unwrap()
    })
}

#[test]
fn powers_are_those_that_a_search_finds() {
    for (field, digits, indices) in [
        (field("2", 2), 4, &[2, 3, 4, 6, 12][..]),
        (field("2", 3), 3, &[2, 7, 14]),
        (field("3", 2), 3, &[2, 3, 4, 8, 9, 12]),
        (field("5", 2), 2, &[3, 4, 5, 6, 30]),
        (field("3", 4), 1, &[4, 5, 8, 10, 16, 80]),
    ] {
        let is_unit = |x: &Qadic| x.relative_precision() == u64::from(digits);
        let units = Vec::from_iter(residues(&field, digits).filter(is_unit));
        for &n in indices {
            let power = |x: &Qadic| x.pow(n).unwrap().truncate(digits.into()).unwrap();
            let powers: HashSet<_> = units.iter().map(power).collect();
            for x in &units {
                assert_eq!(x.is_nth_power(n), Ok(powers.contains(x)), "{x}, {n} in {field}");
                let back = x.nth_root(n).ok().map(|root| root.pow(n).unwrap());
                assert_eq!(back.as_ref(), powers.get(x), "{x}, {n} in {field}");
            }
        }
    }
}

#[test]
fn square_roots_on_each_side_of_a_word() {
    let mut rng = Rng::with_seed(6);
    for field in fields().into_iter().chain([field("2", 17), field("3", 17)]) {
        let word = 64 / field.prime().value().to_f64().log2() as u64;
        for digits in [3, 4, 5, 40, 41, 62, 63, 64, 65, 129].map(|n| n.min(3 * word + 3)) {
            let x = random_unit(&field, digits, &mut rng);
            let root = x.pow(2).unwrap().sqrt().unwrap();
            assert!(root == x || root == -&x, "{x} in {field}");
        }
    }
}

#[test]
fn roots_in_huge_residue_fields() {
    let mut rng = Rng::with_seed(4);
    let long_index = Integer::from(7).pow(300) * 6u32;
    for (field, n) in [
        (field("2", 163), 2.into()),
        (field("2", 162), 72.into()),
        (field("3", 64), 48.into()),
        (field("2^127 - 1", 2), 4.into()),
        (field("2^255 - 19", 3), 18.into()),
        (field("2^61 - 1", 2), (Integer::from(1) << 61) - 1),
        (field("5", 4), long_index),
    ] {
        let x = random_unit(&field, 6, &mut rng).pow(&n).unwrap();
        assert_eq!(x.is_nth_power(&n), Ok(true));
        assert_eq!(x.nth_root(&n).unwrap().pow(&n), Ok(x), "{n} in {field}");
    }
}

#[test]
fn each_way_out_leads_back() {
    let mut rng = Rng::with_seed(5);
    for field in fields() {
        let x = random(&field, 9, &mut rng).shift(rng.i64(0..3)).unwrap();
        let precision = x.precision().finite().unwrap();
        assert_eq!(Qadic::from(&x.to_galois(5).unwrap()), x.truncate(5).unwrap());
        assert_eq!(Qadic::new(&field, x.residue(4).unwrap(), 4), x.truncate(4));
        assert_eq!(field.lift(&x.reduction().unwrap(), 1), x.truncate(1));

        let y = x.shift(-4).unwrap();
        assert_eq!(Qadic::from_coefficients(&field, &y.coefficients()).as_ref(), Ok(&y));
        assert_eq!(Qadic::new(&field, y.lift().unwrap(), precision - 4).as_ref(), Ok(&y));
        let digits = (0..).zip(x.digits().unwrap());
        let terms = digits.map(|(i, d)| field.lift(&d, 9).unwrap().shift(i).unwrap());
        assert!(terms.reduce(|a, b| a + b).unwrap().agrees_with(&x.unit_part().unwrap()));

        // The generator is a root of the modulus, exactly.
        let modulus = field.modulus();
        let coefficients = modulus.coefficients().unwrap();
        assert!(Qadic::with_digits(&field, coefficients.clone(), 3).unwrap().is_exact_zero());
        assert!(Qadic::new(&field, coefficients, 30).unwrap().is_inexact_zero());
    }
    let (field, fractions) = (field("5", 2), [(3, 50), (-7, 2)].map(Rational::from));
    let x = Qadic::with_digits(&field, &fractions, 12).unwrap();
    assert_eq!(x.reconstruct(), Ok(Some(fractions.to_vec())));
}
