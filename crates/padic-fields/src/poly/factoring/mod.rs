//! Factors, with the digits that hold for every polynomial within the precision.
//!
//! One polynomial f of them is factored exactly. Each factor then either stays apart from the others
//! and irreducible under every error, or the answer is undecided. `docs/precision.md` has the proofs.

mod first_order;
mod stability;

use padic_core::{
    IntPoly, Limit, Padic, Prime, Stage,
    internal::{
        base::{bits, checkpoint, within},
        ring::{checked_power, valuation},
    },
};
use rug::Integer;

use self::{first_order::Refinement, stability::Stability};
use super::value::{PadicPoly, span};
use crate::{
    Error, Result,
    factor::{FactorShape, PadicFactorization, padic_factors},
};

impl PadicPoly {
    /// The monic irreducible factors over Q_p, ordered by their shapes. Their product times the
    /// [`leading_coefficient`](Self::leading_coefficient) is the polynomial.
    ///
    /// Every polynomial within the precision has one factor within each of these, of the same
    /// degree, ramification index and residue degree. Only the exact factor x can be repeated. The
    /// leading 1 of a factor is written with enough digits to lose none of the others.
    ///
    /// Factors that are coprime modulo p keep all their digits, and close ones lose about the
    /// valuation of one at a root of the other. A factor has every digit that holds, except that it
    /// may lack a few if the precision barely decides it or its degree is above 64.
    ///
    /// The cost is that of [`padic_factors`] and of lifting its answer. Factors that are close, or
    /// whose coefficients differ in precision, add up to a few products for each pair of terms.
    ///
    /// # Errors
    ///
    /// [`Error::UndecidedFactors`], [`Error::UndecidedDegree`], [`Error::ZeroPolynomial`], or a limit.
    ///
    /// ```
    /// # use padic_fields::PadicPoly;
    /// let f: PadicPoly = "(x^2 + 3)(x - 3) + O(3^5)".parse()?;
    /// let factors = f.factor()?;
    /// assert_eq!(factors[0].0.coefficient(0).to_string(), "2*3 + 2*3^2 + 2*3^3 + O(3^4)");
    /// assert_eq!(factors[1].1.ramification_index(), 2);
    /// assert!("x^2 + O(3^5)".parse::<PadicPoly>()?.factor().is_err());
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    #[doc(alias = "factorpadic")]
    pub fn factor(&self) -> Result<Vec<(Self, FactorShape)>> {
        self.known_leading()?;
        let zeros = self.coefficients.iter().take_while(|c| c.is_exact_zero()).count();
        let mut factors = factors(&Self::trimmed(&self.p, self.coefficients[zeros..].to_vec()))?;
        if zeros > 0 {
            let digits = self.spans().map(|(_, span)| span.digits).max().unwrap_or(1);
            let x = Self::with_digits(&self.p, &IntPoly::x(), digits)?;
            factors.insert(0, (x, FactorShape::linear(zeros as u64)));
            factors.sort_by_key(|&(_, shape)| shape);
        }
        Ok(factors)
    }
}

