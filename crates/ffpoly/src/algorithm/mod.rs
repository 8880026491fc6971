//! The algorithms, each written once over a [`PolyRing`](crate::ring::PolyRing).

pub mod berlekamp;
pub mod composition;
pub mod distinct_degree;
pub mod division;
pub mod equal_degree;
pub mod factor;
pub mod frobenius;
pub mod gcd;
pub mod hensel;
pub mod irreducible;
pub mod modulus;
pub mod multipoint;
pub mod order;
pub mod roots;
pub mod shift;
pub mod square_free;
pub mod square_root;
#[cfg(test)]
mod tests;

/// The source of the choices of Las Vegas algorithms: seeded, so that every run is the same.
pub fn seeded() -> fastrand::Rng {
    fastrand::Rng::with_seed(0x5eed)
}
