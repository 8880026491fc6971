//! The algorithms that need a field.

use fastrand::Rng;
use padic_core::internal::{base::Random, ring::Ring};
use rug::{Integer, ops::Pow};

use super::{algorithms::slow_gcd, rings::*};
use crate::{
    algorithm::{
        division::quotient,
        multipoint::{from_roots, product},
        reducer::Reducer,
    },
    coefficient::Scalar,
    dense::{Dense, Tuning},
    field::{
        FieldPolys,
        discriminant::{discriminant, has_odd_factor_count},
        factor::{Method, factor},
        frobenius::{Exponent, Frobenius, images},
        gcd::{extended_gcd, gcd},
        graeffe::take_roots,
        irreducible::{find_irreducible, is_irreducible},
        lifting::Lifter,
        low_degree::by_formula,
        radicals::{CubeRoots, square_root},
        roots::roots,
    },
};

fn sorted(field: &FieldPolys, roots: impl IntoIterator<Item = Scalar>) -> Vec<Integer> {
    let mut numbers = Vec::from_iter(roots.into_iter().map(|root| field.scalars().number(&root)));
    numbers.sort();
    numbers
}

#[test]
fn half_gcd_matches_euclid() {
    let mut rng = Rng::with_seed(1);
    for field in tunings().into_iter().flat_map(fields) {
        let size = if field.grain() > 1 { 600 } else { 4 + 40 / field.scalars().width() };
        for round in 0..if field.extension_degree() == 1 { 12 } else { 2 } {
            let common = varied_poly(&field, if round % 2 == 0 { size } else { 3 }, &mut rng);
            let [a, b] =
                [(); 2].map(|()| field.mul(&varied_poly(&field, 3 * size, &mut rng), &common));
            let [g, s, t] = extended_gcd(&field, &a, &b);
            assert_eq!(Ok(&g), slow_gcd(&field, a.clone(), b.clone()).as_ref(), "{field:?}");
            assert_eq!(field.add(field.mul(&s, &a), &field.mul(&t, &b)), g);
            assert!(s.degree() <= b.degree().saturating_sub(g.len()));
            assert_eq!(gcd(&field, a, b), g);
        }
    }
}

#[test]
fn radicals_are_found_exactly_for_powers() {
    let small = [3, 5, 7, 13, 17, 19, 97, 109, 257].map(|p| (p, 1));
    for (p, degree) in small.into_iter().chain([(3, 2), (5, 2), (7, 2), (17, 2), (3, 4), (7, 3)]) {
        let field = field(p, degree, Tuning::default());
        let k = field.scalars();
        let all = Vec::from_iter(
            (0..field.order().to_u32().unwrap()).map(|number| k.numbered(&number.into())),
        );
        let is_power =
            |a: &Scalar, n: u32| all.iter().any(|x| k.pow(x, &n.into()) == *a).then(|| a.clone());
        for a in &all {
            assert_eq!(
                square_root(&field, a).map(|root| k.mul(&root, &root)),
                is_power(a, 2),
                "{p}^{degree}"
            );
            if let Some(cube_roots) = CubeRoots::new(&field).filter(|_| !a.is_zero()) {
                assert_eq!(
                    cube_roots.of(a).map(|root| k.pow(&root, &3.into())),
                    is_power(a, 3),
                    "{p}^{degree}"
                );
            }
        }
    }
}

#[test]
fn formulas_find_what_the_gcd_with_the_field_polynomial_does() {
    // Every class of the order modulo 8 and modulo 9, and high powers of 2 and 3 in q − 1.
    let mut primes = vec![near(224, 1) - near(96, 0), Integer::from(3).pow(54) * 2 + 1u32];
    primes.extend(
        std::iter::successors(Some(near(70, 0).next_prime()), |p| Some(p.clone().next_prime()))
            .take(24),
    );
    let extensions = [
        (near(61, -1), 2),
        (near(40, -87), 2),
        (near(32, -5), 3),
        (5.into(), 31),
        (near(248, 0) * 5 - 1u32, 2),
    ];
    let (mut rng, mut random, mut solved) = (Rng::with_seed(2), Random::seeded(), 0);
    for (p, degree) in primes.into_iter().map(|p| (p, 1)).chain(extensions) {
        let field = field(p, degree, Tuning::default());
        for round in 0..14 {
            let degree = 2 + round % 2;
            let f = match round {
                0..4 => from_roots(&field, field.random_poly(degree, &mut random).words()),
                4..6 => random_monic(&field, degree, &mut rng),
                _ => field.add(field.random_poly(degree, &mut random), &field.monomial(degree)),
            };
            let Some(roots) = by_formula(&field, &f) else { continue };
            let power = Reducer::new(&field, f.clone())
                .pow(&field, &field.monomial(1), field.order())
                .unwrap();
            let want = gcd(&field, f, field.sub(power, &field.monomial(1)));
            assert_eq!(
                from_roots(&field, &Vec::from_iter(roots.iter().flat_map(|root| root.to_vec()))),
                want,
                "{field:?}"
            );
            solved += 1;
        }
    }
    assert!(solved > 300, "{solved}");
}

