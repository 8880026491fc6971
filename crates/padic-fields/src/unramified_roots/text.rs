//! Reading and writing polynomials over the number field.

use std::fmt;

use padic_core::{
    IntPoly, Limit,
    internal::{
        base::{bits, grouped, repeated_squaring, within, write_term},
        poly::{Fraction, Fractions, in_generator, renamed},
        text::{
            Algebra, Declared, Expected, GENERATOR, Notation, Outcome, Part, Refusal, Statement,
            VARIABLE,
        },
    },
};
use rootsets::internal::height;
use rug::Integer;

use super::{packing::Packing, poly::NumberFieldPoly};
use crate::{Result, UnramifiedField};

impl NumberFieldPoly {
    /// Evaluates any of the [text forms](padic_core::IntPoly#text) of a polynomial over Q\[t\]/F.
    ///
    /// The generator is `t`, or any other name beside `x`, as for [`ffpoly::Poly::parse`]. Any nonzero
    /// constant may be a divisor, and the modulus in PARI's `Mod(t, t^2 + 1)` must be F. The cost is
    /// that of expanding the products and powers, and m products for a divisor that is not rational.
    ///
    /// # Errors
    ///
    /// A parse error that names the cause, or a limit.
    ///
    /// ```
    /// # use padic_fields::{NumberFieldPoly, UnramifiedField};
    /// let field = UnramifiedField::new(2, 2)?;
    /// let f = NumberFieldPoly::parse(&field, "x/(a + 2) + Mod(a, a^2 + a + 1)^3")?;
    /// assert_eq!(f.to_string(), "((-t + 1)*x + 3)/3");
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn parse(field: &UnramifiedField, text: &str) -> Result<Self> {
        read(field, text, Expected::Polynomial { has_generator: field.degree() > 1 })
    }

    /// Reads text as [`parse`](Self::parse) does, and at that cost, given the name of the variable
    /// and that of the generator, if it may appear.
    ///
    /// # Errors
    ///
    /// Those of [`parse`](Self::parse). Any other name is a parse error.
    ///
    /// ```
    /// # use padic_fields::{NumberFieldPoly, UnramifiedField};
    /// let f = NumberFieldPoly::parse_named(&UnramifiedField::new(2, 2)?, "t^2 - wt", "t", Some("w"))?;
    /// assert_eq!(f.to_string(), "x^2 - t*x");
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn parse_named(
        field: &UnramifiedField,
        text: &str,
        variable: &str,
        generator: Option<&str>,
    ) -> Result<Self> {
        read(field, text, Expected::Given(&[Some(variable), generator]))
    }

    /// The text of this polynomial with other names for the variable and the generator, which
    /// [`parse_named`](Self::parse_named) reads back.
    ///
    /// ```
    /// # use padic_fields::{NumberFieldPoly, UnramifiedField};
    /// let f = NumberFieldPoly::parse(&UnramifiedField::new(2, 2)?, "x^2 - t*x")?;
    /// assert_eq!(f.to_string_named("t", "w"), "t^2 - w*t");
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn to_string_named(&self, variable: &str, generator: &str) -> String {
        renamed(&self.to_string(), variable, generator)
    }
}

fn read(field: &UnramifiedField, text: &str, expected: Expected) -> Result<NumberFieldPoly> {
    let mut ring =
        OverNumberField { field, packing: Packing::of(field), packed: Fractions::default() };
    let value = Statement::parse(text, expected)?.evaluate(&mut ring)?;
    let denominator = value.denominator().clone();
    Ok(NumberFieldPoly::from_fraction(field, value.numerator, denominator))
}

/// The polynomials over Q\[t\]/F, as a ring in which texts are evaluated.
struct OverNumberField<'a> {
    field: &'a UnramifiedField,
    packing: Packing<'a>,
    packed: Fractions,
}

impl OverNumberField<'_> {
    fn reduce(&self, mut f: Fraction) -> Outcome<Fraction> {
        let numerator = self.packing.reduce(std::mem::take(&mut f.numerator))?;
        Ok(f.with_numerator(numerator))
    }

    /// Whether a polynomial in the generator is F, or a rational times it.
    fn has_modulus(&self, written: Part) -> Outcome<bool> {
        let written = written.evaluate(&mut Fractions::in_name(GENERATOR))?.numerator;
        let leading = written.terms().next_back().map(|(c, _)| c);
        Ok(leading.and_then(|c| written.div_exact(c)) == Some(self.field.modulus()))
    }
}

