//! Polynomials over Galois rings, against the arithmetic of their coefficients.

use fastrand::Rng;
use ffpoly::{GaloisElement, GaloisPoly, GaloisRing, Poly};

use crate::{random, rings, small_rings};

fn random_poly(rng: &mut Rng, ring: &GaloisRing, len: usize) -> GaloisPoly {
    GaloisPoly::new(ring, (0..len).map(|_| random(rng, ring))).unwrap()
}

fn horner(f: &GaloisPoly, x: &GaloisElement) -> GaloisElement {
    f.coefficients().rfold(f.ring().zero(), |value, c| value * x + c)
}

/// The rings, each with a length that is past the thresholds if its elements are short.
fn rings_and_lengths() -> impl Iterator<Item = (GaloisRing, usize)> {
    rings().into_iter().map(|ring| {
        let words = ring.degree() * ring.characteristic().significant_bits().div_ceil(64) as usize;
        (ring, (400 / words).clamp(7, 70))
    })
}

#[test]
fn products_and_quotients() {
    let mut rng = Rng::with_seed(12);
    for (ring, len) in rings_and_lengths() {
        let [f, g, h] = [len, len, len - 1].map(|len| random_poly(&mut rng, &ring, len));
        let (product, i) = (&f * &g, rng.usize(0..len));
        let terms = (0..=i).map(|j| f.coefficient(j) * g.coefficient(i - j));
        assert_eq!(product.coefficient(i), terms.fold(ring.zero(), |sum, c| sum + c), "{ring}");
        let x = random(&mut rng, &ring);
        assert_eq!(product.evaluate(&x), Ok(horner(&f, &x) * horner(&g, &x)), "{ring}");
        assert_eq!(f.taylor_shift(&x).unwrap().evaluate(1), f.evaluate(x + ring.one()), "{ring}");
        if g.degree() == Some(len - 1) {
            let wanted = g.leading_coefficient().is_unit().then(|| (f.clone(), h.clone()));
            assert_eq!((product + &h).div_rem(&g).ok(), wanted, "{ring}");
        }
        let short = random_poly(&mut rng, &ring, 3);
        assert_eq!(GaloisPoly::parse(&ring, &short.to_string()).as_ref(), Ok(&short));
        let named = short.to_string_named("t", "x");
        assert_eq!(GaloisPoly::parse_named(&ring, &named, "t", Some("x")), Ok(short));
    }
}

#[test]
fn interpolation_undoes_evaluation() {
    let mut rng = Rng::with_seed(13);
    for (ring, len) in rings_and_lengths().step_by(3) {
        let (field, p) = (ring.residue_field(), ring.element(ring.prime().value()));
        let len = field.order().to_usize().map_or(len, |q| q.min(len));
        let point = |i| ring.lift(&field.element(i)).unwrap() + random(&mut rng, &ring) * &p;
        let points = Vec::from_iter((0..len).map(point));
        let f = random_poly(&mut rng, &ring, len);
        let values = f.evaluate_many(&points).unwrap();
        assert_eq!(values[len / 2], horner(&f, &points[len / 2]), "{ring}");
        assert_eq!(GaloisPoly::interpolate(&ring, points.iter().zip(values)), Ok(f), "{ring}");
    }
}

#[test]
fn lifted_factors_multiply_back() {
    let mut rng = Rng::with_seed(14);
    for ring in rings().into_iter().filter(|ring| ring.residue_field().order() < 1u64 << 40) {
        let multiple = random_poly(&mut rng, &ring, 9).scale(ring.prime().value()).unwrap();
        let base = random_poly(&mut rng, &ring, 5) * GaloisPoly::parse(&ring, "x^2").unwrap();
        let whole = base + GaloisPoly::parse(&ring, "x^8").unwrap();
        let factorization = whole.reduction().factor().unwrap();
        let powers =
            Vec::from_iter(factorization.factors().iter().map(|(g, e)| g.pow(*e).unwrap()));
        let top_heavy = &whole + multiple * GaloisPoly::parse(&ring, "x^2").unwrap();
        for (f, chosen) in
            [(&whole, &powers[..]), (&top_heavy, &powers), (&top_heavy, &powers[1..])]
        {
            let (lifted, cofactor) = f.lift_factors(chosen).unwrap();
            assert_eq!(Vec::from_iter(lifted.iter().map(GaloisPoly::reduction)), chosen, "{ring}");
            assert!(lifted.iter().all(|g| g.leading_coefficient() == ring.one()), "{ring}");
            assert_eq!(&lifted.iter().fold(cofactor, |product, g| product * g), f, "{ring}");
        }
    }
}

#[test]
fn the_factors_of_x_to_the_q_minus_x_have_the_teichmuller_lifts_as_roots() {
    for (ring, _) in small_rings() {
        let field = ring.residue_field();
        let f = GaloisPoly::parse(&ring, &format!("x^{} - x", field.order())).unwrap();
        let roots =
            Vec::from_iter(f.reduction().roots().unwrap().into_iter().map(|(root, _)| root));
        let mut factors =
            Vec::from_iter(roots.iter().map(|a| Poly::from_roots(field, [a]).unwrap()));
        factors.push(Poly::one(field));
        let (lifted, cofactor) = f.lift_factors(&factors).unwrap();
        assert_eq!([&cofactor, &lifted[roots.len()]], [&GaloisPoly::one(&ring); 2]);
        for (g, root) in lifted.iter().zip(&roots) {
            assert_eq!(Ok(-g.coefficient(0)), ring.lift(root).unwrap().teichmuller());
        }
    }
}
