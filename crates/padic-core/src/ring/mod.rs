//! Arithmetic modulo n, in one word, in a fixed number of limbs, and in big integers.
//!
//! A ring is a run-time object that does the arithmetic on plain elements: `ring.mul(&a, &b)`.

mod bases;
mod big;
mod inline;
#[allow(missing_docs, reason = "reachable only through `internal`")]
mod integers;
mod kept;
mod ladder;
mod limbs;
mod local;
mod newton;
mod power_of_two;
mod power_ring;
mod powers;
mod radix;
mod removal;
mod residues;
#[allow(missing_docs, reason = "reachable only through `internal`")]
mod vector;
mod word;

use std::fmt::Debug;

use rug::Integer;

pub(crate) use self::inline::with_inline;
pub use self::{
    bases::{Bases, tuned_prime},
    big::Big,
    inline::Inline,
    integers::IntegerRing,
    kept::{KeptRing, Powers},
    ladder::ladder,
    limbs::{LimbSum, Limbs},
    local::{LocalRing, PadicIntegers},
    newton::newton_inverse,
    power_of_two::PowerOfTwo,
    power_ring::PowerRing,
    powers::{
        check_precision, checked_power, power, power_of, remove, shortened_exponent, valuation,
    },
    residues::Residues,
    vector::Vector,
};
pub use crate::{base::Pairs, kernel::Word};

/// A commutative ring whose elements each have one representation.
pub trait Ring: Debug + Send + Sync {
    /// An element.
    type Element: Clone + Eq + Debug + Send + Sync + 'static;

    /// The element 0.
    fn zero(&self) -> Self::Element;
    /// The element 1.
    fn one(&self) -> Self::Element;
    /// The image of an integer.
    fn integer(&self, n: &Integer) -> Self::Element;
    /// a + b.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// a − b.
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// 1/a, if a is a unit.
    fn inverse(&self, a: &Self::Element) -> Option<Self::Element>;
    /// The sum of the products of the pairs, reduced once.
    fn dot<'a>(&self, pairs: impl Pairs<'a, Self::Element>) -> Self::Element;

    /// Whether a = 0.
    #[inline]
    fn is_zero(&self, a: &Self::Element) -> bool {
        *a == self.zero()
    }

    /// The image of a machine integer.
    fn small(&self, n: u64) -> Self::Element {
        self.integer(&n.into())
    }

    /// −a.
    #[inline]
    fn neg(&self, a: &Self::Element) -> Self::Element {
        self.sub(&self.zero(), a)
    }

    /// a·b.
    #[inline]
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.dot(std::iter::once((a, b)))
    }

    /// a to the power of a nonnegative exponent.
    fn pow(&self, a: &Self::Element, exponent: &Integer) -> Self::Element {
        power_by_squaring(self, a, exponent)
    }

    /// Newton's step toward 1/a, which squares the error of an `approximation`.
    #[inline]
    fn refine_inverse(&self, a: &Self::Element, approximation: &Self::Element) -> Self::Element {
        let error = self.sub(&self.one(), &self.mul(a, approximation));
        self.add(approximation, &self.mul(approximation, &error))
    }

    /// The value at x of the polynomial with these coefficients, constant first.
    fn horner(&self, coefficients: &[Self::Element], x: &Self::Element) -> Self::Element {
        let Some((leading, rest)) = coefficients.split_last() else { return self.zero() };
        rest.iter().rev().fold(leading.clone(), |value, c| self.add(&self.mul(&value, x), c))
    }
}

fn power_by_squaring<R: Ring + ?Sized>(ring: &R, a: &R::Element, exponent: &Integer) -> R::Element {
    let Some(top) = exponent.significant_bits().checked_sub(1) else { return ring.one() };
    (0..top).rev().fold(a.clone(), |power, bit| {
        let square = ring.mul(&power, &power);
        if exponent.get_bit(bit) { ring.mul(&square, a) } else { square }
    })
}

