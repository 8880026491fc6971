//! Roots in Galois rings, against a search, the integer solver and the solver over fields.

mod common;

use common::*;
use ffpoly::{Field, GaloisElement, GaloisPoly, GaloisRing, Poly};
use padic_core::Integer;
use proptest::{collection::vec, prelude::*, sample::select};
use rootsets::{GaloisRootSet, galois_roots, roots_mod_prime_power};

/// Every element, in increasing order.
fn elements(ring: &GaloisRing) -> Vec<GaloisElement> {
    let n = ring.characteristic().to_u32().unwrap();
    let digits = |i: u32| Vec::from_iter((0..ring.degree() as u32).map(|j| i / n.pow(j) % n));
    (0..ring.order().to_u32().unwrap()).map(|i| ring.element_from_coefficients(digits(i))).collect()
}

/// Three coefficients, and a power of p to multiply them by.
type Recipe = ([i32; 3], u32);

fn recipe(depth: u32) -> impl Strategy<Value = Recipe> {
    ([-4..5, -4..5, -4..5], 0..=depth)
}

fn element(ring: &GaloisRing, (coefficients, places): Recipe) -> GaloisElement {
    ring.element_from_coefficients(coefficients) * ring.element(ring.prime()).pow(places).unwrap()
}

fn with_roots(ring: &GaloisRing, roots: impl IntoIterator<Item = GaloisElement>) -> GaloisPoly {
    let linear = |root: GaloisElement| GaloisPoly::new(ring, [-root, ring.one()]).unwrap();
    roots.into_iter().map(linear).fold(GaloisPoly::one(ring), |f, g| f * g)
}

fn solve(ring: &GaloisRing, text: &str) -> GaloisRootSet {
    galois_roots(&GaloisPoly::parse(ring, text).unwrap()).unwrap()
}

