//! Merging disjoint classes of any local ring into the fewest.

use std::{collections::BTreeMap, mem::take};

use padic_core::internal::ring::LocalRing;
use rug::Integer;

use crate::Result;

/// The fewest classes `(residue, exponent)` with the members of these reduced, disjoint ones, in no
/// order. The ring's residue field has this `order`.
pub fn fewest<R: LocalRing>(
    ring: &R,
    order: &Integer,
    classes: Vec<(R::Element, u64)>,
) -> Result<Vec<(R::Element, u64)>> {
    // It takes that many classes of one exponent to make up a larger one.
    let Some(siblings) = order.to_usize().filter(|&siblings| siblings <= classes.len()) else {
        return Ok(classes);
    };
    let mut levels = BTreeMap::<u64, Vec<R::Element>>::new();
    classes.into_iter().for_each(|(residue, e)| levels.entry(e).or_default().push(residue));

    let mut fewest = Vec::new();
    while let Some((exponent, residues)) = levels.pop_last() {
        if residues.len() < siblings {
            fewest.extend(residues.into_iter().map(|residue| (residue, exponent)));
            continue;
        }
        if exponent == 1 {
            return Ok(vec![Default::default()]);
        }
        let below = ring.modulo(exponent - 1)?;
        let with_parent = |residue: R::Element| (ring.reduce(residue.clone(), &below), residue);
        let mut children: Vec<_> = residues.into_iter().map(with_parent).collect();
        children.sort_unstable();
        for family in children.chunk_by_mut(|a, b| a.0 == b.0) {
            if family.len() == siblings {
                levels.entry(exponent - 1).or_default().push(take(&mut family[0].0));
            } else {
                fewest.extend(family.iter_mut().map(|(_, residue)| (take(residue), exponent)));
            }
        }
    }
    Ok(fewest)
}
