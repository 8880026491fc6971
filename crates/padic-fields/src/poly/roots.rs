//! Roots, with exactly the digits that hold for every polynomial within the precision.
//!
//! On the numbers of one valuation, the unknown digits can add any multiple of some p^k to the value,
//! and nothing else. So the numbers that are a root of some polynomial within the precision are the
//! roots modulo p^k of any one of them, and the trunk gives those as classes. `docs/precision.md`
//! shows when a class holds exactly one root of each.

use ffpoly::internal::{Polys, taylor_shift};
use padic_core::{
    IntPoly, Limit, Padic, Prime, Stage,
    internal::{
        base::{bits, checkpoint, digits, within},
        ring::{Ring, check_precision, checked_power, power, valuation},
    },
};
use rootsets::internal::{Seed, Source, classes};
use rug::Integer;

use super::{polygon::Lowest, value::PadicPoly};
use crate::{Error, Result};

impl PadicPoly {
    /// The roots in Q_p with their multiplicities, ordered by valuation and then by digits.
    ///
    /// Every polynomial within the precision has exactly one root in each of these balls, and no
    /// other root. Every number in a ball is a root of one of them, so no digit more holds. Only the
    /// exact root 0 can be repeated. A factor that can have no root may be undecided.
    ///
    /// The cost is that of [`roots_mod_prime_power`](rootsets::roots_mod_prime_power) for each edge
    /// of the Newton polygon.
    ///
    /// # Errors
    ///
    /// [`Error::UndecidedRoots`], [`Error::UndecidedDegree`], [`Error::ZeroPolynomial`], or a limit.
    ///
    /// ```
    /// # use padic_fields::PadicPoly;
    /// // Nothing says how the first factor splits, except that it has no root.
    /// let f: PadicPoly = "((x^2 + 1)^2 + O(3^2)) * (x - 3 + O(3^3))".parse()?;
    /// assert_eq!(f.roots()?, [("3 + O(3^3)".parse()?, 1)]);
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    #[doc(alias = "polrootspadic")]
    pub fn roots(&self) -> Result<Vec<(Padic, usize)>> {
        self.known_leading()?;
        self.roots_from(i64::MIN)
    }

    /// The [`roots`](Self::roots) in Z_p, at no more cost. The others may be undecided, and so may
    /// the degree.
    ///
    /// # Errors
    ///
    /// [`Error::UndecidedRoots`], [`Error::ZeroPolynomial`], or a limit.
    ///
    /// ```
    /// # use padic_fields::PadicPoly;
    /// let f: PadicPoly = "O(5^2)*x^2 + x - 1 + O(5^3)".parse()?;
    /// assert_eq!(f.integer_roots()?, [("1 + O(5^2)".parse()?, 1)]);
    /// assert!(f.roots().is_err());
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    pub fn integer_roots(&self) -> Result<Vec<(Padic, usize)>> {
        self.roots_from(0)
    }

    /// The roots of valuation `least` or more.
    fn roots_from(&self, least: i64) -> Result<Vec<(Padic, usize)>> {
        let polygon = self.lowest_polygon();
        let zeros = polygon.corners.first().ok_or(Error::ZeroPolynomial)?.exponent;
        let tiny = polygon.tiny_root().filter(|&valuation| valuation >= least);
        let skipped = usize::from(tiny.is_some());
        if let Some(valuation) = unknown_valuation(&polygon, skipped, least) {
            return Err(Error::UndecidedRoots(Padic::new(0, &self.p, valuation)?.into()));
        }
        let mut roots = Vec::new();
        for (done, edge) in polygon.edges[skipped..].iter().rev().enumerate() {
            checkpoint(Stage::Enumeration, done, polygon.edges.len())?;
            let valuation = -edge.slope().numer().to_i64_wrapping();
            if edge.slope().is_integer() && valuation >= least {
                roots.extend(self.roots_of_valuation(valuation)?.into_iter().map(|root| (root, 1)));
            }
        }
        if let Some(valuation) = tiny {
            roots.push((Padic::new(0, &self.p, valuation)?, 1));
        }
        roots.extend((zeros > 0).then(|| (Padic::zero(&self.p), zeros)));
        Ok(roots)
    }

