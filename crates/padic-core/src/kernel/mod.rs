//! The innermost loops, once per instruction set, and the choice among them at run time.
//!
//! All of the crate's `unsafe` is below this module. A value of a SIMD kernel's type exists only
//! after its instructions were detected, which is what makes its methods safe.

#[cfg(all(target_arch = "x86_64", not(portable_only)))]
#[allow(unsafe_code)]
pub mod avx2;
#[cfg(all(target_arch = "x86_64", not(portable_only)))]
#[allow(unsafe_code)]
pub mod avx512;
mod basis;
mod binary;
pub mod portable;
#[cfg(test)]
mod tests;
mod word;
#[allow(unsafe_code)]
pub mod words;

use std::{ops::Range, sync::LazyLock};

pub use self::{
    basis::{Basis, MAX_PRIMES, NARROW_BITS, PRIME_BITS},
    binary::BinaryModulus,
    word::{Word, WordSum, inverse_mod_word},
};
use crate::base::Pairs;

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Isa {
    Portable,
    #[cfg(all(target_arch = "x86_64", not(portable_only)))]
    Avx2(avx2::Detected),
    #[cfg(all(target_arch = "x86_64", not(portable_only)))]
    Avx512(avx512::Detected),
}

impl Isa {
    /// Those available, slowest first.
    pub fn available() -> Vec<Self> {
        let all = [
            Some(Self::Portable),
            #[cfg(all(target_arch = "x86_64", not(portable_only)))]
            avx2::Detected::new().map(Self::Avx2),
            #[cfg(all(target_arch = "x86_64", not(portable_only)))]
            avx512::Detected::new().map(Self::Avx512),
        ];
        all.into_iter().flatten().collect()
    }

