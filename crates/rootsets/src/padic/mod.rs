//! Roots in Q_p and Z_p.

mod part;
mod root;

use std::{borrow::Cow, sync::Arc};

use padic_core::{
    IntPoly, Prime,
    internal::base::{bits, check_bits},
};

use self::part::Part;
pub use self::root::{PadicRoot, observed_separation, simple_root, sort_roots};
use crate::{
    Error, Result,
    gaps::without_power_of_x,
    isolated::Siblings,
    square_free::{primitive, square_free_parts},
    thresholds::{HOPEFUL_DIGITS, HOPEFUL_TERMS},
    walk::Bud,
};

/// Every root of f in Q_p, once each with its multiplicity. No precision is involved: each root is
/// exact, and can be [approximated](PadicRoot::approximate) later.
///
/// They are ordered by valuation, so 0 is last, then by multiplicity, then by digits. The cost is
/// at most one [square-free decomposition](square_free_parts), and a walk up the trunk until the roots
/// have parted. For rational coefficients, see [`IntPoly::parse_rational`].
///
/// # Errors
///
/// [`Error::ZeroPolynomial`], or a limit on degree or precision.
///
/// ```
/// use padic_core::Prime;
///
/// // The two roots of the second factor agree in their first thousand digits.
/// let roots = rootsets::padic_roots(&"x^2 ((x - 1)^2 - 2 * 7^2000)".parse()?, &Prime::new(7)?)?;
/// assert_eq!(roots[0].approximate(1001)?.to_string(), "1 + 3*7^1000 + O(7^1001)");
/// assert_eq!(roots[1].approximate(1001)?.to_string(), "1 + 4*7^1000 + O(7^1001)");
/// assert_eq!(roots[2].to_string(), "0");
/// # Ok::<(), rootsets::Error>(())
/// ```
#[doc(alias = "polrootspadic")]
pub fn padic_roots(f: &IntPoly, p: &Prime) -> Result<Vec<PadicRoot>> {
    roots_where(f, p, &|_, _| true)
}

/// Every root of f in Z_p: those of [`padic_roots`] with valuation at least 0, at no more cost.
///
/// # Errors
///
/// Those of [`padic_roots`].
///
/// ```
/// # use padic_core::Prime;
/// let roots = rootsets::padic_integer_roots(&"(5x - 1)(x + 1)".parse()?, &Prime::new(5)?)?;
/// assert_eq!(format!("{:.2}", roots[0]), "4 + 4*5 + O(5^2)");
/// assert_eq!(roots.len(), 1);
/// # Ok::<(), rootsets::Error>(())
/// ```
pub fn padic_integer_roots(f: &IntPoly, p: &Prime) -> Result<Vec<PadicRoot>> {
    roots_where(f, p, &|valuation, _| valuation >= 0)
}

/// The root 0, if f has it, and the others whose valuation and multiplicity are `wanted`.
pub(crate) fn roots_where(
    f: &IntPoly,
    p: &Prime,
    wanted: &dyn Fn(i64, u64) -> bool,
) -> Result<Vec<PadicRoot>> {
    let (zero, f) = split_off_zero(f, p)?;
    let mut roots = Vec::from_iter(zero);
    let is_hopeful = f.terms().len() >= HOPEFUL_TERMS && *p.value() <= f.terms().len();
    if is_hopeful && let Some(simple) = roots_if_soon_simple(&f, p)? {
        let is_wanted = |root: &PadicRoot| root.valuation().finite().is_some_and(|v| wanted(v, 1));
        roots.extend(simple.into_iter().filter(is_wanted));
    } else {
        for (part, multiplicity) in square_free_parts(&f)? {
            roots.extend(roots_of_part(part, p, multiplicity, &|v| wanted(v, multiplicity))?);
        }
    }
    sort_roots(&mut roots);
    Ok(roots)
}

/// The roots of a square-free part with a nonzero constant whose valuation is `wanted`, in no order.
pub fn roots_of_part(
    part: IntPoly,
    p: &Prime,
    multiplicity: u64,
    wanted: &dyn Fn(i64) -> bool,
) -> Result<Vec<PadicRoot>> {
    let (part, mut roots) = (Arc::new(Part::new(part, p)), Vec::new());
    for valuation in part.root_valuations().filter(|&valuation| wanted(valuation)) {
        roots.extend(simple_roots(&part, valuation, multiplicity, &mut |_| Ok(false))?);
    }
    Ok(roots)
}

/// The roots of an f with a nonzero constant, if a short walk shows that all are simple.
fn roots_if_soon_simple(f: &IntPoly, p: &Prime) -> Result<Option<Vec<PadicRoot>>> {
    let part = Arc::new(Part::new(primitive(Cow::Borrowed(f)).into_owned(), p));
    let (mut roots, mut gave_up) = (Vec::new(), false);
    for valuation in part.root_valuations() {
        roots.extend(simple_roots(&part, valuation, 1, &mut |bud| {
            gave_up |= bud.multiplicity.is_none_or(|m| bud.base.top + m > HOPEFUL_DIGITS);
            Ok(gave_up)
        })?);
        if gave_up {
            return Ok(None);
        }
    }
    Ok(Some(roots))
}

/// The simple roots of a part that have one valuation, but for those above the buds that `is_left`.
fn simple_roots(
    part: &Arc<Part>,
    valuation: i64,
    multiplicity: u64,
    is_left: &mut dyn FnMut(&Bud) -> Result<bool>,
) -> Result<Vec<PadicRoot>> {
    let siblings = Siblings::find(part, valuation, is_left)?;
    let root = |(index, place)| {
        PadicRoot::new(part.p.clone(), part.f.clone(), multiplicity.into(), Some(place))
            .among(&siblings, index)
    };
    Ok(siblings.places().enumerate().map(root).collect())
}

/// The root 0, if a nonzero f has it, and f without its power of x.
pub fn split_off_zero<'a>(
    f: &'a IntPoly,
    p: &Prime,
) -> Result<(Option<PadicRoot>, Cow<'a, IntPoly>)> {
    let (_, lowest) = f.terms().next().ok_or(Error::ZeroPolynomial)?;
    f.terms().try_for_each(|(coefficient, _)| check_bits(bits(coefficient)))?;
    let zero = (!lowest.is_zero()).then(|| PadicRoot::zero(p, lowest.clone()));
    Ok((zero, without_power_of_x(f)?))
}
