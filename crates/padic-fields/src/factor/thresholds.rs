//! The sizes at which one way of factoring takes over from another. The `local` benchmark has inputs
//! on both sides of each.

/// The search starts with this many digits, or all that fit a word if they are more.
pub const FIRST_DIGITS: u64 = 4;

/// Up to this many repeated factors modulo p are each searched in the whole polynomial. More are
/// first split apart by Hensel's lemma, which costs about as much as that many searches.
pub const UNSPLIT_BLOCKS: usize = 12;

/// Roots that have stayed together for this many digits are followed by Newton's method.
pub const STEPS_BEFORE_LEAP: i64 = 3;
