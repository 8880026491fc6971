//! Matrices modulo a tiny number, with several columns in each word.
//!
//! A lane has room for a whole sum, so one product of words serves all its columns.

use padic_core::internal::{
    base::parallel,
    kernel::{Isa, Rows, Word},
};

use super::{form::Dense, polys::Polys};

/// With fewer lanes than this, the vector units' products of half words do as well.
const FEWEST_LANES: u32 = 3;
/// The words of a row in one panel, which stays in the first-level cache for all the combinations.
const PANEL: usize = 16;

/// Polynomials laid out for forming linear combinations of them.
#[derive(Debug)]
pub struct CrowdedMatrix {
    modulus: Word,
    isa: Isa,
    lanes: u32,
    rows: usize,
    /// Each holds `PANEL` words of every row.
    panels: Vec<Vec<u64>>,
}

impl CrowdedMatrix {
    /// `None` unless the coefficients are residues that are small enough.
    pub fn new(ring: &Polys, rows: &[Dense], columns: usize) -> Option<Self> {
        let (modulus, isa) = ring.scalars().word_modulus().filter(|_| ring.grain() == 1)?;
        let largest_sum = (modulus.get() - 1).checked_pow(2)?.checked_mul(rows.len() as u64)?;
        let lanes = u64::BITS / (largest_sum.checked_ilog2()? + 1);
        let panel_columns = PANEL * lanes as usize;
        if lanes < FEWEST_LANES || columns < panel_columns {
            return None;
        }
        let mut panels = vec![vec![0; rows.len() * PANEL]; columns.div_ceil(panel_columns)];
        for (i, row) in rows.iter().enumerate() {
            for (panel, part) in panels.iter_mut().zip(row.words().chunks(panel_columns)) {
                for (shift, entries) in shifts(lanes).zip(part.chunks(PANEL)) {
                    let words = panel[i * PANEL..].iter_mut();
                    words.zip(entries).for_each(|(word, entry)| *word |= entry << shift);
                }
            }
        }
        Some(Self { modulus, isa, lanes, rows: rows.len(), panels })
    }

    /// Cuts `weights` into runs with one coefficient for each row, and combines the rows by each.
    pub fn combine(&self, ring: &Polys, weights: &Dense, spread: bool) -> Vec<Dense> {
        let runs = Vec::from_iter(weights.words().chunks(self.rows));
        let shares = parallel::shares(spread, runs.len());
        let sums: Vec<_> = parallel::map(spread, shares, |share| self.sums(&runs[share]));
        sums.into_iter().flatten().map(|sum| ring.load(sum)).collect()
    }

    fn sums(&self, runs: &[&[u64]]) -> Vec<Vec<u64>> {
        let mask = u64::MAX >> (u64::BITS - u64::BITS / self.lanes);
        let len = self.panels.len() * PANEL * self.lanes as usize;
        let mut sums = Vec::from_iter(runs.iter().map(|_| Vec::with_capacity(len)));
        for panel in &self.panels {
            for (sum, run) in sums.iter_mut().zip(runs) {
                let (mut words, rows) = ([0; PANEL], Rows::Matrix { stride: PANEL });
                self.isa.add_wrapping_rows(u64::MAX, &mut words, run, panel, rows);
                for shift in shifts(self.lanes) {
                    sum.extend(words.iter().map(|word| self.modulus.small(word >> shift & mask)));
                }
            }
        }
        sums
    }
}

/// Where each lane starts.
fn shifts(lanes: u32) -> impl Iterator<Item = u32> {
    (0..lanes).map(move |lane| lane * (u64::BITS / lanes))
}
