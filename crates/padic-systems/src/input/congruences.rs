//! A system together with the modulus that its text names.

use std::{fmt, str::FromStr};

use padic_core::{
    Factorization, Limit, Stage,
    internal::{
        base::{Budget, bits, checkpoint, within},
        number::WrittenModulus,
        poly::IntegersModulo,
        text::{Refusal, Statement, Statements},
    },
};
use rug::Integer;

use super::{
    reading::Reader,
    system::System,
    writing::{write_declaration, write_equations},
};
use crate::{Error, Result, multi::MultiPoly};

/// A [`System`] modulo n, read from a text that names n.
///
/// ```
/// use padic_systems::Congruences;
///
/// let text: Congruences = "x + y/2 ≡ 1, xy ≡ 4 (mod 3 * 5)".parse()?;
/// assert_eq!(*text.modulus(), 15);
/// assert_eq!(text.to_string(), "[x - 7*y - 1 ≡ 0, x*y - 4 ≡ 0] (mod 3 * 5)");
/// # Ok::<(), padic_systems::Error>(())
/// ```
///
/// # Text
///
/// The [text of a system](System#text) is evaluated modulo n, so any unit may be a divisor.
///
/// | The modulus | Examples |
/// | --- | --- |
/// | Once, for all | `x + y = 1, xy = 4 (mod 15)`, `[x + y - 1, x*y - 4] mod 3*5`, a line `mod 15` |
/// | In a call | `solve_mod([x + y == 1], 15)`, `Solve[x + y == 1, {x, y}, Modulus -> 15]` |
/// | In wrappers | `[Mod(1, 15)*x + Mod(2, 15)*y]` |
/// | One for each equation | `x + y = 1 (mod 4), x - y = 2 (mod 9)` |
///
/// Where the moduli differ, n is their least common multiple, and an equation modulo m is multiplied
/// by n/m. Reading never factors n, and a modulus that is written as a product is kept so.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Congruences {
    system: System,
    modulus: WrittenModulus,
}

impl Congruences {
    /// Reads a system whose modulus is a text of its own, such as `15` or `2^10 * 3^5`. The cost is
    /// that of expanding the products and powers, with no coefficient longer than n.
    ///
    /// # Errors
    ///
    /// [`Parse`](padic_core::Error::Parse), also for another modulus in the text or a divisor with no
    /// inverse; [`NotPositive`](padic_core::Error::NotPositive); or a limit.
    ///
    /// ```
    /// # use padic_systems::Congruences;
    /// let text = Congruences::parse_mod("(x + y)^64 = 1 for y, x", "2")?;
    /// assert_eq!(text.system().to_string(), "[y^64 + x^64 + 1 = 0] for y, x");
    /// # Ok::<(), padic_systems::Error>(())
    /// ```
    pub fn parse_mod(text: &str, modulus: &str) -> Result<Self> {
        Self::with_one_modulus(Statements::parse(text, None)?, WrittenModulus::parse(modulus)?)
    }

    fn with_one_modulus(statements: Statements, modulus: WrittenModulus) -> Result<Self> {
        let mut ring = IntegersModulo::new(modulus.value())?;
        statements.moduli.iter().try_for_each(|named| named.check_moduli(&mut ring))?;
        let mut reader = Reader::default();
        let read = |equation| reader.equation_modulo(equation, modulus.value());
        let polys = statements.equations.iter().map(read).collect::<Result<_>>()?;
        Ok(Self { system: System::numbered(statements.variables.into_owned(), polys), modulus })
    }

    /// `own` has the modulus that each equation names.
    fn with_several_moduli(statements: Statements, own: Vec<WrittenModulus>) -> Result<Self> {
        let mut modulus = own[0].clone();
        let (mut reader, mut polys) = (Reader::default(), Vec::new());
        for (equation, m) in statements.equations.iter().zip(&own) {
            polys.push(reader.equation_modulo(equation, m.value())?);
            modulus.include(m);
            within(Limit::Precision, bits(modulus.value()))?;
        }
        let terms: usize = polys.iter().map(|f| f.terms().len()).sum();
        within(Limit::Size, terms as u128 * u128::from(bits(modulus.value())))?;
        let scaled =
            |(f, m): (&MultiPoly, &WrittenModulus)| f.scaled(&(modulus.value() / m.value()).into());
        let polys = polys.iter().zip(&own).map(scaled).collect();
        Ok(Self { system: System::numbered(statements.variables.into_owned(), polys), modulus })
    }

    /// The equations, with each coefficient c in −n/2 < c ≤ n/2.
    pub fn system(&self) -> &System {
        &self.system
    }

    /// The modulus n, which is positive.
    pub fn modulus(&self) -> &Integer {
        self.modulus.value()
    }

    /// The factors of n, at the cost of factoring each of its written factors alone.
    ///
    /// # Errors
    ///
    /// Those of [`Factorization::from_factors`].
    pub fn factorization(&self) -> Result<Factorization> {
        Ok(self.modulus.factorization()?)
    }
}

/// The modulus that each statement names. A few bytes may name a long one, so they share a budget.
fn moduli_in(statements: &[Statement]) -> Result<Vec<Option<WrittenModulus>>> {
    let (mut moduli, mut budget) = (Vec::new(), Budget::default());
    for statement in statements {
        checkpoint(Stage::Enumeration, moduli.len(), statements.len())?;
        let modulus = WrittenModulus::named_in(statement)?;
        budget.spend(modulus.as_ref().map_or(0, |n| bits(n.value())).into())?;
        moduli.push(modulus);
    }
    Ok(moduli)
}

/// Reads the [text forms](Congruences#text) above.
impl FromStr for Congruences {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let statements = Statements::parse(text, None)?;
        let (shared, own) = (moduli_in(&statements.moduli)?, moduli_in(&statements.equations)?);
        let Some(first) = shared.iter().chain(&own).flatten().next() else {
            let problem = "the text names no modulus; end it with '(mod n)'";
            return Err(Refusal::at(text.trim_end().len(), problem).in_text(text).into());
        };
        if !shared.is_empty() || own.iter().flatten().all(|modulus| modulus == first) {
            return Self::with_one_modulus(statements, first.clone());
        }
        if let Some(place) = own.iter().position(Option::is_none) {
            let bare = &statements.equations[place];
            let problem = "this equation names no modulus, and those of the others differ";
            return Err(bare.explain(bare.value().refuse(problem)).into());
        }
        Self::with_several_moduli(statements, own.into_iter().flatten().collect())
    }
}

/// Writes `[x + y - 1 ≡ 0, x*y ≡ 0] (mod 3 * 5)`, which reads back with the same factors.
impl fmt::Display for Congruences {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (polys, variables) = (self.system.polys(), self.system.variables());
        write_equations(f, polys, variables, '≡')?;
        write!(f, " (mod {})", self.modulus)?;
        write_declaration(f, polys, variables)
    }
}

padic_core::debug_as_display!(Congruences);
