//! Polynomials with inexact coefficients, against exact ones that fill in the unknown digits.

use std::ops::ControlFlow;

use fastrand::Rng;
use padic_core::{IntPoly, Integer, NewtonPolygon, Padic, Prime, Rational, rug::ops::Pow};
use padic_fields::{Error, FactorShape, PadicPoly, Result, padic_factors};

/// More digits than any answer here claims.
const DEEP: u64 = 120;

fn poly(text: &str) -> PadicPoly {
    text.parse().unwrap()
}

fn some_prime(rng: &mut Rng) -> Prime {
    let large = (Integer::from(1) << 127) - 1;
    Prime::new(
        rng.choice(
            [2, 2, 2, 3, 3, 5, 7].map(Integer::from).into_iter().chain([large]).collect::<Vec<_>>(),
        )
        .unwrap(),
    )
    .unwrap()
}

fn power(p: &Prime, exponent: i64) -> Rational {
    Rational::from(p.value()).pow(exponent as i32)
}

/// A ball near this valuation, or now and then either zero.
fn ball(p: &Prime, valuation: i64, rng: &mut Rng) -> Result<Padic> {
    let digits = [0, 1, 3, 9, 9, 9, 40][rng.usize(..7)];
    let number = Padic::new(rng.u64(..), p, digits)?.shift(valuation + rng.i64(-1..3))?;
    Ok(if rng.u8(..8) == 0 { Padic::zero(p) } else { number })
}

/// Valuations that are level, sloped, scattered or level but for a few; perhaps in a power of x.
fn any_poly(p: &Prime, len: usize, kind: u8, rng: &mut Rng) -> Result<PadicPoly> {
    let mut coefficients = Vec::new();
    for i in 0..len as i64 {
        let valuation = match kind {
            0 => 7 * i - 50,
            1 => -i / 3,
            2 => rng.i64(-3000..3000),
            3 if rng.u8(..30) == 0 => [-1000, 1 << 40][rng.usize(..2)],
            _ => 0,
        };
        let is_gap = kind == 4 && i % 3 != 1;
        coefficients.push(if is_gap { Padic::zero(p) } else { ball(p, valuation, rng)? });
    }
    PadicPoly::new(p, coefficients)
}

/// The coefficients of an exact polynomial within the precision.
fn filling(f: &PadicPoly, rng: &mut Rng) -> Result<Vec<Rational>> {
    let fill = |c: &Padic| {
        let error = c.precision().finite().map(|n| power(f.prime(), n) * rng.i16(..));
        Ok(c.lift()? + error.unwrap_or_default())
    };
    f.coefficients().iter().map(fill).collect()
}

fn deep(p: &Prime, coefficients: &[Rational]) -> Result<PadicPoly> {
    let numbers = coefficients.iter().map(|c| Padic::with_digits(c, p, 3 * DEEP));
    PadicPoly::new(p, numbers.collect::<Result<Vec<_>, _>>()?)
}

/// Whether the ball holds all of the other.
fn holds(ball: &Padic, other: &Padic) -> bool {
    ball.agrees_with(other) && ball.precision() <= other.precision()
}

fn holds_poly(f: &PadicPoly, other: &PadicPoly) -> bool {
    f.agrees_with(other)
        && f.coefficients().iter().enumerate().all(|(i, c)| holds(c, &other.coefficient(i)))
}

#[test]
fn products_are_the_sums_of_their_terms() -> Result<()> {
    let mut rng = Rng::with_seed(1);
    for round in 0..150 {
        let (p, kind) = (some_prime(&mut rng), round % 6);
        let f = any_poly(&p, rng.usize(..120), kind, &mut rng)?;
        let g = any_poly(&p, rng.usize(..120), if rng.bool() { kind } else { 5 }, &mut rng)?;
        let mut sums = vec![Padic::zero(&p); 240];
        for (i, a) in f.coefficients().iter().enumerate() {
            g.coefficients().iter().enumerate().for_each(|(j, b)| sums[i + j] += a * b);
        }
        assert_eq!(&f * &g, PadicPoly::new(&p, sums)?);
    }
    Ok(())
}

