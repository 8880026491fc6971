//! Factoring over Q_p, against products of known factors, resultants and the roots in Q_p.

use std::ops::ControlFlow;

use fastrand::Rng;
use ffpoly::{Field, Poly, ResiduePoly, ResidueRing};
use padic_core::{IntPoly, Integer, Limit, Prime, Rational, monitor, rug::ops::Pow};
use padic_fields::{
    Error, PadicFactor, PadicFactorization, field_discriminant_valuation, index_valuation,
    is_padic_irreducible, padic_factors, padic_shape,
};

fn poly(text: &str) -> IntPoly {
    text.parse().unwrap()
}

fn prime(text: &str) -> Prime {
    text.parse().unwrap()
}

fn degree(f: &IntPoly) -> usize {
    f.degree().map_or(0, Integer::to_usize_wrapping)
}

fn power(p: &Prime, exponent: u32) -> IntPoly {
    IntPoly::constant(p.value().pow(exponent))
}

fn agree(f: &IntPoly, g: &IntPoly, p: &Prime, digits: u64) -> bool {
    (f - g).content().is_divisible(p.pow(digits).unwrap().value())
}

fn valuation(n: &Integer, p: &Prime) -> u64 {
    p.valuation(n).finite().unwrap() as u64
}

/// Each factor's e and f.
fn splitting(found: &PadicFactorization) -> Vec<(usize, usize)> {
    found.factors().iter().map(|g| (g.ramification_index(), g.residue_degree())).collect()
}

/// The valuation of the discriminant, by Euclid's algorithm over Q.
fn discriminant_valuation(f: &IntPoly, p: &Prime) -> u64 {
    let list =
        |g: &IntPoly| Vec::from_iter(g.coefficients().unwrap().into_iter().map(Rational::from));
    let of = |c: &Rational| valuation(c.numer(), p) as i64 - valuation(c.denom(), p) as i64;
    let (mut a, mut b) = (list(f), list(&f.derivative()));
    let mut total = -of(a.last().unwrap());
    while b.len() > 1 {
        let before = a.len();
        while a.len() >= b.len() {
            let (shift, ratio) = (a.len() - b.len(), a.last().unwrap().clone() / b.last().unwrap());
            a[shift..].iter_mut().zip(&b).for_each(|(a, b)| *a -= ratio.clone() * b);
            while a.pop_if(|c| c.is_zero()).is_some() {}
        }
        total += (before - a.len()) as i64 * of(b.last().unwrap());
        (a, b) = (b, a);
    }
    (total + (a.len() as i64 - 1) * of(&b[0])) as u64
}

/// A power of the last key, plus a few multiples of p by the keys before it; and so on up.
fn random_tower(p: &Prime, most: usize, rng: &mut Rng) -> IntPoly {
    let first = Poly::irreducible(&Field::from(p), rng.usize(1..=2)).unwrap();
    let first =
        IntPoly::from_coefficients(Vec::from_iter(first.coefficients().map(|c| c.to_integer())));
    let (mut keys, mut height) = (vec![first], 0);
    loop {
        let (last, exponent) = (keys.last().unwrap(), rng.u32(1..=3));
        if degree(last) * exponent as usize > most {
            return last.clone();
        }
        height = height * exponent + rng.u32(1..4);
        let mut next = last.pow(exponent).unwrap();
        for _ in 0..rng.usize(1..3) {
            let lower = keys[..keys.len() - 1].iter().filter(|_| rng.bool());
            let term = lower.fold(last.pow(height % exponent).unwrap(), |term, key| term * key);
            next += term * power(p, height + rng.u32(..2)) * IntPoly::constant(rng.i32(-9..9));
        }
        keys.push(next);
    }
}

/// Towers with near twins, repeated factors, content, and roots that are not integral.
fn random_poly(p: &Prime, rng: &mut Rng) -> IntPoly {
    let tower = random_tower(p, 6, rng);
    let twin = &tower + power(p, rng.u32(1..40)) * poly(["1", "-x^0", "3"][rng.usize(..3)]);
    let f = match rng.usize(..5) {
        0 => random_tower(p, 12, rng),
        1 => tower * twin,
        2 => tower * twin + power(p, rng.u32(..60)),
        3 => tower.pow(2).unwrap() * random_tower(p, 4, rng) * poly("-12x"),
        _ => tower * random_tower(p, 6, rng) + power(p, rng.u32(..20)),
    };
    let slope = if rng.bool() { poly("1") } else { power(p, rng.u32(..3)) };
    f.compose(&(slope * IntPoly::x() + IntPoly::constant(rng.i64(..) >> rng.u32(..64)))).unwrap()
}

fn for_random_polys(count: u64, check: impl Fn(&IntPoly, &Prime, &PadicFactorization)) {
    let primes = ["2", "2", "2", "3", "3", "5", "1009", "2^89 - 1"].map(prime);
    for seed in 0..count {
        let p = &primes[seed as usize % primes.len()];
        let f = random_poly(p, &mut Rng::with_seed(seed));
        check(&f, p, &padic_factors(&f, p).unwrap());
    }
}

