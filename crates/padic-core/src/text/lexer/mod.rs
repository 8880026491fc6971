//! Splits text into tokens, and maps the many ways to write each onto one.

mod listing;

use std::borrow::Cow;

use rug::Integer;

use super::{
    Notation, Outcome, Refusal,
    layout::{self, skip_blanks},
    name::{self, Name, is_letter, is_one_character, spelled_out},
    split_while,
};

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

/// LaTeX's commands for operators. TeX would want a space before a letter; this lexer does not.
const COMMANDS: [(&str, Token); 10] = [
    ("\\cdot", Token::Times),
    ("\\times", Token::Times),
    ("\\*", Token::Times),
    ("\\equiv", Token::Equals(Relation::Equation)),
    ("\\frac", Token::Fraction),
    ("\\dfrac", Token::Fraction),
    ("\\tfrac", Token::Fraction),
    ("\\pmod", Token::Modulo),
    ("\\bmod", Token::Modulo),
    ("\\mod", Token::Modulo),
];

/// LaTeX's commands that only choose the font of their argument.
const FONTS: [&str; 9] =
    ["text", "textrm", "mathrm", "mathit", "mathtt", "mathbf", "mathbb", "mathcal", "operatorname"];

/// The longest word that is tried as a product of letters. Each letter scans the rest again.
const LONGEST_PRODUCT_OF_LETTERS: usize = 64;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token<'a> {
    Number(Integer, Notation),
    Superscript(Integer),
    Name(Name<'a>),
    Plus,
    Minus,
    Times,
    Slash,
    Caret,
    Equals(Relation),
    /// `mod`, before a modulus.
    Modulo,
    /// `\frac`, before two groups.
    Fraction,
    /// An opening bracket, with the one that closes it.
    Open(char),
    Close(char),
    /// Punctuation, which has a meaning only in wrappers, tables and lists of equations.
    Mark(char),
    End,
}

/// What a sign of equality can mean.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Relation {
    /// `:=`
    Definition,
    /// `==` and `≡`
    Equation,
    /// `=`
    Either,
}

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    /// The offset of the end of `rest`.
    end: usize,
    rest: &'a str,
    folded: bool,
    /// The spellings of the names that the caller gave, in sorted order.
    known: &'a [String],
    /// Set if the text is a list of equations.
    listing: Option<Listing>,
}

