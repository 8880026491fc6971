//! Resultants, discriminants and recurrences.

use ffpoly::{Element, Error, Field, Poly, Result};

use crate::{field, large_fields, random_element, small_fields};

#[test]
fn resultants_and_discriminants_are_products_over_the_roots() -> Result<()> {
    let mut rng = fastrand::Rng::with_seed(4);
    for field in small_fields().chain(large_fields()) {
        for degree in (0..8).chain([27]) {
            let mut random =
                |len| Vec::from_iter((0..len).map(|_| random_element(&field, &mut rng)));
            let (roots, g) = (random(degree), Poly::new(&field, random(1 + degree * 5 % 7))?);
            let Some(scale) = random(20).into_iter().find(|c| !c.is_zero()) else { continue };
            let f = Poly::from_roots(&field, &roots)?.scale(&scale)?;

            let start = g.degree().map_or(Ok(field.zero()), |n| scale.pow(n))?;
            let resultant = g.evaluate_many(&roots)?.iter().fold(start, |product, y| product * y);
            assert_eq!(f.resultant(&g)?, resultant);
            let sign = field.element(-1).pow(degree * g.degree().unwrap_or(0))?;
            assert_eq!(g.resultant(&f)?, sign * resultant);

            if degree == 0 {
                assert_eq!(f.discriminant(), Err(Error::ConstantPolynomial(field.clone())));
                continue;
            }
            let gaps =
                roots.iter().enumerate().flat_map(|(i, a)| roots[..i].iter().map(move |b| a - b));
            let root = gaps.fold(scale.pow(degree - 1)?, |product, gap| product * gap);
            assert_eq!(f.discriminant()?, root.pow(2)?, "{f} over {field}");
        }
    }
    Ok(())
}

/// The linear complexity, by Berlekamp and Massey's quadratic algorithm.
fn linear_complexity(field: &Field, terms: &[Element]) -> Result<usize> {
    let (mut connection, mut fallback, mut length) = (Poly::one(field), Poly::one(field), 0);
    for n in 0..terms.len() {
        fallback *= Poly::x(field);
        let products = connection.coefficients().zip(terms[..=n].iter().rev());
        let discrepancy = products.fold(field.zero(), |sum, (c, term)| sum + c * term);
        let mended = &connection - fallback.scale(&discrepancy)?;
        if !discrepancy.is_zero() && 2 * length <= n {
            (fallback, length) = (connection.scale(discrepancy.inverse()?)?, n + 1 - length);
        }
        connection = mended;
    }
    Ok(length)
}

fn check_recurrence(field: &Field, terms: &[Element]) -> Result<()> {
    let f = Poly::minimal_recurrence(field, terms)?;
    assert_eq!(
        (f.degree(), f.leading_coefficient()),
        (Some(linear_complexity(field, terms)?), field.one())
    );
    let coefficients = Vec::from_iter(f.coefficients());
    for window in terms.windows(coefficients.len()) {
        assert!(
            coefficients.iter().zip(window).fold(field.zero(), |sum, (c, s)| sum + c * s).is_zero()
        );
    }
    Ok(())
}

#[test]
fn every_short_binary_sequence_gets_a_shortest_recurrence() -> Result<()> {
    let field = Field::prime(2)?;
    for (len, pattern) in (0..11).flat_map(|len| (0..1 << len).map(move |pattern| (len, pattern))) {
        check_recurrence(
            &field,
            &Vec::from_iter((0..len).map(|i| field.element(pattern >> i & 1))),
        )?;
    }
    Ok(())
}

#[test]
fn long_sequences_with_runs_of_zeros_get_one_too() -> Result<()> {
    let mut rng = fastrand::Rng::with_seed(5);
    for (field, len) in [
        (field("2", 1), 2501),
        (field("3", 1), 1500),
        (field("2^61 - 1", 1), 1201),
        (field("2", 8), 400),
    ] {
        let random = Vec::from_iter((0..len).map(|_| random_element(&field, &mut rng)));
        let periodic = Vec::from_iter(random[..len / 3].iter().cycle().take(len).cloned());
        let with = |mut terms: Vec<Element>, places: std::ops::Range<usize>, value: Element| {
            terms[places].fill(value);
            terms
        };
        check_recurrence(&field, &random)?;
        check_recurrence(&field, &periodic)?;
        check_recurrence(&field, &with(random.clone(), 0..len * 2 / 5, field.zero()))?;
        check_recurrence(&field, &with(random, len / 4..len, field.zero()))?;
        let late_error = &periodic[len - 9] + field.one();
        check_recurrence(&field, &with(periodic, len - 9..len - 8, late_error))?;
    }
    assert!(Poly::minimal_recurrence(&Field::prime(5)?, 0u64..).is_err());
    Ok(())
}
