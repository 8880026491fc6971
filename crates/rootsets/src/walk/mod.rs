//! The one walk up the trunk, of which every answer of this crate is a view. It runs over any
//! [`LocalRing`].
//!
//! At a vertex (r, k), f(r + p^k·x) = p^φ·g(x) with g nonzero modulo p, and each root of g modulo p
//! is a child. A root of multiplicity m depends only on the first m + 1 Taylor coefficients of f at
//! r, to m more digits. So a step asks for just those, and the precision grows only as it climbs.

mod coefficients;
mod frames;
mod growth;
mod newton;
mod polynomial;
mod stem;
mod survey;

use padic_core::{
    Stage,
    internal::{
        base::checkpoint,
        ring::{LocalRing, Ring},
    },
};

pub use self::{
    coefficients::{Coefficients, divide_repeatedly, taylor_in},
    growth::Growth,
    newton::lift,
    polynomial::{AnyTruncated, Evaluand, Truncated, Walkable, seeds, successor, vanishing_at},
    stem::{Bud, Height, Horizon, Seed, Stem},
};
use self::{
    frames::{Frames, Views},
    polynomial::Element,
    survey::{Scope, Survey},
};
use crate::{
    Result,
    thresholds::{BOUND_GROWTH, FIRST_BOUND},
};

/// A walk up the trunk of one polynomial.
#[derive(Debug)]
pub struct Walk<'a, S> {
    /// The polynomial.
    pub source: &'a S,
    /// Where to stop.
    pub horizon: Horizon,
}

