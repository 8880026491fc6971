//! The serde forms of Galois rings and their values. They are frozen: see `docs/formats.md`.

use padic_core::{
    IntPoly, Prime,
    internal::base::{Number, require},
    stored_as,
};
use serde::{Deserialize, Serialize};

use crate::api::{
    error::Result,
    stored::elements,
    values::{GaloisElement, GaloisPoly, GaloisRing, Unramified},
};

#[derive(Serialize, Deserialize)]
#[serde(rename = "GaloisRing", deny_unknown_fields)]
struct StoredRing {
    prime: Prime,
    precision: u64,
    modulus: Vec<Number>,
}

stored_as!(
    GaloisRing,
    StoredRing,
    |ring| StoredRing {
        prime: ring.prime().clone(),
        precision: ring.precision(),
        modulus: ring.0.unramified.modulus().iter().map(Number::of).collect(),
    },
    |StoredRing { prime, precision, modulus }| {
        require(modulus.last().is_some_and(|c| c.0 == 1), "the modulus ends with a leading 1")?;
        let modulus = IntPoly::try_from_coefficients(modulus.into_iter().map(|c| c.0))?;
        GaloisRing::at(&Unramified::new(&prime, &modulus)?, precision)
    }
);

fn numbers(a: &GaloisElement) -> Vec<Number> {
    a.coefficients().into_iter().map(Number).collect()
}

fn element(ring: &GaloisRing, numbers: Vec<Number>) -> Result<GaloisElement> {
    let coefficients = Vec::from_iter(numbers.into_iter().map(|c| c.0));
    require(
        coefficients.len() == ring.degree()
            && coefficients.iter().all(|c| *c >= 0 && c < ring.characteristic()),
        "an element of GR(p^k, m) has m coefficients, each at least 0 and below p^k",
    )?;
    Ok(ring.element_from_coefficients(coefficients))
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "GaloisElement", deny_unknown_fields)]
struct StoredElement {
    ring: GaloisRing,
    coefficients: Vec<Number>,
}

stored_as!(
    GaloisElement,
    StoredElement,
    |a| StoredElement { ring: a.ring().clone(), coefficients: numbers(a) },
    |stored| element(&stored.ring, stored.coefficients)
);

#[derive(Serialize, Deserialize)]
#[serde(rename = "GaloisPoly", deny_unknown_fields)]
struct StoredPoly {
    ring: GaloisRing,
    coefficients: Vec<Vec<Number>>,
}

stored_as!(
    GaloisPoly,
    StoredPoly,
    |f| StoredPoly {
        ring: f.ring().clone(),
        coefficients: f.coefficients().map(|c| numbers(&c)).collect(),
    },
    |StoredPoly { ring, coefficients }| {
        GaloisPoly::new(&ring, elements(ring.polys(), coefficients, |c| element(&ring, c))?)
    }
);
