//! Builds the syntax tree by recursive descent.
//!
//! ```text
//! statement = [label] (list | "Eq(" sum "," sum ")" [modulus] | side ["=" side])
//! side      = sum [modulus]
//! modulus   = "mod" sum | "(" modulus ")"
//! sum       = term {("+" | "-") term}
//! term      = signed {"*" signed | "/" signed | power that does not start with a digit}
//! signed    = {"+" | "-"} power
//! power     = atom ["^" signed | superscript]
//! atom      = number | name | group | "\frac" group group | "O" group | wrapper
//! group     = "(" sum ")"
//! ```

mod label;
mod lists;
mod wrappers;

use std::{borrow::Cow, collections::BTreeMap};

use super::{
    Expected, Outcome, Refusal,
    lexer::{Lexer, Token},
    name::{Name, Shape},
    roles::{Mentions, run_together},
    tree::{Expression, Form},
};
use crate::{Limit, base::within};

/// The most tokens before `mod` that belong to it, as in `, \text{(mod 7)}`.
const MOST_BEFORE_MOD: usize = 3;

pub(super) struct Parsed<'a> {
    pub value: Expression,
    pub moduli: Vec<Expression>,
    pub mentions: Mentions<'a>,
}

#[derive(Clone)]
pub(super) struct Parser<'a> {
    lexer: Lexer<'a>,
    token: Token<'a>,
    offset: usize,
    expected: Expected<'a>,
    /// The spellings of the names that the caller gave.
    given: &'a [String],
    mentions: Mentions<'a>,
    /// The place of each spelling among the mentions.
    indices: BTreeMap<Cow<'a, str>, usize>,
    /// Whether the letter O is a variable here, once that has been asked.
    o_is_variable: Option<bool>,
    depth: usize,
}

