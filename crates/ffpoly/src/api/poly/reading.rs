//! Reading polynomials and elements from text.

use padic_core::{
    Limit,
    internal::{
        base::{bits, within},
        poly::{Polynomials, Terms, evaluate_over},
        text::{Declared, Expected, GENERATOR, Notation, Outcome, Part, Refusal, Statement},
    },
};
use rug::Integer;

use crate::api::{
    error::Result,
    shared::evaluation,
    values::{Element, Field, Poly},
};

impl Poly {
    /// Evaluates any of the [text forms](padic_core::IntPoly#text) of a polynomial over the field.
    ///
    /// - Decimal numbers are taken modulo p, and any nonzero element may be a divisor.
    /// - In characteristic 2, a hexadecimal or binary coefficient is the element with those bits.
    ///   Over GF(2), a text that is one such number is read by [`from_bits`](Self::from_bits).
    /// - Over an extension, `t` is the field's [generator](Field::generator), and so is any other
    ///   name beside `x`. Any other letter, alone or beside `t`, is the variable. Where that leaves
    ///   doubt, use [`parse_named`](Self::parse_named).
    /// - A wrapper must agree with the field: `Mod(3, 7)`, `Mod(y, y^2 + 1)`,
    ///   `Poly(x**2 + 3, x, modulus=7)`. Within galois's `Poly(x + 206, GF(2^8))`, numbers are
    ///   elements as [`Field::element`] reads them.
    ///
    /// A sum of terms takes linear time, and a product or power of degree n takes O(M(n)·log n).
    ///
    /// # Errors
    ///
    /// A parse error that names the cause, or a limit.
    ///
    /// ```
    /// # use ffpoly::{Field, Poly};
    /// let field = Field::extension(2, 2)?;
    /// assert_eq!(Poly::parse(&field, "(x + t)(x + 1) + 2")?.to_string(), "x^2 + (t + 1)*x + t");
    /// assert_eq!(Poly::parse(&field, "f = 0x3*x + 1/a")?.to_string(), "(t + 1)*x + (t + 1)");
    /// assert_eq!(Poly::parse(&Field::prime(7)?, "x - 2/3")?.to_string(), "x + 4");
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn parse(field: &Field, text: &str) -> Result<Self> {
        read(field, text, Expected::Polynomial { has_generator: field.degree() > 1 })
    }

    /// Reads text as [`parse`](Self::parse) does, and at that cost, given the name of the variable
    /// and that of the generator, if it may appear. Names of one letter need no `*` between them.
    ///
    /// # Errors
    ///
    /// Those of [`parse`](Self::parse). Any other name is a parse error.
    ///
    /// ```
    /// # use ffpoly::{Field, Poly};
    /// let field = Field::extension(2, 8)?;
    /// let f = Poly::parse_named(&field, "t^2 + at + 1", "t", Some("a"))?;
    /// assert_eq!(f.to_string(), "x^2 + t*x + 1");
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn parse_named(
        field: &Field,
        text: &str,
        variable: &str,
        generator: Option<&str>,
    ) -> Result<Self> {
        read(field, text, Expected::Given(&[Some(variable), generator]))
    }

    /// The polynomial whose coefficient of x^i is bit i of a number, in linear time. The leading
    /// bit must be there, although many tables of CRCs leave it out.
    ///
    /// # Errors
    ///
    /// [`NotPositive`](padic_core::Error::NotPositive) for a negative number, or a limit on the
    /// degree or size.
    ///
    /// ```
    /// # use ffpoly::{Field, Poly};
    /// let f = Poly::from_bits(&Field::prime(2)?, 0x11b)?;
    /// assert_eq!(f.to_string(), "x^8 + x^4 + x^3 + x + 1");
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias = "from_hex", alias = "crc")]
    pub fn from_bits(field: &Field, pattern: impl Into<Integer>) -> Result<Self> {
        let pattern = pattern.into();
        if pattern.is_negative() {
            return Err(padic_core::Error::NotPositive(pattern).into());
        }
        within(Limit::Degree, bits(&pattern).saturating_sub(1))?;
        let digits = [field.zero(), field.one()];
        let places = 0..pattern.significant_bits();
        Self::new(field, places.map(|i| &digits[usize::from(pattern.get_bit(i))]))
    }
}

