//! Conway polynomials against their definition.

use ffpoly::{Error, Field, Integer, Modulus, Poly, Prime, Result, rug::ops::Pow};

/// Whether the norms of a root of f are roots of the polynomials of the lower degrees.
fn is_compatible(f: &Poly, lower: &[Poly]) -> Result<bool> {
    let (n, modulus) = (f.degree().unwrap(), Modulus::new(f)?);
    let units = |degree: usize| f.field().order().pow(degree as u32) - 1u32;
    for (d, g) in (1..n).zip(lower).filter(|(d, _)| n.is_multiple_of(*d)) {
        let norm = modulus.pow(&Poly::x(f.field()), units(n) / units(d))?;
        if !modulus.compose(g, &norm)?.is_zero() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The monic polynomial whose symmetric functions are the digits of the number.
fn numbered(field: &Field, n: usize, number: usize) -> Result<Poly> {
    let digit = |i: usize| Integer::from(number) / field.order().pow(i as u32);
    let signed = (0..n).map(|i| if (n - i) % 2 == 1 { -digit(i) } else { digit(i) });
    Poly::new(field, signed.chain([1.into()]))
}

#[test]
fn they_are_the_first_that_a_plain_search_finds() -> Result<()> {
    for (p, most) in [(2, 18), (3, 10), (5, 6), (7, 6), (23, 4), (101, 3)] {
        let (field, mut found) = (Field::prime(p)?, Vec::new());
        for n in 1..=most {
            for number in 0.. {
                let f = numbered(&field, n, number)?;
                if f.is_irreducible()? && is_compatible(&f, &found)? && f.is_primitive()? {
                    assert_eq!(Poly::conway(field.characteristic(), n)?, f);
                    found.push(f);
                    break;
                }
            }
        }
    }
    Ok(())
}

#[test]
fn larger_ones_are_primitive_and_compatible() -> Result<()> {
    for (p, n) in [("2", 30), ("2", 36), ("2", 127), ("3", 18), ("13", 6), ("2^61 - 1", 3)] {
        let p: Prime = p.parse()?;
        let conway = |d: usize| Poly::conway(&p, if n % d == 0 { d } else { 1 });
        let (f, lower) = (conway(n)?, (1..n).map(conway).collect::<Result<Vec<_>>>()?);
        assert!(f.is_primitive()? && is_compatible(&f, &lower)?);
    }
    Ok(())
}

#[test]
fn a_search_past_the_effort_is_refused_at_once() -> Result<()> {
    for (p, n) in [("2", 128), ("2", 1 << 22), ("2^61 - 1", 4)] {
        let p: Prime = p.parse()?;
        assert_eq!(Poly::conway(&p, n), Err(Error::ConwayEffort(p, n)));
    }
    assert_eq!(Poly::conway(&Prime::new(2)?, 0), Err(Error::ZeroDegree));
    Ok(())
}
