//! One grammar for every text that the workspace reads, evaluated in any ring.
//!
//! [`Statement::parse`] turns a text into a tree, and settles what each name in it stands for.
//! [`Statement::evaluate`] then folds the tree in an [`Algebra`], which each ring implements
//! beside its own type. [`Statements`] cuts a list of equations into such statements.
//! The only ring known here is Q, in which exponents and moduli are computed.

mod constant;
mod evaluate;
mod layout;
mod lexer;
mod name;
mod parser;
mod refusal;
mod roles;
mod statement;
mod system;
mod tree;

pub(crate) use self::{
    constant::{integer, product},
    evaluate::Rationals,
};
pub use self::{
    evaluate::{Algebra, Declared, Part},
    refusal::{Outcome, Refusal},
    roles::{Expected, GENERATOR, VARIABLE},
    statement::Statement,
    system::{Statements, Variables, natural_order, needs_declaration},
    tree::Notation,
};

/// Splits a text after the characters at its start that are `wanted`.
fn split_while(text: &str, wanted: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !wanted(c)).unwrap_or(text.len()))
}
