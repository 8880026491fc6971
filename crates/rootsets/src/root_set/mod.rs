//! Sets of residues modulo a prime power, held as classes.

mod class;
mod fewest;
mod intervals;
mod members;

use std::{fmt, iter, mem::take};

use padic_core::{
    PrimePower,
    internal::{
        base::{bounded, check_list, write_joined},
        ring::PadicIntegers,
    },
};
use rug::Integer;

pub(crate) use self::fewest::fewest;
pub use self::{class::ResidueClass, members::Members};
use crate::{Error, Result};

/// A set of residues modulo p^k, as the unique shortest list of disjoint [`ResidueClass`]es.
///
/// Costs depend on the number of classes, never on the number of members. Any set can be built,
/// whether or not it is the set of roots of a polynomial.
///
/// ```
/// use padic_core::PrimePower;
/// use rootsets::RootSet;
///
/// let modulus = PrimePower::new(2, 3)?;
/// let set = RootSet::from_members(&modulus, [0, 1, 3, 5, 7])?;
/// assert_eq!(set.to_string(), "{0 mod 2^3, 1 mod 2}");
///
/// let small = RootSet::from_classes(&modulus, [(1, 2), (0, 2)])?;
/// assert_eq!(set.difference(&small)?.iter().collect::<Vec<_>>(), [3, 7]);
/// assert_eq!(set.intersection(&small)?.count(), 3);
/// assert!(set.union(&small)?.contains(-4));
/// # Ok::<(), rootsets::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
#[must_use]
pub struct RootSet {
    modulus: PrimePower,
    /// By increasing residue.
    classes: Vec<ResidueClass>,
    /// The moduli of the classes, each with the number of classes that have it.
    levels: Vec<(PrimePower, usize)>,
}

impl RootSet {
    /// The set with no members.
    pub fn empty(modulus: &PrimePower) -> Self {
        Self { modulus: modulus.clone(), classes: Vec::new(), levels: Vec::new() }
    }

    /// The set of all residues.
    pub fn full(modulus: &PrimePower) -> Self {
        Self::from_minimal(modulus, vec![(Integer::new(), 0)]).expect("p^0 is within every limit")
    }

    /// The set of the residues of these integers, in O(n·log n) operations on them.
    ///
    /// # Errors
    ///
    /// [`Limit::Enumeration`](padic_core::Limit::Enumeration) or
    /// [`Limit::ListSize`](padic_core::Limit::ListSize).
    ///
    /// ```
    /// # use padic_core::PrimePower;
    /// # use rootsets::RootSet;
    /// let set = RootSet::from_members(&PrimePower::new(3, 2)?, [1, 4, 7, -1])?;
    /// assert_eq!(set.to_string(), "{1 mod 3, 8 mod 3^2}");
    /// # Ok::<(), rootsets::Error>(())
    /// ```
    pub fn from_members(
        modulus: &PrimePower,
        members: impl IntoIterator<Item: Into<Integer>>,
    ) -> Result<Self> {
        Self::from_classes(modulus, members.into_iter().map(|x| (x, modulus.exponent())))
    }

    /// The union of the classes `(r, e)`, each meaning r + p^e·Z. They may overlap. For n classes
    /// it takes O(n·log n) operations on their residues.
    ///
    /// # Errors
    ///
    /// [`Error::ClassTooFine`] for e > k, and the limits of [`from_members`](Self::from_members).
    ///
    /// ```
    /// # use padic_core::PrimePower;
    /// # use rootsets::RootSet;
    /// let set = RootSet::from_classes(&PrimePower::new(2, 5)?, [(1, 2), (3, 2), (5, 3)])?;
    /// assert_eq!(set.to_string(), "{1 mod 2}");
    /// # Ok::<(), rootsets::Error>(())
    /// ```
    pub fn from_classes(
        modulus: &PrimePower,
        classes: impl IntoIterator<Item = (impl Into<Integer>, u64)>,
    ) -> Result<Self> {
        let (mut reduced, mut level) = (Vec::new(), modulus.clone());
        // The size is checked below, once the members are reduced.
        for class in bounded(classes, |_| 0) {
            let (member, e) = class?;
            if e > modulus.exponent() {
                return Err(Error::ClassTooFine(e, modulus.clone()));
            } else if e != level.exponent() {
                level = modulus.prime().pow(e)?;
            }
            reduced.push((member.into().modulo(level.value()), e));
            check_list(reduced.len(), modulus.value())?;
        }
        let classes = reduced.iter().map(|(residue, e)| (residue, *e));
        Self::from_minimal(
            modulus,
            intervals::combine(modulus.prime(), classes, iter::empty(), |a, _| a)?,
        )
    }