#[test]
fn the_product_is_f_and_more_digits_extend_fewer() {
    for_random_polys(96, |f, p, found| {
        let (many, factors) = (found.approximate(70).unwrap(), found.factors());
        let powers =
            many.iter().zip(factors).map(|(g, factor)| g.pow(factor.multiplicity()).unwrap());
        let product = powers.fold(IntPoly::constant(found.constant()), |product, g| product * g);
        assert!(agree(&product, f, p, 70), "{f} at {p}");
        for digits in [0, 1, 2, 9] {
            for ((few, many), factor) in
                found.approximate(digits).unwrap().iter().zip(&many).zip(factors)
            {
                assert!(
                    agree(few, many, p, digits) && degree(few) == factor.degree(),
                    "{f} at {p}"
                );
                assert_eq!(&factor.approximate(digits).unwrap(), few, "{f} at {p}");
            }
        }
        // Asked in this way, each factor is lifted alone.
        for ((factor, many), digits) in factors.iter().zip(&many).zip(30..) {
            assert!(agree(&factor.approximate(digits).unwrap(), many, p, digits), "{f} at {p}");
        }
    });
}

#[test]
fn the_linear_factors_are_the_roots() {
    for_random_polys(96, |f, p, found| {
        let roots = rootsets::padic_roots(f, p).unwrap();
        let linear = Vec::from_iter(found.factors().iter().filter(|g| g.degree() == 1));
        assert_eq!(roots.len(), linear.len(), "{f} at {p}");
        for root in roots {
            let value = root.approximate(300).unwrap().lift().unwrap();
            let expected =
                IntPoly::from_coefficients([-value.numer().clone(), value.denom().clone()]);
            let is_its = |g: &&PadicFactor| {
                *root.multiplicity() == g.multiplicity()
                    && agree(&g.approximate(250).unwrap(), &expected, p, 250)
            };
            assert!(linear.iter().any(is_its), "{f} at {p}");
        }
    });
}

#[test]
fn index_and_field_discriminant_make_up_the_discriminant() {
    for_random_polys(96, |f, p, found| {
        let shapes = Vec::from_iter(found.factors().iter().map(PadicFactor::shape));
        assert_eq!(padic_shape(f, p).unwrap(), shapes, "{f} at {p}");
        assert_eq!(is_padic_irreducible(f, p).unwrap(), shapes[0].degree() == degree(f));
        let Some(index) = found.index_valuation() else {
            return assert_eq!(index_valuation(f, p), Err(Error::NotSquareFree));
        };
        let field = field_discriminant_valuation(f, p).unwrap();
        let primitive = f.div_exact(f.content()).unwrap();
        assert_eq!(index_valuation(f, p), Ok(index));
        assert_eq!(2 * index + field, discriminant_valuation(&primitive, p), "{f} at {p}");
        let each = found.factors().iter().map(|g| g.discriminant_valuation().unwrap());
        assert_eq!(each.sum::<u64>(), field);
    });
}

#[test]
fn factors_go_by_shape_and_then_by_digits() {
    let found = padic_factors(
        &poly("(3x - 1)(x^2 + 3)(x - 1)(x + 2)(x - 28)(x - 3)(x + 1)^2"),
        &prime("3"),
    );
    assert_eq!(
        format!("{:.4}", found.unwrap()),
        "(x + 78) * (x + 2) * (x + 53) * (x + 80) * (3*x + 80) * (x + 1)^2 * (x^2 + 3) mod 3^4"
    );
    // A factor that joins them does not change the order of the others.
    for_random_polys(40, |f, p, found| {
        let before = found.approximate(200).unwrap();
        let more = padic_factors(&(f * (f + power(p, 17))), p).unwrap();
        let mut after = more.approximate(200).unwrap();
        after.retain(|g| before.contains(g));
        after.dedup();
        assert_eq!(after, before, "{f} at {p}");
    });
}

#[test]
fn known_fields() {
    for (f, p, shapes, index, discriminant) in [
        ("x^2 + 243", "3", &[(2, 1)][..], 2, 1),
        ("x^4 + 1", "2", &[(4, 1)], 0, 8),
        ("x^4 + 1", "7", &[(1, 2), (1, 2)], 0, 0),
        ("x^3 - x^2 - 2x - 8", "2", &[(1, 1), (1, 1), (1, 1)], 1, 0),
        ("x^16 - 2", "2", &[(16, 1)], 0, 79),
        ("x^27 - 1", "3", &[(1, 1), (2, 1), (6, 1), (18, 1)], 13, 55),
        ("(x^2 + x + 1)^2 - 2^21", "2", &[(2, 2)], 20, 6),
        ("4x^2 + 1", "2", &[(2, 1)], 1, 2),
        ("x^2 - 5 * 2^1000", "2", &[(1, 2)], 501, 0),
        ("(x^2 + 2)^3 + (2^255 - 19)^5", "2^255 - 19", &[(3, 2)], 8, 4),
    ] {
        let (f, p) = (poly(f), prime(p));
        let found = padic_factors(&f, &p).unwrap();
        assert_eq!((&*splitting(&found), found.index_valuation()), (shapes, Some(index)), "{f}");
        assert_eq!(field_discriminant_valuation(&f, &p), Ok(discriminant), "{f}");
    }
}