    /// The one that `PRIMEPOWER_SIMD` names, if it is available, and otherwise the fastest.
    #[inline]
    pub fn chosen() -> Self {
        static CHOSEN: LazyLock<Isa> = LazyLock::new(|| {
            let (available, wanted) = (Isa::available(), std::env::var("PRIMEPOWER_SIMD"));
            let named = available.iter().find(|isa| wanted.as_deref() == Ok(isa.name()));
            *named.or(available.last()).unwrap_or(&Isa::Portable)
        });
        *CHOSEN
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            #[cfg(all(target_arch = "x86_64", not(portable_only)))]
            Self::Avx2(_) => "avx2",
            #[cfg(all(target_arch = "x86_64", not(portable_only)))]
            Self::Avx512(_) => "avx512",
        }
    }

    /// Whether transforms are quicker modulo a prime of at most [`NARROW_BITS`].
    pub fn favours_narrow_primes(self) -> bool {
        self.name() != "avx512"
    }

    /// Calls `work`, which must be marked `#[inline(always)]`, compiled for this instruction set, so
    /// that its plain loops use the widest vectors.
    #[inline(always)]
    pub fn vectorized<T>(self, work: impl FnOnce() -> T) -> T {
        match self {
            Self::Portable => work(),
            #[cfg(all(target_arch = "x86_64", not(portable_only)))]
            Self::Avx2(cpu) => cpu.run(work),
            #[cfg(all(target_arch = "x86_64", not(portable_only)))]
            Self::Avx512(cpu) => cpu.run(work),
        }
    }

    /// Writes the residues of each coefficient, those modulo prime j in `out[j]`. Each is below twice
    /// its prime.
    pub fn split(self, basis: &Basis, coefficients: &[u64], out: &mut [&mut [u64]]) {
        match self {
            #[cfg(all(target_arch = "x86_64", not(portable_only)))]
            Self::Avx512(cpu) => cpu.split(basis, coefficients, out),
            #[cfg(all(target_arch = "x86_64", not(portable_only)))]
            Self::Avx2(cpu) => cpu.split(basis, coefficients, out),
            Self::Portable => portable::split(basis, coefficients, out),
        }
    }

    /// Undoes [`split`](Self::split), for residues that are reduced and scaled as `Basis` says.
    pub fn join(self, basis: &Basis, residues: &[u64], stride: usize, out: &mut [u64]) {
        match self {
            _ if basis.is_even() => self.vectorized(
                #[inline(always)]
                || portable::join_even(basis, residues, stride, out),
            ),
            #[cfg(all(target_arch = "x86_64", not(portable_only)))]
            Self::Avx512(cpu) => cpu.join(basis, residues, stride, out),
            #[cfg(all(target_arch = "x86_64", not(portable_only)))]
            Self::Avx2(cpu) => cpu.join(basis, residues, stride, out),
            Self::Portable => portable::join(basis, residues, stride, out),
        }
    }

    /// Sums of weighted [`Rows`] modulo a power of two, whose residues have the bits of `mask`.
    pub fn add_wrapping_rows(
        self,
        mask: u64,
        out: &mut [u64],
        weights: &[u64],
        list: &[u64],
        rows: Rows,
    ) {
        self.vectorized(
            #[inline(always)]
            || portable::add_wrapping_rows(mask, out, weights, list, rows),
        );
    }

    /// Whether [`add_double_rows`](Self::add_double_rows) is quicker than plain sums, for so many
    /// rows and columns.
    #[inline]
    pub fn favours_double_rows(self, rows: usize, columns: usize) -> bool {
        self.name() == "avx512" && rows >= FEW_DOUBLE_ROWS && columns >= FEW_DOUBLE_ROWS
    }

    /// Sums of weighted [`Rows`] of numbers that take two words each, in an instruction set that
    /// [favours](Self::favours_double_rows) them. `settle` adds some sums to a part of `out`.
    ///
    /// The `size` is the numbers' bits, and whether the sums are needed only to that many.
    #[allow(unused_variables, reason = "other processors have no such kernel")]
    pub fn add_double_rows(
        self,
        size: (u32, bool),
        out: &mut [u64],
        factors: [&[u64]; 2],
        rows: Rows,
        settle: &dyn Fn(&mut [u64], &[DoubleSum]),
    ) {
        match self {
            #[cfg(all(target_arch = "x86_64", not(portable_only)))]
            Self::Avx512(cpu) => cpu.add_double_rows(size, out, factors, rows, settle),
            _ => unreachable!("this instruction set favours plain sums"),
        }
    }

    /// The sum of the products of the pairs in a binary field.
    #[inline]
    pub fn binary_dot(
        self,
        modulus: &BinaryModulus,
        pairs: impl Iterator<Item = (u128, u128)>,
    ) -> u128 {
        match self {
            Self::Portable => modulus.dot(pairs, portable::carryless),
            #[cfg(all(target_arch = "x86_64", not(portable_only)))]
            Self::Avx2(cpu) => cpu.binary_dot(modulus, pairs),
            #[cfg(all(target_arch = "x86_64", not(portable_only)))]
            Self::Avx512(cpu) => cpu.avx2().binary_dot(modulus, pairs),
        }
    }

    /// As [`portable::join_number`].
    pub fn join_number(self, primes: [u64; 3], residues: [&[u64]; 3], out: &mut [u64]) {
        match self {
            #[cfg(all(target_arch = "x86_64", not(portable_only)))]
            Self::Avx512(cpu) => cpu.join_number(primes, residues, out),
            _ => portable::join_number(primes, residues, out),
        }
    }

    /// Adds the carry-less product of `a` and `b` to `out`, which is as long as both together.
    pub fn add_carryless_product(self, out: &mut [u64], a: &[u64], b: &[u64]) {
        match self {
            Self::Portable => portable::add_carryless_product(out, a, b),
            #[cfg(all(target_arch = "x86_64", not(portable_only)))]
            Self::Avx2(cpu) => cpu.add_carryless_product(out, a, b),
            #[cfg(all(target_arch = "x86_64", not(portable_only)))]
            Self::Avx512(cpu) => cpu.add_carryless_product(out, a, b),
        }
    }
}

