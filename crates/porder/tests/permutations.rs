//! Permutation polynomials, their inverses and digit extraction, against tables of values.

use std::collections::BTreeSet;

use padic_core::{IntPoly, Integer, PrimePower};
use porder::{
    IntegerSet, PolynomialFunctions, Result, digit_extraction_polynomial, interpolate,
    is_permutation_polynomial, permutation_inverse,
};

fn values(f: &IntPoly, modulus: &PrimePower) -> Vec<Integer> {
    (0..modulus.value().to_u32().unwrap()).map(|x| f.evaluate_mod(x, modulus).unwrap()).collect()
}

/// Checks the test and the inverse by every value, and says whether f permutes.
fn check_whole(f: &IntPoly, modulus: &PrimePower) -> Result<bool> {
    let images = values(f, modulus);
    let permutes = BTreeSet::from_iter(&images).len() == images.len();
    assert_eq!(is_permutation_polynomial(f, modulus)?, permutes, "{f} modulo {modulus}");
    let wanted = if permutes { interpolate(images.iter().zip(0..), modulus)? } else { None };
    let functions = PolynomialFunctions::new(IntegerSet::all(), modulus);
    let wanted = wanted.map(|g| functions.canonical_form(&g)).transpose()?;
    assert_eq!(permutation_inverse(f, modulus)?, wanted, "{f} modulo {modulus}");
    Ok(permutes)
}

#[test]
fn random_polynomials_match_their_tables() -> Result<()> {
    let mut rng = fastrand::Rng::with_seed(18);
    for (p, k) in
        [(5, 0), (2, 1), (2, 2), (2, 7), (3, 1), (3, 2), (3, 4), (5, 1), (5, 3), (7, 2), (13, 1)]
    {
        let (modulus, mut permutations) = (PrimePower::new(p, k)?, 0);
        for _ in 0..150 {
            let mut term = |_| {
                let exponent = if rng.u8(..8) == 0 { rng.u128(..) } else { rng.u128(..8) };
                (rng.i64(-9..9) * if rng.bool() { p } else { 1 }, exponent)
            };
            let f = IntPoly::from_terms([0, 1, 2].map(&mut term).into_iter().chain([(1, 1)]))?;
            permutations += usize::from(check_whole(&f, &modulus)?);
        }
        assert!(permutations >= 5, "{modulus}");
        for text in ["0", "3", "x^3", "2x^5", "x^5 + 1"] {
            check_whole(&text.parse()?, &modulus)?;
        }
    }
    Ok(())
}

/// Dickson's polynomial, by its recurrence.
fn dickson(n: usize, a: i32) -> IntPoly {
    let step = |[before, last]: [IntPoly; 2], _| {
        let next = IntPoly::x() * &last - IntPoly::constant(a) * before;
        [last, next]
    };
    let [f, _] = (0..n).fold([IntPoly::constant(2), IntPoly::x()], step);
    f
}

/// Compositions of powers, Dickson polynomials and linear maps, and some that are a little off.
fn known_forms() -> Result<Vec<IntPoly>> {
    let shift: IntPoly = "3x + 5".parse()?;
    let mut forms = Vec::new();
    for (outer, inner) in [(1, 3), (1, 5), (1, 7), (1, 11), (3, 5), (5, 3), (7, 5), (5, 5)] {
        for (a, b) in [(0, 0), (0, 2), (3, 0), (3, -1)] {
            forms.push(
                dickson(outer, a).compose(&shift)?.compose(&dickson(inner, b).compose(&shift)?)?,
            );
        }
    }
    let spoiled = Vec::from_iter(forms.iter().step_by(3).map(|f| f + IntPoly::x()));
    Ok([forms, spoiled].concat())
}

fn prime_in_class(above: u64, residue: u32, modulus: u32) -> Integer {
    let mut primes =
        std::iter::successors(Some(Integer::from(above)), |p| Some(p.clone().next_prime()));
    primes.find(|p| *p > above && p.mod_u(modulus) == residue).unwrap()
}

