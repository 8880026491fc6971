//! What every form of a quotient ring provides.

use crate::{
    coefficient::{Lists, Scalar},
    dense::Polys,
};

/// A ring of polynomials modulo one of degree m. *Digits* are the stored words of a polynomial of
/// the base, and a list of them has one polynomial in each `slot` words.
pub trait Quotient: Lists {
    /// Writes the remainder that each element stands for, over zeros.
    fn lift(&self, list: &[u64], digits: &mut [u64], slot: usize);

    /// Writes the element that each polynomial of degree below 2m − 1 stands for, over zeros.
    fn project(&self, digits: &[u64], slot: usize, list: &mut [u64]);

    /// Whether an element is the list of its m coefficients.
    fn is_listed(&self) -> bool {
        false
    }

    /// The inverse of a nonzero element, from a form that exists only for fields and has a quicker
    /// way than Euclid's algorithm on the base.
    fn quick_inverse(&self, _a: &[u64]) -> Option<Scalar> {
        None
    }
}

/// The product of two polynomials over the ring, through one product over its base.
pub fn kronecker(
    ring: &dyn Quotient,
    base: &Polys,
    degree: usize,
    a: &[u64],
    b: &[u64],
) -> Vec<u64> {
    let (width, slot) = (ring.width(), base.words_for(2 * degree - 1));
    let pack = |list: &[u64]| {
        let mut digits = vec![0; list.len() / width * slot];
        ring.lift(list, &mut digits, slot);
        base.load(digits)
    };
    let first = pack(a);
    let second = (!std::ptr::eq(a, b)).then(|| pack(b));
    let mut digits = base.mul(&first, second.as_ref().unwrap_or(&first)).into_words();
    let mut product = vec![0; a.len() + b.len() - width];
    digits.resize(product.len() / width * slot, 0);
    ring.project(&digits, slot, &mut product);
    product
}

/// [`Quotient::lift`] for a form whose elements are their own digits.
pub fn lift_by_copying(list: &[u64], width: usize, digits: &mut [u64], slot: usize) {
    for (a, digits) in list.chunks_exact(width).zip(digits.chunks_exact_mut(slot)) {
        digits[..width].copy_from_slice(a);
    }
}
