//! The sizes at which one algorithm takes over from another.

use padic_core::internal::Isa;

/// Kaltofen and Shoup's method takes over from Cantor and Zassenhaus's at this degree.
pub const KALTOFEN_SHOUP: usize = 40;

/// Up to this length, a gcd over a word is taken without inversions.
pub const SHORT_GCD: usize = 32;

/// In a field of at most this order, trying every element is quicker than splitting; and up to this
/// length, quicker than any gcd.
pub const SCAN_ORDER: u32 = 32;
pub const SCAN_LEN: usize = 32;

/// No table of polynomials grows past this many words; one of transforms counts eight times.
pub const TABLE_WORDS: usize = 1 << 23;

/// Lengths of polynomials, in coefficients.
#[derive(Clone, Copy, Debug)]
pub struct Thresholds {
    /// Karatsuba's product, from this length of the shorter factor on.
    pub karatsuba: usize,
    /// Transforms or Kronecker substitution, from this length of the shorter factor on.
    pub transform: usize,
    /// Division by Newton's iteration, once both quotient and divisor are this long.
    pub newton: usize,
    /// A modulus below this degree reduces by a table of powers of x.
    pub table: usize,
    /// Half-gcd, from this degree on.
    pub half_gcd: usize,
    /// Half-gcd takes off fewer degrees than this by Euclid's steps.
    pub euclid: usize,
}

impl Thresholds {
    pub fn word(isa: Isa, bits: u32) -> Self {
        match (isa.name(), bits) {
            ("avx512", _) => Self {
                karatsuba: 96,
                transform: 96,
                newton: 128,
                table: 96,
                half_gcd: 600,
                euclid: 128,
            },
            _ => Self {
                karatsuba: 32,
                transform: 48,
                newton: 96,
                table: 40,
                half_gcd: 300,
                euclid: 64,
            },
        }
    }

    pub const MULTIWORD: Self =
        Self { karatsuba: 16, transform: 16, newton: 24, table: 12, half_gcd: 64, euclid: 16 };

    /// For GF(p^m), where long products go through one product over GF(p).
    pub const EXTENSION: Self =
        Self { karatsuba: 8, transform: 8, newton: 24, table: 12, half_gcd: 100, euclid: 24 };

    /// For GF(2). Karatsuba's threshold is in words.
    pub const PACKED: Self = Self {
        karatsuba: 48,
        transform: usize::MAX,
        newton: 128,
        table: 0,
        half_gcd: 4000,
        euclid: 512,
    };

    /// Lets short test inputs reach every algorithm.
    #[cfg(test)]
    pub const EAGER: Self =
        Self { karatsuba: 2, transform: 2, newton: 2, table: 3, half_gcd: 2, euclid: 2 };
}
