//! Operators with integers and coefficients, sums and products, and conversions to machine integers.

use std::iter::empty;

use primepower::*;

/// Each operator with an integer agrees with the one between values, where `$image` is the ring map.
macro_rules! assert_integers_act_as {
    ($value:expr, $image:expr, $($op:tt $assign:tt),+) => {
        for n in [-50i64, -1, 1, 2, 5, 100] {$(
            let (a, image) = ($value, $image(n));
            assert_eq!(&a $op n, &a $op &image, "{a} {} {n}", stringify!($op));
            assert_eq!(n $op &a, &image $op &a, "{n} {} {a}", stringify!($op));
            assert_eq!(Integer::from(n) $op a.clone(), n $op &a);
            let mut b = a.clone();
            b $assign Integer::from(n);
            assert_eq!(b, a $op n as i8);
        )+}
    };
}

/// The same for the operations of a ring, in which 2 is 1 + 1 and a literal needs no suffix.
macro_rules! assert_integers_mix_in {
    ($value:expr, $image:expr) => {{
        assert_integers_act_as!($value, $image, + +=, - -=, * *=);
        let a = $value;
        assert_eq!((2 * &a).to_string(), (&a * 2).to_string());
        assert_eq!((3 * &a + 1 - &a).to_string(), (&a + &a + 1u128).to_string());
    }};
}

/// Sums and products of a type that needs a ring.
macro_rules! assert_folds {
    ($type:ty, $value:expr) => {{
        let a: $type = $value;
        let list = [a.clone(), &a + 1, &a + 2];
        assert_eq!(list.iter().sum::<Option<$type>>(), Some(&list[0] + &list[1] + &list[2]));
        assert_eq!(list.iter().product::<Option<$type>>(), Some(&list[0] * &list[1] * &list[2]));
        assert_eq!(empty::<$type>().sum::<Option<$type>>(), None);
        assert_eq!(empty::<$type>().product::<Option<$type>>(), None);
    }};
}

#[test]
fn integers_mix_with_polynomials_over_z() -> Result<()> {
    assert_integers_mix_in!("x^2 - 1".parse::<IntPoly>()?, IntPoly::constant);
    assert_integers_mix_in!("x*y - 1".parse::<IntMultiPoly>()?, IntMultiPoly::constant);

    let roots = Vec::from_iter((1..=3).map(|root| IntPoly::x() - root));
    assert_eq!(roots.iter().product::<IntPoly>(), "(x - 1)(x - 2)(x - 3)".parse()?);
    assert_eq!(empty::<IntPoly>().product::<IntPoly>(), IntPoly::constant(1));

    let names = [IntMultiPoly::variable("x")?, IntMultiPoly::variable("y")?];
    assert_eq!(names.iter().sum::<IntMultiPoly>(), "x + y".parse()?);
    assert_eq!(&Integer::from(2) * names.iter().product::<IntMultiPoly>(), "2xy".parse()?);
    assert_eq!(empty::<IntMultiPoly>().product::<IntMultiPoly>(), IntMultiPoly::constant(1));
    Ok(())
}

#[test]
fn an_integer_is_a_sum_of_ones_in_a_finite_field() -> Result<()> {
    for (p, degree) in [(7, 1), (2, 8), (2, 200), (3, 5), ((1u128 << 89) - 1, 2)] {
        let field = Field::extension(p, degree)?;
        let image = |n: i64| field.element_from_coefficients([n]);
        let (a, f) = (field.element(5), Poly::new(&field, [3, 5, 1])?);
        assert_integers_mix_in!(a.clone(), image);
        assert_integers_mix_in!(f.clone(), |n| Poly::new(&field, [image(n)]).unwrap());
        assert!((&a * p).is_zero() && (&f * p).is_zero());
        assert_eq!((1 / &a, &a / 11 * 11), (a.inverse()?, a.clone()));
        assert_eq!((f.clone() * a.clone(), &f * 11 / 11), (f.scale(&a)?, f.clone()));
        assert_eq!((f.clone() - a.clone()).evaluate(0)?, f.evaluate(0)? - &a);
        assert_folds!(Element, a);
        assert_folds!(Poly, f);
    }
    Ok(())
}

