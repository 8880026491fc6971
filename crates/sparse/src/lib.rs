//! Roots of binomials, trinomials and other polynomials with few terms and huge degree, in Q_p and
//! modulo n. The cost follows the number of terms, and not the degree. A polynomial with many terms
//! is passed on to [`rootsets`] where that is quicker.
//!
//! ```
//! use padic_core::Prime;
//!
//! let roots = padic_sparse::padic_roots(&"x^(10^100) - 3x + 2".parse()?, &Prime::new(5)?)?;
//! assert_eq!(roots[0].approximate(50)?.to_string(), "1 + O(5^50)");
//! # Ok::<(), padic_sparse::Error>(())
//! ```
//!
//! | To find | Call |
//! | --- | --- |
//! | Roots in Q_p, or their number | [`padic_roots`], [`count_padic_roots`] |
//! | Only those with one leading digit, for any p | [`padic_roots_with_leading_digit`] |
//! | A binomial's roots, lazily | [`Binomial`] |
//! | A trinomial's double roots and separation bounds | [`Trinomial`] |
//! | Roots modulo p^k or n, or their numbers | [`roots_mod_prime_power`], [`roots_mod`], [`roots_mod_factored`], [`root_counts`] |
//! | n-th roots modulo n, or their number | [`nth_roots_mod`], [`count_nth_roots_mod`] |
//! | The same from the factors of n | [`nth_roots`], [`count_nth_roots`] |
//! | Roots too many to list, or those of a linear congruence without factoring n | [`Solutions`] |
//!
//! # Roots modulo p
//!
//! Exponents are reduced modulo p − 1, and their common factor with p − 1 is taken out. If two terms
//! are left, the roots take time polynomial in log p. Otherwise the cheaper of two methods is used: a
//! scan of the remaining units, or dense root finding, for which a trinomial's degree is first
//! brought down to about √p, and that of g(x^d) to the degree of g. That reaches p ≈ 10^13 for any
//! trinomial and p ≈ 10^10 for a few more terms. Past that the answer is [`Error::Infeasible`], at once.

mod binomial;
mod choice;
mod congruence;
mod double_roots;
mod error;
mod orbit_set;
mod orbits;
mod padic;
mod parts;
mod radicals;
mod shape;
mod solutions;
mod solver;
mod subgroup;
mod thresholds;
mod trinomial;
mod unfactored;
mod unit_equation;

pub use padic_core;
pub use rootsets::{self, PadicRoot, observed_separation};

pub use crate::{
    binomial::Binomial,
    congruence::{root_counts, roots_mod, roots_mod_factored, roots_mod_prime_power},
    error::{Error, Result},
    padic::{count_padic_roots, padic_roots, padic_roots_with_leading_digit},
    radicals::{count_nth_roots, count_nth_roots_mod, nth_roots, nth_roots_mod},
    solutions::{Solutions, SolutionsIter},
    trinomial::Trinomial,
};

/// Shared with the other crates of the workspace. Not part of the API: it changes without notice.
#[doc(hidden)]
pub mod internal {
    pub use crate::{choice::Task, solutions::solutions_modulo_product};
}