/// Evaluates `$body` with `$lanes` bound to the instruction set's [`Lanes`] modulo `$q`.
macro_rules! with_lanes {
    ($isa:expr, $q:expr, |$lanes:ident| $body:expr) => {
        match $isa {
            $crate::kernel::Isa::Portable if $q >> $crate::kernel::NARROW_BITS == 0 => {
                let $lanes = $crate::kernel::portable::DoublePairs::new($q);
                $body
            }
            $crate::kernel::Isa::Portable => {
                let $lanes = $crate::kernel::portable::Scalar::new($q);
                $body
            }
            #[cfg(all(target_arch = "x86_64", not(portable_only)))]
            $crate::kernel::Isa::Avx2(cpu) if $q >> $crate::kernel::NARROW_BITS == 0 => {
                let $lanes = $crate::kernel::avx2::Doubles::<true>::new(cpu, $q);
                $body
            }
            #[cfg(all(target_arch = "x86_64", not(portable_only)))]
            $crate::kernel::Isa::Avx2(cpu) => {
                let $lanes = $crate::kernel::avx2::Doubles::<false>::new(cpu, $q);
                $body
            }
            #[cfg(all(target_arch = "x86_64", not(portable_only)))]
            $crate::kernel::Isa::Avx512(cpu) => {
                let $lanes = $crate::kernel::avx512::Ifma::new(cpu, $q);
                $body
            }
        }
    };
}
pub(crate) use with_lanes;

/// A constant factor with its precomputed quotient, in the format of one kind of [`Lanes`].
#[derive(Clone, Copy, Debug)]
pub struct Twiddle(u64, u64);

impl Twiddle {
    /// The residue of w that is nearest to zero, and its quotient by q, as doubles.
    fn of_doubles(w: u64, q: f64) -> Self {
        let w = if 2.0 * w as f64 > q { w as f64 - q } else { w as f64 };
        Self(w.to_bits(), (w / q).to_bits())
    }
}

/// Arithmetic on vectors of residues modulo an odd q < 2^50.
///
/// Reduction is lazy: a vector is either *tight* or, within a wider bound, *loose*. Each
/// implementation sets the two bounds; a tight vector is also a valid loose one.
pub trait Lanes: Copy + Send + Sync {
    const WIDTH: usize;
    /// [`settle`](Self::settle) divides by 2 to this power.
    const PRODUCT_SHIFT: u32;
    type Vector: Copy + Send + Sync;
    /// A sum of at most [`MAX_PRODUCTS`] leaf products.
    type Sum: Copy;

    /// Calls `work` with the instruction set enabled. It must be marked `#[inline(always)]`.
    fn run<T>(self, work: impl FnOnce() -> T) -> T;
    /// Views words, which are aligned to a cache line, as vectors.
    fn vectors(words: &[u64]) -> &[Self::Vector];
    fn vectors_mut(words: &mut [u64]) -> &mut [Self::Vector];
    fn twiddle(self, w: u64) -> Twiddle;

