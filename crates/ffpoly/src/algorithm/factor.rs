//! Factoring from start to end, by each method.

use padic_core::Result;

use super::{
    berlekamp::berlekamp,
    distinct_degree::{Parts, by_intervals, one_by_one},
    equal_degree::equal_degree,
    frobenius::x_to_the_q,
    modulus::Modulus,
    square_free::square_free,
};
use crate::{Method, ring::FieldPolys, thresholds::KALTOFEN_SHOUP};

/// The irreducible factors of a monic f with their multiplicities, in the canonical order.
pub fn factor<R: FieldPolys>(
    ring: &R,
    f: R::Poly,
    method: Method,
) -> Result<Vec<(R::Poly, usize)>> {
    let mut all = Vec::new();
    for (part, multiplicity) in square_free(ring, f) {
        let mut add = |factors: Vec<_>| all.extend(factors.into_iter().map(|g| (g, multiplicity)));
        if ring.degree(&part) == 1 {
            add(vec![part]);
        } else if method == Method::Berlekamp {
            let f = Modulus::new(ring, part);
            add(berlekamp(ring, &f, &x_to_the_q(ring, &f)?)?);
        } else {
            let (parts, image) = distinct_degree(ring, part, method)?;
            for (g, degree) in parts {
                add(equal_degree(ring, g, degree, &image)?);
            }
        }
    }
    all.sort_unstable_by(|(a, _), (b, _)| ring.compare(a, b));
    Ok(all)
}

/// The distinct-degree parts of a square-free f of positive degree, and x^q modulo f.
pub fn distinct_degree<R: FieldPolys>(
    ring: &R,
    f: R::Poly,
    method: Method,
) -> Result<(Parts<R>, R::Poly)> {
    let f = Modulus::new(ring, f);
    let image = x_to_the_q(ring, &f)?;
    let classical =
        method == Method::CantorZassenhaus || method == Method::Auto && f.degree() < KALTOFEN_SHOUP;
    let parts =
        if classical { one_by_one(ring, &f, &image) } else { by_intervals(ring, &f, &image) };
    Ok((parts?, image))
}
