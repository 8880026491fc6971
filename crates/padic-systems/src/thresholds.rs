//! The walk's crossovers and the prices of its steps. The program `system_counts` times the
//! workloads that they were set on; a step is meant to take about 10 ns.

/// The steps of building and sorting one term, beside the arithmetic on its coefficient.
pub const TERM_STEPS: u64 = 20;

/// The steps of setting up a node of the walk, a survey, or a call of a one-variable solver.
pub const NODE_STEPS: u64 = 200;

/// The most that one call of a one-variable solver is charged. Those have limits of their own, and
/// what they answer alone is not to be refused here.
pub const ONE_VARIABLE_STEPS: u64 = 1 << 24;

/// A search modulo p of up to so many steps is quicker than elimination or random slices.
pub const SHORT_SEARCH_STEPS: u64 = 1 << 14;

/// What a search gets that seems far too long: its first equations may have no zero.
pub const LONG_SHOT_STEPS: u64 = 1 << 20;

/// The steps of finding the roots of a polynomial modulo a word, for each degree and bit of p.
pub const ROOT_FINDING_STEPS: u64 = 8;

/// The random slices to try for one smooth zero. Most have one with probability above 1/2.
pub const SLICES: usize = 100;

/// A slice keeps spare variables while it has at most so many points, as small p needs them.
pub const SLICE_POINTS: f64 = 256.0;

/// Solving for a variable may make an equation this long. Past it, branching is the smaller risk.
pub const SOLVED_TERMS: f64 = 2048.0;
