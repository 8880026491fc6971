//! A path through the walk, kept so that it gives its solution to any precision.

use std::sync::Arc;

use padic_core::{
    Prime,
    internal::ring::{ladder, power},
};
use rootsets::PadicRoot;
use rug::Integer;

use crate::{
    Result,
    local::{
        Cell, Equation, Pivot, Problem,
        matrix::{self, Jacobian},
    },
};

/// What a step does to a solution of the node below it.
#[derive(Clone, Debug)]
pub(super) enum Move {
    Set {
        variable: usize,
        value: Integer,
    },
    Embed(Arc<Cell>),
    /// Solves equations for their pivots. Each pivot comes with its digits past its equation's depth.
    Lift {
        problem: Arc<Problem>,
        pivots: Vec<(Pivot, Integer)>,
    },
}

/// The moves from the root down, and the exact roots that they end in. Other variables start at 0.
#[derive(Clone, Debug, Default)]
pub struct Recipe {
    pub(super) moves: Vec<Move>,
    pub(super) roots: Vec<(usize, PadicRoot)>,
}

impl Recipe {
    /// The solution in so many variables, modulo p^digits.
    pub fn solution(&self, variables: usize, p: &Prime, digits: u64) -> Result<Vec<Integer>> {
        let mut point = vec![Integer::new(); variables];
        for (variable, root) in &self.roots {
            point[*variable] = root.approximate(digits)?.residue(digits)?;
        }
        Ok(ascend(&self.moves, point, p, digits))
    }
}

/// Applies the moves from the last to the first, modulo p^digits.
pub(super) fn ascend(
    moves: &[Move],
    mut point: Vec<Integer>,
    p: &Prime,
    digits: u64,
) -> Vec<Integer> {
    let modulus = power(p, digits);
    for step in moves.iter().rev() {
        match step {
            Move::Set { variable, value } => point[*variable].clone_from(value),
            Move::Embed(cell) => cell.embed(&mut point, p.value(), &modulus),
            Move::Lift { problem, pivots } => {
                lift(problem.equations(), pivots, &mut point, p, digits)
            }
        }
    }
    point.into_iter().map(|coordinate| coordinate.modulo(&modulus)).collect()
}

/// Newton's iteration on all the equations to the least depth, and then on ever fewer. Once an
/// equation holds, its pivot is free to take its upper digits.
fn lift(
    equations: &[Equation],
    pivots: &[(Pivot, Integer)],
    point: &mut [Integer],
    p: &Prime,
    digits: u64,
) {
    let equation = |(pivot, _): &(Pivot, Integer)| &equations[pivot.equation];
    let depth = |pivot: &(Pivot, Integer)| equation(pivot).depth.digits().unwrap_or(digits);
    let (mut open, mut known) = (pivots, 0);
    while let Some(goal) = open.last().map(depth) {
        let variables = Vec::from_iter(open.iter().map(|(pivot, _)| pivot.variable));
        let jacobian = Jacobian::new(open.iter().map(|pivot| &equation(pivot).poly), &variables);
        let first_digit = (known == 0).then_some(1);
        for rung in first_digit.into_iter().chain(ladder(known.max(1), goal)) {
            let modulus = power(p, rung);
            let values =
                Vec::from_iter(open.iter().map(|e| equation(e).poly.evaluate_mod(point, &modulus)));
            if values.iter().any(|value| !value.is_zero()) {
                newton_step(jacobian.at(point, &modulus), values, &variables, point, p, &modulus);
            }
        }
        let (deeper, done) = open.split_at(open.partition_point(|pivot| depth(pivot) > goal));
        let modulus = power(p, goal);
        for (pivot, upper) in done {
            point[pivot.variable].modulo_mut(&modulus);
            point[pivot.variable] += upper * &modulus;
        }
        (open, known) = (deeper, goal);
    }
}

fn newton_step(
    mut rows: Vec<Vec<Integer>>,
    values: Vec<Integer>,
    variables: &[usize],
    point: &mut [Integer],
    p: &Prime,
    modulus: &Integer,
) {
    rows.iter_mut().zip(values).for_each(|(row, value)| row.push(value));
    let columns = matrix::reduce(&mut rows, variables.len(), p.value(), modulus);
    for (row, column) in rows.iter().zip(columns) {
        point[variables[column.expect("the rank is full")]] -= &row[variables.len()];
    }
}
