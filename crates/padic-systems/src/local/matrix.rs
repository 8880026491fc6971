//! Row reduction of small matrices modulo a power of p.

use rug::Integer;

use crate::multi::MultiPoly;

/// Reduces the rows in their order, with pivots that are units among the first `columns` entries,
/// and returns the column of each row's pivot. So the first rows and their pivots always make an
/// invertible matrix.
pub fn reduce(
    rows: &mut [Vec<Integer>],
    columns: usize,
    p: &Integer,
    modulus: &Integer,
) -> Vec<Option<usize>> {
    let mut pivots = Vec::with_capacity(rows.len());
    for i in 0..rows.len() {
        let pivot = rows[i][..columns].iter().position(|entry| !entry.is_divisible(p));
        pivots.push(pivot);
        let Some(column) = pivot else { continue };
        let mut row = std::mem::take(&mut rows[i]);
        let inverse = row[column].clone().invert(modulus).expect("a pivot is a unit");
        for entry in &mut row {
            *entry *= &inverse;
            entry.modulo_mut(modulus);
        }
        for other in rows.iter_mut().filter(|other| !other.is_empty() && other[column] != 0) {
            let factor = other[column].clone();
            for (entry, above) in other.iter_mut().zip(&row).filter(|(_, above)| **above != 0) {
                *entry -= &factor * above;
                entry.modulo_mut(modulus);
            }
        }
        rows[i] = row;
    }
    pivots
}

/// The partial derivatives of some polynomials in some variables.
#[derive(Clone, Debug)]
pub struct Jacobian {
    variables: Vec<usize>,
    rows: Vec<Vec<MultiPoly>>,
}

impl Jacobian {
    pub fn new<'a>(polys: impl IntoIterator<Item = &'a MultiPoly>, variables: &[usize]) -> Self {
        let gradient = |f: &MultiPoly| variables.iter().map(|&x| f.derivative(x)).collect();
        Self { variables: variables.to_vec(), rows: polys.into_iter().map(gradient).collect() }
    }

    pub fn rows(&self) -> &[Vec<MultiPoly>] {
        &self.rows
    }

    pub fn at(&self, point: &[Integer], modulus: &Integer) -> Vec<Vec<Integer>> {
        let values =
            |row: &Vec<MultiPoly>| row.iter().map(|f| f.evaluate_mod(point, modulus)).collect();
        self.rows.iter().map(values).collect()
    }

    /// A variable for each polynomial, as in [`reduce`], if the rank modulo p is full at the point.
    pub fn pivots(&self, point: &[Integer], p: &Integer) -> Option<Vec<usize>> {
        let columns = reduce(&mut self.at(point, p), self.variables.len(), p, p);
        columns.into_iter().map(|column| Some(self.variables[column?])).collect()
    }
}
