//! Rings of coefficients, whose elements are runs of words that lie side by side in one list.
//!
//! A ring implements [`Slots`], a few operations on single elements, and gets the loops of
//! [`Lists`] compiled for it. Everything above calls those loops through a pointer, once for a whole
//! list, so each algorithm is compiled once however many rings there are.

mod lists;
mod powering;
pub mod residues;
mod scalars;
mod slots;
mod squaring;

pub(crate) use self::scalars::ring_by_lists;
pub use self::{
    lists::Lists,
    powering::windowed_power,
    scalars::{Elements, Scalar, Scalars, watched_power},
    slots::{Coefficients, QuickProduct, Scratch, Shared, Slots, slot, sum_columns},
};
