//! The Howell form, built one row at a time.
//!
//! It is kept as a triangular basis of the lattice that the rows span together with n·Z^columns. A
//! column with no row of its own has n times its unit vector, so the multiples of a row that kill its
//! pivot, which an echelon form modulo n would miss, come out of the ordinary gcd step.

use ffpoly::internal::{Scalar, Scalars};
use padic_core::{
    Result, Stage,
    internal::{base::checkpoint, kernel::Rows, ring::Ring},
};
use rug::Integer;

use super::{
    panels::{Panels, Weights},
    thresholds::WATCHED_WORDS,
};

pub struct Howell<'a> {
    scalars: &'a Scalars,
    n: &'a Integer,
    pivots: Vec<Option<Pivot>>,
    /// What follows each pivot in its row.
    tails: Panels<'a>,
    slots: usize,
    units: usize,
}

#[derive(Clone)]
struct Pivot {
    /// A divisor of n, and less than n.
    divisor: Integer,
    slot: usize,
}

impl<'a> Howell<'a> {
    /// The form of no rows, where `scalars` is Z/n.
    pub fn new(scalars: &'a Scalars, n: &'a Integer, columns: usize) -> Self {
        let tails = Panels::new(scalars, columns);
        Self { scalars, n, pivots: vec![None; columns], tails, slots: 0, units: 0 }
    }

    pub fn zero_row(&self) -> Vec<u64> {
        self.tails.zero_row()
    }

    /// The number of pivots that are 1.
    pub fn units(&self) -> usize {
        self.units
    }

    pub fn has_pivot(&self, column: usize) -> bool {
        self.pivots[column].is_some()
    }

    /// Adds a row, for about half a product for each entry of the form.
    pub fn insert(&mut self, mut row: Vec<u64>) -> Result<()> {
        let mut pending = Weights::default();
        for column in 0..self.pivots.len() {
            let Some(remainder) = self.reduce_entry(&mut row, column, &mut pending)? else {
                continue;
            };
            let next_panel = column / self.tails.span() + 1;
            self.tails.add_rows_from(&mut row, next_panel, &std::mem::take(&mut pending));
            match self.exchange(row, column, &remainder)? {
                Some(rest) => row = rest,
                None => break,
            }
        }
        Ok(())
    }

    /// The reduced form, in which each entry is less than the pivot of its column. It is passed to
    /// `visit` from the last row up, as the column, the pivot and what follows the pivot.
    ///
    /// Reduced rows are zero under every unit, and panels of zeros cost nothing, so the work is in
    /// proportion to the other columns.
    pub fn reduce(&self, mut visit: impl FnMut(usize, &Integer, &[u64])) -> Result<()> {
        let (columns, width) = (self.pivots.len(), self.scalars.width());
        let mut reduced = Self::new(self.scalars, self.n, columns);
        for (column, pivot) in self.pivots.iter().enumerate().rev() {
            let Some(Pivot { divisor, slot }) = pivot else { continue };
            checkpoint(Stage::Elimination, reduced.slots, self.slots)?;
            let (mut row, mut pending) = (self.tails.read(*slot), Weights::default());
            for later in column + 1..columns {
                reduced.reduce_entry(&mut row, later, &mut pending)?;
            }
            visit(column, divisor, &row[(column + 1) * width..columns * width]);
            reduced.set_row(column, divisor.clone(), &row)?;
        }
        Ok(())
    }

    /// Makes an entry less than the pivot of its column, and gives it unless it is then zero.
    ///
    /// The pivot's row is subtracted within this panel only. Its weight joins those that are
    /// `pending`, which a later panel gets in one sum when its first column is reached.
    fn reduce_entry(
        &self,
        row: &mut [u64],
        column: usize,
        pending: &mut Weights,
    ) -> Result<Option<Integer>> {
        let (width, span) = (self.scalars.width(), self.tails.span());
        if width >= WATCHED_WORDS {
            checkpoint(Stage::Elimination, column, self.pivots.len())?;
        }
        if column.is_multiple_of(span) {
            self.tails.add_rows(row, column / span, pending);
        }
        let entry = &mut row[column * width..][..width];
        if entry.iter().all(|&word| word == 0) {
            return Ok(None);
        }
        let Some(Pivot { divisor, slot }) = &self.pivots[column] else {
            return Ok(Some(self.scalars.number(entry)));
        };
        let (weight, remainder) = self.divide(entry, divisor);
        if !weight.is_zero() {
            pending.set(*slot, &weight);
            self.tails.add_row(row, column / span, *slot, &weight);
        }
        Ok(remainder)
    }

    /// Replaces an entry by its remainder. Gives minus the quotient, and the remainder unless it is 0.
    fn divide(&self, entry: &mut [u64], divisor: &Integer) -> (Scalar, Option<Integer>) {
        if *divisor == 1 {
            let mut weight = self.scalars.zero();
            self.scalars.subtract_from(&mut weight, entry);
            entry.fill(0);
            return (weight, None);
        }
        let (quotient, remainder) = self.scalars.number(entry).div_rem(divisor.clone());
        entry.copy_from_slice(&self.scalars.integer(&remainder));
        let weight = self.scalars.neg(&self.scalars.integer(&quotient));
        (weight, (!remainder.is_zero()).then_some(remainder))
    }

    /// Combines a row that starts with `entry` and the row of that column into two others: the new
    /// row of the column, whose pivot is the gcd, and one that starts later, unless that is zero.
    fn exchange(
        &mut self,
        mut row: Vec<u64>,
        column: usize,
        entry: &Integer,
    ) -> Result<Option<Vec<u64>>> {
        let (len, width) = (row.len(), self.scalars.width());
        row[column * width..][..width].fill(0);
        let old = self.pivots[column].as_ref();
        let divisor = old.map_or(self.n, |pivot| &pivot.divisor);
        let (gcd, s, t) = entry.clone().extended_gcd(divisor.clone(), Integer::new());
        let killing = [Integer::from(divisor / &gcd), -Integer::from(entry / &gcd)];

        // Both rows are zero in the panels before this one.
        let start = (column - column % self.tails.span()) * width;
        row.drain(..start);
        old.inspect(|pivot| row.extend_from_slice(&self.tails.read(pivot.slot)[start..]));
        let combine = |weights: &[Integer; 2]| {
            let weights = self.scalars.integers(&weights[..1 + usize::from(old.is_some())]);
            let (mut sum, stride) = (vec![0; len], (len - start) / width);
            self.scalars.add_rows(&mut sum[start..], &weights, &row, Rows::Matrix { stride });
            sum
        };
        let rest = (old.is_some() || gcd != 1).then(|| combine(&killing));
        let tail = combine(&[s, t]);
        self.set_row(column, gcd, &tail)?;
        Ok(rest.filter(|rest| rest.iter().any(|&word| word != 0)))
    }

    fn set_row(&mut self, column: usize, divisor: Integer, tail: &[u64]) -> Result<()> {
        let slot = self.pivots[column].as_ref().map_or(self.slots, |pivot| pivot.slot);
        self.slots = self.slots.max(slot + 1);
        self.units += usize::from(divisor == 1);
        self.pivots[column] = Some(Pivot { divisor, slot });
        self.tails.write(slot, tail)
    }
}
