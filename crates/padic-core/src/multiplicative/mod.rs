//! The powers of a residue modulo any n: orders, primitive roots and discrete logarithms.

mod logarithm;
mod order;
mod primitive;

pub use self::{
    logarithm::{discrete_log, discrete_log_factored},
    order::{multiplicative_order, multiplicative_order_factored},
    primitive::{
        is_primitive_root, is_primitive_root_factored, primitive_root, primitive_root_factored,
    },
};
