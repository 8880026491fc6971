//! The tokens that only a list of equations has.

use std::{borrow::Cow, ops::Range};

use super::{Lexer, Listing, Name, Token, is_one_character, split_while};

/// What stands between two equations, beside commas, semicolons and line breaks.
const CONJUNCTIONS: [&str; 5] = ["&&", "\\\\", "∧", "\\land", "\\wedge"];

impl<'a> Lexer<'a> {
    /// Between two equations.
    pub const AND: Token<'static> = Token::Mark(';');
    /// Before the variables, as in `x + y = 1 for x, y`.
    pub const FOR: Token<'static> = Token::Mark('|');

    /// Goes over a list of equations for its outline, with every number taken for 0.
    pub fn skimming(text: &'a str) -> Self {
        let lexer = Self::new(text, &[]);
        let is_aligned = text.contains("\\begin") || text.contains("&=");
        // Lines of one length are no sign of folding where each may be an equation.
        let folded = lexer.folded && lexer.rest.starts_with(['[', '{']) && text.contains(',');
        Self { folded, listing: Some(Listing { is_aligned, is_skimmed: true }), ..lexer }
    }

    /// The same text with its numbers, and with these names to split products into.
    pub fn reading(&self, known: &'a [String]) -> Self {
        let listing = self.listing.map(|listing| Listing { is_skimmed: false, ..listing });
        Self { known, listing, ..*self }
    }

    /// Only these bytes of the whole text, which must not have been read yet.
    pub fn within(&self, range: Range<usize>) -> Self {
        let rest = &self.rest[range.start - self.offset()..range.end - self.offset()];
        Self { rest, end: range.end, ..*self }
    }

    /// The bytes that are not yet read.
    pub fn range(&self) -> Range<usize> {
        self.offset()..self.end
    }

    /// The name that a text is, if it is one.
    pub fn lone_name(text: &'a str) -> Option<Name<'a>> {
        let listing = Some(Listing { is_aligned: false, is_skimmed: true });
        let mut lexer = Self { end: text.len(), rest: text, folded: false, known: &[], listing };
        match (lexer.next().ok()?, lexer.next().ok()?) {
            ((Token::Name(name), _), (Token::End, _)) => Some(name),
            _ => None,
        }
    }

    /// Eats the punctuation of a list, if it is next. It may stand for no token.
    pub(super) fn punctuation(&mut self, listing: Listing) -> Option<Option<Token<'a>>> {
        if !self.rest.starts_with(['&', '\\', '∧', '#', '"']) {
            return None;
        }
        Some(if CONJUNCTIONS.iter().any(|word| self.eat(word)) {
            Some(Self::AND)
        } else if self.eat("&") {
            (!listing.is_aligned).then_some(Self::AND)
        } else if self.eat("\\{") {
            Some(Token::Open('}'))
        } else if self.eat("\\}") {
            Some(Token::Close('}'))
        } else if self.eat("#") {
            self.eat_while(|c| c != '\n' && c != '\r');
            None
        } else if self.eat("\\begin") || self.eat("\\end") {
            let is_array = self.eat_braces() == "array";
            if is_array && self.rest.starts_with('{') {
                self.eat_braces();
            }
            None
        } else {
            self.eat("\"").then_some(None)?
        })
    }

    fn eat_braces(&mut self) -> &'a str {
        let group = self.rest.strip_prefix('{').and_then(|rest| rest.split_once('}'));
        let (inside, rest) = group.unwrap_or(("", self.rest));
        self.rest = rest;
        inside
    }

    /// The token of a keyword. For any other word, eats an index such as `[1]`, `[1, 2]` or
    /// Singular's `(1)`, and spells it as a subscript.
    pub(super) fn keyword_or_index(&mut self, word: &mut Cow<'a, str>) -> Option<Token<'a>> {
        let is_whole = !self.rest.starts_with(|c: char| c == '_' || c.is_ascii_digit());
        match &**word {
            "and" if is_whole => return Some(Self::AND),
            "for" if is_whole => return Some(Self::FOR),
            _ => {}
        }
        let may_be_call = !is_one_character(word) || word == "O";
        loop {
            let closer = match self.rest.as_bytes() {
                [b'[', b'0'..=b'9', ..] => ']',
                [b'(', b'0'..=b'9', ..] if !may_be_call => ')',
                _ => return None,
            };
            let is_inside = |c: char| c.is_ascii_digit() || c == ',' || c == ' ';
            let (inside, rest) = split_while(&self.rest[1..], is_inside);
            let indices = inside.split(',').map(str::trim);
            let is_number = |index: &str| !index.is_empty() && !index.contains(' ');
            // `Mod[3, 7]` is a wrapper.
            let is_index = word != "Mod" && indices.clone().all(is_number);
            self.rest = rest.strip_prefix(closer).filter(|_| is_index)?;
            indices.for_each(|index| *word.to_mut() += &format!("_{index}"));
        }
    }

    /// Refuses `0x1` where x1 is a variable.
    pub(super) fn check_prefix(&self) -> Result<(), String> {
        let name = split_while(&self.rest[1..], |c| c.is_ascii_alphanumeric()).0;
        match self.listing.is_some() && self.is_known(name) {
            true => Err(format!("this may be a number or a product; write 0*{name}, or decimals")),
            false => Ok(()),
        }
    }
}