/// Checks the members, and that no class could be wider.
fn assert_matches_a_search(f: &GaloisPoly) {
    let (roots, all) = (galois_roots(f).unwrap(), elements(f.ring()));
    let is_root = Vec::from_iter(f.evaluate_many(&all).unwrap().iter().map(|y| y.is_zero()));
    let (mut found, mut others) = (Vec::new(), Vec::new());
    for (x, is_root) in all.into_iter().zip(is_root) {
        assert_eq!(roots.contains(&x), is_root, "{x} for {f:?}");
        if is_root { &mut found } else { &mut others }.push(x);
    }
    assert_eq!(roots.iter().collect::<Vec<_>>(), found, "{f:?}");
    assert_eq!((roots.count(), roots.is_empty()), (found.len().into(), found.is_empty()));
    for class in roots.classes().iter().filter(|class| class.exponent() > 0) {
        let shared = |x: &GaloisElement| (x - class.residue()).valuation().finite().unwrap() as u64;
        assert!(others.iter().any(|x| shared(x) + 1 == class.exponent()), "{class} for {f:?}");
        assert!(class.contains(class.residue()));
        assert!(others.iter().take(20).all(|x| !class.contains(x)));
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn small_rings_match_a_search(
        (p, k, m) in select(vec![(2, 2, 2), (2, 3, 3), (3, 2, 2), (2, 5, 2), (3, 3, 2)]),
        roots in vec(recipe(2), 0..9), factor in vec(recipe(2), 1..4), noise in vec(recipe(6), 0..3),
    ) {
        let ring = GaloisRing::new(p, k, m).unwrap();
        let poly = |list: Vec<Recipe>| {
            GaloisPoly::new(&ring, list.into_iter().map(|c| element(&ring, c))).unwrap()
        };
        let f = with_roots(&ring, roots.into_iter().map(|r| element(&ring, r) + ring.generator()));
        assert_matches_a_search(&(f * poly(factor) + poly(noise)));
    }

    #[test]
    fn degree_one_matches_the_integers((p, f) in clustered(25), k in 1..200u64) {
        let ring = GaloisRing::new(p, k, 1).unwrap();
        let found = galois_roots(&GaloisPoly::from_int_poly(&ring, &f).unwrap()).unwrap();
        let wanted = roots_mod_prime_power(&f, &modulus(p, k)).unwrap();
        prop_assert_eq!((found.to_string(), found.count()), (wanted.to_string(), wanted.count()));
        prop_assert!(found.iter().map(|x| x.coefficients().remove(0)).take(9).eq(wanted.iter().take(9)));
    }

    #[test]
    fn precision_one_matches_the_field(
        (p, m) in select(vec![(2u64, 8), (3, 5), (101, 2), ((1 << 61) - 1, 3)]), f in vec(recipe(0), 2..12),
    ) {
        let field = Field::extension(p, m).unwrap();
        let ring = GaloisRing::from_field(&field, 1).unwrap();
        let f = Vec::from_iter(f.into_iter().map(|c| element(&ring, c)));
        let wanted = Poly::new(&field, f.iter().map(GaloisElement::reduction)).unwrap().roots().unwrap();
        let found = galois_roots(&GaloisPoly::new(&ring, f).unwrap()).unwrap();
        prop_assert!(found.iter().map(|x| x.reduction()).eq(wanted.into_iter().map(|(root, _)| root)));
    }
}

#[test]
fn whole_families_of_classes_merge() {
    for (p, k, m) in [(2, 2, 2), (2, 3, 3), (3, 2, 2), (2, 4, 2)] {
        let ring = GaloisRing::new(p, k, m).unwrap();
        for text in ["0", "1", "p", "x^q - x", "(x^q - x)^2", "p(x^q - x)^3", "x^q - p^(q - 1) x"] {
            let text = text.replace('q', &format!("({p}^{m})")).replace('p', &format!("({p})"));
            assert_matches_a_search(&GaloisPoly::parse(&ring, &text).unwrap());
        }
    }
}

#[test]
fn a_root_of_high_multiplicity_has_its_share_of_the_digits() {
    for (p, k, multiplicity) in [(2u64, 20_000, 64), (3, 5000, 7), ((1 << 61) - 1, 90, 40)] {
        let ring = GaloisRing::new(p, k, 2).unwrap();
        let roots = solve(&ring, &format!("(x - t/7 - 1/5)^{multiplicity}"));
        let exponent = k.div_ceil(multiplicity);
        assert_eq!(roots.count(), power(p, 2 * (k - exponent)));
        assert!(roots.contains(&ring.parse_element("t/7 + 1/5").unwrap()));
    }
}

#[test]
fn many_roots_and_many_clusters_are_all_found() {
    let ring = GaloisRing::new(2, 14, 8).unwrap();
    let simple = solve(&ring, "(x + t)^255 - 1");
    assert_eq!(simple.count(), 255);
    assert!(simple.iter().all(|x| (x + ring.generator()).pow(255) == Ok(ring.one())));

    // Each simple root ω of the first factor has a partner that shares five digits with it.
    let pairs = solve(&ring, "((x + t)^255 - 1)((x + t + 32)^255 - 1)");
    assert_eq!(pairs.count(), Integer::from(510) << (8 * 5));
    for x in &simple {
        assert!(pairs.contains(&x) && pairs.contains(&(x - ring.element(32))));
    }
}

#[test]
fn integer_coefficients_change_nothing() {
    for (p, m) in [(2, 12), (3, 6), (101, 2), (101, 9)] {
        let ring = GaloisRing::new(p, 30, m).unwrap();
        let text = "x^2 (x^2 + 2)^3 (x - 3)(x^12 + x + 1)(x^35 - 1) + 6^20";
        let (plain, moved) = (solve(&ring, text), solve(&ring, &text.replace('x', "(x + t)")));
        assert!(!plain.is_empty() && plain.count() == moved.count());
        for class in moved.classes() {
            assert!(plain.contains(&(class.residue() + ring.generator())));
        }
    }
}

#[test]
fn an_element_of_another_ring_is_no_member() {
    let roots = solve(&GaloisRing::new(2, 3, 2).unwrap(), "x");
    let stranger = GaloisRing::new(2, 4, 2).unwrap().zero();
    assert!(roots.contains(&roots.ring().zero()));
    assert!(!roots.contains(&stranger) && !roots.classes()[0].contains(&stranger));
}
