//! The part of the Newton polygon that the precision decides.

use padic_core::{Edge, internal::poly::lower_hull};

use super::value::PadicPoly;

/// The corners and edges that the Newton polygon has for every polynomial within a [`PadicPoly`].
///
/// An edge of slope s and length l stands for l roots of valuation −s in an algebraic closure of
/// Q_p. A coefficient O(p^n) that may be a corner hides the edges next to it.
///
/// ```
/// use padic_fields::PadicPoly;
///
/// let polygon = "x^3 + 5^-1*x + O(5^4)".parse::<PadicPoly>()?.newton_polygon();
/// assert_eq!(polygon.vertices(), [(1, -1), (3, 0)]);
/// assert_eq!(polygon.edges()[0].slope().to_string(), "1/2");
/// // The third root has some valuation from 5 on.
/// assert!(!polygon.is_complete());
/// # Ok::<(), padic_fields::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PadicPolygon {
    vertices: Vec<(usize, i64)>,
    edges: Vec<Edge>,
    is_complete: bool,
}

impl PadicPolygon {
    /// The certain corners as `(exponent, valuation)`, from left to right.
    pub fn vertices(&self) -> &[(usize, i64)] {
        &self.vertices
    }

    /// The edges whose slope and length are certain, by increasing slope.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// Whether this is the whole polygon. Otherwise two corners in a row need not share an edge.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }
}

/// The polygon that lies lowest: that in which each O(p^n) has valuation n.
pub(super) struct Lowest {
    pub corners: Vec<Corner>,
    pub edges: Vec<Edge>,
}

#[derive(Clone, Copy)]
pub(super) struct Corner {
    pub exponent: usize,
    pub valuation: i64,
    pub is_known: bool,
}

impl Lowest {
    /// If the lowest coefficient is O(p^n) and a known corner follows at once, the one root that they
    /// stand for is O(p^k). This is k.
    pub fn tiny_root(&self) -> Option<i64> {
        let [first, second, ..] = self.corners[..] else { return None };
        let is_alone = !first.is_known && second.is_known && second.exponent == first.exponent + 1;
        is_alone.then_some(first.valuation - second.valuation)
    }
}

impl PadicPoly {
    /// The Newton polygon, as far as the precision decides it, in one pass over the coefficients.
    #[doc(alias("newtonpoly", "newton_slopes"))]
    pub fn newton_polygon(&self) -> PadicPolygon {
        let Lowest { corners, edges } = self.lowest_polygon();
        let known = corners.iter().filter(|corner| corner.is_known);
        let vertices = Vec::from_iter(known.map(|corner| (corner.exponent, corner.valuation)));
        let ends = corners.array_windows().map(|[left, right]| left.is_known && right.is_known);
        PadicPolygon {
            is_complete: vertices.len() == corners.len(),
            edges: edges
                .into_iter()
                .zip(ends)
                .filter_map(|(edge, known)| known.then_some(edge))
                .collect(),
            vertices,
        }
    }

    pub(super) fn lowest_polygon(&self) -> Lowest {
        let floor = self.spans().map(|(_, span)| span.valuation).min().unwrap_or(0);
        let points = self.spans().map(|(i, span)| (i.into(), span.valuation.abs_diff(floor)));
        let hull = lower_hull(&Vec::from_iter(points));
        let corners = hull.vertices().iter().map(|(exponent, height)| {
            let exponent = exponent.to_usize_wrapping();
            let is_known = !self.coefficients[exponent].is_inexact_zero();
            Corner { exponent, valuation: floor + *height as i64, is_known }
        });
        Lowest { corners: corners.collect(), edges: hull.edges().to_vec() }
    }
}
