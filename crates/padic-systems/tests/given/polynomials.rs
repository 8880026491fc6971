//! Arithmetic on polynomials in named variables, against their values.

use fastrand::Rng;
use padic_systems::{Error, IntMultiPoly, Result, System, padic_core::Integer};

const NAMES: [&str; 4] = ["x10", "x2", "ab", "y"];

fn random_polynomial(random: &mut Rng) -> IntMultiPoly {
    let len = random.usize(..5);
    let terms =
        (0..len).map(|_| (random.i32(-3..4), NAMES.map(|_| random.u64(..4).saturating_sub(1))));
    IntMultiPoly::from_terms(terms, &NAMES).unwrap()
}

#[test]
fn operations_agree_with_values() -> Result<()> {
    let mut random = Rng::with_seed(2);
    for _ in 0..200 {
        let (f, g) = (random_polynomial(&mut random), random_polynomial(&mut random));
        let point = NAMES.map(|name| (name, Integer::from(random.i32(-9..10))));
        let at = |f: &IntMultiPoly| f.evaluate(point.clone()).unwrap();
        assert_eq!(at(&(&f + &g)), at(&f) + at(&g));
        assert_eq!(at(&(&f - &g)), at(&f) - at(&g));
        assert_eq!(at(&(&f * &g)), at(&f) * at(&g));
        assert_eq!(f.pow(3)?, &f * &f * &f);
        assert_eq!(f.evaluate_mod(point.clone(), 12)?, at(&f).modulo(&12.into()));
        assert_eq!(&f + &g - &g, f);

        let mut moved = point.clone();
        (moved[1].1, moved[3].1) = (at(&g), at(&f));
        assert_eq!(at(&f.substitute([("x2", &g), ("y", &f)])?), f.evaluate(moved)?);
        assert_eq!((&f * &g).derivative("x2"), f.derivative("x2") * &g + &f * g.derivative("x2"));

        assert_eq!(f.to_string().parse::<IntMultiPoly>()?, f);
        assert_eq!(IntMultiPoly::from_terms(f.terms(), f.variables())?, f);
        let system = System::with_variables([f.clone(), g.clone()], &NAMES)?;
        assert!(system.equations().eq([f, g]));
        assert_eq!(system.to_string().parse::<System>()?, system);
    }
    Ok(())
}

#[test]
fn degrees_and_one_variable() -> Result<()> {
    let f: IntMultiPoly = "θ^3 y + y^2".parse()?;
    assert_eq!([f.degree(), f.degree_in("θ"), f.degree_in("z")], [4, 3, 0].map(Some));
    assert_eq!((f.to_int_poly(), IntMultiPoly::zero().degree()), (None, None));
    let derivative = f.derivative("y").derivative("theta");
    assert_eq!(derivative.to_int_poly(), Some("3x^2".parse()?));
    assert_eq!(IntMultiPoly::from_int_poly(&"3x^2".parse()?, "θ")?, derivative);
    Ok(())
}

#[test]
fn misuse_is_named() -> Result<()> {
    let f: IntMultiPoly = "x^(2^63) + y".parse()?;
    assert_eq!(f.evaluate([("x", 1)]), Err(Error::MissingValue("y".into())));
    assert_eq!(f.evaluate([("x", 1), ("x", 1)]), Err(Error::RepeatedVariable("x".into())));
    assert!(f.evaluate([("x", 2), ("y", 1)]).is_err());
    assert!(f.evaluate_mod([("x", 2), ("y", 1)], 0).is_err());
    assert_eq!(f.checked_mul(&f), Err(Error::DegreeTooLarge));
    assert_eq!(System::with_variables([f], &["x"]), Err(Error::UnknownVariable("y".into())));
    let short = IntMultiPoly::from_terms([(1, [1])], &["x", "y"]);
    assert_eq!(short, Err(Error::WrongLength { expected: 2, found: 1 }));
    assert!(System::new(std::iter::repeat(IntMultiPoly::zero())).is_err());
    Ok(())
}
