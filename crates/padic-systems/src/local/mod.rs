//! Systems over Z_p, and what can be done to one without looking at its zeros.

mod cell;
mod division;
mod linear_variable;
pub mod matrix;
mod measure;
mod power;
mod problem;

use padic_core::{Prime, internal::base::bits};
use rug::Integer;

pub use self::{
    cell::{Cell, Fixed},
    division::{Growth, common_divisor, with_multiples_removed},
    linear_variable::{Pivot, solve_for_variables},
    measure::Measure,
    power::perfect_root,
    problem::{Depth, Equation, Problem},
};
use crate::{
    Cause, Result,
    effort::Meter,
    multi::{MultiPoly, Term},
    thresholds::TERM_STEPS,
};

/// The prime, and the effort that is left for it.
#[derive(Clone, Debug)]
pub struct Context {
    pub p: Prime,
    pub meter: Meter,
}

impl Context {
    pub fn is_unit(&self, c: &Integer) -> bool {
        !c.is_divisible(self.p.value())
    }

    /// The terms that are left modulo p.
    pub fn unit_terms<'a>(&self, f: &'a MultiPoly) -> impl DoubleEndedIterator<Item = &'a Term> {
        f.terms().iter().filter(|(_, c)| self.is_unit(c))
    }

    /// Pays for building terms whose coefficients have that many bits.
    pub fn pay_for_terms(&mut self, terms: u64, height: u64) -> Result<()> {
        self.meter.afford(terms.saturating_mul(size_of::<Term>() as u64 + height / 8))?;
        let each = TERM_STEPS + Meter::product_steps(height);
        self.meter.spend(terms.saturating_mul(each), Cause::Branching)
    }

    pub fn pay_for_product(&mut self, f: &MultiPoly, g: &MultiPoly) -> Result<()> {
        let pairs = f.terms().len() as u64 * g.terms().len() as u64;
        let each = TERM_STEPS + Meter::product_steps(f.height().max(g.height()));
        self.meter.spend(pairs.saturating_mul(each), Cause::Branching)
    }

    /// Pays for one pass over a polynomial, with a product for each term.
    pub fn pay_for(&mut self, f: &MultiPoly) -> Result<()> {
        let products = f.terms().iter().map(|(_, c)| TERM_STEPS + Meter::product_steps(bits(c)));
        self.meter.spend(products.sum(), Cause::Branching)
    }
}

/// The number of monomials in so many variables up to a degree, as a float that may be infinite.
pub fn monomials_up_to(degree: f64, variables: usize) -> f64 {
    let (few, many) = (degree.min(variables as f64), degree.max(variables as f64));
    (1..=few as u64).map(|i| (many + i as f64) / i as f64).product()
}
