//! Which points of a node are the same residues at the root.

use std::collections::BTreeMap;

use padic_core::{
    PrimePower,
    internal::ring::{power, remove, valuation},
};
use rug::Integer;

use crate::local::Cell;

/// The differences of a node's coordinates that change nothing modulo p^k: those at which some linear
/// forms vanish modulo p^k. Without skew cells, each form is a power of p times one variable.
pub struct Lattice<'a> {
    modulus: &'a PrimePower,
    /// For each variable that is left, its coefficients in the forms.
    columns: BTreeMap<usize, BTreeMap<usize, Integer>>,
    is_diagonal: bool,
}

impl<'a> Lattice<'a> {
    pub fn new(variables: usize, modulus: &'a PrimePower) -> Self {
        let unit_vector = |x| (x, BTreeMap::from([(x, Integer::from(1))]));
        Self { modulus, columns: (0..variables).map(unit_vector).collect(), is_diagonal: true }
    }

    /// Changes to the coordinates of a cell.
    pub fn enter(&mut self, cell: &Cell) {
        self.is_diagonal &= !cell.is_skew();
        for fixed in &cell.fixed {
            let mut column = self.columns.remove(&fixed.variable).unwrap_or_default();
            for (y, slope) in &fixed.slopes {
                let other = self.columns.entry(*y).or_default();
                column.iter().for_each(|(&form, c)| *other.entry(form).or_default() += c * slope);
            }
            column.values_mut().for_each(|c| *c *= self.modulus.prime().value());
            self.columns.insert(fixed.variable, column);
        }
    }

    /// The number of digits of a variable that matter when the others are given. What is left is
    /// the lattice of those others, with this variable free to follow them.
    pub fn take(&mut self, variable: usize) -> u64 {
        let (p, k) = (self.modulus.prime(), self.modulus.exponent());
        let mut column = self.columns.remove(&variable).unwrap_or_default();
        let valuations = column.iter().filter_map(|(&form, c)| Some((valuation(p, c)?, form)));
        let Some((scale, pivot)) = valuations.min().filter(|&(scale, _)| scale < k) else {
            return 0;
        };
        if self.is_diagonal {
            return k - scale;
        }

        let mut unit = column.remove(&pivot).unwrap_or_default();
        for other in self.columns.values_mut() {
            let Some(entry) = other.remove(&pivot) else { continue };
            remove(p, &mut unit);
            let inverse = unit.clone().invert(self.modulus.value()).expect("p was removed");
            // The variable cancels the pivot form wherever that is a multiple of p^scale.
            let factor = inverse * &entry;
            for (&form, c) in &column {
                let target = other.entry(form).or_default();
                *target -= Integer::from(c.div_exact_ref(&power(p, scale))) * &factor;
                *target %= self.modulus.value();
            }
            other.insert(pivot, entry * power(p, k - scale) % self.modulus.value());
        }
        k - scale
    }

    /// Some variable that has not been taken.
    pub fn next_variable(&self) -> Option<usize> {
        self.columns.keys().next_back().copied()
    }
}