    /// From reduced classes that are already the fewest.
    pub(crate) fn from_minimal(
        modulus: &PrimePower,
        mut classes: Vec<(Integer, u64)>,
    ) -> Result<Self> {
        let mut set = Self::empty(modulus);
        set.classes.reserve_exact(classes.len());
        classes.sort_unstable_by_key(|&(_, e)| e);
        for alike in classes.chunk_by_mut(|a, b| a.1 == b.1) {
            let level = match alike[0].1 {
                e if e == modulus.exponent() => modulus.clone(),
                e => modulus.prime().pow(e)?,
            };
            let residues = alike.iter_mut().map(|(residue, _)| take(residue));
            set.classes
                .extend(residues.map(|residue| ResidueClass { residue, modulus: level.clone() }));
            set.levels.push((level, alike.len()));
        }
        set.classes.sort_unstable_by(|a, b| a.residue.cmp(&b.residue));
        Ok(set)
    }

    /// The modulus p^k.
    pub fn modulus(&self) -> &PrimePower {
        &self.modulus
    }

    /// The classes, by increasing residue.
    pub fn classes(&self) -> &[ResidueClass] {
        &self.classes
    }

    /// Whether there is no member.
    pub fn is_empty(&self) -> bool {
        self.classes.is_empty()
    }

    /// The number of members in 0..p^k, by one division for each size of class.
    ///
    /// ```
    /// # use padic_core::PrimePower;
    /// # use rootsets::RootSet;
    /// let set = RootSet::from_classes(&PrimePower::new(5, 3)?, [(0, 1), (1, 2)])?;
    /// assert_eq!(set.count(), 25 + 5);
    /// # Ok::<(), rootsets::Error>(())
    /// ```
    pub fn count(&self) -> Integer {
        self.levels.iter().fold(Integer::new(), |sum, (level, count)| {
            if level.exponent() == self.modulus.exponent() {
                return sum + count;
            }
            Integer::from(self.modulus.value().div_exact_ref(level.value())) * count + sum
        })
    }

    /// Whether the residue of `x` is a member, by one binary search for each size of class.
    ///
    /// ```
    /// # use padic_core::PrimePower;
    /// # use rootsets::RootSet;
    /// let set = RootSet::from_classes(&PrimePower::new(5, 3)?, [(0, 1), (1, 2)])?;
    /// assert!(set.contains(-24) && !set.contains(6));
    /// # Ok::<(), rootsets::Error>(())
    /// ```
    pub fn contains(&self, x: impl Into<Integer>) -> bool {
        let x = x.into();
        self.levels.iter().any(|(level, _)| {
            let residue = Integer::from(x.modulo_ref(level.value()));
            let place = self.classes.binary_search_by(|class| class.residue.cmp(&residue));
            place.is_ok_and(|i| self.classes[i].exponent() == level.exponent())
        })
    }

