//! Products of long polynomials modulo n, by transforms modulo as few primes as n needs.

mod buffer;
mod prime;
mod transform;

use std::{
    ops::Range,
    sync::{Arc, OnceLock},
};

use rug::Integer;
use smallvec::SmallVec;

use self::{
    buffer::{Buffer, LINE},
    prime::{NARROW_PRIME, NttPrime},
    transform::Transform,
};
use crate::{
    base::{bits, log2, parallel},
    kernel::{Basis, Isa, Lanes, MAX_PRODUCTS, NARROW_BITS, PRIME_BITS, Word, with_lanes},
};

/// The largest modulus for which [`MAX_PRIMES`](crate::kernel::MAX_PRIMES) are enough at any length.
const MAX_MODULUS_BITS: u64 = 1536;
/// Lengths are multiples of this, which is two of the widest vectors.
const GRAIN: usize = 2 * LINE;

/// The rows of this many words are worth handing to another thread. The `threads` benchmark sets it.
const TASK_WORDS: usize = 1 << 13;

/// The first of the primes that transforms share, which lie just below 2^[`PRIME_BITS`].
pub fn transform_primes(count: usize) -> Vec<Word> {
    NttPrime::shared(Isa::chosen(), count).iter().map(|prime| *prime.ring()).collect()
}

/// Multiplies polynomials whose coefficients are `width` words each.
#[derive(Debug)]
pub struct Convolver {
    isa: Isa,
    modulus: Integer,
    unit: Integer,
    width: usize,
    /// log₂ of the largest product of two coefficients.
    product_bits: f64,
    /// The modulus itself, when it is a prime that can serve in transforms.
    own: Option<Arc<NttPrime>>,
    /// The fewest primes that can do, and one more for longer sums.
    bases: [OnceLock<SharedPrimes>; 2],
    narrow: OnceLock<SharedPrimes>,
}

/// Transform primes, with the constants that lead from them to the modulus.
#[derive(Debug)]
struct SharedPrimes {
    primes: Vec<Arc<NttPrime>>,
    basis: Basis,
}

/// The size of a transform and the primes that it runs modulo.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    primes: Primes,
    size: usize,
    kept: usize,
}

#[derive(Clone, Copy, Debug)]
enum Primes {
    Own,
    Narrow,
    Shared { extra: usize },
}

/// A transformed polynomial. It serves for its own shape and for those wrapped from it.
#[derive(Debug)]
pub struct Spectrum {
    words: Buffer,
    stride: usize,
}

impl Shape {
    /// The cheapest shape for products that may wrap around, but not before `len` coefficients.
    pub fn wrapped(self, len: usize) -> Self {
        let size = len.max(GRAIN).next_power_of_two();
        if size <= self.kept { Self { size, kept: size, ..self } } else { self }
    }

    /// Products are taken modulo x^period − 1.
    pub fn period(self) -> usize {
        self.size
    }

    /// Without the odd cache line, the primes' rows would all compete for the same cache sets.
    fn stride(self) -> usize {
        self.size + LINE
    }
}

impl Convolver {
    /// Products will come out multiplied by `unit`. There is none for a huge modulus, nor for an
    /// even one of several words.
    pub fn new(
        isa: Isa,
        modulus: Integer,
        is_prime: bool,
        unit: Integer,
        width: usize,
    ) -> Option<Self> {
        if modulus.is_even() && width > 1 || bits(&modulus) > MAX_MODULUS_BITS {
            return None;
        }
        let own = modulus.to_u64().filter(|&q| is_prime && q > 2 && q >> PRIME_BITS == 0);
        Some(Self {
            isa,
            product_bits: 2.0 * log2(&modulus),
            own: own.map(|q| Arc::new(NttPrime::new(isa, q))),
            bases: Default::default(),
            narrow: OnceLock::new(),
            modulus,
            unit,
            width,
        })
    }

    /// The bits that the primes of a transform need in all, for sums of this many products.
    fn bits_needed(&self, terms: usize) -> f64 {
        // One bit is for the sign; the rest of the margin covers the rounding that `Basis` does.
        self.product_bits + f64::from((terms.max(1) as f32).log2()) + 1.15
    }

    fn primes_needed(&self, terms: usize) -> usize {
        (self.bits_needed(terms) / f64::from(PRIME_BITS)).ceil() as usize
    }

