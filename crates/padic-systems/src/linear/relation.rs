//! A linear system, solved for each unknown in terms of those before it.

use ffpoly::internal::Polys;
use padic_core::{
    Limit, Stage,
    internal::base::{bits, checkpoint, within},
};
use rug::Integer;

use super::howell::Howell;
use crate::Result;

/// The equation Σ c·x + `constant` ≡ 0, whose terms are an unknown x, each at most once, and its c.
pub(super) struct Equation<'a> {
    pub terms: Vec<(usize, &'a Integer)>,
    pub constant: &'a Integer,
}

impl Equation<'_> {
    fn holds(&self, point: &[Integer], n: &Integer) -> bool {
        let terms = self.terms.iter().copied();
        linear_form(self.constant.clone(), terms, point).is_divisible(n)
    }
}

/// divisor·x + Σ c·y + constant ≡ 0, for an unknown x and unknowns y before it.
///
/// By Howell's property, every solution of the earlier relations makes the rest of the left side a
/// multiple of the divisor. So x has that many values, `step` apart.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Relation {
    /// It divides n, and is n for an unknown that is free.
    pub divisor: Integer,
    /// n over the divisor.
    pub step: Integer,
    pub terms: Vec<(usize, Integer)>,
    pub constant: Integer,
}

impl Relation {
    fn free(n: &Integer) -> Self {
        Self { divisor: n.clone(), step: 1.into(), terms: Vec::new(), constant: Integer::new() }
    }

    /// The least x, given the unknowns before it and this number for the constant.
    pub fn least(&self, before: &[Integer], constant: &Integer) -> Integer {
        let terms = self.terms.iter().map(|(unknown, c)| (*unknown, c));
        (-linear_form(constant.clone(), terms, before)).div_exact(&self.divisor).modulo(&self.step)
    }
}

fn linear_form<'a>(
    constant: Integer,
    terms: impl Iterator<Item = (usize, &'a Integer)>,
    point: &[Integer],
) -> Integer {
    terms.fold(constant, |sum, (unknown, c)| sum + c * &point[unknown])
}

/// The relation of each unknown, or `None` if there is no solution. They depend only on the set of
/// solutions.
pub(super) fn solve<'a>(
    mut equations: impl ExactSizeIterator<Item = Equation<'a>>,
    unknowns: usize,
    n: &Integer,
) -> Result<Option<Vec<Relation>>> {
    let relation_bits = 8 * size_of::<Relation>() as u128 + u128::from(bits(n));
    within(Limit::Size, unknowns as u128 * relation_bits)?;
    let polys = Polys::modulo(n);
    let (scalars, total) = (polys.scalars(), equations.len());
    let width = scalars.width();

    // The columns are the unknowns from the last to the first, and then the constant.
    let mut howell = Howell::new(scalars, n, unknowns + 1);
    while let Some(Equation { terms, constant }) = equations.next() {
        checkpoint(Stage::Elimination, total - equations.len() - 1, total)?;
        let mut row = howell.zero_row();
        let entries = terms.into_iter().map(|(unknown, c)| (unknowns - 1 - unknown, c));
        for (column, c) in entries.chain([(unknowns, constant)]) {
            scalars.elements().write_integer(&mut row[column * width..][..width], c);
        }
        howell.insert(row)?;
        if howell.has_pivot(unknowns) {
            return Ok(None);
        }
        if howell.units() == unknowns {
            break;
        }
    }

    let mut relations = vec![Relation::free(n); unknowns];
    howell.reduce(|column, divisor, tail| {
        let mut entries = tail.chunks_exact(width).rev();
        let constant = scalars.number(entries.next().expect("the constant has no pivot"));
        let nonzero = entries.enumerate().filter(|(_, c)| c.iter().any(|&word| word != 0));
        let terms = nonzero.map(|(unknown, c)| (unknown, scalars.number(c))).collect();
        let (divisor, step) = (divisor.clone(), (n / divisor).into());
        relations[unknowns - 1 - column] = Relation { divisor, step, terms, constant };
    })?;

    // Equations are left over only if there is one candidate, which is cheaper to try in them.
    if equations.len() > 0 {
        let point = Vec::from_iter(relations.iter().map(|x| Integer::from(-&x.constant)));
        while let Some(equation) = equations.next() {
            checkpoint(Stage::Elimination, total - equations.len() - 1, total)?;
            if !equation.holds(&point, n) {
                return Ok(None);
            }
        }
    }
    Ok(Some(relations))
}
