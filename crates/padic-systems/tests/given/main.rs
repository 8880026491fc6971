//! Systems as they are given, and those that are linear.

mod linear;
mod polynomials;
mod text;
