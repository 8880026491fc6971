//! Polynomials modulo a monic f as a ring of coefficients, with each element inline in its list.
//!
//! Nothing here needs f to be irreducible or the base to be a field. An extension field is one of
//! these with inverses added.

mod binary;
mod bundled;
mod digits;
mod folded;
mod long;
mod ring;
mod short;
mod tables;
mod unrolled;

use std::sync::Arc;

use padic_core::internal::kernel::Isa;
use rug::Integer;

pub use self::ring::Quotient;
use self::{
    binary::Binary,
    bundled::Bundled,
    digits::{Bits, Lanes},
    folded::Folded,
    long::Long,
    short::ShortBuilder,
    tables::Tables,
};
use crate::{
    coefficient::residues,
    dense::{Dense, Polys},
    thresholds::{BUNDLED_DEGREE, MONTGOMERY_WORDS, SHORT_QUOTIENT_DEGREE},
};

/// The polynomials of `base`, which are those modulo n ≥ 2, modulo a monic f of degree 2 or more.
pub fn modulo(base: &Arc<Polys>, n: &Integer, f: &Dense, isa: Isa) -> Arc<dyn Quotient> {
    let degree = f.degree();
    if *n == 2 {
        return Arc::new(Bundled::new(Bits(isa), base, f));
    }
    match Lanes::new(n, degree).filter(|_| degree >= BUNDLED_DEGREE) {
        Some(lanes) => Arc::new(Bundled::new(lanes, base, f)),
        None if degree <= SHORT_QUOTIENT_DEGREE => short(base, n, f, isa),
        None => Arc::new(Long::new(base, f)),
    }
}

fn short(base: &Arc<Polys>, n: &Integer, f: &Dense, isa: Isa) -> Arc<dyn Quotient> {
    residues::build(n, false, isa, ShortBuilder { base, f })
}

/// The same for a power n of a prime, above the first. There the coefficients of f are often far
/// shorter than n, and single products matter more than long polynomials.
pub fn modulo_power(base: &Arc<Polys>, n: &Integer, f: &Dense, isa: Isa) -> Arc<dyn Quotient> {
    let (is_short, width) = (f.degree() <= SHORT_QUOTIENT_DEGREE, base.scalars().width());
    let has_slow_reductions = n.is_odd() && width > MONTGOMERY_WORDS;
    let may_fold = is_short && width > 2 || has_slow_reductions;
    match may_fold.then(|| Folded::new(base, n, f, isa)).flatten() {
        Some(folded) => Arc::new(folded),
        None if is_short => short(base, n, f, isa),
        None => modulo(base, n, f, isa),
    }
}

/// The same for a prime p and an irreducible f, which allows two quicker forms.
pub fn modulo_irreducible(
    base: &Arc<Polys>,
    p: &Integer,
    f: &Dense,
    isa: Isa,
) -> Arc<dyn Quotient> {
    match (*p == 2, f.degree()) {
        (true, ..=64) => Arc::new(Binary::<1>::new(isa, base, f)),
        (true, ..=128) => Arc::new(Binary::<2>::new(isa, base, f)),
        _ => Tables::new(base, p, f)
            .map_or_else(|| modulo(base, p, f, isa), |tables| Arc::new(tables)),
    }
}
