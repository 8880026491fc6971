//! The roots of a product of distinct linear factors.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use padic_core::{
    Result, Stage,
    internal::{
        base::{Random, checkpoint, log2, parallel},
        ring::Ring,
    },
};
use rug::Integer;

use super::{
    frobenius::{Costs, Exponent, Frobenius},
    gcd::gcd,
    graeffe,
    low_degree::by_formula,
    polys::FieldPolys,
    scanning::by_scanning,
};
use crate::{
    algorithm::{
        division::{quotient, remainder},
        powers::power_of_linear,
        reducer::Reducer,
    },
    coefficient::Scalar,
    dense::Dense,
};

/// The roots of a monic product of distinct linear factors. `image` is x^p modulo a multiple of it,
/// if that is known.
pub fn split(field: &FieldPolys, mut f: Dense, image: Option<Dense>) -> Result<Vec<Scalar>> {
    let total = f.degree();
    if total > 1
        && let Some(roots) = by_scanning(field, &f)?
    {
        return Ok(roots);
    }
    let mut random = Random::seeded();
    let mut roots = graeffe::take_roots(field, &mut f, &mut random)?;
    let splitter = Splitter { field, done: roots.len().into(), total };
    roots.extend(splitter.roots(f, image, random)?);
    Ok(roots)
}

/// For an `a` that is a random constant modulo each irreducible factor of f, a polynomial that about
/// half of those factors divide.
pub fn halving(field: &FieldPolys, f: &Reducer, a: &Dense) -> Result<Dense> {
    if field.order().is_odd() {
        return quadratic_character(field, f, a, field.order());
    } else if *field.order() == 2 {
        return Ok(a.clone());
    }
    // In characteristic 2, the trace to GF(2) takes the place of the quadratic character.
    let image = f.reduce(field, field.monomial(2));
    Frobenius { field, f, exponent: Exponent::Characteristic, image: &image }
        .trace(a, field.extension_degree())
}

/// a^((order − 1)/2) − 1, which vanishes where a is a nonzero square in the subfield of that order.
pub fn quadratic_character(
    field: &FieldPolys,
    f: &Reducer,
    a: &Dense,
    order: &Integer,
) -> Result<Dense> {
    Ok(field.sub(f.pow(field, a, &Integer::from(order >> 1))?, &field.one()))
}

/// Splits by random halves, so that its recursion is about log n deep.
struct Splitter<'a> {
    field: &'a FieldPolys,
    done: AtomicUsize,
    total: usize,
}

impl Splitter<'_> {
    fn roots(&self, f: Dense, mut image: Option<Dense>, mut random: Random) -> Result<Vec<Scalar>> {
        let (field, n) = (self.field, f.degree());
        if let Some(roots) = by_formula(field, &f) {
            self.done.fetch_add(n, Relaxed);
            return Ok(roots);
        }
        let half = loop {
            checkpoint(Stage::Splitting, self.done.load(Relaxed), self.total)?;
            let half = gcd(field, f.clone(), self.halving(&f, &mut image, &mut random)?);
            if (1..n).contains(&half.degree()) {
                break half;
            }
        };
        let (rest, other_image, other_random) =
            (quotient(field, &f, &half), image.clone(), random.fork());
        drop(f);
        let (first, second) = parallel::join(
            field.is_large(n),
            || self.roots(half, image, random),
            || self.roots(rest, other_image, other_random),
        );
        let mut roots = first?;
        roots.extend(second?);
        Ok(roots)
    }

    /// Whether the trace to GF(p) and a power there cost less than a power in the whole field.
    fn goes_by_trace(&self, degree: usize) -> bool {
        let (field, m) = (self.field, self.field.extension_degree());
        let costs = Costs::new(field, Exponent::Characteristic, degree, false);
        m > 1 && costs.traced(m) + costs.applied(1) < log2(field.order())
    }

    /// A polynomial that vanishes at about half of the roots of f. It leaves x^p modulo f in `image`
    /// if it had a use for that.
    fn halving(&self, f: &Dense, image: &mut Option<Dense>, random: &mut Random) -> Result<Dense> {
        let (field, k, p) = (self.field, self.field.scalars(), self.field.characteristic().value());
        let a = field.random_element(random);
        if *p != 2 && !self.goes_by_trace(f.degree()) {
            return Ok(field.sub(
                power_of_linear(field, f, &a, &Integer::from(field.order() >> 1))?,
                &field.one(),
            ));
        }
        let (modulus, term) = (Reducer::new(field, f.clone()), field.scale(&field.monomial(1), &a));
        if *p == 2 {
            return halving(field, &modulus, &term);
        }
        let reduced = match image.take() {
            Some(image) => remainder(field, image, f),
            None => modulus.pow_linear(field, &k.zero(), p)?,
        };
        let map = Frobenius {
            field,
            f: &modulus,
            exponent: Exponent::Characteristic,
            image: image.insert(reduced),
        };
        let shifted = field.add(term, &field.constant(&field.random_element(random)));
        quadratic_character(field, &modulus, &map.trace(&shifted, field.extension_degree())?, p)
    }
}
