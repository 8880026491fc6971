//! Permutation polynomials modulo p^k, and their inverses.

mod dickson;
mod residues;

use padic_core::{
    IntPoly, PrimePower, Stage,
    internal::{
        base::checkpoint,
        ring::{Big, ladder},
    },
};
use rug::Integer;

use self::residues::Function;
use crate::{
    Result,
    functions::{first_nodes, polynomial_through},
    values::int_values_at,
};

/// Whether f takes each value modulo p^k once.
///
/// It must permute the residues modulo p, and for k ≥ 2 its derivative must have no root among them.
/// So the cost does not grow with k. Powers, Dickson polynomials and their compositions with each
/// other and with linear maps are recognised at any p. Any other f is evaluated at up to p points, or
/// for p past 2^24 is shown not to permute by counting the preimages of a few residues.
///
/// # Errors
///
/// [`UndecidedPermutation`](crate::Error::UndecidedPermutation) if neither way settles it for such a
/// p. That takes a degree of about p^¼ or more, since below it those forms are the only ones. Or a
/// limit on the degree, unless f has one term beside the constant modulo p.
///
/// ```
/// # use padic_core::PrimePower;
/// # use porder::is_permutation_polynomial;
/// // The polynomial of the cipher RC6, on words.
/// assert!(is_permutation_polynomial(&"x(2x + 1)".parse()?, &PrimePower::new(2, 32)?)?);
///
/// let p: PrimePower = "2^64 - 2^32 + 1".parse()?;
/// assert!(is_permutation_polynomial(&"x^7".parse()?, &p)?);
/// assert!(!is_permutation_polynomial(&"x^5".parse()?, &p)?);
/// # Ok::<(), porder::Error>(())
/// ```
#[doc(alias = "is_permutation")]
pub fn is_permutation_polynomial(f: &IntPoly, modulus: &PrimePower) -> Result<bool> {
    let (p, k) = (modulus.prime(), modulus.exponent());
    let is_singular = || Function::new(&f.derivative(), p)?.has_root();
    Ok(k == 0 || (k == 1 || !is_singular()?) && Function::new(f, p)?.is_permutation()?)
}

/// The g with g(f(x)) ≡ x modulo p^k for every x, or `None` if f is no permutation polynomial.
///
/// It is in [canonical form](crate::PolynomialFunctions::canonical_form), so its degree is below p·k:
/// at most 65 modulo 2^64. Newton's iteration finds that many preimages at once, and they are
/// interpolated, all in quasi-linear time.
///
/// # Errors
///
/// Those of [`is_permutation_polynomial`], or a limit on the degree or size of g. For a p past the
/// limit on degrees, f must be linear modulo p, or one term with k = 1.
///
/// ```
/// # use padic_core::{IntPoly, PrimePower};
/// let (f, modulus): (IntPoly, _) = ("x(2x + 1)".parse()?, PrimePower::new(2, 64)?);
/// let g = porder::permutation_inverse(&f, &modulus)?.unwrap();
/// assert_eq!(g.evaluate_mod(f.evaluate(u64::MAX / 3)?, &modulus)?, u64::MAX / 3);
/// # Ok::<(), porder::Error>(())
/// ```
#[doc(alias = "compositional_inverse")]
pub fn permutation_inverse(f: &IntPoly, modulus: &PrimePower) -> Result<Option<IntPoly>> {
    let (p, k) = (modulus.prime(), modulus.exponent());
    if !is_permutation_polynomial(f, modulus)? {
        return Ok(None);
    } else if k == 0 {
        return Ok(Some(IntPoly::zero()));
    }
    let function = Function::new(f, p)?;
    if let Some(inverse) = function.inverse_of_one_term()?.filter(|_| k == 1) {
        return Ok(Some(inverse));
    }
    let bound = if k == 1 && function.is_linear() { 1.into() } else { degree_bound(f, modulus) };
    let nodes = first_nodes(modulus, &bound)?;
    let mut preimages = function.preimages(&nodes)?;

    let (derivative, mut known) = (f.derivative(), p.pow(1)?);
    for digits in ladder(1, k) {
        checkpoint(Stage::Lifting, known.exponent() as usize, k as usize)?;
        let (goal, slopes) = (p.pow(digits)?, int_values_at(&known, &derivative, &preimages)?);
        let (ring, images) = (Big::new((&goal).into()), int_values_at(&goal, f, &preimages)?);
        for (((x, y), image), slope) in preimages.iter_mut().zip(&nodes).zip(images).zip(slopes) {
            let inverse = slope.invert(known.value()).expect("the derivative has no root");
            *x = ring.reduce(&*x + (y - image) * inverse);
        }
        known = goal;
    }
    polynomial_through(modulus, &nodes, &preimages).map(Some)
}

/// A bound on the degree of the inverse. If f is linear modulo p, its inverse as a series is a
/// polynomial, which gains deg f − 1 with each digit.
fn degree_bound(f: &IntPoly, modulus: &PrimePower) -> Integer {
    let (p, k) = (modulus.prime().value(), modulus.exponent());
    let degree_modulo = |n: &Integer| f.terms().rfind(|(c, _)| !c.is_divisible(n)).map(|(_, e)| e);
    match (degree_modulo(p), degree_modulo(modulus.value())) {
        (Some(one), Some(degree)) if *one == 1 => Integer::from(degree - 1u32) * (k - 1) + 1u32,
        _ => Integer::from(p * k),
    }
}
