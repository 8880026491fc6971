//! The fields that errors name, as data. Their methods are in `unramified`.

use std::fmt;

use ffpoly::internal::Unramified;
use padic_core::internal::{base::Brief, poly::in_generator};

/// The unramified extension Q_q of Q_p of degree m, where q = p^m. It is checked once and cheap to
/// clone. Its elements are [`Qadic`](crate::Qadic)s.
///
/// It is Q_p\[t\] modulo a monic integer polynomial that is irreducible modulo p. That polynomial
/// is exact, so the field has no precision of its own. Two fields are equal, and their elements
/// mix, when the prime and the polynomial are the same.
///
/// ```
/// use padic_fields::UnramifiedField;
///
/// let field = UnramifiedField::with_modulus(3, &"t^2 + 1".parse()?)?;
/// assert_eq!(field.to_string(), "Q_(3^2) modulo t^2 + 1");
/// assert_eq!(field.residue_field().order(), 9);
/// assert!(UnramifiedField::with_modulus(5, &"t^2 + 1".parse()?).is_err());
/// # Ok::<(), padic_fields::Error>(())
/// ```
#[doc(alias = "Qq", alias = "Zq", alias = "qadic_ctx", alias = "QadicField")]
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct UnramifiedField(pub(crate) Unramified);

impl fmt::Display for UnramifiedField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let modulus = in_generator(self.0.modulus().to_vec());
        write!(f, "Q_({}^{}) modulo {modulus}", Brief(self.0.prime().value()), self.0.degree())
    }
}

padic_core::debug_as_display!(UnramifiedField);
