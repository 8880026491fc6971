//! Lifting simple roots by Newton's iteration, with the precision doubling at each step.

use padic_core::{
    Stage,
    internal::{Big, Ring, Word, check_precision, checkpoint, power},
};
use rug::Integer;

use super::{Height, Source};
use crate::Result;

/// Lifts roots above a vertex, each simple in its successor, from one further digit to `digits`.
pub fn lift(source: &Source, base: Height, roots: &mut [&mut Integer], digits: u64) -> Result<()> {
    let p = source.prime();
    if digits <= 1 || (base.level == 0 && lift_in_word(source, roots, digits).is_some()) {
        return Ok(());
    }
    check_precision(p, base.top.saturating_add(digits))?;
    // At each of the roots, this is the valuation of the derivative.
    let loss = base.top - base.level;
    let mut inverses = vec![Integer::new(); roots.len()];
    let mut known = 1;
    for halvings in (0..(digits - 1).ilog2() + 1).rev() {
        checkpoint(Stage::Lifting, known as usize, digits as usize)?;
        let goal = digits.div_ceil(1 << halvings);
        let values = source.truncated(base.top + goal)?.values(0, roots)?;
        let slopes = source.truncated(loss + known)?.values(1, roots)?;
        let (ring, gained) = (Big::new(power(p, known)), Big::new(power(p, goal - known)));
        let (lost, place) = (power(p, loss), power(p, base.level + known));
        let vanishing = Integer::from(&lost * &place);
        for (((root, inverse), value), slope) in
            roots.iter_mut().zip(&mut inverses).zip(values).zip(slopes)
        {
            let slope = slope.div_exact(&lost);
            *inverse = match known {
                1 => ring.inverse(&slope).expect("the root is simple"),
                _ => ring.mul(inverse, &(2u32 - ring.mul(inverse, &slope))),
            };
            **root += gained.mul(&-value.div_exact(&vanishing), inverse) * &place;
        }
        known = goal;
    }
    Ok(())
}

/// Does the same for simple roots modulo p, if p^digits is a word and the source is dense.
fn lift_in_word(source: &Source, roots: &mut [&mut Integer], digits: u64) -> Option<()> {
    let p = source.prime().value().to_u64()?;
    let (field, ring) = (Word::new(p), Word::new(p.checked_pow(digits.try_into().ok()?)?));
    let f = source.in_word(&ring, digits)?;
    for root in roots {
        let (mut x, mut inverse) = (root.to_u64_wrapping(), None);
        for _ in 0..=(digits - 1).ilog2() {
            let (value, slope) = f.iter().rev().fold((0, 0), |(value, slope), c| {
                (ring.add(&ring.mul(&value, &x), c), ring.add(&ring.mul(&slope, &x), &value))
            });
            let improved = match inverse {
                None => field.inverse(&field.small(slope)).expect("the root is simple"),
                Some(old) => ring.mul(&old, &ring.sub(&2, &ring.mul(&old, &slope))),
            };
            (x, inverse) = (ring.sub(&x, &ring.mul(&value, &improved)), Some(improved));
        }
        rug::Assign::assign(&mut **root, x);
    }
    Some(())
}
