//! Cutting a text at its commas, its conjunctions, and the line breaks that end an equation.

use std::ops::Range;

use crate::text::{
    Outcome, Refusal,
    layout::is_folded,
    lexer::{Lexer, Token},
    split_while,
};

/// The widths at which terminals and editors cut lines.
const TERMINAL_WIDTHS: Range<usize> = 72..81;

/// A run of tokens in which every bracket that opens is closed, if the text is sound.
#[derive(Clone, Debug)]
pub(super) struct Item {
    pub range: Range<usize>,
    /// Whether it has a sign of equality, or `Eq`.
    pub is_equation: bool,
    /// Whether it has a comma or a conjunction just inside its brackets.
    pub has_separator: bool,
    pub gap: Gap,
}

/// What stands before an item.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Gap {
    /// A comma, or the start of the text.
    Separator,
    /// A semicolon, `&&` or the like.
    Conjunction,
    /// A comma between two digits.
    TightComma,
    /// The word `for`.
    For,
    /// A line break between two operands.
    Line,
    /// A line break between an operand and a plus sign.
    LineBeforePlus,
    LineBeforeMinus,
}

impl Gap {
    fn is_line(self) -> bool {
        matches!(self, Self::Line | Self::LineBeforePlus | Self::LineBeforeMinus)
    }
}

/// The items of a text, which `is_enclosed` if it is the inside of brackets.
pub(super) fn items(lexer: &Lexer, is_enclosed: bool) -> Outcome<Vec<Item>> {
    let lines = cut_everywhere(lexer)?;
    // In a bracketed list with commas, lines end wherever they are full.
    let is_flowing = is_enclosed && lines.iter().skip(1).any(|line| !line.gap.is_line());
    let is_cut = is_cut_by_terminal(lexer.rest());
    let mut items: Vec<Item> = Vec::new();
    // The last line that began with a minus sign and was taken to continue a right side.
    let mut doubtful = None;
    for line in lines {
        let Some(last) = items.last_mut() else {
            items.push(line);
            continue;
        };
        let both_are_equations = last.is_equation && line.is_equation;
        let continues = match line.gap {
            Gap::Separator | Gap::Conjunction | Gap::For => false,
            Gap::TightComma => check_comma(lexer, last, &line, is_enclosed).map(|()| false)?,
            _ if both_are_equations => match doubtful {
                Some(offset) if line.gap != Gap::Line => return Err(unclear_line(offset)),
                _ => false,
            },
            _ if is_flowing => true,
            Gap::Line if is_cut => return Err(unclear_line(line.range.start)),
            Gap::Line => false,
            Gap::LineBeforePlus => true,
            Gap::LineBeforeMinus if last.is_equation || line.is_equation => true,
            Gap::LineBeforeMinus => return Err(unclear_line(line.range.start)),
        };
        if !continues {
            doubtful = None;
            items.push(line);
            continue;
        }
        if last.is_equation && line.gap == Gap::LineBeforeMinus {
            doubtful = Some(line.range.start);
        }
        last.range.end = line.range.end;
        last.is_equation |= line.is_equation;
        last.has_separator |= line.has_separator;
    }
    Ok(items)
}

/// The pieces between all the places where an item might end.
fn cut_everywhere(whole: &Lexer) -> Outcome<Vec<Item>> {
    let (mut lexer, mut pieces) = (whole.clone(), Vec::<Item>::new());
    let (mut depth, mut gap, mut follows_operand) = (0usize, Some(Gap::Separator), false);
    loop {
        let (before, unread) = (lexer.offset(), lexer.rest());
        let (token, start) = lexer.next()?;
        let is_separator = matches!(token, Token::Mark(',' | ';'));
        if token == Token::End {
            return Ok(pieces);
        }
        if depth == 0 && (is_separator || token == Lexer::FOR) {
            let is_tight = whole.rest()[..start - whole.offset()]
                .ends_with(|c: char| c.is_ascii_digit())
                && lexer.rest().starts_with(|c: char| c.is_ascii_digit());
            gap = Some(match token {
                Token::Mark(',') if is_tight => Gap::TightComma,
                Token::Mark(',') => Gap::Separator,
                _ if is_separator => Gap::Conjunction,
                _ => Gap::For,
            });
            follows_operand = false;
            continue;
        }
        if depth == 0 && follows_operand && has_line_break(&unread[..start - before]) {
            gap = gap_before(&token);
        }
        if let Some(gap) = gap.take() {
            pieces.push(Item {
                range: start..start,
                is_equation: false,
                has_separator: false,
                gap,
            });
        }
        let piece = pieces.last_mut().expect("the first token starts a piece");
        piece.range.end = lexer.offset();
        piece.has_separator |= is_separator && depth == 1;
        match &token {
            Token::Open(_) => depth += 1,
            Token::Close(_) => depth = depth.saturating_sub(1),
            Token::Equals(_) => piece.is_equation = true,
            Token::Name(name) => piece.is_equation |= name.is("Eq"),
            _ => {}
        }
        follows_operand = matches!(
            token,
            Token::Number(..) | Token::Superscript(_) | Token::Name(_) | Token::Close(_)
        );
    }
}

/// Whether blank space has a line break that no backslash cancels.
fn has_line_break(space: &str) -> bool {
    space.match_indices(['\n', '\r']).any(|(at, _)| {
        let line = &space[..at];
        !line.strip_suffix('\r').unwrap_or(line).ends_with('\\')
    })
}

/// The gap before the first token of a line, if an equation can start with that token.
fn gap_before(token: &Token) -> Option<Gap> {
    match token {
        Token::Number(..) | Token::Name(_) | Token::Open(_) | Token::Fraction => Some(Gap::Line),
        Token::Plus => Some(Gap::LineBeforePlus),
        Token::Minus => Some(Gap::LineBeforeMinus),
        _ => None,
    }
}

fn is_cut_by_terminal(text: &str) -> bool {
    let width = text.lines().next().map_or(0, str::len);
    let is_wide = width >= TERMINAL_WIDTHS.start && text.lines().nth(2).is_some();
    (is_wide || TERMINAL_WIDTHS.contains(&width)) && is_folded(text)
}

/// Refuses the commas of `x = 1,5` and `x - 1,500y`, and accepts those of `x=1,2y=3` and `[x-1,500y]`.
fn check_comma(lexer: &Lexer, before: &Item, after: &Item, is_enclosed: bool) -> Outcome<()> {
    let (digits, rest) =
        split_while(lexer.within(after.range.clone()).rest(), |c| c.is_ascii_digit());
    let is_padded = digits.len() > 1 && digits.starts_with('0');
    let may_group = (digits.len() == 3 || rest.is_empty()) && !is_enclosed && !after.is_equation;
    if before.is_equation == after.is_equation && !is_padded && !may_group {
        return Ok(());
    }
    let problem = "this comma may be part of a number; write 1,000 as 1000, and put a space after \
                   a comma that ends an equation";
    Err(Refusal::at(before.range.end, problem))
}

fn unclear_line(offset: usize) -> Refusal {
    let problem = "this line may start an equation or continue one; write the list as [a, b, …], \
                   or end a line that goes on with an operator";
    Refusal::at(offset, problem)
}
