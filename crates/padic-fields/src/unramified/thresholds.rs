//! Where one way to sum a series takes over from another. The `qadic_scaling` benchmark sets them.

/// A modulus whose products grow by this many bits, or by three digits of a longer p, doubles the
/// cost of the bit-burst method's first round.
pub const DOUBLING_GROWTH_BITS: f64 = 80.0;

/// Once that round costs so many times more, p-th powers and rectangular splitting do all the work.
pub const MOST_BURST_SLOWDOWN: f64 = 16.0;