    fn roots_of_valuation(&self, slope: i64) -> Result<Vec<Padic>> {
        let p = &self.p;
        let (g, k) = self.scaled(slope)?;
        let ball = |centre: &Integer, digits| Padic::new(centre, p, digits as i64)?.shift(slope);
        if k == 0 {
            return Err(Error::UndecidedRoots(ball(&Integer::ZERO, 0)?.into()));
        }
        let source = Source::new(&g, p);
        let units = source.seeds()?.into_iter().filter(|seed| !seed.digit.is_zero());
        let (simple, repeated) = units.partition(Seed::is_simple);
        let mut found = classes(&source, repeated, k)?;
        if let Some((centre, level)) = first_undecided(&g, p, k, &found)? {
            return Err(Error::UndecidedRoots(ball(centre, *level)?.into()));
        }
        found.extend(classes(&source, simple, k)?);
        found.sort_by_cached_key(|(centre, level)| digits(centre, p.value(), *level as usize));
        found.iter().map(|(centre, level)| Ok(ball(centre, *level)?)).collect()
    }

    /// A primitive g and a k such that each polynomial within the precision, at p^slope·x, is a power
    /// of p times g + O(p^k).
    fn scaled(&self, slope: i64) -> Result<(IntPoly, u64)> {
        let at = |i: usize, height: i64| i128::from(height) + i as i128 * i128::from(slope);
        let floor = self.spans().map(|(i, span)| at(i, span.valuation)).min().unwrap_or(0);
        let noise = self.spans().map(|(i, span)| at(i, span.precision())).min().unwrap_or(0);
        // A coefficient on the floor has at least so many digits.
        let k = (noise - floor) as u64;
        check_precision(&self.p, k + 1)?;
        let heights = self.spans().map(|(i, span)| (i, at(i, span.valuation) - floor));
        let heights = Vec::from_iter(heights.filter(|&(_, height)| height < noise - floor));
        within(Limit::Size, heights.len() as u128 * u128::from(k * bits(self.p.value())))?;
        let terms = heights.iter().filter_map(|&(i, height)| {
            // A power of x is a unit here, and changes neither the roots nor the noise.
            Some((power(&self.p, height as u64) * self.coefficients[i].unit()?, i - heights[0].0))
        });
        Ok((IntPoly::from_terms(terms)?, k))
    }
}

/// A valuation of `least` or more at which the term of an unknown corner can outweigh all others,
/// so that any number is a possible root. So many corners are `skipped` at the left.
fn unknown_valuation(polygon: &Lowest, skipped: usize, least: i64) -> Option<i64> {
    let unknown = polygon.corners.iter().enumerate().skip(skipped).filter(|(_, c)| !c.is_known);
    unknown.map(|(index, _)| index).find_map(|index| {
        let root_valuation =
            |index: usize| polygon.edges.get(index).map(|edge| -edge.slope().clone());
        let lowest = root_valuation(index).map(|bound| bound.ceil().numer().to_i64_wrapping());
        let valuation = lowest.map_or(least, |lowest| lowest.max(least));
        let highest = index.checked_sub(1).and_then(root_valuation);
        highest.is_none_or(|highest| highest >= valuation).then_some(valuation)
    })
}

/// A class `(centre, level)` of roots modulo p^k on which g/p^k is not of degree 1 modulo p.
fn first_undecided<'a>(
    g: &IntPoly,
    p: &Prime,
    k: u64,
    classes: &'a [(Integer, u64)],
) -> Result<Option<&'a (Integer, u64)>> {
    // On a class whose parent is this fine, g is linear modulo p^k.
    let mut coarse = classes.iter().filter(|(_, level)| 2 * (level - 1) < k).peekable();
    if coarse.peek().is_none() {
        return Ok(None);
    }
    let ring = Polys::modulo(&checked_power(p, k + 1)?);
    let g = ring.reduction(g.coefficients()?);
    for (done, class @ (centre, level)) in coarse.enumerate() {
        checkpoint(Stage::Enumeration, done, classes.len())?;
        let len = (k / level + 1) as usize;
        let taylor = ring.numbers(&taylor_shift(&ring, &g, &ring.scalars().integer(centre), len));
        let is_seen =
            |&j: &usize| valuation(p, &taylor[j]).is_some_and(|v| v + j as u64 * level <= k);
        if !(1..taylor.len()).filter(is_seen).eq([1]) {
            return Ok(Some(class));
        }
    }
    Ok(None)
}
