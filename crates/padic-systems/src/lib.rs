//! Systems of polynomial congruences in several variables: exact counts and succinct solution sets.
//!
//! ```
//! use padic_core::Integer;
//! use padic_systems::{System, solve_system};
//!
//! let cone: System = "x*y = z*w".parse()?;
//! let solutions = solve_system(&cone, Integer::from(1) << 256)?;
//! assert_eq!(solutions.count(), (Integer::from(3) << 767) - (Integer::from(1) << 511));
//! assert!(solutions.iter().take(5).all(|point| solutions.contains(&point)));
//! # Ok::<(), padic_systems::Error>(())
//! ```
//!
//! | To | Use |
//! | --- | --- |
//! | Write polynomials and systems, in code or as text | [`IntMultiPoly`], [`System`], [`Congruences`] |
//! | Get every solution modulo n, to count, test, list or sample | [`solve_system`], [`Solver::solve`] |
//! | Count modulo n, or modulo each of p, p², …, p^k | [`Solver::count`], [`Solver::counts`] |
//! | Find one solution, without counting | [`Solver::solution`] |
//! | Decide whether there is a solution in Z_p | [`Solver::solubility`] |
//! | Solve a linear system without the factors of n | [`LinearSolutions`] |
//!
//! The general problem is NP-hard, so each question has an [`Effort`], which you can raise. Past it
//! the answer is an error that names the [`Cause`], and never a partial count. [`Solver`] tells
//! which systems are cheap.

// The layers, from the lowest. Each uses only those before it: see `docs/architecture.md`.
mod effort;
mod error;
mod thresholds;
mod uniform;

mod multi;

mod elimination;
mod input;
mod linear;

mod local;

mod residue;

mod walk;

mod answers;

pub use ffpoly;
pub use padic_core;

pub use crate::{
    answers::{Solubility, Solver, SystemSolutions, SystemSolutionsIter, Witness, solve_system},
    effort::Effort,
    error::{Cause, Error, Result},
    input::{Congruences, IntMultiPoly, System},
    linear::{LinearSolutions, LinearSolutionsIter},
};
