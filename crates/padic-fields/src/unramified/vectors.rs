//! The integers of a field as vectors over Z_p, in which `padic_core` sums series and lifts radicals.

use std::{
    cell::{Ref, RefCell},
    sync::Arc,
};

use ffpoly::internal::{Level, Scalar};
use padic_core::{
    Result,
    internal::{
        base::log2,
        padic::series::{
            Exact, Fraction, Series, exact_minus_log, exp_table, least_valuation, log_table,
            table_argument,
        },
        product::{Natural, kronecker_product},
        ring::{Bases, IntegerRing, PowerRing, Powers, Ring, Vector},
    },
};
use rug::Integer;

use super::{
    exact::ExactRing,
    thresholds::{DOUBLING_GROWTH_BITS, MOST_BURST_SLOWDOWN, TABLE_WORDS},
};
use crate::UnramifiedField;

/// Its elements are their m coefficients, in base 2^64.
pub struct Vectors<'a> {
    field: &'a UnramifiedField,
    /// The level that was used last, which most often is the next.
    recent: RefCell<Arc<Level>>,
}

impl<'a> Vectors<'a> {
    /// For work at about the precision of this level.
    pub fn new(field: &'a UnramifiedField, level: &Arc<Level>) -> Self {
        Self { field, recent: RefCell::new(level.clone()) }
    }

    /// The level, on loan until the next call.
    fn level(&self, digits: u64) -> Ref<'_, Arc<Level>> {
        if self.recent.borrow().digits() != digits {
            self.recent.replace(self.field.integers().working_level(digits));
        }
        self.recent.borrow()
    }

    /// Applies a map of the Galois ring to a residue.
    fn through_level(
        &self,
        a: &[Natural],
        digits: u64,
        map: impl FnOnce(&Level, &Scalar) -> Result<Scalar>,
    ) -> Result<Vec<Natural>> {
        let level = self.level(digits);
        Ok(level.naturals(&map(&level, &level.pack(a))?))
    }

    /// The value at x of a series, if its table is short. A level stores residues as the table does.
    fn by_table(&self, table: &[u64], x: &Vec<Natural>, digits: u64) -> Option<Vec<Natural>> {
        (table.len() <= TABLE_WORDS).then(|| {
            let (level, z) = (self.level(digits), table_argument(self.powers(), x));
            level.naturals(&level.list_value(table, &level.pack(&z)))
        })
    }
}

impl IntegerRing for Vectors<'_> {
    type Element = Vec<Natural>;

    fn powers(&self) -> &Powers {
        Bases::of(self.field.prime()).binary()
    }

    fn constant(&self, c: Natural) -> Vec<Natural> {
        let mut vector = vec![Natural::default(); self.field.degree()];
        vector[0] = c;
        vector
    }

    fn mul(&self, a: &Vec<Natural>, b: &Vec<Natural>, ring: &PowerRing) -> Vec<Natural> {
        self.level(ring.digits()).natural_product(a, b)
    }

    fn raise(&self, a: &Vec<Natural>, n: &Integer, ring: &PowerRing) -> Result<Vec<Natural>> {
        self.through_level(a, ring.digits(), |level, a| level.power(a, n))
    }

    fn invert(&self, unit: &Vec<Natural>, digits: u64) -> Result<Vec<Natural>> {
        let residue = unit.modulo(&self.powers().ring(digits));
        self.through_level(&residue, digits, |level, a| Ok(level.inverse(a).expect("it is a unit")))
    }
}

impl Series for Vectors<'_> {
    /// Exact powers grow with the roots of the modulus, and not only with their own digits.
    fn most_plain_terms(&self) -> Option<u64> {
        let growth = ExactRing::new(self.field).growth() * (self.field.degree() - 1) as f64;
        let slowdown = 1.0 + growth / DOUBLING_GROWTH_BITS.max(3.0 * log2(self.powers().prime()));
        let terms = self.powers().thresholds().log_terms as f64 * slowdown * slowdown;
        (slowdown <= MOST_BURST_SLOWDOWN).then_some(terms as u64)
    }

    fn tabled_log(&self, x: &Vec<Natural>, ring: &PowerRing) -> Option<Vec<Natural>> {
        let powers = self.powers();
        let valuation = self.one().minus(x, ring).valuation(powers)?;
        ring.inline().filter(|_| valuation >= least_valuation(powers))?;
        self.by_table(log_table(powers, ring), x, ring.digits())
    }

    fn tabled_exp(&self, x: &Vec<Natural>, ring: &PowerRing) -> Option<Vec<Natural>> {
        ring.inline()?;
        self.by_table(exp_table(self.powers(), ring), x, ring.digits())
    }

    fn burst(
        &self,
        a: &Vec<Natural>,
        terms: u64,
        guard: u64,
        ring: &PowerRing,
    ) -> Result<Fraction<Vec<Natural>>> {
        let differences =
            Differences { ring: ExactRing::new(self.field), degree: self.field.degree() };
        let a = [a.clone(), self.zero()].concat();
        let Fraction { numerator, denominator } =
            exact_minus_log(&differences, self.powers(), &a, terms, guard)?;
        let mut added = numerator.modulo(ring);
        let subtracted = added.split_off(self.field.degree());
        Ok(Fraction { numerator: added.minus(&subtracted, ring), denominator })
    }
}

/// The exact ring for sums that know no signs: a vector is its first m coordinates minus the others.
struct Differences {
    ring: ExactRing,
    degree: usize,
}

impl Differences {
    fn signed(&self, a: &[Natural]) -> Vec<Integer> {
        let (added, subtracted) = a.split_at(self.degree);
        added.iter().zip(subtracted).map(|(a, b)| a.to_integer() - b.to_integer()).collect()
    }

    fn unsigned(&self, a: &[Integer]) -> Vec<Natural> {
        let mut vector = vec![Natural::default(); 2 * self.degree];
        for (i, c) in a.iter().enumerate() {
            vector[if c.is_negative() { self.degree + i } else { i }] = Natural::magnitude(c);
        }
        vector
    }
}

impl Exact for Differences {
    type Element = Vec<Natural>;

    fn one(&self) -> Vec<Natural> {
        self.unsigned(&[1.into()])
    }

    fn product(&self, a: &Vec<Natural>, b: &Vec<Natural>) -> Vec<Natural> {
        let (first, second) = (self.signed(a), (!std::ptr::eq(a, b)).then(|| self.signed(b)));
        let product = kronecker_product(&first, second.as_ref().unwrap_or(&first));
        self.unsigned(&self.ring.reduce(product))
    }
}
