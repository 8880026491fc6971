//! No result claims a digit that is not known, or lacks one that is.

use fastrand::Rng;
use padic_fields::{Error, Qadic, Result, UnramifiedField, padic_core};

use crate::{field, fields, least_valuation, prime_bits, random, random_unit};

/// The digits that are filled in at random.
const MORE_DIGITS: u64 = 5;

type Function = fn(&Qadic, &Qadic) -> Result<Qadic>;

fn p(x: &Qadic) -> padic_core::Integer {
    x.prime().into()
}

const FUNCTIONS: [(&str, Function); 18] = [
    ("sum", Qadic::checked_add),
    ("difference", Qadic::checked_sub),
    ("product", Qadic::checked_mul),
    ("quotient", Qadic::checked_div),
    ("inverse", |x, _| x.inverse()),
    ("negative", |x, _| Ok(-x)),
    ("cube", |x, _| x.pow(3)),
    ("power -4", |x, _| x.pow(-4)),
    ("power p", |x, _| x.pow(p(x))),
    ("frobenius", |x, _| x.frobenius_power(-2)),
    ("trace", |x, _| Qadic::from_padic(x.field(), &x.trace())),
    ("norm", |x, _| Qadic::from_padic(x.field(), &x.norm()?)),
    ("log", |x, _| x.log()),
    ("exp", |x, _| x.exp()),
    ("square root", |x, _| x.sqrt()),
    ("cube root", |x, _| x.nth_root(3)),
    ("twelfth root", |x, _| x.nth_root(12)),
    ("teichmuller", |x, _| x.teichmuller()),
];

/// A number in the ball with more digits.
fn filled(x: &Qadic, rng: &mut Rng) -> Qadic {
    let Some(precision) = x.precision().finite() else { return x.clone() };
    let known = Qadic::new(x.field(), x.lift().unwrap(), precision + MORE_DIGITS as i64).unwrap();
    known + random(x.field(), MORE_DIGITS, rng).shift(precision).unwrap()
}

/// Zeros, powers, numbers near 1 and numbers of any valuation.
fn sample(field: &UnramifiedField, rng: &mut Rng) -> Qadic {
    let most = if rng.bool() { 5 } else { 5 + 150 / prime_bits(field) };
    let x = random(field, rng.u64(0..most), rng);
    match rng.u8(0..16) {
        0 => Qadic::zero(field),
        1..4 => x.pow(12).unwrap().truncate(rng.i64(1..8)).unwrap(),
        4..6 => x.shift(rng.i64(1..4)).unwrap() + Qadic::new(field, [1], 200).unwrap(),
        6..12 => x.shift(rng.i64(-3..4)).unwrap(),
        _ => x,
    }
}

#[test]
fn filling_in_unknown_digits_changes_no_known_one() {
    let mut rng = Rng::with_seed(1);
    for field in fields() {
        for _ in 0..(120 / prime_bits(&field)).max(4) {
            let (x, y) = (sample(&field, &mut rng), sample(&field, &mut rng));
            let (long_x, long_y) = (filled(&x, &mut rng), filled(&y, &mut rng));
            for (name, function) in FUNCTIONS {
                match (function(&x, &y), function(&long_x, &long_y)) {
                    (Ok(short), Ok(long)) => {
                        let cut = short.precision().finite().map(|n| long.truncate(n).unwrap());
                        assert_eq!(cut.unwrap_or(long), short, "{name} of {x} and {y} in {field}");
                    }
                    (Ok(_), Err(error)) => panic!("{name} of {x} and {y} in {field}: {error}"),
                    (Err(Error::NotAPower(..)), Ok(_)) => panic!("{name} of {x} in {field}"),
                    (Err(_), _) => {}
                }
            }
        }
    }
}

#[test]
fn the_first_digit_that_is_not_claimed_is_not_known() {
    let mut rng = Rng::with_seed(2);
    for field in [field("2", 3), field("3", 2), field("5", 3)] {
        // The Teichmüller lift has all its digits, and the unit's precision only says how many to give.
        for (name, function) in FUNCTIONS.into_iter().filter(|(name, _)| *name != "teichmuller") {
            let mut x = random_unit(&field, 6, &mut rng).pow(12).unwrap();
            if name == "exp" {
                x = x.shift(least_valuation(&field)).unwrap();
            }
            let y = random_unit(&field, 7, &mut rng).shift(-1).unwrap();
            let next = function(&x, &y).unwrap().precision().finite().unwrap() + 1;
            let mut longer = || {
                let (x, y) = (filled(&x, &mut rng), filled(&y, &mut rng));
                function(&x, &y).unwrap().truncate(next).unwrap()
            };
            let first = longer();
            assert!((0..30).any(|_| longer() != first), "{name} in {field}");
        }
    }
}

#[test]
fn degree_one_is_q_p() {
    use padic_core::Padic;
    type InBase = fn(&Padic, &Padic) -> padic_core::Result<Padic>;
    let in_base: [InBase; 18] = [
        Padic::checked_add,
        Padic::checked_sub,
        Padic::checked_mul,
        Padic::checked_div,
        |x, _| x.inverse(),
        |x, _| Ok(-x),
        |x, _| x.pow(3),
        |x, _| x.pow(-4),
        |x, _| x.pow(x.prime()),
        |x, _| Ok(x.clone()),
        |x, _| Ok(x.clone()),
        |x, _| Ok(x.clone()),
        |x, _| x.log(),
        |x, _| x.exp(),
        |x, _| x.sqrt(),
        |x, _| x.nth_root(3),
        |x, _| x.nth_root(12),
        |x, _| x.teichmuller(),
    ];
    let mut rng = Rng::with_seed(3);
    for field in ["2", "3", "37", "2^89 - 1"].map(|p| field(p, 1)) {
        for _ in 0..(400 / prime_bits(&field)).max(20) {
            let (x, y) = (sample(&field, &mut rng), sample(&field, &mut rng));
            let (a, b) = (x.to_padic().unwrap(), y.to_padic().unwrap());
            assert_eq!(Qadic::from_padic(&field, &a).as_ref(), Ok(&x));
            assert_eq!((x.to_string(), x.valuation()), (a.to_string(), a.valuation()));
            assert_eq!(x.is_nth_power(18), a.is_nth_power(18).map_err(Error::Core));
            for ((name, function), twin) in FUNCTIONS.into_iter().zip(in_base) {
                let want = twin(&a, &b).map_err(|error| match error {
                    padic_core::Error::NotAPower(n, _) => Error::NotAPower(n, field.clone()),
                    other => other.into(),
                });
                let got = function(&x, &y).map(|z| z.to_padic().unwrap());
                assert_eq!(got, want, "{name} of {x} and {y}");
            }
        }
    }
}
