//! Factoring and what surrounds it, against trial division and the classical counts.

use std::collections::{BTreeMap, BTreeSet};

use ffpoly::{Error, Field, Integer, Method, Modulus, Poly, rug::ops::Pow};

const METHODS: [Method; 4] =
    [Method::Auto, Method::Berlekamp, Method::CantorZassenhaus, Method::KaltofenShoup];

fn gf(p: impl Into<Integer>, m: usize) -> Field {
    Field::extension(p, m).unwrap()
}

fn poly(field: &Field, text: &str) -> Poly {
    Poly::parse(field, text).unwrap()
}

/// One field of each representation.
fn fields() -> Vec<Field> {
    let large = |bits: u32| (Integer::from(1) << bits).prev_prime();
    let mut all = Vec::from([2, 3, 7, 65537, (1u64 << 61) - 1, u64::MAX - 58].map(|p| gf(p, 1)));
    all.extend([127, 256, 300, 521].map(|bits| gf(large(bits), 1)));
    all.extend([2, 8, 33, 64, 65, 127, 128, 163].map(|m| gf(2, m)));
    all.extend([gf(3, 5), gf(65537, 2), gf(large(61), 3), gf(large(70), 2)]);
    all
}

fn random_monic(field: &Field, degree: usize, rng: &mut fastrand::Rng) -> Poly {
    let mut number = || (0..10).fold(Integer::new(), |n, _| (n << 64u32) + rng.u64(..));
    Poly::new(field, (0..=degree).map(|i| if i < degree { number() } else { 1.into() })).unwrap()
}

/// The monic polynomials of one degree over a small field, in the canonical order.
fn all_monic(field: &Field, degree: u32) -> impl Iterator<Item = Poly> {
    let q = field.order().to_u64().unwrap();
    (q.pow(degree)..2 * q.pow(degree))
        .map(move |n| Poly::new(field, (0..=degree).map(|i| n / q.pow(i) % q)).unwrap())
}

/// The definition: no factor in common with x^(q^d) − x up to half the degree.
fn has_no_small_factor(f: &Poly) -> bool {
    let (modulus, x) = (Modulus::new(f).unwrap(), Poly::x(f.field()));
    let mut power = x.clone();
    (0..f.degree().unwrap() / 2).all(|_| {
        power = modulus.pow(&power, f.field().order()).unwrap();
        (&power - &x).gcd(f).unwrap().degree() == Some(0)
    })
}

#[test]
fn every_small_polynomial_matches_trial_division() {
    for (field, most) in [(gf(2, 1), 10), (gf(3, 1), 6), (gf(2, 2), 5)] {
        let mut irreducibles = Vec::new();
        for f in (1..=most).flat_map(|degree| all_monic(&field, degree)) {
            let (mut rest, mut want) = (f.clone(), Vec::new());
            for g in &irreducibles {
                let times = (0..)
                    .take_while(|_| (&rest % g).is_zero().then(|| rest /= g).is_some())
                    .count();
                want.extend((times > 0).then(|| (Poly::clone(g), times)));
            }
            assert_eq!(f.is_irreducible(), Ok(want.is_empty()), "{f:?}");
            if want.is_empty() {
                want.push((f.clone(), 1));
                irreducibles.push(f.clone());
            }
            for method in METHODS {
                assert_eq!(f.factor_with(method).unwrap().factors(), want, "{method:?} on {f:?}");
            }
            let linear = want.iter().filter(|(g, _)| g.degree() == Some(1));
            assert_eq!(
                f.roots().unwrap(),
                Vec::from_iter(sorted(linear.map(|(g, m)| (-g.coefficient(0), *m))))
            );
        }
    }
}

fn sorted(roots: impl Iterator<Item = (ffpoly::Element, usize)>) -> Vec<(ffpoly::Element, usize)> {
    BTreeMap::from_iter(roots.map(|root| (root.0.to_integer(), root))).into_values().collect()
}

#[test]
fn irreducibles_are_as_many_as_gauss_says() {
    for (field, degree) in
        [(gf(2, 1), 12), (gf(2, 1), 13), (gf(3, 1), 6), (gf(2, 2), 4), (gf(3, 2), 3)]
    {
        // Summing d·N_d over the divisors of n gives q^n, of which Gauss's formula is the inversion.
        let count = |d| all_monic(&field, d).filter(|f| f.is_irreducible().unwrap()).count() as u32;
        let total: u32 = (1..=degree).filter(|d| degree % d == 0).map(|d| d * count(d)).sum();
        assert_eq!(total, field.order().pow(degree));
    }
}

