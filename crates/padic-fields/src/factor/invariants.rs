//! What can be said of the factors without their digits, each at no more cost than it needs.

use ffpoly::Poly;
use padic_core::{IntPoly, Prime};
use rootsets::internal::gaps::lowest_exponent;

use super::{montes::Extent, part::Part, shape::FactorShape};
use crate::{Error, Result};

/// Factors what is repeated, and leaves the rest whole.
fn into_repeated_irreducibles(reduction: &Poly) -> Result<Vec<(Poly, usize)>> {
    let mut powers = Vec::new();
    for (part, exponent) in reduction.square_free_parts()? {
        match exponent {
            1 => powers.push((part, 1)),
            _ => powers.extend(part.factor()?.factors().iter().map(|(g, _)| (g.clone(), exponent))),
        }
    }
    Ok(powers)
}

/// The shapes of the factors of f over Q_p, in the order of [`padic_factors`](crate::padic_factors).
///
/// If f is irreducible over Q, they are those of the prime ideals above p in its number field.
/// Nothing is lifted, and the simple factors modulo p are only counted by degree.
///
/// # Errors
///
/// Those of [`padic_factors`](crate::padic_factors).
///
/// ```
/// # use padic_core::Prime;
/// // Dedekind's cubic field, in which 2 splits although no polynomial shows it modulo 2.
/// let shapes = padic_fields::padic_shape(&"x^3 - x^2 - 2x - 8".parse()?, &Prime::new(2)?)?;
/// assert_eq!(Vec::from_iter(shapes.iter().map(|shape| shape.degree())), [1, 1, 1]);
/// # Ok::<(), padic_fields::Error>(())
/// ```
#[doc(alias = "idealprimedec", alias = "decomposition_type")]
#[doc(alias = "prime_decomp")]
pub fn padic_shape(f: &IntPoly, p: &Prime) -> Result<Vec<FactorShape>> {
    let mut shapes = Vec::new();
    for part in Part::all(f, p, into_repeated_irreducibles)? {
        let part = part.grow(Extent::Whole)?;
        for block in &part.blocks {
            shapes.extend(block.tree.leaves.iter().map(|leaf| part.shape(block, Some(leaf))));
            if block.exponent == 1 {
                for (product, degree) in block.residue.distinct_degree_parts()? {
                    let shape = FactorShape { degree, ..part.shape(block, None) };
                    shapes.resize(shapes.len() + product.degree().unwrap_or(0) / degree, shape);
                }
            }
        }
    }
    shapes.sort_unstable();
    Ok(shapes)
}

/// Whether f is irreducible over Q_p; a constant is not. The work stops at the first sign of a second
/// factor.
///
/// # Errors
///
/// Those of [`padic_factors`](crate::padic_factors).
///
/// ```
/// use padic_core::Prime;
/// use padic_fields::is_padic_irreducible;
///
/// assert!(is_padic_irreducible(&"x^2 - 5".parse()?, &Prime::new(2)?)?);
/// assert!(!is_padic_irreducible(&"x^2 - 17".parse()?, &Prime::new(2)?)?);
/// # Ok::<(), padic_fields::Error>(())
/// ```
pub fn is_padic_irreducible(f: &IntPoly, p: &Prime) -> Result<bool> {
    if !lowest_exponent(f).is_zero() {
        return Ok(f.degree().is_some_and(|degree| *degree == 1));
    }
    let parts = Part::all(f, p, |reduction| Ok(reduction.square_free_parts()?))?;
    let Ok([part]) = <[Part; 1]>::try_from(parts) else { return Ok(false) };
    let [block] = &part.blocks[..] else { return Ok(false) };
    if part.multiplicity > 1 || !block.residue.is_irreducible()? {
        return Ok(false);
    }
    Ok(part.grow(Extent::UntilSplit)?.blocks[0].factor_count() == 1)
}

/// The only part of a square-free f with its trees; `None` for a constant.
fn only_part(f: &IntPoly, p: &Prime) -> Result<Option<Part>> {
    let part = Part::all(f, p, into_repeated_irreducibles)?.pop();
    if part.as_ref().is_some_and(|last| last.multiplicity > 1) {
        return Err(Error::NotSquareFree);
    }
    part.map(|part| part.grow(Extent::Whole)).transpose()
}

/// The valuation of the index of Z_p\[x\]/f in its maximal order, for a square-free f.
///
/// For any f without its content, monic or not, the valuation of its discriminant is twice this plus
/// the [`field_discriminant_valuation`]. Only the repeated part of f modulo p is factored, and
/// nothing is lifted.
///
/// # Errors
///
/// [`Error::NotSquareFree`], or those of [`padic_factors`](crate::padic_factors).
///
/// ```
/// # use padic_core::Prime;
/// assert_eq!(padic_fields::index_valuation(&"x^2 + 3^5".parse()?, &Prime::new(3)?)?, 2);
/// # Ok::<(), padic_fields::Error>(())
/// ```
pub fn index_valuation(f: &IntPoly, p: &Prime) -> Result<u64> {
    Ok(only_part(f, p)?.map_or(0, |part| part.index()))
}

/// The valuation at p of the discriminant of the number field Q\[x\]/f, or of the product of fields
/// that a reducible, square-free f gives.
///
/// It costs as much as [`index_valuation`], and a few digits of each wildly ramified factor. The
/// discriminant of f itself is never computed.
///
/// # Errors
///
/// Those of [`index_valuation`].
///
/// ```
/// # use padic_core::Prime;
/// // The discriminant of Q(∛2) is −2²·3³.
/// let f = "x^3 - 2 * 3^30".parse()?;
/// assert_eq!(padic_fields::field_discriminant_valuation(&f, &Prime::new(3)?)?, 3);
/// # Ok::<(), padic_fields::Error>(())
/// ```
#[doc(alias = "nfdisc")]
#[doc(alias = "round_two")]
pub fn field_discriminant_valuation(f: &IntPoly, p: &Prime) -> Result<u64> {
    let Some(part) = only_part(f, p)? else { return Ok(0) };
    part.all_places().map(|place| part.discriminant(place)).sum()
}
