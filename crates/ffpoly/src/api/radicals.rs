//! Radicals of elements, for the other crates of the workspace.

use rug::Integer;

use super::{error::Result, values::Element};
use crate::field::radicals;

/// Whether a nonzero element is an n-th power, for n ≥ 1.
pub fn is_nth_power(a: &Element, n: &Integer) -> bool {
    radicals::is_power(a.field.polys(), &a.value, n)
}

/// One n-th root of a nonzero element, if it has any, for n ≥ 1. It is the same in every run.
pub fn nth_root(a: &Element, n: &Integer) -> Result<Option<Element>> {
    Ok(radicals::nth_root(a.field.polys(), &a.value, n)?.map(|root| a.field.wrap(root)))
}
