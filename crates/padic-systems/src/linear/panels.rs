//! A matrix that is cut into panels of columns, for sums of many weighted rows.

use std::ops::Range;

use ffpoly::internal::Scalars;
use padic_core::{
    Limit, Result,
    internal::{base::within, kernel::Rows},
};

use super::thresholds::WORD_PANEL;

/// Rows in numbered slots. A panel stores only the run of slots in which it is not zero, so
/// triangular and banded matrices cost what they hold.
pub(super) struct Panels<'a> {
    scalars: &'a Scalars,
    /// The columns of a panel.
    span: usize,
    panels: Vec<Panel>,
    /// The words in all the panels.
    held: usize,
}

#[derive(Clone, Default)]
struct Panel {
    slots: Range<usize>,
    words: Vec<u64>,
}

/// A factor for each slot of a [`Panels`].
#[derive(Default)]
pub(super) struct Weights {
    /// The slots outside this run have the factor 0.
    slots: Range<usize>,
    words: Vec<u64>,
}

/// The least run that has this slot and those of another.
fn extended(slots: &Range<usize>, slot: usize) -> Range<usize> {
    match slots.is_empty() {
        true => slot..slot + 1,
        false => slots.start.min(slot)..slots.end.max(slot + 1),
    }
}

impl Weights {
    pub fn set(&mut self, slot: usize, weight: &[u64]) {
        self.slots = extended(&self.slots, slot);
        self.words.resize(self.slots.end * weight.len(), 0);
        self.words[slot * weight.len()..][..weight.len()].copy_from_slice(weight);
    }
}

impl<'a> Panels<'a> {
    pub fn new(scalars: &'a Scalars, columns: usize) -> Self {
        let span = if scalars.width() == 1 { columns.min(WORD_PANEL) } else { 1 };
        Self { scalars, span, panels: vec![Panel::default(); columns.div_ceil(span)], held: 0 }
    }

    pub fn span(&self) -> usize {
        self.span
    }

    /// The words of one row within one panel.
    fn stride(&self) -> usize {
        self.span * self.scalars.width()
    }

    /// A row of zeros, which runs to the end of the last panel.
    pub fn zero_row(&self) -> Vec<u64> {
        vec![0; self.panels.len() * self.stride()]
    }

    fn piece(&self, panel: usize, slot: usize) -> Option<&[u64]> {
        let Panel { slots, words } = &self.panels[panel];
        let stride = self.stride();
        slots.contains(&slot).then(|| &words[(slot - slots.start) * stride..][..stride])
    }

    pub fn read(&self, slot: usize) -> Vec<u64> {
        let mut row = self.zero_row();
        for (panel, out) in row.chunks_exact_mut(self.stride()).enumerate() {
            self.piece(panel, slot).inspect(|piece| out.copy_from_slice(piece));
        }
        row
    }

    pub fn write(&mut self, slot: usize, row: &[u64]) -> Result<()> {
        let stride = self.stride();
        for (Panel { slots, words }, piece) in self.panels.iter_mut().zip(row.chunks_exact(stride))
        {
            if !slots.contains(&slot) {
                if piece.iter().all(|&word| word == 0) {
                    continue;
                }
                let grown = extended(slots, slot);
                self.held += (grown.len() - slots.len()) * stride;
                within(Limit::Size, self.held as u128 * u128::from(u64::BITS))?;
                let new_before = slots.start.saturating_sub(grown.start);
                words.splice(..0, std::iter::repeat_n(0, new_before * stride));
                words.resize(grown.len() * stride, 0);
                *slots = grown;
            }
            words[(slot - slots.start) * stride..][..stride].copy_from_slice(piece);
        }
        Ok(())
    }

    /// Adds all the weighted rows to one panel of `row`, with one reduction for each entry.
    pub fn add_rows(&self, row: &mut [u64], panel: usize, weights: &Weights) {
        let (Panel { slots, words }, width) = (&self.panels[panel], self.scalars.width());
        let both = slots.start.max(weights.slots.start)..slots.end.min(weights.slots.end);
        if !both.is_empty() {
            let rows = &words[(both.start - slots.start) * self.stride()..];
            self.add(row, panel, &weights.words[both.start * width..both.end * width], rows);
        }
    }

    /// The same for the panels from this one on.
    pub fn add_rows_from(&self, row: &mut [u64], first: usize, weights: &Weights) {
        (first..self.panels.len()).for_each(|panel| self.add_rows(row, panel, weights));
    }

    /// Adds one weighted row to one panel of `row`.
    pub fn add_row(&self, row: &mut [u64], panel: usize, slot: usize, weight: &[u64]) {
        self.piece(panel, slot).inspect(|piece| self.add(row, panel, weight, piece));
    }

    fn add(&self, row: &mut [u64], panel: usize, weights: &[u64], rows: &[u64]) {
        let out = &mut row[panel * self.stride()..][..self.stride()];
        self.scalars.add_rows(out, weights, rows, Rows::Matrix { stride: self.span });
    }
}