    /// The members in 0..p^k, lazily and in increasing order. Starting takes one pass over the
    /// classes, and a step O(log classes) comparisons.
    ///
    /// ```
    /// # use padic_core::PrimePower;
    /// # use rootsets::RootSet;
    /// let set = RootSet::from_classes(&PrimePower::new(3, 2)?, [(0, 1), (4, 2)])?;
    /// assert_eq!(set.iter().collect::<Vec<_>>(), [0, 3, 4, 6]);
    /// # Ok::<(), rootsets::Error>(())
    /// ```
    pub fn iter(&self) -> Members<'_> {
        self.into_iter()
    }

    /// The members of either set, in time quasi-linear in the size of the classes.
    ///
    /// # Errors
    ///
    /// [`Error::DifferentModuli`], or [`Limit::ListSize`](padic_core::Limit::ListSize) when the
    /// classes are too many for the length of the longest.
    ///
    /// ```
    /// # use padic_core::PrimePower;
    /// # use rootsets::RootSet;
    /// let class = |r, e| RootSet::from_classes(&PrimePower::new(2, 3)?, [(r, e)]);
    /// assert_eq!(class(1, 2)?.union(&class(3, 2)?)?.to_string(), "{1 mod 2}");
    /// # Ok::<(), rootsets::Error>(())
    /// ```
    pub fn union(&self, other: &Self) -> Result<Self> {
        self.combine(other, |a, b| a || b)
    }

    /// The members of both sets, in time quasi-linear in the size of the classes.
    ///
    /// # Errors
    ///
    /// [`Error::DifferentModuli`], or [`Limit::ListSize`](padic_core::Limit::ListSize) when the
    /// classes are too many for the length of the longest.
    ///
    /// ```
    /// # use padic_core::PrimePower;
    /// # use rootsets::RootSet;
    /// let modulus = PrimePower::new(2, 3)?;
    /// let odd = RootSet::from_classes(&modulus, [(1, 1)])?;
    /// let low = RootSet::from_members(&modulus, 0..4)?;
    /// assert_eq!(odd.intersection(&low)?.iter().collect::<Vec<_>>(), [1, 3]);
    /// # Ok::<(), rootsets::Error>(())
    /// ```
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        self.combine(other, |a, b| a && b)
    }

    /// The members of this set that are not in `other`, in time quasi-linear in the size of the
    /// operands and the result.
    ///
    /// # Errors
    ///
    /// [`Error::DifferentModuli`]. Taking a class out of one that is j digits shorter leaves
    /// j·(p − 1) classes, so a large p meets [`Limit::Enumeration`](padic_core::Limit::Enumeration).
    ///
    /// ```
    /// # use padic_core::PrimePower;
    /// # use rootsets::RootSet;
    /// let class = |r, e| RootSet::from_classes(&PrimePower::new(2, 3)?, [(r, e)]);
    /// assert_eq!(class(1, 1)?.difference(&class(1, 3)?)?.to_string(), "{3 mod 2^2, 5 mod 2^3}");
    /// # Ok::<(), rootsets::Error>(())
    /// ```
    pub fn difference(&self, other: &Self) -> Result<Self> {
        self.combine(other, |a, b| a && !b)
    }

    fn combine(&self, other: &Self, keep: fn(bool, bool) -> bool) -> Result<Self> {
        if self.modulus != other.modulus {
            return Err(Error::DifferentModuli(self.modulus.clone(), other.modulus.clone()));
        }
        let [first, second] =
            [self, other].map(|set| set.classes.iter().map(|c| (&c.residue, c.exponent())));
        Self::from_minimal(
            &self.modulus,
            intervals::combine(self.modulus.prime(), first, second, keep)?,
        )
    }
}

/// The set of reduced classes `(residue, exponent)` that do not overlap.
pub fn from_disjoint(modulus: &PrimePower, classes: Vec<(Integer, u64)>) -> Result<RootSet> {
    let p = modulus.prime();
    RootSet::from_minimal(modulus, fewest(&PadicIntegers(p), p.value(), classes)?)
}

impl fmt::Display for RootSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{{{}}}", fmt::from_fn(|f| write_joined(f, &self.classes, ", ", "")))
    }
}

impl fmt::Debug for RootSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RootSet({self} within {})", self.modulus)
    }
}
