//! Taylor coefficients and values of a polynomial over an unramified extension.

use std::{borrow::Cow, cell::RefCell, rc::Rc, sync::Arc};

use ffpoly::internal::{
    Coordinates, Dense, Level, Polys, Scalar, Unramified, multipoint, taylor_shift,
};
use padic_core::{
    Stage,
    internal::{
        base::{bits, check_list, checkpoint},
        ring::{LocalRing, Ring, ladder},
    },
};

use super::{Term, evaluation::Image, rounded_precision};
use crate::{
    Result,
    source::{is_too_long, modulus_bits},
    thresholds::{
        DIVISIONS_BY_A_WORD, EXTENSION_DERIVATIVES, EXTENSION_TREE_POINTS, HORNER_LEN, SHORT_CENTRE,
    },
    walk::{AnyTruncated, Evaluand, Seed, Truncated, taylor_in, vanishing_at},
};

pub struct Truncation<'a> {
    ring: &'a Unramified,
    /// By increasing exponent. The coefficients need not be reduced.
    terms: Vec<Term<'a>>,
    /// The one that was used last.
    image: RefCell<Option<Rc<Image>>>,
}

impl<'a> Truncation<'a> {
    pub fn new(ring: &'a Unramified, terms: Vec<Term<'a>>) -> Self {
        Self { ring, terms, image: RefCell::default() }
    }

    fn len(&self) -> usize {
        self.terms.last().map_or(0, |(degree, _)| degree + 1)
    }

    /// A copy without the digits past this precision, if it has many.
    pub fn reduced(&self, precision: u64) -> Result<Option<Truncation<'a>>> {
        let size = modulus_bits(self.ring.prime(), precision);
        let is_long = |c: &Coordinates| c.as_slice().iter().any(|a| is_too_long(a, size));
        if !self.terms.iter().any(|(_, c)| is_long(c)) {
            return Ok(None);
        }
        let quotient = self.ring.modulo(precision)?;
        let shorten = |(exponent, c): &Term<'a>| match is_long(c) {
            true => (*exponent, Cow::Owned(self.ring.reduce((**c).clone(), &quotient))),
            false => (*exponent, c.clone()),
        };
        Ok(Some(Self::new(self.ring, self.terms.iter().map(shorten).collect())))
    }

    /// The polynomial over a ring of at least this precision. Its further digits mean nothing.
    fn image(&self, precision: u64) -> Result<Rc<Image>> {
        let (digits, mut kept) = (rounded_precision(self.ring, precision), self.image.borrow_mut());
        if let Some(image) = kept.as_ref().filter(|image| image.level.digits() == digits) {
            return Ok(image.clone());
        }
        let level = self.ring.level(digits)?;
        if self.terms.iter().any(|(_, c)| c.as_slice().len() > 1) {
            check_list(self.terms.len() * level.degree(), level.characteristic())?;
        }
        Ok(kept.insert(Rc::new(Image::new(level, &self.terms))).clone())
    }

    /// Elements of a level, reduced at a precision that it has.
    fn leave(
        &self,
        level: &Level,
        elements: &[Scalar],
        precision: u64,
    ) -> Result<Vec<Coordinates>> {
        let all = elements.iter().map(|a| level.coordinates(a));
        if level.digits() == precision {
            return Ok(all.collect());
        }
        let quotient = self.ring.modulo(precision)?;
        Ok(all.map(|a| self.ring.reduce(a, &quotient)).collect())
    }

    /// The polynomial with every coefficient written out.
    fn dense(&self, level: &Arc<Level>) -> Result<(Polys, Dense)> {
        let polys = level.polys();
        let width = polys.scalars().width();
        let mut list = vec![0; polys.check_degree(self.len().saturating_sub(1))? * width + width];
        for (exponent, c) in &self.terms {
            list[exponent * width..][..width].copy_from_slice(&level.element(c.as_slice()));
        }
        let f = polys.poly(list);
        Ok((polys, f))
    }

    /// Whether synthetic divisions are the quickest way to so many Taylor coefficients. They spend
    /// nothing on powers or binomials, shorten as they go, and multiply only by the centre.
    fn suits_divisions(&self, level: &Level, centre: &Coordinates, len: usize) -> bool {
        let longest = centre.as_slice().iter().map(bits).max().unwrap_or(0).max(u64::BITS.into());
        let is_centre_short = SHORT_CENTRE * longest <= bits(level.characteristic());
        let is_most = self.len() <= HORNER_LEN.max(2 * len) && len <= EXTENSION_DERIVATIVES;
        is_most
            || is_centre_short && len <= DIVISIONS_BY_A_WORD && self.len() <= 2 * self.terms.len()
    }

    /// Whether a tree of products evaluates at this many points faster than they go one by one.
    fn suits_tree(&self, points: usize) -> bool {
        points.min(self.terms.len()) >= EXTENSION_TREE_POINTS
            && self.len() * EXTENSION_TREE_POINTS <= points * self.terms.len()
    }
}

fn coefficients(level: &Level, polys: &Polys, f: &Dense) -> Vec<Coordinates> {
    polys.scalars().each(&polys.list(f)).map(|c| level.coordinates(&c)).collect()
}

