//! Hensel lifting of one root, and of coprime factors.

use ffpoly::{Field, Poly, internal::lift_factors};
use padic_core::{
    IntPoly, PrimePower,
    internal::{
        base::{check_list, fold_balanced},
        ring::valuation,
    },
};
use rug::Integer;

use crate::{
    Error, Result,
    source::Source,
    walk::{Height, Walkable, lift},
};

/// A derivative that vanishes to this many digits more than were asked for counts as zero.
const PATIENCE: u64 = 1024;

/// The root of f in Z_p that is nearest to `a`, modulo p^k, by Newton's iteration.
///
/// It needs v(f(a)) > 2·v(f'(a)) for f without its power of p, as holds at any simple root
/// modulo p. It takes about as long as three evaluations of f modulo p^k.
///
/// # Errors
///
/// [`Error::NotLiftable`], also if v(f'(a)) is above k + 1024.
///
/// ```
/// # use padic_core::PrimePower;
/// let root = rootsets::hensel_lift(&"x^2 - 17".parse()?, 1, &PrimePower::new(2, 10)?)?;
/// assert_eq!(root, 745);
/// # Ok::<(), rootsets::Error>(())
/// ```
#[doc(alias = "padicappr")]
pub fn hensel_lift(f: &IntPoly, a: impl Into<Integer>, modulus: &PrimePower) -> Result<Integer> {
    let (p, k, mut root) = (modulus.prime(), modulus.exponent(), a.into());
    let source = Source::new(f, p);
    let mut precision = 1;
    let loss = loop {
        let taylor = source.truncated(2 * precision)?.taylor(2 * precision, &root, 2)?;
        let [value, slope] = [0, 1].map(|i| taylor.get(i).and_then(|c| valuation(p, c)));
        match slope.filter(|&loss| loss < precision) {
            Some(loss) if value.is_none_or(|v| v > 2 * loss) => break loss,
            None if value.is_none() && precision <= k + PATIENCE => precision *= 2,
            _ => return Err(Error::NotLiftable(root)),
        }
    };
    root.modulo_mut(p.pow(loss + 1)?.value());
    let base = Height { level: loss, top: 2 * loss };
    lift(&source, base, std::slice::from_mut(&mut root), k.saturating_sub(loss))?;
    Ok(root % modulus.value())
}

/// Lifts coprime factors of f modulo p to monic factors modulo p^k, and returns them in their order
/// with the cofactor that completes the product. Coefficients are in 0..p^k.
///
/// For a whole factorisation the cofactor is f's leading coefficient, if p does not divide that. It
/// takes O(log r) products of polynomials of f's degree modulo p^k, for r factors.
///
/// # Errors
///
/// [`Error::NotFactors`], [`Error::NotCoprime`], an error for a factor that is constant or over
/// another field, or a limit on size.
///
/// ```
/// use ffpoly::{Field, Poly};
/// use padic_core::PrimePower;
///
/// let field = Field::prime(5)?;
/// let factors = [Poly::parse(&field, "x + 2")?, Poly::parse(&field, "x + 3")?];
/// let (lifted, cofactor) = rootsets::hensel_lift_factors(&"3x^2 + 3".parse()?, &factors, &PrimePower::new(5, 3)?)?;
/// assert_eq!(format!("{cofactor} ({}) ({})", lifted[0], lifted[1]), "3 (x + 57) (x + 68)");
/// # Ok::<(), rootsets::Error>(())
/// ```
#[doc(alias("polhensellift", "dup_zz_hensel_lift", "fmpz_poly_hensel_lift_once"))]
pub fn hensel_lift_factors(
    f: &IntPoly,
    factors: &[Poly],
    modulus: &PrimePower,
) -> Result<(Vec<IntPoly>, IntPoly)> {
    let (p, field) = (modulus.prime(), Field::from(modulus.prime()));
    if let Some(constant) = factors.iter().find(|g| g.degree().is_none_or(|n| n == 0)) {
        return Err(ffpoly::Error::ConstantPolynomial(constant.field().clone()).into());
    }
    let coprime_product = |a: Poly, b: Poly| match a.gcd(&b)?.degree() {
        Some(0) => Ok(a.checked_mul(&b)?),
        _ => Err(Error::NotCoprime(p.clone())),
    };
    let product = fold_balanced(factors.to_vec(), coprime_product)?;
    let product = product.unwrap_or_else(|| Poly::one(&field));
    let (cofactor, remainder) = Poly::from_int_poly(&field, f)?.div_rem(&product)?;
    if cofactor.is_zero() || !remainder.is_zero() {
        return Err(Error::NotFactors(p.clone()));
    }
    let _ = coprime_product(product, cofactor)?;

    let (f, monic) = (f.coefficients()?, Vec::from_iter(factors.iter().map(Poly::monic)));
    check_list(f.len(), modulus.value())?;
    let (factors, cofactor) = lift_factors(f, &monic, p, modulus.exponent().max(1))?;
    // Modulo p^0, everything is zero.
    let integral = |g: Vec<Integer>| {
        if modulus.exponent() == 0 { IntPoly::zero() } else { IntPoly::from_coefficients(g) }
    };
    Ok((factors.into_iter().map(integral).collect(), integral(cofactor)))
}