#[test]
fn x_to_the_n_minus_1_splits_along_cyclotomic_cosets() {
    for (field, n) in
        [(gf(2, 1), 1023), (gf(2, 1), 1001), (gf(3, 1), 244), (gf(2, 2), 85), (gf(7, 1), 400)]
    {
        let q = field.order().to_usize().unwrap();
        let coset = |start: usize| {
            let mut members = BTreeSet::new();
            std::iter::successors(Some(start), |i| Some(i * q % n)).all(|i| members.insert(i));
            members
        };
        let mut want: Vec<_> =
            BTreeSet::from_iter((0..n).map(coset)).iter().map(BTreeSet::len).collect();
        want.sort_unstable();
        let f = poly(&field, &format!("x^{n} - 1"));
        for method in METHODS {
            let factored = f.factor_with(method).unwrap();
            assert_eq!(
                Vec::from_iter(factored.factors().iter().map(|(g, _)| g.degree().unwrap())),
                want
            );
        }
        assert_eq!(f.order().unwrap(), n);
    }
}

#[test]
fn all_methods_agree_and_multiply_back_in_every_field() {
    let mut rng = fastrand::Rng::with_seed(1);
    for field in fields() {
        let p = field.characteristic().value().to_usize().filter(|&p| p < 9).unwrap_or(2);
        let mut f = random_monic(&field, 12, &mut rng).scale(-1).unwrap();
        for (degree, times) in [(1, 1), (2, 1), (2, 1), (3, 2), (1, p), (2, p + 1), (1, p * p)] {
            f *= random_monic(&field, degree, &mut rng).pow(times).unwrap();
        }
        let factored = f.factor().unwrap();
        let unit = Poly::new(&field, [factored.unit()]).unwrap();
        assert_eq!(factored.factors().iter().fold(unit, |all, (g, m)| all * g.pow(*m).unwrap()), f);
        assert!(factored.factors().iter().all(|(g, _)| has_no_small_factor(g) && *g == g.monic()));
        for method in METHODS {
            assert_eq!(f.factor_with(method).unwrap(), factored, "{method:?} over {field}");
        }
        let linear = factored.factors().iter().filter(|(g, _)| g.degree() == Some(1));
        assert_eq!(f.roots().unwrap(), sorted(linear.map(|(g, m)| (-g.coefficient(0), *m))));
        assert_eq!(poly(&field, &f.to_string()), f);
    }
}

#[test]
fn high_degrees_agree() {
    let mut rng = fastrand::Rng::with_seed(2);
    for (field, degree) in
        [(gf(2, 1), 1500), (gf(5, 1), 600), (gf((1u64 << 61) - 1, 1), 400), (gf(2, 8), 150)]
    {
        let twins = Poly::irreducible(&field, 30).unwrap();
        let f = random_monic(&field, degree, &mut rng) * twins.taylor_shift(1).unwrap() * twins;
        let factored = f.factor().unwrap();
        assert_eq!(f.factor_with(Method::Berlekamp).unwrap(), factored);
        assert!(factored.factors().iter().all(|(g, _)| g.is_irreducible().unwrap()));
    }
}

#[test]
fn rabin_rejects_products_of_large_factors() {
    let field = gf(3, 1);
    let [f, g] = [20, 23].map(|degree| Poly::irreducible(&field, degree).unwrap());
    assert!(has_no_small_factor(&f) && has_no_small_factor(&g));
    for product in [&f * &g, &f * &f, &f * f.taylor_shift(1).unwrap()] {
        assert_eq!(product.is_irreducible(), Ok(false));
    }
}

#[test]
fn the_chosen_moduli_never_change() {
    for (p, m, want) in [
        (2, 8, "x^8 + x^4 + x^3 + x + 1"),
        (3, 2, "x^2 + 1"),
        (5, 3, "x^3 + x + 1"),
        (13, 2, "x^2 + 2"),
    ] {
        assert_eq!(gf(p, m).modulus().unwrap().to_string(), want);
    }
    assert!(has_no_small_factor(&Poly::irreducible(&gf(65537, 2), 4).unwrap()));
}

