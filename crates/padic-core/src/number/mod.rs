//! Number theory on single integers: primes, factors, congruences and units.

mod coprime;
mod crt;
mod factoring;
mod factorization;
mod lattice;
mod lifting;
mod prime;
mod units;
mod written;

pub(crate) use self::lifting::lift_square_root;
pub use self::{
    coprime::{coprime_basis, coprime_part},
    crt::crt,
    factoring::{primes_in, remainders},
    factorization::Factorization,
    lattice::{shortest_fraction, shortest_vector},
    lifting::{Radical, lift_radical},
    prime::PrimePower,
    units::{Cosets, Cyclic, Group, GroupOrder, RootsOfUnity, Units, by_rho, word_square_root},
    written::WrittenModulus,
};