#[test]
fn a_tower_of_five_levels_is_irreducible() {
    let e2 = "((x^2 + 5)^2 + 4 * 5^3 x)";
    let e3 = format!("({e2}^3 + 5^11)");
    let e5 = poly(&format!("({e3}^3 + 5^29 x {e2})^2 + 4 * 5^42 x (x^2 + 5) {e3}^2"));
    assert_eq!(splitting(&padic_factors(&e5, &prime("5")).unwrap()), [(72, 1)]);
}

#[test]
fn roots_that_share_thousands_of_digits_take_few_polygons() {
    for (f, p, count) in [
        ("(3x - 1)^2 - 2 * 7^8000", "7", 2),
        ("(3x^2 + x + 1)^4 - 17 * 2^8000", "2", 3),
        ("((2x^2 + 3)^3 + 3^3001)(x^2 + 6)", "3", 2),
    ] {
        let polygons = std::sync::atomic::AtomicUsize::new(0);
        let is_patient = move |progress: padic_core::Progress| {
            let step = usize::from(progress.stage == padic_core::Stage::Splitting);
            match polygons.fetch_add(step, std::sync::atomic::Ordering::Relaxed) {
                ..600 => ControlFlow::Continue(()),
                _ => ControlFlow::Break(()),
            }
        };
        let shapes = monitor(is_patient, || padic_shape(&poly(f), &prime(p)));
        assert_eq!(shapes.map(|shapes| shapes.len()), Ok(count), "{f}");
    }
}

#[test]
fn many_repeated_factors_modulo_p() {
    let (f, p) = (poly("(x^17 - x)^2 - 17^60"), prime("17"));
    let found = padic_factors(&f, &p).unwrap();
    assert_eq!((splitting(&found), found.index_valuation()), (vec![(1, 1); 34], Some(17 * 30)));
    let product = found.approximate(100).unwrap().into_iter().reduce(|a, b| a * b).unwrap();
    assert!(agree(&product, &f, &p, 100));
}

#[test]
fn constants_powers_and_refusals() {
    let p = prime("5");
    let text = |f: &str| format!("{:.1}", padic_factors(&poly(f), &p).unwrap());
    assert_eq!(text("-50"), "-50 mod 5^1");
    assert_eq!(text("x^(10^12) (x - 1)"), "(x + 4) * x^1000000000000 mod 5^1");
    assert_eq!(is_padic_irreducible(&poly("5"), &p), Ok(false));
    assert_eq!(is_padic_irreducible(&poly("5x"), &p), Ok(true));
    assert_eq!(index_valuation(&poly("5"), &p), Ok(0));

    let zero = IntPoly::zero();
    assert_eq!(padic_factors(&zero, &p), Err(Error::ZeroPolynomial));
    assert_eq!(is_padic_irreducible(&zero, &p), Err(Error::ZeroPolynomial));
    let limit = |error| match error {
        Error::Core(padic_core::Error::LimitExceeded { limit, .. }) => limit,
        other => panic!("{other}"),
    };
    assert_eq!(limit(padic_factors(&poly("x^(10^9) + 5x + 5"), &p).unwrap_err()), Limit::Degree);
    let found = padic_factors(&poly("(x^100 + 5)(x^100 + 30)(5x + 1)"), &p).unwrap();
    for (digits, expected) in [(u64::MAX, Limit::Precision), (20_000_000, Limit::Size)] {
        assert_eq!(limit(found.approximate(digits).unwrap_err()), expected);
        for factor in found.factors() {
            assert_eq!(limit(factor.approximate(digits).unwrap_err()), expected);
        }
    }
}

#[test]
fn printed_digits_read_back_and_factors_cross_threads() {
    let found = padic_factors(&poly("x^4 + 1"), &prime("7")).unwrap();
    let factor = found.factors()[0].clone();
    let text = std::thread::spawn(move || format!("{factor:.2}")).join().unwrap();
    let ring = ResidueRing::new(49).unwrap();
    assert_eq!(ResiduePoly::parse(&ring, &text), ResiduePoly::new(&ring, [1, 10, 1]));
}

#[test]
fn the_search_and_the_lifting_can_be_cancelled() {
    let (f, p) = (poly("x^2 - 17 * 2^40"), prime("2"));
    let (found, stop) = (padic_factors(&f, &p).unwrap(), |_| ControlFlow::Break(()));
    let cancelled = Error::Core(padic_core::Error::Cancelled);
    assert_eq!(monitor(stop, || padic_factors(&f, &p)).unwrap_err(), cancelled);
    assert_eq!(monitor(stop, || found.factors()[0].approximate(500)).unwrap_err(), cancelled);
}
