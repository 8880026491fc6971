//! A root in Q_p that can be refined to any precision.

use std::{cmp::Ordering, fmt, sync::Arc};

use padic_core::{
    IntPoly, Padic, Prime, Rational, Valuation,
    internal::{
        base::{bits, compare_from_lowest_digit},
        ring::{check_precision, power},
    },
};
use rug::Integer;

use super::part::Part;
use crate::{
    Error, Result,
    isolated::{Place, Siblings},
    source::Source,
    walk::Height,
};

/// Roots are compared to this many digits more than their polynomials' size suggests.
const SPARE_DIGITS: u64 = 4096;

/// An exact root in Q_p: a polynomial of which it is a simple root, and enough digits to isolate it.
///
/// `==` compares these descriptions, so it is meaningful among the roots of one solver's answer.
///
/// ```
/// use padic_core::{Prime, Valuation};
///
/// let roots = rootsets::padic_roots(&"(49x^2 - 2)^3".parse()?, &Prime::new(7)?)?;
/// assert_eq!((roots[0].valuation(), roots[0].multiplicity()), (Valuation::Finite(-1), &3.into()));
/// assert_eq!(roots[0].approximate(3)?.to_string(), "3*7^-1 + 1 + 2*7 + O(7^2)");
/// assert_eq!(roots[0].starting_point().to_string(), "3/7");
/// # Ok::<(), rootsets::Error>(())
/// ```
#[derive(Clone)]
pub struct PadicRoot {
    p: Prime,
    f: Arc<IntPoly>,
    multiplicity: Integer,
    /// `None` for the root 0.
    place: Option<Place>,
    /// The roots that it was found with, and its index among them. They only save work.
    siblings: Option<(Arc<Siblings<Part>>, usize)>,
}

padic_core::compared_by!(PadicRoot, |root| root.description());

/// The root of `f` of this valuation whose unit is the simple root at `(base, centre)`.
pub fn simple_root(
    f: &Arc<IntPoly>,
    p: &Prime,
    valuation: i64,
    (base, centre): (Height, Integer),
    multiplicity: u64,
) -> PadicRoot {
    let place = Some(Place { valuation, base, centre });
    PadicRoot::new(p.clone(), f.clone(), multiplicity.into(), place)
}

impl PadicRoot {
    pub(crate) fn new(
        p: Prime,
        f: Arc<IntPoly>,
        multiplicity: Integer,
        place: Option<Place>,
    ) -> Self {
        Self { p, f, multiplicity, place, siblings: None }
    }

    pub(super) fn zero(p: &Prime, multiplicity: Integer) -> Self {
        Self::new(p.clone(), Arc::new(IntPoly::x()), multiplicity, None)
    }

    pub(super) fn among(self, siblings: &Arc<Siblings<Part>>, index: usize) -> Self {
        Self { siblings: Some((siblings.clone(), index)), ..self }
    }

    fn description(&self) -> (&Prime, Option<&Place>, &Integer, &Arc<IntPoly>) {
        (&self.p, self.place(), &self.multiplicity, &self.f)
    }

    pub(crate) fn place(&self) -> Option<&Place> {
        self.place.as_ref()
    }

    /// The digits of the unit that tell it from the other roots of its polynomial.
    fn isolating_digits(&self) -> u64 {
        self.place().map_or(0, Place::isolating_digits)
    }

    /// For a nonzero root in Z_p, the residue and exponent of a class that holds no other root of
    /// its polynomial.
    pub(crate) fn isolating_class(&self) -> Option<(Integer, u64)> {
        let Place { valuation, base, centre } = self.place()?;
        let valuation = u64::try_from(*valuation).ok()?;
        Some((power(&self.p, valuation) * centre, valuation + base.level + 1))
    }

    /// A root in Z_p, modulo p^exponent.
    pub(crate) fn residue(&self, exponent: u64) -> Result<Integer> {
        let Some(place) = self.place() else { return Ok(Integer::new()) };
        let valuation = place.valuation.unsigned_abs();
        let digits = exponent.saturating_sub(valuation);
        check_precision(&self.p, exponent)?;
        Ok(self.unit(place, digits)? % power(&self.p, digits) * power(&self.p, exponent - digits))
    }

    /// The unit at the root's place, to at least this many digits.
    fn unit(&self, place: &Place, digits: u64) -> Result<Integer> {
        match &self.siblings {
            Some((siblings, index)) => siblings.unit(*index, place, digits),
            None => place.unit(&Source::scaled(&self.f, &self.p, place.valuation), digits),
        }
    }

    /// The prime p.
    pub fn prime(&self) -> &Prime {
        &self.p
    }

    /// The valuation; infinite for the root 0.
    pub fn valuation(&self) -> Valuation {
        self.place.as_ref().map_or(Valuation::Infinite, |place| Valuation::Finite(place.valuation))
    }

    /// The multiplicity in the polynomial that was solved.
    pub fn multiplicity(&self) -> &Integer {
        &self.multiplicity
    }

    /// A polynomial of which this is a simple root. It need not be the one that was solved.
    pub fn polynomial(&self) -> &IntPoly {
        &self.f
    }

