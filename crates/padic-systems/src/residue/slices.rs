//! One smooth zero among very many.

use padic_core::internal::base::{Budget, Random};
use rug::Integer;

use super::{Reduction, Scope, Survey};
use crate::{
    Result,
    local::Context,
    multi::MultiPoly,
    thresholds::{SLICE_POINTS, SLICES},
    uniform,
};

/// A survey with just one zero of full rank, if one turns up when all but a few variables get random values. A zero that
/// is smooth on such a slice is smooth in the whole.
pub fn some_smooth_zero(reduction: &Reduction, cx: &mut Context) -> Result<Option<Survey>> {
    let (p, variables) = (cx.p.value().clone(), reduction.variables.len());
    let kept = reduction.polys.len().max(SLICE_POINTS.log(p.to_f64()) as usize);
    if kept >= variables || reduction.as_quadric(&p).is_some() {
        return Ok(None);
    }
    let mut random = Random::seeded();
    for _ in 0..SLICES {
        let is_kept = choose_kept(reduction, kept, &mut random);
        let mut draw = || uniform::below(&p, &mut || random.word());
        let mut zero = Vec::from_iter((0..variables).map(|_| draw()));
        let values = Vec::from_iter(zero.iter().map(MultiPoly::constant));
        let mut polys = Vec::new();
        for f in &reduction.polys {
            cx.pay_for_terms(f.terms().len() as u64 * f.degree().min(variables as u64), 0)?;
            let value = |x: usize| (!is_kept[x]).then(|| &values[x]);
            polys.push(f.substitute(value, Some(&p), &mut Budget::default())?);
        }
        let slice = Reduction::new(polys, reduction.lifted);
        let survey = Survey::new(&slice, Scope { nonzero: None, kept: 1 }, cx)?;
        if let Some(found) = survey.filter(|survey| survey.smooth_count > 0) {
            let found = found.smooth_zero(&Integer::new());
            slice.variables.iter().zip(found).for_each(|(&x, digit)| zero[x] = digit);
            let mut survey = Survey::empty(reduction, &p);
            survey.smooth.push(&zero);
            survey.smooth_count += 1;
            return Ok(Some(survey));
        }
    }
    Ok(None)
}

/// Marks so many variables: one of each equation's where that is possible, and others at random.
/// Of two random ones it takes that of lower degree, whose roots are cheaper.
fn choose_kept(reduction: &Reduction, kept: usize, random: &mut Random) -> Vec<bool> {
    let mut is_kept = vec![false; reduction.variables.len()];
    for i in 0..kept {
        let f = reduction.polys.get(i);
        let mut choices = f.map(MultiPoly::variables).unwrap_or_default();
        choices.retain(|&x| !is_kept[x]);
        if choices.is_empty() {
            choices.extend((0..is_kept.len()).filter(|&x| !is_kept[x]));
        }
        let [a, b] = [(); 2].map(|()| choices[(random.word() % choices.len() as u64) as usize]);
        is_kept[std::cmp::min_by_key(a, b, |&x| f.map(|f| f.degree_in(x)))] = true;
    }
    is_kept
}