/// How a list of equations is read.
#[derive(Clone, Copy)]
struct Listing {
    /// Whether `&` is LaTeX's mark of a column, and not a conjunction.
    is_aligned: bool,
    /// Whether every number is taken for 0, because only the outline matters.
    is_skimmed: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, known: &'a [String]) -> Self {
        let text = layout::without_terminator(text);
        let content = layout::unquoted(text);
        let (end, rest) = (content.end, layout::skip_prompt(&text[content]));
        Self { end, rest, folded: layout::is_folded(text), known, listing: None }
    }

    pub fn offset(&self) -> usize {
        self.end - self.rest.len()
    }

    /// The text that is not yet read.
    pub fn rest(&self) -> &'a str {
        self.rest
    }

    /// The next token and its offset.
    pub fn next(&mut self) -> Outcome<(Token<'a>, usize)> {
        loop {
            self.rest = skip_blanks(self.rest);
            let start = self.offset();
            if let Some(token) = self.token().map_err(|problem| Refusal::at(start, problem))? {
                return Ok((token, start));
            }
        }
    }

    /// The tokens that are still to come, up to the end or an error.
    pub fn ahead(&self) -> impl Iterator<Item = Token<'a>> + use<'a> {
        let mut lexer = self.clone();
        std::iter::from_fn(move || Some(lexer.next().ok()?.0).filter(|token| *token != Token::End))
    }

    /// What follows a line break here, if a token may run across it.
    fn after_break(&self) -> Option<&'a str> {
        let line_end = self.rest.strip_prefix('\\').or(self.folded.then_some(self.rest))?;
        line_end.strip_prefix("\r\n").or(line_end.strip_prefix('\n'))
    }

    fn eat(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    fn eat_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let eaten;
        (eaten, self.rest) = split_while(self.rest, wanted);
        eaten
    }

    /// Eats the second character of an operator, which may be on the next line.
    fn eat_second(&mut self, c: char) -> bool {
        let rest = self.after_break().unwrap_or(self.rest).strip_prefix(c);
        rest.map(|rest| self.rest = rest).is_some()
    }

    /// Eats `{word}`, if that is what follows.
    fn eat_braced_word(&mut self) -> Option<&'a str> {
        let inside = self.rest.strip_prefix('{')?.trim_start();
        let (word, rest) = split_while(inside, |c| is_letter(c) || c.is_ascii_digit());
        self.rest = rest.trim_start().strip_prefix('}').filter(|_| !word.is_empty())?;
        Some(word)
    }

    /// Eats raised or lowered digits, and gives them as plain ones.
    fn eat_digits_among(&mut self, digits: &[char; 10]) -> String {
        let eaten = self.eat_while(|c| digits.contains(&c));
        let plain = |c| digits.iter().zip('0'..='9').find(|(d, _)| **d == c).map(|pair| pair.1);
        eaten.chars().filter_map(plain).collect()
    }

    /// One token, or none for a command that only changes the font.
    fn token(&mut self) -> Result<Option<Token<'a>>, String> {
        let start = self.rest;
        let Some(c) = start.chars().next() else { return Ok(Some(Token::End)) };
        if let Some(token) = self.listing.and_then(|listing| self.punctuation(listing)) {
            return Ok(token);
        }
        Ok(Some(match c {
            '0'..='9' => self.number()?,
            '\\' => return self.command(),
            '$' => {
                self.eat("$");
                self.name(start, "$".into())
            }
            _ if is_letter(c) => self.word(),
            _ if c == '⁻' || SUPERSCRIPTS.contains(&c) => self.superscript()?,
            _ => self.operator(c)?,
        }))
    }

    fn operator(&mut self, c: char) -> Result<Token<'a>, String> {
        if c == '…' || self.rest.starts_with("...") {
            return Err("the dots leave part of the value out; print all of its terms".into());
        }
        self.rest = &self.rest[c.len_utf8()..];
        Ok(match c {
            '*' if self.eat_second('*') => Token::Caret,
            '/' if self.eat_second('/') => Token::Slash,
            '=' if self.eat_second('=') => Token::Equals(Relation::Equation),
            ':' if self.eat_second('=') => Token::Equals(Relation::Definition),
            '+' | '＋' => Token::Plus,
            '-' | '−' | '‐'..='—' | '－' => Token::Minus,
            '*' | '·' | '⋅' | '×' | '∗' | '∙' => Token::Times,
            '/' => Token::Slash,
            '^' | 'ˆ' => Token::Caret,
            '=' => Token::Equals(Relation::Either),
            '≡' => Token::Equals(Relation::Equation),
            '(' => Token::Open(')'),
            '[' => Token::Open(']'),
            '{' => Token::Open('}'),
            ')' | ']' | '}' => Token::Close(c),
            ',' | ';' | ':' | '<' | '>' | '\'' => Token::Mark(c),
            '.' => return Err("a decimal point is not allowed; numbers are integers".into()),
            '%' => return Err("'%' is not an operator here; write 'mod'".into()),
            _ => return Err(format!("unexpected character {c:?}")),
        })
    }

    fn number(&mut self) -> Result<Token<'a>, String> {
        // `0x3` is hexadecimal, but `0x^3` and `0x + 3` are multiples of x.
        let (radix, prefix, notation) = match self.rest.as_bytes() {
            [b'0', b'x' | b'X', digit, ..] if digit.is_ascii_hexdigit() => (16, 2, Notation::Bits),
            [b'0', b'b' | b'B', b'0' | b'1', ..] => (2, 2, Notation::Bits),
            _ => (10, 0, Notation::Decimal),
        };
        if notation == Notation::Bits {
            self.check_prefix()?;
        }
        self.rest = &self.rest[prefix..];
        let is_digit = |c: char| c.is_digit(radix);
        let mut digits = Cow::from(self.eat_while(is_digit));
        while let Some(rest) = self.rest.strip_prefix('_').or(self.after_break())
            && rest.starts_with(is_digit)
        {
            self.rest = rest;
            digits += self.eat_while(is_digit);
        }
        if let [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] | [b'e' | b'E', b'0'..=b'9', ..] =
            self.rest.as_bytes()
        {
            return Err("scientific notation is not allowed; write 10^6 for 1e6".into());
        }
        let is_skimmed = self.listing.is_some_and(|listing| listing.is_skimmed);
        Ok(Token::Number(if is_skimmed { Integer::new() } else { value(&digits, radix) }, notation))
    }

    fn superscript(&mut self) -> Result<Token<'a>, String> {
        let negative = self.eat("⁻");
        let digits = self.eat_digits_among(&SUPERSCRIPTS);
        if digits.is_empty() {
            return Err("a raised minus sign needs raised digits after it".into());
        }
        let size = value(&digits, 10);
        Ok(Token::Superscript(if negative { -size } else { size }))
    }

    fn command(&mut self) -> Result<Option<Token<'a>>, String> {
        let start = self.rest;
        if let Some((_, token)) = COMMANDS.into_iter().find(|(command, _)| self.eat(command)) {
            return Ok(Some(token));
        }
        if let Some((letter, rest)) = name::mathematica_letter(start) {
            self.rest = rest;
            return Ok(Some(self.name(start, letter.into())));
        }
        self.eat("\\");
        let command = self.eat_while(|c| c.is_ascii_alphabetic());
        if name::is_greek(command) {
            return Ok(Some(self.name(start, command.into())));
        }
        if !FONTS.contains(&command) {
            return Err(format!("unknown command '\\{command:.20}'"));
        }
        // Any other argument is a group in braces, which needs no help.
        let holds_word = self.rest.trim_start_matches(['{', ' ']).starts_with(is_letter);
        let word = if holds_word { self.eat_braced_word() } else { None };
        Ok(word.map(|word| self.name(start, spelled_out(word).into())))
    }

    fn word(&mut self) -> Token<'a> {
        let start = self.rest;
        let letters = self.eat_while(is_letter);
        let mut stem = Cow::from(spelled_out(letters));
        if let Some(line) = self.after_break() {
            let (more, rest) = split_while(line, is_letter);
            let are_two_factors = is_one_character(letters) && is_one_character(more);
            if !are_two_factors && more != "mod" {
                stem += more;
                self.rest = rest;
            }
        }
        let token = self.name(start, stem);
        let Token::Name(name) = &token else { return token };
        let Some(first) = self.first_factor(name) else { return token };
        self.rest = &start[first.written.len()..];
        Token::Name(first)
    }

    fn is_known(&self, name: &str) -> bool {
        self.known.binary_search_by(|known| known.as_str().cmp(name)).is_ok()
    }

    /// The first factor of a word that is no known name, but a product of such names.
    fn first_factor(&self, word: &Name<'a>) -> Option<Name<'a>> {
        if self.known.is_empty() || self.is_known(&word.spelling) {
            return None;
        }
        let factors = factors(word)?;
        let are_known = factors.iter().all(|factor| self.is_known(&factor.spelling));
        factors.into_iter().next().filter(|_| are_known)
    }

    /// Finishes a name that began at `start`, and whose leading letters are read.
    fn name(&mut self, start: &'a str, mut spelling: Cow<'a, str>) -> Token<'a> {
        let is_wrapper = spelling == "Mod" && skip_blanks(self.rest).starts_with(['(', '[']);
        if !is_wrapper && ["mod", "modulo"].iter().any(|word| word.eq_ignore_ascii_case(&spelling))
        {
            return Token::Modulo;
        }
        if let Some(token) = self.listing.and_then(|_| self.keyword_or_index(&mut spelling)) {
            return token;
        }
        match self.rest.as_bytes() {
            [b'.', b'0'..=b'9', ..] => {
                self.eat(".");
                spelling += ".";
                spelling += self.eat_while(|c| c.is_ascii_digit());
            }
            [b'_', b'{', ..] => {
                self.eat("_");
                spelling += "_";
                spelling += self.eat_braced_word().unwrap_or_default();
            }
            _ if self.rest.starts_with(SUBSCRIPTS) => {
                spelling = format!("{spelling}_{}", self.eat_digits_among(&SUBSCRIPTS)).into();
            }
            // `x_θ` is how `x_{θ}` is spelled.
            [b'_', next, ..] if !next.is_ascii() && self.rest[1..].starts_with(is_letter) => {
                spelling += self.eat_while(|c| c == '_' || c.is_ascii_digit() || is_letter(c));
            }
            [b'_' | b'0'..=b'9', ..] => {
                spelling += self.eat_while(|c| c == '_' || c.is_ascii_alphanumeric());
            }
            _ => {}
        }
        let written = start[..start.len() - self.rest.len()].trim_end_matches(['\r', '\n', '\\']);
        Token::Name(Name { written, spelling })
    }
}

/// The letters of a word, each with its index, as in `xy` and `x1x2`; `None` if it has no such parts.
pub(super) fn factors<'a>(word: &Name<'a>) -> Option<Vec<Name<'a>>> {
    let mut rest = Some(word.written).filter(|word| word.len() <= LONGEST_PRODUCT_OF_LETTERS)?;
    let mut factors = Vec::new();
    while let Some(letter) = rest.chars().next() {
        let after = split_while(&rest[letter.len_utf8()..], |c| !is_letter(c)).1;
        factors.push(Lexer::lone_name(&rest[..rest.len() - after.len()])?);
        rest = after;
    }
    Some(factors)
}

fn value(digits: &str, radix: u32) -> Integer {
    match u64::from_str_radix(digits, radix) {
        Ok(word) => word.into(),
        Err(_) => Integer::from_str_radix(digits, radix as i32).expect("these are digits"),
    }
}
