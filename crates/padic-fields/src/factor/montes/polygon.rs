//! The falling part of a Newton polygon, whose points are (i, heights\[i\]).

/// An edge that falls by `slope` for each `ramification` steps to the right, in lowest terms, and
/// does so `degree` times.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    pub start: usize,
    pub height: i64,
    pub slope: i64,
    pub ramification: usize,
    pub degree: usize,
}

impl Edge {
    pub fn between((start, height): (usize, i64), (end, low): (usize, i64)) -> Self {
        let (mut degree, mut rest) = (end - start, (height - low) as usize);
        while rest > 0 {
            (degree, rest) = (rest, degree % rest);
        }
        let (slope, ramification) = ((height - low) / degree as i64, (end - start) / degree);
        Self { start, height, slope, ramification, degree }
    }

    pub fn length(&self) -> usize {
        self.ramification * self.degree
    }

    /// The points with integer coordinates, from left to right.
    pub fn points(&self) -> impl Iterator<Item = (usize, i64)> {
        (0..=self.degree)
            .map(|j| (self.start + j * self.ramification, self.height - j as i64 * self.slope))
    }

    /// The height at which its line meets the axis, times the ramification.
    pub fn intercept(&self) -> i64 {
        self.height * self.ramification as i64 + self.start as i64 * self.slope
    }
}

/// The edges of the lower convex hull from left to right. The last height is the least.
pub fn edges(heights: &[i64]) -> Vec<Edge> {
    let mut corners: Vec<(usize, i64)> = Vec::new();
    for (x, &y) in heights.iter().enumerate() {
        while let [.., (x0, y0), (x1, y1)] = corners[..]
            && (x - x0) as i64 * (y1 - y0) >= (x1 - x0) as i64 * (y - y0)
        {
            corners.pop();
        }
        corners.push((x, y));
    }
    corners.array_windows().map(|&[left, right]| Edge::between(left, right)).collect()
}

/// The integer points right of the axis that lie on or below the edges, and above the line that
/// falls by `cut` with each step and ends where they do.
pub fn points_under(edges: &[Edge], cut: i64) -> u64 {
    let Some(last) = edges.last() else { return 0 };
    let (end, low) = (last.start + last.length(), last.height - last.degree as i64 * last.slope);
    let in_column = |edge: &Edge, x: usize| {
        let top = (edge.intercept() - x as i64 * edge.slope) / edge.ramification as i64;
        (top - low - (end - x) as i64 * cut) as u64
    };
    let columns = |edge: &Edge| edge.start + 1..=edge.start + edge.length();
    edges.iter().map(|edge| columns(edge).map(|x| in_column(edge, x)).sum::<u64>()).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn collinear_points_make_one_edge() {
        let found = edges(&[9, 4, 8, 3, 7, 2, 5, 1]);
        let steep = Edge { start: 0, height: 9, slope: 5, ramification: 1, degree: 1 };
        let gentle = Edge { start: 1, height: 4, slope: 1, ramification: 2, degree: 3 };
        assert_eq!(found, [steep, gentle]);
        assert_eq!(points_under(&found, 0), 3 + 2 + 2 + 1 + 1);
    }
}
