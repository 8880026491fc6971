//! Few large cells that hold many singular zeros.

use padic_core::internal::{base::Budget, ring::remove};
use rug::Integer;

use super::{Reduction, Scope, Survey};
use crate::{
    Result,
    local::{Cell, Context, Fixed, matrix, monomials_up_to},
    multi::{Monomial, MultiPoly},
    thresholds::SOLVED_TERMS,
};

/// The cell above the singular zeros, if they are all those of an affine subspace on which every polynomial
/// vanishes identically. Its one child then stands for p^dimension children.
pub fn hull(reduction: &Reduction, survey: &Survey, cx: &mut Context) -> Result<Option<Cell>> {
    if let Some(known) = survey.hull.get() {
        return Ok(known.clone());
    }
    let found = find_hull(reduction, survey, cx)?;
    Ok(survey.hull.get_or_init(|| found).clone())
}

fn find_hull(reduction: &Reduction, survey: &Survey, cx: &mut Context) -> Result<Option<Cell>> {
    let points = &survey.singular;
    let (p, variables) = (cx.p.value().clone(), reduction.variables.len());
    if let Some((centre, directions)) = survey.quadric.as_ref().and_then(|quadric| quadric.vertex())
    {
        return Ok(Some(reduction.cell(&parametrised(centre, directions.to_vec(), &p))));
    }
    let mut cofactor = Integer::from(points.len());
    let dimension = remove(&cx.p, &mut cofactor).unwrap_or(0) as usize;
    if cofactor != 1 || !(1..variables).contains(&dimension) {
        return Ok(None);
    }
    let base = points.get(0);
    let mut directions = Vec::new();
    for point in points.iter().skip(1) {
        cx.pay_for_terms((variables * directions.len().max(1)) as u64, 0)?;
        directions.push(point.into_iter().zip(&base).map(|(a, b)| (a - b).modulo(&p)).collect());
        let rank = matrix::reduce(&mut directions, variables, &p, &p).into_iter().flatten().count();
        directions.truncate(rank);
        if rank > dimension {
            return Ok(None);
        }
    }

    let residues = parametrised(&base, directions, &p);
    let spread = residues.iter().flatten().map(|f| f.terms().len()).max().unwrap_or(0);
    for f in &reduction.polys {
        let size = monomials_up_to(f.degree() as f64, spread.saturating_sub(1));
        if size > SOLVED_TERMS {
            return Ok(None);
        }
        cx.pay_for_terms(size as u64 * f.terms().len() as u64, 0)?;
        if !f.substitute(|x| residues[x].as_ref(), Some(&p), &mut Budget::default())?.is_zero() {
            return Ok(None);
        }
    }
    Ok(Some(reduction.cell(&residues)))
}

/// The coordinates of an affine subspace as polynomials in some of them, which get `None`.
fn parametrised(
    base: &[Integer],
    mut directions: Vec<Vec<Integer>>,
    p: &Integer,
) -> Vec<Option<MultiPoly>> {
    let free =
        Vec::from_iter(matrix::reduce(&mut directions, base.len(), p, p).into_iter().flatten());
    let residue = |x: usize| {
        let along = |(direction, &y): (&Vec<Integer>, &usize)| {
            let slope = &direction[x];
            [
                (Monomial::variable(y), slope.clone()),
                (Monomial::one(), -Integer::from(slope * &base[y])),
            ]
        };
        let terms = directions.iter().zip(&free).flat_map(along);
        MultiPoly::from_terms(terms.chain([(Monomial::one(), base[x].clone())])).reduced(p)
    };
    (0..base.len()).map(|x| (!free.contains(&x)).then(|| residue(x))).collect()
}

