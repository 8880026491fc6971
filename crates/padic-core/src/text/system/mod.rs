//! A list of equations in several variables.
//!
//! The text is skimmed for its outline, then for its names, and each equation then goes to the one
//! parser, so every error has its place in the whole text.

mod items;
mod outline;
mod variables;

use std::{borrow::Cow, ops::Range};

use self::outline::Outline;
pub use self::variables::{Variables, natural_order, needs_declaration};
use super::{
    Expected, Outcome, Refusal, Statement,
    lexer::Lexer,
    parser::{Parsed, Parser},
    statement::check_lines,
};
use crate::{
    Limit, Result, Stage,
    base::{checkpoint, within},
};

/// The equations of a text, whose slots are places in one list of variables.
#[derive(Debug)]
pub struct Statements<'a> {
    /// The names of the slots.
    pub variables: Cow<'a, Variables>,
    /// Each as the difference of its sides.
    pub equations: Vec<Statement<'a>>,
    /// The moduli that belong to no one equation, each as the statement 0 (mod n).
    pub moduli: Vec<Statement<'a>>,
}

impl<'a> Statements<'a> {
    /// Parses a text in linear time. The variables are those `given`, or else those that
    /// the text declares, or else those that it uses, in their [`natural_order`].
    pub fn parse(text: &'a str, given: Option<&'a Variables>) -> Result<Self> {
        within(Limit::TextLength, text.len())?;
        Self::parse_with(text, given).map_err(|refusal| refusal.in_text(text))
    }

    fn parse_with(text: &'a str, given: Option<&'a Variables>) -> Outcome<Self> {
        check_lines(text)?;
        let lexer = Lexer::skimming(text);
        let Outline { equations, moduli, declared } = Outline::of(&lexer)?;
        let declared = declared.map(Variables::of_spellings).transpose()?;
        let listed = given.map(Cow::Borrowed).or(declared.map(Cow::Owned));
        let each_equation = equations.iter().map(|range| lexer.within(range.clone()));
        let known = match &listed {
            Some(listed) => Cow::Borrowed(&listed.sorted.spellings),
            None => Cow::Owned(variables::symbols(each_equation)?),
        };

        let lexer = lexer.reading(&known);
        let equations = parse_each(&lexer, equations, &known, Parser::statement)?;
        let moduli = parse_each(&lexer, moduli, &known, Parser::lone_modulus)?;
        let found = listed.is_none().then(|| variables::mentioned(&equations)).transpose()?;

        let names = &found.as_ref().or(listed.as_deref()).expect("one of the two is set").sorted;
        let statement = |parsed: Parsed| {
            if let Some(name) = parsed.mentions.generator {
                let offset = parsed.mentions.names[name].1;
                return Err(Refusal::at(offset, "a modulus must be a number"));
            }
            let slots = names.slots_of(&parsed.mentions)?;
            Ok(Statement::new(text, parsed, slots))
        };
        let equations = equations.into_iter().map(statement).collect::<Outcome<_>>()?;
        let moduli = moduli.into_iter().map(statement).collect::<Outcome<_>>()?;
        let variables = listed.unwrap_or_else(|| Cow::Owned(found.unwrap_or_default()));
        Ok(Self { variables, equations, moduli })
    }
}

fn parse_each<'a>(
    lexer: &Lexer<'a>,
    ranges: Vec<Range<usize>>,
    known: &'a [String],
    rule: fn(Parser<'a>) -> Outcome<Parsed<'a>>,
) -> Outcome<Vec<Parsed<'a>>> {
    let total = ranges.len();
    let parse = |(done, range)| {
        checkpoint(Stage::Enumeration, done, total)?;
        rule(Parser::new(lexer.within(range), Expected::Several, known)?)
    };
    ranges.into_iter().enumerate().map(parse).collect()
}
