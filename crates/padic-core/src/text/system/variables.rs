//! Lists of variables, and finding those of a text that does not list them.

use std::{
    cmp::Ordering,
    collections::{BTreeMap, BTreeSet},
};

use crate::Result;
use crate::text::{
    Outcome, Refusal,
    lexer::{Lexer, Relation, Token, factors},
    name::{Name, Shape},
    parser::Parsed,
    roles::run_together,
    split_while,
    statement::{GivenNames, not_a_name},
    tree::Form,
};

/// Letters that are unknowns even within a word, as in `xy = zw`.
const UNKNOWNS: [&str; 8] = ["x", "y", "z", "w", "X", "Y", "Z", "W"];

/// A word this short may be a product of letters, as in `ad - bc`.
const LONGEST_DOUBTFUL: usize = 3;

/// Distinct names in a fixed order, each in its one spelling: `theta` for `θ`, `x_1` for `x[1]`.
#[derive(Clone, Debug, Default)]
pub struct Variables {
    spellings: Vec<String>,
    pub(super) sorted: GivenNames,
}

impl Variables {
    /// Refuses a text that is no name, and a name that comes twice.
    pub fn new(names: &[impl AsRef<str>]) -> Result<Self> {
        let spelled = |name: &str| Self::spelling(name).ok_or_else(|| not_a_name(name));
        Self::of_spellings(names.iter().map(|name| spelled(name.as_ref())).collect::<Result<_>>()?)
    }

    pub(super) fn of_spellings(spellings: Vec<String>) -> Result<Self> {
        // Braces can hold what is no name without them, and would not read back once printed.
        let reads_back = |own: &str| Lexer::lone_name(own).is_some_and(|name| name.is(own));
        if let Some(odd) = spellings.iter().find(|own| !reads_back(own)) {
            return Err(not_a_name(odd));
        }
        let sorted = GivenNames::of_spellings(spellings.iter().cloned().zip(0..).collect())?;
        Ok(Self { spellings, sorted })
    }

    /// The spelling of a text that is a name.
    pub fn spelling(name: &str) -> Option<String> {
        Lexer::lone_name(name).map(|name| name.spelling.into())
    }

    /// The spellings, in order.
    pub fn into_spellings(self) -> Vec<String> {
        self.spellings
    }
}

/// The sorted spellings of the variables that are one letter, perhaps with an index. A word made of
/// them is their product.
pub(super) fn symbols<'a>(equations: impl Iterator<Item = Lexer<'a>>) -> Outcome<Vec<String>> {
    let (mut alone, mut words) = (BTreeSet::new(), BTreeMap::new());
    for mut lexer in equations {
        let mut current = lexer.next()?;
        while current.0 != Token::End {
            let (Token::Name(name), offset) = std::mem::replace(&mut current, lexer.next()?) else {
                continue;
            };
            match &current.0 {
                Token::Equals(Relation::Definition) if !name.suggests_unknown() => {}
                Token::Open(')') if name.is("O") => {}
                _ if name.shape() != Shape::Word => drop(alone.insert(name.spelling)),
                _ => drop(words.entry(name.written).or_insert((name, offset))),
            }
        }
    }
    let mut symbols = alone.clone();
    for (word, offset) in words.into_values() {
        let Some(factors) = factors(&word) else { continue };
        if is_product(&factors, |factor| alone.contains(&factor.spelling)) {
            let distinct = BTreeSet::from_iter(factors.iter().map(|name| name.spelling.clone()));
            // `xx` is more often a name than a square.
            if distinct.len() < factors.len() {
                return Err(run_together(&word, offset));
            }
            symbols.extend(distinct);
        }
    }
    Ok(symbols.into_iter().map(String::from).collect())
}

fn is_product(factors: &[Name], stands_alone: impl Fn(&Name) -> bool) -> bool {
    let is_variable = |name: &Name| stands_alone(name) || UNKNOWNS.contains(&name.parts().0);
    let has_index = |name: &Name| !name.parts().1.is_empty();
    factors.iter().all(|name| name.shape() != Shape::Word)
        && (factors.iter().all(is_variable) || factors.iter().all(has_index))
}

/// Whether a word may as well be a product: `ab`, `key`, `abcd`.
fn is_doubtful(name: &Name) -> bool {
    let (letters, index) = name.parts();
    let is_short = letters.chars().count() <= LONGEST_DOUBTFUL;
    name.shape() == Shape::Word && index.is_empty() && (is_short || letters.chars().is_sorted())
}

/// The names that the equations use, in their natural order.
pub(super) fn mentioned(equations: &[Parsed]) -> Outcome<Variables> {
    let mut spellings = BTreeSet::new();
    for equation in equations {
        for (name, offset) in &equation.mentions.names {
            if spellings.insert(&*name.spelling) && name.shape() == Shape::Word {
                if is_doubtful(name) {
                    return Err(run_together(name, *offset));
                }
                if equations.len() > 1 && matches!(equation.value.form, Form::Name(_)) {
                    let problem = "this word stands alone; add '= 0', or put '#' before a title";
                    return Err(Refusal::at(*offset, problem));
                }
            }
        }
    }
    let mut variables = Vec::from_iter(spellings.into_iter().map(String::from));
    variables.sort_by(|a, b| natural_order(a, b));
    Ok(Variables::of_spellings(variables)?)
}

/// Whether a variable might be misread in a text that does not list it.
pub fn needs_declaration(spelling: &str) -> bool {
    Lexer::lone_name(spelling).is_none_or(|name| name.shape() == Shape::Word)
}

/// The alphabetical order, with numbers compared by value: x2 comes before x10.
pub fn natural_order(a: &str, b: &str) -> Ordering {
    /// Each run of other characters, with the length and the digits of the number after it.
    fn runs(mut name: &str) -> impl Iterator<Item = (&str, usize, &str)> {
        std::iter::from_fn(move || {
            let (letters, rest) = split_while(name, |c| !c.is_ascii_digit());
            let (digits, rest) = split_while(rest, |c| c.is_ascii_digit());
            let was_empty = std::mem::replace(&mut name, rest).is_empty();
            (!was_empty).then_some((letters, digits.len(), digits))
        })
    }
    runs(a).cmp(runs(b))
}
