//! Where one method takes over from another. The `qadic_scaling` benchmark sets them.

/// A modulus whose products grow by this many bits, or by three digits of a longer p, doubles the
/// cost of the bit-burst method's first round.
pub const DOUBLING_GROWTH_BITS: f64 = 80.0;

/// Once that round costs so many times more, p-th powers and rectangular splitting do all the work.
pub const MOST_BURST_SLOWDOWN: f64 = 16.0;

/// Up to this many words, a series is quicker from its table of coefficients, which needs no guard
/// digits, than with short weights and fewer terms.
pub const TABLE_WORDS: usize = 320;

/// Up to this degree, the first word of a square root is found at one precision. Past it, the
/// products at lower precisions are so much quicker that they repay the changes.
pub const FLAT_ROOT_DEGREE: usize = 16;