#[test]
fn orders_match_stepping_the_register() {
    for (field, most) in [(gf(2, 1), 8), (gf(3, 1), 4), (gf(2, 2), 3)] {
        for f in
            (1..=most).flat_map(|d| all_monic(&field, d)).filter(|f| !f.coefficient(0).is_zero())
        {
            let x = Poly::x(&field);
            let states = std::iter::successors(Some(&x % &f), |state| Some(state * &x % &f));
            let period = 1 + states.take_while(|state| *state != Poly::one(&field)).count();
            assert_eq!(f.order().unwrap(), period, "{f:?}");
            let longest = field.order().pow(f.degree().unwrap() as u32) - 1;
            assert_eq!(f.is_primitive(), Ok(period == longest));
        }
    }
    assert_eq!(poly(&gf(2, 1), "x^60 + x + 1").order().unwrap(), (1u64 << 60) - 1);
    // This order needs only the small prime factors of 2^1018 − 1.
    assert_eq!(poly(&gf(2, 1), "x^1019 + 1").order().unwrap(), 1019);
}

#[test]
fn every_field_obeys_the_laws() {
    let mut rng = fastrand::Rng::with_seed(3);
    for field in fields() {
        for _ in 0..20 {
            let f = random_monic(&field, 3, &mut rng);
            let [a, b, c] = [0, 1, 2].map(|i| f.coefficient(i));
            assert_eq!((&a + &b) * &c, &a * &c + &b * &c);
            assert_eq!((&a * &b) * &c, &a * (&b * &c));
            assert_eq!(&a - &b + &b, a);
            assert!(b.is_zero() || &a / &b * &b == a);
            let p = field.characteristic();
            assert_eq!((&a + &b).pow(p), Ok(a.pow(p).unwrap() + b.pow(p).unwrap()));
            assert_eq!(field.element(a.to_integer()), a);
            assert_eq!(field.element_from_coefficients(a.coefficients()), a);
            assert_eq!(field.parse_element(&a.to_string()), Ok(a));
        }
        let count = field.order().to_usize().unwrap_or(40).min(40);
        let f = random_monic(&field, count - 1, &mut rng);
        assert_eq!(
            Poly::interpolate(&field, (0..count).zip(f.evaluate_many(0..count).unwrap())),
            Ok(f)
        );
    }
}

#[test]
fn bad_input_is_named() {
    let (seven, four) = (gf(7, 1), gf(2, 2));
    let says = |error: Error, cause: &str| assert!(error.to_string().contains(cause), "{error}");
    says(poly(&seven, "7x + 14").factor().unwrap_err(), "polynomial is zero");
    says(Field::extension(9, 2).unwrap_err(), "9 is not a prime");
    says(Field::extension(2, 0).unwrap_err(), "degree is 0");
    says(Field::extension(2, usize::MAX).unwrap_err(), "past the limit");
    says(Field::with_modulus(&poly(&gf(2, 1), "x^2 + 1")).unwrap_err(), "reducible");
    says(Field::with_modulus(&poly(&four, "x^3 + 1")).unwrap_err(), "reducible");
    says(Poly::x(&seven).gcd(&Poly::x(&four)).unwrap_err(), "different fields");
    says(seven.one().checked_mul(&four.one()).unwrap_err(), "different fields");
    says(poly(&seven, "x^2 + x").order().unwrap_err(), "f(0) = 0");
    says(poly(&seven, "x^2").distinct_degree_parts().unwrap_err(), "repeated factor");
    says(poly(&seven, "x^3 + x").equal_degree_factors(1).unwrap_err(), "degree 2");
    says(Poly::interpolate(&seven, [(1, 2), (8, 3)]).unwrap_err(), "point 1 is given twice");
    says(Poly::x(&seven).div_rem(&Poly::zero(&seven)).unwrap_err(), "division by zero");
    says(
        Modulus::new(&poly(&seven, "x^2")).unwrap().pow(&Poly::x(&seven), -1).unwrap_err(),
        "no inverse",
    );
    says(Poly::parse(&four, "x^(2^64)").unwrap_err(), "degree");
    says(Poly::new(&seven, 0u64..).unwrap_err(), "degree");
}
