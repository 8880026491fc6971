//! The way between the public types and the engine, for the crates above.

#![allow(missing_docs, reason = "reachable only through `internal`")]

use std::sync::Arc;

use crate::{
    api::{
        error::Result,
        values::{GaloisElement, GaloisPoly, GaloisRing, Unramified},
    },
    coefficient::Scalar,
    dense::Dense,
    galois::Level,
};

pub fn engine(ring: &GaloisRing) -> &Unramified {
    &ring.0.unramified
}

pub fn level(ring: &GaloisRing) -> &Arc<Level> {
    &ring.0.level
}

pub fn ring_at(unramified: &Unramified, digits: u64) -> Result<GaloisRing> {
    GaloisRing::at(unramified, digits)
}

pub fn value(a: &GaloisElement) -> &Scalar {
    &a.value
}

pub fn element(ring: &GaloisRing, value: Scalar) -> GaloisElement {
    ring.wrap(value)
}

pub fn dense(f: &GaloisPoly) -> &Dense {
    &f.value
}