/// The integers modulo some n ≥ 2.
pub trait Modular: Ring {
    /// The modulus n.
    fn modulus(&self) -> Integer;
    /// The representative in 0..n.
    fn residue(&self, a: &Self::Element) -> Integer;
}

#[cfg(test)]
mod tests {
    use rug::integer::Order;

    use super::*;

    fn agrees_with_integers(ring: &impl Modular) {
        let n = ring.modulus();
        let mut rng = fastrand::Rng::with_seed(1);
        let mut samples: Vec<Integer> = (-2..3).map(Integer::from).collect();
        samples.extend((0..20).map(|i| {
            let words: Vec<u64> = (0..=i).map(|_| rng.u64(..)).collect();
            Integer::from_digits(&words, Order::Lsf) * (1 - i % 2 * 2)
        }));
        samples.extend([n.clone() / 3, n.clone().square() / 7, -n.clone().square().square() / 11]);
        let same = |got, want: Integer| assert_eq!(ring.residue(&got), want.modulo(&n), "mod {n}");
        let (mut sum, mut total) = (Vec::new(), Integer::new());
        for a in &samples {
            let x = ring.integer(a);
            for b in &samples {
                let y = ring.integer(b);
                same(ring.add(&x, &y), (a + b).into());
                same(ring.sub(&x, &y), (a - b).into());
                same(ring.mul(&x, &y), (a * b).into());
                sum.push((x.clone(), y));
                total += a * b;
                same(ring.dot(sum.iter().map(|(x, y)| (x, y))), total.clone());
            }
            let inverse = ring.inverse(&x).map(|y| ring.residue(&y));
            assert_eq!(inverse, a.clone().invert(&n).ok(), "1/{a} mod {n}");
            same(ring.pow(&x, &77.into()), a.clone().pow_mod(&77.into(), &n).unwrap());
            same(ring.small(a.to_u64_wrapping()), a.to_u64_wrapping().into());
        }
    }

    #[test]
    fn words_at_every_size() {
        for bits in 2..=64 {
            let top = u64::MAX >> (64 - bits);
            for n in [top, top - 1, top / 2 + 1, top / 2 + 2] {
                agrees_with_integers(&Word::new(n));
            }
        }
    }

    #[test]
    fn the_chosen_form_at_each_edge() {
        for bits in (1..10).flat_map(|words| [64 * words - 1, 64 * words]).chain([2, 65]) {
            for offset in [-1, 0, 1, 2] {
                let n = (Integer::from(1) << bits) + offset;
                crate::with_residues!(&Residues::new(&n), |ring| {
                    assert_eq!(ring.modulus(), n);
                    agrees_with_integers(ring)
                });
            }
        }
    }

    #[test]
    fn powers_of_a_prime_in_each_base() {
        for p in [2, 3, 10_007, (1u128 << 61) - 1, (1 << 89) - 1] {
            let p = crate::Prime::trusted(p.into());
            let bases = Bases::of(&p);
            for digits in [1, 4, 5, 40, 130] {
                agrees_with_integers(&*bases.binary().ring(digits));
                agrees_with_integers(&*bases.at(digits).ring(digits));
            }
        }
    }

    #[test]
    fn limbs_and_big_integers_at_their_edges() {
        let near = |bits: u32, offset: i32| (Integer::from(1) << bits) + offset;
        for n in [near(64, 1), near(127, -1), near(128, -1)] {
            agrees_with_integers(&Limbs::<2>::new(&n).unwrap());
        }
        for n in [near(128, 1), near(192, -1), near(192, 1), near(255, -19), near(256, -1)] {
            agrees_with_integers(&Limbs::<4>::new(&n).unwrap());
        }
        for n in [near(256, 1), near(384, -1), near(384, 1), near(512, -1)] {
            agrees_with_integers(&Limbs::<8>::new(&n).unwrap());
        }
        assert!(
            Limbs::<2>::new(&near(128, 1)).is_none() && Limbs::<2>::new(&near(99, 0)).is_none()
        );
        for n in [near(1, 0), near(700, 0), near(700, 1), near(40_000, -1)] {
            agrees_with_integers(&Big::new(n));
        }
    }
}
