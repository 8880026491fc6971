//! A root in Q_q that can be refined to any precision.

use std::{fmt, sync::Arc};

use ffpoly::internal::Coordinates;
use padic_core::Valuation;
use rootsets::internal::{Place, Scalable, Siblings, UnramifiedPoly};
use rug::Integer;

use super::{packing::Packing, poly::NumberFieldPoly};
use crate::{Qadic, Result, UnramifiedField};

/// An exact root in an [`UnramifiedField`]: a polynomial of which it is a simple root, and enough
/// digits to isolate it.
///
/// `==` compares these descriptions, so it is meaningful among the roots of one answer.
///
/// ```
/// use padic_core::Valuation;
/// use padic_fields::{UnramifiedField, unramified_roots};
///
/// // 2 is no square modulo 5, but it is one in the quadratic extension.
/// let roots = unramified_roots(&"(25x^2 - 2)^3".parse()?, &UnramifiedField::new(5, 2)?)?;
/// assert_eq!((roots[0].valuation(), roots[0].multiplicity()), (Valuation::Finite(-1), &3.into()));
/// assert_eq!(roots[0].approximate(1000)?.precision(), Valuation::Finite(999));
/// # Ok::<(), padic_fields::Error>(())
/// ```
#[derive(Clone)]
pub struct QadicRoot {
    field: UnramifiedField,
    f: Arc<UnramifiedPoly>,
    multiplicity: Integer,
    /// `None` for the root 0.
    place: Option<Place<Coordinates>>,
    /// The roots that it was found with, and its index among them. They only save work.
    siblings: Option<(Arc<Siblings<UnramifiedPoly>>, usize)>,
}

impl QadicRoot {
    pub(super) fn new(
        field: &UnramifiedField,
        f: Arc<UnramifiedPoly>,
        multiplicity: Integer,
        place: Option<Place<Coordinates>>,
    ) -> Self {
        Self { field: field.clone(), f, multiplicity, place, siblings: None }
    }

    pub(super) fn zero(field: &UnramifiedField, multiplicity: Integer) -> Self {
        let x = UnramifiedPoly::new(field.integers(), [(1, Coordinates::new(vec![1.into()]))]);
        Self::new(field, Arc::new(x), multiplicity, None)
    }

    pub(super) fn among(self, siblings: &Arc<Siblings<UnramifiedPoly>>, index: usize) -> Self {
        Self { siblings: Some((siblings.clone(), index)), ..self }
    }

    pub(super) fn place(&self) -> Option<&Place<Coordinates>> {
        self.place.as_ref()
    }

    fn description(&self) -> (Option<&Place<Coordinates>>, &Integer, &Arc<UnramifiedPoly>) {
        (self.place(), &self.multiplicity, &self.f)
    }

    /// The field that it is in.
    pub fn field(&self) -> &UnramifiedField {
        &self.field
    }

    /// The valuation; infinite for the root 0.
    pub fn valuation(&self) -> Valuation {
        self.place().map_or(Valuation::Infinite, |place| Valuation::Finite(place.valuation))
    }

    /// The multiplicity in the polynomial that was solved.
    pub fn multiplicity(&self) -> &Integer {
        &self.multiplicity
    }

    /// A polynomial over Z\[t\]/F of which this is a simple root, copied in linear time. It need not
    /// be the one that was solved.
    pub fn polynomial(&self) -> NumberFieldPoly {
        let terms = self.f.terms().iter().map(|(e, c)| (*e, c.as_slice().to_vec()));
        let numerator = Packing::of(&self.field).pack(terms).expect("it was packed before");
        NumberFieldPoly::from_fraction(&self.field, numerator, 1.into())
    }

    /// The root to this many digits from its first nonzero one; the root 0 is exact.
    ///
    /// Newton's iteration takes about as long as three evaluations of the polynomial. Once a few
    /// roots of one answer have been asked for the same digits, the rest are lifted together and
    /// kept, so that going through all of them takes quasi-linear time.
    ///
    /// # Errors
    ///
    /// A limit on precision or size, or a cancellation.
    ///
    /// ```
    /// # use padic_fields::{NumberFieldPoly, UnramifiedField};
    /// let roots = NumberFieldPoly::parse(&UnramifiedField::new(2, 2)?, "3x - 8t")?.roots()?;
    /// assert_eq!(roots[0].approximate(4)?.unit(), Some(vec![0.into(), 11.into()]));
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn approximate(&self, digits: u64) -> Result<Qadic> {
        let Some(place) = self.place() else { return Ok(Qadic::zero(&self.field)) };
        self.field.integers().level(digits.max(1))?;
        let unit = match &self.siblings {
            Some((siblings, index)) => siblings.unit(*index, place, digits)?,
            None => place.unit(&self.f.source(place.valuation), digits)?,
        };
        Qadic::with_digits(&self.field, unit.as_slice(), digits)?.shift(place.valuation)
    }
}

padic_core::compared_by!(QadicRoot, |root| root.description());

/// Writes as many digits as the precision asks for (`{:.30}`), and otherwise ten or those that
/// isolate the root, if they are more. If that many are refused, it writes the isolating ones.
impl fmt::Display for QadicRoot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let wanted = self.place().map_or(0, |place| place.shown_digits(f.precision()));
        let known = self.place().map_or(0, Place::isolating_digits);
        match self.approximate(wanted).or_else(|_| self.approximate(known)) {
            Ok(value) => write!(f, "{value}"),
            Err(_) => write!(f, "a root of {}", self.polynomial()),
        }
    }
}

impl fmt::Debug for QadicRoot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "QadicRoot({self}, multiplicity {})", self.multiplicity)
    }
}
