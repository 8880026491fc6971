//! Finding the roots.

use std::sync::Arc;

use ffpoly::internal::Coordinates;
use padic_core::IntPoly;
use rootsets::internal::{Bud, Siblings, UnramifiedPoly, gaps::lowest_exponent};
use rug::Integer;

use super::{
    packing::Packing, poly::NumberFieldPoly, root::QadicRoot, square_free::repeated_parts,
};
use crate::{Result, UnramifiedField};

/// Roots that are close by chance part within about this many digits of the polynomial's values,
/// which cost less to look at than a square-free decomposition (the `extension_roots` benchmark).
const HOPEFUL_DIGITS: u64 = 8;

/// Every root of an integer polynomial in an unramified field, once each with its multiplicity. The
/// order and the cost are those of [`NumberFieldPoly::roots`].
///
/// # Errors
///
/// Those of [`NumberFieldPoly::roots`].
///
/// ```
/// use padic_fields::{UnramifiedField, unramified_roots};
///
/// // The extension of degree 4 holds the 80th roots of unity, and no more.
/// let field = UnramifiedField::new(3, 4)?;
/// assert_eq!(unramified_roots(&"x^720 - 1".parse()?, &field)?.len(), 80);
/// # Ok::<(), padic_fields::Error>(())
/// ```
#[doc(alias = "polrootspadic")]
pub fn unramified_roots(f: &IntPoly, field: &UnramifiedField) -> Result<Vec<QadicRoot>> {
    NumberFieldPoly::from_int_poly(field, f)?.roots()
}

impl NumberFieldPoly {
    /// Every root in the polynomial's field, once each with its multiplicity. No precision is
    /// involved: each root is exact, and can be [approximated](QadicRoot::approximate) later.
    ///
    /// They are ordered by valuation, so 0 is last, then by multiplicity, then by digits from the
    /// first on, each by its [number](ffpoly::Element::to_integer) in the residue field.
    ///
    /// The cost is that of the roots in the residue field, and a walk up the trunk until the roots
    /// have parted. Roots that stay together for a few digits add one gcd modulo a word, and repeated
    /// ones a square-free decomposition, which is quasi-linear in the size of f for each multiplicity.
    ///
    /// # Errors
    ///
    /// [`ZeroPolynomial`](rootsets::Error::ZeroPolynomial); a limit on precision, or on the degree
    /// that is left without the power of x that divides f; or a cancellation.
    ///
    /// ```
    /// # use padic_fields::{NumberFieldPoly, UnramifiedField};
    /// let field = UnramifiedField::new(2, 2)?;
    /// let roots = NumberFieldPoly::parse(&field, "x (x - t)^2 (x - t - 2^500) (2x - 1)")?.roots()?;
    /// let multiplicities: Vec<_> = roots.iter().map(|root| root.multiplicity().clone()).collect();
    /// assert_eq!(multiplicities, [1, 1, 2, 1]);
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    #[doc(alias = "polrootspadic")]
    pub fn roots(&self) -> Result<Vec<QadicRoot>> {
        let (field, f) = (self.field(), &self.numerator);
        if f.is_zero() {
            return Err(rootsets::Error::ZeroPolynomial.into());
        }
        let stride = self.packing().stride();
        let zeros = Integer::from(lowest_exponent(f) / stride);
        if zeros.is_zero() {
            return nonzero_roots(field, f);
        }
        let shift = Integer::from(&zeros * stride);
        let rest = IntPoly::from_terms(f.terms().map(|(c, e)| (c, e - &shift)))?;
        let mut roots = nonzero_roots(field, &rest)?;
        roots.push(QadicRoot::zero(field, zeros));
        Ok(roots)
    }
}

/// The roots of a packed f with a nonzero constant, in order.
///
/// The walk starts on f itself, since it needs nothing more if the roots soon part. If they do not, it
/// asks for the square-free parts, and goes on where it was unless f has some.
fn nonzero_roots(field: &UnramifiedField, f: &IntPoly) -> Result<Vec<QadicRoot>> {
    let mut parts = None;
    let simple = simple_roots(field, f, 1, &mut |bud| {
        if parts.is_none() && bud.multiplicity.is_none_or(|m| bud.base.top + m > HOPEFUL_DIGITS) {
            parts = Some(repeated_parts(field, f)?);
        }
        Ok(matches!(parts, Some(Some(_))))
    })?;
    let Some(parts) = parts.flatten() else { return Ok(simple) };
    let mut roots = Vec::new();
    for (part, multiplicity) in parts {
        roots.extend(simple_roots(field, &part, multiplicity, &mut |_| Ok(false))?);
    }
    // The sort is stable, and each walk gave its roots in the order of their digits.
    roots.sort_by_key(QadicRoot::valuation);
    Ok(roots)
}

/// The simple roots of a part in order, but for those above the buds that `is_left`.
fn simple_roots(
    field: &UnramifiedField,
    part: &IntPoly,
    multiplicity: u64,
    is_left: &mut dyn FnMut(&Bud<Coordinates>) -> rootsets::Result<bool>,
) -> Result<Vec<QadicRoot>> {
    let part = Arc::new(UnramifiedPoly::new(field.integers(), Packing::of(field).terms(part)?));
    let mut roots = Vec::new();
    for valuation in part.root_valuations()? {
        let siblings = Siblings::find(&part, valuation, is_left)?;
        roots.extend(siblings.places().enumerate().map(|(index, place)| {
            QadicRoot::new(field, part.clone(), multiplicity.into(), Some(place))
                .among(&siblings, index)
        }));
    }
    Ok(roots)
}
