//! Linear systems modulo any n, by the Howell form, which takes gcds and no factors of n.

mod howell;
mod iter;
mod panels;
mod relation;
mod solutions;
#[cfg(feature = "serde")]
mod stored;
mod thresholds;

pub use self::{
    howell::Howell,
    iter::{LinearSolutionsIter, sorted_points},
    solutions::LinearSolutions,
};
