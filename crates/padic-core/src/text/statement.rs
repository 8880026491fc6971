//! A whole text, parsed and ready to be evaluated.

use rug::Integer;

use super::{
    Algebra, Expected, Notation, Outcome, Part, Refusal,
    layout::raised_exponent,
    lexer::{Lexer, Token},
    parser::{Parsed, Parser},
    roles::Mentions,
    tree::{Expression, Form},
};
use crate::{Error, Limit, Result, base::within};

/// An expression, or an equation as the difference of its sides, with any `mod n` after it.
#[derive(Debug)]
pub struct Statement<'a> {
    text: &'a str,
    value: Expression,
    /// What follows each `mod`.
    moduli: Vec<Expression>,
    /// The spelling and the slot of each name, in the order in which they appear.
    names: Vec<String>,
    slots: Vec<usize>,
}

impl<'a> Statement<'a> {
    /// Parses a text in linear time, apart from the conversion of long numbers.
    pub fn parse(text: &'a str, expected: Expected) -> Result<Self> {
        within(Limit::TextLength, text.len())?;
        let given = GivenNames::new(expected)?;
        Self::parse_with(text, expected, &given).map_err(|refusal| refusal.in_text(text))
    }

    fn parse_with(text: &'a str, expected: Expected, given: &GivenNames) -> Outcome<Self> {
        check_lines(text)?;
        let parsed = Parser::parse(text, expected, &given.spellings)?;
        let mentions = &parsed.mentions;
        let slots = match expected {
            Expected::Number => numbers_only(mentions)?,
            Expected::Element { has_generator: true } => mentions.variable_and_generator(true)?,
            Expected::Polynomial { has_generator: true } => {
                mentions.variable_and_generator(false)?
            }
            Expected::Element { .. } | Expected::Polynomial { .. } => mentions.variable_only()?,
            Expected::Given(_) => given.slots_of(mentions)?,
            Expected::Several => (0..mentions.names.len()).collect(),
        };
        Ok(Self::new(text, parsed, slots))
    }

    pub(super) fn new(text: &'a str, parsed: Parsed, slots: Vec<usize>) -> Self {
        let Parsed { value, moduli, mentions } = parsed;
        let names = mentions.names.into_iter().map(|(name, _)| name.spelling.into()).collect();
        Self { text, value, moduli, names, slots }
    }

    /// The names in the order in which they appear, which under [`Expected::Several`] is by slot.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The value in a ring, which must agree with every modulus that the text names.
    pub fn evaluate<A: Algebra>(&self, algebra: &mut A) -> Result<A::Value> {
        self.check_moduli(algebra)?;
        self.value().evaluate(algebra).map_err(|refusal| self.explain(refusal))
    }

    /// Refuses a `mod n` that the ring does not agree with.
    pub fn check_moduli<A: Algebra>(&self, algebra: &mut A) -> Result<()> {
        for modulus in &self.moduli {
            self.part(modulus).declare_modulus(algebra).map_err(|refusal| self.explain(refusal))?;
        }
        Ok(())
    }

    /// All but any `mod n`.
    pub fn value(&self) -> Part<'_> {
        self.part(&self.value)
    }

    /// The modulus after `mod`, or else that of the first wrapper.
    pub fn modulus(&self) -> Option<Part<'_>> {
        let wrapped = || {
            self.value.find(|form| match form {
                Form::Residue(operands) | Form::InField(operands) => Some(&operands[1]),
                _ => None,
            })
        };
        self.moduli.first().or_else(wrapped).map(|modulus| self.part(modulus))
    }

    /// What is inside the first `O(…)`.
    pub fn order_term(&self) -> Option<Part<'_>> {
        let inside = self.value.find(|form| match form {
            Form::Order(inside) => Some(&**inside),
            _ => None,
        });
        inside.map(|inside| self.part(inside))
    }

    /// The number, if the text is one hexadecimal or binary literal.
    pub fn bit_pattern(&self) -> Option<&Integer> {
        match &self.value.form {
            Form::Number(n, Notation::Bits) if self.moduli.is_empty() => Some(n),
            _ => None,
        }
    }

    /// The error for a refusal of some part.
    pub fn explain(&self, refusal: Refusal) -> Error {
        refusal.in_text(self.text)
    }

    /// The error for something that the text lacks.
    pub fn lacks(&self, problem: &str) -> Error {
        self.explain(Refusal::at(self.text.trim_end().len(), problem))
    }

    fn part<'s>(&'s self, expression: &'s Expression) -> Part<'s> {
        Part::new(expression, &self.slots)
    }
}

/// Refuses a formula that is drawn on several lines.
pub(super) fn check_lines(text: &str) -> Outcome<()> {
    let problem = "this exponent is on a line of its own; print on one line, as in x^2";
    raised_exponent(text).map_or(Ok(()), |offset| Err(Refusal::at(offset, problem)))
}