#[test]
fn frobenius_maps_match_powers() {
    let mut random = Random::seeded();
    for field in fields(Tuning::default()) {
        for degree in [2, 5] {
            let f = Reducer::new(
                &field,
                field.add(field.random_poly(degree, &mut random), &field.monomial(degree)),
            );
            let (x, a) = (field.monomial(1), field.random_poly(degree, &mut random));
            let (p, m) = (field.characteristic().value(), field.extension_degree());
            assert_eq!(Ok(images(&field, &f).unwrap().by_order), f.pow(&field, &x, field.order()));
            for (exponent, power, steps) in
                [(Exponent::Characteristic, p, m), (Exponent::Order, field.order(), 5)]
            {
                let image = f.pow(&field, &x, power).unwrap();
                let map = Frobenius { field: &field, f: &f, exponent, image: &image };
                let orbit = |a: &Dense| {
                    std::iter::successors(Some(a.clone()), |a| f.pow(&field, a, power).ok())
                };
                assert_eq!(map.iterate(steps).ok(), orbit(&x).nth(steps), "{field:?}");
                assert_eq!(
                    map.trace(&a, steps).ok(),
                    orbit(&a).take(steps).reduce(|sum, term| field.add(sum, &term))
                );
            }
        }
    }
}

#[test]
fn small_fields_step_by_spreading() {
    let mut rng = Rng::with_seed(6);
    for (p, m) in [(3, 1), (5, 1), (7, 1), (3, 2), (13, 1)] {
        let field = &field(p, m, Tuning::default());
        let sparse = field.add(field.monomial(150), &field.linear(&field.scalars().one()));
        let dense =
            [2, 40, 301].map(|n| field.add(random_poly(field, n, &mut rng), &field.monomial(n)));
        for f in dense.into_iter().chain([sparse]).map(|f| Reducer::new(field, f)) {
            let image = images(field, &f).unwrap().by_order;
            let stepping = Frobenius::new(field, &f, &image).stepping(30).unwrap();
            for len in [0, 1, f.degree() / 2, f.degree()] {
                let a = random_poly(field, len, &mut rng);
                assert_eq!(stepping.apply(&a), f.pow(field, &a, field.order()), "{p}^{m}");
            }
        }
    }
}

#[test]
fn the_discriminant_tells_the_parity_of_the_factors() {
    let mut rng = Rng::with_seed(7);
    for field in fields(Tuning::default()).iter().filter(|field| field.order().is_odd()) {
        for degree in 1..if field.scalars().width() == 1 { 14 } else { 5 } {
            let f = random_monic(field, degree, &mut rng);
            let factors = factor(field, f.clone(), Method::CantorZassenhaus).unwrap();
            let is_square_free = factors.iter().all(|&(_, times)| times == 1);
            assert_eq!(discriminant(field, &f).unwrap().is_zero(), !is_square_free, "{field:?}");
            if is_square_free {
                assert_eq!(
                    has_odd_factor_count(field, &f),
                    Ok(factors.len() % 2 == 1),
                    "{field:?}"
                );
            }
        }
    }
}

#[test]
fn a_search_that_the_parity_cuts_short_misses_nothing() {
    let field = &field(5, 1, Tuning::default());
    // Three factors at a third of the degree, two at a half, and one.
    for degrees in [&[130, 131, 132][..], &[2, 197, 198], &[140, 260], &[1, 3, 390]] {
        let planted = Vec::from_iter(degrees.iter().map(|&d| find_irreducible(field, d).unwrap()));
        let found = factor(field, product(field, planted.clone()), Method::KaltofenShoup).unwrap();
        assert_eq!(Vec::from_iter(found.into_iter().map(|(g, _)| g)), planted);
    }
}

#[test]
fn planted_roots_and_factors_come_back() {
    let mut rng = Rng::with_seed(3);
    for field in [Tuning::default(), tunings()[1]].into_iter().flat_map(fields) {
        let planted = Vec::from_iter((0..9).map(|_| random_scalar(field.scalars(), &mut rng)));
        let linear =
            from_roots(&field, &Vec::from_iter(planted.iter().flat_map(|root| root.to_vec())));
        let repeated = |(root, multiplicity)| std::iter::repeat_n(root, multiplicity);
        assert_eq!(
            sorted(&field, roots(&field, linear.clone()).unwrap().into_iter().flat_map(repeated)),
            sorted(&field, planted)
        );

        let f = field.mul(&linear, &random_monic(&field, 9, &mut rng));
        let factors = factor(&field, f.clone(), Method::Auto).unwrap();
        assert!(factors.iter().all(|(g, _)| is_irreducible(&field, g.clone()).unwrap()));
        assert_eq!(Ok(&factors), factor(&field, f.clone(), Method::Berlekamp).as_ref());
        assert_eq!(Ok(&factors), factor(&field, f.clone(), Method::KaltofenShoup).as_ref());
        assert_eq!(
            product(
                &field,
                factors.into_iter().flat_map(|(g, times)| std::iter::repeat_n(g, times))
            ),
            f
        );
    }
}

