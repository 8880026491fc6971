//! A whole congruence, read from text.

use std::{fmt, str::FromStr};

use padic_core::{
    IntPoly, Integer,
    internal::{
        number::WrittenModulus,
        poly::read_modulo,
        text::{Expected, Statement},
    },
};
use padic_sparse::{Solutions, internal::solutions_modulo_product};
use rootsets::RootsModN;

use crate::{Error, Result, roots_mod_factored};

/// A congruence f(x) ≡ 0 (mod n), read from a text that names its modulus.
///
/// ```
/// use primepower::Congruence;
///
/// let congruence: Congruence = "x^2 ≡ 4 (mod 15)".parse()?;
/// assert_eq!(congruence.roots()?.to_sorted_vec()?, [2, 7, 8, 13]);
/// assert_eq!(congruence.to_string(), "x^2 - 4 ≡ 0 (mod 15)");
/// # Ok::<(), primepower::Error>(())
/// ```
///
/// # Text
///
/// Each side is [polynomial text](IntPoly#text), evaluated modulo n as by [`IntPoly::parse_mod`],
/// so any unit may be a divisor. With one side only, the other is 0.
///
/// | The modulus | Examples |
/// | --- | --- |
/// | After a side | `x^2 ≡ 4 (mod 15)`, `x^2 = 4 mod 3*5`, `x^2 \equiv 4 \pmod{15}`, `x^2 mod 15 == 4` |
/// | In wrappers | `Mod(1, 15)*x^2 + Mod(11, 15)`, `Poly(x**2 + 3, x, modulus=7)` |
///
/// All the moduli in one text must be equal. Reading never factors n, and a modulus that is written
/// as a product is kept so: `x^3 = 2 mod (2^127 - 1)(2^521 - 1)` is solved at once.
///
/// Two congruences are equal if their polynomials and the values of their moduli are.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Congruence {
    polynomial: IntPoly,
    modulus: WrittenModulus,
}

impl Congruence {
    /// Reads a congruence whose modulus is a text of its own, such as `15` or `2^10 * 3^5`. The cost
    /// is that of [`IntPoly::parse_mod`].
    ///
    /// # Errors
    ///
    /// Those of [`IntPoly::parse_mod`], for either text.
    ///
    /// ```
    /// # use primepower::Congruence;
    /// assert_eq!(Congruence::parse_mod("x/2 = 3", "3 * 5")?.roots()?.to_sorted_vec()?, [6]);
    /// assert!(Congruence::parse_mod("x = 3 (mod 7)", "15").is_err());
    /// # Ok::<(), primepower::Error>(())
    /// ```
    pub fn parse_mod(text: &str, modulus: &str) -> Result<Self> {
        let statement = Statement::parse(text, POLYNOMIAL)?;
        let modulus = WrittenModulus::parse(modulus)?;
        Ok(Self { polynomial: read_modulo(&statement, modulus.value())?, modulus })
    }

    /// The left side minus the right, with each coefficient c in −n/2 < c ≤ n/2.
    pub fn polynomial(&self) -> &IntPoly {
        &self.polynomial
    }

    /// The modulus n, which is positive.
    pub fn modulus(&self) -> &Integer {
        self.modulus.value()
    }

    /// Every solution, at the cost of factoring each written factor of n, and of
    /// [`roots_mod_factored`].
    ///
    /// # Errors
    ///
    /// Those of [`Factorization::from_factors`](crate::Factorization::from_factors) and [`roots_mod_factored`].
    ///
    /// ```
    /// # use primepower::Congruence;
    /// let hard: Congruence = "x^2 = 9 mod (2^521 - 1) * (2^607 - 1)".parse()?;
    /// assert_eq!(hard.roots()?.count(), 4);
    /// # Ok::<(), primepower::Error>(())
    /// ```
    #[doc(alias = "solve", alias = "solve_mod")]
    pub fn roots(&self) -> Result<RootsModN> {
        roots_mod_factored(&self.polynomial, &self.modulus.factorization()?)
    }

    /// The same as [`Solutions`], which lists no classes and factors n only if it must. It costs at
    /// most as much as [`roots`](Self::roots).
    ///
    /// # Errors
    ///
    /// Those of [`Solutions::new`].
    ///
    /// ```
    /// # use primepower::Congruence;
    /// let linear: Congruence = "5x = 15 (mod 2^1277 - 1)".parse()?;
    /// assert_eq!(linear.solutions()?.to_sorted_vec()?, [3]);
    /// # Ok::<(), primepower::Error>(())
    /// ```
    pub fn solutions(&self) -> Result<Solutions> {
        Ok(solutions_modulo_product(&self.polynomial, self.modulus(), self.modulus.powers())?)
    }
}

const POLYNOMIAL: Expected = Expected::Polynomial { has_generator: false };

/// Reads the [text forms](Congruence#text) above.
impl FromStr for Congruence {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let statement = Statement::parse(text, POLYNOMIAL)?;
        let missing = || statement.lacks("the text names no modulus; end it with '(mod n)'");
        let modulus = WrittenModulus::named_in(&statement)?.ok_or_else(missing)?;
        Ok(Self { polynomial: read_modulo(&statement, modulus.value())?, modulus })
    }
}

/// Writes `x^2 - 4 ≡ 0 (mod 3 * 5)`, which reads back with the same factors.
impl fmt::Display for Congruence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ≡ 0 (mod {})", self.polynomial, self.modulus)
    }
}

padic_core::debug_as_display!(Congruence);
