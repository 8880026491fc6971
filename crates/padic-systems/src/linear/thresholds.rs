//! Where linear algebra changes its method. The benchmark `linear` times both sides.

/// The columns of a panel whose entries are words: as many as a vector kernel sums at once. Longer
/// entries gain nothing from vectors, and have panels of one column, so each is reduced only once.
pub(super) const WORD_PANEL: usize = 32;

/// From this many words in an entry, progress is reported for each entry and not only for each row.
pub(super) const WATCHED_WORDS: usize = 64;