#[test]
fn scanning_finds_what_trying_each_element_does() {
    let mut rng = Rng::with_seed(5);
    for (p, degree, len) in
        [(2, 1, 200), (67, 1, 30), (257, 1, 900), (4099, 1, 1100), (11, 2, 300), (2, 7, 50)]
    {
        let field = field(p, degree, Tuning::default());
        let k = field.scalars();
        let all = Vec::from_iter(
            (0..field.order().to_u32().unwrap()).map(|number| k.numbered(&number.into())),
        );
        for _ in 0..3 {
            // Multiplicities from 1 to past what is found by division, and past p.
            let planted = (0..5)
                .flat_map(|_| all[rng.usize(..all.len())].repeat([1, 2, 3, 20][rng.usize(..4)]))
                .collect::<Vec<_>>();
            let f = field.mul(&from_roots(&field, &planted), &random_monic(&field, len, &mut rng));
            let mut want = Vec::new();
            for a in &all {
                let mut rest = f.clone();
                while field.value(&rest, a).is_zero() {
                    rest = quotient(&field, &rest, &field.linear(&k.neg(a)));
                    want.push(k.number(a));
                }
            }
            let found = roots(&field, f)
                .unwrap()
                .into_iter()
                .flat_map(|(root, times)| std::iter::repeat_n(root, times));
            assert_eq!(sorted(&field, found), want, "{p}^{degree}");
        }
    }
}

#[test]
fn graeffe_transforms_take_most_roots_and_only_roots() {
    // Orders of 2 alone, of small odd primes too, and two words.
    for p in [
        998_244_353u128,
        12_289,
        2_013_265_921,
        2 * 3u128.pow(16) + 1,
        25 * 27 * 49 * (1 << 17) * 13 + 1,
        (3 << 66) + 1,
    ] {
        let field = field(p, 1, Tuning::default());
        let k = field.scalars();
        // Consecutive integers, 0 among them, and a geometric progression.
        let planted = [
            k.counting(150),
            vec![0; k.width()],
            k.powers(&k.small(1009), 40)[k.width()..].to_vec(),
        ]
        .concat();
        let mut rest = from_roots(&field, &planted);
        rest = quotient(&field, &rest, &gcd(&field, rest.clone(), field.derivative(&rest)));
        let whole = rest.clone();
        let found = take_roots(&field, &mut rest, &mut Random::seeded()).unwrap();
        assert!(found.len() > 100, "{p}: {}", found.len());
        assert_eq!(
            field.mul(
                &rest,
                &from_roots(&field, &Vec::from_iter(found.iter().flat_map(|root| root.to_vec())))
            ),
            whole
        );
    }
}

#[test]
fn lifted_factors_multiply_back() {
    let mut rng = Rng::with_seed(4);
    for (p, digits) in
        [(2, 1), (2, 33), (2, 300), (3, 2), (3, 90), (10_007, 7), (10_007, 150), (u64::MAX - 58, 3)]
    {
        let field = field(p, 1, Tuning::default());
        for round in 0..6 {
            // The degree that it is told sets how far it goes in its first ring.
            let lifter = Lifter::new(&field, digits, [1, 40, 1000][round as usize % 3]);
            let ring = lifter.ring();
            // Every other round the leading coefficient is a multiple of p.
            let top = ring.scale(&ring.monomial(41), &ring.scalars().small(p * (round % 2)));
            let f = ring.add(ring.add(random_poly(ring, 40, &mut rng), &ring.monomial(40)), &top);
            let factors = factor(&field, field.convert(ring, &f, |_| ()), Method::Auto).unwrap();
            let power = |(g, times)| product(&field, std::iter::repeat_n(g, times));
            let coprime = Vec::from_iter(factors.into_iter().map(power).skip(round as usize / 4));
            let (lifted, cofactor) = lifter.lift(f.clone(), &coprime).unwrap();
            assert_eq!(
                Vec::from_iter(lifted.iter().map(|g| field.convert(ring, g, |_| ()))),
                coprime
            );
            assert!(lifted.iter().zip(&coprime).all(
                |(g, image)| g.len() == image.len() && ring.scalars().is_one(&ring.leading(g))
            ));
            assert_eq!(product(ring, lifted.into_iter().chain([cofactor])), f);
        }
    }
}