    /// A shape for products of `len` coefficients, each a sum of at most `terms` products.
    pub fn shape(&self, terms: usize, len: usize) -> Shape {
        let size = len.max(GRAIN).next_power_of_two();
        let serves =
            |q: u64| size / with_lanes!(self.isa, q, |lanes| width(lanes)) <= NttPrime::capacity(q);
        let primes = if self.own.as_ref().is_some_and(|prime| serves(prime.modulus())) {
            Primes::Own
        } else if self.isa.favours_narrow_primes()
            && self.width == 1
            && serves(NARROW_PRIME)
            && self.bits_needed(terms) <= f64::from(NARROW_BITS)
        {
            Primes::Narrow
        } else {
            Primes::Shared { extra: self.primes_needed(terms) - self.primes_needed(1) }
        };
        Shape { primes, size, kept: len.next_multiple_of(GRAIN.max(size / 16)) }
    }

    fn primes(&self, shape: Shape) -> (&[Arc<NttPrime>], Option<&Basis>) {
        let over = |primes: Vec<Arc<NttPrime>>| {
            let words = primes.iter().map(|prime| *prime.ring()).collect();
            SharedPrimes { primes, basis: Basis::new(words, &self.modulus, &self.unit, self.width) }
        };
        let shared = match shape.primes {
            Primes::Own => return (self.own.as_slice(), None),
            Primes::Narrow => self.narrow.get_or_init(|| over(vec![NttPrime::narrow(self.isa)])),
            Primes::Shared { extra } => self.bases[extra]
                .get_or_init(|| over(NttPrime::shared(self.isa, self.primes_needed(1) + extra))),
        };
        (&shared.primes, Some(&shared.basis))
    }

    /// The coefficients whose conversion is worth a task of its own.
    fn grain(&self) -> usize {
        (TASK_WORDS / (self.width * self.width)).next_multiple_of(GRAIN)
    }

    fn is_large(&self, shape: Shape) -> bool {
        shape.size * self.width >= TASK_WORDS
    }

    /// The spectrum of a polynomial that is no longer than the shape's period.
    pub fn forward(&self, coefficients: &[u64], shape: Shape) -> Spectrum {
        let ((primes, basis), stride) = (self.primes(shape), shape.stride());
        let len = coefficients.len() / self.width;
        let mut words = Buffer::new(primes.len() * stride);
        let basis = basis.filter(|_| self.width > 1);
        if let Some(basis) = basis {
            let mut rests: SmallVec<[_; 4]> = words.chunks_mut(stride).collect();
            let pieces = parallel::ranges(len, self.grain()).map(|range| {
                let cut = rests.iter_mut().filter_map(|rest| rest.split_off_mut(..range.len()));
                (
                    &coefficients[range.start * self.width..range.end * self.width],
                    SmallVec::<[_; 4]>::from_iter(cut),
                )
            });
            parallel::map::<_, _, ()>(self.is_large(shape), pieces, |(piece, mut rows)| {
                self.isa.split(basis, piece, &mut rows)
            });
        }
        parallel::map::<_, _, ()>(
            self.is_large(shape),
            primes.iter().zip(words.chunks_mut(stride)),
            |(prime, row)| {
                let single = if basis.is_none() { coefficients } else { &[] };
                row[len..len.max(GRAIN).next_power_of_two()].fill(0);
                with_lanes!(self.isa, prime.modulus(), |lanes| forward(
                    lanes, prime, single, row, len, shape
                ));
            },
        );
        Spectrum { words, stride }
    }

    /// The coefficients in `range` of the sum of the products of the pairs.
    pub fn backward(
        &self,
        pairs: &[(&Spectrum, &Spectrum)],
        shape: Shape,
        range: Range<usize>,
    ) -> Vec<u64> {
        let range = range.start.min(shape.kept)..range.end.min(shape.kept);
        let words = self.residues(pairs, shape, &range);
        let Some(basis) = self.primes(shape).1 else { return words[range].to_vec() };
        let mut coefficients = vec![0; range.len() * self.width];
        parallel::pieces(&mut coefficients, self.grain() * self.width, |start, piece| {
            self.isa.join(basis, &words[range.start + start / self.width..], shape.stride(), piece);
        });
        coefficients
    }

    /// Those coefficients modulo each prime, in rows of the shape's stride.
    fn residues(
        &self,
        pairs: &[(&Spectrum, &Spectrum)],
        shape: Shape,
        range: &Range<usize>,
    ) -> Buffer {
        assert!(pairs.len() <= MAX_PRODUCTS);
        let ((primes, basis), stride) = (self.primes(shape), shape.stride());
        let mut words = Buffer::new(primes.len() * stride);
        let rows = primes.iter().zip(words.chunks_mut(stride)).enumerate();
        let large = shape.size * self.width * pairs.len().div_ceil(2) >= TASK_WORDS;
        parallel::map::<_, _, ()>(large, rows, |(j, (prime, row))| {
            let pairs = pairs.iter().map(|(a, b)| (a.row(j, shape), b.row(j, shape)));
            let scale = basis.map_or(1, |basis| basis.scales[j]);
            with_lanes!(self.isa, prime.modulus(), |lanes| backward(
                lanes, prime, pairs, row, shape, range, scale
            ));
        });
        words
    }