    /// From integers below 2q to a loose vector.
    fn import(self, x: Self::Vector) -> Self::Vector;
    /// From a tight vector to the integers x·w in 0..q.
    fn export(self, x: Self::Vector, w: Twiddle) -> Self::Vector;
    /// From loose to tight.
    fn tighten(self, x: Self::Vector) -> Self::Vector;
    /// x·w, from loose to tight.
    fn scale(self, x: Self::Vector, w: Twiddle) -> Self::Vector;
    /// x + y, from tight to loose.
    fn add(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    /// x − y, from tight to loose.
    fn sub(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    /// −x, from tight to what [`add_leaf_product`](Self::add_leaf_product) takes as `wrapped`.
    fn neg(self, x: Self::Vector) -> Self::Vector;

    /// What the middle of a radix-4 pass does in place of [`tighten`](Self::tighten).
    #[inline(always)]
    fn tighten_between_layers(self, x: Self::Vector) -> Self::Vector {
        self.tighten(x)
    }

    /// What the start of a forward pass does in its place.
    #[inline(always)]
    fn tighten_forward(self, x: Self::Vector) -> Self::Vector {
        self.tighten(x)
    }

    fn empty_sum(self) -> Self::Sum;
    /// Adds a·b modulo x^WIDTH − c, reading each loose vector as a polynomial; `wrapped` is c·b.
    fn add_leaf_product(
        self,
        sum: Self::Sum,
        a: &Self::Vector,
        b: Self::Vector,
        wrapped: Self::Vector,
    ) -> Self::Sum;
    /// Reduces a sum to a tight vector.
    fn settle(self, sum: Self::Sum) -> Self::Vector;
}

/// The most products that one inverse transform may sum.
pub const MAX_PRODUCTS: usize = 256;

/// How a flat list is read as rows, for the sums `out[j] += Σ weight[i]·row[i][j]`.
#[derive(Clone, Copy, Debug)]
pub enum Rows {
    /// Row i starts at `i·stride`.
    Matrix { stride: usize },
    /// Row i is the list times x^i, from coefficient `offset` on: the sum is a product.
    Shifts { offset: usize },
}

impl Rows {
    /// Where the entry is in a list, if it is not one of the zeros around it.
    #[inline(always)]
    pub fn index(self, row: usize, column: usize) -> isize {
        match self {
            Self::Matrix { stride } => (row * stride + column) as isize,
            Self::Shifts { offset } => (offset + column) as isize - row as isize,
        }
    }

    /// The weights that meet an entry in this column, each with that entry.
    #[inline(always)]
    pub fn column<'a, E>(
        self,
        column: usize,
        weights: &'a [E],
        list: &'a [E],
    ) -> impl Pairs<'a, E> {
        let meeting = self.meeting(column..column + 1, weights.len(), list.len());
        meeting.map(move |row| (&weights[row], &list[self.index(row, column) as usize]))
    }

    /// The rows, of `count`, that have an entry of a list of length `len` in these columns.
    #[inline(always)]
    pub fn meeting(self, columns: Range<usize>, count: usize, len: usize) -> Range<usize> {
        match self {
            Self::Matrix { .. } => 0..count,
            Self::Shifts { offset } => {
                (offset + columns.start + 1).saturating_sub(len)..count.min(offset + columns.end)
            }
        }
    }
}

/// A sum of products of two-word numbers, its lowest word first.
pub type DoubleSum = [u64; 5];

/// With fewer rows or columns of two-word numbers, the vectors do not repay their carries.
const FEW_DOUBLE_ROWS: usize = 8;

/// This many products are done sooner one by one than a vector is filled and reduced.
const FEW_PRODUCTS: usize = 8;

/// Sums of weighted [`Rows`] modulo a word.
#[derive(Clone, Debug)]
pub enum WordRows {
    Portable,
    #[cfg(all(target_arch = "x86_64", not(portable_only)))]
    Avx2(avx2::Detected),
    #[cfg(all(target_arch = "x86_64", not(portable_only)))]
    Avx512(avx512::RowSums),
}

impl WordRows {
    #[inline]
    pub fn new(isa: Isa, ring: &Word) -> Self {
        match (isa, ring.get()) {
            #[cfg(all(target_arch = "x86_64", not(portable_only)))]
            (Isa::Avx512(cpu), n) if n % 2 == 1 => Self::Avx512(avx512::RowSums::new(cpu, ring)),
            #[cfg(all(target_arch = "x86_64", not(portable_only)))]
            (Isa::Avx512(cpu), _) => Self::Avx2(cpu.avx2()),
            #[cfg(all(target_arch = "x86_64", not(portable_only)))]
            (Isa::Avx2(cpu), _) => Self::Avx2(cpu),
            _ => Self::Portable,
        }
    }

    #[inline]
    pub fn add(&self, ring: &Word, out: &mut [u64], weights: &[u64], list: &[u64], rows: Rows) {
        match self {
            _ if out.len() * weights.len() <= FEW_PRODUCTS => {
                portable::add_rows(ring, out, weights, list, rows)
            }
            Self::Portable => portable::add_word_rows(ring, out, weights, list, rows),
            #[cfg(all(target_arch = "x86_64", not(portable_only)))]
            Self::Avx2(cpu) => cpu.add_rows(ring, out, weights, list, rows),
            #[cfg(all(target_arch = "x86_64", not(portable_only)))]
            Self::Avx512(sums) => sums.add(out, weights, list, rows),
        }
    }
}
