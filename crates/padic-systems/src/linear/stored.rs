//! The serde form of linear solutions. It is frozen: see `docs/formats.md`.

use padic_core::{
    internal::{
        base::{Number, require},
        poly::IntegersModulo,
    },
    stored_as,
};
use serde::{Deserialize, Serialize};

use super::solutions::LinearSolutions;
use crate::{
    Result,
    multi::{Monomial, MultiPoly},
};

/// Pairs of an unknown and its coefficient, and the constant that is added to give 0.
type StoredEquation = (Vec<(usize, Number)>, Number);

/// Any equations may be read, since they are solved again. Those that are written are triangular.
#[derive(Serialize, Deserialize)]
#[serde(rename = "LinearSolutions", deny_unknown_fields)]
struct Stored {
    modulus: Number,
    unknowns: usize,
    equations: Vec<StoredEquation>,
}

fn write(solutions: &LinearSolutions) -> Stored {
    let bound = solutions.relations().iter().enumerate().filter(|(_, relation)| relation.step != 1);
    let mut equations = Vec::from_iter(bound.map(|(unknown, relation)| {
        let terms = relation.terms.iter().map(|(earlier, c)| (*earlier, Number::of(c)));
        let terms = terms.chain([(unknown, Number::of(&relation.divisor))]);
        (terms.collect(), Number::of(&relation.constant))
    }));
    equations.extend(solutions.is_empty().then(|| (Vec::new(), Number::of(1))));
    Stored {
        modulus: Number::of(solutions.modulus()),
        unknowns: solutions.variable_count(),
        equations,
    }
}

fn read(Stored { modulus, unknowns, equations }: Stored) -> Result<LinearSolutions> {
    IntegersModulo::new(&modulus.0)?;
    let mut polys = Vec::with_capacity(equations.len());
    for (terms, constant) in equations {
        let are_unknowns = terms.iter().all(|(unknown, _)| *unknown < unknowns);
        require(are_unknowns, "each unknown of an equation is below the number of unknowns")?;
        let terms = terms.into_iter().map(|(unknown, c)| (Monomial::variable(unknown), c.0));
        polys.push(MultiPoly::from_terms(terms.chain([(Monomial::one(), constant.0)])));
    }
    LinearSolutions::of(&polys, unknowns, &modulus.0)
}

stored_as!(LinearSolutions, Stored, write, read);
