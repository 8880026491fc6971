//! Text that reads back.

use std::fmt;

use padic_core::internal::{
    base::{write_joined, write_sign, write_term},
    text::{natural_order, needs_declaration},
};

use crate::multi::MultiPoly;

/// A polynomial, with the name of each variable.
pub(super) struct Named<'a>(pub &'a MultiPoly, pub &'a [String]);

impl fmt::Display for Named<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(poly, names) = self;
        if poly.is_zero() {
            return f.write_str("0");
        }
        for (i, (monomial, c)) in poly.terms().iter().enumerate() {
            write_sign(f, i == 0, c)?;
            let mut powers = monomial.powers().map(|(v, exponent)| (&*names[v], exponent));
            let (name, exponent) = powers.next().unwrap_or(("", 0));
            write_term(f, &*c.as_abs(), name, exponent)?;
            for (name, exponent) in powers {
                f.write_str("*")?;
                write_term(f, 1, name, exponent)?;
            }
        }
        Ok(())
    }
}

/// Writes `[f = 0, g = 0]`, with this relation for `=`.
pub(super) fn write_equations(
    f: &mut fmt::Formatter<'_>,
    polys: &[MultiPoly],
    names: &[String],
    relation: char,
) -> fmt::Result {
    let equation = |poly| fmt::from_fn(move |f| write!(f, "{} {relation} 0", Named(poly, names)));
    f.write_str("[")?;
    write_joined(f, polys.iter().map(equation), ", ", "")?;
    f.write_str("]")
}

/// Writes ` for x, y`, unless a reader would find these variables, in this order, by itself.
pub(super) fn write_declaration(
    f: &mut fmt::Formatter<'_>,
    polys: &[MultiPoly],
    names: &[String],
) -> fmt::Result {
    let mut occurs = vec![false; names.len()];
    polys.iter().flat_map(MultiPoly::variables).for_each(|variable| occurs[variable] = true);
    let are_found = occurs.into_iter().all(|occurs| occurs)
        && names.is_sorted_by(|a, b| natural_order(a, b).is_lt())
        && !names.iter().any(|name| needs_declaration(name));
    if are_found {
        return Ok(());
    }
    f.write_str(" for ")?;
    write_joined(f, names, ", ", "")
}
