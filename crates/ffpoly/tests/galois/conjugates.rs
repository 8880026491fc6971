//! Frobenius's map, traces, norms and Teichmüller lifts, against their definitions.

use fastrand::Rng;
use ffpoly::{GaloisElement, GaloisPoly, GaloisRing, Integer, padic_core::Padic};

use crate::{random, rings, small_rings};

fn conjugates(a: &GaloisElement) -> Vec<GaloisElement> {
    let all = std::iter::successors(Some(a.clone()), |a| a.frobenius().ok());
    all.take(a.ring().degree()).collect()
}

fn check_trace_and_norm(a: &GaloisElement) {
    let (ring, all) = (a.ring(), conjugates(a));
    let constant = |a: GaloisElement| {
        assert!(a.coefficients()[1..].iter().all(Integer::is_zero), "{ring}");
        a.coefficients().swap_remove(0)
    };
    assert_eq!(a.trace(), constant(all.iter().fold(ring.zero(), |sum, b| sum + b)), "{ring}");
    let norm = constant(all.iter().fold(ring.one(), |product, b| product * b));
    assert_eq!(a.norm().unwrap(), norm, "{ring}");
}

#[test]
fn frobenius_substitutes_the_root_above_the_pth_power() {
    let mut rng = Rng::with_seed(7);
    for ring in rings() {
        let (t, a) = (ring.generator(), random(&mut rng, &ring));
        let image = t.frobenius().unwrap();
        let modulus = GaloisPoly::from_int_poly(&ring, &ring.modulus()).unwrap();
        assert!(modulus.evaluate(&image).unwrap().is_zero(), "{ring}");
        assert_eq!(image.reduction(), t.reduction().pow(ring.prime().value()).unwrap(), "{ring}");
        let substituted = GaloisPoly::new(&ring, a.coefficients()).unwrap().evaluate(&image);
        assert_eq!(a.frobenius(), substituted, "{ring}");

        let all = conjugates(&a);
        for steps in [rng.i64(..), -1, i64::MIN] {
            let wanted = &all[steps.rem_euclid(all.len() as i64) as usize];
            assert_eq!(a.frobenius_power(steps).as_ref(), Ok(wanted), "{ring}");
        }
    }
}

#[test]
fn more_maps_than_a_ring_keeps() {
    let a = random(&mut Rng::with_seed(8), &GaloisRing::new(2, 5, 17).unwrap());
    for (conjugate, steps) in conjugates(&a).iter().cycle().zip(0..40) {
        assert_eq!(a.frobenius_power(steps).as_ref(), Ok(conjugate));
    }
}

#[test]
fn traces_and_norms_are_sums_and_products_of_conjugates() {
    let mut rng = Rng::with_seed(9);
    for ring in rings() {
        let (p, a) = (ring.element(ring.prime().value()), random(&mut rng, &ring));
        [&a * &p, &a * &p + ring.one(), -ring.one(), a].iter().for_each(check_trace_and_norm);
    }
}

#[test]
fn teichmuller_lifts_are_fixed_by_the_power_q() {
    let mut rng = Rng::with_seed(10);
    for ring in rings() {
        let a = random(&mut rng, &ring);
        let lift = a.teichmuller().unwrap();
        assert_eq!(lift.reduction(), a.reduction(), "{ring}");
        assert_eq!(lift.pow(ring.prime().value()), lift.frobenius(), "{ring}");

        let k = ring.precision();
        let in_q_p = Padic::new(5, ring.prime(), k as i64).unwrap().teichmuller().unwrap();
        assert_eq!(ring.element(5).teichmuller(), Ok(ring.element(in_q_p.residue(k).unwrap())));
    }
}

#[test]
fn teichmuller_digits_sum_to_the_element() {
    let mut rng = Rng::with_seed(11);
    for ring in rings().into_iter().filter(|ring| ring.order().significant_bits() < 1200) {
        let (p, a) = (ring.element(ring.prime().value()), random(&mut rng, &ring));
        let digits = a.teichmuller_digits().unwrap();
        let lifts = digits.iter().map(|digit| ring.lift(digit).unwrap().teichmuller().unwrap());
        assert_eq!(lifts.rfold(ring.zero(), |sum, lift| sum * &p + lift), a, "{ring}");
        assert_eq!(digits.len() as u64, ring.precision());
        assert_eq!(ring.element_from_teichmuller_digits(digits.iter().cycle()), Ok(a), "{ring}");
    }
}

#[test]
fn small_rings_by_brute_force() {
    for (ring, all) in small_rings() {
        let q = ring.residue_field().order().to_usize().unwrap();
        let is_fixed = |a: &&GaloisElement| (1..q).fold((*a).clone(), |b, _| b * *a) == **a;
        let fixed = Vec::from_iter(all.iter().filter(is_fixed));
        assert_eq!(fixed.len(), q);
        for a in &all {
            let lift = fixed.iter().find(|lift| lift.reduction() == a.reduction());
            assert_eq!(a.teichmuller().ok().as_ref(), lift.copied());
            // Frobenius's map raises each digit to the power p.
            let digits = a.teichmuller_digits().unwrap();
            let raised = digits.iter().map(|digit| digit.pow(ring.prime().value()).unwrap());
            assert_eq!(a.frobenius(), ring.element_from_teichmuller_digits(raised));
            check_trace_and_norm(a);
        }
    }
}
