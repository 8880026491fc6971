//! The least linear recurrence of a sequence, by Euclid's algorithm stopped half way.

use super::polys::FieldPolys;
use crate::{
    algorithm::euclid::{Stepper, run},
    coefficient::Scalar,
    dense::{Dense, Polys},
};

/// Takes steps while the degrees of their quotients fit in what is left.
struct Budget(usize);

impl Stepper for Budget {
    fn admit(&mut self, ring: &Polys, divisor: &Dense, drop: usize) -> Option<Scalar> {
        self.0 = self.0.checked_sub(drop)?;
        ring.leading_inverse(divisor)
    }

    fn is_up_to_units(&self) -> bool {
        false
    }
}

/// The monic minimal polynomial of a sequence that has one of degree at most n. Its first 2n terms
/// are the coefficients of `terms`, from that of x^(2n − 1) down.
pub fn minimal_recurrence(field: &FieldPolys, terms: Dense, n: usize) -> Dense {
    let mut pair = [field.monomial(2 * n), terms];
    let mut cofactors = [[Dense::default(), field.one()]];
    run(field, &mut Budget(n), &mut pair, &mut cofactors);
    let [[_, denominator]] = cofactors;
    field.monic(denominator)
}
