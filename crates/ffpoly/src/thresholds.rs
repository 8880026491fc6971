//! The sizes at which one algorithm takes over from another.
//!
//! The benchmarks' `thresholds` program finds the rows of [`Thresholds`], for prime fields and for
//! extensions. They are rounded across neighbouring sizes, since the optima are flat. The `fields`
//! benchmark has a group for each constant that is a crossover, with sizes on both sides of it.

use padic_core::internal::kernel::Isa;

/// Kaltofen and Shoup's method takes over from Cantor and Zassenhaus's at this degree.
pub const KALTOFEN_SHOUP: usize = 40;
/// The same over GF(2), where a short gcd costs no more than a product.
pub const PACKED_KALTOFEN_SHOUP: usize = 256;

/// In a field of at most this order, trying the elements one by one is quicker than any gcd.
pub const SCAN_ORDER: usize = 64;
/// Up to this many times the degree, so is trying all of them in one product.
pub const SCAN_RATIO: usize = 4;
/// A field keeps what that product needs up to this order, where it takes less than a megabyte.
pub const KEPT_SCAN_ORDER: usize = 1 << 12;
/// So many divisions by a linear factor cost less than a square-free decomposition.
pub const TRIAL_DIVISIONS: usize = 16;

/// From this many roots on, Graeffe's transforms may be quicker than splitting by powers.
pub const GRAEFFE_DEGREE: usize = 48;

/// From fields of this many bits on, a cubic is solved by formula. Below, its powers are taken in
/// registers.
pub const CUBIC_BITS: u64 = 62;

/// Odd fields up to this order have tables of logarithms, which then fit the second-level cache.
pub const TABLE_ORDER: u64 = 1 << 16;

/// From this degree on, a quotient modulo a small number keeps several digits in a word.
pub const BUNDLED_DEGREE: usize = 5;

/// Up to this degree, a quotient multiplies its digits one by one.
pub const SHORT_QUOTIENT_DEGREE: usize = 8;

/// From this many words in an element times its degree, a folded product is one product of integers.
pub const FOLDED_KRONECKER: usize = 3000;

/// Up to this many words in an element, a norm in a Galois ring is the product of the conjugates.
pub const CONJUGATES_WORDS: usize = 64;

/// From this many words in an element, Newton's inverse takes its correction at half the precision.
pub const HALVED_CORRECTION_WORDS: usize = 64;

/// Up to this many words, Montgomery's reduction is quicker than GMP's division. It is also as far
/// as the transforms go.
pub const MONTGOMERY_WORDS: usize = 24;

/// From this degree on, powers of x + c go by values where [`Thresholds::pointwise`] allows it.
pub const POINTWISE_DEGREE: usize = 9;
/// With coefficients of some hundreds of bits, they do so below this degree.
const POINTWISE_REACH: usize = 32;
/// In a quotient of low degree, that takes digits of this many words.
const POINTWISE_DIGIT_WORDS: usize = 4;

/// A modulus reduces by sums alone if the sizes of its low coefficients add up to at most this.
pub const SIGNED_WEIGHT: usize = 12;

/// A modulus reduces term by term if it has at most this many low terms, or over GF(2) words.
pub const SPARSE_UNITS: usize = 12;

/// While the degree times the square of the words in a coefficient is at most this, Hensel lifting
/// stays in one ring: the shorter products of lower rungs would not repay the moves between them. The
/// `local` benchmark has degrees on both sides.
pub const ONE_RING_LIFTING: usize = 192;

/// Splitting a matrix of long residues is repaid by this many combinations of its rows. The program
/// `qadic_scaling` has both sides of this and of [`Thresholds::split_rows`].
pub const SPLIT_RUNS: usize = 16;

/// Work on polynomials of more than half this many words is worth spreading over threads.
pub const PARALLEL: usize = 100;
/// From this many words on, so are the few products of one step, whose operands must change cores.
pub const PARALLEL_STEP: usize = 1 << 16;
/// From this many words of points on, so are the halves of a tree of products.
pub const PARALLEL_TREE: usize = 1 << 10;

/// No table of polynomials grows past this many words.
pub const TABLE_WORDS: usize = 1 << 23;
/// The share of a composition's baby steps, which for a moment are held twice.
pub const BABY_WORDS: usize = TABLE_WORDS / 3;
/// The share of its giant steps, whose transforms take up to a dozen times their room.
pub const GIANT_WORDS: usize = TABLE_WORDS / 40;
/// The share of distinct-degree factoring's baby steps, if each is to keep its two transforms.
pub const MULTIPLIER_WORDS: usize = TABLE_WORDS / 8;

/// A length that no polynomial reaches.
const NEVER: usize = 1 << 24;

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
    /// From this degree on, one of those steps is quicker with an inversion than without.
    pub inversion: usize,
    /// Below this degree, the sums of a power by values cost less than the products that they save.
    pub pointwise: usize,
    /// From this many rows on, a matrix of long residues is quicker modulo primes of one word.
    pub split_rows: usize,
}