#[test]
fn known_forms_match_their_tables() -> Result<()> {
    for residue in [2, 4, 34] {
        let modulus = PrimePower::new(prime_in_class(36_000, residue, 105), 1)?;
        let field = ffpoly::Field::from(modulus.prime());
        for f in known_forms()? {
            let reduced = ffpoly::Poly::from_int_poly(&field, &f).unwrap();
            let images = reduced.evaluate_many(0..field.order().to_u32().unwrap()).unwrap();
            let distinct = std::collections::HashSet::<_>::from_iter(images).len();
            assert_eq!(is_permutation_polynomial(&f, &modulus)?, field.order() == distinct);
        }
    }
    Ok(())
}

#[test]
fn a_large_prime_is_decided_without_a_table() -> Result<()> {
    // Of 3, 5, 7 and 11, only 3 divides p − 1, and only 5 divides p + 1.
    let p = prime_in_class(1 << 62, 4, 3 * 5 * 7 * 11);
    let [modulus, square] = [1, 2].map(|k| PrimePower::new(&p, k).unwrap());
    let permutes =
        |f: &IntPoly| [&modulus, &square].map(|n| is_permutation_polynomial(f, n).unwrap());
    assert_eq!(permutes(&dickson(7, 2).compose(&dickson(11, -3))?), [true, true]);
    assert_eq!(permutes(&dickson(7, 2).compose(&"(x + 1)^125 + 4".parse()?)?), [true, false]);
    for f in [dickson(5, 2), dickson(3, 0), dickson(7, 2) + IntPoly::x(), dickson(35, 1)] {
        assert_eq!(permutes(&f), [false, false]);
    }
    assert!(permutation_inverse(&dickson(7, 2), &modulus).is_err());
    Ok(())
}

#[test]
fn large_inverses_undo_random_points() -> Result<()> {
    let mut rng = fastrand::Rng::with_seed(64);
    for (f, modulus) in [
        ("x(2x + 1)", "2^64"),
        ("6x^(10^30) + 4x^5 + 3x + 1", "2^300"),
        ("x^5 + 5x^3 + 5x", "7^40"),
        ("x^5 + 5x^3 + 5x", "1013^2"),
        ("3x^5", "2^255 - 19"),
        ("7x - 2 + (2^127 - 1)*x^4", "(2^127 - 1)^5"),
        ("7x^(2^127 - 1) + 1", "2^127 - 1"),
    ] {
        let (f, modulus): (IntPoly, PrimePower) = (f.parse()?, modulus.parse()?);
        let g = permutation_inverse(&f, &modulus)?.unwrap();
        for x in [(); 5].map(|()| Integer::from(rng.u128(..)).square().square() % modulus.value()) {
            assert_eq!(g.evaluate_mod(f.evaluate_mod(&x, &modulus)?, &modulus)?, x);
        }
    }
    Ok(())
}

#[test]
fn digit_extraction_is_the_least_polynomial_through_all_the_digits() -> Result<()> {
    for (p, k) in [(2u32, 0), (2, 1), (2, 2), (2, 9), (3, 1), (3, 5), (5, 4), (7, 3), (31, 2)] {
        let (modulus, n) = (PrimePower::new(p, k.into())?, p.pow(k));
        let wanted = interpolate((0..n).map(|x| (x, x % p)), &modulus)?;
        assert_eq!(Some(digit_extraction_polynomial(&modulus)?), wanted);
    }
    let modulus = PrimePower::new(17, 30)?;
    assert_eq!(
        digit_extraction_polynomial(&modulus)?.evaluate_mod(u128::MAX / 7, &modulus)?,
        u128::MAX / 7 % 17
    );
    assert_eq!(digit_extraction_polynomial(&"2^127 - 1".parse()?)?, IntPoly::x());
    assert!(digit_extraction_polynomial(&"(2^127 - 1)^2".parse()?).is_err());
    Ok(())
}
