//! All the factors over Q_p.

use std::{collections::BTreeMap, fmt, mem, sync::Arc};

use ffpoly::Poly;
use padic_core::{
    IntPoly, Integer, Prime,
    internal::{
        base::write_joined,
        ring::{power_of, remove, valuation},
    },
};

use super::{
    irreducible::{PadicFactor, SHOWN_DIGITS, Siblings},
    montes::Extent,
    part::Part,
};
use crate::Result;

/// Factors f into irreducible polynomials over Q_p. No precision is involved: each factor is exact,
/// and can be [approximated](PadicFactor::approximate) later.
///
/// f need not be monic, primitive or square-free. For rational coefficients, see
/// [`IntPoly::parse_rational`]. If f is square-free modulo p, the cost is that of factoring it
/// there. Each repeated factor modulo p is taken apart by the Okutsu–Montes algorithm, at a
/// precision that starts with a word and doubles until the factors are told apart.
///
/// # Errors
///
/// [`Error::ZeroPolynomial`](crate::Error::ZeroPolynomial), or a limit on degree, precision or size.
///
/// ```
/// use padic_core::Prime;
///
/// let found = padic_fields::padic_factors(&"x^9 - 10".parse()?, &Prime::new(3)?)?;
/// assert_eq!(format!("{found:.4}"), "(x^3 + 68) * (x^6 + 13*x^3 + 7) mod 3^4");
/// assert_eq!(found.factors()[1].ramification_index(), 6);
/// # Ok::<(), padic_fields::Error>(())
/// ```
#[doc(alias = "factorpadic", alias = "factor_padic", alias = "montes", alias = "round4")]
pub fn padic_factors(f: &IntPoly, p: &Prime) -> Result<PadicFactorization> {
    let mut factors = Vec::new();
    for part in Part::all(f, p, into_irreducibles)? {
        factors.extend(factors_of_part(part)?);
    }
    factors.sort_by_key(PadicFactor::shape);
    // Most often it is its own only part, and needs no second copy.
    let same = factors.first().map(|any| &any.siblings.part.f).filter(|&part| **part == *f);
    Ok(PadicFactorization {
        f: same.cloned().unwrap_or_else(|| Arc::new(f.clone())),
        p: p.clone(),
        factors,
    })
}

pub(super) fn into_irreducibles(reduction: &Poly) -> Result<Vec<(Poly, usize)>> {
    Ok(reduction.factor()?.factors().to_vec())
}

pub(super) fn factors_of_part(part: Part) -> Result<impl Iterator<Item = PadicFactor>> {
    let siblings = Siblings::new(part.grow(Extent::Whole)?)?;
    let positions = 0..siblings.places.len();
    Ok(positions.map(move |position| PadicFactor { siblings: siblings.clone(), position }))
}

/// An integer polynomial as an integer times powers of irreducible polynomials over Q_p. See
/// [`padic_factors`].
///
/// ```
/// # use padic_core::Prime;
/// let found = padic_fields::padic_factors(&"50(5x + 2)(x^2 + 5)^2".parse()?, &Prime::new(5)?)?;
/// assert_eq!(found.to_string(), "50 * (5*x + 2) * (x^2 + 5)^2 mod 5^10");
/// # Ok::<(), padic_fields::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct PadicFactorization {
    f: Arc<IntPoly>,
    p: Prime,
    factors: Vec<PadicFactor>,
}

impl PadicFactorization {
    /// The prime p.
    pub fn prime(&self) -> &Prime {
        &self.p
    }

    /// The polynomial that was factored.
    pub fn polynomial(&self) -> &IntPoly {
        &self.f
    }

    /// The distinct factors, in an order that depends on nothing but f and p.
    ///
    /// They go by [`FactorShape`](crate::FactorShape). Then they go by the irreducible polynomial of
    /// which they are a power modulo p, as in [`Poly::factor`], with those that are not monic last.
    /// Then they go by their coefficients from the top, modulo the least power of p at which they
    /// differ.
    pub fn factors(&self) -> &[PadicFactor] {
        &self.factors
    }

    /// The integer by which the powers of the factors are multiplied to give f. It takes the
    /// valuation of each coefficient.
    pub fn constant(&self) -> Integer {
        let mut coefficients = self.f.terms().map(|(c, _)| c);
        let content = coefficients.clone().filter_map(|c| valuation(&self.p, c)).min().unwrap_or(0);
        let mut unit = coefficients.next_back().cloned().unwrap_or_default();
        remove(&self.p, &mut unit);
        unit * power_of(self.p.value(), content)
    }

    /// The [`index_valuation`](crate::index_valuation), which the factoring has found on its way;
    /// `None` if a factor is repeated.
    pub fn index_valuation(&self) -> Option<u64> {
        let is_square_free = self.factors.iter().all(|factor| factor.multiplicity() == 1);
        is_square_free.then(|| self.factors.first().map_or(0, |any| any.siblings.part.index()))
    }

    /// Each of the [`factors`](Self::factors) modulo p^digits, as [`PadicFactor::approximate`] gives
    /// it.
    ///
    /// Factors that are coprime modulo p are split apart in O(log r) products of f's degree, for r
    /// of them. Those that are not are then lifted one by one, within their product.
    ///
    /// # Errors
    ///
    /// [`Limit::Precision`](padic_core::Limit::Precision) or
    /// [`Limit::Size`](padic_core::Limit::Size).
    ///
    /// ```
    /// # use padic_core::Prime;
    /// let found = padic_fields::padic_factors(&"x^4 + 1".parse()?, &Prime::new(7)?)?;
    /// assert_eq!(found.approximate(2)?, ["x^2 + 10x + 1".parse()?, "x^2 + 39x + 1".parse()?]);
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn approximate(&self, digits: u64) -> Result<Vec<IntPoly>> {
        let mut by_multiplicity = BTreeMap::new();
        for first in self.factors.iter().filter(|factor| factor.position == 0) {
            by_multiplicity
                .insert(first.multiplicity(), first.siblings.part.approximate_all(digits)?);
        }
        let take = |factor: &PadicFactor| {
            let (blocks, place) =
                (by_multiplicity.get_mut(&factor.multiplicity())?, factor.place());
            Some(mem::take(&mut blocks[place.block][place.number]))
        };
        Ok(self.factors.iter().filter_map(take).collect())
    }
}

/// Writes as many digits as the precision asks for (`{:.30}`), and otherwise ten. If they are past a
/// limit, it writes the shapes.
impl fmt::Display for PadicFactorization {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = f.precision().map_or(SHOWN_DIGITS, |digits| digits as u64);
        let Ok(factors) = self.approximate(digits) else {
            return write_joined(f, self.factors.iter().map(PadicFactor::shape), " * ", "1");
        };
        let constant = Some(self.constant()).filter(|c| *c != 1).map(|c| c.to_string());
        let powers = factors.iter().zip(&self.factors).map(|(g, factor)| {
            match (*g == IntPoly::x(), factor.multiplicity()) {
                (true, 1) => "x".into(),
                (true, m) => format!("x^{m}"),
                (false, 1) => format!("({g})"),
                (false, m) => format!("({g})^{m}"),
            }
        });
        write_joined(f, constant.into_iter().chain(powers), " * ", "1")?;
        write!(f, " mod {}^{digits}", self.p)
    }
}

padic_core::debug_as_display!(PadicFactorization);
