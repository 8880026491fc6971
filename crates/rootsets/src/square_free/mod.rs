//! Square-free decomposition over the integers, from those modulo primes.
//!
//! Only the parts are rebuilt, so the number of primes goes by their coefficients, however long
//! those of their powers are.

mod images;
mod lifted;

use std::{borrow::Cow, collections::BTreeMap, sync::LazyLock};

use ffpoly::{Field, Poly};
use padic_core::{
    IntPoly, Limit, Prime,
    internal::{
        base::{bits, fold_balanced, longest, product, within},
        number::shortest_fraction,
    },
};
use rug::Integer;

use self::images::Images;
use crate::{
    Error, Result,
    gaps::{deflate, inflate, stride, without_power_of_x},
    thresholds::{FRACTION_GAIN, LIFTED_DEGREE, LIFTED_HEIGHT},
};

/// The first field. Nearly every polynomial is square-free, and needs no other. Its prime is above
/// every degree, and near no round number that a coefficient is likely to be.
static FIRST_FIELD: LazyLock<Field> =
    LazyLock::new(|| Field::from(&prime_after(&Integer::from(0x1_9e37_79b9_7f4b_u64))));

/// A residue is taken for the integer that it looks like if that is this many bits shorter than the
/// modulus. A wrong guess costs only the check that finds it out.
const MARGIN: u64 = 16;

/// The prime to try first.
pub fn first_prime() -> &'static Prime {
    FIRST_FIELD.characteristic()
}

/// The next prime after a word.
pub fn prime_after(n: &Integer) -> Prime {
    let odd_numbers = ((n.to_u64_wrapping() + 1) | 1..).step_by(2);
    odd_numbers.flat_map(Prime::new).next().expect("there is another prime")
}

/// For each multiplicity, in increasing order, the product of f's irreducible factors that have it.
///
/// The parts have content 1 and a positive leading coefficient. A square-free f costs one gcd modulo
/// a word. Otherwise it takes a decomposition modulo a word for each word of the parts'
/// coefficients, which is quasi-linear in the size of f. For x^l·g(x^d), only g's degree counts.
///
/// # Errors
///
/// [`Error::ZeroPolynomial`], or a limit on degree or size.
///
/// ```
/// let parts = rootsets::square_free_parts(&"-6(2x - 1)^3 (x^2 + 1)".parse()?)?;
/// assert_eq!(parts, [("x^2 + 1".parse()?, 1), ("2x - 1".parse()?, 3)]);
/// # Ok::<(), rootsets::Error>(())
/// ```
#[doc(alias("squarefree_decomposition", "sqf_list"))]
pub fn square_free_parts(f: &IntPoly) -> Result<Vec<(IntPoly, u64)>> {
    let (_, lowest) = f.terms().next().ok_or(Error::ZeroPolynomial)?;
    let (rest, stride) = (without_power_of_x(f)?, stride(f));
    let mut parts = BTreeMap::new();
    if stride > 1 {
        for (part, multiplicity) in square_free_parts(&deflate(&rest, &stride)?)? {
            parts.insert(multiplicity, inflate(&part, &stride)?);
        }
    } else if f.terms().len() > 1 {
        parts.extend(decompose(primitive(rest))?.into_iter().map(|(part, m)| (m, part)));
    }
    if !lowest.is_zero() {
        within(Limit::Valuation, lowest)?;
        let multiplicity = lowest.to_u64_wrapping();
        let others = parts.remove(&multiplicity).unwrap_or_else(|| IntPoly::constant(1));
        parts.insert(multiplicity, others.checked_mul(&IntPoly::x())?);
    }
    Ok(parts.into_iter().map(|(multiplicity, part)| (part, multiplicity)).collect())
}

/// The bits of the longest coefficient.
pub fn height(f: &IntPoly) -> u64 {
    longest(f.terms().map(|(c, _)| c))
}

fn leading(f: &IntPoly) -> &Integer {
    f.terms().next_back().map_or(const { &Integer::ZERO }, |(c, _)| c)
}

/// f over its content, with a positive leading coefficient.
pub fn primitive(f: Cow<IntPoly>) -> Cow<IntPoly> {
    let content = f.content();
    match if leading(&f).is_negative() { -content } else { content } {
        one if one == 1 => f,
        content => Cow::Owned(f.div_exact(content).unwrap_or_default()),
    }
}

