//! GF(p^m): a quotient ring, to which an irreducible modulus adds inverses.

use std::sync::Arc;

use padic_core::internal::{base::digits, ring::Ring};
use rug::{Assign, Integer, integer::Order, ops::Pow};

use super::{
    gcd::gcd_with_cofactor,
    polys::{Extension, FieldPolys},
};
use crate::{
    algorithm::reducer::Reducer,
    coefficient::{Elements, Scalars},
    dense::{Dense, Polys, Tuning},
    quotient::{self, Quotient},
};

impl FieldPolys {
    /// Polynomials over the extension of a prime field by a monic f of degree 2 or more, which the
    /// caller knows to be irreducible.
    pub fn extension(base: &Arc<Self>, f: &Dense, tuning: Tuning) -> Self {
        let p = base.characteristic().value();
        Self::on_quotient(
            base,
            f,
            quotient::modulo_irreducible(&base.polys, p, f, tuning.isa),
            tuning,
        )
    }

    /// The same with no tables, which is slower to use and quicker to build. Its elements are stored
    /// in another form.
    pub fn plain_extension(base: &Arc<Self>, f: &Dense, tuning: Tuning) -> Self {
        let p = base.characteristic().value();
        Self::on_quotient(base, f, quotient::modulo(&base.polys, p, f, tuning.isa), tuning)
    }

    fn on_quotient(base: &Arc<Self>, f: &Dense, ring: Arc<dyn Quotient>, tuning: Tuning) -> Self {
        let (p, degree) = (base.characteristic(), f.degree());
        let extension = Arc::new(Extension {
            base: base.clone(),
            modulus: Reducer::new(base, f.clone()),
            ring: ring.clone(),
            conjugations: (0..degree.ilog2()).map(|_| Default::default()).collect(),
        });
        let polys = Polys::over(Scalars::new(ring, extension.clone()), tuning);
        Self::new(polys, p, p.value().pow(degree as u32).into(), Some(extension))
    }
}

impl Elements for Extension {
    fn write_integer(&self, out: &mut [u64], n: &Integer) {
        let constant = self.base.scalars().integer(n);
        self.ring.project(&constant, constant.len(), out);
    }

    fn write_number(&self, out: &mut Integer, a: &[u64]) {
        let (p, a) = (self.base.order(), self.lift(a));
        if *p == 2 {
            return out.assign_digits(a.words(), Order::Lsf);
        }
        let (k, mut digit) = (self.base.scalars(), Integer::new());
        out.assign(0);
        for c in a.words().rchunks_exact(k.width()) {
            k.elements().write_number(&mut digit, c);
            *out *= p;
            *out += &digit;
        }
    }

    fn write_numbered(&self, out: &mut [u64], number: &Integer) {
        let (base, degree) = (&self.base, self.degree());
        let remainder = if *base.order() == 2 {
            base.slice(&base.load(number.to_digits(Order::Lsf)), 0..degree)
        } else {
            base.reduction(&digits(number, base.order(), degree))
        };
        out.copy_from_slice(&self.project(&remainder));
    }

    fn write_inverse(&self, out: &mut [u64], a: &[u64]) -> bool {
        if a.iter().all(|&word| word == 0) {
            return false;
        }
        let by_euclid = || {
            let (_, inverse) =
                gcd_with_cofactor(&self.base, self.lift(a), self.modulus.poly().clone());
            self.project(&inverse)
        };
        out.copy_from_slice(&self.ring.quick_inverse(a).unwrap_or_else(by_euclid));
        true
    }
}
