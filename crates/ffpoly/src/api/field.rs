//! Finite fields.

use std::{
    fmt,
    hash::{Hash, Hasher},
    sync::Arc,
};

use padic_core::{Prime, internal::Brief};
use rug::Integer;

use super::{
    Element,
    backend::{Backend, with_ring},
};
use crate::{
    Error, Result,
    ring::{Finite, PolyRing},
};

/// A finite field, checked once and cheap to clone.
///
/// ```
/// use ffpoly::Field;
///
/// let field = Field::prime(7)?;
/// assert_eq!(field.element(3) * field.element(5), field.one());
/// assert!(Field::prime(9).is_err());
/// # Ok::<(), ffpoly::Error>(())
/// ```
#[derive(Clone)]
pub struct Field(Arc<Inner>);

struct Inner {
    characteristic: Prime,
    backend: Backend,
}

impl Field {
    /// GF(p), for a prime of any size. `Field::from(&prime)` skips the primality test.
    ///
    /// # Errors
    ///
    /// Those of [`Prime::new`].
    pub fn prime(p: impl Into<Integer>) -> Result<Self> {
        Ok(Self::from(&Prime::new(p)?))
    }

    /// The prime p.
    pub fn characteristic(&self) -> &Prime {
        &self.0.characteristic
    }

    /// The number of elements.
    pub fn order(&self) -> Integer {
        with_ring!(self, |ring| ring.scalars().order())
    }

    /// The element n mod p.
    pub fn element(&self, n: impl Into<Integer>) -> Element {
        let n = n.into();
        with_ring!(self, |ring| Element::wrap(self, ring, &ring.scalars().numbered(&n)))
    }

    /// The element 0.
    pub fn zero(&self) -> Element {
        self.element(0)
    }

    /// The element 1.
    pub fn one(&self) -> Element {
        self.element(1)
    }

    pub(super) fn backend(&self) -> &Backend {
        &self.0.backend
    }

    /// Refuses to mix this field with another.
    pub(super) fn expect(&self, other: &Self) -> Result<()> {
        if self == other {
            Ok(())
        } else {
            Err(Error::DifferentFields(self.clone(), other.clone()))
        }
    }
}

impl From<&Prime> for Field {
    fn from(p: &Prime) -> Self {
        Self(Arc::new(Inner { characteristic: p.clone(), backend: Backend::prime(p) }))
    }
}

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.characteristic() == other.characteristic()
    }
}

impl Eq for Field {}

impl Hash for Field {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.characteristic().hash(state);
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", Brief(self.characteristic().value()))
    }
}

padic_core::debug_as_display!(Field);
