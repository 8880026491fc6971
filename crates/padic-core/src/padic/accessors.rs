//! What a p-adic number tells of its precision, in Q_p and in its unramified extensions alike.

/// Defines those methods for a type that has `known`.
#[doc(hidden)]
#[macro_export]
macro_rules! precision_accessors {
    ($type:ty) => {
        impl $type {
            /// The valuation, which is 1 for p; `None` for an inexact zero, of which only a lower
            /// bound is known.
            pub fn valuation(&self) -> Option<$crate::Valuation> {
                self.known().valuation()
            }

            /// The n of O(p^n); infinite for the exact zero.
            #[doc(alias("padicprec", "precision_absolute"))]
            pub fn precision(&self) -> $crate::Valuation {
                self.known().precision()
            }

            /// The number of known digits from the first nonzero one; 0 for either zero.
            #[doc(alias = "precision_relative")]
            pub fn relative_precision(&self) -> u64 {
                self.known().digits()
            }

            /// Whether this is the exact zero.
            pub fn is_exact_zero(&self) -> bool {
                self.known().0.is_none()
            }

            /// Whether this is O(p^n), which may or may not be zero.
            pub fn is_inexact_zero(&self) -> bool {
                self.valuation().is_none()
            }

            /// Whether the number is known to have a valuation of 0 or more.
            pub fn is_integral(&self) -> bool {
                self.known().is_integral()
            }
        }
    };
}
