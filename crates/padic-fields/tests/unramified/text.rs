//! Reading and writing.

use fastrand::Rng;
use padic_fields::{Qadic, UnramifiedField};

use crate::{fields, random};

fn gaussian() -> UnramifiedField {
    UnramifiedField::with_modulus(3, &"t^2 + 1".parse().unwrap()).unwrap()
}

#[test]
fn what_is_written_is_read() {
    let mut rng = Rng::with_seed(1);
    for field in fields() {
        for digits in [0, 1, 2, 9] {
            let x = random(&field, digits, &mut rng).shift(rng.i64(-3..3)).unwrap();
            assert_eq!(Qadic::parse(&field, &x.to_string()).as_ref(), Ok(&x));
            assert_eq!(Qadic::parse_named(&field, &x.to_string_named("zeta"), "zeta"), Ok(x));
        }
        assert_eq!(Qadic::parse(&field, "0"), Ok(Qadic::zero(&field)));
    }
    let long = random(&gaussian(), 5000, &mut rng);
    assert_eq!(Qadic::parse(&gaussian(), &long.to_string()), Ok(long));
}

#[test]
fn expressions_have_their_value() {
    for (text, value) in [
        ("t^2 + O(3^2)", "2 + 2*3 + O(3^2)"),
        ("(1 + 3^50*a - 1)/3^50 + O(3)", "t + O(3)"),
        ("1/t + 1/(2t) + O(3^3)", "t*3 + t*3^2 + O(3^3)"),
        ("t^(10^100 + 1) + O(3)", "t + O(3)"),
        ("t*3^(10^15) + O(3^(10^15 + 1))", "t*3^1000000000000000 + O(3^1000000000000001)"),
        ("3^-1 * (t + 4 + O(3^2))", "(t + 1)*3^-1 + 1 + O(3)"),
        ("O(3^2)*t + (1 + O(3^4))", "1 + O(3^2)"),
        ("(t + O(3))^3", "2*t + 2*t*3 + O(3^2)"),
        ("Mod(y, y^2 + 1) + O(3)", "t + O(3)"),
        ("t^2 + 1", "0"),
    ] {
        assert_eq!(Qadic::parse(&gaussian(), text).unwrap().to_string(), value, "{text}");
    }
}

#[test]
fn faults_are_named() {
    for (text, cause) in [
        ("t + 1", "O(p^n)"),
        ("t + O(5^2)", "not the prime"),
        ("x + O(3)", "parse_named"),
        ("2 + t*3 O(3^2)", "not a factor"),
        ("1/(t^2 + 1) + O(3)", "division by zero"),
        ("1/O(3)", "may be zero"),
        ("Mod(t, t^2 + 4) + O(3)", "another ring"),
        ("Mod(1, 3) + O(3)", "another ring"),
        ("(t + 2)^(10^100) + O(3)", "past the limit"),
        ("t + O(3^(10^12))", "past the limit"),
        ("O(3^(10^30))", "past the limit"),
    ] {
        let message = Qadic::parse(&gaussian(), text).unwrap_err().to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
}
