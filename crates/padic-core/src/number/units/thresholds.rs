//! The sizes at which one way to a radical or a logarithm takes over from another. The `towers` group
//! of the `sparse` benchmark sets them, and the `logarithms` group of `toolkit`.

/// Up to this many factors 2 in p − 1, a square root's logarithm costs less than the longer steps
/// of a Lucas sequence.
pub const TONELLI_DEPTH: u32 = 8;

/// The digits of a logarithm are found in blocks that have at most this many values. A larger table
/// costs more than the one round of powers that it saves.
pub const LOGARITHM_BLOCK: u64 = 1 << 8;

/// Past this order a logarithm takes the rho method, which is about as quick and needs no table.
pub const LOGARITHM_TABLE_ORDER: u64 = 1 << 24;

/// Logarithms below this are found however large the order is, with a table of 2^16 units.
pub const SMALL_LOGARITHM: u64 = 1 << 32;

/// From orders of so many bits on, index calculus is quicker than the rho method modulo a word of
/// `prime_bits`. They are past √p, as it needs.
pub fn index_calculus_bits(prime_bits: u32) -> u32 {
    14 + prime_bits / 2
}

/// The primes of a long index or order up to this one are split off by a gcd, in case they are all
/// that is needed.
pub const SMOOTH_INDEX: u32 = 1 << 16;