/// The factors of an f whose constant is not the exact zero, and whose degree is known.
fn factors(f: &PadicPoly) -> Result<Vec<(PadicPoly, FactorShape)>> {
    let (p, polygon) = (&f.p, f.lowest_polygon());
    if polygon.edges.is_empty() {
        return Ok(Vec::new());
    }
    let mut corners = polygon.corners.iter().skip(usize::from(polygon.tiny_root().is_some()));
    if corners.any(|corner| !corner.is_known) {
        return Err(Error::UndecidedFactors);
    }
    let (representative, content) = representative(f)?;
    let exact = padic_factors(&representative, p)?;
    let stabilities = Stability::of_all(f, &polygon, &exact)?;
    if let [only] = exact.factors() {
        let (leading, lower) = f.coefficients.split_last().expect("it is not zero");
        let lower = lower.iter().map(|c| c.checked_div(leading));
        return Ok(vec![(monic(p, lower.collect::<Result<_, _>>()?)?, only.shape())]);
    }

    let refinements = Refinement::of_all(f, &stabilities);
    let digits = digits_to_lift(&stabilities, &refinements);
    let lifted = lifted(&exact, digits)?;
    let representative = match refinements.iter().flatten().map(Refinement::working_digits).max() {
        Some(digits) => PadicPoly::with_digits(p, &representative, digits)?
            .scale(&Padic::with_digits(1, p, digits)?.shift(content)?)?,
        None => PadicPoly::zero(p),
    };
    let mut factors = Vec::with_capacity(lifted.len());
    for (index, (stability, refinement)) in stabilities.iter().zip(&refinements).enumerate() {
        checkpoint(Stage::Lifting, index, lifted.len())?;
        let mut precisions = stability.precisions(0);
        if let Some(refinement) = refinement {
            refinement.raise(&mut precisions, f, &representative, &lifted[index])?;
        }
        let lower = lifted[index].coefficients.iter().zip(precisions).map(|(c, n)| c.truncate(n));
        factors.push((monic(p, lower.collect::<Result<_, _>>()?)?, exact.factors()[index].shape()));
    }
    Ok(factors)
}

/// A g over Z that p does not divide, and a v, such that p^v·g is within the precision of f and has
/// its lowest polygon.
fn representative(f: &PadicPoly) -> Result<(IntPoly, i64)> {
    let content = f.spans().map(|(_, span)| span.valuation).min().unwrap_or(0);
    let kept = || f.spans().filter(|&(i, span)| i == 0 || span.digits > 0);
    let digits: u128 = kept().map(|(_, span)| u128::from(span.precision().abs_diff(content))).sum();
    within(Limit::Size, digits * u128::from(bits(f.p.value())))?;
    let mut terms = Vec::new();
    for (i, span) in kept() {
        let unit = f.coefficients[i].unit().unwrap_or(Integer::ONE);
        terms.push((checked_power(&f.p, span.valuation.abs_diff(content))? * unit, i));
    }
    Ok((IntPoly::from_terms(terms)?, content))
}

/// The digits of the primitive factors that cover all that may be claimed, and the work of refining.
fn digits_to_lift(stabilities: &[Stability], refinements: &[Option<Refinement>]) -> u64 {
    let heights = stabilities.iter().map(|stability| stability.height);
    let above_polygon = stabilities.iter().zip(refinements).map(|(stability, refinement)| {
        refinement.as_ref().map_or(stability.digits(), Refinement::digits)
    });
    heights.max().unwrap_or(0) + above_polygon.max().unwrap_or(0) + 1
}

/// The exact factors made monic, from so many digits of the primitive ones.
fn lifted(exact: &PadicFactorization, digits: u64) -> Result<Vec<PadicPoly>> {
    let p = exact.prime();
    let scaled = |g: &IntPoly| {
        let mut lower = g.coefficients()?;
        let scale = lower.pop().and_then(|leading| valuation(p, leading)).unwrap_or(0) as i64;
        let lower = lower.into_iter().map(|c| Padic::new(c, p, digits as i64)?.shift(-scale));
        monic(p, lower.collect::<Result<_, _>>()?)
    };
    exact.approximate(digits)?.iter().map(scaled).collect()
}

/// The monic polynomial with these lower coefficients. Its 1 has digits for all their places.
fn monic(p: &Prime, mut coefficients: Vec<Padic>) -> Result<PadicPoly> {
    let spans = || coefficients.iter().filter_map(span);
    let lowest = spans().map(|span| span.valuation).fold(0, i64::min);
    let highest = spans().map(|span| span.precision()).fold(1, i64::max);
    coefficients.push(Padic::with_digits(1, p, highest.abs_diff(lowest))?);
    Ok(PadicPoly::trimmed(p, coefficients))
}
