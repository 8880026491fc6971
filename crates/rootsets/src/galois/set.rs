//! Sets in a Galois ring, held as classes.

use std::{collections::BTreeMap, fmt};

use ffpoly::{
    GaloisElement, GaloisRing,
    internal::{Coordinates, galois::engine},
};
use padic_core::{
    PrimePower,
    internal::{base::write_joined, ring::power},
};
use rug::Integer;

use super::{
    class::GaloisClass,
    members::{GaloisMembers, Numeral},
};
use crate::{Result, root_set::fewest};

/// The roots of a polynomial in a Galois ring, as the unique shortest list of disjoint
/// [`GaloisClass`]es: see [`galois_roots`](crate::galois_roots).
///
/// Costs depend on the number of classes, never on the number of members. Elements are in
/// *increasing order* by their coefficients, from that of the highest power of t down.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct GaloisRootSet {
    ring: GaloisRing,
    /// By increasing residue.
    classes: Vec<GaloisClass>,
    /// The moduli of the classes, each with the number of classes that have it.
    levels: Vec<(PrimePower, usize)>,
}

impl GaloisRootSet {
    /// The set of reduced classes `(residue, exponent)` that do not overlap.
    pub(crate) fn from_disjoint(
        ring: &GaloisRing,
        classes: Vec<(Coordinates, u64)>,
    ) -> Result<Self> {
        let mut by_exponent = BTreeMap::<u64, Vec<Coordinates>>::new();
        for (residue, e) in fewest(engine(ring), &ring.residue_field().order(), classes)? {
            by_exponent.entry(e).or_default().push(residue);
        }
        let (mut classes, mut levels) = (Vec::new(), Vec::new());
        for (exponent, residues) in by_exponent {
            let modulus = ring.prime().pow(exponent)?;
            classes.extend(residues.iter().map(|residue| GaloisClass {
                residue: ring.element_from_coefficients(residue.as_slice()),
                modulus: modulus.clone(),
            }));
            levels.push((modulus, residues.len()));
        }
        classes.sort_by_cached_key(|class| Numeral::of(&class.residue));
        Ok(Self { ring: ring.clone(), classes, levels })
    }

    /// The ring that the members are in.
    pub fn ring(&self) -> &GaloisRing {
        &self.ring
    }

    /// The classes, by increasing residue.
    pub fn classes(&self) -> &[GaloisClass] {
        &self.classes
    }

    /// Whether there is no member.
    pub fn is_empty(&self) -> bool {
        self.classes.is_empty()
    }

    /// The number of members, by one power of p for each size of class. A class of exponent e has
    /// p^(m·(k − e)).
    pub fn count(&self) -> Integer {
        let (p, k, m) = (self.ring.prime(), self.ring.precision(), self.ring.degree() as u64);
        let members =
            |(level, count): &(PrimePower, _)| power(p, m * (k - level.exponent())) * count;
        self.levels.iter().map(members).sum()
    }

    /// Whether `x` is a member, by one binary search for each size of class. An element of another
    /// ring is not.
    pub fn contains(&self, x: &GaloisElement) -> bool {
        if *x.ring() != self.ring {
            return false;
        }
        let x = Numeral::of(x);
        self.levels.iter().any(|(level, _)| {
            let residue = x.modulo(level.value());
            let place = self.classes.binary_search_by(|c| Numeral::of(&c.residue).cmp(&residue));
            place.is_ok_and(|i| self.classes[i].exponent() == level.exponent())
        })
    }

    /// The members, lazily and in increasing order. Starting takes one pass over the classes, and a
    /// step O(log classes) comparisons.
    ///
    /// ```
    /// # use ffpoly::{GaloisPoly, GaloisRing};
    /// let ring = GaloisRing::new(2, 2, 2)?;
    /// let roots = rootsets::galois_roots(&GaloisPoly::parse(&ring, "x^2 - 1")?)?;
    /// let members: Vec<_> = roots.iter().map(|x| x.to_string()).collect();
    /// assert_eq!(members, ["1", "3", "2*t + 1", "2*t + 3"]);
    /// # Ok::<(), rootsets::Error>(())
    /// ```
    pub fn iter(&self) -> GaloisMembers<'_> {
        GaloisMembers::new(&self.ring, &self.classes)
    }
}

impl<'a> IntoIterator for &'a GaloisRootSet {
    type Item = GaloisElement;
    type IntoIter = GaloisMembers<'a>;

    fn into_iter(self) -> GaloisMembers<'a> {
        self.iter()
    }
}

impl fmt::Display for GaloisRootSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{{{}}}", fmt::from_fn(|f| write_joined(f, &self.classes, ", ", "")))
    }
}

impl fmt::Debug for GaloisRootSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GaloisRootSet({self} within {})", self.ring)
    }
}
