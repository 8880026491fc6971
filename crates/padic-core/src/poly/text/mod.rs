//! Reading polynomials, and the rings in which their texts are evaluated.

mod fraction;
mod modular;
mod numerator;
mod terms;

use std::str::FromStr;

use rug::Integer;

pub use self::{
    fraction::{Fraction, Fractions},
    modular::{IntegersModulo, read_modulo},
    numerator::Numerator,
    terms::{Coefficients, Polynomials, Terms},
};
use crate::{
    Error, IntPoly, Result,
    base::Budget,
    text::{Algebra, Expected, GENERATOR, Notation, Outcome, Statement, VARIABLE},
};

/// What the readers of an [`IntPoly`] expect, unless they are given a name.
const ONE_VARIABLE: Expected = Expected::Polynomial { has_generator: false };

impl IntPoly {
    /// Reads [text](IntPoly#text) whose variable has this name, which may be one that `parse`
    /// finds ambiguous. The cost is that of expanding the text's products and powers.
    ///
    /// # Errors
    ///
    /// [`Error::Parse`], also for any other name; or a limit.
    ///
    /// ```
    /// # use padic_core::IntPoly;
    /// assert_eq!(IntPoly::parse_named("x2^3 + 1", "x2")?.to_string(), "x^3 + 1");
    /// assert!(IntPoly::parse_named("y^3 + 1", "x").is_err());
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    pub fn parse_named(text: &str, variable: &str) -> Result<Self> {
        read_integral(text, Expected::Given(&[Some(variable)]))
    }

    /// Reads [text](IntPoly#text) in which any integer may be a divisor, and clears the
    /// denominators as [`from_rationals`](Self::from_rationals) does. The cost is that of expanding
    /// the text's products and powers.
    ///
    /// # Errors
    ///
    /// [`Error::Parse`], or a limit.
    ///
    /// ```
    /// # use padic_core::IntPoly;
    /// assert_eq!(IntPoly::parse_rational("x/2 + 1/3")?.to_string(), "3*x + 2");
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    pub fn parse_rational(text: &str) -> Result<Self> {
        let statement = Statement::parse(text, ONE_VARIABLE)?;
        Ok(statement.evaluate(&mut Fractions::default())?.numerator)
    }

    /// Evaluates [text](IntPoly#text) modulo n, and gives the coefficients c with −n/2 < c ≤ n/2.
    ///
    /// Any unit may be a divisor, and the text may name the modulus, as in `Mod(3, 7)*x` or
    /// `x^2 = 4 (mod 7)`. The result stands for the text only modulo n, which it does not remember.
    /// The cost is that of expanding the products and powers, with no coefficient longer than n.
    ///
    /// # Errors
    ///
    /// [`Error::Parse`], also for another modulus or a divisor with no inverse;
    /// [`Error::NotPositive`]; or a limit.
    ///
    /// ```
    /// # use padic_core::IntPoly;
    /// assert_eq!(IntPoly::parse_mod("x^2/2 + Mod(11, 15)", 15)?.to_string(), "-7*x^2 - 4");
    /// assert_eq!(IntPoly::parse_mod("(x + 1)^65536", 2)?.to_string(), "x^65536 + 1");
    /// assert!(IntPoly::parse_mod("Mod(1, 5)*x", 15).is_err());
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    pub fn parse_mod(text: &str, n: impl Into<Integer>) -> Result<Self> {
        read_modulo(&Statement::parse(text, ONE_VARIABLE)?, &n.into())
    }
}

/// Reads the [text forms](IntPoly#text) above.
impl FromStr for IntPoly {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        read_integral(text, ONE_VARIABLE)
    }
}

fn read_integral(text: &str, expected: Expected) -> Result<IntPoly> {
    let statement = Statement::parse(text, expected)?;
    let value = statement.evaluate(&mut Fractions::default())?;
    let readers = "IntPoly::parse_rational or IntPoly::parse_mod";
    value.into_integral(readers).map_err(|refusal| statement.explain(refusal))
}

/// The value of a statement as a polynomial over a ring with a modulus.
///
/// It is computed in that ring, so that nothing grows. If that fails it is computed over Q and then
/// reduced, because `(x^7 - 7x)/7 - x^7/7` has a value modulo 7 although 1/7 has none.
pub fn evaluate_over<C: Coefficients>(statement: &Statement, ring: C) -> Result<Terms<C::Value>> {
    let mut polynomials = Polynomials::new(ring, VARIABLE);
    statement.check_moduli(&mut polynomials)?;
    let error = match statement.value().evaluate(&mut polynomials) {
        Ok(value) => return Ok(value),
        Err(refusal) => statement.explain(refusal),
    };
    if error == Error::Cancelled {
        return Err(error);
    }
    reduced_from_rationals(statement, polynomials.into_coefficients()).map_err(|refusal| {
        Some(statement.explain(refusal)).filter(|e| *e == Error::Cancelled).unwrap_or(error)
    })
}

fn reduced_from_rationals<C: Coefficients>(
    statement: &Statement,
    mut ring: C,
) -> Outcome<Terms<C::Value>> {
    let (mut terms, mut budget) = (Vec::new(), Budget::default());
    for (power, fraction) in over_rationals(statement, ring.reads_bit_patterns())? {
        let denominator = ring.number(fraction.denominator(), Notation::Decimal)?;
        let mut scale = ring.inverse(&denominator, 0)?;
        if !power.is_zero() {
            let generator = ring.name(GENERATOR)?;
            let generator_power = ring.power(&generator, &power)?;
            scale = ring.multiply(&scale, &generator_power)?;
        }
        budget.spend(fraction.numerator.terms().len() as u128 * ring.size(&scale))?;
        for (c, exponent) in fraction.numerator.terms() {
            let c = signed_number(&mut ring, c)?;
            terms.push(vec![(exponent.clone(), ring.multiply(&c, &scale)?)]);
        }
    }
    Polynomials::new(ring, VARIABLE).sum(terms)
}

/// The value as a polynomial in the generator, whose coefficients are in Q\[x\].
fn over_rationals(statement: &Statement, refuses_bit_patterns: bool) -> Outcome<Terms<Fraction>> {
    let fractions = Fractions { refuses_bit_patterns, ..Fractions::default() };
    statement.value().evaluate(&mut Polynomials::new(fractions, GENERATOR))
}

fn signed_number<A: Algebra>(ring: &mut A, n: &Integer) -> Outcome<A::Value> {
    let size = ring.number(&n.as_abs(), Notation::Decimal)?;
    Ok(if n.is_negative() { ring.negative(size) } else { size })
}
