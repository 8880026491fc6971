//! Orders and primitivity when primes of q^d − 1 are given.

use ffpoly::{Field, Integer, Poly, Result};
use padic_core::Factorization;

const PRIMES_OF_2_571_MINUS_1: &str = "5711 * 27409 \
    * 6969336604531667168509871230100794095801832527002849548226132675916172927 \
    * 7084851186360580941633572744569751943590093912197024061201633650193388126309578906138706239";

#[test]
fn known_primes_decide_degree_571_over_gf2() -> Result<()> {
    let units: Factorization = PRIMES_OF_2_571_MINUS_1.parse()?;
    assert_eq!(*units.value(), (Integer::from(1) << 571u32) - 1u32);
    let modulus = Poly::parse(&Field::prime(2)?, "x^571 + x^10 + x^5 + x^2 + 1")?;
    assert!(modulus.is_primitive_factored(&units)?);

    // Its root t generates the units, so t^5711 does not. That is the root of x + t^5711.
    let field = Field::with_modulus(&modulus)?;
    let linear = |exponent| Poly::new(&field, [field.generator().pow(exponent)?, field.one()]);
    assert!(linear(3)?.is_primitive_factored(&units)?);
    assert!(!linear(5711)?.is_primitive_factored(&units)?);
    assert_eq!(linear(5711)?.order_factored(&units)? * 5711, *units.value());
    Ok(())
}

#[test]
fn given_primes_change_no_answer() -> Result<()> {
    let mut rng = fastrand::Rng::with_seed(1);
    for (p, m) in [(2u32, 1), (3, 1), (7, 1), (2, 2), (3, 2)] {
        let (field, q) = (Field::extension(p, m)?, p.pow(m as u32));
        for degree in (1..=6).cycle().take(36) {
            let coefficients = (0..degree).map(|_| rng.u32(..q)).chain([1]);
            let f = Poly::new(&field, coefficients.map(|number| field.element(number)))?;
            // Every prime that an irreducible needs, none, and a mix of the useful and the useless.
            for known in [q.pow(degree) - 1, 1, 8 * 27 * 13 * 101] {
                let known = Factorization::new(known)?;
                assert_eq!(f.order_factored(&known), f.order(), "{f:?} given {known}");
                assert_eq!(
                    f.is_primitive_factored(&known),
                    f.is_primitive(),
                    "{f:?} given {known}"
                );
            }
        }
    }
    Ok(())
}
