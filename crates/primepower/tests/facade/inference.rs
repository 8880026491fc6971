//! Programs of the release whose types are inferred from the impls that it had.
//!
//! This file uses only the release's API, and compiles against it. If a new impl stops it from
//! compiling, that impl has to go: see `docs/compatibility.md`.

use std::{
    collections::BTreeSet,
    iter::Sum,
    ops::{Add, Mul},
};

use primepower::{ffpoly::IntoElement, *};

/// A value of whichever type the context asks for, as a deserialiser gives.
fn inferred<T: Clone + 'static>(value: &dyn std::any::Any) -> T {
    value.downcast_ref::<T>().expect("the release infers the type of the value").clone()
}

/// Each operator has one impl with a borrowed operand, on either side.
macro_rules! assert_operands_are_inferred {
    ($value:expr, $($op:tt $assign:tt),+) => {$({
        let (a, mut b) = ($value, $value);
        let result = &a $op &a;
        assert_eq!(&a $op &inferred(&a), result);
        assert_eq!(a.clone() $op &inferred(&a), result);
        assert_eq!(&inferred(&a) $op &a, result);
        assert_eq!(&inferred(&a) $op a.clone(), result);
        b $assign &inferred(&a);
        assert_eq!(b, result);
    })+};
}

#[test]
fn a_borrowed_operand_has_the_type_of_the_other() -> Result<()> {
    let (field, p) = (Field::prime(7)?, Prime::new(7)?);
    assert_operands_are_inferred!(IntPoly::x(), + +=, - -=, * *=);
    assert_operands_are_inferred!(Padic::new(3, &p, 4)?, + +=, - -=, * *=, / /=);
    assert_operands_are_inferred!(field.element(3), + +=, - -=, * *=, / /=);
    assert_operands_are_inferred!(Poly::x(&field), + +=, - -=, * *=, / /=, % %=);

    assert_eq!((IntPoly::x() * &"x + 1".parse()?).to_string(), "x^2 + x");
    assert_eq!(IntPoly::x() + &Default::default(), IntPoly::x());
    assert_eq!((Padic::zero(&p) + &"1 + O(7)".parse()?).relative_precision(), 1);
    Ok(())
}

#[test]
fn the_terms_of_a_sum_have_its_type() -> Result<()> {
    let texts = || ["x", "x + 1"].into_iter();
    let sum: IntPoly = texts().map(|text| text.parse().unwrap()).sum();
    assert_eq!(sum.to_string(), "2*x + 1");
    assert_eq!(IntPoly::sum(texts().map(|_| inferred(&IntPoly::x()))).to_string(), "2*x");
    let checked = texts().map(str::parse).sum::<Result<IntPoly, padic_core::Error>>();
    assert_eq!(checked?, sum);

    let count: Option<u32> = texts().map(|_| Some(1)).sum();
    let product = [2u32, 3].into_iter().map(|n| n.checked_add(1)).product::<Option<_>>();
    assert_eq!((count, product), (Some(2), Some(12u32)));
    Ok(())
}

#[test]
fn a_comparison_is_between_values_of_one_type() -> Result<()> {
    let (field, p) = (Field::prime(7)?, Prime::new(7)?);
    assert!(p == "7".parse()? && p < "11".parse()?);
    assert!(p.pow(2)? == "7^2".parse()?);
    assert!(Factorization::new(12)? == "12".parse()?);
    assert!(Factorization::new(49)? == p.pow(2)?.into());
    assert!(IntPoly::zero() == Default::default());
    assert!(Padic::new(1, &p, 1)? == "1 + O(7)".parse()?);
    assert!(field == (&p).into());
    assert!(field.one() == inferred(&field.one()) && Poly::x(&field) == inferred(&Poly::x(&field)));
    assert!(p.valuation(7) > inferred(&Valuation::Finite(0)));
    Ok(())
}

#[test]
#[allow(clippy::useless_conversion, reason = "the identity is the only conversion")]
fn a_conversion_names_its_source() -> Result<()> {
    let (field, p) = (Field::prime(7)?, Prime::new(7)?);
    assert_eq!(Field::from(&"7".parse()?), field);
    assert_eq!(Prime::from("7".parse()?), p);
    assert_eq!(PrimePower::from("7".parse()?), p.pow(1)?);
    assert_eq!(IntPoly::from("x".parse()?), IntPoly::x());
    assert_eq!(Padic::from("O(7)".parse()?), Padic::new(0, &p, 1)?);
    assert_eq!(Poly::from(inferred(&Poly::x(&field))), Poly::x(&field));
    assert_eq!(Element::from(inferred(&field.one())), field.one());
    assert_eq!(Valuation::from(inferred(&Valuation::Infinite)), Valuation::Infinite);

    let roots = roots_mod_prime_power(&"x - 1".parse()?, &p.pow(1)?)?;
    assert!(IntegerSet::from(&inferred(&roots)).contains(8));
    // That crate brings conversions of its own, to any program that has it.
    #[cfg(not(feature = "num-bigint"))]
    assert_eq!(u64::try_from(&(p.value() * p.value()).into()).ok(), Some(49));
    Ok(())
}

#[test]
fn literals_and_big_integers_keep_their_arithmetic() -> Result<()> {
    fn twice<T>(x: &T) -> T
    where
        for<'a> &'a T: Add<Output = T>,
    {
        x + x
    }

    let (small, big) = (2 * 3 + 1, Integer::from(5));
    assert_eq!(size_of_val(&small), size_of::<i32>());
    assert_eq!((2 * 3i64).pow(2), 36);
    assert_eq!(Integer::from(2 * &big) + 1, 11);
    assert_eq!((big.clone() * 2u32).to_u64(), Some(10));
    assert_eq!(twice::<IntPoly>(&IntPoly::x()).to_string(), "2*x");

    let field = Field::prime(7)?;
    assert_eq!(Poly::new(&field, [1, 2])?.evaluate(3)?, 0.into_element(&field)?);
    let roots = BTreeSet::from_iter(&roots_mod(&"x^2 - 1".parse()?, 8)?);
    assert_eq!(roots.len(), 4);
    Ok(())
}

/// A program may have operators and conversions of its own with the library's types.
#[test]
fn impls_of_a_program_do_not_overlap_ours() -> Result<()> {
    struct Three;

    impl From<Three> for Integer {
        fn from(_: Three) -> Self {
            3.into()
        }
    }

    impl Mul<Three> for Element {
        type Output = Self;

        fn mul(self, three: Three) -> Self {
            self.field().element(three) * &self
        }
    }

    let field = Field::prime(7)?;
    assert_eq!(field.element(2) * Three, field.element(6));
    Ok(())
}

/// A name of the program's own wins over one from a glob.
#[test]
fn new_names_can_be_shadowed() {
    use std::alloc::System;

    struct Residue(u8);

    assert_eq!((size_of::<System>(), Residue(1).0), (0, 1));
}
