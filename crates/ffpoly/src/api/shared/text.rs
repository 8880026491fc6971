//! The text of elements that are polynomials in a generator, and of polynomials over them.

use std::fmt::{self, Display};

use padic_core::internal::base::{grouped, write_joined, write_term};
pub use padic_core::internal::poly::in_generator;

/// Writes the polynomial in `x` with these exponents and coefficients, which come from the lowest.
pub fn write_polynomial(
    f: &mut fmt::Formatter<'_>,
    terms: impl DoubleEndedIterator<Item = (usize, impl Display)>,
) -> fmt::Result {
    let terms = terms.map(|(i, c)| fmt::from_fn(move |f| write_term(f, grouped(&c), 'x', i)));
    write_joined(f, terms.rev(), " + ", "0")
}

/// Defines the text of an element that has `coefficients`. `$make` builds a ring for the example.
macro_rules! polynomials_in_t {
    ($Element:ident in $Ring:ident = $make:literal) => {
        impl $Element {
            /// The text of this element with another name for the generator, which
            #[doc = concat!("[`", stringify!($Ring), "::parse_element_named`] reads back.")]
            ///
            /// ```
            #[doc = concat!("let a = ffpoly::", $make, "?.parse_element(\"t^2 + t\")?;")]
            /// assert_eq!(a.to_string_named("xi"), "xi^2 + xi");
            /// # Ok::<(), ffpoly::Error>(())
            /// ```
            pub fn to_string_named(&self, generator: &str) -> String {
                self.to_string().replace('t', generator)
            }
        }

        /// Writes the polynomial in `t` with these [`coefficients`](Self::coefficients), which for
        /// degree 1 is an integer.
        impl std::fmt::Display for $Element {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(&$crate::api::shared::text::in_generator(self.coefficients()))
            }
        }
    };
}

pub(in crate::api) use polynomials_in_t;