impl Field {
    /// Reads an element: an integer, or over an extension a polynomial in the generator, under any
    /// name but `x`. The forms and the cost are those of [`Poly::parse`].
    ///
    /// # Errors
    ///
    /// Those of [`Poly::parse`], or [`NotConstant`](crate::Error::NotConstant) if a variable
    /// appears.
    ///
    /// ```
    /// let field = ffpoly::Field::extension(5, 2)?;
    /// assert_eq!(field.parse_element("7t - 1")?.coefficients(), [4, 2]);
    /// assert_eq!(field.parse_element("2*z2 + 4")?.coefficients(), [4, 2]);
    /// assert_eq!(ffpoly::Field::extension(2, 8)?.parse_element("0x1b")?.to_integer(), 0x1b);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn parse_element(&self, text: &str) -> Result<Element> {
        let statement =
            Statement::parse(text, Expected::Element { has_generator: self.degree() > 1 })?;
        let element = constant(self, &statement)?;
        // Without this, the `1b` that `{:x}` prints would be 1 times a generator b.
        let digits = text.trim();
        let is_bare_hex = digits.len() > 1 && digits.bytes().all(|byte| byte.is_ascii_hexdigit());
        let has_name = !statement.names().is_empty();
        if is_bare_hex && has_name && self.degree() > 1 && is_binary(self) {
            let problem = "this is ambiguous: write 0x before a hexadecimal number";
            return Err(statement.explain(Refusal::new(problem)).into());
        }
        Ok(element)
    }

    /// Reads an element as [`parse_element`](Self::parse_element) does, and at that cost, given the
    /// name of the generator.
    ///
    /// # Errors
    ///
    /// Those of [`Poly::parse`]. Any other name is a parse error.
    ///
    /// ```
    /// let field = ffpoly::Field::extension(2, 8)?;
    /// assert_eq!(field.parse_element_named("x^6 + x^4 + x + 1", "x")?, field.element(0x53));
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn parse_element_named(&self, text: &str, generator: &str) -> Result<Element> {
        constant(self, &Statement::parse(text, Expected::Given(&[None, Some(generator)]))?)
    }
}

fn is_binary(field: &Field) -> bool {
    *field.characteristic().value() == 2
}

fn read(field: &Field, text: &str, expected: Expected) -> Result<Poly> {
    let terms = Statement::parse(text, expected)
        .and_then(|statement| evaluate_over(&statement, Elements(field)));
    // One number of several bits is no coefficient in GF(2), and is the whole polynomial.
    if let Err(padic_core::Error::Parse(_)) = terms
        && field.order() == 2
        && let Ok(number) = Statement::parse(text, Expected::Number)
        && let Some(pattern) = number.bit_pattern()
    {
        return Poly::from_bits(field, pattern);
    }
    dense(field, terms?)
}

evaluation!(Element, Poly over Field, NotConstant);

impl Elements<'_> {
    fn literal(&self, n: &Integer, notation: Notation) -> Outcome<Element> {
        let field = self.0;
        match notation {
            Notation::Bits if is_binary(field) && bits(n) > field.degree() as u64 => {
                let (found, most) = (bits(n), field.degree());
                Err(Refusal::new(format!(
                    "this number has {found} bits, but an element of the field has {most}; write \
                     an integer in decimal, and a polynomial over GF(2) as one number alone"
                )))
            }
            Notation::Bits if is_binary(field) => Ok(field.element(n)),
            Notation::Numbered if *n >= field.order() => {
                Err(Refusal::new(format!("no element of {field} has this number")))
            }
            Notation::Numbered => Ok(field.element(n)),
            _ if *n == 1 => Ok(field.one()),
            _ => Ok(field.element(n % field.characteristic().value())),
        }
    }

    fn generator(&self) -> Option<Element> {
        (self.0.degree() > 1).then(|| self.0.generator())
    }

    fn raised(&self, base: &Element, exponent: &Integer) -> Outcome<Element> {
        base.pow(exponent).map_err(Refusal::from)
    }

    fn reciprocal(&self, divisor: &Element) -> Outcome<Element> {
        let zero = |_| Refusal::new(format!("division by zero: this is 0 in {}", self.0));
        divisor.inverse().map_err(zero)
    }

    /// What decimal numbers mean, unless another ring is declared.
    fn notation_under(&self, declared: &Declared) -> Outcome<Option<Notation>> {
        let p = self.0.characteristic().value();
        Ok(match declared {
            Declared::Modulus(n) | Declared::FieldOrder(n) if n == p => Some(Notation::Decimal),
            Declared::FieldOrder(q) if *q == self.0.order() => Some(Notation::Numbered),
            Declared::Extension(modulus) if self.has_modulus(*modulus)? => Some(Notation::Decimal),
            _ => None,
        })
    }

    /// Whether a polynomial in the generator is the field's modulus, or a unit times it.
    fn has_modulus(&self, written: Part) -> Outcome<bool> {
        let Some(modulus) = self.0.modulus() else { return Ok(false) };
        let base = modulus.field();
        let terms = written.evaluate(&mut Polynomials::new(Elements(base), GENERATOR))?;
        Ok(dense(base, terms)?.monic() == *modulus)
    }

    fn element_size(&self) -> u128 {
        self.0.degree() as u128 * u128::from(bits(self.0.characteristic().value()))
    }

    fn has_bit_patterns(&self) -> bool {
        is_binary(self.0)
    }
}
