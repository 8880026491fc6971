//! The sizes at which one method takes over from another.
//!
//! Each names the group of the `congruences` benchmark that shows it. The optima are flat.

/// Thickness is often far below multiplicity, so a step first tries this many Taylor coefficients,
/// and then this many times more (`forks`).
pub const FIRST_BOUND: u64 = 8;
pub const BOUND_GROWTH: u64 = 4;

/// From this residual degree on, enough steps follow a vertex to repay working out its successor
/// (`forks`).
pub const SUCCESSOR_DEGREE: u64 = 4;

/// A successor grows with its precision. It is passed over once it has this many coefficients for
/// each root, as its few roots then cannot repay them (`forks`).
pub const COEFFICIENTS_PER_ROOT: u64 = 12;

/// From this many repeated roots of one successor on, it is split into factors, until each holds
/// no more than the second number of them (`clusters`).
pub const MANY_CLUSTERS: usize = 128;
pub const CLUSTERS_PER_FACTOR: usize = 32;

/// A simple root is lifted on its own successor when the derivative has a higher valuation than
/// this, and that successor has at most the second number of coefficients (`close`).
pub const DEEP_LOSS: u64 = 64;
pub const SHORT_SUCCESSOR: u64 = 32;

/// So is that of a short polynomial up to this many digits, most of which it then gains off the heap
/// (`tiny`).
pub const FEW_DIGITS: u64 = 256;

/// From this multiplicity or this many clusters on, a square-free decomposition is cheaper than
/// following roots that may be repeated, if the second number of bits is still to go (`powers`).
pub const PASSES_TO_RECOGNISE: u64 = 8;
pub const BITS_TO_RECOGNISE: u64 = 64;

/// With this many terms, and more than p of them, a square-free decomposition costs more than the
/// first steps of a walk. So the roots in Q_p get the second number of digits to prove simple
/// without one (`dense`).
pub const HOPEFUL_TERMS: usize = 48;
pub const HOPEFUL_DIGITS: u64 = 48;

/// Below this prime, and up to this many coefficients, trying each residue is quicker than the
/// algorithms over GF(p) (`tiny`).
pub const TRIAL_PRIME: u64 = 1 << 11;
pub const TRIAL_LEN: usize = 64;
/// From this prime on, it pays to try many residues at once (`tiny`).
pub const SIEVE_PRIME: u64 = 7;

/// Up to this many Taylor coefficients, one synthetic division for each beats a fast shift. With a
/// long modulus and a centre of one word, a division is little more than additions (`forks`).
pub const DIVISIONS: usize = 64;
pub const DIVISIONS_BY_A_WORD: usize = 256;

/// Such divisions reduce nothing until the end if the sums grow by at most this many times the
/// length of the modulus (`forks`).
pub const UNREDUCED_GROWTH: u64 = 6;

/// Residues off the heap serve any polynomial up to this many bits. Longer ones cost a product for
/// each coefficient that enters, so they serve only up to the second number of those (`tiny`).
pub const INLINE_BITS: u64 = 128;
pub const INLINE_LEN: usize = 16;

/// From this many points on, and this many full products for each, a tree of products evaluates
/// faster than going one by one; from the second number on, faster than lifting off the heap
/// (`simple`).
pub const TREE_POINTS: usize = 32;
pub const TREE_POINTS_INLINE: usize = 64;

/// Over an extension, this many Taylor coefficients are each the value of a derivative, and more come
/// from a fast shift. From the second number of points and of terms on, a tree of products evaluates
/// faster than going one by one (the `extension_roots` benchmark).
pub const EXTENSION_DERIVATIVES: usize = 32;
pub const EXTENSION_TREE_POINTS: usize = 128;

/// Over an extension, a polynomial of up to this many coefficients goes by Horner's rule, and so does
/// any dense one at a centre that is the second number of times shorter than the modulus (the same).
pub const HORNER_LEN: usize = 8;
pub const SHORT_CENTRE: u64 = 4;

/// In an extension of up to this degree, with residues of up to the second number of words, the cost of
/// a product goes by those words and not by the digits in them (the same).
pub const ROUNDED_DEGREE: usize = 8;
pub const ROUNDED_WORDS: u64 = 4;

/// From this degree on, a polynomial over GF(p) is factored there before its roots in an extension are
/// sought, if that has more than the second number of elements for each coefficient. A smaller one is
/// quicker to search (the `extension_roots` benchmark).
pub const SUBFIELD_DEGREE: usize = 3;
pub const SUBFIELD_ORDER_RATIO: usize = 8;

/// From this many bits in all the points together, their values are worth spreading over threads
/// (the `threads` program).
pub const PARALLEL_BITS: u64 = 1 << 13;

/// Past this many bits, so are the prime powers of a modulus (the same program).
pub const PARALLEL_MODULUS_BITS: u64 = 128;

/// The roots of one answer are refined together if they are at least this many, and take no more
/// than the second number of bits, which is memory that the caller did not ask for (`forks`).
pub const REFINED_TOGETHER: usize = 4;
pub const REFINED_BITS: u64 = 1 << 28;

/// Below this prime, following every unit is as quick as finding out which are alike (`fermat`).
pub const ALIKE_UNITS: u32 = 64;

/// A square-free decomposition reduces its coefficients modulo a product of primes, before it does so
/// modulo each, if they are at least this many (`square_free`).
pub const PRIMES_PER_REDUCTION: usize = 16;

/// Up to this degree, and from this many bits in a coefficient on, it lifts the parts from one prime
/// instead (`square_free`).
pub const LIFTED_DEGREE: usize = 16;
pub const LIFTED_HEIGHT: u64 = 1 << 13;

/// It looks for a part's own denominators while the leading coefficient, which also clears them, is
/// this many times as long as the modulus (`square_free`).
pub const FRACTION_GAIN: u64 = 4;

/// With more digits than this, a cover by classes is measured before it is built, since reaching the
/// limit on lists class by class would take minutes. It decides only how soon an error comes.
pub const LONG_CLASS_DIGITS: u64 = 1000;