#[test]
fn quotients_values_and_polygons_hold_for_every_filling() -> Result<()> {
    let mut rng = Rng::with_seed(2);
    for _ in 0..150 {
        let (p, kind) = (some_prime(&mut rng), [1, 4, 5][rng.usize(..3)]);
        let (f, g) = (
            any_poly(&p, rng.usize(..30), kind, &mut rng)?,
            any_poly(&p, rng.usize(..12), 5, &mut rng)?,
        );
        let filled = filling(&f, &mut rng)?;
        let (exact_f, exact_g) = (deep(&p, &filled)?, deep(&p, &filling(&g, &mut rng)?)?);
        if g.leading_coefficient().relative_precision() > 0 {
            let ((q, r), (exact_q, exact_r)) = (f.div_rem(&g)?, exact_f.div_rem(&exact_g)?);
            assert!(holds_poly(&q, &exact_q) && holds_poly(&r, &exact_r), "{f} by {g}");
            assert!(
                r.degree() < g.degree() && (exact_q * &exact_g + exact_r).agrees_with(&exact_f)
            );
        }
        assert!(holds(
            &f.evaluate(&g.coefficient(0))?,
            &exact_f.evaluate(&exact_g.coefficient(0))?
        ));
        assert!(holds_poly(&(-&f - &g).derivative()?, &-(exact_f + exact_g).derivative()?));

        let (known, whole) =
            (f.newton_polygon(), NewtonPolygon::new(&IntPoly::from_rationals(filled)?, &p));
        assert!(known.edges().iter().all(|edge| whole.edges().contains(edge)));
        assert!(known.vertices().iter().all(|(i, _)| whole.vertices().iter().any(|(j, _)| j == i)));
        assert!(!known.is_complete() || known.edges() == whole.edges());
        assert_eq!(PadicPoly::parse(&p, &f.to_string())?, f);
    }
    Ok(())
}

#[test]
fn dividing_by_a_monic_integral_polynomial_loses_nothing() -> Result<()> {
    let p = Prime::new(3)?;
    let round = |text: &str| PadicPoly::from_int_poly(&p, &text.parse()?, 7);
    for (f, g) in
        [("(x + 2)^150", "(x + 4)^40 + 3x"), ("(2x + 1)^50", "x - 3"), ("x^90", "x^30 + 3")]
    {
        let (quotient, remainder) = round(f)?.div_rem(&round(g)?)?;
        let mut all = quotient.coefficients().iter().chain(remainder.coefficients());
        assert!(all.all(|c| c.precision().finite() == Some(7)));
    }
    assert_eq!(
        poly("(1 + O(3^2))*x^9 + O(3)*x^3").derivative()?,
        poly("(9 + O(3^4))*x^8 + O(3^2)*x^2")
    );
    Ok(())
}

/// A product of a few factors that tend to be close, known to a few digits in one of several ways.
fn clustered(rng: &mut Rng) -> Result<PadicPoly> {
    let p = some_prime(rng);
    let small = |rng: &mut Rng| Integer::from(p.value().pow(rng.u32(..4))) * rng.i8(-4..5);
    let random = |len, rng: &mut Rng| {
        IntPoly::from_coefficients(Vec::from_iter((0..len).map(|_| small(rng))))
    };
    let (mut product, mut factor) = (IntPoly::constant(1), IntPoly::x());
    for _ in 0..rng.usize(1..4) {
        factor = match rng.u8(..4) {
            0 => random(rng.usize(2..5), rng) + IntPoly::x(),
            1 if factor.degree() < Some(&4.into()) => {
                factor.pow(2)? + random(2, rng) * IntPoly::constant(p.value())
            }
            _ => factor + random(1, rng),
        };
        product *= if factor.is_zero() { IntPoly::x() } else { factor.clone() };
    }
    let (digits, way, tilt) = (rng.i64(1..24), rng.u8(..4), [0, 0, 0, 1, -2][rng.usize(..5)]);
    let mut coefficients = Vec::new();
    for (i, c) in product.coefficients()?.into_iter().enumerate() {
        let c = match way {
            0 => Padic::with_digits(c, &p, digits as u64)?,
            1 => Padic::new(c, &p, digits + rng.i64(0..10))?,
            _ => Padic::new(c, &p, digits)?,
        };
        coefficients.push(c.shift(tilt * i as i64 - 2)?);
    }
    PadicPoly::new(&p, coefficients)
}

fn exact_roots(p: &Prime, coefficients: Vec<Rational>) -> Result<Vec<Padic>> {
    let mut roots = Vec::new();
    for root in rootsets::padic_roots(&IntPoly::from_rationals(coefficients)?, p)? {
        roots.extend(vec![root.approximate(DEEP)?; root.multiplicity().to_usize_wrapping()]);
    }
    Ok(roots)
}

