//! Where the equations, the moduli and the declared variables of a text are.
//!
//! ```text
//! system   = [name "="] (call | list) ["for" names]
//! call     = solver "(" list {"," (names | ["Modulus" "->"] sum)} ")" | "Ideal" "(" list ")" [ring]
//! list     = item {separator item}
//! item     = "[" list "]" [modulus] | modulus | [name "(" names ")" "="] statement
//! ```

use std::ops::Range;

use super::items::{Gap, Item, items};
use crate::text::{
    Outcome, Refusal,
    lexer::{Lexer, Token},
};

/// The functions of Mathematica, Sage and Maple whose first argument is a list of equations.
const SOLVERS: [&str; 6] = ["Solve", "Reduce", "FindInstance", "solve", "solve_mod", "msolve"];

/// Sage's names for rings of coefficients, which a modulus may follow.
const SAGE_RINGS: [&str; 4] =
    ["Integer Ring", "Rational Field", "Ring of integers modulo", "Finite Field of size"];

#[derive(Default)]
pub(super) struct Outline {
    pub equations: Vec<Range<usize>>,
    pub moduli: Vec<Range<usize>>,
    /// The spellings of the variables, if the text lists them.
    pub declared: Option<Vec<String>>,
}

/// The brackets at the start of a text.
struct Group<'a> {
    closer: char,
    inside: Lexer<'a>,
    after: Lexer<'a>,
}

impl<'a> Group<'a> {
    fn leading(whole: &Lexer<'a>) -> Option<Self> {
        let mut lexer = whole.clone();
        let Token::Open(closer) = lexer.next().ok()?.0 else { return None };
        let (start, mut depth) = (lexer.offset(), 0usize);
        loop {
            match lexer.next().ok()? {
                (Token::Close(c), end) if depth == 0 => {
                    let inside = whole.within(start..end);
                    return (c == closer).then_some(Self { closer, inside, after: lexer });
                }
                (Token::Close(_), _) => depth -= 1,
                (Token::Open(_), _) => depth += 1,
                (Token::End, _) => return None,
                _ => {}
            }
        }
    }
}

impl Outline {
    pub fn of(whole: &Lexer) -> Outcome<Self> {
        let (mut outline, lexer) = (Self::default(), without_label(whole));
        match call(&lexer) {
            Some((true, arguments)) => outline.add_solver_call(&arguments)?,
            Some((false, generators)) => outline.add_ideal(&generators)?,
            None if is_empty(&lexer) => {
                let problem = "the text has no equation; write [] for a system of none";
                return Err(Refusal::at(lexer.range().end, problem));
            }
            None => outline.add_list(&lexer, false)?,
        }
        Ok(outline)
    }

    fn add_list(&mut self, lexer: &Lexer, is_enclosed: bool) -> Outcome<()> {
        let mut items = items(lexer, is_enclosed)?;
        if let Some(place) = items.iter().position(|item| item.gap == Gap::For) {
            self.declare(&lexer.within(items[place].range.start..lexer.range().end))?;
            items.truncate(place);
        }
        for item in items {
            let lexer = lexer.within(item.range.clone());
            match list_in(&lexer, &item) {
                Some(list) if is_enclosed => self.add_bracketed_equation(&list)?,
                Some(list) => {
                    self.add_list(&list.inside, true)?;
                    self.add_modulus(&list.after);
                }
                None if is_modulus(&lexer) && !item.has_separator => self.add_modulus(&lexer),
                None => self.equations.push(without_function_label(&lexer).range()),
            }
        }
        Ok(())
    }

    /// A list within a list may mean alternatives, so it must be one equation.
    fn add_bracketed_equation(&mut self, list: &Group) -> Outcome<()> {
        let [equation] = &items(&list.inside, true)?[..] else {
            let problem = "this list is inside another; give one list of equations";
            return Err(Refusal::at(list.inside.offset(), problem));
        };
        self.equations.push(equation.range.clone());
        self.add_modulus(&list.after);
        Ok(())
    }

    fn add_modulus(&mut self, lexer: &Lexer) {
        self.moduli.extend((!is_empty(lexer)).then(|| lexer.range()));
    }

    fn add_solver_call(&mut self, call: &Group) -> Outcome<()> {
        if !is_empty(&call.after) {
            return Err(Refusal::at(call.after.offset(), "expected the end of the text"));
        }
        let items = items(&call.inside, true)?;
        let mut arguments = items
            .chunk_by(|_, next| next.gap == Gap::Conjunction)
            .map(|run| call.inside.within(run[0].range.start..run[run.len() - 1].range.end));
        arguments.next().map_or(Ok(()), |equations| self.add_list(&equations, false))?;
        for mut argument in arguments {
            let mut tokens = argument.ahead();
            match tokens.next() {
                Some(Token::Name(name)) if name.is("Modulus") => {
                    if !tokens.take(2).eq([Token::Minus, Token::Mark('>')]) {
                        return Err(Refusal::at(argument.offset(), "expected 'Modulus -> n'"));
                    }
                    (0..3).try_for_each(|_| argument.next().map(drop))?;
                    self.moduli.push(argument.range());
                }
                Some(Token::Name(name)) if name.is("Integers") => {}
                _ if argument.ahead().any(|token| matches!(token, Token::Name(_))) => {
                    self.declare(&argument)?;
                }
                _ => self.add_modulus(&argument),
            }
        }
        Ok(())
    }

