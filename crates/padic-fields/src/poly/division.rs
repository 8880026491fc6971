//! Division with remainder. Each step is an identity that holds for exact polynomials, so the balls
//! that it leaves hold the answer for all of them.

use padic_core::{Padic, Prime, Result, Stage, internal::base::checkpoint};

use super::product::product;

/// The quotient and the remainder by a g whose leading coefficient is known not to be zero.
pub fn div_rem(p: &Prime, f: &[Padic], g: &[Padic]) -> Result<(Vec<Padic>, Vec<Padic>)> {
    let (degree, mut rest) = (g.len() - 1, f.to_vec());
    let len = f.len().saturating_sub(degree);
    // A short divisor takes the quotient in short blocks, whose valuations stay close together.
    let block = degree.min(len).max(1);
    let inverse = series_inverse(p, &Vec::from_iter(g.iter().rev().take(block).cloned()))?;
    let mut quotient = Vec::with_capacity(len);
    while quotient.len() < len {
        checkpoint(Stage::Enumeration, quotient.len(), len)?;
        let count = block.min(len - quotient.len());
        let top = Vec::from_iter(rest.drain(rest.len() - count..).rev());
        let mut terms = product(p, &top, &inverse[..count])?;
        terms.truncate(count);
        quotient.extend_from_slice(&terms);
        terms.reverse();
        let start = rest.len() - degree;
        for (c, taken) in rest[start..].iter_mut().zip(product(p, &terms, &g[..degree])?) {
            *c -= taken;
        }
    }
    quotient.reverse();
    Ok((quotient, rest))
}

/// 1/g to as many terms as g has, by Newton's iteration.
fn series_inverse(p: &Prime, g: &[Padic]) -> Result<Vec<Padic>> {
    let mut inverse = vec![g[0].inverse()?];
    while inverse.len() < g.len() {
        let (known, more) = (inverse.len(), inverse.len().min(g.len() - inverse.len()));
        let error = product(p, &g[..known + more], &inverse)?;
        let correction = product(p, &error[known..known + more], &inverse[..more])?;
        inverse.extend(correction.into_iter().take(more).map(|c| -c));
    }
    Ok(inverse)
}
