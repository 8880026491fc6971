//! The arithmetic of elements, and their digits.

use std::hint::black_box;

use fastrand::Rng;
use ffpoly::{
    Field, GaloisElement, GaloisRing, Integer, ResidueRing,
    internal::galois::{engine, level, value},
    padic_core::{
        Valuation,
        internal::ring::{LocalRing, Ring},
    },
    rug::ops::Pow,
};

use crate::{P61, number, random, rings, small_rings, with_dense_modulus};

fn schoolbook(a: &GaloisElement, b: &GaloisElement) -> Vec<Integer> {
    let (m, n, f) = (a.ring().degree(), a.ring().characteristic(), a.ring().modulus());
    let (mut product, b) = (vec![Integer::new(); 2 * m], b.coefficients());
    for (i, a) in a.coefficients().iter().enumerate() {
        b.iter().enumerate().for_each(|(j, b)| product[i + j] += a * b);
    }
    for shift in (0..m).rev() {
        let top = product.pop().unwrap() % n;
        (0..m).for_each(|i| product[shift + i] -= &top * f.coefficient(i));
    }
    product.into_iter().map(|c| c.modulo(n)).collect()
}

#[test]
fn arithmetic_is_that_of_integer_polynomials() {
    let mut rng = Rng::with_seed(2);
    for ring in rings() {
        let greatest = ring.element_from_coefficients(vec![-1; ring.degree()]);
        let samples = [random(&mut rng, &ring), random(&mut rng, &ring), greatest, ring.zero()];
        for (a, b) in samples.iter().zip(&samples).chain(samples.iter().zip(&samples[1..])) {
            assert_eq!((a * b).coefficients(), schoolbook(a, b), "{ring}");
            let sums = a.coefficients().into_iter().zip(b.coefficients()).map(|(a, b)| a + b);
            assert_eq!(a + b, ring.element_from_coefficients(Vec::from_iter(sums)), "{ring}");
            assert_eq!(a - b + b, -(-a), "{ring}");
            assert_eq!(a.pow(5).unwrap(), a * a * a * a * a, "{ring}");
            assert_eq!(a.is_unit(), !a.reduction().is_zero(), "{ring}");
            assert_eq!(a.inverse().ok().map(|x| x * a), a.is_unit().then(|| ring.one()), "{ring}");
        }
        let modulus = Vec::from_iter(ring.modulus().coefficients().unwrap().into_iter().cloned());
        assert!(ring.element_from_coefficients(modulus).is_zero(), "{ring}");
    }
}

#[test]
fn small_moduli_of_both_signs_fold_up_to_their_limit() {
    let moduli =
        ["t^3 + 5t^2 - 6t + 1", "t^3 - 9999t^2 + 2t + 1", "t^3 - 999999t^2 - t + 1", "t^2 + 1"];
    for (modulus, k) in moduli.iter().flat_map(|f| [121, 161, 323, 400, 1100].map(|k| (f, k))) {
        let ring = GaloisRing::with_modulus(3, k, &modulus.parse().unwrap()).unwrap();
        let a = ring.element_from_coefficients(vec![-1; ring.degree()]);
        let b = random(&mut Rng::with_seed(k), &ring);
        for (a, b) in [(&a, &a), (&a, &b), (&b, &b)] {
            assert_eq!((a * b).coefficients(), schoolbook(a, b), "{ring}");
        }
    }
}

#[test]
fn digits_are_those_of_the_coefficients() {
    let mut rng = Rng::with_seed(3);
    for ring in rings() {
        let (p, k, a) = (ring.prime(), ring.precision(), random(&mut rng, &ring));
        assert_eq!(ring.lift(&a.reduction()).unwrap().with_precision(1), a.with_precision(1));
        assert_eq!(a.reduction(), ring.residue_field().element_from_coefficients(a.coefficients()));
        for other in [1, k / 2 + 1, k + 1, 2 * k + 70] {
            let moved = a.with_precision(other).unwrap();
            assert_eq!(moved, moved.ring().element_from_coefficients(a.coefficients()), "{ring}");
            for places in [1, rng.u64(0..k), k, other] {
                let (power, signed) = (p.value().clone().pow(places as u32), places as i64);
                let shifted = |places| level(moved.ring()).shifted(level(&ring), value(&a), places);
                let each = |change: &dyn Fn(Integer) -> Integer| {
                    level(moved.ring())
                        .element(&Vec::from_iter(a.coefficients().into_iter().map(change)))
                };
                assert_eq!(shifted(signed), each(&|c| c * &power), "{ring}");
                assert_eq!(shifted(-signed), each(&|c| c / &power), "{ring}");
            }
        }
        let places = rng.u64(0..k);
        let multiple = &a * ring.element(p.value().clone().pow(places as u32));
        let least = multiple.coefficients().iter().map(|c| p.valuation(c)).min();
        assert_eq!(Some(multiple.valuation()), least, "{ring}");
        assert_eq!(multiple.divide_by_p(places), a.with_precision(k - places), "{ring}");
    }
}