impl<S: Walkable> Walk<'_, S> {
    /// The stems above the seeds.
    pub fn grow(&self, seeds: Vec<Seed>) -> Result<Growth<Element<S>>> {
        self.grow_until(seeds, &mut |_| Ok(false))
    }

    /// The same, where `is_endless` recognises a repeated root that has its bud to itself.
    pub fn grow_until(
        &self,
        seeds: Vec<Seed>,
        is_endless: &mut dyn FnMut(&Bud<Element<S>>) -> Result<bool>,
    ) -> Result<Growth<Element<S>>> {
        let (frames, homes) = Frames::new(&seeds);
        let bud = |(Seed { digit, multiplicity }, frame)| {
            let centre = self.source.ring().lift(digit);
            Bud { parent: None, base: Height::default(), centre, multiplicity, run: 0, frame }
        };
        let mut buds: Vec<_> = seeds.into_iter().zip(homes).rev().map(bud).collect();
        let mut growth = Growth { stems: Vec::new(), frames, homes: Vec::new() };
        let mut views = Views::new(self.source);
        while let Some(bud) = buds.pop() {
            growth.homes.push(bud.frame);
            let stem = match bud.multiplicity {
                Some(thickness) if thickness == 1 || is_endless(&bud)? => {
                    let Bud { parent, base, centre, .. } = bud;
                    Stem {
                        parent,
                        base,
                        centre,
                        thickness,
                        residual_degree: thickness,
                        length: None,
                    }
                }
                _ => {
                    let survey = self.survey(&bud, &growth.frames, &mut views)?;
                    self.climb(&bud, &survey, &mut growth, &mut buds)?
                }
            };
            growth.stems.push(stem);
        }
        Ok(growth)
    }

    /// The stems, with each simple root lifted up to the horizon, if there is one.
    pub fn lifted(&self, growth: Growth<Element<S>>) -> Result<Vec<Stem<Element<S>>>> {
        let digits = |base| self.horizon.steps_from(base, 1).unwrap_or(1);
        let roots = growth.simple_roots(self.source, digits)?;
        let mut stems = growth.stems;
        let simple = stems.iter_mut().filter(|stem| stem.is_simple());
        simple.zip(roots).for_each(|(stem, root)| stem.centre = root);
        Ok(stems)
    }

    /// Looks at more Taylor coefficients and digits until they settle the bud's stem.
    fn survey(
        &self,
        bud: &Bud<Element<S>>,
        frames: &Frames<Element<S>>,
        views: &mut Views<S>,
    ) -> Result<Survey<'_, S::Ring>> {
        let possible = |thickness: u64| bud.multiplicity.map_or(thickness, |m| m.min(thickness));
        let (mut thickness, reach) = match bud.multiplicity {
            // A run that has lasted is guessed to last as long again.
            Some(m) if bud.run > 0 => {
                let room = self.horizon.steps_from(bud.base, m);
                (m, room.map_or(bud.run, |room| room.min(bud.run)))
            }
            _ => (possible(FIRST_BOUND), 1),
        };
        loop {
            let enough = thickness.saturating_mul(reach).saturating_add(bud.base.top + 1);
            let precision = self.horizon.cap(enough);
            let last = self.horizon.top.unwrap_or(precision);
            checkpoint(Stage::Lifting, bud.base.top as usize, last as usize)?;
            let view = views.get(frames, bud.frame, precision, self.horizon.top)?;
            let scope = Scope { thickness, reach, precision };
            let survey = Survey::new(self.source.ring(), &view, bud, scope)?;
            if survey.end.top < precision || self.horizon.top == Some(precision) {
                return Ok(survey);
            }
            thickness = possible(BOUND_GROWTH * thickness);
        }
    }

    /// The step f(r + p·x) = p^t·g(x), taken as many times at once as the survey saw. It returns
    /// the stem, and adds the children of its end to the buds.
    fn climb(
        &self,
        bud: &Bud<Element<S>>,
        survey: &Survey<S::Ring>,
        growth: &mut Growth<Element<S>>,
        buds: &mut Vec<Bud<Element<S>>>,
    ) -> Result<Stem<Element<S>>> {
        let (ring, end) = (self.source.ring(), survey.end);
        let Height { level: length, top: gain } = end - bud.base;
        let thickness = bud.multiplicity.filter(|_| length > 1).unwrap_or(gain);
        let mut stem = Stem {
            parent: bud.parent,
            base: bud.base,
            centre: ring.reduce(bud.centre.clone(), &ring.modulo(end.level)?),
            thickness,
            residual_degree: thickness,
            length: Some(length),
        };
        if self.horizon.top == Some(end.top) {
            return Ok(stem);
        }
        let residual = survey.residual();
        stem.residual_degree = residual.len() as u64 - 1;
        if self.horizon.level == Some(end.level) || stem.residual_degree == 0 {
            return Ok(stem);
        }

        let (centres, seeds) = self.children(bud, end.level, &residual)?;
        let homes =
            growth.frames.above(bud.frame, (&stem.centre, end), stem.residual_degree, &seeds);
        let parent = Some(growth.stems.len());
        for ((centre, Seed { multiplicity, .. }), frame) in
            centres.into_iter().zip(seeds).zip(homes).rev()
        {
            let run = if multiplicity == bud.multiplicity { bud.run + length } else { 0 };
            let mut child = Bud { parent, base: end, centre, multiplicity, run, frame };
            self.look_ahead(&mut child, bud, survey)?;
            buds.push(child);
        }
        Ok(stem)
    }

    /// The residues of the children of the vertex on this level that holds the bud's centre, in
    /// increasing order, and their last digits as seeds. The residual is about that centre.
    fn children(
        &self,
        bud: &Bud<Element<S>>,
        level: u64,
        residual: &[Element<S>],
    ) -> Result<(Vec<Element<S>>, Vec<Seed>)> {
        let ring = self.source.ring();
        let quotient = ring.modulo(level + 1)?;
        let guess = ring.reduce(bud.centre.clone(), &quotient);
        let child = |Seed { digit: offset, multiplicity }| {
            let centre = quotient.add(&guess, &ring.shift_up(ring.lift(offset), level));
            let digit = ring.residue(&ring.shift_down(centre.clone(), level));
            (centre, Seed { digit, multiplicity })
        };
        let mut children: Vec<_> = self.source.seeds_of(residual)?.into_iter().map(child).collect();
        children.sort_by(|a, b| a.1.digit.cmp(&b.1.digit));
        Ok(children.into_iter().unzip())
    }

    /// Gives a child that goes on with a run a guess at as many digits as the run has had.
    fn look_ahead(
        &self,
        child: &mut Bud<Element<S>>,
        bud: &Bud<Element<S>>,
        survey: &Survey<S::Ring>,
    ) -> Result<()> {
        let (ring, level) = (self.source.ring(), child.base.level);
        if let (Some(multiplicity), 2..) = (child.multiplicity, child.run)
            && let Some(guess) = survey.centroid(&bud.centre, multiplicity, level + child.run)?
            && ring.reduce(guess.clone(), &ring.modulo(level + 1)?) == child.centre
        {
            child.centre = guess;
        }
        Ok(())
    }
}
