//! The roots of an integer polynomial modulo prime powers and modulo any n, as residue classes.
//!
//! ```
//! use padic_core::{Integer, PrimePower};
//!
//! let roots = rootsets::roots_mod_prime_power(&"x^2".parse()?, &PrimePower::new(3, 200)?)?;
//! assert_eq!(roots.to_string(), "{0 mod 3^100}");
//! assert_eq!(roots.count(), Integer::from(Integer::u_pow_u(3, 100)));
//! # Ok::<(), rootsets::Error>(())
//! ```
//!
//! | To find | Call |
//! | --- | --- |
//! | Roots modulo p^k | [`roots_mod_prime_power`] |
//! | Their numbers modulo p, p², …, p^k | [`root_counts`] |
//! | Roots modulo n | [`roots_mod`], [`roots_mod_factored`] |
//! | The tree behind them | [`Trunk`] |

mod composite;
mod congruence;
mod error;
mod root_set;
mod trunk;
mod walk;

pub use ffpoly;
pub use padic_core;

pub use crate::{
    composite::{MembersModN, RootsModN, roots_mod, roots_mod_factored},
    congruence::{RootCounts, root_counts, roots_mod_prime_power},
    error::{Error, Result},
    root_set::{Members, ResidueClass, RootSet},
    trunk::{Trunk, Vertex},
};