/// Hyperplanes that hold all the zeros, if some polynomial has just one variable or is a power of a
/// linear one. They take no search.
pub fn hyperplanes(reduction: &Reduction, cx: &mut Context) -> Result<Option<Vec<Cell>>> {
    for f in &reduction.polys {
        if let [x] = f.variables()[..] {
            let alone = Reduction::new(vec![f.clone()], 0);
            let Some(survey) = Survey::new(&alone, Scope { nonzero: None, kept: usize::MAX }, cx)?
            else {
                continue;
            };
            let cell = |root| Cell::point(&[reduction.variables[x]], root, cx.p.value());
            let simple =
                (0..survey.smooth_count.to_usize_wrapping()).map(|i| survey.smooth_zero(&i.into()));
            let double =
                survey.quadric.as_ref().and_then(|quadric| Some(quadric.vertex()?.0.clone()));
            return Ok(Some(simple.chain(double).map(cell).collect()));
        }
        if let Some(cell) = repeated_hyperplane(f, reduction, cx)? {
            return Ok(Some(vec![cell]));
        }
    }
    Ok(None)
}

/// The one hyperplane of a reduction that is a single power of a linear polynomial, as a sum of
/// squares is modulo 2. All its zeros are singular, so there is no need to list them.
pub fn only_hyperplane(reduction: &Reduction, cx: &mut Context) -> Result<Option<Cell>> {
    match &reduction.polys[..] {
        [f] if f.degree() > 1 => repeated_hyperplane(f, reduction, cx),
        _ => Ok(None),
    }
}

fn repeated_hyperplane(
    f: &MultiPoly,
    reduction: &Reduction,
    cx: &mut Context,
) -> Result<Option<Cell>> {
    let solved = solved_power(&without_frobenius(f, cx.p.value()), cx)?;
    Ok(solved.map(|(x, residue)| Cell::new(vec![reduction.fix(x, &residue)])))
}

/// The g with f = g^q modulo p, for the greatest power q of p.
fn without_frobenius(f: &MultiPoly, p: &Integer) -> MultiPoly {
    let exponents = f.terms().iter().flat_map(|(monomial, _)| monomial.powers());
    let common = exponents.fold(Integer::new(), |gcd, (_, e)| gcd.gcd(&e.into()));
    let (prime_to_p, _) = common.clone().remove_factor(p);
    let q = common.to_u64_wrapping().checked_div(prime_to_p.to_u64_wrapping()).unwrap_or(1);
    MultiPoly::from_terms(f.terms().iter().map(|(m, c)| (m.lowered(|_, e| e / q), c.clone())))
}

/// The x and r with f = c·(x − r)^degree modulo p, where r is linear and the degree is below p.
fn solved_power(f: &MultiPoly, cx: &mut Context) -> Result<Option<(usize, MultiPoly)>> {
    let (p, degree) = (cx.p.value().clone(), f.degree());
    let Some((top, lead)) = f.terms().first() else { return Ok(None) };
    let Some((x, _)) = top.powers().find(|&(_, exponent)| exponent == degree) else {
        return Ok(None);
    };
    let Ok(inverse) = (-Integer::from(lead * degree)).invert(&p) else { return Ok(None) };
    let below_top = f.minus(&MultiPoly::term(top.clone(), lead.clone()));
    let residue =
        below_top.divided_by(&Monomial::power(x, degree - 1)).scaled(&inverse).reduced(&p);
    let size = monomials_up_to(degree as f64, residue.terms().len());
    if residue.degree() > 1 || size.round() != f.terms().len() as f64 {
        return Ok(None);
    }
    cx.pay_for_product(f, f)?;
    let power =
        MultiPoly::variable(x).minus(&residue).pow(degree, Some(&p), &mut Budget::default())?;
    Ok((power.scaled(lead).reduced(&p) == *f).then_some((x, residue)))
}

impl Reduction {
    fn cell(&self, residues: &[Option<MultiPoly>]) -> Cell {
        let fixed =
            |(x, residue): (usize, &Option<MultiPoly>)| Some(self.fix(x, residue.as_ref()?));
        Cell::new(residues.iter().enumerate().filter_map(fixed).collect())
    }

    /// Fixes the variable in a place to a linear polynomial in the others.
    fn fix(&self, place: usize, residue: &MultiPoly) -> Fixed {
        Fixed::to(self.variables[place], &residue.renamed(|place| self.variables[place]))
    }
}
