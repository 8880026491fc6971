//! The Taylor shift f(x + a), by halving f. It needs no factorials, so any ring will do.

use crate::ring::{PolyRing, Scalar};

/// The first `len` coefficients of f(x + a).
pub fn taylor_shift<R: PolyRing>(ring: &R, f: &R::Poly, a: Scalar<R>, len: usize) -> R::Poly {
    let mut blocks: Vec<_> = (0..ring.len(f)).map(|i| ring.slice(f, i..i + 1)).collect();
    // (x + a) to the number of coefficients of f in each block.
    let mut power = ring.linear(a);
    while blocks.len() > 1 {
        let mut rest = std::mem::take(&mut blocks).into_iter();
        while let Some(mut low) = rest.next() {
            ring.add_product(&mut low, &rest.next().unwrap_or_default(), &power);
            blocks.push(if ring.len(&low) > len { ring.slice(&low, 0..len) } else { low });
        }
        if blocks.len() > 1 {
            power = ring.slice(&ring.mul(&power, &power), 0..len);
        }
    }
    ring.slice(&blocks.pop().unwrap_or_default(), 0..len)
}
