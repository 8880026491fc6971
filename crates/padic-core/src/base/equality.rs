//! Equality and hashing of a value by the part of it that matters.

/// Implements `PartialEq`, `Eq` and `Hash` by one key, so that they cannot disagree.
#[doc(hidden)]
#[macro_export]
macro_rules! compared_by {
    ($type:ty, |$value:ident| $key:expr) => {
        impl PartialEq for $type {
            #[inline]
            fn eq(&self, other: &Self) -> bool {
                let $value = self;
                let key = $key;
                let $value = other;
                key == $key
            }
        }

        impl Eq for $type {}

        impl ::std::hash::Hash for $type {
            fn hash<H: ::std::hash::Hasher>(&self, state: &mut H) {
                let $value = self;
                ::std::hash::Hash::hash(&$key, state);
            }
        }
    };
}
