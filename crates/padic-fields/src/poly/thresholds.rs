//! The crossovers of polynomials over Q_p. The benchmark `padic_polys` sets them.

/// A factor with no more terms than this is multiplied term by term.
pub const FEW_TERMS: usize = 6;

/// The fixed cost of a product and a sum of p-adic numbers, in bits of their digits.
pub const PAIR_OVERHEAD: u128 = 64;

/// The cost of a coefficient in a product of residues, in such products and sums.
pub const PAIRS_PER_PLACE: u128 = 6;

/// A search by rank costs about as much for each step as a scan does for so many.
pub const SCANNED_PER_RANK: usize = 8;

/// Factors up to this degree get their errors to first order, which takes quadratic time.
pub const REFINED_DEGREE: usize = 64;

/// The digits that such a factor is searched for beyond what its polygon and depth can explain.
pub const SPARE_GAIN: i64 = 16;

/// So many times an inverse is tried, each time with four times the digits.
pub const INVERSE_ATTEMPTS: u32 = 3;
