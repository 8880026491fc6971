//! The serde form. It is frozen: see `docs/formats.md`.

use padic_core::{Prime, internal::stored::Digits, stored_as};
use serde::{Deserialize, Serialize};

use super::value::PadicPoly;
use crate::Result;

#[derive(Serialize, Deserialize)]
#[serde(rename = "PadicPoly", deny_unknown_fields)]
struct StoredPoly {
    prime: Prime,
    coefficients: Vec<Digits>,
}

stored_as!(
    PadicPoly,
    StoredPoly,
    |f| StoredPoly {
        prime: f.p.clone(),
        coefficients: f.coefficients.iter().map(Digits::of).collect()
    },
    |StoredPoly { prime, coefficients }| {
        PadicPoly::collect(&prime, coefficients.into_iter().map(|c| c.open(&prime)))
    }
);
