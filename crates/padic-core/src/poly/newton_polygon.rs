//! Newton polygons.

use rug::{Integer, Rational};

use crate::{IntPoly, Prime, ring::valuation};

/// The lower convex hull of the points (exponent, valuation of the coefficient) of a polynomial.
///
/// An edge of slope s and length l stands for l roots of valuation −s in an algebraic closure of
/// Q_p. The root 0, whose multiplicity is the first vertex's exponent, has no edge.
///
/// ```
/// use padic_core::{NewtonPolygon, Prime};
///
/// let polygon = NewtonPolygon::new(&"x^(10^100) + 3x + 27".parse()?, &Prime::new(3)?);
/// let edges = polygon.edges();
/// assert_eq!((edges[0].slope(), edges[0].length()), (&(-2).into(), &1.into()));
/// assert_eq!(edges[1].length().to_string(), "9".repeat(100));
/// # Ok::<(), padic_core::Error>(())
/// ```
#[doc(alias("newtonpoly", "newton_slopes"))]
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct NewtonPolygon {
    vertices: Vec<(Integer, u64)>,
    edges: Vec<Edge>,
}

/// An edge of a [`NewtonPolygon`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Edge {
    slope: Rational,
    length: Integer,
}

/// The lower convex hull of points `(exponent, height)`, given by increasing exponent.
pub fn lower_hull(points: &[(Integer, u64)]) -> NewtonPolygon {
    NewtonPolygon::below(points.iter().map(|(x, y)| (x, *y)))
}

impl NewtonPolygon {
    /// The polygon of `f` at `p`, in one pass over the terms. That of zero has no vertices.
    ///
    /// ```
    /// # use padic_core::{NewtonPolygon, Prime};
    /// // The point (1, 2) lies above the line from (0, 1) to (2, 0).
    /// let polygon = NewtonPolygon::new(&"x^2 + 9x + 3".parse()?, &Prime::new(3)?);
    /// assert_eq!(polygon.vertices(), [(0.into(), 1), (2.into(), 0)]);
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    pub fn new(f: &IntPoly, p: &Prime) -> Self {
        Self::below(f.terms().map(|(c, x)| (x, valuation(p, c).unwrap_or(0))))
    }

    fn below<'a>(points: impl Iterator<Item = (&'a Integer, u64)>) -> Self {
        let mut vertices: Vec<(&Integer, u64)> = Vec::new();
        for (x, y) in points {
            while let [.., (x0, y0), (x1, y1)] = vertices[..] {
                let rise = |to: u64| to as i64 - y0 as i64;
                let level = rise(y1) == 0 && rise(y) == 0;
                if !level && Integer::from(x - x0) * rise(y1) < Integer::from(x1 - x0) * rise(y) {
                    break;
                }
                vertices.pop();
            }
            vertices.push((x, y));
        }
        let edge = |&[(x0, y0), (x1, y1)]: &[(&Integer, u64); 2]| {
            let length = Integer::from(x1 - x0);
            Edge { slope: Rational::from((y1 as i64 - y0 as i64, &length)), length }
        };
        Self {
            edges: vertices.array_windows().map(edge).collect(),
            vertices: vertices.into_iter().map(|(x, y)| (x.clone(), y)).collect(),
        }
    }

    /// The corners as `(exponent, valuation)`, from left to right.
    pub fn vertices(&self) -> &[(Integer, u64)] {
        &self.vertices
    }

    /// The edges from left to right, which is by increasing slope.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The valuations that a nonzero root in Q_p can have, in increasing order: minus each slope
    /// that is an integer. It takes one pass over the edges.
    ///
    /// ```
    /// # use padic_core::{NewtonPolygon, Prime};
    /// let f = "(3x - 1)(x - 9)(x^2 - 3)".parse()?;
    /// let polygon = NewtonPolygon::new(&f, &Prime::new(3)?);
    /// assert_eq!(polygon.root_valuations().collect::<Vec<_>>(), [-1, 2]);
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    pub fn root_valuations(&self) -> impl Iterator<Item = i64> {
        let whole = self.edges.iter().rev().filter(|edge| edge.slope.is_integer());
        whole.map(|edge| -edge.slope.numer().to_i64_wrapping())
    }
}

impl Edge {
    /// The rise in valuation for each unit of exponent.
    pub fn slope(&self) -> &Rational {
        &self.slope
    }

    /// The width: the difference of the exponents at the two ends.
    pub fn length(&self) -> &Integer {
        &self.length
    }
}
