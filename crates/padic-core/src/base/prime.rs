//! The type of checked primes, which errors name. The test that builds one is in `number`.

use std::{
    any::Any,
    cmp::Ordering,
    fmt,
    panic::{RefUnwindSafe, UnwindSafe},
    sync::{Arc, OnceLock},
};

use rug::Integer;

/// A prime number, checked once and cheap to clone.
///
/// Its clones share a bounded store of the powers of p that [`Padic`](crate::Padic) numbers have
/// needed, so build a prime once and clone it. The store takes no part in comparing or hashing,
/// so a prime is a sound key, whatever clippy's `mutable_key_type` says.
///
/// ```
/// use padic_core::Prime;
///
/// let p: Prime = "2^255 - 19".parse()?;
/// assert_eq!(p.value().significant_bits(), 255);
/// assert!(Prime::new(561).is_err());
/// # Ok::<(), padic_core::Error>(())
/// ```
#[doc(alias("isprime", "ispseudoprime", "is_prime", "is_pseudoprime", "fmpz_is_probabprime"))]
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Prime(Arc<Shared>);

/// Only the value takes part in comparisons.
struct Shared {
    value: Integer,
    /// The powers of p. Their type belongs to a higher layer.
    kept: OnceLock<Box<dyn Any + Send + Sync + UnwindSafe + RefUnwindSafe>>,
}

crate::compared_by!(Shared, |prime| &prime.value);

impl Ord for Shared {
    fn cmp(&self, other: &Self) -> Ordering {
        self.value.cmp(&other.value)
    }
}

impl PartialOrd for Shared {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Prime {
    pub(crate) fn trusted(value: Integer) -> Self {
        Self(Arc::new(Shared { value, kept: OnceLock::new() }))
    }

    /// The one object that the prime keeps, which the first call builds.
    #[inline(always)]
    pub(crate) fn kept<T>(&self, build: impl FnOnce() -> T) -> &T
    where
        T: Any + Send + Sync + UnwindSafe + RefUnwindSafe,
    {
        let kept: &dyn Any = &**self.0.kept.get_or_init(|| Box::new(build()));
        kept.downcast_ref().expect("every caller keeps the same type")
    }

    /// The prime as an integer.
    #[inline]
    pub fn value(&self) -> &Integer {
        &self.0.value
    }
}

impl fmt::Display for Prime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value().fmt(f)
    }
}

crate::debug_as_display!(Prime);

impl From<Prime> for Integer {
    fn from(p: Prime) -> Self {
        Arc::try_unwrap(p.0).map_or_else(|shared| shared.value.clone(), |own| own.value)
    }
}

impl From<&Prime> for Integer {
    fn from(p: &Prime) -> Self {
        p.value().clone()
    }
}
