//! Moves a row's parameters at random, to other work of the same kind.

use primepower::{Field, Integer, Poly, Prime, Result};

use super::{inputs::Input, local::Local};
use crate::{Rng, below};

/// A size up to this names the kind of work, as for cubics or GF(p²), and stays.
const LARGEST_FIXED_SIZE: usize = 4;

/// The time to factor grows so fast that a number's length moves by no more bits than this.
const SEMIPRIME_SPREAD: u32 = 8;

/// The bits given up from the power of two in p − 1, so that there are primes to choose from.
const FREED_BITS: u32 = 4;

/// The exponents of some irreducible trinomials over GF(2).
const IRREDUCIBLE_TRINOMIALS: [(usize, usize); 5] =
    [(19937, 7083), (19937, 9842), (23209, 1530), (23209, 6619), (23209, 9739)];

/// From 70% to 140% of a size.
pub fn size(size: usize, rng: &mut Rng) -> usize {
    if size <= LARGEST_FIXED_SIZE { size } else { (size * rng.usize(70..140)).div_ceil(100) }
}

/// A field of about the same characteristic and degree. Characteristic 2 stays.
pub fn field(field: &Field, rng: &mut Rng) -> Result<Field> {
    let p = field.characteristic();
    let p = if *p.value() == 2 { p.clone() } else { odd_prime(p.value(), rng) };
    let base = Field::from(&p);
    Ok(match size(field.degree(), rng) {
        1 => base,
        degree => Field::with_modulus(&Poly::irreducible(&base, degree)?)?,
    })
}

/// A prime near p, with most of the power of two that p − 1 has.
fn odd_prime(p: &Integer, rng: &mut Rng) -> Prime {
    let twos = Integer::from(p - 1).find_one(0).expect("p is above 1");
    let step = Integer::from(1) << twos.saturating_sub(FREED_BITS).max(1);
    let start = below(p, rng) / 2u32 + Integer::from(p * 3) / 4u32;
    let mut candidate = start / &step * &step + 1u32;
    loop {
        candidate += &step;
        if let Ok(prime) = Prime::new(&candidate) {
            return prime;
        }
    }
}

/// The same kind of input at another size, for the prime p.
pub fn input(input: Input, p: &Prime, rng: &mut Rng) -> Input {
    use Input::*;
    match input {
        Random(degree) => Random(size(degree, rng)),
        Split(degree) => Split(size(degree, rng)),
        Liftable { roots, spare } => Liftable { roots: size(roots, rng), spare: size(spare, rng) },
        Clustered(degree) => Clustered(size(degree, rng)),
        SmallCoefficients(degree) => SmallCoefficients(size(degree, rng)),
        CoprimeFactors(degree) => CoprimeFactors(size(degree, rng)),
        Trinomial(degree) => Trinomial(size(degree, rng)),
        BinaryTrinomial(..) => {
            let (a, b) = IRREDUCIBLE_TRINOMIALS[rng.usize(..IRREDUCIBLE_TRINOMIALS.len())];
            BinaryTrinomial(a, b)
        }
        Binomial(degree) => Binomial(size(degree, rng)),
        Cyclotomic(index) => Cyclotomic(splitting_index(size(index, rng), p)),
        Powers(last) => Powers(size(last, rng)),
        Wilkinson(degree) => Wilkinson(size(degree, rng)),
        Repeated(degree, multiplicity) => Repeated(size(degree, rng), size(multiplicity, rng)),
        DivisionPolynomial(index) => DivisionPolynomial(size(index, rng) | 1),
        Family(Local::Dense(degree)) => Family(Local::Dense(size(degree, rng))),
        Family(Local::Nilpotent(degree)) => Family(Local::Nilpotent(size(degree, rng))),
        Family(Local::NearBinomials(degree)) => Family(Local::NearBinomials(size(degree, rng))),
        Family(Local::SixFactors(digits)) => Family(Local::SixFactors(size(digits, rng))),
        Family(_) => input,
        Semiprime(bits) => Semiprime(rng.u32(bits - SEMIPRIME_SPREAD..=bits + SEMIPRIME_SPREAD)),
        RelatedMessages(e) => RelatedMessages(size(e, rng) | 1),
        System(mut shape) => {
            let unknowns = size(shape.unknowns, rng);
            shape.equations = shape.equations * unknowns / shape.unknowns;
            shape.unknowns = unknowns;
            System(shape)
        }
        SplitQuadratic | NearZero | NearOne | Unit | Square | Vector(_) => input,
    }
}

/// The first n from `least` on for which Φ_n has distinct factors of degree at most √n modulo p.
/// That degree is the order of p modulo n.
fn splitting_index(least: usize, p: &Prime) -> usize {
    let splits = |&n: &usize| {
        let p = Integer::from(p.value() % n).to_usize_wrapping();
        let powers = std::iter::successors(Some(p), |power| Some(power * p % n));
        powers.take(n.isqrt()).any(|power| power == 1)
    };
    (least..).find(splits).expect("p^k − 1 is such an n")
}
