//! Shamir's secret sharing over Z/2^64, with a product of two secrets computed on their shares.
//!
//! Interpolation needs points whose differences are units, and Z/2^64 has only two such points. The
//! Galois ring GR(2^64, 4) has sixteen: one above each element of GF(16).

use std::hash::{BuildHasher, RandomState};

use primepower::{GaloisElement, GaloisPoly, GaloisRing, Result};

const PARTIES: u32 = 7;
/// So many parties together learn nothing.
const THRESHOLD: usize = 3;

/// A party's point, and the value there.
type Share = (GaloisElement, GaloisElement);

fn main() -> Result<()> {
    let ring = GaloisRing::new(2, 64, 4)?;
    let points = (1..=PARTIES).map(|party| ring.lift(&ring.residue_field().element(party)));
    let points = points.collect::<Result<Vec<_>, _>>()?;

    let (a, b) = (0xdead_beef_0123_4567, 0xfeed_face_89ab_cdef);
    let (of_a, of_b) = (share(&ring, a, &points)?, share(&ring, b, &points)?);
    for (point, value) in &of_a {
        println!("the party at {point} holds {value}");
    }
    assert_eq!(open(&ring, &of_a[..THRESHOLD + 1])?, a);
    assert_eq!(open(&ring, &of_a[THRESHOLD..])?, a);

    // Each party multiplies its own two shares. The degree doubles, so opening takes all seven.
    let products = of_a.iter().zip(&of_b).map(|((point, a), (_, b))| (point.clone(), a * b));
    let product = open(&ring, &Vec::from_iter(products))?;
    assert_eq!(product, a.wrapping_mul(b));
    println!("{a:#x} * {b:#x} = {product:#x} (mod 2^64)");
    Ok(())
}

/// The values of a random polynomial whose constant term is the secret.
fn share(ring: &GaloisRing, secret: u64, points: &[GaloisElement]) -> Result<Vec<Share>> {
    // A real dealer needs a cryptographic generator here, and arithmetic in constant time.
    let random_word = |_| RandomState::new().hash_one(());
    let random =
        || ring.element_from_coefficients(Vec::from_iter((0..ring.degree()).map(random_word)));
    let masks = std::iter::repeat_with(random).take(THRESHOLD);
    let f = GaloisPoly::new(ring, [ring.element(secret)].into_iter().chain(masks))?;
    Ok(points.iter().cloned().zip(f.evaluate_many(points)?).collect())
}

fn open(ring: &GaloisRing, shares: &[Share]) -> Result<u64> {
    let secret = GaloisPoly::interpolate(ring, shares.iter().cloned())?.coefficient(0);
    Ok(secret.coefficients()[0].to_u64_wrapping())
}