fn numbers_only(mentions: &Mentions) -> Outcome<Vec<usize>> {
    match mentions.names.first() {
        Some((name, offset)) => {
            Err(Refusal::at(*offset, format!("expected a number, found '{:.20}'", name.written)))
        }
        None => Ok(Vec::new()),
    }
}

pub(super) fn not_a_name(text: &str) -> Error {
    let problem = "a name is a letter, followed by letters, digits or a subscript, and is no keyword \
                   such as 'mod' or 'for'";
    Refusal::new(problem).in_text(text)
}

/// The names that the caller gave, sorted by spelling, with the slot of each.
#[derive(Clone, Debug, Default)]
pub(super) struct GivenNames {
    pub spellings: Vec<String>,
    slots: Vec<usize>,
}

impl GivenNames {
    fn new(expected: Expected) -> Result<Self> {
        let given = if let Expected::Given(names) = expected { names } else { &[] };
        let mut spellings = Vec::new();
        for (slot, name) in given.iter().enumerate() {
            let Some(name) = name else { continue };
            let mut lexer = Lexer::new(name, &[]);
            let (Ok((Token::Name(read), _)), Ok((Token::End, _))) = (lexer.next(), lexer.next())
            else {
                return Err(not_a_name(name));
            };
            spellings.push((read.spelling.into_owned(), slot));
        }
        Self::of_spellings(spellings)
    }

    /// From the spelling and the slot of each name.
    pub fn of_spellings(mut names: Vec<(String, usize)>) -> Result<Self> {
        names.sort_unstable();
        if let Some(twice) = names.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            return Err(Refusal::new("this name is given twice").in_text(&twice[0].0));
        }
        let (spellings, slots) = names.into_iter().unzip();
        Ok(Self { spellings, slots })
    }

    pub fn slots_of(&self, mentions: &Mentions) -> Outcome<Vec<usize>> {
        let mut slots = Vec::new();
        for (name, offset) in &mentions.names {
            let Ok(place) = self.spellings.binary_search_by(|s| s.as_str().cmp(&name.spelling))
            else {
                let (name, given) = (name.written, self.spellings.join(", "));
                let problem =
                    format!("unknown name '{name:.20}'; the names given are {given:.200}");
                return Err(Refusal::at(*offset, problem));
            };
            slots.push(self.slots[place]);
        }
        Ok(slots)
    }
}

#[cfg(test)]
mod tests {
    use rug::Rational;

    use super::*;
    use crate::text::Rationals;

    /// The rationals, with the name in slot i standing for i + 2.
    #[derive(Default)]
    struct AtPoint(Rationals);

    impl Algebra for AtPoint {
        type Value = Rational;

        fn number(&mut self, n: &Integer, notation: Notation) -> Outcome<Rational> {
            self.0.number(n, notation)
        }

        fn name(&mut self, slot: usize) -> Outcome<Rational> {
            Ok((slot + 2).into())
        }

        fn negative(&mut self, a: Rational) -> Rational {
            -a
        }

        fn sum(&mut self, terms: Vec<Rational>) -> Outcome<Rational> {
            self.0.sum(terms)
        }

        fn multiply(&mut self, a: &Rational, b: &Rational) -> Outcome<Rational> {
            self.0.multiply(a, b)
        }

        fn power(&mut self, base: &Rational, exponent: &Integer) -> Outcome<Rational> {
            self.0.power(base, exponent)
        }

        fn inverse(&mut self, divisor: &Rational, offset: usize) -> Outcome<Rational> {
            self.0.inverse(divisor, offset)
        }
    }

    fn value(text: &str, expected: Expected) -> Result<Rational> {
        Statement::parse(text, expected)?.evaluate(&mut AtPoint::default())
    }

    #[test]
    fn hundreds_of_names_each_get_their_slot() {
        let names: Vec<_> = (0..500).map(|i| format!("x{i}")).collect();
        let terms: Vec<_> = (0..500).rev().map(|i| format!("{i}*x{i}")).collect();
        let text = terms.join(" + ") + " = 0";
        let given: Vec<_> = names.iter().map(|name| Some(name.as_str())).collect();
        let by_list: u32 = (0..500).map(|i| i * (i + 2)).sum();
        assert_eq!(value(&text, Expected::Given(&given)), Ok(by_list.into()));
        let by_appearance: u32 = (0..500).map(|i| i * (499 - i + 2)).sum();
        assert_eq!(value(&text, Expected::Several), Ok(by_appearance.into()));
    }

    #[test]
    fn several_variables_make_equations_and_not_labels() {
        let curve = Statement::parse("w = x^3", Expected::Several).unwrap();
        assert_eq!(curve.names(), ["w", "x"]);
        let given = ["x", "y", "z", "w"].map(Some);
        assert_eq!(value("xy^2 = zw", Expected::Given(&given)), Ok((2 * 9 - 4 * 5).into()));
    }
}
