//! The one dense polynomial, [`Dense`], and its ring over any coefficients, [`Polys`].

mod crowded;
mod form;
mod karatsuba;
mod listed;
mod packed;
mod panels;
mod plan;
mod polys;
mod split;

pub use self::{
    crowded::CrowdedMatrix,
    form::{Dense, Matrix},
    plan::{Plan, Prepared},
    polys::{Polys, Tuning},
    split::SplitMatrix,
};
