//! The least linear recurrence of a sequence, by Euclid's algorithm stopped half way.
//!
//! With the n terms as a polynomial s from the top down, v is a recurrence exactly when v·s modulo
//! x^n has a lower degree than v. The least is the first such cofactor in Euclid's algorithm on x^n
//! and s (Dornstetter), so it is Berlekamp and Massey's answer at the cost of a half-gcd.

use padic_core::{
    Result, Stage,
    internal::{base::checkpoint, ring::Ring},
};

use super::polys::FieldPolys;
use crate::{
    algorithm::euclid::{Stepper, run},
    coefficient::Scalar,
    dense::{Dense, Polys},
};

/// Takes steps until a remainder has a lower degree than its cofactor.
struct UntilCrossing {
    terms: usize,
    /// The degree of the cofactor.
    degree: usize,
    outcome: Result<()>,
}

impl Stepper for UntilCrossing {
    fn admit(&mut self, ring: &Polys, divisor: &Dense, drop: usize) -> Option<Scalar> {
        if 2 * self.degree + drop > self.terms || self.outcome.is_err() {
            return None;
        }
        self.outcome = checkpoint(Stage::Enumeration, 2 * self.degree, self.terms);
        self.degree += drop;
        ring.leading_inverse(divisor)
    }

    fn is_up_to_units(&self) -> bool {
        false
    }
}

/// A monic recurrence of least degree for the `len` coefficients of `terms`, from that of
/// x^(len − 1) down. It is the only one if twice its degree is at most `len`.
pub fn minimal_recurrence(field: &FieldPolys, terms: Dense, len: usize) -> Result<Dense> {
    let mut pair = [field.monomial(len), terms];
    let mut cofactors = [[Dense::default(), field.one()]];
    let mut stepper = UntilCrossing { terms: len, degree: 0, outcome: Ok(()) };
    run(field, &mut stepper, &mut pair, &mut cofactors);
    let [[_, recurrence]] = cofactors;
    stepper.outcome.map(|()| field.monic(recurrence))
}

/// The minimal polynomial of an element over GF(p), in 2m products in GF(p^m).
///
/// It is irreducible, so it is the recurrence of the constant terms of the powers, which start at 1.
pub fn minimal_polynomial(field: &FieldPolys, a: &Scalar) -> Result<Dense> {
    let (prime, k, len) = (field.over_prime_field(), field.scalars(), 2 * field.extension_degree());
    let (mut constants, mut power) = (Vec::new(), k.one());
    for done in 0..len {
        checkpoint(Stage::Powering, done, len)?;
        constants.extend_from_slice(&prime.coefficient(&field.lift(&power), 0));
        power = k.mul(&power, a);
    }
    minimal_recurrence(prime, prime.poly(prime.scalars().reversed(&constants)), len)
}