impl Algebra for OverNumberField<'_> {
    type Value = Fraction;

    fn number(&mut self, n: &Integer, notation: Notation) -> Outcome<Fraction> {
        self.packed.number(n, notation)
    }

    fn name(&mut self, slot: usize) -> Outcome<Fraction> {
        let exponent = if slot == VARIABLE { self.packing.stride() } else { 1 };
        self.reduce(IntPoly::from_terms([(1, exponent)])?.into())
    }

    fn negative(&mut self, f: Fraction) -> Fraction {
        self.packed.negative(f)
    }

    fn sum(&mut self, terms: Vec<Fraction>) -> Outcome<Fraction> {
        self.packed.sum(terms)
    }

    fn multiply(&mut self, f: &Fraction, g: &Fraction) -> Outcome<Fraction> {
        let product = self.packed.multiply(f, g)?;
        self.reduce(product)
    }

    fn power(&mut self, f: &Fraction, exponent: &Integer) -> Outcome<Fraction> {
        if Integer::from(exponent * self.packing.degree_in_t(&f.numerator)) < self.packing.degree()
        {
            return self.packed.power(f, exponent);
        }
        // The power has at least this degree in some power of x.
        let gaps = self.packing.unpack(&f.numerator).len() - 1;
        within(Limit::Degree, &Integer::from(exponent * gaps))?;
        // Its binomial coefficients would be refused only after the longest squarings.
        within(Limit::Size, &(Integer::from(exponent * gaps.min(1)).square() / 2))?;
        let multiply = |f: &Fraction, g: &Fraction| {
            let size = |f: &Fraction| bits(f.denominator()).max(height(&f.numerator));
            within(Limit::Precision, size(f) + size(g))?;
            self.multiply(f, g)
        };
        repeated_squaring(f, exponent, |_| true, multiply)
    }

    fn inverse(&mut self, divisor: &Fraction, offset: usize) -> Outcome<Fraction> {
        let is_irrational = |degree: &Integer| *degree > 0 && *degree < self.packing.stride();
        if !divisor.numerator.degree().is_some_and(is_irrational) {
            return self.packed.inverse(divisor, offset);
        }
        let (cofactor, norm) = self.packing.inverse(&divisor.numerator)?;
        let rational = divisor.clone().with_numerator(IntPoly::constant(norm));
        let scale = self.packed.inverse(&rational, offset)?;
        self.packed.multiply(&cofactor.into(), &scale)
    }

    fn as_integer(&mut self, f: &Fraction) -> Option<Integer> {
        self.packed.as_integer(f)
    }

    fn accept(&mut self, declared: Declared) -> Outcome<Notation> {
        let problem = match declared {
            Declared::Extension(modulus) if self.has_modulus(modulus)? => {
                return Ok(Notation::Decimal);
            }
            Declared::Extension(_) => {
                format!(
                    "this modulus defines another field, but the text is read over {}",
                    self.field
                )
            }
            _ => "the coefficients must be exact, and not residues; read the text as a GaloisPoly"
                .into(),
        };
        Err(Refusal::new(problem))
    }
}

/// Writes text that [`NumberFieldPoly::parse`] reads back.
impl fmt::Display for NumberFieldPoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let numerator = fmt::from_fn(|f| write_numerator(f, self.packing(), &self.numerator));
        match &self.denominator {
            one if *one == 1 => write!(f, "{numerator}"),
            denominator => write!(f, "({numerator})/{denominator}"),
        }
    }
}

fn write_numerator(f: &mut fmt::Formatter<'_>, packing: Packing, packed: &IntPoly) -> fmt::Result {
    if packed.is_zero() {
        return f.write_str("0");
    }
    for (i, (exponent, coordinates)) in packing.unpack(packed).into_iter().rev().enumerate() {
        let text = grouped(in_generator(coordinates));
        let ([plus, minus], size) =
            (if i == 0 { ["", "-"] } else { [" + ", " - "] }, text.strip_prefix('-'));
        f.write_str(if size.is_some() { minus } else { plus })?;
        write_term(f, size.unwrap_or(&text), 'x', exponent)?;
    }
    Ok(())
}

impl fmt::Debug for NumberFieldPoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "NumberFieldPoly({self} over {})", self.field())
    }
}
