//! Splits the cyclotomic ring (Z/p^k)\[x\]/Φ_n into slots, and puts it together again.
//!
//! Modulo p^k, Φ_n has φ(n)/m factors of degree m, the order of p modulo n. So the ring is a product
//! of that many copies of GR(p^k, m), and homomorphic encryption computes in all of them at once.

use primepower::{GaloisElement, GaloisPoly, GaloisRing, IntPoly, Result};

const P: usize = 2;
const K: u64 = 16;
/// A prime, so that Φ_n is the sum of the powers of x below x^n.
const N: usize = 127;

struct Slots {
    /// GR(p^k, m), whose generator ζ is a root of Φ_n.
    ring: GaloisRing,
    /// One ζ^j for each factor of Φ_n. The other roots are their conjugates.
    roots: Vec<GaloisElement>,
}

impl Slots {
    fn new(cyclotomic: &IntPoly) -> Result<Self> {
        let f = GaloisPoly::from_int_poly(&GaloisRing::new(P, K, 1)?, cyclotomic)?;
        let (lifted, _) = f.lift_factors([&f.reduction().factor()?.factors()[0].0])?;
        let ring = GaloisRing::with_modulus(P, K, &over_integers(&lifted[0]))?;

        let is_least_of_orbit = |&j: &usize| {
            std::iter::successors(Some(j), |i| Some(i * P % N)).take(ring.degree()).all(|i| i >= j)
        };
        let roots = (1..N).filter(is_least_of_orbit).map(|j| ring.generator().pow(j));
        Ok(Self { roots: roots.collect::<Result<_, _>>()?, ring })
    }

    fn split(&self, f: &GaloisPoly) -> Result<Vec<GaloisElement>> {
        Ok(f.evaluate_many(&self.roots)?)
    }

    /// A polynomial over Z/p^k has conjugate values at conjugate points.
    fn join(&self, slots: &[GaloisElement]) -> Result<GaloisPoly> {
        let mut points = Vec::new();
        for (root, slot) in self.roots.iter().zip(slots) {
            for steps in 0..self.ring.degree() as i64 {
                points.push((root.frobenius_power(steps)?, slot.frobenius_power(steps)?));
            }
        }
        Ok(GaloisPoly::interpolate(&self.ring, points)?)
    }
}

/// A polynomial whose coefficients lie in Z/p^k.
fn over_integers(f: &GaloisPoly) -> IntPoly {
    assert!(f.coefficients().all(|c| c.coefficients()[1..].iter().all(|c| *c == 0)));
    IntPoly::from_coefficients(Vec::from_iter(f.coefficients().map(|c| c.coefficients().remove(0))))
}

fn main() -> Result<()> {
    let cyclotomic = IntPoly::from_coefficients([1; N]);
    let slots = Slots::new(&cyclotomic)?;
    let (ring, count) = (&slots.ring, slots.roots.len());
    println!("{count} slots, each {ring}");

    let numbers = Vec::from_iter((1..=count).map(|i| ring.element(i)));
    let packed = slots.join(&numbers)?;
    println!("the numbers 1 to {count} are packed in {}", over_integers(&packed));
    assert_eq!(slots.split(&packed)?, numbers);

    // One power of the polynomial cubes every slot.
    let cubed = packed.pow_mod(3, &GaloisPoly::from_int_poly(ring, &cyclotomic)?)?;
    let cubes = slots.split(&cubed)?;
    println!("its cube holds {}", Vec::from_iter(cubes.iter().map(|a| a.to_string())).join(", "));
    assert!(cubes.iter().zip(1u32..).all(|(cube, i)| *cube == ring.element(i.pow(3))));
    assert_eq!(slots.join(&cubes)?, cubed);
    Ok(())
}