    /// Sage's `Ideal (f, g) of Multivariate Polynomial Ring in x, y over …`.
    fn add_ideal(&mut self, Group { inside, after, .. }: &Group) -> Outcome<()> {
        let is_bracketed = Group::leading(inside).is_some_and(|list| is_empty(&list.after));
        self.add_list(inside, !is_bracketed)?;
        if is_empty(after) || is_modulus(after) {
            self.add_modulus(after);
            return Ok(());
        }
        let unknown = || Refusal::at(after.offset(), "expected a polynomial ring over Z, Q or Z/n");
        let end = after.range().end;
        let (_, names) = after.rest().split_once("Polynomial Ring in").ok_or_else(unknown)?;
        let (listed, ring) = names.split_once(" over ").ok_or_else(unknown)?;
        let start = end - names.len();
        self.declare(&after.within(start..start + listed.len()))?;
        let modulus = SAGE_RINGS.iter().find_map(|name| ring.strip_prefix(name));
        self.add_modulus(&after.within(end - modulus.ok_or_else(unknown)?.len()..end));
        Ok(())
    }

    /// Adds names with commas between them, in brackets or not. A modulus may follow.
    fn declare(&mut self, names: &Lexer) -> Outcome<()> {
        let mut lexer = names.clone();
        while !is_modulus(&lexer) {
            match lexer.next()? {
                (Token::Name(name), _) => {
                    self.declared.get_or_insert_default().push(name.spelling.into());
                }
                (Token::Open(_) | Token::Close(_) | Token::Mark(','), _) => {}
                (Token::End, _) => break,
                (_, offset) => return Err(Refusal::at(offset, "expected the name of a variable")),
            }
        }
        self.add_modulus(&lexer);
        Ok(())
    }
}

fn is_empty(lexer: &Lexer) -> bool {
    matches!(lexer.clone().next(), Ok((Token::End, _)))
}

/// Whether a text is `mod n` or `(mod n)`.
fn is_modulus(lexer: &Lexer) -> bool {
    let mut tokens = lexer.ahead();
    let first = tokens.by_ref().take(3).find(|token| !matches!(token, Token::Open(_)));
    first == Some(Token::Modulo) && !tokens.any(|token| matches!(token, Token::Equals(_)))
}

/// The brackets of an item that is a list, and not an expression.
fn list_in<'a>(lexer: &Lexer<'a>, item: &Item) -> Option<Group<'a>> {
    let group = Group::leading(lexer).filter(|_| !is_modulus(lexer))?;
    let is_whole = is_empty(&group.after) || is_modulus(&group.after);
    let is_list = group.closer != ')' || item.is_equation || item.has_separator;
    (is_whole && (is_list || is_empty(&group.inside))).then_some(group)
}

/// The arguments of a call, and whether it is one of a solver and not an ideal.
fn call<'a>(lexer: &Lexer<'a>) -> Option<(bool, Group<'a>)> {
    let mut lexer = lexer.clone();
    let Token::Name(head) = lexer.next().ok()?.0 else { return None };
    let is_solver = SOLVERS.iter().any(|solver| head.is(solver));
    let is_call = is_solver || head.is("Ideal") || head.is("ideal");
    Some((is_solver, is_call.then(|| Group::leading(&lexer))??))
}

/// The text after `name =`, if a list or a call is all that follows.
fn without_label<'a>(whole: &Lexer<'a>) -> Lexer<'a> {
    let mut rest = whole.clone();
    let (Ok((Token::Name(_), _)), Ok((Token::Equals(_), _))) = (rest.next(), rest.next()) else {
        return whole.clone();
    };
    let is_list = Group::leading(&rest).is_some_and(|list| {
        (is_empty(&list.after) || is_modulus(&list.after))
            && items(&list.inside, true).is_ok_and(|items| match &items[..] {
                [one] => one.is_equation,
                _ => true,
            })
    });
    if is_list || call(&rest).is_some() { rest } else { whole.clone() }
}

/// The text after `f(x, y) =`, if that names what follows.
fn without_function_label<'a>(whole: &Lexer<'a>) -> Lexer<'a> {
    let value = || {
        let mut lexer = whole.clone();
        let Token::Name(head) = lexer.next().ok()?.0 else { return None };
        let Group { inside, mut after, .. } = Group::leading(&lexer)?;
        let has_parameters = inside.ahead().enumerate().all(|(place, token)| match token {
            Token::Name(_) => place % 2 == 0,
            token => token == Token::Mark(','),
        });
        let is_label = has_parameters
            && !head.suggests_unknown()
            && matches!(after.next(), Ok((Token::Equals(_), _)))
            && after.ahead().any(|token| matches!(token, Token::Name(_)));
        is_label.then_some(after)
    };
    value().unwrap_or_else(|| whole.clone())
}