    /// A rational from which Newton's iteration on [`polynomial`](Self::polynomial), done exactly,
    /// converges to this root, doubling the digits that follow those of the start. It takes one
    /// power of p.
    ///
    /// ```
    /// # use padic_core::Prime;
    /// // The root is √2/7, and 3² ≡ 2 modulo 7.
    /// let roots = rootsets::padic_roots(&"49x^2 - 2".parse()?, &Prime::new(7)?)?;
    /// assert_eq!(roots[0].starting_point().to_string(), "3/7");
    /// # Ok::<(), rootsets::Error>(())
    /// ```
    pub fn starting_point(&self) -> Rational {
        let Some(Place { valuation, centre, .. }) = &self.place else { return Rational::new() };
        let scale = Rational::from(power(&self.p, valuation.unsigned_abs()));
        (if *valuation < 0 { scale.recip() } else { scale }) * centre
    }

    /// The root to this many digits from its first nonzero one; the root 0 is exact.
    ///
    /// Newton's iteration takes about as long as three evaluations of the polynomial. Once a few
    /// roots of one answer have been asked for the same digits, the rest are lifted together and
    /// kept, so that going through all of them takes quasi-linear time.
    ///
    /// # Errors
    ///
    /// [`Limit::Precision`](padic_core::Limit::Precision).
    ///
    /// ```
    /// # use padic_core::Prime;
    /// let roots = rootsets::padic_roots(&"x + 5".parse()?, &Prime::new(5)?)?;
    /// assert_eq!(roots[0].approximate(2)?.to_string(), "4*5 + 4*5^2 + O(5^3)");
    /// # Ok::<(), rootsets::Error>(())
    /// ```
    pub fn approximate(&self, digits: u64) -> Result<Padic> {
        let Some(place) = self.place() else { return Ok(Padic::zero(&self.p)) };
        check_precision(&self.p, digits)?;
        Ok(Padic::with_digits(self.unit(place, digits)?, &self.p, digits)?
            .shift(place.valuation)?)
    }
}

/// Orders the roots of one polynomial by valuation, then multiplicity, then digits from the first on.
pub fn sort_roots(roots: &mut [PadicRoot]) {
    roots.sort_by(|a, b| {
        let by_digits = || match (a.place(), b.place()) {
            (Some(first), Some(second)) => cmp_digits(first, second, &a.p),
            _ => Ordering::Equal,
        };
        (a.valuation(), &a.multiplicity).cmp(&(b.valuation(), &b.multiplicity)).then_with(by_digits)
    });
}

/// Compares the first digit in which the centres differ.
fn cmp_digits(a: &Place, b: &Place, p: &Prime) -> Ordering {
    if a.base.level + b.base.level == 0 {
        return a.centre.cmp(&b.centre);
    }
    compare_from_lowest_digit(&a.centre, &b.centre, p.value())
}

/// The greatest valuation of a difference of two of the roots, which says how close they come;
/// `None` if there are fewer than two. They must be from one solver's answer.
///
/// The roots are refined and sorted, to twice as many digits each time, until they all differ.
///
/// # Errors
///
/// [`Error::Inseparable`] if two of them are the same number, or have different primes.
///
/// ```
/// # use padic_core::Prime;
/// let roots = rootsets::padic_roots(&"(x - 1)(x - 82)^2 (x - 2)".parse()?, &Prime::new(3)?)?;
/// assert_eq!(rootsets::observed_separation(&roots)?, Some(4));
/// # Ok::<(), rootsets::Error>(())
/// ```
pub fn observed_separation(roots: &[PadicRoot]) -> Result<Option<i64>> {
    if roots.iter().any(|root| root.p != roots[0].p) {
        return Err(Error::Inseparable);
    }
    // Roots of one square-free part differ in their isolating digits. Those of two parts are bounded
    // by a resultant, whose size this estimates generously.
    let mut digits = roots.iter().map(PadicRoot::isolating_digits).max().unwrap_or(0).max(1);
    let size = |root: &PadicRoot| {
        root.f.terms().map(|(c, e)| bits(c) + bits(e)).sum::<u64>() * root.f.terms().len() as u64
    };
    let mut parts = Vec::from_iter(roots);
    parts.dedup_by(|a, b| Arc::ptr_eq(&a.f, &b.f));
    let patience = digits + 4 * parts.into_iter().map(size).max().unwrap_or(0) + SPARE_DIGITS;
    loop {
        let mut values =
            roots.iter().map(|root| root.approximate(digits)).collect::<Result<Vec<_>>>()?;
        values.sort_by_cached_key(|x| (x.valuation(), x.digits().unwrap_or_default()));
        let gaps = values.array_windows().map(|[a, b]| (a - b).valuation()?.finite());
        if let Some(gaps) = gaps.collect::<Option<Vec<_>>>() {
            return Ok(gaps.into_iter().max());
        } else if digits >= patience {
            return Err(Error::Inseparable);
        }
        digits *= 2;
    }
}

/// Writes as many digits as the precision asks for (`{:.30}`), and otherwise ten or those that
/// isolate the root, if they are more.
impl fmt::Display for PadicRoot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.approximate(self.place().map_or(0, |place| place.shown_digits(f.precision()))) {
            Ok(value) => write!(f, "{value}"),
            Err(_) => write!(f, "{} + ...", self.starting_point()),
        }
    }
}

impl fmt::Debug for PadicRoot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "PadicRoot({self}, multiplicity {})", self.multiplicity)
    }
}