impl Thresholds {
    const fn row(values: [usize; 7]) -> Self {
        let [karatsuba, transform, newton, table, half_gcd, euclid, inversion] = values;
        Self {
            karatsuba,
            transform,
            newton,
            table,
            half_gcd,
            euclid,
            inversion,
            pointwise: 0,
            split_rows: NEVER,
        }
    }

    /// For residues modulo a number of this many bits.
    #[rustfmt::skip]
    #[inline]
    pub(crate) fn modular(isa: Isa, bits: u64) -> Self {
        let pointwise = match (isa.name(), bits) {
            (_, 1537..) => bits as usize / 8,
            ("avx512", _) | (_, ..=448) => 0,
            _ => POINTWISE_REACH,
        };
        let row = Self::row(match (isa.name(), bits) {
            // karatsuba, transform, newton, table, half_gcd, euclid, inversion
            (_, 1537..)        => [ 24,  12,  48,  32, 128,  16,  64],
            ("avx512", ..=32)  => [128, 112,  96,  96, 768, 128,  32],
            ("avx512", ..=64)  => [ 96,  96, 128,  64, 512,  96,  32],
            ("avx512", ..=128) => [ 32,  24,  64,  32, 192,  48, 128],
            ("avx512", ..=256) => [ 16,  16,  48,  24, 192,  32, 128],
            ("avx512", ..=512) => [ 16,   8,  32,  16, 128,  16, 128],
            ("avx512", _)      => [ 16,  12,  24,  12, 128,  12,  64],
            ("avx2", ..=32)    => [192, 112,  64, 144, 512,  64, 128],
            ("avx2", ..=64)    => [ 64,  64, 192,  80, 384,  96, 512],
            (_, ..=64)         => [ 96,  96, 256,  96, 512, 192, 512],
            (_, ..=128)        => [ 48,  48, 128,  48, 768, 128, 512],
            (_, ..=256)        => [ 32,  32, 128,  40, 192,  32, 256],
            (_, ..=512)        => [ 16,  16,  48,  24, 192,  48, 128],
            (_, _)             => [ 16,  10,  40,  16, 128,  16, 128],
        });
        // The way back from the primes is quadratic in the length, where long products are not.
        let split_rows = match (isa.name(), bits) {
            (_, 100_000..) => NEVER,
            ("avx512", _) | (_, 385..) => 20 + bits as usize / 512,
            _ => NEVER,
        };
        Self { pointwise, split_rows, ..row }
    }

    /// For residues modulo 2 to this power.
    pub(crate) fn wrapping(isa: Isa, exponent: u32) -> Self {
        match exponent {
            ..=64 => Self::modular(isa, exponent.into()),
            _ if isa.name() == "avx512" => Self::row([192, 1024, 512, 192, 768, 128, 0]),
            _ => Self::row([32, 256, 256, 64, 768, 128, 0]),
        }
    }

    /// For GF(2), where Karatsuba's threshold is in words.
    pub(crate) fn packed(isa: Isa) -> Self {
        Self::row(match isa.name() {
            "avx512" => [128, NEVER, 2048, 0, 98_304, 16_384, 0],
            "avx2" => [12, NEVER, 2048, 0, 32_768, 8192, 0],
            _ => [64, NEVER, 2048, 0, 16_384, 2048, 0],
        })
    }

    /// For an extension in which Kronecker substitution takes over at this length.
    const fn extension(transform: usize, inversion: usize) -> Self {
        Self::row([
            transform,
            transform,
            4 * transform,
            2 * transform,
            12 * transform,
            3 * transform / 2,
            inversion,
        ])
    }

    /// For a quotient of low degree, whose digits have so many words.
    pub(crate) fn short_quotient(degree: usize, words: usize) -> Self {
        let pointwise = if words < POINTWISE_DIGIT_WORDS { 0 } else { POINTWISE_REACH };
        Self { pointwise, ..Self::extension((24 / degree).max(6), 64) }
    }

    pub(crate) const LONG_QUOTIENT: Self = Self::extension(6, 16);

    /// For a field of this degree with tables, where inverses are free.
    pub(crate) fn tables(degree: usize) -> Self {
        Self::extension(24 * degree, 0)
    }

    /// For a quotient with several digits in a word, and for GF(2^m) up to m = 128.
    pub(crate) const BUNDLED: Self = Self::extension(28, 64);

    /// For GF(2^m) past that, where Kronecker substitution would waste half of each word.
    pub(crate) fn long_binary(degree: usize) -> Self {
        Self { transform: if degree > 4096 { 1 } else { NEVER }, ..Self::BUNDLED }
    }

    /// Lets short test inputs reach every algorithm.
    #[cfg(test)]
    pub(crate) fn make_eager(&mut self) {
        *self = Self { split_rows: 2, ..Self::row([2, 2, 2, 3, 2, 2, 9]) };
    }
}
