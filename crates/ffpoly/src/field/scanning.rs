//! Roots by trying every element, in a field that is small beside the degree.

use padic_core::{Result, internal::ring::Ring};

use super::{polys::FieldPolys, units::root_of_unity};
use crate::{
    algorithm::chirp::Chirp,
    coefficient::Scalar,
    dense::Dense,
    thresholds::{KEPT_SCAN_ORDER, SCAN_ORDER, SCAN_RATIO},
};

/// The elements at which f vanishes, if trying all of them is the quickest way.
pub fn by_scanning(field: &FieldPolys, f: &Dense) -> Result<Option<Vec<Scalar>>> {
    let is_small = |&order: &usize| order <= SCAN_ORDER.max(SCAN_RATIO * f.degree());
    let Some(order) = field.order().to_usize().filter(is_small) else { return Ok(None) };
    let (k, f) = (field.scalars(), as_function(field, f));
    let zeros = |points: &[u64], values: &[u64]| {
        let pairs = points.chunks_exact(k.width()).zip(values.chunks_exact(k.width()));
        pairs
            .filter(|(_, value)| value.iter().all(|&word| word == 0))
            .map(|(point, _)| point.into())
            .collect::<Vec<Scalar>>()
    };
    if order <= SCAN_ORDER {
        let all = || (0..order).flat_map(|number| k.numbered(&number.into()).to_vec()).collect();
        let elements = field.elements.get(all);
        return Ok(Some(zeros(elements, &k.values(&field.list(&f), elements))));
    }
    let prepare = |len: usize| {
        let generator = root_of_unity(field, order - 1)?;
        Result::<_>::Ok((
            k.powers(&generator, order - 1),
            Chirp::new(field, &generator, len, order - 1),
        ))
    };
    let (units, chirp) = if order <= KEPT_SCAN_ORDER {
        field.units.try_get(|| prepare(order))?
    } else {
        &prepare(f.len().max(2))?
    };
    let mut roots = zeros(units, &chirp.values(field, &f));
    roots.extend(field.coefficient(&f, 0).is_zero().then(|| k.zero()));
    Ok(Some(roots))
}

/// f modulo x^q − x, which has the same values, in linear time.
pub fn as_function(field: &FieldPolys, f: &Dense) -> Dense {
    let Some(order) = field.order().to_usize().filter(|&order| order < f.len()) else {
        return f.clone();
    };
    // Whole multiples of the period go first, so that few folds are short.
    let (period, mut varying) = (order - 1, field.top(f, 1));
    while varying.len() > period {
        let half = varying.len().div_ceil(2).next_multiple_of(period);
        varying = field.fold(&varying, half, half);
    }
    let mut folded = field.slice(f, 0..1);
    field.add_shifted(&mut folded, &varying, 1);
    folded
}
