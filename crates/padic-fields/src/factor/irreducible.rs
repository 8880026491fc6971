//! An irreducible factor over Q_p that can be refined to any precision.

use std::{
    fmt,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use padic_core::{IntPoly, Integer, Prime, internal::ring::power};

use super::{
    digits::Place,
    montes::{Leaf, Separation},
    part::Part,
    shape::FactorShape,
};
use crate::Result;

/// A factor is written with this many digits unless others are asked for.
pub(super) const SHOWN_DIGITS: u64 = 10;

/// The factors of one square-free part, and the digits that they keep for each other.
pub(super) struct Siblings {
    pub part: Part,
    /// In the canonical order.
    pub places: Vec<Place>,
    kept: Mutex<Kept>,
}

#[derive(Default)]
struct Kept {
    /// The last request that was answered alone: the factor's position, and the digits.
    asked: Option<(usize, u64)>,
    /// The factors of each block, to these digits.
    lifted: Option<(u64, Arc<Vec<Vec<IntPoly>>>)>,
}

impl Siblings {
    pub fn new(part: Part) -> Result<Arc<Self>> {
        Ok(Arc::new(Self { places: part.in_order()?, part, kept: Mutex::default() }))
    }

    /// No lock is held while lifting, which may wait on threads that want the same digits.
    fn kept(&self) -> MutexGuard<'_, Kept> {
        self.kept.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// All the factors to at least these digits, if they are known or now seem to be wanted.
    fn lifted(&self, position: usize, digits: u64) -> Result<Option<Arc<Vec<Vec<IntPoly>>>>> {
        let mut kept = self.kept();
        if let Some((_, known)) = kept.lifted.as_ref().filter(|(known, _)| *known >= digits) {
            return Ok(Some(known.clone()));
        }
        let last = kept.asked.replace((position, digits));
        drop(kept);
        if last.is_none_or(|(other, asked)| other == position || asked != digits) {
            return Ok(None);
        }
        let all = Arc::new(self.part.approximate_all(digits)?);
        self.kept().lifted = Some((digits, all.clone()));
        Ok(Some(all))
    }
}

/// An exact irreducible factor over Q_p of an integer polynomial.
///
/// It is scaled so that its coefficients are in Z_p and not all divisible by p, and the leading one
/// is a power of p. It is therefore monic exactly if its roots are integral.
///
/// `==` compares the [`polynomial`](Self::polynomial), the place among its factors and the
/// multiplicity, so it is meaningful among the factors of one answer.
///
/// ```
/// use padic_core::Prime;
///
/// // It looks like x² to five digits, and is known to be irreducible all the same.
/// let found = padic_fields::padic_factors(&"(x^2 + 3^5)(x - 9)".parse()?, &Prime::new(3)?)?;
/// let factor = &found.factors()[1];
/// assert_eq!((factor.degree(), factor.ramification_index(), factor.residue_degree()), (2, 2, 1));
/// assert_eq!(format!("{factor:.5}"), "x^2 mod 3^5");
/// assert_eq!(factor.approximate(1000)?.to_string(), "x^2 + 243");
/// # Ok::<(), padic_fields::Error>(())
/// ```
#[derive(Clone)]
pub struct PadicFactor {
    pub(super) siblings: Arc<Siblings>,
    pub(super) position: usize,
}

impl PadicFactor {
    pub(super) fn place(&self) -> Place {
        self.siblings.places[self.position]
    }

    fn description(&self) -> (&Prime, usize, u64, &IntPoly) {
        (self.prime(), self.position, self.multiplicity(), self.polynomial())
    }

    /// The prime p.
    pub fn prime(&self) -> &Prime {
        &self.siblings.part.p
    }

    /// The primitive, square-free polynomial that has all the factors of this multiplicity.
    pub fn polynomial(&self) -> &IntPoly {
        &self.siblings.part.f
    }

    /// The degree, multiplicity, ramification index and residue degree together.
    pub fn shape(&self) -> FactorShape {
        let (block, leaf) = self.siblings.part.at(self.place());
        self.siblings.part.shape(block, leaf)
    }

    /// Its place among the factors of its [`polynomial`](Self::polynomial). If its roots are not
    /// integral, both are reversed first.
    pub(crate) fn separation(&self) -> Separation {
        self.siblings.part.at(self.place()).1.map(Leaf::separation).unwrap_or_default()
    }

    /// The degree, e·f.
    pub fn degree(&self) -> usize {
        self.shape().degree()
    }

    /// How often it divides the polynomial that was factored.
    pub fn multiplicity(&self) -> u64 {
        self.siblings.part.multiplicity
    }

    /// The e of the field that a root generates: its valuations are the multiples of 1/e.
    pub fn ramification_index(&self) -> usize {
        self.shape().ramification_index()
    }

    /// The f of that field: its residue field is GF(p^f).
    #[doc(alias = "inertia_degree")]
    pub fn residue_degree(&self) -> usize {
        self.shape().residue_degree()
    }

    /// The valuation of the discriminant of that field. It is f·(e − 1) unless p divides e, and then
    /// costs a few digits of the factor.
    ///
    /// # Errors
    ///
    /// A limit on precision or size.
    ///
    /// ```
    /// # use padic_core::Prime;
    /// // The discriminant of Q(i) is −4.
    /// let found = padic_fields::padic_factors(&"x^2 + 64".parse()?, &Prime::new(2)?)?;
    /// assert_eq!(found.factors()[0].discriminant_valuation()?, 2);
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn discriminant_valuation(&self) -> Result<u64> {
        self.siblings.part.discriminant(self.place())
    }

    /// The factor modulo p^digits, with coefficients in 0..p^digits. The leading one is exact, so
    /// the degree is always the factor's.
    ///
    /// Each step of the lifting doubles the digits, so it takes about as long as a few divisions of
    /// the [`polynomial`](Self::polynomial) by the factor. Once a second factor of that has been
    /// asked for the same digits, the rest are lifted together and kept.
    ///
    /// # Errors
    ///
    /// [`Limit::Precision`](padic_core::Limit::Precision) or
    /// [`Limit::Size`](padic_core::Limit::Size).
    ///
    /// ```
    /// # use padic_core::Prime;
    /// let found = padic_fields::padic_factors(&"36x^4 + 1".parse()?, &Prime::new(3)?)?;
    /// assert_eq!(found.factors()[0].approximate(6)?.to_string(), "9*x^4 + 547");
    /// assert_eq!(found.factors()[0].approximate(1)?.to_string(), "9*x^4 + 1");
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn approximate(&self, digits: u64) -> Result<IntPoly> {
        let place = self.place();
        let Some(all) = self.siblings.lifted(self.position, digits)? else {
            return self.siblings.part.approximate(place, digits);
        };
        let (modulus, degree) = (power(self.prime(), digits), self.degree());
        let reduced = |(c, exponent): (&Integer, &Integer)| match *exponent < degree {
            true => (Integer::from(c % &modulus), exponent.clone()),
            false => (c.clone(), exponent.clone()),
        };
        Ok(IntPoly::from_terms(all[place.block][place.number].terms().map(reduced))?)
    }
}

padic_core::compared_by!(PadicFactor, |factor| factor.description());

/// Writes as many digits as the precision asks for (`{:.30}`), and otherwise ten. If they are past a
/// limit, it writes the shape.
impl fmt::Display for PadicFactor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = f.precision().map_or(SHOWN_DIGITS, |digits| digits as u64);
        match self.approximate(digits) {
            Ok(factor) => write!(f, "{factor} mod {}^{digits}", self.prime()),
            Err(_) => write!(f, "{}", self.shape()),
        }
    }
}

impl fmt::Debug for PadicFactor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "PadicFactor({self}, {})", self.shape())
    }
}
