//! Factoring from start to end, by each method.

use padic_core::{Result, internal::ring::Ring};

use super::{
    berlekamp::berlekamp,
    distinct_degree::{Parts, by_intervals, one_by_one},
    equal_degree::equal_degree,
    frobenius::{Frobenius, images},
    low_degree::by_formula,
    polys::FieldPolys,
    square_free::square_free,
};
use crate::{
    algorithm::{division::quotient, reducer::Reducer},
    dense::Dense,
    thresholds::{KALTOFEN_SHOUP, PACKED_KALTOFEN_SHOUP},
};

/// An algorithm for [`Poly::factor_with`](crate::Poly::factor_with). Each works over every field and
/// gives the same answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The fastest for the degree: a formula or Cantor–Zassenhaus when it is low, and otherwise
    /// Kaltofen–Shoup.
    #[default]
    Auto,
    /// Linear algebra, in O(n³) operations and O(n²) memory, then random splitting.
    Berlekamp,
    /// One gcd for each degree, then random splitting of the parts of equal degree.
    CantorZassenhaus,
    /// Baby steps and giant steps over the degrees, in O(n^2.5) operations and O(n^1.5) memory.
    KaltofenShoup,
}

/// The irreducible factors of a monic f with their multiplicities, in the canonical order.
pub fn factor(field: &FieldPolys, f: Dense, method: Method) -> Result<Vec<(Dense, usize)>> {
    // A power of x shows in the coefficients, and would take Yun's algorithm many steps.
    let zeros = (0..f.len()).take_while(|&i| field.coefficient(&f, i).is_zero()).count();
    let mut all = Vec::from_iter((zeros > 0).then(|| (field.monomial(1), zeros)));
    let rest = if zeros > 0 { field.top(&f, zeros) } else { f };
    // The quadratic formula sees a repeated root by itself.
    let is_short = method == Method::Auto && rest.degree() <= 2;
    if let Some(factors) = is_short.then(|| factors_by_formula(field, &rest)).flatten() {
        all.extend(factors.into_iter().map(|g| (g, 1)));
    } else {
        for (part, times) in square_free(field, rest)? {
            all.extend(factor_square_free(field, part, method)?.into_iter().map(|g| (g, times)));
        }
    }
    all.sort_unstable_by(|(a, _), (b, _)| field.compare(a, b));
    Ok(all)
}

fn factors_by_formula(field: &FieldPolys, f: &Dense) -> Option<Vec<Dense>> {
    let linear = |root| field.linear(&field.scalars().neg(root));
    let mut factors = Vec::from_iter(by_formula(field, f)?.iter().map(linear));
    // Up to degree 3, what has no root is irreducible.
    if factors.len() < f.degree() {
        factors.push(factors.iter().fold(f.clone(), |rest, linear| quotient(field, &rest, linear)));
    }
    Some(factors)
}

fn factor_square_free(field: &FieldPolys, f: Dense, method: Method) -> Result<Vec<Dense>> {
    let has_formula = method == Method::Auto || f.degree() == 1;
    if let Some(factors) = has_formula.then(|| factors_by_formula(field, &f)).flatten() {
        return Ok(factors);
    }
    if method == Method::Berlekamp {
        let f = Reducer::new(field, f);
        return berlekamp(field, &f, &images(field, &f)?.by_order);
    }
    let ((parts, image), mut factors) = (distinct_degree(field, f, method)?, Vec::new());
    for (part, degree) in parts {
        factors.extend(equal_degree(field, part, degree, &image)?);
    }
    Ok(factors)
}

/// The distinct-degree parts of a square-free f of positive degree, and x^q modulo f.
pub fn distinct_degree(field: &FieldPolys, f: Dense, method: Method) -> Result<(Parts, Dense)> {
    let f = Reducer::new(field, f);
    let image = images(field, &f)?.by_order;
    let map = Frobenius::new(field, &f, &image);
    let threshold = if *field.order() == 2 { PACKED_KALTOFEN_SHOUP } else { KALTOFEN_SHOUP };
    let is_classical =
        method == Method::CantorZassenhaus || method == Method::Auto && f.degree() < threshold;
    let parts = if is_classical { one_by_one(map)? } else { by_intervals(map)? };
    Ok((parts, image))
}
