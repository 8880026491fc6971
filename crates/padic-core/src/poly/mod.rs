//! Polynomials with integer coefficients, their Newton polygons, and the reading of polynomials.

mod int_poly;
mod newton_polygon;
mod text;
mod thresholds;

use self::thresholds::{FEW_TERMS, TERM_OVERHEAD};
pub use self::{
    int_poly::{IntPoly, in_generator, over_common_denominator, renamed},
    newton_polygon::{Edge, NewtonPolygon, lower_hull},
    text::{
        Coefficients, Fraction, Fractions, IntegersModulo, Numerator, Polynomials, Terms,
        evaluate_over, read_modulo,
    },
};
