//! The public questions and their answers. They choose a view of the walk, and join the primes.

mod joining;
mod solubility;
mod solutions;
mod solver;

pub use self::{
    solubility::{Solubility, Witness},
    solutions::{SystemSolutions, SystemSolutionsIter},
    solver::{Solver, solve_system},
};