    /// As [`shape`](Self::shape), for numbers given by their words. The modulus must be 2^64 − 1,
    /// and there is none unless three primes are enough.
    pub fn shape_for_numbers(&self, terms: usize, len: usize) -> Option<Shape> {
        Some(self.shape(terms, len)).filter(|&shape| self.primes(shape).0.len() == 3)
    }

    /// Overwrites `out` with the product of two numbers whose convolution has `len` coefficients.
    pub fn backward_to_number(
        &self,
        out: &mut [u64],
        pair: (&Spectrum, &Spectrum),
        shape: Shape,
        len: usize,
    ) {
        let (primes, words) = (self.primes(shape).0, self.residues(&[pair], shape, &(0..len)));
        let residues = [0, 1, 2].map(|j| &words[j * shape.stride()..][..len]);
        self.isa.join_number([0, 1, 2].map(|j| primes[j].modulus()), residues, out);
    }

    /// The spectrum of a − b, whose coefficients are taken with their signs.
    pub fn difference(&self, a: &Spectrum, b: &Spectrum, shape: Shape) -> Spectrum {
        let (primes, stride) = (self.primes(shape).0, shape.stride());
        let mut words = Buffer::new(primes.len() * stride);
        for (j, (prime, row)) in primes.iter().zip(words.chunks_mut(stride)).enumerate() {
            with_lanes!(self.isa, prime.modulus(), |lanes| {
                subtract(lanes, row, a.row(j, shape), b.row(j, shape))
            });
        }
        Spectrum { words, stride }
    }
}

impl Spectrum {
    fn row(&self, prime: usize, shape: Shape) -> &[u64] {
        &self.words[prime * self.stride..][..shape.kept]
    }
}

fn width<L: Lanes>(_: L) -> usize {
    L::WIDTH
}

/// `single` has the coefficients if they are one word each; otherwise their residues are in `row`.
fn forward<L: Lanes>(
    lanes: L,
    prime: &NttPrime,
    single: &[u64],
    row: &mut [u64],
    len: usize,
    shape: Shape,
) {
    // A word's first primes are within 2^36 of 2^50, so that this leaves less than 2q.
    let q = prime.modulus();
    lanes.run(
        #[inline(always)]
        || {
            for (residue, x) in row.iter_mut().zip(single) {
                *residue = x - (x >> PRIME_BITS) * q;
            }
        },
    );
    let transform = Transform { lanes, roots: prime.roots(shape.size / L::WIDTH) };
    let len = len.max(GRAIN).div_ceil(L::WIDTH);
    transform.forward(L::vectors_mut(&mut row[..shape.size]), len, shape.kept / L::WIDTH);
}

fn backward<'a, L: Lanes>(
    lanes: L,
    prime: &NttPrime,
    pairs: impl Iterator<Item = (&'a [u64], &'a [u64])>,
    row: &mut [u64],
    shape: Shape,
    range: &Range<usize>,
    scale: u64,
) {
    let (size, kept) = (shape.size / L::WIDTH, shape.kept / L::WIDTH);
    let transform = Transform { lanes, roots: prime.roots(size) };
    row[shape.kept..shape.size].fill(0);
    let data = L::vectors_mut(&mut row[..shape.size]);
    let pairs: SmallVec<[_; 2]> = pairs.map(|(a, b)| (L::vectors(a), L::vectors(b))).collect();
    transform.multiply(&mut data[..kept], &pairs);
    transform.inverse(data, kept, 0);

    let (ring, q) = (prime.ring(), prime.modulus());
    let one_over_size = q - ((q - 1) >> size.ilog2());
    let shift = ring.reduce(1 << (L::PRODUCT_SHIFT / 2));
    let factor = ring.mul(&ring.mul(&scale, &one_over_size), &ring.mul(&shift, &shift));
    transform.export(&mut data[range.start / L::WIDTH..range.end.div_ceil(L::WIDTH)], factor);
}

fn subtract<L: Lanes>(s: L, out: &mut [u64], a: &[u64], b: &[u64]) {
    s.run(
        #[inline(always)]
        move || {
            for (out, (a, b)) in
                L::vectors_mut(out).iter_mut().zip(L::vectors(a).iter().zip(L::vectors(b)))
            {
                *out = s.sub(s.tighten(*a), s.tighten(*b));
            }
        },
    );
}