#[test]
fn integers_and_coefficients_mix_in_finite_rings() -> Result<()> {
    let big = Integer::from(1) << 200u32;
    for modulus in [Integer::from(1), 77.into(), 256.into(), big.clone() + 1] {
        let ring = ResidueRing::new(modulus)?;
        let (a, f) = (ring.element(12), ResiduePoly::new(&ring, [3, 7])?);
        assert_integers_mix_in!(a.clone(), |n| ring.element(n));
        assert_integers_mix_in!(f.clone(), |n| ResiduePoly::new(&ring, [n]).unwrap());
        assert_eq!((&big - &a, &f * &a), (ring.element(&big) - &a, f.scale(&a)?));
        assert_folds!(Residue, a);
        assert_folds!(ResiduePoly, f);
    }
    for (p, precision, degree) in [(2, 64, 4), (2, 1, 8), (5, 3, 1), (5, 100, 3)] {
        let ring = GaloisRing::new(p, precision, degree)?;
        let image = |n: i64| ring.element_from_coefficients([n]);
        let a = ring.generator() + 1;
        let f = GaloisPoly::new(&ring, [ring.generator(), a.clone()])?;
        assert_integers_mix_in!(a.clone(), image);
        assert_integers_mix_in!(f.clone(), |n| GaloisPoly::new(&ring, [image(n)]).unwrap());
        assert_eq!((&f * &big, &f / &a * &a), (f.scale(&big)?, f.clone()));
        assert_folds!(GaloisElement, a);
        assert_folds!(GaloisPoly, f);
    }
    Ok(())
}

/// An integer acts as it would with many more digits than the other operand has.
#[test]
fn an_integer_costs_a_p_adic_number_no_digit() -> Result<()> {
    let (p, field) = (Prime::new(5)?, UnramifiedField::new(5, 2)?);
    let long = |n: i64| Padic::with_digits(n, &p, 50).unwrap();
    for text in ["2 + O(5^3)", "5^7 + O(5^9)", "5^-4 + O(5^-2)", "O(5^4)", "O(5^-1)"] {
        let a: Padic = text.parse()?;
        let b = Qadic::from_coefficients(&field, &[a.clone(), -&a])?;
        assert_integers_mix_in!(a.clone(), long);
        assert_integers_mix_in!(b.clone(), |n| Qadic::from_padic(&field, &long(n)).unwrap());
        assert_eq!((&a / 50, &b / 50 * 50), (&a / long(50), b.clone()));
        let zero = Integer::new;
        assert_eq!((&a + zero(), &b - zero()), (a.clone(), b.clone()));
        assert!((&a * zero()).is_exact_zero() && (&b * zero()).is_exact_zero());
        assert_folds!(Padic, a);
        assert_folds!(Qadic, b);
    }
    assert!((Padic::zero(&p) * 3 + Integer::new()).is_exact_zero());

    let f: PadicPoly = "(1 + O(5^2))*x^2 + (5 + O(5^9))*x + 5^-1 + O(5^3)".parse()?;
    assert_integers_mix_in!(f.clone(), |n| PadicPoly::new(&p, [long(n)]).unwrap());
    assert_eq!((&f / 10 * 10, f.clone() * long(3)), (f.clone(), f.scale(&long(3))?));
    assert_folds!(PadicPoly, f);
    for text in ["(1 + O(5^3))*x", "(5^4 + O(5^6))*x^2 + O(5)*x"] {
        for n in [1, 125] {
            assert_eq!(text.parse::<PadicPoly>()? + n, format!("{text} + {n}").parse()?);
        }
    }
    Ok(())
}

#[test]
#[should_panic = "no precision to give a result"]
fn the_exact_zero_has_no_precision_to_give_an_integer() {
    let _ = Padic::zero(&Prime::new(5).unwrap()) + 1;
}

#[test]
#[should_panic = "division by zero"]
fn the_characteristic_is_no_divisor() {
    let _ = Field::extension(2, 8).unwrap().one() / 2;
}

#[test]
fn machine_integers_take_what_fits() -> Result<()> {
    let (field, ring) = (Field::extension(2, 8)?, ResidueRing::new(1000)?);
    assert_eq!(u8::try_from(field.element(0xff))?, 0xff);
    assert_eq!(i16::try_from(ring.element(-1))?, 999);
    assert_eq!(usize::try_from(Prime::new(65537)?)?, 65537);
    assert_eq!(u64::try_from(PrimePower::new(2, 63)?)?, 1 << 63);
    assert_eq!(Integer::from(PrimePower::new(3, 4)?), 81);
    assert_eq!(
        i64::try_from(PrimePower::new(2, 63)?).unwrap_err().to_string(),
        "9223372036854775808 does not fit the type i64; keep it as an Integer"
    );
    Ok(())
}
