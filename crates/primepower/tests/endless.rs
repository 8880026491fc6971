//! Every function that takes an iterator refuses one that never ends.

use std::iter::{from_fn, repeat};

use primepower::*;

#[track_caller]
fn assert_refused<T>(outcome: Result<T, impl Into<Error>>, want: Limit) {
    match outcome.map(drop).map_err(Into::into) {
        Err(Error::Core(padic_core::Error::LimitExceeded { limit, .. })) => assert_eq!(limit, want),
        other => panic!("expected {want:?}, found {other:?}"),
    }
}

#[test]
fn lists_that_announce_no_end_are_refused() -> Result<()> {
    let (p, modulus, limit) = (Prime::new(2)?, PrimePower::new(2, 3)?, Limit::Enumeration);
    assert_refused(crt(repeat((0, 1))), limit);
    assert_refused(Factorization::from_factors(repeat((1, 1))), limit);
    assert_refused(IntPoly::try_from_coefficients(repeat(0)), limit);
    assert_refused(IntPoly::from_terms(repeat((0, 0))), limit);
    assert_refused(IntPoly::from_rationals(repeat(0)), limit);
    assert_refused(RootSet::from_members(&modulus, repeat(0)), limit);
    assert_refused(RootSet::from_classes(&modulus, repeat((0, 0))), limit);
    assert_refused(RootsModN::from_components(repeat(RootSet::full(&p.pow(0)?))), limit);
    assert_refused(POrdering::new(repeat(0), &p), limit);
    assert_refused(ClassOrdering::modulo(&modulus, repeat((0, 0))), limit);
    assert_refused(ClassOrdering::in_integers(&p, repeat((0, 0))), limit);
    assert_refused(IntegerSet::from_members(repeat(0)), limit);
    assert_refused(IntegerSet::from_classes(repeat((0, 1))), limit);
    assert_refused(IntegerSet::all().is_p_ordering(repeat(0), &p), limit);
    assert_refused(interpolate(repeat((0, 0)), &modulus), limit);
    Ok(())
}

#[test]
fn endless_elements_of_a_field_are_refused() -> Result<()> {
    let field = Field::prime(7)?;
    assert_refused(Poly::new(&field, repeat(0)), Limit::Degree);
    assert_refused(Poly::from_roots(&field, repeat(0)), Limit::Degree);
    assert_refused(Poly::interpolate(&field, repeat((0, 0))), Limit::Degree);
    assert_refused(Poly::x(&field).evaluate_many(repeat(0)), Limit::Degree);
    Ok(())
}

#[test]
fn lists_that_give_no_hint_of_their_length_are_refused() -> Result<()> {
    assert_refused(IntPoly::try_from_coefficients(from_fn(|| Some(0))), Limit::Enumeration);

    let set = RootSet::full(&PrimePower::new(2, 3)?);
    let repeated = RootsModN::from_components(from_fn(|| Some(set.clone())));
    assert_eq!(repeated, Err(rootsets::Error::RepeatedPrime(Prime::new(2)?)));
    Ok(())
}
