//! The parts of a trunk, as the walk finds them.

use std::ops::Sub;

use rug::Integer;

/// The place of a vertex: its level k and its tree-top value φ.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Height {
    /// k.
    pub level: u64,
    /// φ.
    pub top: u64,
}

/// The place of a vertex in the trunk of the successor at a vertex below it.
impl Sub for Height {
    type Output = Self;

    fn sub(self, below: Self) -> Self {
        Self { level: self.level - below.level, top: self.top - below.top }
    }
}

/// Where a walk stops: at the vertices that reach either bound. The default has none.
#[derive(Clone, Copy, Debug, Default)]
pub struct Horizon {
    /// The last level.
    pub level: Option<u64>,
    /// The tree-top value that is enough.
    pub top: Option<u64>,
}

impl Horizon {
    /// The horizon that decides the roots modulo p^top.
    pub fn at_top(top: u64) -> Self {
        Self { level: None, top: Some(top) }
    }

    /// The number of vertices of one thickness that it takes to get here from `base`.
    pub fn steps_from(self, base: Height, thickness: u64) -> Option<u64> {
        let by_level = self.level.map(|level| level - base.level);
        let by_top = self.top.map(|top| (top - base.top).div_ceil(thickness));
        by_level.into_iter().chain(by_top).min()
    }

    /// As much of a precision as can matter.
    pub(super) fn cap(self, precision: u64) -> u64 {
        self.top.map_or(precision, |top| top.min(precision))
    }
}

/// A root modulo p of the source or of a successor.
#[derive(Clone, Debug)]
pub struct Seed {
    /// The root, by its number in the residue field.
    pub digit: Integer,
    /// `None` for a repeated root whose multiplicity is not known.
    pub multiplicity: Option<u64>,
}

impl Seed {
    /// Whether the multiplicity is 1.
    pub fn is_simple(&self) -> bool {
        self.multiplicity == Some(1)
    }
}

/// A child that is yet to be examined.
#[derive(Debug)]
pub struct Bud<E = Integer> {
    pub(super) parent: Option<usize>,
    /// The place of the parent.
    pub base: Height,
    /// A member of the child's class, whose further digits are a guess at the way on.
    pub centre: E,
    /// As for a [`Seed`].
    pub multiplicity: Option<u64>,
    /// The number of vertices just below that have the same multiplicity.
    pub(super) run: u64,
    /// The index of the frame that it is seen in.
    pub(super) frame: usize,
}

/// A run of vertices of one thickness, each but the first the only child of the one before.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Stem<E = Integer> {
    /// The stem that ends in this one's parent.
    pub parent: Option<usize>,
    /// The place of that parent.
    pub base: Height,
    /// The residue of the last vertex; for an endless stem, of the first until it is lifted.
    pub centre: E,
    /// This and the next are not known for a vertex that reaches the horizon's tree-top value,
    /// except that it does reach it.
    pub thickness: u64,
    /// The degree modulo p of each successor.
    pub residual_degree: u64,
    /// `None` if it has no end.
    pub length: Option<u64>,
}

impl<E> Stem<E> {
    /// Whether this is the endless stem of a simple root.
    pub fn is_simple(&self) -> bool {
        self.length.is_none() && self.thickness == 1
    }

    /// The disjoint classes `(residue, exponent)` that make up the roots modulo p^k, from stems that
    /// were lifted to that horizon.
    pub fn classes(stems: Vec<Self>, k: u64) -> Vec<(E, u64)> {
        let class = |stem: Self| stem.level_reaching(k).map(|exponent| (stem.centre, exponent));
        stems.into_iter().filter_map(class).collect()
    }

    /// The level of this stem's vertex that is the first on its path with φ ≥ `top`.
    pub fn level_reaching(&self, top: u64) -> Option<u64> {
        let steps = top.saturating_sub(self.base.top).div_ceil(self.thickness);
        let is_on_stem = steps > 0 && self.length.is_none_or(|length| steps <= length);
        is_on_stem.then(|| self.base.level + steps)
    }
}
