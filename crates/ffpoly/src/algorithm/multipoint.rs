//! Evaluation and interpolation at many points, along a tree of products.
//!
//! Points and values are lists of elements.

use padic_core::{
    Result, Stage,
    internal::{
        base::{checkpoint, fold_balanced, parallel},
        kernel::Rows,
        ring::Ring,
    },
};

use super::division::{quotient, remainder};
use crate::{
    dense::{Dense, Polys},
    thresholds::PARALLEL_TREE,
};

/// This many points or fewer are done one at a time.
const LEAF: usize = 16;

/// The product of the factors, in balanced rounds.
pub fn product(ring: &Polys, factors: impl IntoIterator<Item = Dense>) -> Dense {
    let multiply = |a, b| Ok::<_, std::convert::Infallible>(ring.mul(&a, &b));
    let Ok(product) = fold_balanced(factors.into_iter().collect(), multiply);
    product.unwrap_or_else(|| ring.one())
}

/// The product of x − a over the points a.
pub fn from_roots(ring: &Polys, points: &[u64]) -> Dense {
    let (k, width) = (ring.scalars(), ring.scalars().width());
    if parallel::spreads(points.len() >= PARALLEL_TREE.max(2 * width)) {
        let (left, right) = points.split_at(points.len() / width / 2 * width);
        let (left, right) =
            parallel::join(true, || from_roots(ring, left), || from_roots(ring, right));
        return ring.mul(&left, &right);
    }
    let leaf = |points: &[u64]| {
        // The product grows downward from the leading coefficient, so that x costs no move.
        let (mut list, mut negated) = (vec![0; points.len() + width], vec![0; points.len()]);
        let mut old = Vec::with_capacity(points.len());
        list[points.len()..].copy_from_slice(&k.one());
        k.subtract_from(&mut negated, points);
        for (start, constant) in
            (0..points.len()).step_by(width).zip(negated.chunks_exact(width)).rev()
        {
            old.clear();
            old.extend_from_slice(&list[start + width..]);
            k.add_rows(&mut list[start..points.len()], constant, &old, Rows::Shifts { offset: 0 });
        }
        ring.poly(list)
    };
    product(ring, points.chunks(LEAF * width).map(leaf))
}

/// The values of f at the points.
pub fn evaluate(ring: &Polys, f: &Dense, points: &[u64]) -> Result<Vec<u64>> {
    let (width, mut values) = (ring.scalars().width(), Vec::with_capacity(points.len()));
    let is_short = f.len().min(points.len() / width) <= 4 * LEAF;
    let (list, batch) = (ring.list(f), f.len().max(4 * LEAF) * width);
    for batch in points.chunks(batch) {
        if is_short {
            checkpoint(Stage::Enumeration, values.len() / width, points.len() / width)?;
            values.extend(ring.scalars().values(&list, batch));
        } else {
            Tree::new(ring, batch).evaluate(ring, f.clone(), &mut values, points.len() / width)?;
        }
    }
    Ok(values)
}

/// The polynomial of least degree with these values, or the index of a point whose difference from
/// another is not a unit.
pub fn interpolate(ring: &Polys, points: &[u64], values: &[u64]) -> Result<Result<Dense, usize>> {
    let (k, tree, mut slopes) = (ring.scalars(), Tree::new(ring, points), Vec::new());
    tree.evaluate(ring, ring.derivative(&tree.product), &mut slopes, points.len() / k.width())?;
    Ok(match k.each_inverse(&slopes) {
        Some(inverses) => Ok(tree.lagrange_sum(ring, &k.each_product(values, &inverses))),
        None => Err(k.each(&slopes).take_while(|slope| k.inverse(slope).is_some()).count()),
    })
}

struct Tree<'a> {
    points: &'a [u64],
    /// Vanishes at the points.
    product: Dense,
    halves: Option<Box<[Self; 2]>>,
}

impl<'a> Tree<'a> {
    fn new(ring: &Polys, points: &'a [u64]) -> Self {
        let width = ring.scalars().width();
        if points.len() <= LEAF * width {
            return Self { points, product: from_roots(ring, points), halves: None };
        }
        let (left, right) = points.split_at(points.len() / width / 2 * width);
        let halves = [Self::new(ring, left), Self::new(ring, right)];
        let product = ring.mul(&halves[0].product, &halves[1].product);
        Self { points, product, halves: Some(Box::new(halves)) }
    }

    /// Σ weight·product/(x − point).
    fn lagrange_sum(&self, ring: &Polys, weights: &[u64]) -> Dense {
        let (k, mut sum) = (ring.scalars(), Dense::default());
        if let Some([left, right]) = self.halves.as_deref() {
            let (low, high) = weights.split_at(left.points.len());
            ring.add_product(&mut sum, &left.lagrange_sum(ring, low), &right.product);
            ring.add_product(&mut sum, &right.lagrange_sum(ring, high), &left.product);
        } else {
            for (point, weight) in k.each(self.points).zip(k.each(weights)) {
                let others = quotient(ring, &self.product, &ring.linear(&k.neg(&point)));
                ring.add_product(&mut sum, &others, &ring.constant(&weight));
            }
        }
        sum
    }

    /// Appends to the `values`, of which there will be `total`.
    fn evaluate(&self, ring: &Polys, f: Dense, values: &mut Vec<u64>, total: usize) -> Result<()> {
        checkpoint(Stage::Enumeration, values.len() / ring.scalars().width(), total)?;
        let f = remainder(ring, f, &self.product);
        let Some([left, right]) = self.halves.as_deref() else {
            values.extend(ring.scalars().values(&ring.list(&f), self.points));
            return Ok(());
        };
        left.evaluate(ring, f.clone(), values, total)?;
        right.evaluate(ring, f, values, total)
    }
}
