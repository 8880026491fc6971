//! The sizes at which one method takes over from another. The `orderings` benchmark sets them, in
//! the groups that are named below.

/// The most entries that a stream of a `ClassOrdering` works ahead, so that a merge is a tight loop.
pub const BATCH: u64 = 128;

/// Past this many runs, one sort is quicker than merging them in turn.
pub const MERGED_RUNS: usize = 7;

/// The largest table of packed digits; it stays in the first-level cache.
pub const DIGIT_TABLE: usize = 4096;

/// When the members lie this close together on average, nearly every prime up to their span divides
/// a difference, so none is ruled out first (`factorials`, as are the rest).
pub const DENSE_GAP: u64 = 64;

/// Differences are marked in a bit set and sieved, not factored, if the span is at most this many
/// times their number, and at most [`SIEVED_SPAN`].
pub const SIEVE_GAIN: u64 = 256;
pub const SIEVED_SPAN: u32 = 1 << 30;

/// Looking up one member's residue costs as much as folding this many words of a bit set.
pub const FOLDS_PER_LOOKUP: u64 = 8;
/// The passes over each word of a fold, beyond two for each member of an average class.
pub const FOLD_PASSES: u64 = 4;

/// The differences of this many runs of long members seldom all share a large prime by chance.
pub const COMPARED_RUNS: usize = 4;

/// Past this many classes, comparing each pair takes longer than an attempt to factor their moduli.
pub const PAIRED_CLASSES: usize = 2000;

/// From this many members on, a whole set's differences are split by gcds before any is factored,
/// since most of their primes divide only one.
pub const LONE_PRIMES: usize = 64;

/// This many nodes are interpolated one at a time (`functions`, as are the next two).
pub const NEWTON_LEAF: usize = 16;

/// A polynomial with more terms than this is evaluated at all the nodes together.
pub const FEW_TERMS: usize = 16;

/// A value is worked out exactly if it has at most this many times the bits of its modulus, since
/// reducing every power of a small x costs more.
pub const EXACT_VALUE: u64 = 4;

/// A polynomial that permutes no large field is asked for the preimages of so many residues. Most
/// have none or several at the first or second.
pub const PREIMAGE_TRIALS: usize = 128;

/// The fewest residues that are evaluated together in a search for a repeated value.
pub const SCAN_BATCH: usize = 1024;