#[test]
fn roots_have_exactly_the_digits_that_hold() -> Result<()> {
    let (mut rng, mut found) = (Rng::with_seed(3), 0);
    for _ in 0..500 {
        let f = clustered(&mut rng)?;
        let Ok(roots) = f.roots() else { continue };
        let p = f.prime();
        for _ in 0..3 {
            let exact = exact_roots(p, filling(&f, &mut rng)?)?;
            assert_eq!(exact.len(), roots.iter().map(|(_, times)| times).sum::<usize>(), "{f}");
            assert!(
                roots.iter().all(|(ball, _)| exact.iter().any(|root| holds(ball, root))),
                "{f}"
            );
        }
        // A number that differs in the first unknown digit can be a root too.
        for (root, _) in roots.iter().filter(|(root, _)| root.relative_precision() > 0) {
            let step = power(p, root.precision().finite().unwrap());
            for point in [root.lift()?, root.lift()? + step] {
                let value = f.evaluate(&Padic::with_digits(point, p, DEEP)?)?;
                assert!(value.is_inexact_zero(), "{f}");
            }
            found += 1;
        }
        let integral = roots.iter().filter(|(root, _)| root.is_integral()).cloned();
        assert!(f.integer_roots().map_or(true, |found| found.into_iter().eq(integral)));
    }
    assert!(found > 400, "{found}");
    Ok(())
}

fn exact_factors(p: &Prime, coefficients: Vec<Rational>) -> Result<Vec<(PadicPoly, FactorShape)>> {
    let mut factors = Vec::new();
    for factor in padic_factors(&IntPoly::from_rationals(coefficients)?, p)?.factors() {
        let g = factor.approximate(DEEP)?;
        let leading = g.coefficient(factor.degree()).clone();
        let monic =
            g.coefficients()?.into_iter().map(|c| Padic::new(Rational::from((c, &leading)), p, 70));
        factors.push((PadicPoly::new(p, monic.collect::<Result<Vec<_>, _>>()?)?, factor.shape()));
    }
    Ok(factors)
}

/// Checks the factors against a filling, and returns its own in the same order.
fn matched(
    f: &PadicPoly,
    factors: &[(PadicPoly, FactorShape)],
    filled: Vec<Rational>,
) -> Result<Vec<PadicPoly>> {
    let mut exact = exact_factors(f.prime(), filled)?;
    assert_eq!(exact.len(), factors.len(), "{f}");
    let take = |(g, shape): &(PadicPoly, FactorShape)| {
        let place = exact.iter().position(|(h, own)| own == shape && g.agrees_with(h));
        exact.remove(place.unwrap_or_else(|| panic!("{g} in {f}"))).0
    };
    Ok(factors.iter().map(take).collect())
}

#[test]
fn factors_hold_for_every_filling_and_have_nearly_all_their_digits() -> Result<()> {
    let (mut rng, mut claims, mut cautious) = (Rng::with_seed(4), 0, 0);
    for _ in 0..300 {
        let f = clustered(&mut rng)?;
        let Ok(factors) = f.factor() else { continue };
        let fillings = (0..10).map(|_| matched(&f, &factors, filling(&f, &mut rng)?));
        let fillings = fillings.collect::<Result<Vec<_>>>()?;
        for (index, (g, shape)) in factors.iter().enumerate() {
            for (j, c) in g.coefficients()[..shape.degree()].iter().enumerate() {
                let change = |other: &Vec<PadicPoly>| {
                    other[index].coefficient(j) - fillings[0][index].coefficient(j)
                };
                let Some(first_to_change) =
                    fillings.iter().filter_map(|other| change(other).valuation()).min()
                else {
                    continue;
                };
                claims += 1;
                cautious += usize::from(c.precision() < first_to_change);
            }
        }
        let linear = factors.iter().filter(|(_, shape)| shape.degree() == 1);
        let roots = f.roots()?;
        assert_eq!(linear.clone().count(), roots.len(), "{f}");
        assert!(
            linear
                .into_iter()
                .all(|(g, _)| roots.iter().any(|(root, _)| *root == -g.coefficient(0))),
            "{f}"
        );
    }
    assert!(claims > 700 && cautious * 25 < claims, "{cautious} of {claims}");
    Ok(())
}