impl<'a> Parser<'a> {
    pub fn parse(
        text: &'a str,
        expected: Expected<'a>,
        given: &'a [String],
    ) -> Outcome<Parsed<'a>> {
        Self::new(Lexer::new(text, given), expected, given)?.statement()
    }

    pub fn new(mut lexer: Lexer<'a>, expected: Expected<'a>, given: &'a [String]) -> Outcome<Self> {
        let (token, offset) = lexer.next()?;
        Ok(Self {
            lexer,
            token,
            offset,
            expected,
            given,
            mentions: Mentions::default(),
            indices: BTreeMap::new(),
            o_is_variable: None,
            depth: 0,
        })
    }

    pub fn statement(mut self) -> Outcome<Parsed<'a>> {
        self.skip_label()?;
        let mut moduli = Vec::new();
        let value = match self.list() {
            Some(value) => value,
            None => self.equation(&mut moduli)?,
        };
        Ok(Parsed { value, moduli, mentions: self.mentions })
    }

    /// A text that is only a modulus, with or without `mod`, as the statement 0 (mod n).
    pub fn lone_modulus(mut self) -> Outcome<Parsed<'a>> {
        let value = Expression::number(self.offset, 0.into());
        let modulus = match self.modulus()? {
            Some(modulus) => modulus,
            None => self.sum()?,
        };
        match self.token {
            Token::End => Ok(Parsed { value, moduli: vec![modulus], mentions: self.mentions }),
            _ => Err(self.unexpected("expected the end of the modulus")),
        }
    }

    fn advance(&mut self) -> Outcome<Token<'a>> {
        let (next, offset) = self.lexer.next()?;
        self.offset = offset;
        Ok(std::mem::replace(&mut self.token, next))
    }

    fn eat(&mut self, token: &Token) -> Outcome<bool> {
        let found = self.token == *token;
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    /// Eats a closing bracket or a mark.
    fn expect(&mut self, token: &Token) -> Outcome<()> {
        match token {
            _ if self.eat(token)? => Ok(()),
            Token::Close(c) | Token::Mark(c) => Err(self.unexpected(&format!("expected '{c}'"))),
            _ => Err(self.unexpected("expected '='")),
        }
    }

    /// Eats an opening bracket, and gives the one that closes it.
    fn open(&mut self) -> Outcome<char> {
        let Token::Open(closer) = self.token else {
            return Err(Refusal::at(self.offset, "expected an opening bracket"));
        };
        self.advance()?;
        Ok(closer)
    }

    /// The error for a token that cannot follow the sum before it.
    fn unexpected(&self, otherwise: &str) -> Refusal {
        let problem = match self.token {
            Token::Number(..) => "an operator is missing before this number",
            Token::Mark(',') => {
                "a comma is not allowed: a text is one value and no list, and 1,000 is written \
                 1000 or 1_000"
            }
            Token::Modulo => "'mod' belongs once, at the end; within a sum write Mod(a, n)",
            _ => otherwise,
        };
        Refusal::at(self.offset, problem)
    }

    fn is_at(&self, word: &str) -> bool {
        matches!(&self.token, Token::Name(name) if name.is(word))
    }

    fn is_at_sign(&self) -> bool {
        matches!(self.token, Token::Plus | Token::Minus)
    }

    /// The index of a name, which is counted if it is new.
    fn mention(&mut self, name: Name<'a>, offset: usize) -> usize {
        *self.indices.entry(name.spelling.clone()).or_insert_with(|| {
            self.mentions.names.push((name, offset));
            self.mentions.names.len() - 1
        })
    }

    fn is_given(&self, name: &Name) -> bool {
        self.given.binary_search_by(|given| given.as_str().cmp(&name.spelling)).is_ok()
    }

    fn equation(&mut self, moduli: &mut Vec<Expression>) -> Outcome<Expression> {
        let has_sides = !matches!(self.expected, Expected::Number);
        let is_call =
            matches!(&self.token, Token::Name(name) if name.is("Eq") && !self.is_given(name));
        let mut value = if has_sides && is_call { self.sympy_equation()? } else { self.sum()? };
        moduli.extend(self.modulus()?);
        if has_sides && matches!(self.token, Token::Equals(_)) {
            self.advance()?;
            value = value.minus(self.sum()?);
            moduli.extend(self.modulus()?);
        }
        Err(match self.token {
            Token::End => return Ok(value),
            Token::Close(bracket) => self.unexpected(&format!("'{bracket}' closes no bracket")),
            Token::Equals(_) => self.unexpected("unexpected '='"),
            Token::Mark(c) => self.unexpected(&format!("unexpected character {c:?}")),
            _ => self.unexpected("expected an operator or the end"),
        })
    }

    fn is_at_modulus(&self) -> bool {
        let may_lead = |token: &Token| matches!(token, Token::Open(_) | Token::Mark(','));
        if !may_lead(&self.token) {
            return self.token == Token::Modulo;
        }
        let mut ahead = self.lexer.ahead().take(MOST_BEFORE_MOD);
        ahead.find(|token| !may_lead(token)) == Some(Token::Modulo)
    }

    fn modulus(&mut self) -> Outcome<Option<Expression>> {
        if !self.is_at_modulus() {
            return Ok(None);
        }
        let mut closers = Vec::new();
        while !self.eat(&Token::Modulo)? {
            if let Token::Open(closer) = self.advance()? {
                closers.push(closer);
            }
        }
        let first = self.term()?;
        let (is_bare_sum, offset) = (self.is_at_sign() && closers.is_empty(), self.offset);
        let modulus = self.sum_from(first)?;
        if is_bare_sum && matches!(self.token, Token::Equals(_)) {
            let problem = "this may or may not be part of the modulus; put '(mod n)' at the end";
            return Err(Refusal::at(offset, problem));
        }
        self.note_modulus(&modulus);
        closers.into_iter().rev().try_for_each(|closer| self.expect(&Token::Close(closer)))?;
        Ok(Some(modulus))
    }

    /// A name in a modulus is the generator of an extension.
    fn note_modulus(&mut self, modulus: &Expression) {
        self.mentions.generator = self.mentions.generator.or_else(|| modulus.first_name());
    }

    fn sum(&mut self) -> Outcome<Expression> {
        let first = self.term()?;
        self.sum_from(first)
    }

    fn sum_from(&mut self, first: Expression) -> Outcome<Expression> {
        let mut terms = vec![first];
        while self.is_at_sign() {
            terms.push(self.term()?);
        }
        Ok(Expression::joined(Form::Sum, terms))
    }

    fn term(&mut self) -> Outcome<Expression> {
        let first = self.signed()?;
        let Some(second) = self.next_factor()? else { return Ok(first) };
        let mut factors = vec![first, second];
        while let Some(factor) = self.next_factor()? {
            factors.push(factor);
        }
        Ok(Expression::joined(Form::Product, factors))
    }

    fn next_factor(&mut self) -> Outcome<Option<Expression>> {
        let divides = self.token == Token::Slash;
        match &self.token {
            Token::Times | Token::Slash => drop(self.advance()?),
            Token::Name(name) if self.is_stray_word(name) && self.wrapper(name).is_none() => {
                return Err(stray_word(name, self.offset, self.lexer.ahead().next().as_ref()));
            }
            Token::Open(_) if self.is_at_modulus() => return Ok(None),
            Token::Name(_) | Token::Open(_) | Token::Fraction => {}
            _ => return Ok(None),
        }
        let factor = self.signed()?;
        Ok(Some(if divides { factor.under(Form::Reciprocal) } else { factor }))
    }

    /// Every cycle of the grammar passes through here, which bounds the stack.
    fn nested(&mut self, rule: fn(&mut Self) -> Outcome<Expression>) -> Outcome<Expression> {
        self.depth = within(Limit::Nesting, self.depth + 1)?;
        let value = rule(self);
        self.depth -= 1;
        value
    }

    fn signed(&mut self) -> Outcome<Expression> {
        let (offset, mut negative) = (self.offset, false);
        while self.is_at_sign() {
            negative ^= self.advance()? == Token::Minus;
        }
        let power = self.power()?;
        Ok(if negative { Expression { offset, ..power.under(Form::Negative) } } else { power })
    }

    fn power(&mut self) -> Outcome<Expression> {
        let base = self.atom()?;
        if !matches!(self.token, Token::Caret | Token::Superscript(_)) {
            return Ok(base);
        }
        let offset = self.offset;
        let exponent = match self.advance()? {
            Token::Superscript(exponent) => Expression::number(offset, exponent),
            _ => self.nested(Self::signed)?,
        };
        Ok(base.with(Form::Power, exponent))
    }

    fn atom(&mut self) -> Outcome<Expression> {
        if matches!(self.token, Token::Open(_)) {
            return self.group();
        }
        let offset = self.offset;
        match self.advance()? {
            Token::Number(n, notation) => {
                Ok(Expression { offset, form: Form::Number(n, notation) })
            }
            Token::Name(name) => self.named(name, offset),
            Token::Fraction => self.fraction(),
            // Sage's `mod(3, 7)`.
            Token::Modulo if self.token == Token::Open(')') => self.residue(),
            Token::End => Err(Refusal::at(
                offset,
                "the text ends where a number, variable or bracket should be",
            )),
            _ => Err(Refusal::at(offset, "expected a number, variable or bracket")),
        }
    }

    fn group(&mut self) -> Outcome<Expression> {
        let closer = self.open()?;
        let inner = self.nested(Self::sum)?;
        self.expect(&Token::Close(closer))?;
        Ok(inner)
    }

    fn fraction(&mut self) -> Outcome<Expression> {
        let factors = vec![self.group()?, self.group()?.under(Form::Reciprocal)];
        Ok(Expression::joined(Form::Product, factors))
    }

    /// What a name starts, which is most often only itself.
    fn named(&mut self, name: Name<'a>, offset: usize) -> Outcome<Expression> {
        if matches!(self.token, Token::Open(_)) {
            if name.is("O") && self.token == Token::Open(')') && !self.o_is_variable(&name) {
                return Ok(Expression { offset, ..self.group()?.under(Form::Order) });
            }
            if let Some(wrapper) = self.wrapper(&name) {
                return wrapper(self);
            }
        }
        let factor_follows = matches!(self.token, Token::Open(_) | Token::Name(_));
        if factor_follows && self.is_stray_word(&name) && !self.is_at_modulus() {
            return Err(stray_word(&name, offset, Some(&self.token)));
        }
        Ok(Expression { offset, form: Form::Name(self.mention(name, offset)) })
    }

    /// `O(…)` is a product only if the letter also appears with no bracket after it.
    fn o_is_variable(&mut self, o: &Name) -> bool {
        let is_known = self.is_given(o) || self.indices.contains_key("O");
        *self.o_is_variable.get_or_insert_with(|| {
            let mut ahead = self.lexer.ahead().peekable();
            while !is_known && let Some(token) = ahead.next() {
                let is_o = matches!(token, Token::Name(name) if name.is("O"));
                if is_o && ahead.peek() != Some(&Token::Open(')')) {
                    return true;
                }
            }
            is_known
        })
    }

    /// An unknown word with no operator beside it is a function or prose, and not a factor.
    fn is_stray_word(&self, name: &Name) -> bool {
        let is_declared = |index| self.indices.get(&name.spelling) == Some(&index);
        !name.is_one_character()
            && name.shape() == Shape::Word
            && !self.is_given(name)
            && !self.mentions.variable.is_some_and(is_declared)
    }
}

fn stray_word(name: &Name, offset: usize, next: Option<&Token>) -> Refusal {
    if !matches!(next, Some(Token::Open(_))) {
        return run_together(name, offset);
    }
    let written = name.written;
    let problem = format!("unknown name '{written:.20}'; the only functions are Mod and Poly");
    Refusal::at(offset, problem)
}
