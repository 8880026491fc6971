#![doc = include_str!("guide.md")]

mod congruence;
mod error;
mod solve;

pub use ffpoly::{
    self, Element, Embedding, Field, FieldExtension, GaloisElement, GaloisPoly, GaloisRing, Method,
    Modulus, NthRoots, Poly, PolyFactorization, Residue, ResidueGcd, ResiduePoly, ResidueRing,
};
#[cfg(feature = "num-bigint")]
pub use padic_core::bigint;
pub use padic_core::{
    self, Factorization, IntPoly, Integer, Limit, NewtonPolygon, Operand, Padic, Prime, PrimePower,
    Progress, Rational, Stage, Valuation, crt, discrete_log, discrete_log_factored,
    is_primitive_root, is_primitive_root_factored, monitor, multiplicative_order,
    multiplicative_order_factored, primitive_root, primitive_root_factored, rug,
};
pub use padic_fields::{
    self, FactorShape, NumberFieldPoly, PadicFactor, PadicFactorization, PadicPoly, PadicPolygon,
    Qadic, QadicRoot, UnramifiedField, field_discriminant_valuation, index_valuation,
    is_padic_irreducible, padic_factors, padic_shape, unramified_roots,
};
pub use padic_sparse::{
    self, Binomial, Solutions, Trinomial, count_nth_roots, count_nth_roots_mod, nth_roots,
    nth_roots_mod, padic_roots_with_leading_digit,
};
pub use padic_systems::{
    self, Congruences, Effort, IntMultiPoly, LinearSolutions, Solubility, Solver, System,
    SystemSolutions, Witness, solve_system,
};
pub use porder::{
    self, ClassOrdering, IntegerSet, POrdering, PolynomialFunctions, digit_extraction_polynomial,
    interpolate, is_permutation_polynomial, permutation_inverse,
};
pub use rootsets::{
    self, Census, Family, GaloisClass, GaloisRootSet, NodalTree, PadicRoot, QuadraticTrunk,
    RationalFunction, ResidueClass, RootCounts, RootSet, RootsModN, SolutionTree, Trunk,
    WholeTrunk, classify, count_mod_p_squared, galois_roots, hensel_lift, hensel_lift_factors,
    observed_separation,
};

pub use crate::{
    congruence::Congruence,
    error::{Error, Result},
    solve::{
        padic_integer_roots, padic_roots, root_counts, roots_mod, roots_mod_factored,
        roots_mod_prime_power,
    },
};
