//! Smaller polynomials that stand in for the source above a vertex.
//!
//! A step costs in proportion to the polynomial that it looks at, and a trunk may have as many
//! forks as the source has coefficients. So as the roots part, each group gets a *frame*: a
//! polynomial that has the same trunk there, and about as many coefficients as the group has roots.
//! How many digits a frame needs shows only later, so it is kept as a recipe, and worked out again
//! from its parent whenever it falls short.

use super::{
    polynomial::{AnyTruncated, Element, Truncated, Walkable, successor, successor_len},
    stem::{Height, Seed},
};
use crate::{
    Result,
    thresholds::{CLUSTERS_PER_FACTOR, COEFFICIENTS_PER_ROOT, MANY_CLUSTERS, SUCCESSOR_DEGREE},
};
use padic_core::internal::ring::{LocalRing, Ring};

/// The index of the source's own frame.
const SOURCE: usize = 0;

#[derive(Clone, Debug)]
struct Frame<E> {
    recipe: Recipe,
    /// The frame's variable y stands for centre + p^level·y, and its values are those over p^top.
    origin: Height,
    centre: E,
    /// The digits that the walk is likely to want of it.
    likely_digits: u64,
}

#[derive(Clone, Debug)]
enum Recipe {
    Source,
    /// The successor at the origin, which has this degree modulo p.
    Successor {
        parent: usize,
        degree: u64,
    },
    /// The factor of the parent that holds the roots above some of its seeds. The other factors are
    /// units there.
    Factor {
        parent: usize,
        seeds: Vec<Seed>,
    },
}

/// The recipes of one walk's frames, each after its parent's.
#[derive(Clone, Debug)]
pub struct Frames<E>(Vec<Frame<E>>);

impl<E: Clone + Default> Frames<E> {
    /// The source's frame, and for each of its seeds the index of the frame to see it in.
    pub fn new(seeds: &[Seed]) -> (Self, Vec<usize>) {
        let (origin, centre) = Default::default();
        let mut frames =
            Self(vec![Frame { recipe: Recipe::Source, origin, centre, likely_digits: 0 }]);
        let homes = frames.share_out(SOURCE, seeds);
        (frames, homes)
    }

    /// The frames for the seeds of the successor at a vertex that is seen in `frame`.
    pub fn above(
        &mut self,
        frame: usize,
        (centre, vertex): (&E, Height),
        degree: u64,
        seeds: &[Seed],
    ) -> Vec<usize> {
        // That each successor is a good part smaller than the last keeps their chain short.
        let is_smaller = self.degree(frame).is_none_or(|last| degree <= last - last.div_ceil(4));
        let pays = degree >= SUCCESSOR_DEGREE && is_smaller && !seeds.is_empty();
        if !pays && repeated(seeds).count() < MANY_CLUSTERS {
            return vec![frame; seeds.len()];
        }
        self.0.push(Frame {
            recipe: Recipe::Successor { parent: frame, degree },
            origin: vertex,
            centre: centre.clone(),
            likely_digits: likely_digits(seeds),
        });
        self.share_out(self.0.len() - 1, seeds)
    }

    fn degree(&self, frame: usize) -> Option<u64> {
        match &self.0[frame].recipe {
            Recipe::Source => None,
            Recipe::Successor { degree, .. } => Some(*degree),
            Recipe::Factor { seeds, .. } => seeds.iter().map(|seed| seed.multiplicity).sum(),
        }
    }

    /// The frames for the seeds of a frame: its factors if many seeds are repeated, or else itself.
    fn share_out(&mut self, frame: usize, seeds: &[Seed]) -> Vec<usize> {
        let mut homes = vec![frame; seeds.len()];
        if repeated(seeds).count() >= MANY_CLUSTERS {
            self.halve(frame, &Vec::from_iter(repeated(seeds)), &mut homes);
        }
        homes
    }

    fn halve(&mut self, parent: usize, group: &[(usize, &Seed)], homes: &mut [usize]) {
        if group.len() <= CLUSTERS_PER_FACTOR {
            return group.iter().for_each(|&(index, _)| homes[index] = parent);
        }
        for half in group.chunks(group.len().div_ceil(2)) {
            let seeds: Vec<_> = half.iter().map(|&(_, seed)| seed.clone()).collect();
            self.0.push(Frame {
                origin: self.0[parent].origin,
                centre: self.0[parent].centre.clone(),
                likely_digits: likely_digits(&seeds),
                recipe: Recipe::Factor { parent, seeds },
            });
            self.halve(self.0.len() - 1, half, homes);
        }
    }
}

/// The seeds that are known to be repeated a given number of times, with their indices.
fn repeated(seeds: &[Seed]) -> impl Iterator<Item = (usize, &Seed)> {
    seeds.iter().enumerate().filter(|(_, seed)| seed.multiplicity.is_some_and(|m| m > 1))
}

