//! Products of long integers and long lists, by transforms on the kernels.

mod divisor;
mod kronecker;
mod long;
mod natural;
#[allow(missing_docs, reason = "reachable only through `internal`")]
mod ntt;
mod thresholds;
mod windows;

pub(crate) use self::long::is_long;
pub use self::{
    divisor::Divisor,
    kronecker::kronecker_product,
    long::{add_product, add_product_words, multiply, multiply_words, multiply_words_with},
    natural::Natural,
    ntt::{Convolver, Shape, Spectrum, transform_primes},
    thresholds::Thresholds,
    windows::power_by_windows,
};

/// Numbers of each length: random, odd with a short top word, all ones, a power of two, and just
/// above one.
#[cfg(test)]
fn samples(lengths: &[usize]) -> Vec<Natural> {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut all = Vec::new();
    for &len in lengths {
        let mut push = |word: &mut dyn FnMut(usize) -> u64| {
            all.push(Natural::from_words(&Vec::from_iter((1..=len).map(word))));
        };
        push(&mut |_| rng.u64(1..));
        push(&mut |i| if i == len { rng.u64(1..5000) | 1 } else { rng.u64(..) | 1 });
        push(&mut |_| u64::MAX);
        push(&mut |i| u64::from(i == len) << (len % 64));
        push(&mut |i| u64::from(i == len || i == 1));
    }
    all
}