impl Truncated<Coordinates> for Truncation<'_> {
    fn width(&self) -> Option<usize> {
        Some(self.len())
    }

    fn taylor(&self, precision: u64, centre: &Coordinates, len: usize) -> Result<Vec<Coordinates>> {
        let (exact, len) = (self.ring.level(precision)?, len.min(self.len()));
        check_list(len * exact.degree(), exact.characteristic())?;
        if centre.as_slice().is_empty() {
            let mut taylor = vec![Coordinates::default(); len];
            for (exponent, c) in self.terms.iter().take_while(|(exponent, _)| *exponent < len) {
                taylor[*exponent] = exact.coordinates(&exact.element(c.as_slice()));
            }
            return Ok(taylor);
        }
        let divides = self.suits_divisions(&exact, centre, len);
        if !divides && len * self.terms.len() > EXTENSION_DERIVATIVES * self.len() {
            let (polys, f) = self.dense(&exact)?;
            let shifted = taylor_shift(&polys, &f, &exact.element(centre.as_slice()), len);
            return Ok(coefficients(&exact, &polys, &shifted));
        }
        let image = self.image(precision)?;
        let (level, centre) = (&*image.level, image.level.element(centre.as_slice()));
        let taylor = if divides {
            check_list(self.len() * level.degree(), level.characteristic())?;
            taylor_in(level, image.coefficients(), &centre, len)
        } else {
            let powers = image.powers(centre, len);
            let coefficient = |order| {
                checkpoint(Stage::Lifting, order, len)?;
                Ok(image.value(order, &powers))
            };
            (0..len).map(coefficient).collect::<Result<_>>()?
        };
        self.leave(level, &taylor, precision)
    }

    fn values(
        &self,
        of: Evaluand,
        precision: u64,
        points: &[Coordinates],
    ) -> Result<Vec<Coordinates>> {
        if self.suits_tree(points.len()) {
            let level = self.ring.level(precision)?;
            let (polys, mut f) = self.dense(&level)?;
            if of == Evaluand::Derivative {
                f = polys.derivative(&f);
            }
            let list =
                Vec::from_iter(points.iter().flat_map(|x| level.element(x.as_slice()).to_vec()));
            let values = multipoint::evaluate(&polys, &f, &list)?;
            return Ok(polys.scalars().each(&values).map(|y| level.coordinates(&y)).collect());
        }
        let image = self.image(precision)?;
        let value = |(done, x): (usize, &Coordinates)| {
            checkpoint(Stage::Enumeration, done, points.len())?;
            Ok(image.value(of.order(), &image.powers(image.level.element(x.as_slice()), 1)))
        };
        let values: Vec<_> = points.iter().enumerate().map(value).collect::<Result<_>>()?;
        self.leave(&image.level, &values, precision)
    }

    fn shortened(&self, precision: u64) -> Result<Option<AnyTruncated<'_, Coordinates>>> {
        Ok(self.reduced(precision)?.map(|f| Box::new(f) as _))
    }

    /// Goes the whole way on packed elements, since converting them would take most of the time.
    fn start_lifting(&self, roots: &mut [Coordinates], digits: u64) -> Result<u64> {
        if self.suits_tree(roots.len()) {
            return Ok(1);
        }
        let (ground, mut low) = (self.ring.level(1)?, self.image(2)?);
        let mut lifts =
            Vec::from_iter(roots.iter().map(|x| (low.level.element(x.as_slice()), None)));
        for goal in ladder(1, digits) {
            let high = self.image(goal)?;
            let (below, level, is_same) = (&*low.level, &*high.level, Rc::ptr_eq(&low, &high));
            for (x, earlier) in &mut lifts {
                checkpoint(Stage::Lifting, goal as usize / 2, digits as usize)?;
                let mut powers = low.powers(x.clone(), if is_same { 2 } else { 1 });
                let slope = low.value(1, &powers);
                let mut inverse = match earlier {
                    Some(earlier) => below.refine_inverse(&slope, earlier),
                    None => {
                        let first = ground.inverse(&ground.convert(below, &slope));
                        below.convert(&ground, &first.expect("the root is simple"))
                    }
                };
                if !is_same {
                    (*x, inverse) = (level.convert(below, x), level.convert(below, &inverse));
                    powers = high.powers(x.clone(), 1);
                }
                *x = level.sub(x, &level.mul(&high.value(0, &powers), &inverse));
                *earlier = Some(inverse);
            }
            low = high;
        }
        let lifted = Vec::from_iter(lifts.into_iter().map(|(x, _)| x));
        roots.swap_with_slice(&mut self.leave(&low.level, &lifted, digits)?);
        Ok(digits)
    }

    fn factor_above(&self, seeds: &[Seed], precision: u64) -> Result<Option<Vec<Coordinates>>> {
        let level = self.ring.level(precision)?;
        let Ok((polys, f)) = self.dense(&level) else { return Ok(None) };
        let residual = vanishing_at(self.ring.field(), seeds)?;
        let (mut lifted, _) = self.ring.lift_factors(&level, f, &[residual])?;
        Ok(lifted.pop().map(|factor| coefficients(&level, &polys, &factor)))
    }
}
