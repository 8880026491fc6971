//! The serde form of a place. It is frozen: see `docs/formats.md`.

use serde::{Deserialize, Serialize};

use super::place::Place;
use crate::walk::Height;

/// A place whose centre is stored as a `U`.
#[derive(Debug, Serialize, Deserialize)]
#[serde(rename = "Place", deny_unknown_fields)]
pub struct StoredPlace<U> {
    valuation: i64,
    unit: U,
    level: u64,
    tree_top: u64,
}

impl<U> StoredPlace<U> {
    /// The stored form, given that of a centre.
    pub fn of<E>(place: &Place<E>, write: impl FnOnce(&E) -> U) -> Self {
        let Place { valuation, base: Height { level, top }, ref centre } = *place;
        Self { valuation, unit: write(centre), level, tree_top: top }
    }

    /// The place, which is not yet known to [isolate](Place::isolates) a root.
    pub fn open<E, F>(self, read: impl FnOnce(U) -> Result<E, F>) -> Result<Place<E>, F> {
        let base = Height { level: self.level, top: self.tree_top };
        Ok(Place { valuation: self.valuation, base, centre: read(self.unit)? })
    }
}