#[test]
fn small_rings_by_brute_force() {
    for (ring, all) in small_rings() {
        let p = ring.element(ring.prime().value());
        assert_eq!(ring.order(), all.len());
        for (i, a) in all.iter().enumerate() {
            let inverse = all.iter().find(|b| a * *b == ring.one());
            assert_eq!(a.inverse().ok().as_ref(), inverse);
            for b in all.iter().skip(i % 16).step_by(if all.len() > 100 { 64 } else { 1 }) {
                assert_eq!((a * b).coefficients(), schoolbook(a, b));
            }
            let kills = |e: &u64| (a * p.pow(*e).unwrap()).is_zero();
            let valuation = ring.precision() - (0..).find(kills).unwrap();
            let finite = Valuation::Finite(valuation as i64);
            assert_eq!(a.valuation(), if a.is_zero() { Valuation::Infinite } else { finite });
            let powers = std::iter::successors(Some(ring.one()), |power| Some(power * a));
            for (exponent, power) in powers.enumerate().take(70).filter(|(e, _)| e % 28 < 4) {
                assert_eq!(a.pow(exponent).unwrap(), power);
            }
            assert_eq!(a.pow(-3).ok(), inverse.map(|b| b * b * b));
        }
    }
}

#[test]
fn one_digit_is_a_field_and_degree_one_is_a_residue_ring() {
    let mut rng = Rng::with_seed(4);
    for (p, size) in [(2, 8), (2, 150), (3, 5), (5, 30), (P61, 3)] {
        let field = Field::extension(p, size).unwrap();
        let ring = GaloisRing::from_field(&field, 1).unwrap();
        let (a, b) = (random(&mut rng, &ring), random(&mut rng, &ring));
        assert_eq!(a.checked_div(&b).unwrap().reduction(), a.reduction() / b.reduction());
        assert_eq!(a.frobenius().unwrap().reduction(), a.reduction().pow(p).unwrap());

        let ring = GaloisRing::new(p, size as u64, 1).unwrap();
        let residues = ResidueRing::new(ring.characteristic()).unwrap();
        let (a, b) = (number(&mut rng, &ring.order()), number(&mut rng, &ring.order()) * p + 1u32);
        let quotient = residues.element(&a).pow(&b).unwrap() / residues.element(&b);
        let found = ring.element(&a).pow(&b).unwrap() / ring.element(&b);
        assert_eq!(found.coefficients(), [quotient.to_integer()]);
    }
}

#[test]
fn the_local_ring_computes_on_plain_coefficients() {
    let mut rng = Rng::with_seed(5);
    for ring in rings().into_iter().step_by(3) {
        let (local, level) = (engine(&ring), level(&ring));
        let quotient = local.modulo(ring.precision()).unwrap();
        let plain = |a: &GaloisElement| level.coordinates(value(a));
        let (a, b) = (random(&mut rng, &ring), random(&mut rng, &ring));
        let (x, y) = (plain(&a), plain(&b));
        assert_eq!(quotient.horner(&[x.clone(), y.clone()], &x), plain(&(&a + &b * &a)));
        assert_eq!(quotient.dot([(&x, &y), (&y, &y)].into_iter()), plain(&((&a + &b) * &b)));
        assert_eq!(local.reduce(x.clone().map(|c| -c), &quotient), plain(&-&a));
        assert_eq!(local.residue(&x), a.reduction().to_integer());
        assert_eq!(local.lift(local.residue(&x)), plain(&ring.lift(&a.reduction()).unwrap()));
        assert_eq!(local.shift_down(local.shift_up(x.clone(), 3), 3), x);
        let sum =
            level.combination(&[3.into(), (-1).into()], &[value(&a).clone(), value(&b).clone()]);
        assert_eq!(&sum, value(&(&a * ring.element(3) - &b)));
    }
}

#[test]
fn text_is_read_back() {
    let mut rng = Rng::with_seed(6);
    for ring in rings() {
        let a = random(&mut rng, &ring);
        assert_eq!(ring.parse_element(&a.to_string()).as_ref(), Ok(&a));
        assert_eq!(ring.parse_element_named(&a.to_string_named("theta"), "theta"), Ok(a));
    }
    let ring = GaloisRing::with_modulus(2, 4, &"t^2 - t + 1".parse().unwrap()).unwrap();
    for text in ["Mod(Mod(3, 16)*y + 1, y^2 + 15*y + 1)", "0x13*a + 17", "3t^(6*10^50 + 1) - t^3"] {
        assert_eq!(ring.parse_element(text).unwrap().coefficients(), [1, 3], "{text}");
    }
}

#[test]
fn arithmetic_on_four_words_does_not_allocate() {
    let mut rng = Rng::with_seed(15);
    for (p, k, m) in [(2, 64, 4), (2, 128, 2), (3, 40, 3), (2, 32, 4)] {
        let ring = with_dense_modulus(&mut rng, &GaloisRing::new(p, k, m).unwrap());
        let (a, b) = (random(&mut rng, &ring), random(&mut rng, &ring));
        let allocations = |work: &dyn Fn()| allocation_counter::measure(work).count_total;
        assert_eq!(allocations(&|| drop(black_box(&a * &b + &a - &b))), 0, "{ring}");
        assert!(allocations(&|| drop(black_box(a.coefficients()))) > 0, "the counter counts");
    }
}
