//! Pieces of output shared by the crates.

use std::fmt::{self, Display};

use rug::Integer;

/// Shows an integer in a message, without the middle digits of a long one.
#[derive(Debug)]
pub struct Brief<'a>(pub &'a Integer);

impl Display for Brief<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bits = crate::base::bits(self.0);
        if bits > 100_000 {
            return write!(f, "a number of {bits} bits");
        }
        let text = self.0.to_string();
        if text.len() <= 80 {
            return f.write_str(&text);
        }
        let digits = text.trim_start_matches('-').len();
        write!(f, "{}...{} ({digits} digits)", &text[..20], &text[text.len() - 20..])
    }
}

/// Writes the items with `separator` between them, or `empty` if there are none.
pub fn write_joined(
    f: &mut fmt::Formatter<'_>,
    items: impl IntoIterator<Item: Display>,
    separator: &str,
    empty: &str,
) -> fmt::Result {
    let mut items = items.into_iter();
    let Some(first) = items.next() else { return f.write_str(empty) };
    write!(f, "{first}")?;
    items.try_for_each(|item| write!(f, "{separator}{item}"))
}

/// The text of a factor, in brackets if it is a sum or a difference.
pub fn grouped(factor: impl Display) -> String {
    let text = factor.to_string();
    if text.contains(' ') { format!("({text})") } else { text }
}

/// Writes what stands before a term of a sum, whose coefficient is then written without its sign.
pub fn write_sign(f: &mut fmt::Formatter<'_>, is_first: bool, c: &Integer) -> fmt::Result {
    f.write_str(match (is_first, c.is_negative()) {
        (true, false) => "",
        (true, true) => "-",
        (false, false) => " + ",
        (false, true) => " - ",
    })
}

/// Writes `coefficient*variable^exponent`, leaving out the parts that are 1.
pub fn write_term(
    f: &mut fmt::Formatter<'_>,
    coefficient: impl Display,
    variable: impl Display,
    exponent: impl Display,
) -> fmt::Result {
    let (coefficient, exponent) = (coefficient.to_string(), exponent.to_string());
    if exponent == "0" {
        return f.write_str(&coefficient);
    }
    if coefficient != "1" {
        write!(f, "{coefficient}*")?;
    }
    if exponent == "1" { write!(f, "{variable}") } else { write!(f, "{variable}^{exponent}") }
}

/// Implements `Debug` as the type's name around its `Display` form.
#[doc(hidden)]
#[macro_export]
macro_rules! debug_as_display {
    ($type:ident) => {
        impl ::std::fmt::Debug for $type {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                write!(f, "{}({self})", stringify!($type))
            }
        }
    };
}
