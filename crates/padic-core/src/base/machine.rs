//! Conversions to machine integers.

use rug::Integer;

use super::error::{Error, Result};

/// The integer as a `T`, if it is in that range.
pub fn fit<T: for<'a> TryFrom<&'a Integer>>(value: Integer) -> Result<T> {
    let fitted = T::try_from(&value).ok();
    fitted.ok_or(Error::DoesNotFit { value, target: std::any::type_name::<T>() })
}

/// Implements `TryFrom<$type>` for every machine integer, through the integer `$value(x)`.
#[doc(hidden)]
#[macro_export]
macro_rules! machine_integers {
    ($type:ty, $value:expr) => {
        $crate::machine_integers!(
            $type, $value; i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize
        );
    };
    ($type:ty, $value:expr; $($target:ty),+) => {$(
        impl TryFrom<$type> for $target {
            type Error = $crate::Error;

            #[inline]
            fn try_from(x: $type) -> $crate::Result<Self> {
                let value: fn($type) -> $crate::Integer = $value;
                $crate::internal::base::fit(value(x))
            }
        }
    )+};
}
