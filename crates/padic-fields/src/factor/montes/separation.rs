//! How far a factor stands from the others, which decides what an error of f does to it.

use padic_core::Rational;

use super::tree::Leaf;

/// Valuations at a root θ of a factor F of f. All are 0 for a simple factor modulo p.
#[derive(Default)]
pub struct Separation {
    /// That of f/F.
    pub cofactor: Rational,
    /// Okutsu's bound: the most, times deg F over deg g, that a monic g of lower degree has.
    pub okutsu_bound: Rational,
    /// At least that, and at least the valuation of F at each other root of f, rounded down to one
    /// that F's field has.
    pub cut: Rational,
}

impl Leaf {
    pub fn separation(&self) -> Separation {
        let unscaled = |value: i64| Rational::from((value, self.valuation.units.ramification));
        let okutsu_bound = self.valuation.levels.last().map_or(0, |level| level.next_cut());
        Separation {
            cofactor: unscaled(self.cofactor),
            okutsu_bound: unscaled(okutsu_bound),
            cut: unscaled(self.cut),
        }
    }
}
