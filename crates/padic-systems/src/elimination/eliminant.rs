//! The minimal polynomial of the last variable modulo a basis, by Wiedemann's method.
//!
//! In the order of the basis, that variable takes most standard monomials to others, so a product by
//! it is mostly a move.

use std::collections::HashMap;

use ffpoly::internal::minimal_recurrence;
use padic_core::internal::{base::Random, kernel::Rows, ring::Ring};
use rug::Integer;

use super::{basis::Basis, exponents::Exponents, field::PrimeField};
use crate::{Cause, Result, effort::Meter};

/// The last coordinates that lie in F_p, of the zeros of a zero-dimensional basis.
pub(super) fn last_coordinates(
    basis: &Basis,
    field: &PrimeField,
    meter: &mut Meter,
) -> Result<Vec<Integer>> {
    let times = Multiplication::by_last_variable(basis, field, meter)?;
    let (scalars, polys) = (field.scalars(), field.polys());
    let (mut roots, mut random) = (Vec::new(), Random::seeded());
    // The product of the factors found so far, which is zero once they are all of them.
    let mut rest = vec![0; times.dimension * scalars.width()];
    rest[..scalars.width()].copy_from_slice(&scalars.one());
    let mut most = times.dimension;
    while rest.iter().any(|&word| word != 0) {
        meter.spend(field.polynomial_steps(2 * most as u64), Cause::Elimination)?;
        let sequence = times.projected_powers(&rest, 2 * most, &mut random, meter)?;
        let factor = minimal_recurrence(polys, polys.poly(scalars.reversed(&sequence)), 2 * most)?;
        roots.extend(field.roots(&field.sparse(&factor), meter)?);
        most -= factor.degree();
        if most == 0 {
            break;
        }
        rest = times.polynomial_times(&polys.list(&factor), &rest, meter)?;
    }
    roots.sort_unstable();
    roots.dedup();
    Ok(roots)
}

/// A linear map on the coefficients of the standard monomials, of which 1 is the first.
struct Multiplication<'a> {
    field: &'a PrimeField,
    dimension: usize,
    /// Each monomial whose product is standard, and that product.
    moves: Vec<(usize, usize)>,
    /// The other monomials, and a row for each over the `targets`.
    border: Vec<usize>,
    targets: Vec<usize>,
    rows: Vec<u64>,
}

impl<'a> Multiplication<'a> {
    fn by_last_variable(basis: &Basis, field: &'a PrimeField, meter: &mut Meter) -> Result<Self> {
        let standard = standard_monomials(basis, field, meter)?;
        let places: HashMap<_, _> = standard.iter().zip(0..).collect();
        let (mut moves, mut border, mut products) = (Vec::new(), Vec::new(), Vec::new());
        for (from, monomial) in standard.iter().enumerate() {
            let product = monomial.times_variable(basis.variables() - 1);
            if let Some(&to) = places.get(&product) {
                moves.push((from, to));
            } else {
                border.push(from);
                products.push(vec![(product, field.scalars().one())]);
            }
        }
        let forms = basis.normal_forms(&products, field, meter)?;
        let targets = forms.monomials.iter().map(|monomial| places[monomial]).collect();
        Ok(Self { field, dimension: standard.len(), moves, border, targets, rows: forms.rows })
    }

    /// Pays for one product by the variable, and one more pass over a vector.
    fn pay(&self, meter: &mut Meter) -> Result<()> {
        let products = (self.border.len() + 2) * self.targets.len() + 2 * self.dimension;
        meter.spend(
            self.field.steps(products as u64) + self.dimension as u64 / 2,
            Cause::Elimination,
        )
    }

    fn apply(&self, vector: &[u64]) -> Vec<u64> {
        let (scalars, width) = (self.field.scalars(), self.field.scalars().width());
        let entry = |place: usize| &vector[place * width..][..width];
        let mut product = vec![0; vector.len()];
        for &(from, to) in &self.moves {
            product[to * width..][..width].copy_from_slice(entry(from));
        }
        if !self.targets.is_empty() {
            let weights = Vec::from_iter(self.border.iter().flat_map(|&from| entry(from)).copied());
            let moved = self.targets.iter().flat_map(|&to| &product[to * width..][..width]);
            let (mut sums, stride) = (Vec::from_iter(moved.copied()), self.targets.len());
            scalars.add_rows(&mut sums, &weights, &self.rows, Rows::Matrix { stride });
            for (&to, sum) in self.targets.iter().zip(sums.chunks_exact(width)) {
                product[to * width..][..width].copy_from_slice(sum);
            }
        }
        product
    }

    /// The values of one random linear form at the vector times 1, x, x², ….
    fn projected_powers(
        &self,
        vector: &[u64],
        len: usize,
        random: &mut Random,
        meter: &mut Meter,
    ) -> Result<Vec<u64>> {
        let scalars = self.field.scalars();
        let form = Vec::from_iter((0..self.dimension).map(|_| Integer::from(random.word())));
        let (form, mut power) = (scalars.integers(&form), vector.to_vec());
        let mut values = vec![0; len * scalars.width()];
        for value in values.chunks_exact_mut(scalars.width()) {
            self.pay(meter)?;
            scalars.add_rows(value, &form, &power, Rows::Matrix { stride: 1 });
            power = self.apply(&power);
        }
        Ok(values)
    }

    /// The vector times a polynomial in the variable, by Horner's rule.
    fn polynomial_times(&self, f: &[u64], vector: &[u64], meter: &mut Meter) -> Result<Vec<u64>> {
        let (scalars, mut sum) = (self.field.scalars(), vec![0; vector.len()]);
        for c in f.rchunks_exact(scalars.width()) {
            self.pay(meter)?;
            sum = self.apply(&sum);
            scalars.add_rows(&mut sum, c, vector, Rows::Matrix { stride: self.dimension });
        }
        Ok(sum)
    }
}

/// The monomials that no rule rewrites, starting with 1.
fn standard_monomials(
    basis: &Basis,
    field: &PrimeField,
    meter: &mut Meter,
) -> Result<Vec<Exponents>> {
    let mut standard = vec![Exponents::one(basis.variables())];
    // Each is in a list and a table, and has an entry in a few vectors.
    let each = 2 * Exponents::bytes(basis.variables()) + field.bytes(8);
    for variable in 0..basis.variables() {
        let mut next = 0;
        while let Some(monomial) = standard.get(next) {
            meter.spend((basis.rules().len() + basis.variables()) as u64, Cause::Elimination)?;
            // The powers of the variable will take a step or more for each pair of monomials.
            if (standard.len() as u64).saturating_pow(2) > meter.steps_left() {
                return Err(meter.exhausted(Cause::Elimination));
            }
            meter.afford(standard.len() as u64 * each)?;
            let product = monomial.times_variable(variable);
            if !basis.rules().any(|rule| rule.lead.divides(&product)) {
                standard.push(product);
            }
            next += 1;
        }
    }
    Ok(standard)
}
