//! The examples and tables of Bodin and Drouin, *Solutions of a polynomial equation modulo a prime power*.

mod common;

use common::*;
use rootsets::{Trunk, root_counts, roots_mod, roots_mod_prime_power};

fn assert_table(f: &str, p: u64, rows: &[&[u32]]) {
    let counts = root_counts(&poly(f), &modulus(p, rows.len() as u64)).unwrap();
    for (e, &row) in (1..).zip(rows) {
        let roots = roots_mod_prime_power(&poly(f), &modulus(p, e)).unwrap();
        assert_eq!(roots.iter().collect::<Vec<_>>(), row, "{f} modulo {p}^{e}");
        assert_eq!(counts.get(e).unwrap(), row.len());
    }
}

/// The levels and thicknesses, depth first.
fn shape(f: &str, p: u64, depth: u64) -> Vec<(u64, u64)> {
    let trunk = Trunk::new(&poly(f), &prime(p), depth).unwrap();
    trunk.vertices().map(|v| (v.level(), v.thickness())).collect()
}

#[test]
fn introduction() {
    assert_eq!(roots_mod(&poly("x^2 + 11"), 15).unwrap().to_sorted_vec().unwrap(), [2, 7, 8, 13]);
    assert_table("x^2", 3, &[&[0], &[0, 3, 6]]);
    let squares = roots_mod_prime_power(&poly("x^2"), &modulus(5, 6)).unwrap();
    assert!(squares.iter().eq((0..125).map(|i| 125 * i)));
    // Shamir's product is 34·x modulo 15, and so has the one root of x.
    assert_eq!(roots_mod(&poly("(3x + 5)(5x + 3)"), 15).unwrap().to_sorted_vec().unwrap(), [0]);
}

#[test]
fn examples_2_2_and_3_2_and_6_2() {
    let f = "(x^2 + 3)(x^2 + 3x + 9)";
    let trunk = Trunk::new(&poly(f), &prime(3), 9).unwrap();
    let facts = trunk
        .vertices()
        .map(|v| (v.to_string(), v.thickness(), v.tree_top(), v.successor().unwrap()));
    assert_eq!(
        facts.collect::<Vec<_>>(),
        [
            ("(0, 1)".into(), 3, 3, poly("(3x^2 + 1)(x^2 + x + 1)")),
            ("(3, 2)".into(), 1, 4, poly("(27x^2 + 18x + 4)(3x^2 + 3x + 1)")),
        ]
    );
    let (third, fourth) = ([0, 3, 6, 9, 12, 15, 18, 21, 24], [3, 12, 21, 30, 39, 48, 57, 66, 75]);
    assert_table(f, 3, &[&[0], &[0, 3, 6], &third, &fourth, &[], &[]]);
}

#[test]
fn example_3_4() {
    let f = "x(x - 1)^2 + 5^2";
    let third = [11, 16, 36, 41, 61, 66, 86, 91, 100, 111, 116];
    let fourth = [41, 111, 166, 236, 291, 361, 416, 486, 541, 600, 611];
    assert_table(f, 5, &[&[0, 1], &[0, 1, 6, 11, 16, 21], &third, &fourth]);
    assert!(root_counts(&poly(f), &modulus(5, 60)).unwrap().iter().skip(2).all(|n| n == 11));
    assert_eq!(shape(f, 5, 3), [(1, 1), (2, 1), (3, 1), (1, 2), (2, 1), (3, 1), (2, 1), (3, 1)]);
}

#[test]
fn example_4_5() {
    for p in [2, 3, 101] {
        let trunk = Trunk::new(&poly(&format!("x^3 + {p}x^2 + {p}x")), &prime(p), 1).unwrap();
        let zero = trunk.first_level().next().unwrap();
        assert_eq!((zero.thickness(), zero.residual_degree()), (2, 1));
        assert_eq!(zero.successor().unwrap(), poly(&format!("{p}x^3 + {p}x^2 + x")));
    }
}

#[test]
fn thickness_one_does_not_make_a_root_simple() {
    assert_eq!(shape("x^2 + 3", 3, 5), [(1, 1)]);
    assert_table("x^2 + 3", 3, &[&[0], &[]]);
}

#[test]
fn section_8() {
    assert_eq!(shape("x^2", 3, 3), [(1, 2), (2, 2), (3, 2)]);
    assert_eq!(shape("(x - 1)^2 + 3^4", 3, 9), [(1, 2), (2, 2)]);
    assert_eq!(shape("(x - 1)^2 + 3^5", 3, 9), [(1, 2), (2, 2), (3, 1)]);
    let forked = [(1, 2), (2, 2), (3, 1), (4, 1), (3, 1), (4, 1)];
    assert_eq!(shape("(x - 5^2)(x - 2*5^2) + 5^5", 5, 4), forked);
    assert_table("(x - 1)(x - 2) + 5", 5, &[&[1, 2], &[6, 22], &[31, 97]]);
    let (fourth, fifth) =
        ([1, 10, 19, 28, 37, 46, 55, 64, 73], [1, 28, 55, 82, 109, 136, 163, 190, 217]);
    assert_table("(x - 1)^2 + 3^5", 3, &[&[1], &[1, 4, 7], &[1, 10, 19], &fourth, &fifth, &[]]);
}
