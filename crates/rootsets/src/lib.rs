//! The roots of an integer polynomial modulo prime powers, modulo any n, and in Z_p and Q_p.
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
//! | The number modulo p², with no random choice | [`count_mod_p_squared`] |
//! | Roots in Q_p and Z_p | [`padic_roots`], [`padic_integer_roots`] |
//! | Roots in a Galois ring | [`galois_roots`] |
//! | Lifts of a root or of factors | [`hensel_lift`], [`hensel_lift_factors`] |
//! | The trees behind the roots | [`Trunk`], [`WholeTrunk`], [`NodalTree`], [`SolutionTree`], [`QuadraticTrunk`] |
//! | The Poincaré series and Igusa's zeta function | [`WholeTrunk`] |
//! | Which sets are root sets | [`classify`], [`Census`], [`Family`] |

mod census;
mod composite;
mod congruence;
mod counts;
mod error;
mod explore;
mod fermat;
mod galois;
mod gaps;
mod hensel;
mod isolated;
mod odometer;
mod p_squared;
mod padic;
mod rational_function;
mod repeated;
mod root_set;
mod source;
mod square_free;
#[cfg(feature = "serde")]
mod stored;
mod thresholds;
mod trunk;
mod unramified;
mod walk;

pub use ffpoly;
pub use padic_core;

pub use crate::{
    census::{Census, Classification, Family, classify},
    composite::{MembersModN, RootsModN, roots_mod, roots_mod_factored},
    congruence::roots_mod_prime_power,
    counts::{RootCounts, root_counts},
    error::{Error, Result},
    galois::{GaloisClass, GaloisMembers, GaloisRootSet, galois_roots},
    hensel::{hensel_lift, hensel_lift_factors},
    p_squared::{CountModPSquared, count_mod_p_squared},
    padic::{PadicRoot, observed_separation, padic_integer_roots, padic_roots},
    rational_function::RationalFunction,
    root_set::{Members, ResidueClass, RootSet},
    square_free::square_free_parts,
    trunk::{Branch, NodalTree, Node, QuadraticTrunk, SolutionTree, Trunk, Vertex, WholeTrunk},
};

/// Shared with the other crates of the workspace. Not part of the API: it changes without notice.
#[doc(hidden)]
pub mod internal {
    /// Polynomials in a power of x.
    pub mod gaps {
        pub use crate::gaps::*;
    }

    #[cfg(feature = "serde")]
    pub use crate::isolated::StoredPlace;
    pub use crate::{
        composite::{by_prime_powers, for_prime_powers, sorted_members},
        congruence::{classes, succinct_roots},
        counts::{add_counts_of_power, weighted_counts},
        fermat::{AlikeUnits, Group, Typical},
        isolated::{Place, Scalable, Siblings},
        odometer::Odometer,
        padic::{roots_of_part, simple_root, sort_roots, split_off_zero},
        root_set::from_disjoint,
        source::Source,
        square_free::{
            Products, first_prime, height, is_product, prime_after, primitive, recognise,
        },
        unramified::UnramifiedPoly,
        walk::{Bud, Coefficients, Height, Horizon, Seed, Stem, Walk, Walkable},
    };
}
