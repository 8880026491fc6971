//! Matrices of long residues, split into their images modulo primes of one word.
//!
//! A product of entries then takes one word product for each prime, which is linear in their length
//! and goes by vectors. Only the way there and back is quadratic, and that is once for each sum.

use padic_core::internal::{
    base::{bits, parallel, product},
    kernel::{Isa, PRIME_BITS, Rows, Word, WordRows},
    product::transform_primes,
    ring::Ring,
};
use rug::{Integer, integer::Order};

use super::{form::Dense, polys::Polys};

/// Polynomials laid out for forming linear combinations of them.
#[derive(Debug)]
pub struct SplitMatrix {
    rows: usize,
    columns: usize,
    width: usize,
    images: Vec<Image>,
    /// With Q the product of the primes q: for each word, that word of each Q/q and then of −Q, all
    /// modulo the ring's modulus.
    cofactors: Vec<u64>,
}

/// The matrix modulo one prime q.
#[derive(Debug)]
struct Image {
    prime: Word,
    reciprocal: f64,
    sums: WordRows,
    /// The powers of 2^64, times the inverse of Q/q.
    scaled_places: Vec<u64>,
    entries: Vec<u64>,
}

/// The residues of a list of numbers, given the weight of each of their words.
fn residues<'a>(prime: &'a Word, list: &'a [u64], places: &'a [u64]) -> impl Iterator<Item = u64> {
    list.chunks_exact(places.len()).map(move |number| prime.dot(number.iter().zip(places)))
}

impl SplitMatrix {
    /// About how many times the room of a plain matrix this takes.
    pub const GROWTH: usize = 3;

    /// For a ring that [has long sums](crate::coefficient::Lists::has_long_sums). There must be
    /// fewer than 2^14 primes, so that a column of `join` fits two words.
    pub fn new(ring: &Polys, rows: &[Dense], columns: usize, spread: bool) -> Self {
        let (k, width) = (ring.scalars(), ring.scalars().width());
        let modulus = k.number(&k.neg(&k.one())) + 1u32;
        // Every sum is below Q/4.
        let needed = 2 * bits(&modulus) + u64::from(rows.len().ilog2()) + 3;
        let primes = transform_primes(needed.div_ceil(u64::from(PRIME_BITS) - 1) as usize);
        let whole = product(primes.iter().map(|prime| prime.get().into()));
        let quotients =
            Vec::from_iter(primes.iter().map(|prime| Integer::from(&whole / prime.get())));

        let mut cofactors = vec![0; width * (primes.len() + 1)];
        for (j, cofactor) in quotients.iter().chain([&-whole]).enumerate() {
            let words = cofactor.clone().modulo(&modulus).to_digits::<u64>(Order::Lsf);
            let places = cofactors[j..].iter_mut().step_by(primes.len() + 1);
            places.zip(words).for_each(|(place, word)| *place = word);
        }
        let images =
            parallel::map(spread, primes.into_iter().zip(quotients), |(prime, quotient)| {
                let radix = prime.reduce(1 << 64);
                let powers = std::iter::successors(Some(1), |place| Some(prime.mul(place, &radix)));
                let places = Vec::from_iter(powers.take(width));
                let mut entries = vec![0; rows.len() * columns];
                for (out, row) in entries.chunks_exact_mut(columns).zip(rows) {
                    out.iter_mut()
                        .zip(residues(&prime, row.words(), &places))
                        .for_each(|(out, r)| *out = r);
                }
                let scale =
                    prime.inverse(&prime.integer(&quotient)).expect("the primes are distinct");
                let scaled_places = places.iter().map(|place| prime.mul(place, &scale)).collect();
                let (reciprocal, sums) =
                    (1.0 / prime.get() as f64, WordRows::new(Isa::chosen(), &prime));
                Image { prime, reciprocal, sums, scaled_places, entries }
            });
        Self { rows: rows.len(), columns, width, images, cofactors }
    }

    /// Cuts `weights` into runs with one coefficient for each row, and combines the rows by each.
    pub fn combine(&self, ring: &Polys, weights: &Dense, spread: bool) -> Vec<Dense> {
        let (runs, columns) = (weights.len().div_ceil(self.rows), self.columns);
        let sums: Vec<Vec<u64>> = parallel::map(spread, &self.images, |image| {
            let Image { prime, sums, scaled_places, entries, .. } = image;
            let weights = Vec::from_iter(residues(prime, weights.words(), scaled_places));
            let mut out = vec![0; runs * columns];
            for (out, run) in out.chunks_exact_mut(columns).zip(weights.chunks(self.rows)) {
                sums.add(prime, out, run, entries, Rows::Matrix { stride: columns });
            }
            out
        });
        parallel::map(spread, 0..runs, |run| {
            let long = 2 * self.width + 1;
            let (mut numbers, mut images) = (vec![0; columns * long], Vec::new());
            for (number, place) in numbers.chunks_exact_mut(long).zip(run * columns..) {
                images.clear();
                images.extend(sums.iter().map(|sum| sum[place]));
                self.join(number, &mut images);
            }
            ring.load(ring.scalars().settle_long_sums(&mut numbers))
        })
    }

    /// Writes a number that is congruent to the sum with these scaled images y.
    ///
    /// That sum is Σ y·Q/q − t·Q, where t is the whole part of Σ y/q.
    fn join(&self, number: &mut [u64], images: &mut Vec<u64>) {
        let share = |(&y, image): (&u64, &Image)| y as i64 as f64 * image.reciprocal;
        let wraps: f64 = images.iter().zip(&self.images).map(share).sum();
        images.push((wraps + 0.5) as u64);
        let mut carry = 0;
        for (word, cofactors) in number.iter_mut().zip(self.cofactors.chunks_exact(images.len())) {
            let products =
                cofactors.iter().zip(&*images).map(|(&c, &y)| u128::from(c) * u128::from(y));
            let column = carry + products.sum::<u128>();
            (*word, carry) = (column as u64, column >> 64);
        }
        number[self.width] = carry as u64;
    }
}