#[test]
fn few_digits_decide_ordinary_polynomials() -> Result<()> {
    let shapes = |text: &str, p: u32, precision| -> Result<Vec<(usize, usize)>> {
        let factors =
            PadicPoly::from_int_poly(&Prime::new(p)?, &text.parse()?, precision)?.factor()?;
        let mut all = factors.iter().flat_map(|(g, _)| g.coefficients());
        assert!(all.all(|c| c.precision().finite() == Some(precision)));
        Ok(factors
            .iter()
            .map(|(_, shape)| (shape.ramification_index(), shape.residue_degree()))
            .collect())
    };
    assert_eq!(shapes("x^16 + 2x^3 + 2", 2, 2)?, [(16, 1)]);
    assert_eq!(shapes("x^8 - x", 2, 1)?, [(1, 1), (1, 1), (1, 3), (1, 3)]);
    assert_eq!(shapes("(x^2 + 1)^3 + 3", 3, 2)?, [(3, 2)]);
    assert_eq!(shapes("((x^2 + 2)^2 + 8x)((x + 1)^2 + 2)", 2, 4)?, [(2, 1), (4, 1)]);
    // Modulo 8 the two roots have one place each, though they fill a class of roots together.
    assert_eq!(
        poly("x^2 - 1 + O(2^3)").roots()?,
        [("1 + O(4)", 1), ("3 + O(4)", 1)]
            .map(|(text, m)| (text.replace('4', "2^2").parse().unwrap(), m))
    );
    let roots = poly("x^3 + O(5^3)*x^2").roots()?;
    assert_eq!(
        Vec::from_iter(roots.iter().map(|(root, m)| format!("{root}, {m}"))),
        ["O(5^3), 1", "0, 2"]
    );
    assert_eq!(poly("x^6 + O(5)*x^4 + 5^4 + O(5^5)").roots()?, []);
    Ok(())
}

#[test]
fn what_the_precision_leaves_open_is_an_error() {
    for text in ["x^2 + O(5^3)", "x^2 - 1 + O(2^2)", "(x - 1)^2 + O(7^9)", "x^2 + O(3^0)*x + 1"] {
        assert!(matches!(poly(text).roots(), Err(Error::UndecidedRoots(_))), "{text}");
        assert_eq!(poly(text).factor(), Err(Error::UndecidedFactors), "{text}");
    }
    assert_eq!(poly("(x^2 + 1)^2 + O(3^4)").factor(), Err(Error::UndecidedFactors));
    let message = poly("(x - 1)^2 + O(7^4)").roots().unwrap_err().to_string();
    assert!(message.contains("precision") && message.contains("1 + O(7^2)"), "{message}");

    let f = poly("O(5)*x^2 + x + 1");
    for error in [f.roots().err(), f.factor().err(), f.div_rem(&f).err()] {
        assert_eq!(error, Some(Error::UndecidedDegree(f.leading_coefficient().into())));
    }
    let zero = PadicPoly::zero(f.prime());
    assert_eq!(
        [zero.roots().err(), zero.factor().err()],
        [const { Some(Error::ZeroPolynomial) }; 2]
    );
    assert!(f.div_rem(&zero).is_err() && f.checked_mul(&poly("O(7)")).is_err());
    assert!(
        PadicPoly::new(f.prime(), std::iter::repeat(poly("1 + O(5^100000)").coefficient(0)))
            .is_err()
    );
}

#[test]
fn the_texts_of_other_systems_read() {
    let expected = "(1 + O(5^9))*x^2 + O(5^9)*x + 3*5 + O(5^9)";
    for text in [
        expected,
        "%3 = (1 + O(5^9))*x^2 + O(5^9)*x + (3*5 + O(5^9))",
        "(1 + O(5^9))*t^2 + (O(5^9))*t + (15 + O(5^9))",
        "O(5^9)*x + O(5^9) + 15 + x^2",
        "(1 + O(5^{9})) x^{2} + O(5^{9}) x + 3 \\cdot 5 + O(5^{9})",
    ] {
        assert_eq!(poly(text).to_string(), expected, "{text}");
    }
    assert_eq!(
        poly("(x + 1 + O(5^2))^2/5"),
        poly("(1/5 + O(5))*x^2 + (2/5 + O(5))*x + 1/5 + O(5)")
    );
    assert_eq!(
        poly("(5^(10^12) + O(5^(10^12 + 1)))*x + 1 + O(5)").roots().map(|roots| roots.len()),
        Ok(1)
    );
    for (text, cause) in [
        ("x^2 + 1", "O(p^n)"),
        ("O(5)*x + O(7)", "prime"),
        ("x + O(6)", "not a prime"),
        ("x^(10^9) + O(5)", "degree"),
        ("x/O(5)", "may be zero"),
        ("x + O(x^2)", "name"),
    ] {
        let message = text.parse::<PadicPoly>().unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_long_product_in_a_text_can_be_cancelled() {
    let factor = String::from_iter((1..40).map(|i| format!("x^{i} + "))) + "1 + O(5^3)";
    let text = format!("({factor})*({factor})");
    assert_eq!(poly(&text).coefficient(39).to_string(), "3*5 + 5^2 + O(5^3)");
    let stopped = padic_core::monitor(|_| ControlFlow::Break(()), || text.parse::<PadicPoly>());
    assert_eq!(stopped, Err(padic_core::Error::Cancelled.into()));
}
