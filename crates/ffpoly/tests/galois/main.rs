//! Galois rings against plain integer arithmetic, brute force, fields and residue rings.

mod conjugates;
mod elements;
mod polynomials;
mod refusals;

use fastrand::Rng;
use ffpoly::{GaloisElement, GaloisRing, IntPoly, Integer, rug::integer::Order};

const P61: u128 = (1 << 61) - 1;
const P89: u128 = (1 << 89) - 1;

fn number(rng: &mut Rng, bound: &Integer) -> Integer {
    let words = Vec::from_iter((0..=bound.significant_bits() / 64 + 1).map(|_| rng.u64(..)));
    Integer::from_digits(&words, Order::Lsf) % bound
}

fn random(rng: &mut Rng, ring: &GaloisRing) -> GaloisElement {
    let coefficients = (0..ring.degree()).map(|_| number(rng, ring.characteristic()));
    ring.element_from_coefficients(Vec::from_iter(coefficients))
}

/// A ring with the same residue field, whose modulus is dense, long and of both signs.
fn with_dense_modulus(rng: &mut Rng, ring: &GaloisRing) -> GaloisRing {
    let (p, n) = (ring.prime().value(), ring.characteristic());
    let noise = Vec::from_iter((0..ring.degree()).map(|_| (number(rng, n) * 2 - n) * p));
    let modulus = ring.modulus() + IntPoly::from_coefficients::<Integer>(noise);
    GaloisRing::with_modulus(p, ring.precision(), &modulus).unwrap()
}

/// Every form of element, and every method of the norm and of Teichmüller's lift.
fn rings() -> Vec<GaloisRing> {
    #[rustfmt::skip]
    let sizes: &[(u128, u64, usize)] = &[
        (2, 1, 1), (2, 2, 1), (2, 200, 1), (3, 1, 1), (7, 30, 1), (P89, 3, 1),
        (2, 1, 5), (2, 1, 70), (2, 1, 131), (3, 1, 4), (3, 1, 20), (P61, 1, 3),
        (2, 2, 2), (2, 2, 19), (2, 3, 24), (2, 9, 6), (2, 33, 3), (2, 63, 7), (2, 64, 4), (2, 64, 8),
        (2, 65, 2), (2, 100, 5), (2, 128, 8), (2, 129, 3), (2, 700, 4), (2, 64, 9), (2, 30, 31),
        (2, 85, 47), (2, 300, 23), (2, 400, 17),
        (3, 2, 2), (3, 3, 7), (3, 19, 5), (3, 40, 6), (3, 41, 3), (3, 80, 8), (3, 200, 5), (3, 1100, 2),
        (3, 25, 23), (3, 50, 19), (5, 7, 18), (7, 100, 31), (101, 9, 17), (65537, 4, 2), (65537, 12, 9),
        (P61, 2, 4), (P61, 9, 3), (P61, 12, 17), (P89, 2, 2), (P89, 7, 5),
        (2, 4000, 7), (3, 1000, 9), (3, 1000, 11), (2, 120, 37), (2, 130, 64), (3, 75, 33), (2, 20, 67),
    ];
    let mut rng = Rng::with_seed(1);
    let both = |&(p, k, m): &(u128, u64, usize)| {
        let ring = GaloisRing::new(p, k, m).unwrap();
        [with_dense_modulus(&mut rng, &ring), ring]
    };
    sizes.iter().flat_map(both).collect()
}

/// GR(4, 2), GR(8, 3) and GR(9, 2), each with all its elements.
fn small_rings() -> impl Iterator<Item = (GaloisRing, Vec<GaloisElement>)> {
    [(2, 2, "t^2 + t + 1"), (2, 3, "t^3 + 6t^2 + 5t - 1"), (3, 2, "t^2 + 4t + 8")].into_iter().map(
        |(p, k, modulus)| {
            let ring = GaloisRing::with_modulus(p, k, &modulus.parse().unwrap()).unwrap();
            let (n, m) = (ring.characteristic().to_u32().unwrap(), ring.degree() as u32);
            let digits = |i: u32| Vec::from_iter((0..m).map(|j| i / n.pow(j) % n));
            let all = (0..n.pow(m)).map(|i| ring.element_from_coefficients(digits(i))).collect();
            (ring, all)
        },
    )
}
