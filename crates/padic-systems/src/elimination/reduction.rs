//! The normal forms of many polynomials at once, as in Faugère's F4.
//!
//! The monomials that can appear are found first, with the rule that rewrites each. The coefficients
//! of a monomial in all the polynomials are then one weighted sum of those of larger monomials, which
//! is reduced modulo p once.

use std::collections::HashMap;

use ffpoly::internal::Scalar;
use padic_core::internal::kernel::Rows;

use super::{exponents::Exponents, field::PrimeField};
use crate::{Cause, Result, effort::Meter};

/// The polynomials that are reduced in one pass: as many words as a vector kernel sums at once.
const BATCH: usize = 32;

/// The steps of building a monomial in a few variables and looking it up.
const LOOKUP_STEPS: u64 = 4;

/// A polynomial, with no order among its terms, which may repeat.
pub(super) type Terms = Vec<(Exponents, Scalar)>;

/// A monomial equals a sum of smaller ones.
pub(super) struct Rule {
    pub lead: Exponents,
    pub tail: Terms,
}

/// Polynomials as dense rows.
pub(super) struct NormalForms {
    /// The monomials that appear and that no rule rewrites, from the largest down.
    pub monomials: Vec<Exponents>,
    /// One row for each polynomial.
    pub rows: Vec<u64>,
}

/// A monomial that can appear.
struct Column<'a> {
    monomial: Exponents,
    is_rewritten: bool,
    /// The columns whose rules give this monomial, and with which coefficient.
    sources: Vec<(usize, &'a Scalar)>,
}

#[derive(Default)]
struct Columns<'a> {
    all: Vec<Column<'a>>,
    places: HashMap<Exponents, usize>,
}

impl<'a> Columns<'a> {
    fn place(&mut self, monomial: Exponents) -> usize {
        *self.places.entry(monomial).or_insert_with_key(|monomial| {
            let monomial = monomial.clone();
            self.all.push(Column { monomial, is_rewritten: false, sources: Vec::new() });
            self.all.len() - 1
        })
    }

    /// Rewrites each monomial by the shortest rule that applies, until no new one appears. Gives the
    /// bytes that this takes.
    fn close(&mut self, rules: &[&'a Rule], variables: usize, meter: &mut Meter) -> Result<u64> {
        let (mut next, mut sources, mut bytes) = (0, 0, 0);
        while let Some(Column { monomial, is_rewritten, .. }) = self.all.get_mut(next) {
            let applying = rules.iter().filter(|rule| rule.lead.divides(monomial));
            let rule = applying.min_by_key(|rule| rule.tail.len());
            let terms = rule.map_or(0, |rule| rule.tail.len()) as u64;
            let steps = (terms + 8) * LOOKUP_STEPS + rules.len() as u64 / 2;
            meter.spend(steps * variables.div_ceil(8) as u64, Cause::Elimination)?;
            if let Some(rule) = rule {
                *is_rewritten = true;
                let multiplier = monomial.over(&rule.lead);
                for (smaller, c) in &rule.tail {
                    let place = self.place(smaller.times(&multiplier));
                    self.all[place].sources.push((next, c));
                }
            }
            (next, sources) = (next + 1, sources + terms);
            // Growing lists and tables may be half empty.
            let each_column = size_of::<Column>() as u64 + 2 * Exponents::bytes(variables);
            let each_source = size_of::<(usize, &Scalar)>() as u64;
            bytes = 2 * (self.all.len() as u64 * each_column + sources * each_source);
            meter.afford(bytes)?;
        }
        Ok(bytes)
    }
}

/// Rewrites polynomials in so many variables until no rule applies.
pub(super) fn normal_forms(
    polys: &[Terms],
    rules: &[&Rule],
    variables: usize,
    field: &PrimeField,
    meter: &mut Meter,
) -> Result<NormalForms> {
    let mut columns = Columns::default();
    let mut placed = |f: &Terms| Vec::from_iter(f.iter().map(|term| columns.place(term.0.clone())));
    let places = Vec::from_iter(polys.iter().map(&mut placed));
    let bytes = columns.close(rules, variables, meter)?;
    let columns = columns.all;
    let mut order = Vec::from_iter(0..columns.len());
    order.sort_unstable_by(|&a, &b| columns[b].monomial.cmp(&columns[a].monomial));
    let kept = Vec::from_iter(order.iter().copied().filter(|&c| !columns[c].is_rewritten));
    let (table, answer) = (columns.len() * BATCH.min(polys.len()), kept.len() * polys.len());
    meter.afford(bytes.saturating_add(field.bytes(table + answer)))?;

    let (scalars, width) = (field.scalars(), field.scalars().width());
    let mut rows = Vec::with_capacity(answer * width);
    for (polys, places) in polys.chunks(BATCH).zip(places.chunks(BATCH)) {
        let stride = polys.len() * width;
        let mut table = vec![0; columns.len() * stride];
        for (row, (f, places)) in polys.iter().zip(places).enumerate() {
            for ((_, c), column) in f.iter().zip(places) {
                scalars.add_to(&mut table[column * stride + row * width..][..width], c);
            }
        }
        pass_down(&mut table, stride, &columns, &order, field, meter)?;
        for row in 0..polys.len() {
            rows.extend(kept.iter().flat_map(|c| &table[c * stride + row * width..][..width]));
        }
    }
    Ok(NormalForms { monomials: kept.iter().map(|&c| columns[c].monomial.clone()).collect(), rows })
}

/// Adds to the `stride` words of each column, in `order`, what the larger ones give to it.
fn pass_down(
    table: &mut [u64],
    stride: usize,
    columns: &[Column],
    order: &[usize],
    field: &PrimeField,
    meter: &mut Meter,
) -> Result<()> {
    let (mut weights, mut gathered) = (Vec::new(), Vec::new());
    let mut is_zero = vec![true; columns.len()];
    let polys = stride / field.scalars().width();
    for &column in order {
        weights.clear();
        gathered.clear();
        let sources = &columns[column].sources;
        for &(source, weight) in sources.iter().filter(|(source, _)| !is_zero[*source]) {
            weights.extend_from_slice(weight);
            gathered.extend_from_slice(&table[source * stride..][..stride]);
        }
        let products = (gathered.len() / field.scalars().width() + 2 * polys) as u64;
        meter.spend(field.steps(products) + sources.len() as u64 / 2, Cause::Elimination)?;
        let out = &mut table[column * stride..][..stride];
        if !weights.is_empty() {
            field.scalars().add_rows(out, &weights, &gathered, Rows::Matrix { stride: polys });
        }
        is_zero[column] = out.iter().all(|&word| word == 0);
    }
    Ok(())
}
