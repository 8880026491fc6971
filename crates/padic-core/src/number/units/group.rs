//! What the units of a finite field have to provide.

use std::{fmt::Debug, hash::Hash};

use rug::Integer;

use crate::{Result, ring::Ring};

/// The units of a finite field. [`Cyclic`](super::Cyclic) has what follows from these methods.
pub trait Group: Sized {
    type Unit: Clone + Debug + Eq + Hash;
    type Ring: Ring<Element = Self::Unit>;

    fn ring(&self) -> &Self::Ring;
    /// The number of units.
    fn order(&self) -> &Integer;
    /// Endless units, the same in every run, that leave each proper subgroup soon.
    fn samples(&self) -> impl Iterator<Item = Self::Unit>;
    /// Whether a unit is a square, by a way that is quicker than a power if there is one.
    fn is_square(&self, unit: &Self::Unit) -> bool;

    /// The logarithm of a power x of the `base`, whose `order` is a prime too large for a table.
    fn long_search(&self, x: &Self::Unit, base: &Self::Unit, order: u64) -> Result<u64>;
}
