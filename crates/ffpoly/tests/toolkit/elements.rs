//! Radicals, conjugates, orders and logarithms of elements.

use std::{collections::HashSet, iter::successors};

use ffpoly::{Element, Embedding, Error, Field, Integer, Poly, Result};
use padic_core::Factorization;

use crate::{all_elements, field, large_fields, random_element, small_fields};

/// a, a^q, a^(q²), …: `count` of them.
fn conjugates(a: &Element, q: &Integer, count: usize) -> Vec<Element> {
    successors(Some(a.clone()), |x| x.pow(q).ok()).take(count).collect()
}

fn check_conjugates(embedding: &Embedding, a: &Element) -> Result<()> {
    let (source, target) = (embedding.source(), embedding.target());
    let all = conjugates(a, &source.order(), embedding.degree());
    let sum = all.iter().fold(target.zero(), |sum, x| sum + x);
    let product = all.iter().fold(target.one(), |product, x| product * x);
    let minimal = Poly::from_roots(target, HashSet::<_>::from_iter(&all))?;
    assert_eq!(embedding.apply(embedding.trace(a)?)?, sum);
    assert_eq!(embedding.apply(embedding.norm(a)?)?, product);
    assert_eq!(embedding.apply_poly(&embedding.minimal_polynomial(a)?)?, minimal);
    if source.degree() == 1 {
        assert_eq!((a.trace(), a.norm()?), (sum.to_integer(), product.to_integer()));
        assert_eq!(embedding.apply_poly(&a.minimal_polynomial()?)?, minimal);
        assert_eq!(a.frobenius()?, all[1 % all.len()]);
        for steps in [-1, 0, 2, all.len() as i64 / 2, i64::MIN, i64::MAX] {
            assert_eq!(a.frobenius_power(steps)?, all[steps.rem_euclid(all.len() as i64) as usize]);
        }
    }
    Ok(())
}

#[test]
fn conjugates_are_powers() -> Result<()> {
    let mut rng = fastrand::Rng::with_seed(1);
    for field in small_fields().chain(large_fields()) {
        for degree in [1, 2, 3].into_iter().filter(|d| field.degree().is_multiple_of(*d)) {
            let embedding =
                Embedding::new(&Field::extension(field.characteristic(), degree)?, &field)?;
            let inside = embedding.apply(random_element(embedding.source(), &mut rng))?;
            let random = [(); 3].map(|()| random_element(&field, &mut rng));
            for a in [field.zero(), field.one(), inside].iter().chain(&random) {
                check_conjugates(&embedding, a)?;
            }
        }
    }
    Ok(())
}

#[test]
fn small_radicals_match_a_search() -> Result<()> {
    for field in small_fields() {
        let elements = all_elements(&field);
        for n in (1..10).chain([12, 16, 27, 80]).map(Integer::from).chain([field.order() - 1]) {
            let powers = Vec::from_iter(elements.iter().map(|x| x.pow(&n).unwrap()));
            for a in &elements {
                let pairs = elements.iter().zip(&powers);
                let wanted = Vec::from_iter(pairs.filter(|(_, y)| *y == a).map(|(x, _)| x.clone()));
                let roots = a.nth_roots(&n)?;
                assert_eq!(roots.to_sorted_vec()?, wanted, "{a} {n} {field}");
                assert!(roots.count() == wanted.len() && roots.is_empty() == wanted.is_empty());
                assert!(elements.iter().take(9).all(|x| roots.contains(x) == wanted.contains(x)));
                assert_eq!(a.is_nth_power(&n)?, !wanted.is_empty());
                assert_eq!(a.nth_root(&n).ok(), roots.iter().next());
                if n == 2 {
                    assert_eq!(a.is_square(), !wanted.is_empty());
                    assert_eq!(
                        a.sqrt(),
                        wanted.first().cloned().ok_or(Error::NotAPower(2.into(), a.clone()))
                    );
                }
            }
        }
    }
    Ok(())
}

#[test]
fn large_radicals_are_roots_and_come_lazily() -> Result<()> {
    let mut rng = fastrand::Rng::with_seed(2);
    for field in large_fields() {
        let units = field.order() - 1u32;
        for n in
            [2, 3, 12, 65_537, 1 << 40].map(|n: u64| Integer::from(n)).into_iter().chain([units])
        {
            let x = random_element(&field, &mut rng);
            let roots = x.pow(&n)?.nth_roots(&n)?;
            #[allow(clippy::mutable_key_type, reason = "the tables of a field are not hashed")]
            let some = HashSet::<_>::from_iter(roots.iter().take(20));
            assert!(roots.contains(&x) && some.iter().all(|root| roots.contains(root)));
            assert_eq!(roots.count().min(20.into()), some.len());
        }
    }
    // Its q − 1 is too hard to factor, which listing does not need.
    let field = field("2", 571);
    let units = field.one().nth_roots(field.order() - 1)?;
    assert_eq!(HashSet::<_>::from_iter(units.iter().take(50)).len(), 50);
    assert!(units.to_sorted_vec().is_err() && !units.contains(Field::prime(2)?.one()));
    assert!(field.one().nth_roots(0).is_err() && field.one().is_nth_power(-1).is_err());
    Ok(())
}

#[test]
fn small_orders_and_logarithms_match_a_search() -> Result<()> {
    for field in small_fields() {
        let (elements, mut generators) = (all_elements(&field), Vec::new());
        for base in &elements {
            let powers = Vec::from_iter(successors(Some(field.one()), |x| Some(x * base)).take(90));
            let order = powers[1..].iter().position(|x| *x == field.one()).map(|i| (i + 1).into());
            assert_eq!(
                base.multiplicative_order(),
                order.clone().ok_or(Error::ZeroHasNoOrder(field.clone()))
            );
            generators.extend((order == Some(field.order() - 1)).then_some(base));
            for target in &elements {
                let least = powers.iter().position(|x| x == target);
                assert_eq!(target.discrete_log(base)?, least.map(Integer::from));
            }
        }
        assert_eq!(field.primitive_element()?, *generators[0]);
    }
    Ok(())
}

#[test]
fn large_logarithms_undo_powers() -> Result<()> {
    let mut rng = fastrand::Rng::with_seed(3);
    for field in large_fields() {
        let (generator, units) = (field.primitive_element()?, field.order() - 1u32);
        assert_eq!(generator.multiplicative_order()?, units);
        // Long searches are left out, so that the test stays quick.
        let factors = Factorization::new(&units)?;
        let long =
            factors.prime_powers().iter().filter(|power| *power.prime().value() > 1u64 << 32);
        let cofactor: Integer = long.map(Integer::from).product();
        let (base, order) = (generator.pow(&cofactor)?, units / cofactor);
        assert_eq!(base.multiplicative_order_factored(&factors)?, order);
        let exponent = random_element(&field, &mut rng).to_integer() % order;
        assert_eq!(base.pow(&exponent)?.discrete_log_factored(&base, &factors)?, Some(exponent));
    }
    let field = field("2", 127);
    let refused = field.element(12_345).discrete_log(field.generator());
    assert_eq!(refused, Err(padic_core::Error::LogarithmEffort("2^127 - 1".parse()?).into()));
    Ok(())
}