/// A cluster of m roots that halves at each level takes m + m/2 + … digits to come apart.
fn likely_digits(seeds: &[Seed]) -> u64 {
    2 * seeds.iter().filter_map(|seed| seed.multiplicity).max().unwrap_or(0) + 2
}

/// A frame's polynomial, with the change of variable that leads to it.
pub struct View<'a, R: LocalRing> {
    ring: &'a R,
    centre: &'a R::Element,
    pub origin: Height,
    pub polynomial: &'a dyn Truncated<R::Element>,
}

impl<R: LocalRing> View<'_, R> {
    /// The frame's variable at a reduced x in its class.
    pub fn enter(&self, x: R::Element) -> R::Element {
        self.ring.shift_down(x, self.origin.level)
    }

    /// The x at which it is y, for a y that is reduced at this precision.
    pub fn leave(&self, y: Vec<R::Element>, precision: u64) -> Result<Vec<R::Element>> {
        if self.origin.level == 0 {
            return Ok(y);
        }
        let quotient = self.ring.modulo(self.origin.level + precision)?;
        let x = |y| quotient.add(self.centre, &self.ring.shift_up(y, self.origin.level));
        Ok(y.into_iter().map(x).collect())
    }
}

/// The polynomials of the frames that have been worked out.
pub struct Views<'a, S: Walkable> {
    source: &'a S,
    known: Vec<Option<Known<'a, Element<S>>>>,
}

struct Known<'a, E> {
    /// Like every precision here, it counts the digits of the source's values, not of the frame's.
    precision: u64,
    polynomial: AnyTruncated<'a, E>,
}

impl<'a, S: Walkable> Views<'a, S> {
    pub fn new(source: &'a S) -> Self {
        Self { source, known: Vec::new() }
    }

    /// The frame, or failing that the nearest one below it, to this precision. Digits for later
    /// requests may be worked out too, but none past the `ceiling`.
    pub fn get<'b>(
        &'b mut self,
        frames: &'b Frames<Element<S>>,
        frame: usize,
        precision: u64,
        ceiling: Option<u64>,
    ) -> Result<View<'b, S::Ring>> {
        self.known.resize_with(frames.0.len(), || None);
        let ready = self.prepare(frames, frame, precision, ceiling)?;
        Ok(self.view(frames, ready))
    }

    fn view<'b>(&'b self, frames: &'b Frames<Element<S>>, ready: usize) -> View<'b, S::Ring> {
        let Frame { origin, centre, .. } = &frames.0[ready];
        let known = self.known[ready].as_ref().expect("the frame was prepared");
        View { ring: self.source.ring(), centre, origin: *origin, polynomial: &*known.polynomial }
    }

    /// Works out what [`get`](Self::get) needs, and tells which frame is ready.
    fn prepare(
        &mut self,
        frames: &Frames<Element<S>>,
        index: usize,
        needed: u64,
        ceiling: Option<u64>,
    ) -> Result<usize> {
        let frame = &frames.0[index];
        let had = self.known[index].as_ref().map_or(frame.origin.top, |known| known.precision);
        if had >= needed {
            return Ok(index);
        }
        let mut ample = frame.origin.top + frame.likely_digits.max(2 * (had - frame.origin.top));
        if matches!(frame.recipe, Recipe::Factor { .. }) && frame.origin.level == 0 {
            ample = ample.max(self.source.least_factor_digits());
        }
        let precision = needed.max(ceiling.map_or(ample, |ceiling| ample.min(ceiling)));
        let polynomial = match frame.recipe {
            Recipe::Source => self.source.truncated(precision)?,
            Recipe::Successor { parent, .. } | Recipe::Factor { parent, .. } => {
                let parent = self.prepare(frames, parent, precision, ceiling)?;
                match frame.derive(&self.view(frames, parent), precision - frame.origin.top)? {
                    Some(coefficients) => self.source.with_coefficients(coefficients),
                    None => return Ok(parent),
                }
            }
        };
        self.known[index] = Some(Known { precision, polynomial });
        Ok(index)
    }
}

impl<E: Clone> Frame<E> {
    /// The coefficients modulo p^digits, from a frame below, if they are worth having.
    fn derive<R: LocalRing<Element = E>>(
        &self,
        below: &View<R>,
        digits: u64,
    ) -> Result<Option<Vec<E>>> {
        let vertex = self.origin - below.origin;
        match &self.recipe {
            Recipe::Factor { seeds, .. } if vertex.level == 0 => {
                below.polynomial.factor_above(seeds, digits)
            }
            Recipe::Successor { degree, .. }
                if successor_len(below.polynomial, vertex, digits)
                    <= COEFFICIENTS_PER_ROOT * degree =>
            {
                let centre = below.enter(self.centre.clone());
                successor(below.ring, below.polynomial, &centre, vertex, digits).map(Some)
            }
            _ => Ok(None),
        }
    }
}