/// The parts of a primitive f that is not constant.
fn decompose(f: Cow<IntPoly>) -> Result<Vec<(IntPoly, u64)>> {
    let mut field = FIRST_FIELD.clone();
    while leading(&f).is_divisible(field.characteristic().value()) {
        field = Field::from(&prime_after(&field.order()));
    }
    let first = Poly::from_int_poly(&field, &f)?.square_free_parts()?;
    if let [(_, 1)] = first[..] {
        return Ok(vec![(f.into_owned(), 1)]);
    }

    let is_short = f.degree().is_some_and(|degree| *degree <= LIFTED_DEGREE);
    if is_short
        && (LIFTED_HEIGHT..Limit::Precision.maximum() / 2).contains(&height(&f))
        && let Some(parts) = lifted::parts(&f, &first)?
        && is_product(&OverIntegers, &f, &parts)?
    {
        return Ok(parts);
    }

    let (mut last, mut used) = (field.characteristic().clone(), 1_usize);
    let mut images = Images::over_field(&last, first);
    loop {
        let recognised = images.parts.iter().map(|(multiplicity, monic)| {
            Some((recognise(monic, &images.modulus, leading(&f))?, *multiplicity))
        });
        if let Some(parts) = recognised.collect::<Option<Vec<_>>>()
            && is_product(&OverIntegers, &f, &parts)?
        {
            return Ok(parts);
        }
        let mut primes = Vec::new();
        for _ in 0..used.div_ceil(2) {
            last = prime_after(last.value());
            primes.push(last.clone());
        }
        used += primes.len();
        // A long coefficient is divided once, by all the primes together.
        let all = product(primes.iter().map(Integer::from));
        let shared = all.gcd(leading(&f));
        primes.retain(|q| !shared.is_divisible(q.value()));
        if !primes.is_empty() {
            images = images.join(Images::modulo(&f, &primes)?);
        }
    }
}

/// The short primitive polynomial that has this monic image, if there seems to be one. Its leading
/// coefficient divides `multiple`, and is prime to the modulus.
pub fn recognise(monic: &[Integer], modulus: &Integer, multiple: &Integer) -> Option<IntPoly> {
    let short = |c: &Integer, scale: &Integer| {
        let (_, nearest) = Integer::from(c * scale).div_rem_round(modulus.clone());
        (bits(&nearest) + MARGIN <= bits(modulus)).then_some(nearest)
    };
    let widen = |denominator: Integer, c: &Integer| {
        if short(c, &denominator).is_some() {
            return Some(denominator);
        }
        let [_, more] = shortest_fraction(&(Integer::from(c * &denominator) % modulus), modulus);
        Some(denominator * more.abs()).filter(|wider| multiple.is_divisible(wider))
    };
    // The multiple clears the denominators too, but that of a high power is far longer than theirs.
    let scale = if bits(multiple) >= FRACTION_GAIN * bits(modulus) {
        monic.iter().try_fold(Integer::from(1), widen)?
    } else {
        multiple.clone()
    };
    if bits(&scale) + MARGIN > bits(modulus) {
        return None;
    }
    let coefficients: Vec<_> = monic.iter().map(|c| short(c, &scale)).collect::<Option<_>>()?;
    Some(primitive(Cow::Owned(IntPoly::from_coefficients(coefficients))).into_owned())
}

/// A ring of polynomials whose elements are written as integer ones.
pub trait Products {
    /// The product.
    fn mul(&self, f: &IntPoly, g: &IntPoly) -> Result<IntPoly>;
    /// The derivative.
    fn derivative(&self, f: &IntPoly) -> Result<IntPoly>;
}

struct OverIntegers;

impl Products for OverIntegers {
    fn mul(&self, f: &IntPoly, g: &IntPoly) -> Result<IntPoly> {
        Ok(f.checked_mul(g)?)
    }

    fn derivative(&self, f: &IntPoly) -> Result<IntPoly> {
        Ok(f.derivative())
    }
}

/// Whether f is a constant times the product of the parts' powers, which are never expanded: it is if
/// it has the same logarithmic derivative. They are coprime and square-free, because their images are.
pub fn is_product(ring: &dyn Products, f: &IntPoly, parts: &[(IntPoly, u64)]) -> Result<bool> {
    let fraction = |(g, m): &(IntPoly, u64)| {
        Ok((ring.derivative(g)?.checked_mul(&IntPoly::constant(*m))?, g.clone()))
    };
    let fractions = parts.iter().map(fraction).collect::<Result<_>>()?;
    let sum = fold_balanced(fractions, |(a, b): (IntPoly, IntPoly), (c, d)| {
        Ok::<_, Error>((ring.mul(&a, &d)? + ring.mul(&c, &b)?, ring.mul(&b, &d)?))
    })?;
    let (numerator, denominator) = sum.expect("f has a part");
    Ok(ring.mul(&ring.derivative(f)?, &denominator)? == ring.mul(f, &numerator)?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_prime_that_misleads_is_passed_over() {
        let q = FIRST_FIELD.order();
        let (q, r) = (q.to_string(), prime_after(&q).to_string());
        let poly = |text: &str| text.replace('q', &q).replace('r', &r).parse::<IntPoly>().unwrap();
        for (once, twice) in [
            ("(x - 1)(x - 1 - q)", "x + 5"),
            ("x + 7", "q x - 3"),
            ("x + 7", "x - 1 - q^5"),
            ("x - 2 - q", "x - 2"),
            ("x - 2 - r", "x - 2"),
            ("r x - 1", "x - 10^40"),
            ("x + 7", "x - 1 - q^500"),
            ("(x - 1)(x - 1 - q^500)", "x + 5"),
            ("7^3000 x - 1", "3^4000 x^2 - 10^3000"),
            ("x^2 - 2x + 1 - q^3", "x^2 + 1"),
        ] {
            let parts = square_free_parts(&poly(&format!("({once}) ({twice})^2")));
            assert_eq!(parts.unwrap(), [(poly(once), 1), (poly(twice), 2)]);
        }
    }
}
